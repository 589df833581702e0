"""Fields and what they give rise to: elements, matrices, words and automorphisms.

These classes name each other, for a field has a basis, which is a word, which has a field. So they
share a module. They know no other system's objects, and leave those to the table `Converters`.
"""

from __future__ import annotations

import numbers
import operator
import warnings
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any, NamedTuple, NoReturn, overload

from . import _core as native
from . import _display
from ._arguments import integer, is_scalar_of_another_system, seed_of, whole
from ._blame import blame
from ._casts import cast
from ._indices import rows_and_columns
from ._stored import Stored


class Origin(NamedTuple):
    """The objects of Sage that a field was made from."""

    ring: Any
    embedding: Any


class Spelling(NamedTuple):
    """How a field was typed. It holds names, such as the a of K.<a>, that a field does not print."""

    notation: str
    # How many times `base` leads from that field to this one.
    descents: int


class Converters:
    """The one table through which values reach the converters. `_converters.install` fills it."""

    # Each of these reads objects of any system. The last argument of an entry's reader is `integers`.
    read_field: Callable[[Any, Any], Field]
    read_element: Callable[[Field, Any, str | None], Element]
    read_matrix: Callable[[Field, Any, str | None], Matrix]
    read_word: Callable[[Field, Any, str | None], Word]
    read_array: Callable[[Field, Any], Word | Matrix]

    to_numpy: Callable[[Matrix], Any]
    to_sympy: Callable[[Matrix], Any]
    to_flint: Callable[[Matrix], Any]
    to_galois: Callable[[Matrix], Any]
    to_sage: Callable[[Field | Element | Matrix | Word], Any]
    origin_of_base: Callable[[Origin], Origin]
    check_text: Callable[[Field, str], None]
    check_embeddings: Callable[[Field, Field], None]


class WordSpace:
    """What a word knows of a code: that it gives the headers of the word's file."""

    def _headers(self, word: Word) -> list[tuple[str, str]]:
        raise NotImplementedError


class Field(Stored):
    """A Galois extension L/K, from its notation, from a class of the galois package, or from Sage's
    L. With Sage's L comes K or its embedding into L, unless K is the prime field.

    >>> field = Field("Q(zeta3, 2^(1/3))")
    >>> field.degree, field.base, field.group.name
    (6, Field('Q'), 'S3')
    >>> (1 + field("2^(1/3)")) ** -1
    1/3 - 1/3*2^(1/3) + 1/3*2^(2/3)
    """

    _core: native.Field
    _origin: Origin | None = None
    _spelling: Spelling | None = None
    # What the converter for Sage has learnt of this field.
    _sage: Any = None

    def __init__(self, field: Any, base: Any = None) -> None:
        if isinstance(field, str) and base is None:
            self._core = native.Field.parse(field)
            self._spelling = Spelling(field, 0)
            for doubt in native.Field.warnings(field):
                warnings.warn(doubt, stacklevel=2)
            return
        if not isinstance(field, Field) or base is not None:
            field = Converters.read_field(field, base)
        self._core = field._core
        self._origin = field._origin
        self._spelling = field._spelling

    @classmethod
    def _wrap(cls, core: native.Field, origin: Origin | None) -> Field:
        field = cls.__new__(cls)
        field._core = core
        field._origin = origin
        return field

    @property
    def degree(self) -> int:
        """N = [L : K]."""
        return self._core.degree()

    @property
    def characteristic(self) -> int:
        """0 or a prime."""
        return self._core.characteristic()

    @property
    def order(self) -> int | None:
        """The number of elements of a finite field, and None for a number field."""
        return int(self.characteristic**self._dimension) if self.characteristic else None

    @cached_property
    def base(self) -> Field:
        """K, as an extension of its prime field."""
        origin = None if self._origin is None else Converters.origin_of_base(self._origin)
        base = Field._wrap(self._core.base(), origin)
        if self._spelling is not None:
            base._spelling = Spelling(self._spelling.notation, self._spelling.descents + 1)
        return base

    @cached_property
    def group(self) -> Group:
        """The Galois group."""
        return Group(self)

    @cached_property
    def _dimension(self) -> int:
        """The degree over the prime field."""
        return self.degree * self.base.degree

    @cached_property
    def _modulus(self) -> int:
        """The number whose digits are the modulus of a finite field that is not prime."""
        p = self.characteristic
        m = self._dimension
        x = self(p, integers="digits")
        return int(p**m) + int(-(x**m))

    def gens(self) -> tuple[Element, ...]:
        """Elements that generate L over its prime field: x, or those that the notation adjoins.

        As in Sage, a prime field has the generator 1.

        >>> Field("Q(zeta3, 2^(1/3))").gens(), Field("GF(2^8)").gens()
        ((zeta3, 2^(1/3)), (x,))
        """
        return tuple(Word._wrap(self, self._core.adjoined())) or (self(1),)

    def basis(self) -> Word:
        """The basis of L over K, on which words have their matrices."""
        return Word._wrap(self, self._core.basis())

    def __call__(self, value: Any, *, integers: str | None = None) -> Element:
        """The element that a number, a text or another system's element stands for.

        In GF(p^m), an integer that is p or more needs integers="digits" or "residues".
        """
        return Element(self, value, integers=integers)

    def _operand(self, value: Any) -> native.Word:
        """A scalar in arithmetic, where an integer is a residue."""
        if isinstance(value, Element) and value.field is self:
            return value._core
        return self(value, integers="residues")._core

    def random_element(self, *, seed: int | None = None, height: int = 99) -> Element:
        """Uniform in a finite field, and otherwise with coordinates up to `height`."""
        core = native.Word.random(self._core, 1, whole(height, "height"), seed_of(seed))
        return Element._wrap(self, core)

    def plot(self, figure: str = "radii") -> _display.Figure:
        """The figure "parameters", "radii" or "families" of the codes over an abelian extension."""
        return _display.Figure(self._core.figure(figure))

    def to_sage(self) -> Any:
        """L in Sage: the field that this one was made from, or else a new one."""
        return Converters.to_sage(self)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Field) and self._core == other._core

    def __hash__(self) -> int:
        return hash((self.degree, self.characteristic))

    def __str__(self) -> str:
        return self._core.text()

    def __repr__(self) -> str:
        text = str(self)
        return f"Field({text!r})" if len(text) < 400 else f"<galrank.Field {text[:200]}...>"

    def _state(self) -> tuple[object, ...]:
        # A pickle holds plain tuples, so that it does not name the classes `Origin` and `Spelling`.
        origin = None if self._origin is None else tuple(self._origin)
        spelling = None if self._spelling is None else tuple(self._spelling)
        return str(self), origin, spelling

    @classmethod
    def _restore(cls, *state: Any) -> Field:
        notation = state[0]
        origin = None if state[1] is None else Origin(*state[1])
        spelling = None if len(state) == 2 or state[2] is None else Spelling(*state[2])
        field = cls._wrap(stored_field(notation, spelling), origin)
        field._spelling = spelling
        return field


@lru_cache(maxsize=8)
def stored_field(notation: str, spelling: Spelling | None) -> native.Field:
    """The field of a pickle. The last few are kept, for a spelling may need a search for a modulus."""
    if spelling is not None:
        core = native.Field.parse(spelling.notation)
        for _ in range(spelling.descents):
            core = core.base()
        # The printed notation has the last word, since it leaves nothing to a default.
        if core.text() == notation:
            return core
    return native.Field.parse(notation)


def field_of(value: Any) -> Field:
    return value if isinstance(value, Field) else Field(value)


class Element(Stored):
    """An element of a field. Integers, as residues, and fractions and elements of K mix with it.

    >>> x = Field("GF(2^4)")("x")
    >>> x**4, 1 / x, x.trace(), int(x**4)
    (x + 1, x^3 + 1, 0, 3)
    """

    field: Field
    _core: native.Word
    __array_ufunc__ = None

    def __init__(self, field: Any, value: Any, *, integers: str | None = None) -> None:
        self.field = field_of(field)
        self._core = Converters.read_element(self.field, value, integers)._core

    @classmethod
    def _wrap(cls, field: Field, core: native.Word) -> Element:
        element = cls.__new__(cls)
        element.field = field
        element._core = core
        return element

    def _combine(self, sign: str, other: Any, reflected: bool = False) -> Any:
        if type(other) is Element and other.field is self.field and not reflected:
            return Element._wrap(self.field, self._core.combine(sign, other._core))
        if not is_scalar(other):
            return NotImplemented
        field = self.field
        if isinstance(other, Element) and other.field != field and other.field.base == field:
            field = other.field
        left = field._operand(self)
        right = field._operand(other)
        if reflected:
            left, right = right, left
        return Element._wrap(field, left.combine(sign, right))

    def __add__(self, other: Any) -> Any:
        return self._combine("+", other)

    def __sub__(self, other: Any) -> Any:
        return self._combine("-", other)

    def __rsub__(self, other: Any) -> Any:
        return self._combine("-", other, reflected=True)

    def __mul__(self, other: Any) -> Any:
        return self._combine("*", other)

    def __truediv__(self, other: Any) -> Any:
        return self._combine("/", other)

    def __rtruediv__(self, other: Any) -> Any:
        return self._combine("/", other, reflected=True)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Element:
        return self.field(0 - self)

    def __pow__(self, exponent: int) -> Element:
        n = operator.index(exponent)
        base = 1 / self if n < 0 else self
        return Element._wrap(self.field, base._core.power(abs(n)))

    def trace(self) -> Element:
        """The trace down to K."""
        return Element._wrap(self.field.base, self._core.trace())

    def norm(self) -> Element:
        """The norm down to K."""
        return Element._wrap(self.field.base, self._core.norm())

    def coordinates(self) -> list[Any]:
        """The coordinates over K, in the form that `Matrix.tolist` has."""
        return plain_entries(self.field.base, self._core.to_matrix().flat())

    def to_sage(self) -> Any:
        """The element of `field.to_sage()`."""
        return Converters.to_sage(self)

    def _sympy_(self) -> NoReturn:
        """Keeps SymPy from taking an element for the integer of its digits."""
        from sympy import SympifyError

        raise SympifyError(self)

    def __int__(self) -> int:
        """In a finite field, the integer whose digits in base p are the coefficients."""
        if self.field.characteristic:
            return int(self._core.numbers()[0])
        value = self._rational()
        if value is None or value.denominator != 1:
            raise ValueError(f"{self!r} is no integer")
        return value.numerator

    def _rational(self) -> Fraction | None:
        """The value in Q, if there is one. The first coordinate of 1 is 1 or -1."""
        first = rational(self._core.numbers()[0])
        sign = rational(self.field(1)._core.numbers()[0])
        value = Fraction(first * sign)
        return value if self == value else None

    def __bool__(self) -> bool:
        return not self._core.is_zero()

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Element) and other.field == self.field:
            return self._core == other._core
        try:
            difference = self._combine("-", other)
        except ValueError:
            return False
        return NotImplemented if difference is NotImplemented else not difference

    def __hash__(self) -> int:
        value = int(self) if self.field.characteristic else self._rational()
        return hash(tuple(self._core.numbers()) if value is None else value)

    def __str__(self) -> str:
        return self._core.texts(latex=False)[0]

    def __repr__(self) -> str:
        return _display.texts(self._core, [0], latex=False)[0]

    def _repr_latex_(self) -> str:
        return f"${_display.texts(self._core, [0], latex=True)[0]}$"

    def _state(self) -> tuple[object, ...]:
        return self.field, self._core.numbers()

    @classmethod
    def _restore(cls, *state: Any) -> Element:
        field, found = state
        return cls._wrap(field, from_numbers(field, found))


class Matrix(Stored):
    """A matrix with entries in `field`. For one over K, pass `field.base`.

    >>> a = Matrix("Q", [[1, 2], [3, "1/2"]])
    >>> a.rank(), a.determinant(), (a @ a.inverse()).tolist()
    (2, -11/2, [[1, 0], [0, 1]])

    A row, a column or any other vector is a `Word` over the field of the entries.

    >>> a[0], a[:, 1], a @ [1, 1], (a**2).tolist()[0]
    ((1, 2), (2, 1/2), (3, 7/2), [7, 3])
    """

    field: Field
    _core: native.Matrix
    __array_ufunc__ = None

    def __init__(self, field: Any, rows: Any, *, integers: str | None = None) -> None:
        self.field = field_of(field)
        if isinstance(rows, str):
            self._core = parse_entries(rows, self.field, integers).matrix(self.field._core)
        elif not isinstance(rows, Matrix):
            matrix = Converters.read_matrix(self.field, rows, integers)
            self.field = matrix.field
            self._core = matrix._core
        elif rows.field == self.field:
            Converters.check_embeddings(self.field, rows.field)
            self._core = rows._core
        elif rows.field == self.field.base:
            Converters.check_embeddings(self.field.base, rows.field)
            self._core = rows._core.flat().embed(self.field._core).reshape(*rows.shape)
        else:
            raise ValueError(f"expected a matrix over {self.field}, found one over {rows.field}")

    @classmethod
    def _wrap(cls, field: Field, core: native.Matrix) -> Matrix:
        matrix = cls.__new__(cls)
        matrix.field = field
        matrix._core = core
        return matrix

    @classmethod
    def random(
        cls,
        field: Any,
        rows: int,
        columns: int,
        *,
        weight: int | None = None,
        seed: int | None = None,
    ) -> Matrix:
        """A random matrix of full rank. With a `weight`, its entries span a random space of that
        dimension over K. A seed gives the same matrix as in the command `draw`."""
        field = field_of(field)
        shape = whole(rows, "rows", 1), whole(columns, "columns", 1)
        weight = None if weight is None else whole(weight, "weight", 1)
        return cls._wrap(field, native.Matrix.random(field._core, shape, weight, seed_of(seed)))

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
        return Matrix._wrap(self.field, self._core.transpose())

    def inverse(self) -> Matrix:
        """The inverse, or a ValueError if there is none."""
        return Matrix._wrap(self.field, self._core.inverse())

    def echelon(self) -> Matrix:
        """The reduced row echelon form."""
        return Matrix._wrap(self.field, self._core.echelon())

    def right_kernel(self) -> Matrix:
        """Rows that are a basis of the x with A·x = 0."""
        return Matrix._wrap(self.field, self._core.kernel())

    def solve(self, b: Any) -> Any:
        """A solution x of A·x = b, or a ValueError if there is none. Its free unknowns are 0.

        It is a `Word` if b is a vector, and a `Matrix` if b is a matrix.

        >>> Matrix("Q", [[1, 2], [3, 4]]).solve([5, 6])
        (-4, 9/2)
        """
        a, right, is_vector = self._beside(b, "b")
        return a._result(a._core.solve(right), is_vector)

    def stack(self, lower: Any) -> Matrix:
        """This matrix with a row, or the rows of a matrix, beneath it."""
        a, rows, _ = self._above(lower, "lower")
        return Matrix._wrap(a.field, a._core.stack(rows))

    def augment(self, right: Any) -> Matrix:
        """This matrix with a column, or the columns of a matrix, to its right."""
        a, columns, _ = self._beside(right, "right")
        return Matrix._wrap(a.field, a._core.transpose().stack(columns.transpose()).transpose())

    def _pair(self, other: Any, name: str, vector_is_row: bool) -> Pair:
        """This matrix and an operand over one field, which is L if one of them is over K."""
        with blame(name):
            if isinstance(other, str):
                other = Matrix(self.field, other)
            elif not isinstance(other, (Word, Matrix)):
                other = Converters.read_array(self.field, other)
        is_vector = isinstance(other, Word)
        if is_vector:
            shape = (1, len(other)) if vector_is_row else (len(other), 1)
            other = Matrix._wrap(other.field, other._core.reshape(*shape))

        is_larger = other.field != self.field and other.field.base == self.field
        field = other.field if is_larger else self.field
        with blame(name):
            return Pair(Matrix(field, self), Matrix(field, other)._core, is_vector)

    def _beside(self, other: Any, name: str) -> Pair:
        pair = self._pair(other, name, vector_is_row=False)
        pair.check(name, "rows", self.shape[0])
        return pair

    def _above(self, other: Any, name: str) -> Pair:
        pair = self._pair(other, name, vector_is_row=True)
        pair.check(name, "columns", self.shape[1])
        return pair

    def _result(self, core: native.Matrix, is_vector: bool) -> Any:
        return Word._wrap(self.field, core.flat()) if is_vector else Matrix._wrap(self.field, core)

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

    def __matmul__(self, other: Any) -> Any:
        """The product with a matrix, or with a vector as a column. A `Word` counts as a vector."""
        pair = self._pair(other, "the right factor", vector_is_row=False)
        pair.check("the right factor", "rows", self.shape[1])
        a, right, is_vector = pair
        return a._result(a._core.product(right), is_vector)

    def __rmatmul__(self, other: Any) -> Any:
        pair = self._pair(other, "the left factor", vector_is_row=True)
        pair.check("the left factor", "columns", self.shape[0])
        a, left, is_vector = pair
        return a._result(left.product(a._core), is_vector)

    def __pow__(self, exponent: int) -> Matrix:
        n = integer(exponent, "the exponent")
        if self.shape[0] != self.shape[1]:
            raise ValueError(
                f"only a square matrix has powers, and this has the shape {self.shape}"
            )
        base = self.inverse() if n < 0 else self
        return Matrix._wrap(self.field, base._core.power(abs(n)))

    def __mul__(self, scalar: Any) -> Matrix:
        if not is_scalar(scalar):
            raise TypeError("* scales a matrix; the product of two is @")
        entries = self._core.flat().combine("*", self.field._operand(scalar))
        return Matrix._wrap(self.field, entries.reshape(*self.shape))

    __rmul__ = __mul__

    def __neg__(self) -> Matrix:
        return self * -1

    def __getitem__(self, place: Any) -> Any:
        """`a[i, j]` is an `Element`, `a[i]` and `a[:, j]` are `Word`s, and `a[1:, ::2]` is a `Matrix`.

        A list of integers or a mask of bools may stand for one of the slices.
        """
        rows, columns = rows_and_columns(place, self.shape)
        block = self._core.block(rows.numbers, columns.numbers)
        if rows.is_single and columns.is_single:
            return Element._wrap(self.field, block.flat())
        return self._result(block, is_vector=rows.is_single or columns.is_single)

    def __len__(self) -> int:
        return self.shape[0]

    def __iter__(self) -> Iterator[Word]:
        return (self[i] for i in range(len(self)))

    def __bool__(self) -> bool:
        return not self._core.is_zero()

    def tolist(self) -> list[list[Any]]:
        """Rows of int and Fraction over a prime field, and of Element over any other."""
        entries = plain_entries(self.field, self._core.flat())
        rows, columns = self.shape
        return [entries[i * columns : (i + 1) * columns] for i in range(rows)]

    def to_numpy(self) -> Any:
        """An array of int64 where the entries allow it, and otherwise of objects.

        Elements of a finite field are given by their digits, as in the galois package.
        """
        return Converters.to_numpy(self)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return cast(self.to_numpy(), dtype)

    def to_sympy(self) -> Any:
        """SymPy's matrix, over a prime field."""
        return Converters.to_sympy(self)

    def to_flint(self) -> Any:
        """python-flint's fmpq_mat or nmod_mat, over a prime field."""
        return Converters.to_flint(self)

    def to_galois(self) -> Any:
        """The galois package's array, over a finite field and with its modulus."""
        return Converters.to_galois(self)

    def to_sage(self) -> Any:
        """Sage's matrix over `field.to_sage()`."""
        return Converters.to_sage(self)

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
        return _display.table(self._core, latex=False)

    def _repr_latex_(self) -> str:
        return _display.table(self._core, latex=True)

    def _state(self) -> tuple[object, ...]:
        return self.field, self.shape, self._core.flat().numbers()

    @classmethod
    def _restore(cls, *state: Any) -> Matrix:
        field, shape, found = state
        return cls._wrap(field, from_numbers(field, found).reshape(*shape))


class Pair(NamedTuple):
    """A matrix and its operand over one field. A vector has become a row or a column."""

    matrix: Matrix
    operand: native.Matrix
    is_vector: bool

    def check(self, name: str, lines: str, expected: int) -> None:
        """Refuses an operand that has another number of "rows", or of "columns"."""
        rows, columns = self.operand.shape()
        found = rows if lines == "rows" else columns
        if found != expected:
            unit = "entries" if self.is_vector else lines
            raise ValueError(f"{name} must have {expected} {unit}, not {found}")


class Word(Stored):
    """A vector over L, or its N×n matrix over K with the coordinates of entry j in column j.

    Anything of two dimensions is read as the matrix, and anything of one as the vector. A text is
    read as a file would be.

    >>> word = Word("Q(sqrt(2))", [1, "sqrt(2)", "3 + sqrt(2)/2"])
    >>> word.rank(), word.tolist()
    (2, [[1, 0, 3], [0, 1, Fraction(1, 2)]])
    >>> word == Word(word.field, word.tolist())
    True
    """

    field: Field
    _core: native.Word
    __array_ufunc__ = None

    def __init__(self, field: Any, entries: Any, *, integers: str | None = None) -> None:
        self.field = field = field_of(field)
        if isinstance(entries, str):
            self._core = parse_entries(entries, field, integers).word(field._core)
        elif isinstance(entries, Word):
            if entries.field != field:
                raise ValueError(f"expected a word over {field}, found one over {entries.field}")
            Converters.check_embeddings(field, entries.field)
            if field._origin is None:
                # The word's own field may know where in Sage its results go.
                self.field = entries.field
            self._core = entries._core
        elif isinstance(entries, Matrix):
            self._core = entries._core.to_word(field._core)
            Converters.check_embeddings(field.base, entries.field)
        else:
            word = Converters.read_word(field, entries, integers)
            self.field = word.field
            self._core = word._core

    @classmethod
    def _wrap(cls, field: Field, core: native.Word) -> Word:
        word = cls.__new__(cls)
        word.field = field
        word._core = core
        return word

    @classmethod
    def random(cls, field: Any, length: int, *, seed: int | None = None, height: int = 99) -> Word:
        """Uniform over a finite field, and otherwise with coordinates up to `height`."""
        field = field_of(field)
        length = whole(length, "length")
        height = whole(height, "height")
        return cls._wrap(field, native.Word.random(field._core, length, height, seed_of(seed)))

    def transmit(
        self, rank: int, *, shape: str = "dense", seed: int | None = None, height: int = 9
    ) -> Word:
        """This word plus a random error of exactly this rank. The shapes are those of the command."""
        return self._transmit(None, rank, shape, seed, height)

    def _transmit(
        self, code: native.Code | None, rank: int, shape: str, seed: int | None, height: int
    ) -> Word:
        rank = whole(rank, "rank")
        height = whole(height, "height")
        received = native.Code.transmit(code, self._core, rank, shape, height, seed_of(seed))
        return Word._wrap(self.field, received)

    def rank(self) -> int:
        """The exact rank over K."""
        return self._core.rank()

    def support(self) -> Word:
        """A basis of the span of the entries over K."""
        return Word._wrap(self.field, self._core.span())

    def dual_basis(self) -> Word:
        """The dual of a basis of L under the trace form."""
        return Word._wrap(self.field, self._core.dual_basis())

    def matrix(self) -> Matrix:
        """The matrix over K."""
        return Matrix._wrap(self.field.base, self._core.to_matrix())

    def moore_matrix(self) -> Matrix:
        """The matrix over L whose row g is the image of this word under g."""
        return Matrix._wrap(self.field, native.Algebra.of(self.field._core).moore(self._core))

    def tolist(self) -> list[list[Any]]:
        """The rows of the matrix over K. `list(word)` gives the entries in L."""
        return self.matrix().tolist()

    def to_numpy(self) -> Any:
        """The matrix over K, as `Matrix.to_numpy` gives it."""
        return self.matrix().to_numpy()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return cast(self.to_numpy(), dtype)

    def to_sympy(self) -> Any:
        """The matrix over K in SymPy."""
        return self.matrix().to_sympy()

    def to_flint(self) -> Any:
        """The matrix over K in python-flint."""
        return self.matrix().to_flint()

    def to_galois(self, *, vector: bool = False) -> Any:
        """The matrix over K, or the vector over L, in the galois package."""
        if vector:
            return Matrix._wrap(self.field, self._core.reshape(1, len(self))).to_galois()[0]
        return self.matrix().to_galois()

    def to_sage(self, *, vector: bool = False) -> Any:
        """The matrix over K, or the vector over L, in Sage."""
        return Converters.to_sage(self if vector else self.matrix())

    def dumps(self, format: str = "plain", *, code: WordSpace | None = None) -> str:
        """The text of a file, whose headers name the field, and the code if one is given."""
        if code is None:
            headers = [("field", str(self.field))]
        elif isinstance(code, WordSpace):
            headers = code._headers(self)
        else:
            raise TypeError(f"code must be a galrank.Code, not {type(code).__name__}")
        return self._core.to_matrix().write(headers, format)

    def write(
        self, path: _display.Place, format: str = "plain", *, code: WordSpace | None = None
    ) -> None:
        """Writes `dumps` to a file."""
        _display.save(path, self.dumps(format, code=code))

    def _combine(self, sign: str, other: native.Word) -> Word:
        return Word._wrap(self.field, self._core.combine(sign, other))

    def __add__(self, other: Any) -> Word:
        return self._combine("+", Word(self.field, other)._core)

    def __sub__(self, other: Any) -> Word:
        return self._combine("-", Word(self.field, other)._core)

    def __rsub__(self, other: Any) -> Word:
        return Word(self.field, other) - self

    def __mul__(self, scalar: Any) -> Word:
        return self._combine("*", self.field._operand(scalar))

    def __matmul__(self, matrix: Any) -> Word:
        """The product of this row with a matrix over K or L."""
        if isinstance(matrix, Word):
            raise TypeError(
                "the right factor must be a matrix, such as Matrix(field, [word]).transpose()"
            )
        with blame("the right factor"):
            right = Matrix(self.field, matrix)
        if len(right) != len(self):
            raise ValueError(f"the right factor must have {len(self)} rows, not {len(right)}")
        return Word._wrap(self.field, self._core.reshape(1, len(self)).product(right._core).flat())

    def __truediv__(self, scalar: Any) -> Word:
        return self._combine("/", self.field._operand(scalar))

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Word:
        return self * -1

    def __len__(self) -> int:
        return self._core.length()

    def __bool__(self) -> bool:
        return not self._core.is_zero()

    @overload
    def __getitem__(self, place: int) -> Element: ...
    @overload
    def __getitem__(self, place: slice) -> Word: ...
    def __getitem__(self, place: int | slice) -> Element | Word:
        if isinstance(place, slice):
            return Word._wrap(self.field, self._core.pick(list(range(len(self))[place])))
        return Element._wrap(self.field, self._core.pick([range(len(self))[place]]))

    def __iter__(self) -> Iterator[Element]:
        return (self[j] for j in range(len(self)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Word) and self._core == other._core

    def __hash__(self) -> int:
        return hash(tuple(self._core.numbers()))

    def __repr__(self) -> str:
        return f"({', '.join(_display.texts(self._core, _display.kept(len(self)), latex=False))})"

    def _repr_latex_(self) -> str:
        return self.matrix()._repr_latex_()

    def _state(self) -> tuple[object, ...]:
        return self.field, self._core.numbers()

    @classmethod
    def _restore(cls, *state: Any) -> Word:
        field, found = state
        return cls._wrap(field, from_numbers(field, found))


class Group(Stored):
    """The group of an extension. Its elements are numbered as in the manual, the identity first.

    `name` is None for a large group that is not abelian. `theta` and `type` are the generators θ and
    their orders, or None if the group is not abelian.

    >>> group = Field("Q(zeta3, 2^(1/3))").group
    >>> s1, s2 = group.generators
    >>> len(group), s1 * s2 == s2 * s1, s2("2^(1/3)")
    (6, False, zeta3*2^(1/3))
    """

    def __init__(self, field: Any) -> None:
        self.field: Field = field_of(field)
        group = self.field._core.group()
        self._text = group["text"]
        self.name = group["name"]
        self.generators = tuple(self[g] for g in group["generators"])

        theta = self.field._core.theta()
        self.theta = None if theta is None else tuple(self[g] for g in theta["generators"])
        self.type = None if theta is None else tuple(theta["orders"])

    @property
    def is_abelian(self) -> bool:
        """Whether all elements commute."""
        return self.theta is not None

    def __len__(self) -> int:
        return self.field.degree

    def __getitem__(self, index: int) -> Automorphism:
        return Automorphism(self.field, range(len(self))[index])

    def __iter__(self) -> Iterator[Automorphism]:
        return (self[g] for g in range(len(self)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Group) and self.field == other.field

    def __hash__(self) -> int:
        return hash(self.field)

    def __repr__(self) -> str:
        return self._text

    def _state(self) -> tuple[object, ...]:
        return (self.field,)


class Automorphism(Stored):
    """The element of the group with the number `index`. In g * h, h acts first."""

    def __init__(self, field: Any, index: int) -> None:
        self.field: Field = field_of(field)
        self.index = whole(index, "index")
        described = self.field._core.describe(self.index)
        self._text = described["text"]
        self.order = described["order"]

    def __call__(self, value: Any) -> Element | Word:
        """The image of an element or of a word."""
        x = Word(self.field, value) if isinstance(value, Word) else self.field(value)
        return type(x)._wrap(self.field, x._core.act(self.field._core, self.index))

    def __mul__(self, other: Automorphism) -> Automorphism:
        if not isinstance(other, Automorphism):
            return NotImplemented
        if other.field != self.field:
            raise ValueError("automorphisms of different fields do not compose")
        return Automorphism(self.field, self.field._core.product(self.index, other.index, 1))

    def __pow__(self, exponent: int) -> Automorphism:
        n = operator.index(exponent) % self.order
        return Automorphism(self.field, self.field._core.product(0, self.index, n))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Automorphism) and self._state() == other._state()

    def __hash__(self) -> int:
        return hash(self.index)

    def __repr__(self) -> str:
        return self._text

    def _state(self) -> tuple[object, ...]:
        return self.field, self.index


def is_scalar(value: Any) -> bool:
    return isinstance(value, (Element, numbers.Number)) or is_scalar_of_another_system(value)


def rational(number: Any) -> int | Fraction:
    """A number from the compiled module, which gives a fraction as a pair."""
    return number if isinstance(number, int) else Fraction(*number)


def plain_entries(field: Field, entries: native.Word) -> list[Any]:
    """Integers and fractions over a prime field, and elements over any other."""
    if field._dimension == 1:
        return [rational(number) for number in entries.numbers()]
    return [Element._wrap(field, entries.pick([j])) for j in range(entries.length())]


def from_numbers(field: Field, found: list[Any]) -> native.Word:
    """Undoes `numbers` of the compiled module."""
    if field.characteristic:
        return native.from_digits(field._core, found)
    over_base = native.Word.from_entries(field.base._core, found, True, None)
    columns = over_base.reshape(over_base.length() // field.degree, field.degree)
    return columns.transpose().to_word(field._core)


def field_of_file(file: native.Document, given: Field | None) -> Field:
    """The field that is given or that a header names. If there are both, they have to agree."""
    named = file.header("field")
    if given is None:
        if named is None:
            raise ValueError("the file names no field, so give one")
        return Field(named)
    if named is not None and Field(named) != given:
        raise ValueError(f"the file is over {named}, not {given}")
    return given


def refuse_sketch(file: native.Document) -> None:
    if file.header("content") == "sketch":
        raise ValueError("the file holds a sketch")


def parse_entries(text: str, field: Field, integers: str | None) -> native.Document:
    """The text of a word or a matrix over `field`, checked as a file is."""
    Converters.check_text(field, text)
    file = native.Document.parse(text.encode(), integers)
    refuse_sketch(file)
    for doubt in file.warnings(field_of_file(file, field)._core):
        warnings.warn(doubt, stacklevel=3)
    return file
