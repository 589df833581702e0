"""Sage's own names, and questions about its fields."""

import importlib
from typing import Any

HOMES = {
    "QQ": "rings.rational_field",
    "GF": "rings.finite_rings.finite_field_constructor",
    "NumberField": "rings.number_field.number_field",
    "CyclotomicField": "rings.number_field.number_field",
    "ComplexField": "rings.complex_mpfr",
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


def tower(ring: Any) -> list[Any]:
    """The fields that a relative number field is built on, from the lowest up to itself."""
    fields = [ring]
    while hasattr(fields[0], "relative_polynomial") and not fields[0].is_absolute():
        fields.insert(0, fields[0].base_field())
    return fields


def absolute(ring: Any) -> Any:
    """The same number field, with one generator over Q."""
    return ring if ring.is_absolute() else ring.absolute_field("x")
