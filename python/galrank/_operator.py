"""The skew group algebra L[G]."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from . import _core as native
from . import _display, _entries
from ._arguments import instance
from ._arrays import Array
from ._stored import Stored
from ._values import Automorphism, Element, Field, Matrix, Word, field_of


class Operator(Stored):
    """The K-linear map Σ a_g·g of L, from an automorphism, a scalar, a dict {g: a_g}, or all
    coefficients in the order of the group. `*` composes, and the right factor acts first.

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
        if isinstance(terms, Operator):
            terms = terms.coefficients
        elif isinstance(terms, Automorphism):
            terms = {terms: 1}
        elif _entries.is_scalar(terms):
            terms = {self.field.group[0]: terms}
        elif (
            isinstance(terms, Matrix)
            or not isinstance(terms, (Word, Mapping, str))
            and len(Array(terms).shape) == 2
        ):
            raise TypeError(
                "for the operator that has a matrix, use Operator.from_word(Word(field, matrix))"
            )
        if isinstance(terms, Mapping):
            if not all(isinstance(g, Automorphism) and g.field == self.field for g in terms):
                raise ValueError(f"the keys must be automorphisms of {self.field}")
            by_number = {g.index: a for g, a in terms.items()}
            terms = [by_number.get(g, 0) for g in range(self.field.degree)]
        self.coefficients: Word = Word(self.field, terms)
        if len(self.coefficients) != self.field.degree:
            raise ValueError(f"an operator has {self.field.degree} coefficients")

    @classmethod
    def from_word(cls, word: Word) -> Operator:
        """The operator that has these values on the basis."""
        word = instance(word, Word, "word")
        return Operator(word.field, Operator(word.field, word)._apply("interpolate"))

    def _apply(self, name: str, other: native.Word | None = None) -> Word:
        own, algebra = self.coefficients._core, native.Algebra.of(self.field._core)
        return Word._wrap(self.field, algebra.apply(name, own, own if other is None else other))

    def word(self) -> Word:
        """The values on the basis."""
        return self._apply("values")

    def matrix(self) -> Matrix:
        """The matrix over K."""
        return self.word().matrix()

    def dickson_matrix(self) -> Matrix:
        """The Dickson matrix over L, which has the same rank."""
        return Matrix._wrap(
            self.field, native.Algebra.of(self.field._core).dickson(self.coefficients._core)
        )

    def rank(self) -> int:
        """The exact rank."""
        return self.word().rank()

    def kernel(self) -> Word:
        """A basis of the kernel over K."""
        return self._apply("kernel")

    def adjoint(self) -> Operator:
        """τ of this operator: its adjoint under the trace form."""
        return Operator(self.field, self._apply("adjoint"))

    def __call__(self, value: Any) -> Element | Word:
        """The image of an element or of a word."""
        x = Word(self.field, value) if isinstance(value, Word) else self.field(value)
        return type(x)._wrap(self.field, self._apply("evaluate", x._core)._core)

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
        return Operator(
            self.field, self._apply("compose", Operator(self.field, other).coefficients._core)
        )

    def __rmul__(self, other: Any) -> Operator:
        return Operator(self.field, other) * self

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Operator) and self.coefficients == other.coefficients

    def __hash__(self) -> int:
        return hash(self.coefficients)

    def _text(self, latex: bool) -> str:
        support = [g for g, a in enumerate(self.coefficients) if a]
        places = [None if k is None else support[k] for k in _display.kept(len(support))]
        terms = []
        for g, a in zip(
            places, _display.texts(self.coefficients._core, places, latex), strict=True
        ):
            name = repr(self.field.group[g]) if g else ""
            if latex:
                name = re.sub(r"θ(\d+)", r"\\theta_{\1}", re.sub(r"\^(\d+)", r"^{\1}", name))
            factor = f"({a})" if " " in a or a.startswith("-") else a
            product = f"{factor}\\,{name.replace('∘', '')}" if latex else f"{factor}*{name}"
            terms.append(a if not name else name if a == "1" else product)
        return " + ".join(terms) or "0"

    def __repr__(self) -> str:
        return self._text(False)

    def _repr_latex_(self) -> str:
        return f"${self._text(True)}$"

    def _state(self) -> tuple[object, ...]:
        return self.field, self.coefficients
