"""Fields and what they give rise to: elements, matrices, words and automorphisms."""

from __future__ import annotations

import operator
import warnings
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, NoReturn, overload

from . import _core as native
from . import _display, _entries, _sage
from ._arguments import package_of, seed_of, whole
from ._arrays import Array
from ._stored import Stored

if TYPE_CHECKING:
    from ._code import Code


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
    # Sage's L, and the embedding of K.
    _origin: tuple[Any, Any] | None = None

    def __init__(self, field: Any, base: Any = None) -> None:
        if package_of(field) == "sage":
            self._origin = field, _sage.embedding(field, base)
            self._core = native.Field.parse(_sage.notation(*self._origin))
        elif base is not None:
            raise TypeError('a base goes with a field of Sage; in a notation, write "L/K"')
        elif isinstance(field, Field):
            self._core, self._origin = field._core, field._origin
        elif isinstance(field, str):
            self._core = native.Field.parse(field)
            for doubt in native.Field.warnings(field):
                warnings.warn(doubt, stacklevel=2)
        elif package_of(field) == "galois" and hasattr(field, "irreducible_poly"):
            modulus = f", {field.irreducible_poly}" if field.degree > 1 else ""
            self._core = native.Field.parse(f"GF({field.characteristic}^{field.degree}{modulus})")
        else:
            raise TypeError(f"cannot make a field of a {type(field).__name__}")

    @classmethod
    def _wrap(cls, core: native.Field, origin: tuple[Any, Any] | None) -> Field:
        field = cls.__new__(cls)
        field._core, field._origin = core, origin
        return field

    @property
    def degree(self) -> int:
        """N = [L : K]."""
        return self._core.degree()

    @property
    def characteristic(self) -> int:
        """0 or a prime."""
        return self._core.characteristic()

    @cached_property
    def base(self) -> Field:
        """K, as an extension of its prime field."""
        ring = self._origin and self._origin[1].domain()
        origin = None if ring is None else (ring, _sage.embedding(ring, None))
        return Field._wrap(self._core.base(), origin)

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
        p, m = self.characteristic, self._dimension
        return int(p**m) + int(-(self(p, integers="digits") ** m))

    @cached_property
    def _bridges(self) -> _sage.Bridges:
        return _sage.Bridges(self)

    def basis(self) -> Word:
        """The basis of L over K, on which words have their matrices."""
        return Word._wrap(self, self._core.basis())

    def __call__(self, value: Any, *, integers: str | None = None) -> Element:
        """The element that a number, a text or another system's element stands for.

        In GF(p^m), an integer that is p or more needs integers="digits" or "residues".
        """
        return Element(self, value, integers=integers)

    def random_element(self, *, seed: int | None = None, height: int = 99) -> Element:
        """Uniform in a finite field, and otherwise with coordinates up to `height`."""
        core = native.Word.random(self._core, 1, whole(height, "height"), seed_of(seed))
        return Element._wrap(self, core)

    def plot(self, figure: str = "radii") -> _display.Figure:
        """The figure "parameters", "radii" or "families" of the codes over an abelian extension."""
        return _display.Figure(self._core.figure(figure))

    def to_sage(self) -> Any:
        """L in Sage: the field that this one was made from, or else a new one."""
        return self._bridges.own.ring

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
        return str(self), self._origin

    @classmethod
    def _restore(cls, *state: Any) -> Field:
        return cls._wrap(native.Field.parse(state[0]), state[1])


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
        self._core = _entries.convert(self.field, [value], False, integers)

    @classmethod
    def _wrap(cls, field: Field, core: native.Word) -> Element:
        element = cls.__new__(cls)
        element.field, element._core = field, core
        return element

    def _combine(self, sign: str, other: Any, reflected: bool = False) -> Any:
        if not _entries.is_scalar(other):
            return NotImplemented
        field = self.field
        if isinstance(other, Element) and other.field != field and other.field.base == field:
            field = other.field
        a, b = (
            x if isinstance(x, Element) and x.field is field else field(x, integers="residues")
            for x in (self, other)
        )
        a, b = (b, a) if reflected else (a, b)
        return Element._wrap(field, a._core.combine(sign, b._core))

    def __add__(self, other: Any) -> Any:
        return self._combine("+", other)

    def __sub__(self, other: Any) -> Any:
        return self._combine("-", other)

    def __rsub__(self, other: Any) -> Any:
        return self._combine("-", other, True)

    def __mul__(self, other: Any) -> Any:
        return self._combine("*", other)

    def __truediv__(self, other: Any) -> Any:
        return self._combine("/", other)

    def __rtruediv__(self, other: Any) -> Any:
        return self._combine("/", other, True)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Element:
        return self.field(0 - self)

    def __pow__(self, exponent: int) -> Element:
        n = operator.index(exponent)
        return Element._wrap(self.field, (1 / self if n < 0 else self)._core.power(abs(n)))

    def trace(self) -> Element:
        """The trace down to K."""
        return Element._wrap(self.field.base, self._core.apply("trace"))

    def norm(self) -> Element:
        """The norm down to K."""
        return Element._wrap(self.field.base, self._core.apply("norm"))

    def coordinates(self) -> list[Any]:
        """The coordinates over K, in the form that `Matrix.tolist` has."""
        return _entries.plain(self.field.base, self._core.to_matrix().flat())

    def to_sage(self) -> Any:
        """The element of `field.to_sage()`."""
        return self.field._bridges.own.export(self._core)[0]

    def _sympy_(self) -> NoReturn:
        """Keeps SymPy from taking an element for the integer of its digits."""
        from sympy import SympifyError

        raise SympifyError(self)

    def __int__(self) -> int:
        """In a finite field, the integer whose digits in base p are the coefficients."""
        if self.field.characteristic:
            return int(self._core.numbers()[0])
        rational = self._rational()
        if rational is None or rational.denominator != 1:
            raise ValueError(f"{self!r} is no integer")
        return rational.numerator

    def _rational(self) -> Fraction | None:
        """The value in Q, if there is one. The first coordinate of 1 is 1 or -1."""
        first, sign = (_entries.rational(x._core.numbers()[0]) for x in (self, self.field(1)))
        value = Fraction(first * sign)
        return value if self == value else None

    def __bool__(self) -> bool:
        return any(self._core.numbers())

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
        return self._core.texts(False)[0]

    def __repr__(self) -> str:
        return _display.texts(self._core, [0], False)[0]

    def _repr_latex_(self) -> str:
        return f"${_display.texts(self._core, [0], True)[0]}$"

    def _state(self) -> tuple[object, ...]:
        return self.field, self._core.numbers()

    @classmethod
    def _restore(cls, *state: Any) -> Element:
        return cls._wrap(state[0], _entries.from_numbers(*state))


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
            from ._files import Document

            self._core = Document(entries, field, integers=integers).word()._core
        elif isinstance(entries, Word):
            if entries.field != field:
                raise ValueError(f"expected a word over {field}, found one over {entries.field}")
            self.field, self._core = field if field._origin else entries.field, entries._core
        elif isinstance(entries, Matrix):
            self._core = entries._core.to_word(field._core)
        else:
            array = Array(entries)
            as_matrix = len(array.shape) == 2
            if as_matrix and array.shape[0] != field.degree:
                raise ValueError(
                    f"the matrix of a word has {field.degree} rows, not {array.shape[0]}"
                )
            self.field = array.home(field, as_matrix)
            self._core = array.convert(self.field, as_matrix, integers)

    @classmethod
    def _wrap(cls, field: Field, core: native.Word) -> Word:
        word = cls.__new__(cls)
        word.field, word._core = field, core
        return word

    @classmethod
    def random(cls, field: Any, length: int, *, seed: int | None = None, height: int = 99) -> Word:
        """Uniform over a finite field, and otherwise with coordinates up to `height`."""
        field = field_of(field)
        sizes = whole(length, "length"), whole(height, "height")
        return cls._wrap(field, native.Word.random(field._core, *sizes, seed_of(seed)))

    def transmit(
        self, rank: int, *, shape: str = "dense", seed: int | None = None, height: int = 9
    ) -> Word:
        """This word plus a random error of exactly this rank. The shapes are those of the command."""
        return self._transmit(None, rank, shape, seed, height)

    def _transmit(
        self, code: native.Code | None, rank: int, shape: str, seed: int | None, height: int
    ) -> Word:
        channel = whole(rank, "rank"), shape, whole(height, "height"), seed_of(seed)
        return Word._wrap(self.field, native.Code.transmit(code, self._core, *channel))

    def rank(self) -> int:
        """The exact rank over K."""
        return self._core.rank()

    def support(self) -> Word:
        """A basis of the span of the entries over K."""
        return Word._wrap(self.field, self._core.apply("span"))

    def dual_basis(self) -> Word:
        """The dual of a basis of L under the trace form."""
        return Word._wrap(self.field, self._core.apply("dual_basis"))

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
        return self.to_numpy() if dtype is None else self.to_numpy().astype(dtype)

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
        if not vector:
            return self.matrix().to_sage()
        bridge = self.field._bridges.own
        space = _sage.sage("FreeModule")(bridge.ring, len(self))
        return space(bridge.export(self._core), coerce=False, copy=False, check=False)

    def dumps(self, format: str = "plain", *, code: Code | None = None) -> str:
        """The text of a file, whose headers name the field, and the code if one is given."""
        from ._code import code_of

        headers = [("field", str(self.field))]
        if code is not None:
            code_of(code)._word(self)
            headers = code._core.headers()
        return self._core.to_matrix().write(headers, format)

    def write(
        self, path: _display.Place, format: str = "plain", *, code: Code | None = None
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
        return self._combine("*", self.field(scalar, integers="residues")._core)

    def __matmul__(self, matrix: Any) -> Word:
        """The product of this row with a matrix over K or L."""
        row = self._core.reshape(1, len(self))
        return Word._wrap(self.field, row.product(Matrix(self.field, matrix)._core).flat())

    def __truediv__(self, scalar: Any) -> Word:
        return self._combine("/", self.field(scalar, integers="residues")._core)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Word:
        return self * -1

    def __len__(self) -> int:
        return self._core.length()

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
        return f"({', '.join(_display.texts(self._core, _display.kept(len(self)), False))})"

    def _repr_latex_(self) -> str:
        return self.matrix()._repr_latex_()

    def _state(self) -> tuple[object, ...]:
        return self.field, self._core.numbers()

    @classmethod
    def _restore(cls, *state: Any) -> Word:
        return cls._wrap(state[0], _entries.from_numbers(*state))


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
        self._text, self.name, generators = self.field._core.group()
        self.generators = tuple(self[g] for g in generators)
        theta = self.field._core.theta()
        self.theta = None if theta is None else tuple(self[g] for g in theta[0])
        self.type = None if theta is None else tuple(theta[1])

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
        self._text, self.order = self.field._core.describe(self.index)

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
