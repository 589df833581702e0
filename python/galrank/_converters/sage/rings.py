"""Sage's own names, and questions about its fields."""

import cmath
import importlib
from typing import Any

HOMES = {
    "QQ": "rings.rational_field",
    "GF": "rings.finite_rings.finite_field_constructor",
    "NumberField": "rings.number_field.number_field",
    "CyclotomicField": "rings.number_field.number_field",
    "matrix": "matrix.constructor",
    "FreeModule": "modules.free_module",
}


def sage(name: str) -> Any:
    """One of Sage's names. Its modules can be imported only after one of those that gather them."""
    for whole in ("sage.all", "sage.all__sagemath_modules"):
        try:
            importlib.import_module(whole)
        except ImportError:
            continue
        return getattr(importlib.import_module(f"sage.{HOMES[name]}"), name)
    raise ImportError("this needs Sage or passagemath")


def is_cyclotomic(ring: Any) -> bool:
    return "NumberField_cyclotomic" in type(ring).__name__


def is_principal(ring: Any) -> bool:
    """Whether the generator is the root of unity, or the square root, that our notation means."""
    if ring.coerce_embedding() is None:
        return True
    z = complex(ring.gen())
    if is_cyclotomic(ring):
        return abs(z - cmath.exp(2j * cmath.pi / int(ring._n()))) < 1e-9
    return z.real + z.imag > 0


def absolute(ring: Any) -> Any:
    """The same number field, with one generator over Q."""
    return ring if ring.is_absolute() else ring.absolute_field("x")
