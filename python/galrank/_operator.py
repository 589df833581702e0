"""The skew group algebra L[G]."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from . import _core as native
from . import _display
from ._arguments import instance
from ._converters.arrays import Array
from ._converters.sage import ore
from ._polynomial import SkewPolynomial
from ._stored import Stored
from ._values import Automorphism, Element, Field, Matrix, Word, field_of, is_scalar


class Operator(Stored):
    """The K-linear map Σ a_g·g of L, from an automorphism, a scalar, a dict {g: a_g}, a skew or Ore
    polynomial, or all coefficients in the order of the group. `*` composes, and the right factor acts first.

    >>> field = Field("Q(sqrt(2))")
    >>> trace = 1 + Operator(field, field.group[1])
    >>> trace("3 + sqrt(2)"), trace.rank(), trace * trace == 2 * trace
    (6, 1, True)
    >>> trace.dickson_matrix().rank()
    1
    """

    __array_ufunc__ = None

    def __init__(self, field: Any, terms: Any) -> None:
        self.field: Field = field_of(field)
        self.coefficients: Word = Word(self.field, _coefficients(self.field, terms))
        if len(self.coefficients) != self.field.degree:
            raise ValueError(f"an operator has {self.field.degree} coefficients")

    @classmethod
    def from_word(cls, word: Word) -> Operator:
        """The operator that has these values on the basis."""
        word = instance(word, Word, "word")
        field = word.field
        if len(word) != field.degree:
            raise ValueError(f"an operator has {field.degree} coefficients")
        return Operator._wrap(field, native.Algebra.of(field._core).interpolate(word._core))

    @staticmethod
    def _wrap(field: Field, coefficients: native.Word) -> Operator:
        return Operator(field, Word._wrap(field, coefficients))

    @property
    def _algebra(self) -> native.Algebra:
        return native.Algebra.of(self.field._core)

    def word(self) -> Word:
        """The values on the basis."""
        return Word._wrap(self.field, self._algebra.values(self.coefficients._core))

    def matrix(self) -> Matrix:
        """The matrix over K."""
        return self.word().matrix()

    def dickson_matrix(self) -> Matrix:
        """The Dickson matrix over L, which has the same rank."""
        return Matrix._wrap(self.field, self._algebra.dickson(self.coefficients._core))

    def rank(self) -> int:
        """The exact rank."""
        return self.word().rank()

    def kernel(self) -> Word:
        """A basis of the kernel over K."""
        return Word._wrap(self.field, self._algebra.kernel(self.coefficients._core))

    def adjoint(self) -> Operator:
        """τ of this operator: its adjoint under the trace form."""
        return Operator._wrap(self.field, self._algebra.adjoint(self.coefficients._core))

    def inverse(self) -> Operator:
        """The inverse map, or a ValueError if the rank is below N."""
        rank = self.rank()
        if rank < self.field.degree:
            raise ValueError(
                f"the operator has no inverse: its rank is {rank} of {self.field.degree}"
            )
        return Operator._wrap(self.field, self._algebra.inverse(self.coefficients._core))

    def __call__(self, value: Any) -> Element | Word:
        """The image of an element or of a word."""
        x = Word(self.field, value) if isinstance(value, Word) else self.field(value)
        return type(x)._wrap(self.field, self._algebra.evaluate(self.coefficients._core, x._core))

    def __add__(self, other: Any) -> Operator:
        return Operator(self.field, self.coefficients + Operator(self.field, other).coefficients)

    __radd__ = __add__

    def __sub__(self, other: Any) -> Operator:
        return self + -Operator(self.field, other)

    def __rsub__(self, other: Any) -> Operator:
        return Operator(self.field, other) - self

    def __neg__(self) -> Operator:
        return Operator(self.field, -self.coefficients)

    def __mul__(self, other: Any) -> Operator:
        right = Operator(self.field, other)
        product = self._algebra.compose(self.coefficients._core, right.coefficients._core)
        return Operator._wrap(self.field, product)

    def __rmul__(self, other: Any) -> Operator:
        return Operator(self.field, other) * self

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Operator) and self.coefficients == other.coefficients

    def __hash__(self) -> int:
        return hash(self.coefficients)

    def _text(self, latex: bool) -> str:
        terms = []
        for g, coefficient in _display.terms(self.coefficients._core, latex):
            if g is None or g == 0:
                # The dots of a gap, or a multiple of the identity.
                terms.append(coefficient)
            else:
                terms.append(_term(coefficient, repr(self.field.group[g]), latex))
        return " + ".join(terms) or "0"

    def __repr__(self) -> str:
        return self._text(latex=False)

    def _repr_latex_(self) -> str:
        return f"${self._text(latex=True)}$"

    def _state(self) -> tuple[object, ...]:
        return self.field, self.coefficients


def _coefficients(field: Field, terms: Any) -> Any:
    """The coefficients in the order of the group, in any form that `Word` reads."""
    if isinstance(terms, Operator):
        return terms.coefficients
    if isinstance(terms, Automorphism):
        return _listed(field, {terms: 1})
    if isinstance(terms, SkewPolynomial):
        return terms._reduced()
    if ore.is_polynomial(terms):
        return _listed(field, _powers(*ore.read(field, terms)))
    if is_scalar(terms):
        return _listed(field, {field.group[0]: terms})
    if isinstance(terms, Mapping):
        return _listed(field, terms)
    if isinstance(terms, (Word, str)):
        return terms
    if isinstance(terms, Matrix) or len(Array(terms).shape) == 2:
        raise TypeError(
            "for the operator that has a matrix, use Operator.from_word(Word(field, matrix))"
        )
    return terms


def _powers(coefficients: Word, sigma: Automorphism) -> dict[Automorphism, Element]:
    """The terms of Σ aᵢ·σⁱ, where σ need not generate the group."""
    terms: dict[Automorphism, Element] = {}
    for i, coefficient in enumerate(coefficients):
        g = sigma**i
        terms[g] = coefficient + terms.get(g, 0)
    return terms


def _listed(field: Field, terms: Mapping[Any, Any]) -> list[Any]:
    coefficients = [0] * field.degree
    for g, coefficient in terms.items():
        if not isinstance(g, Automorphism) or g.field != field:
            raise ValueError(f"the keys must be automorphisms of {field}")
        coefficients[g.index] = coefficient
    return coefficients


def _term(coefficient: str, automorphism: str, latex: bool) -> str:
    if latex:
        automorphism = re.sub(r"\^(\d+)", r"^{\1}", automorphism)
        automorphism = re.sub(r"θ(\d+)", r"\\theta_{\1}", automorphism)
    if coefficient == "1":
        return automorphism
    if " " in coefficient or coefficient.startswith("-"):
        coefficient = f"({coefficient})"
    if latex:
        return coefficient + r"\," + automorphism.replace("∘", "")
    return f"{coefficient}*{automorphism}"
