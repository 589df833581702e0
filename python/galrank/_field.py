"""Fields and their elements."""

from __future__ import annotations

import operator
import warnings
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, NoReturn

from . import _core as native
from . import _display, _entries, _sage
from ._arguments import package_of, seed_of, whole
from ._stored import Stored

if TYPE_CHECKING:
    from ._group import Group
    from ._word import Word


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
        from ._group import Group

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
        from ._word import Word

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
