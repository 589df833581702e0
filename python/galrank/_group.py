"""Galois groups."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from typing import Any

from ._arguments import whole
from ._field import Element, Field, field_of
from ._stored import Stored
from ._word import Word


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
