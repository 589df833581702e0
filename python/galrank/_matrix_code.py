"""Codes of matrices that are linear only over the field of their entries."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from . import _core as native
from . import _display
from ._arguments import seconds_of
from ._blame import blame
from ._code import Bounds
from ._stored import Stored
from ._values import Field, Matrix, Word, field_of


class MatrixCode(Stored):
    """The span over `field` of some matrices of one `shape`, which may be dependent. For matrices over K,
    pass `field.base`. Two are equal if they have the same words.

    >>> code = MatrixCode("GF(2)", [[[1, 0], [0, 1]], [[0, 1], [1, 1]]])
    >>> code.shape, code.dimension, code.weights()
    ((2, 2), 2, [1, 0, 3])
    >>> [[1, 1], [1, 0]] in code, code.dual().bounds().at_least
    (True, 2)
    """

    def __init__(self, field: Any, matrices: Iterable[Any], *, integers: str | None = None) -> None:
        field = field_of(field)
        if isinstance(matrices, (str, Matrix, Word)) or not isinstance(matrices, Iterable):
            raise TypeError(f"matrices must be a list of matrices, not {type(matrices).__name__}")
        read: list[Matrix] = []
        for i, value in enumerate(matrices):
            with blame(f"matrices[{i}]"):
                read.append(_matrix(field, value, integers))
                if read[i].shape != read[0].shape:
                    raise ValueError(f"its shape is {read[i].shape}, not {read[0].shape}")
                if 0 in read[i].shape:
                    raise ValueError("a matrix needs a row and a column")
        if not read:
            raise ValueError("matrices is empty; a zero matrix gives the zero code of its shape")
        self._take(read[0].field, native.MatrixCode.span([matrix._core for matrix in read]))

    def _take(self, field: Field, core: native.MatrixCode) -> MatrixCode:
        self.field: Field = field
        self._core = core
        self.shape = core.shape()
        self.dimension = core.dimension()
        return self

    def basis(self) -> list[Matrix]:
        """The basis that is in echelon form when each matrix is read row by row."""
        return [Matrix._wrap(self.field, core) for core in self._core.basis()]

    def dual(self) -> MatrixCode:
        """The dual under the form Tr(A·Bᵀ)."""
        return MatrixCode.__new__(MatrixCode)._take(self.field, self._core.dual())

    def bounds(self, *, limit: float | None = None) -> Bounds:
        """As `Code.bounds`. The word is a `Matrix`."""
        found = self._core.bounds(seconds_of(limit))
        word = None if found["word"] is None else Matrix._wrap(self.field, found["word"])
        return Bounds(found["at_least"], found["at_most"], word)

    def weights(self, *, limit: float | None = None) -> list[int]:
        """How many codewords have each rank from 0 on, over a finite field."""
        return self._core.weights(seconds_of(limit))

    def __contains__(self, matrix: Any) -> bool:
        checked = Matrix(self.field, matrix.matrix() if isinstance(matrix, Word) else matrix)
        if checked.shape != self.shape:
            raise ValueError(f"the code has shape {self.shape}, and the matrix {checked.shape}")
        return self._core.contains(checked._core)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, MatrixCode) and self._core == other._core

    def __hash__(self) -> int:
        return hash((self.shape, self.dimension))

    def __repr__(self) -> str:
        return _display.brief(self._core.text())

    def _state(self) -> tuple[object, ...]:
        rows, columns = self.shape
        return self.field, self.basis() or [[[0] * columns] * rows]


def _matrix(field: Field, value: Any, integers: str | None) -> Matrix:
    if isinstance(value, Word):
        value = value.matrix()
    # `Matrix` would take it into L, and the span over L is hardly what is meant.
    if isinstance(value, Matrix) and value.field != field and value.field == field.base:
        raise ValueError(
            f"it is over {value.field}: for the span over that field, pass field.base; "
            "for the span over L, pass Matrix(field, matrix)"
        )
    return Matrix(field, value, integers=integers)
