"""Skew polynomials in a generator θ of a cyclic group."""

from __future__ import annotations

import math
from typing import Any

from . import _core as native
from . import _display
from ._arguments import whole
from ._blame import blame
from ._converters.arrays import Array
from ._converters.sage import ore
from ._stored import Stored
from ._values import Automorphism, Element, Field, Matrix, Word, field_of, is_scalar


class SkewPolynomial(Stored):
    """a0 + a1·θ + a2·θ² + …, from its coefficients or from one of Sage's Ore polynomials. `*` composes, so
    θ·a = θ(a)·θ, and `divmod(f, g)` gives q and r with f = q*g + r.

    θ is that of a Gabidulin code with the same `twist`. Unlike in an `Operator`, θ^N is not 1.

    >>> field = Field("GF(2^4)")
    >>> f = SkewPolynomial.annihilator(Word(field, [1, "x"]))
    >>> f.degree, f("x + 1")
    (2, 0)
    >>> divmod(f, SkewPolynomial(field, [1, 1]))
    ((x^2 + x) + θ, 0)
    """

    __array_ufunc__ = None

    def __init__(
        self,
        field: Any,
        coefficients: Any,
        *,
        twist: int | None = None,
        integers: str | None = None,
    ) -> None:
        self.field: Field = field_of(field)
        twist = None if twist is None else _twist(self.field, twist)
        with blame("coefficients"):
            word, own_twist = _read(self.field, coefficients, integers)
        if twist is not None and own_twist not in (None, twist):
            raise ValueError(f"twist is {twist}, but the polynomial has the twist {own_twist}")
        self.twist: int = twist or own_twist or 1
        self._ring = _ring(self.field, self.twist)
        self.coefficients: Word = Word._wrap(word.field, self._ring.trim(word._core))

    @classmethod
    def annihilator(cls, word: Word, *, twist: int = 1) -> SkewPolynomial:
        """The monic polynomial whose kernel is the span of a word's entries. Its degree is their rank."""
        word = _points(word, "word")
        zero = cls(word.field, [], twist=twist)
        return zero._with(zero._ring.annihilator(word._core))

    @classmethod
    def interpolate(cls, points: Word, values: Any, *, twist: int = 1) -> SkewPolynomial:
        """The polynomial of degree below the rank of the points that takes these values at them."""
        points = _points(points, "points")
        with blame("values"):
            images = Word(points.field, values)
        if len(images) != len(points):
            raise ValueError(f"there are {len(points)} points, but {len(images)} values")
        zero = cls(points.field, [], twist=twist)
        found = zero._ring.interpolate(points._core, images._core)
        if found is None:
            raise ValueError("values: a relation over K among the points does not hold among them")
        return zero._with(found)

    def _with(self, coefficients: native.Word) -> SkewPolynomial:
        return SkewPolynomial(self.field, Word._wrap(self.field, coefficients), twist=self.twist)

    @property
    def degree(self) -> int:
        """The degree, which is -1 for 0."""
        return len(self.coefficients) - 1

    def _reduced(self) -> Word:
        """The coefficients of its image in L[G]."""
        return Word._wrap(self.field, self._ring.operator(self.coefficients._core))

    def __call__(self, value: Any) -> Element | Word:
        """The image of an element or of a word."""
        x = Word(self.field, value) if isinstance(value, Word) else self.field(value)
        image = native.Algebra.of(self.field._core).evaluate(self._reduced()._core, x._core)
        return type(x)._wrap(self.field, image)

    def _operand(self, other: Any) -> SkewPolynomial | None:
        """A polynomial of the same ring, if `other` is a polynomial or a scalar."""
        if isinstance(other, SkewPolynomial) or ore.is_polynomial(other):
            with blame("the other operand"):
                word, twist = _read(self.field, other, None)
            if twist != self.twist:
                raise ValueError(f"the polynomials have different twists, {self.twist} and {twist}")
            return self._with(word._core)
        return self._with(self.field._operand(other)) if is_scalar(other) else None

    def __add__(self, other: Any) -> SkewPolynomial:
        g = self._operand(other)
        if g is None:
            return NotImplemented
        return self._with(self._ring.sum(self.coefficients._core, g.coefficients._core))

    __radd__ = __add__

    def __neg__(self) -> SkewPolynomial:
        return self * -1

    def __sub__(self, other: Any) -> SkewPolynomial:
        g = self._operand(other)
        return NotImplemented if g is None else self + -g

    def __rsub__(self, other: Any) -> SkewPolynomial:
        g = self._operand(other)
        return NotImplemented if g is None else g + -self

    def __mul__(self, other: Any) -> SkewPolynomial:
        g = self._operand(other)
        if g is None:
            return NotImplemented
        return self._with(self._ring.product(self.coefficients._core, g.coefficients._core))

    def __rmul__(self, other: Any) -> SkewPolynomial:
        g = self._operand(other)
        return NotImplemented if g is None else g * self

    def __pow__(self, exponent: int) -> SkewPolynomial:
        power = self._with(Word(self.field, [1])._core)
        for bit in f"{whole(exponent, 'the exponent', bits=16):b}":
            power = power * power
            if bit == "1":
                power = power * self
        return power

    def __divmod__(self, other: Any) -> tuple[SkewPolynomial, SkewPolynomial]:
        g = self._operand(other)
        if g is None:
            return NotImplemented
        quotient, remainder = self._ring.divide(self.coefficients._core, g.coefficients._core)
        return self._with(quotient), self._with(remainder)

    def __floordiv__(self, other: Any) -> SkewPolynomial:
        parts = self.__divmod__(other)
        return NotImplemented if parts is NotImplemented else parts[0]

    def __mod__(self, other: Any) -> SkewPolynomial:
        parts = self.__divmod__(other)
        return NotImplemented if parts is NotImplemented else parts[1]

    def __bool__(self) -> bool:
        return self.degree >= 0

    def _constant(self) -> Element:
        return self.coefficients[0] if self else self.field(0)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, SkewPolynomial):
            return self.twist == other.twist and self.coefficients == other.coefficients
        return self.degree <= 0 and is_scalar(other) and self._constant() == other

    def __hash__(self) -> int:
        return hash(self._constant() if self.degree <= 0 else self.coefficients)

    def _text(self, latex: bool) -> str:
        terms = []
        for e, coefficient in _display.terms(self.coefficients._core, latex):
            terms.append(coefficient if e is None else _term(coefficient, e, latex))
        return " + ".join(terms) or "0"

    def __repr__(self) -> str:
        return self._text(latex=False)

    def _repr_latex_(self) -> str:
        return f"${self._text(latex=True)}$"

    def _state(self) -> tuple[object, ...]:
        return self.field, self.coefficients, self.twist

    @classmethod
    def _restore(cls, *state: Any) -> SkewPolynomial:
        field, coefficients, twist = state
        return cls(field, coefficients, twist=twist)


def _twist(field: Field, twist: int) -> int:
    """The same power of the usual generator, from 1 to N."""
    power = whole(twist, "twist", -(1 << 63))
    if math.gcd(power, field.degree) != 1:
        raise ValueError(f"twist must be prime to the degree {field.degree}, and {power} is not")
    return power % field.degree or field.degree


def _ring(field: Field, twist: int) -> native.SkewRing:
    try:
        return native.SkewRing.of(field._core, twist)
    except ValueError:
        raise ValueError(
            f"field: a skew polynomial needs a cyclic group, not {field.group}; use an Operator"
        ) from None


def _read(field: Field, value: Any, integers: str | None) -> tuple[Word, int | None]:
    """The coefficients, and the twist if `value` has one of its own."""
    if isinstance(value, SkewPolynomial):
        return Word(field, value.coefficients), value.twist
    if ore.is_polynomial(value):
        coefficients, theta = ore.read(field, value)
        return coefficients, _twist_of(theta)
    if is_scalar(value):
        return Word(field, [value], integers=integers), None
    if (
        isinstance(value, Matrix)
        or not isinstance(value, (Word, str))
        and len(Array(value).shape) == 2
    ):
        raise TypeError("expected a list of elements, not a matrix")
    return Word(field, value, integers=integers), None


def _twist_of(theta: Automorphism) -> int:
    twist = ore.twist_of(theta)
    if twist is None:
        raise ValueError(f"its automorphism {theta} does not generate the group; use an Operator")
    return twist


def _points(points: Any, name: str) -> Word:
    """A word, or a list of elements. Anything else does not tell what K is."""
    if isinstance(points, Word):
        return points
    if isinstance(points, (list, tuple)) and points and isinstance(points[0], Element):
        with blame(name):
            return Word(points[0].field, points)
    raise TypeError(f"{name} must be a galrank.Word, not {type(points).__name__}")


def _term(coefficient: str, exponent: int, latex: bool) -> str:
    if " " in coefficient or coefficient.startswith("-"):
        coefficient = f"({coefficient})"
    if exponent == 0:
        return coefficient
    monomial = r"\theta" if latex else "θ"
    if exponent > 1:
        monomial += f"^{{{exponent}}}" if latex else f"^{exponent}"
    if coefficient == "1":
        return monomial
    return coefficient + (r"\," if latex else "*") + monomial
