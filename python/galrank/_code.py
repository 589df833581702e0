"""Codes and their decoders. Each names the other, so they share a module."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from . import _core as native
from ._arguments import instance, is_proved, seconds_of, whole, wholes
from ._stored import Stored
from ._values import Field, Matrix, Word, WordSpace, field_of


@dataclass(frozen=True)
class Bounds(Stored):
    """What is proved of the minimum distance, with a codeword of the least rank that was found."""

    at_least: int
    at_most: int
    word: Word | None

    def _state(self) -> tuple[object, ...]:
        return self.at_least, self.at_most, self.word


class Code(Stored, WordSpace):
    """The code "rm:R", "hyperbolic:D", "gabidulin:K" or "span:1,s1,…", or that of a generator matrix
    over L. `length`, `points` and `twist` are as the command's flags.

    `distance_at_least` is known without a search. `distance` is None unless that is the true one; see `bounds`.

    >>> code = Code("GF(2^4)", "gabidulin:2")
    >>> code.length, code.dimension, code.distance, code.radius
    (4, 2, 3, 1)
    >>> code.weights()
    [1, 0, 0, 225, 30]
    """

    def __init__(
        self,
        field: Any,
        code: str | None = None,
        *,
        length: int | None = None,
        points: Any = None,
        twist: int | None = None,
        generator: Any = None,
        integers: str | None = None,
    ) -> None:
        field = field_of(field)
        core = native.Code.build(
            field._core,
            code,
            None if length is None else whole(length, "length"),
            None if points is None else Word(field, points, integers=integers)._core,
            None if twist is None else whole(twist, "twist", -(1 << 63)),
            None if generator is None else Matrix(field, generator, integers=integers)._core,
        )
        if core is None:
            raise ValueError('give a code such as "rm:1", or a generator matrix')
        self._take(field, core)

    def _take(self, field: Field, core: native.Code) -> Code:
        self.field: Field = field
        self._core = core
        parameters = core.parameters()
        self.notation = parameters["notation"]
        self.length = parameters["length"]
        self.dimension = parameters["dimension"]
        self.distance_at_least = parameters["distance_at_least"]
        self.distance = parameters["distance"]
        return self

    @property
    def radius(self) -> int:
        """Half the known distance: the greatest rank that is below it when doubled."""
        return self._core.radius()

    @cached_property
    def reach(self) -> int | None:
        """The greatest rank of a dense error that `nearest` corrects, if automorphisms span the code."""
        return self._core.reach()

    def _word(self, word: Any, integers: str | None = None) -> Word:
        checked = Word(self.field, word, integers=integers)
        if len(checked) != self.length:
            raise ValueError(f"the code has length {self.length}, and the word {len(checked)}")
        return checked

    def _headers(self, word: Word) -> list[tuple[str, str]]:
        self._word(word)
        return self._core.headers()

    def encode(self, message: Any, *, integers: str | None = None) -> Word:
        """The codeword of k elements of L."""
        message = Word(self.field, message, integers=integers)
        return Word._wrap(message.field, self._core.encode(message._core))

    def random_message(self, *, seed: int | None = None, height: int = 99) -> Word:
        """A seed gives the same message as in the command."""
        return Word.random(self.field, self.dimension, seed=seed, height=height)

    def transmit(
        self,
        word: Any,
        rank: int,
        *,
        shape: str = "dense",
        seed: int | None = None,
        height: int = 9,
    ) -> Word:
        """As `Word.transmit`, with the shape "codeword" too."""
        return self._word(word)._transmit(self._core, rank, shape, seed, height)

    def decoder(
        self, method: str | None = None, *, certainty: str = "proved", limit: float | None = None
    ) -> Decoder:
        """A prepared `Decoder`."""
        return Decoder(self, method, certainty=certainty, limit=limit)

    @cached_property
    def _half(self) -> Decoder:
        return self.decoder()

    @cached_property
    def _nearest(self) -> Decoder:
        return self.decoder("nearest")

    def decode(self, received: Any, **options: Any) -> Decoded:
        """The codeword within the radius, or `BeyondRadius`. The options are those of `Decoder.decode`."""
        return self._half.decode(received, **options)

    def nearest(self, received: Any, **options: Any) -> Decoded:
        """The only nearest codeword, proved so, also past half the distance; or `Undecoded`."""
        return self._nearest.decode(received, **options)

    def __contains__(self, word: Any) -> bool:
        return self._core.contains(self._word(word)._core)

    def generator_matrix(self) -> Matrix:
        """The k×n matrix over L that a message multiplies from the left."""
        return Matrix._wrap(self.field, self._core.generator_matrix())

    def dual(self) -> Code:
        """The dual under the standard inner product, as the code of a generator matrix."""
        if self.dimension == self.length:
            raise ValueError("the dual is zero, and has no generator matrix")
        return Code(self.field, generator=self.generator_matrix().right_kernel())

    def bounds(self, *, limit: float | None = None) -> Bounds:
        """The true distance over a finite field, and bounds on it over a number field.

        A search that would take more than `limit` seconds, by default an hour, is refused.
        """
        found = self._core.bounds(seconds_of(limit))
        word = None if found["word"] is None else Word._wrap(self.field, found["word"])
        return Bounds(found["at_least"], found["at_most"], word)

    def weights(self, *, limit: float | None = None) -> list[int]:
        """How many codewords have each rank from 0 on, over a finite field."""
        return self._core.weights(seconds_of(limit))

    def __eq__(self, other: object) -> bool:
        """Whether both are described alike, and so encode alike."""
        return isinstance(other, Code) and self._core == other._core

    def __hash__(self) -> int:
        return hash((self.length, self.dimension))

    def __repr__(self) -> str:
        text = self._core.text()
        return text if len(text) < 400 else f"{text[:200]}..."

    def _state(self) -> tuple[object, ...]:
        if self.notation.startswith("generator:"):
            return self.field, None, {"generator": self.generator_matrix()}
        evaluation = self._core.evaluation()
        options: dict[str, Any] = {}
        if evaluation["points"] is not None:
            options["points"] = Word._wrap(self.field, evaluation["points"])
        if "twist" in dict(self._core.headers()):
            options["twist"] = evaluation["twist"]
        return self.field, self.notation, options

    @classmethod
    def _restore(cls, *state: Any) -> Code:
        field, notation, options = state
        return cls(field, notation, **options)


def code_of(value: Any) -> Code:
    return instance(value, Code, "code")


@dataclass(frozen=True, repr=False)
class Decoded(Stored):
    """A received word taken apart. With erasures, `rank` is that of what they leave of the error."""

    codeword: Word
    message: Word
    error: Word
    rank: int

    def __repr__(self) -> str:
        return f"<galrank.Decoded: a codeword at distance {self.rank}>"

    def _state(self) -> tuple[object, ...]:
        return self.codeword, self.message, self.error, self.rank


class Decoder(Stored):
    """A decoder that is prepared for one code.

    `method` is "completion", "nearest", "voting", "gabidulin", "search" or "pair"; by default it is the
    fastest that reaches half the distance. `limit` bounds the seconds of a search.

    >>> code = Code("type(4,4)", "rm:1")
    >>> sent = code.encode(code.random_message(seed=1))
    >>> rows = sent.tolist()
    >>> rows[0] = rows[1] = rows[2] = [0] * 16
    >>> received = code.transmit(rows, rank=4, seed=1)
    >>> Decoder(code).decode(received, erased_rows=[0, 1, 2]).codeword == sent
    True
    """

    def __init__(
        self,
        code: Code,
        method: str | None = None,
        *,
        certainty: str = "proved",
        limit: float | None = None,
    ) -> None:
        self.code = code_of(code)
        self._options = {"certainty": certainty, "limit": seconds_of(limit)}
        self._core = code._core.decoder(method, is_proved(certainty), seconds_of(limit))
        self.method: str = self._core.method()

    @property
    def radius(self) -> int:
        """The greatest rank up to which every error is corrected."""
        return self._core.radius()

    def decode(
        self,
        received: Any,
        *,
        erased_rows: Iterable[int] = (),
        erased_columns: Iterable[int] = (),
        row_erasures: Any = None,
        column_erasures: Any = None,
        integers: str | None = None,
    ) -> Decoded:
        """The codeword near `received`, or an `Undecoded` exception.

        Erased lines are numbered from 0. With the matrices A and B over K as `row_erasures` and
        `column_erasures`, the error may have any further part A·X + Y·B.
        """
        word = self.code._word(received, integers)
        a = b = None
        if row_erasures is not None:
            a = Word(word.field, row_erasures, integers=integers)._core
        if column_erasures is not None:
            b = Matrix(word.field.base, column_erasures, integers=integers)._core
        rows = wholes(erased_rows, "erased_rows")
        columns = wholes(erased_columns, "erased_columns")

        answer = self._core.decode(word._core, rows, columns, a, b)
        return Decoded(
            codeword=Word._wrap(word.field, answer["codeword"]),
            message=Word._wrap(word.field, answer["message"]),
            error=Word._wrap(word.field, answer["error"]),
            rank=answer["rank"],
        )

    def __repr__(self) -> str:
        return f"<galrank.Decoder {self.method}, of radius {self.radius}>"

    def _state(self) -> tuple[object, ...]:
        return self.code, self.method, self._options

    @classmethod
    def _restore(cls, *state: Any) -> Decoder:
        code, method, options = state
        return cls(code, method, **options)
