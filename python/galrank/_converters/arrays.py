"""Whole vectors and matrices, from other systems' containers."""

from collections.abc import Mapping, Set
from typing import Any

from .. import _core as native
from .._arguments import package_of
from .._values import Field, Matrix, Word
from .checks import check_galois, check_residues
from .entries import convert
from .sage import inward


def read_matrix(field: Field, rows: Any, integers: str | None) -> Matrix:
    array = Array(rows)
    if len(array.shape) != 2:
        raise ValueError("a matrix is a list of rows")
    field = array.home(field, as_matrix=False)
    entries = array.convert(field, as_matrix=False, integers=integers)
    return Matrix._wrap(field, entries.reshape(*array.shape))


def read_word(field: Field, entries: Any, integers: str | None) -> Word:
    array = Array(entries)
    as_matrix = len(array.shape) == 2
    if as_matrix and array.shape[0] != field.degree:
        raise ValueError(f"the matrix of a word has {field.degree} rows, not {array.shape[0]}")
    field = array.home(field, as_matrix)
    return Word._wrap(field, array.convert(field, as_matrix, integers))


def read_array(field: Field, value: Any) -> Word | Matrix:
    """A vector or a matrix over `field`, whichever the container has the dimensions of."""
    array = Array(value)
    field = array.home(field, as_matrix=False)
    entries = array.convert(field, as_matrix=False, integers=None)
    if len(array.shape) == 1:
        return Word._wrap(field, entries)
    return Matrix._wrap(field, entries.reshape(*array.shape))


class Array:
    """The shape of a container, and its entries on demand."""

    shape: tuple[int, ...]

    def __init__(self, value: Any) -> None:
        self.numpy: Any = None
        self.entries: list[Any] = []
        self.ring: Any = None
        package = package_of(value)
        if package == "sage" and hasattr(value, "list") and hasattr(value, "base_ring"):
            if not hasattr(value, "nrows") and not hasattr(value, "dot_product"):
                raise TypeError(f"a {type(value).__name__} is no vector or matrix")
            self.ring = value.base_ring()
            self.entries = value.list()
            self.shape = tuple(value.dimensions()) if hasattr(value, "nrows") else (len(value),)
        elif package == "flint" and hasattr(value, "nrows"):
            self.shape = value.nrows(), value.ncols()
            self.entries = value.entries()
        elif package == "sympy" and getattr(value, "is_Matrix", False):
            self.shape = tuple(value.shape)
            self.entries = list(value)
        elif package == "pandas" and hasattr(value, "columns"):
            # One type for all columns would round long integers that stand beside floats.
            columns = [value.iloc[:, j].to_numpy() for j in range(value.shape[1])]
            self.shape = value.shape
            self.entries = [x for row in zip(*columns, strict=True) for x in row]
        elif package == "pandas" and hasattr(value, "to_numpy"):
            self._take_numpy(value.to_numpy())
        elif package == "scipy" and hasattr(value, "toarray"):
            self._take_numpy(value.toarray())
        elif hasattr(value, "__array_interface__"):
            self._take_numpy(value)
        else:
            self._take_lists(value)

    def _take_numpy(self, value: Any) -> None:
        import numpy

        if numpy.ma.is_masked(value):
            raise ValueError("the array has masked entries")
        self.ring = type(value) if package_of(value) == "galois" else None
        array = numpy.asarray(value)
        self.shape = array.shape
        if array.ndim not in (1, 2):
            raise ValueError(f"expected 1 or 2 dimensions, found {array.ndim}")
        if array.size > 1 << 26:
            raise ValueError(f"the number of entries is beyond the limit of {1 << 26}")
        kind = array.dtype.kind
        if kind in "bi" or (kind == "u" and (array.itemsize < 8 or (array < 1 << 63).all())):
            self.numpy = array
        elif kind in "ufOU":
            self.entries = list(array.flat)
        else:
            raise TypeError(f"an array of {array.dtype} has no entries of a field")

    def _take_lists(self, value: Any) -> None:
        if not is_list(value):
            raise TypeError(f"a {type(value).__name__} is no vector or matrix")
        rows = list(value)
        if not rows or not is_list(rows[0]):
            self.shape = (len(rows),)
            self.entries = rows
            return
        self.shape = len(rows), len(rows[0])
        for i, row in enumerate(rows):
            if not is_list(row) or len(row) != self.shape[1]:
                raise ValueError(f"row {i} does not have {self.shape[1]} entries")
            self.entries.extend(row)

    def home(self, field: Field, as_matrix: bool) -> Field:
        """The field in which results go back to where these entries came from."""
        if package_of(self.ring) == "sage":
            return inward.adopt(field, self.ring, as_base=as_matrix)
        return field

    def convert(self, field: Field, as_matrix: bool, integers: str | None) -> native.Word:
        """The entries in `field`, row by row; or the word that has this matrix over K."""
        home = field.base if as_matrix else field
        if package_of(self.ring) == "galois":
            check_galois(home, self.ring)
            integers = "digits"
        if self.numpy is not None:
            return self._convert_numpy(field, as_matrix, integers)

        entries = self._by_columns() if as_matrix else self.entries
        if package_of(self.ring) == "sage":
            digits = inward.digits(home, self.ring, entries)
            if digits:
                return native.Word.from_entries(field._core, digits, as_matrix, "digits")
        return convert(field, entries, as_matrix, integers)

    def _convert_numpy(self, field: Field, as_matrix: bool, integers: str | None) -> native.Word:
        if as_matrix and field.characteristic and self.numpy.size:
            ends = int(self.numpy.max()), -int(self.numpy.min())
            check_residues(field, ends, integers)
        data = self.numpy.astype("<i8", copy=False).tobytes("F" if as_matrix else "C")
        return native.Word.from_bytes(field._core, data, as_matrix, integers)

    def _by_columns(self) -> list[Any]:
        columns = self.shape[1]
        return [x for j in range(columns) for x in self.entries[j::columns]]


def is_list(value: Any) -> bool:
    if isinstance(value, (str, bytes, Mapping, Set)) or getattr(value, "ndim", 1) == 0:
        return False
    return hasattr(value, "__len__") and hasattr(value, "__getitem__")
