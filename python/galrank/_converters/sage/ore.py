"""Sage's Ore polynomials, and the automorphisms that twist them."""

from typing import Any

from ... import _core as native
from ..._arguments import package_of
from ..._values import Automorphism, Field, Word


def is_polynomial(value: Any) -> bool:
    return package_of(value) == "sage" and hasattr(value, "right_quo_rem")


def read(field: Field, polynomial: Any) -> tuple[Word, Automorphism]:
    """The coefficients from the constant up, and the σ with x·a = σ(a)·x."""
    ring = polynomial.parent()
    if ring.twisting_derivation() is not None:
        raise ValueError("an Ore polynomial with a derivation is no sum of automorphisms")
    morphism = ring.twisting_morphism()
    sigma = field.group[0] if morphism is None else automorphism(field, morphism)
    return Word(field, polynomial.list()), sigma


def automorphism(field: Field, morphism: Any) -> Automorphism:
    """The element of the group that does what a map of Sage's does."""
    ring = morphism.domain()
    x = ring.absolute_generator() if hasattr(ring, "absolute_generator") else ring.gen()
    generator = field(x)
    image = field(morphism(x))
    found = [g for g in field.group if g(generator) == image]
    if not found:
        raise ValueError(f"its twisting map does not fix K, so it is not in the group of {field}")
    if len(found) > 1:
        raise ValueError(f"its twisting map is defined on {ring}, which is not all of {field}")
    return found[0]


def twist_of(sigma: Automorphism) -> int | None:
    """The power of the usual generator that σ is, if σ generates the group."""
    field = sigma.field
    if sigma.order < field.degree:
        return None
    usual = field.group[native.SkewRing.of(field._core, 1).theta()]
    return next(twist for twist in range(1, field.degree + 1) if usual**twist == sigma)
