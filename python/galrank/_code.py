"""Codes and their decoders. Each names the other, so they share a module."""

from __future__ import annotations

import math
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from . import _core as native
from . import _display
from ._arguments import instance, is_proved, seconds_of, whole, wholes
from ._blame import blame
from ._converters.sage import codes as sage_codes
from ._stored import Stored
from ._values import Automorphism, Converters, Field, Matrix, Word, WordSpace, field_of

# The version of the description in a pickle. The first had no number, and the notation in its place.
DESCRIPTION_VERSION = 2


@dataclass(frozen=True)
class Bounds(Stored):
    """What is proved of the minimum distance, with a codeword of the least rank that was found."""

    at_least: int
    at_most: int
    word: Word | Matrix | None

    def _state(self) -> tuple[object, ...]:
        return self.at_least, self.at_most, self.word


class Code(Stored, WordSpace):
    """The code "rm:R", "hyperbolic:D", "gabidulin:K" or "span:1,s1,…", or that of a `generator` or a
    `parity_check` matrix over L. `length`, `points`, `twist` and `interleave` are as the command's flags.
    A `GabidulinCode` or `LinearRankMetricCode` of Sage's may stand alone, or after its field.

    `distance_at_least` is known without a search. `distance` is None unless that is the true one; see `bounds`.

    `+` is the sum of two codes and `&` their intersection. `<=` compares their words, but `==` their
    descriptions.

    >>> code = Code("GF(2^4)", "gabidulin:2")
    >>> code.length, code.dimension, code.distance, code.radius
    (4, 2, 3, 1)
    >>> code.weights()
    [1, 0, 0, 225, 30]
    >>> image = code.conjugate(code.field.group[1])
    >>> (code + image).dimension, (code & image).dimension, image <= code
    (3, 1, False)
    """

    def __init__(
        self,
        field: Any,
        code: Any = None,
        *,
        length: int | None = None,
        points: Any = None,
        twist: int | None = None,
        generator: Any = None,
        parity_check: Any = None,
        interleave: int | None = None,
        integers: str | None = None,
    ) -> None:
        description = {
            "code": code,
            "length": length,
            "points": points,
            "twist": twist,
            "generator": generator,
            "parity_check": parity_check,
        }
        if code is None and sage_codes.is_code(field):
            code = field
            field = sage_codes.field_of_code(code)
        field = field_of(field)
        if sage_codes.is_code(code):
            for key, value in description.items():
                if key != "code" and value is not None:
                    raise ValueError(f"a code of Sage's is the whole code, and takes no {key}")
            with blame("code"):
                description = sage_codes.describe(field, code)
        description["interleave"] = interleave

        built = native.Code.build(field._core, _request(field, description, integers))
        if built["code"] is None:
            raise ValueError('give a code such as "rm:1", or a generator or parity_check matrix')
        for doubt in built["warnings"]:
            warnings.warn(doubt, stacklevel=2)
        self._take(field, built["code"])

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

    def _derived(self, core: native.Code) -> Code:
        return Code.__new__(Code)._take(self.field, core)

    @property
    def distance_is_exact(self) -> bool:
        """Whether `distance_at_least` is known to be the true distance."""
        return self.distance is not None

    @property
    def radius(self) -> int:
        """Half the known distance: the greatest rank that is below it when doubled."""
        return self._core.radius()

    @cached_property
    def corrects(self) -> int:
        """The rank up to which `decode` corrects every error. It can be below the radius."""
        return self._core.corrects()

    @cached_property
    def reach(self) -> int | None:
        """The greatest rank of a dense error that `nearest` corrects, if automorphisms span the code.
        For an interleaved code it is that of `decode`.
        """
        return self._core.reach()

    def failure_rate(self, rank: int) -> Fraction | float:
        """The chance that `decode` misses a uniform error of this rank: a Fraction if it is exact, and a
        float if it is an estimate. A code without a formula raises ValueError.

        >>> rate = Code("GF(2^43)", "gabidulin:3", length=104).failure_rate(36)
        >>> round(math.log2(rate), 2)
        -148.25
        """
        rate = self._core.failure_rate(whole(rank, "rank"))
        if rate is None:
            raise ValueError("this code has no formula for its failure rate: use galrank.simulate")
        if rate["fraction"] is not None:
            return Fraction(*rate["fraction"])
        log2 = rate["log2"]
        least = math.ulp(0.0)
        if -math.inf < log2 < math.log2(least):
            doubt = f"the estimate is 2^{log2:.2f}; the least positive float stands for it"
            warnings.warn(doubt, stacklevel=2)
            return least
        return math.pow(2, log2)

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
        """The codeword within the radius, or `Undecoded`. Dependent points, interleaving and parity checks
        of low weight are used to go further. The options are those of `Decoder.decode`.
        """
        return self._half.decode(received, **options)

    def nearest(self, received: Any, **options: Any) -> Decoded:
        """The only nearest codeword, proved so, also past half the distance; or `Undecoded`."""
        return self._nearest.decode(received, **options)

    def __contains__(self, word: Any) -> bool:
        return self._core.contains(self._word(word)._core)

    def generator_matrix(self) -> Matrix:
        """The k×n matrix over L that a message multiplies from the left."""
        return Matrix._wrap(self.field, self._core.generator_matrix())

    def parity_check_matrix(self) -> Matrix:
        """A matrix H over L whose kernel is the code: the one that was given, if one was."""
        return Matrix._wrap(self.field, self._core.parity_check_matrix())

    @cached_property
    def _transposed_checks(self) -> Matrix:
        return self.parity_check_matrix().transpose()

    def syndrome(self, word: Any, *, integers: str | None = None) -> Word:
        """H·word, for the H of `parity_check_matrix`."""
        with blame("word"):
            checked = self._word(word, integers)
        return checked @ self._transposed_checks

    def dual(self) -> Code:
        """The dual under the standard inner product. Its generator matrix is the right kernel of this one's.

        >>> dual = Code("type(4,4)", "rm:1").dual()
        >>> dual.dimension, dual.distance, dual.corrects
        (13, 3, 1)
        """
        return self._derived(self._core.dual())

    def conjugate(self, g: Automorphism) -> Code:
        """The code g(C), with the automorphism g applied to every entry."""
        if instance(g, Automorphism, "g").field != self.field:
            raise ValueError(f"g must be an automorphism of {self.field}, not of {g.field}")
        return self._derived(self._core.conjugate(g.index))

    def _alike(self, other: Code) -> native.Code:
        if other.field != self.field:
            raise ValueError(f"the codes are over different fields, {self.field} and {other.field}")
        Converters.check_embeddings(self.field, other.field)
        if other.length != self.length:
            raise ValueError(f"the codes have different lengths, {self.length} and {other.length}")
        return other._core

    def __add__(self, other: Code) -> Code:
        if not isinstance(other, Code):
            return NotImplemented
        return self._derived(self._core.sum(self._alike(other)))

    def __and__(self, other: Code) -> Code:
        if not isinstance(other, Code):
            return NotImplemented
        return self._derived(self._core.intersection(self._alike(other)))

    def __le__(self, other: Code) -> bool:
        if not isinstance(other, Code):
            return NotImplemented
        return self._core.is_subcode_of(self._alike(other))

    def __lt__(self, other: Code) -> bool:
        if not isinstance(other, Code):
            return NotImplemented
        return self <= other and self.dimension < other.dimension

    def to_sage(self) -> Any:
        """Sage's `GabidulinCode` if this is described as one, and otherwise its `LinearRankMetricCode`.
        Either has the same generator matrix.
        """
        return sage_codes.to_sage(self._description(), self.generator_matrix())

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
        return _display.brief(self._core.text())

    def _description(self) -> dict[str, Any]:
        """The arguments that build this code again."""
        description: dict[str, Any] = {}
        for key, value in self._core.description().items():
            if isinstance(value, native.Word):
                description[key] = Word._wrap(self.field, value)
            elif isinstance(value, native.Matrix):
                description[key] = Matrix._wrap(self.field, value)
            elif value is not None:
                description[key] = value
        return description

    def _state(self) -> tuple[object, ...]:
        return self.field, DESCRIPTION_VERSION, self._description()

    @classmethod
    def _restore(cls, *state: Any) -> Code:
        field, version, description = state
        if not isinstance(version, int):
            description = {**description, "code": version}
        elif version > DESCRIPTION_VERSION:
            raise ValueError(
                f"this release reads codes of version {DESCRIPTION_VERSION}, not {version}"
            )
        core = native.Code.build(field._core, _request(field, description, None))["code"]
        if core is None:
            raise ValueError("the pickle describes no code")
        return cls.__new__(cls)._take(field, core)


def _request(field: Field, description: dict[str, Any], integers: str | None) -> dict[str, Any]:
    """Every key of a description, checked and in the form that the compiled module takes."""
    code = description.get("code")
    if code is not None and not isinstance(code, str):
        raise TypeError(
            f'code must be a text such as "rm:1", not {type(code).__name__}; '
            "a matrix goes in as generator= or parity_check="
        )
    with blame("code"):
        Converters.check_text(field, code or "")
    request: dict[str, Any] = {"code": code}
    for key, least in (("length", 0), ("twist", -(1 << 63)), ("interleave", 1)):
        value = description.get(key)
        request[key] = None if value is None else whole(value, key, least)
    for key, kind in (("points", Word), ("generator", Matrix), ("parity_check", Matrix)):
        value = description.get(key)
        with blame(key):
            request[key] = None if value is None else kind(field, value, integers=integers)._core
    return request


def code_of(value: Any) -> Code:
    return instance(value, Code, "code")


@dataclass(frozen=True, repr=False)
class Decoded(Stored):
    """A received word taken apart. With erasures, `rank` is that of what they leave of the error.

    `is_nearest` says that no codeword is nearer, and `is_unique` that all others are further away. Both are
    proved where they are true. Only "lrpc" returns a word that may not be unique.
    """

    codeword: Word
    message: Word
    error: Word
    rank: int
    is_nearest: bool = True
    is_unique: bool = True

    def __repr__(self) -> str:
        return f"<galrank.Decoded: a codeword at distance {self.rank}>"

    def _state(self) -> tuple[object, ...]:
        return self.codeword, self.message, self.error, self.rank, self.is_nearest, self.is_unique


class Decoder(Stored):
    """A decoder that is prepared for one code.

    `method` is "completion", "nearest", "voting", "gabidulin", "lrpc", "search" or "pair"; by default it is
    the fastest of those that correct the most. `limit` bounds the seconds of a search.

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
            is_nearest=answer["is_nearest"],
            is_unique=answer["is_unique"],
        )

    def __repr__(self) -> str:
        return f"<galrank.Decoder {self.method}, of radius {self.radius}>"

    def _state(self) -> tuple[object, ...]:
        return self.code, self.method, self._options

    @classmethod
    def _restore(cls, *state: Any) -> Decoder:
        code, method, options = state
        return cls(code, method, **options)
