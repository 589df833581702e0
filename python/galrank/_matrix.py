"""Matrices over a field."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from . import _core as native
from . import _display, _entries, _sage
from ._arrays import Array
from ._field import Element, Field, field_of
from ._stored import Stored


class Matrix(Stored):
    """A matrix with entries in `field`. For one over K, pass `field.base`.

    >>> a = Matrix("Q", [[1, 2], [3, "1/2"]])
    >>> a.rank(), a.determinant(), (a @ a.inverse()).tolist()
    (2, -11/2, [[1, 0], [0, 1]])
    """

    field: Field
    _core: native.Matrix
    __array_ufunc__ = None

    def __init__(self, field: Any, rows: Any, *, integers: str | None = None) -> None:
        self.field = field_of(field)
        if isinstance(rows, str):
            from ._files import Document

            rows = Document(rows, self.field, integers=integers).matrix(over="L")
        if isinstance(rows, Matrix):
            embedded = rows.field != self.field and rows.field == self.field.base
            if not embedded and rows.field != self.field:
                raise ValueError(
                    f"expected a matrix over {self.field}, found one over {rows.field}"
                )
            self._core = (
                rows._core.flat().embed(self.field._core).reshape(*rows.shape)
                if embedded
                else rows._core
            )
            return
        array = Array(rows)
        if len(array.shape) != 2:
            raise ValueError("a matrix is a list of rows")
        self.field = array.home(self.field, False)
        self._core = array.convert(self.field, False, integers).reshape(*array.shape)

    @classmethod
    def _wrap(cls, field: Field, core: native.Matrix) -> Matrix:
        matrix = cls.__new__(cls)
        matrix.field, matrix._core = field, core
        return matrix

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return self._core.shape()

    def rank(self) -> int:
        """The exact rank over the field of the entries."""
        return self._core.rank()

    def determinant(self) -> Element:
        """The determinant of a square matrix."""
        return Element._wrap(self.field, self._core.determinant())

    def transpose(self) -> Matrix:
        """The transpose."""
        return Matrix._wrap(self.field, self._core.apply("transpose"))

    def inverse(self) -> Matrix:
        """The inverse, or a ValueError if there is none."""
        return Matrix._wrap(self.field, self._core.apply("inverse"))

    def echelon(self) -> Matrix:
        """The reduced row echelon form."""
        return Matrix._wrap(self.field, self._core.apply("echelon"))

    def right_kernel(self) -> Matrix:
        """Rows that are a basis of the x with A·x = 0."""
        return Matrix._wrap(self.field, self._core.apply("kernel"))

    def _combine(self, sign: str, other: Any) -> Matrix:
        other = Matrix(self.field, other)
        if other.shape != self.shape:
            raise ValueError(f"the shapes {self.shape} and {other.shape} differ")
        entries = self._core.flat().combine(sign, other._core.flat())
        return Matrix._wrap(self.field, entries.reshape(*self.shape))

    def __add__(self, other: Any) -> Matrix:
        return self._combine("+", other)

    def __sub__(self, other: Any) -> Matrix:
        return self._combine("-", other)

    def __matmul__(self, other: Any) -> Matrix:
        return Matrix._wrap(self.field, self._core.product(Matrix(self.field, other)._core))

    def __mul__(self, scalar: Any) -> Matrix:
        if not _entries.is_scalar(scalar):
            raise TypeError("* scales a matrix; the product of two is @")
        entries = self._core.flat().combine("*", self.field(scalar, integers="residues")._core)
        return Matrix._wrap(self.field, entries.reshape(*self.shape))

    __rmul__ = __mul__

    def __neg__(self) -> Matrix:
        return self * -1

    def __getitem__(self, place: tuple[int, int]) -> Element:
        (i, j), (rows, columns) = place, self.shape
        return Element._wrap(
            self.field, self._flat.pick([range(rows)[i] * columns + range(columns)[j]])
        )

    @cached_property
    def _flat(self) -> native.Word:
        return self._core.flat()

    def tolist(self) -> list[list[Any]]:
        """Rows of int and Fraction over a prime field, and of Element over any other."""
        entries, (rows, n) = _entries.plain(self.field, self._core.flat()), self.shape
        return [entries[i * n : (i + 1) * n] for i in range(rows)]

    def to_numpy(self) -> Any:
        """An array of int64 where the entries allow it, and otherwise of objects.

        Elements of a finite field are given by their digits, as in the galois package.
        """
        import numpy

        flat, p = self._core.flat(), self.field.characteristic
        if (p or self.field._dimension == 1) and (data := flat.to_bytes()) is not None:
            return numpy.frombuffer(data, "<i8").astype(numpy.int64).reshape(self.shape)
        entries = flat.numbers() if p else _entries.plain(self.field, flat)
        return numpy.array(entries, dtype=object).reshape(self.shape)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return self.to_numpy() if dtype is None else self.to_numpy().astype(dtype)

    def to_sympy(self) -> Any:
        """SymPy's matrix, over a prime field."""
        import sympy

        return sympy.Matrix(
            *self.shape, [sympy.Rational(x.numerator, x.denominator) for x in self._prime()]
        )

    def to_flint(self) -> Any:
        """python-flint's fmpq_mat or nmod_mat, over a prime field."""
        import flint

        if p := self.field.characteristic:
            return flint.nmod_mat(*self.shape, self._prime(), p)
        return flint.fmpq_mat(
            *self.shape, [flint.fmpq(x.numerator, x.denominator) for x in self._prime()]
        )

    def _prime(self) -> list[Any]:
        if self.field._dimension > 1:
            raise ValueError(f"this needs a matrix over Q or GF(p), not over {self.field}")
        return _entries.plain(self.field, self._core.flat())

    def to_galois(self) -> Any:
        """The galois package's array, over a finite field and with its modulus."""
        import galois

        p, m = self.field.characteristic, self.field._dimension
        if not p:
            raise ValueError("the galois package has finite fields only")
        ring = galois.GF(p**m, irreducible_poly=self.field._modulus) if m > 1 else galois.GF(p)
        return ring(self.to_numpy())

    def to_sage(self) -> Any:
        """Sage's matrix over `field.to_sage()`."""
        bridge = self.field._bridges.own
        return _sage.sage("matrix")(bridge.ring, *self.shape, bridge.export(self._core.flat()))

    def dumps(self, format: str = "plain") -> str:
        """The text of a file, in the format "plain", "json", "sage", "pari" or "latex"."""
        return self._core.write([("field", str(self.field))], format)

    def write(self, path: _display.Place, format: str = "plain") -> None:
        """Writes `dumps` to a file."""
        _display.save(path, self.dumps(format))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Matrix) and self._core == other._core

    def __hash__(self) -> int:
        return hash(tuple(self._core.flat().numbers()))

    def __repr__(self) -> str:
        return _display.table(self._core, False)

    def _repr_latex_(self) -> str:
        return _display.table(self._core, True)

    def _state(self) -> tuple[object, ...]:
        return self.field, self.shape, self._core.flat().numbers()

    @classmethod
    def _restore(cls, *state: Any) -> Matrix:
        field, shape, numbers = state
        return cls._wrap(field, _entries.from_numbers(field, numbers).reshape(*shape))
