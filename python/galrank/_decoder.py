"""Decoders and their answers."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ._arguments import is_proved, seconds_of, wholes
from ._code import Code, code_of
from ._matrix import Matrix
from ._stored import Stored
from ._word import Word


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
        word, a, b = self.code._word(received, integers), None, None
        if row_erasures is not None:
            a = Word(word.field, row_erasures, integers=integers)._core
        if column_erasures is not None:
            b = Matrix(word.field.base, column_erasures, integers=integers)._core
        lines = wholes(erased_rows, "erased_rows"), wholes(erased_columns, "erased_columns")
        answer = self._core.decode(word._core, *lines, a, b)
        codeword, message, error = (Word._wrap(word.field, core) for core in answer[:3])
        return Decoded(codeword, message, error, answer[3])

    def __repr__(self) -> str:
        return f"<galrank.Decoder {self.method}, of radius {self.radius}>"

    def _state(self) -> tuple[object, ...]:
        return self.code, self.method, self._options

    @classmethod
    def _restore(cls, *state: Any) -> Decoder:
        return cls(state[0], state[1], **state[2])
