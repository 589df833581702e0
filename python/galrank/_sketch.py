"""Linear sketches of rational matrices."""

from __future__ import annotations

from typing import Any

from . import _core as native
from . import _display
from ._arguments import instance, whole
from ._stored import Stored
from ._values import Field, Matrix


class Sketch(Stored):
    """At most 2·rank·max(rows, columns) numbers, from which a matrix of up to that rank is recovered.
    Sketches add as their matrices do.

    >>> matrix = [[i * j for j in range(9)] for i in range(9)]
    >>> sketch = Sketch(matrix, rank=1)
    >>> sketch.numbers.shape, sketch.recover().tolist() == matrix
    ((9, 2), True)
    """

    def __init__(self, matrix: Any, rank: int) -> None:
        self._take(native.Sketch.measure(Matrix("Q", matrix)._core, whole(rank, "rank")))

    def _take(self, core: native.Sketch) -> Sketch:
        self._core = core
        self.shape = core.shape()
        self.rank = core.rank()
        self.numbers: Matrix = Matrix._wrap(Field("Q"), core.numbers())
        return self

    def recover(self) -> Matrix:
        """The matrix, or `BeyondRadius` if none of so low a rank has this sketch."""
        return Matrix._wrap(self.numbers.field, self._core.recover())

    def _alike(self, other: Sketch) -> Matrix:
        instance(other, Sketch, "the other operand")
        if other.shape != self.shape or other.rank != self.rank:
            raise ValueError("sketches of different shapes or ranks do not add")
        return other.numbers

    def __add__(self, other: Sketch) -> Sketch:
        return self._restore(self.shape, self.rank, self.numbers + self._alike(other))

    def __sub__(self, other: Sketch) -> Sketch:
        return self._restore(self.shape, self.rank, self.numbers - self._alike(other))

    def dumps(self, format: str = "plain") -> str:
        """The text of a file."""
        return self.numbers._core.write(self._core.headers(), format)

    def write(self, path: _display.Place, format: str = "plain") -> None:
        """Writes `dumps` to a file."""
        _display.save(path, self.dumps(format))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sketch) and self._state() == other._state()

    def __hash__(self) -> int:
        return hash(self._state())

    def __repr__(self) -> str:
        return (
            f"<galrank.Sketch of a {self.shape[0]}×{self.shape[1]} matrix, up to rank {self.rank}>"
        )

    def _state(self) -> tuple[object, ...]:
        return self.shape, self.rank, self.numbers

    @classmethod
    def _restore(cls, *state: Any) -> Sketch:
        shape, rank, numbers = state
        return cls.__new__(cls)._take(native.Sketch.from_numbers(shape, rank, numbers._core))
