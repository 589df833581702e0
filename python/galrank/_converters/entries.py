"""Single entries, from other systems' numbers to the few forms that the compiled module takes."""

import numbers
import operator
from typing import Any

from .. import _core as native
from .._arguments import is_galois_scalar, package_of
from .._values import Element, Field
from .checks import check_characteristic, check_galois, check_residues, doubt_texts, exact_float
from .sage import inward


def item(field: Field, value: Any) -> Any:
    """An int, a pair for a fraction, a text, or a word of length 1."""
    package = package_of(value)
    if isinstance(value, Element):
        if value.field == field:
            inward.check_embeddings(field, value.field)
            return value._core
        if value.field == field.base:
            inward.check_embeddings(field.base, value.field)
            return value._core.embed(field._core)
        raise ValueError(f"an element of {value.field} is no element of {field}")
    if isinstance(value, str):
        inward.check_text(field, value)
        return value
    if package == "sage":
        return inward.item(field, value)
    if is_galois_scalar(value):
        check_galois(field, type(value))
        return native.Word.from_entries(field._core, [int(value)], False, "digits")
    if package == "flint" and type(value).__name__ == "nmod":
        check_characteristic(field, int(value.modulus()))
        return int(value)
    if package == "sympy" and hasattr(value, "atoms") and not value.is_Rational:
        if any(atom.is_Float for atom in value.atoms()):
            raise ValueError(f"{value} has a float in it: use Rational")
        return item(field, str(value))
    if package == "numpy" and getattr(value, "dtype", None) == "bool" and value.ndim == 0:
        return int(value)
    if isinstance(value, numbers.Rational) or type(value).__name__ in ("fmpz", "fmpq"):
        n = int(value.numerator)
        d = int(value.denominator)
        return n if d == 1 else (n, d)
    if isinstance(value, numbers.Real):
        return exact_float(value)
    if hasattr(value, "__index__") and package != "flint":
        return operator.index(value)
    raise TypeError(f"a {type(value).__name__} is no entry")


def convert(field: Field, values: list[Any], as_matrix: bool, integers: str | None) -> native.Word:
    """Entries of L, or those of a matrix over K column by column."""
    home = field.base if as_matrix else field
    items = [value if type(value) is int else item(home, value) for value in values]
    if as_matrix and field.characteristic:
        check_residues(field, (abs(n) for n in items if type(n) is int), integers)
        doubt_texts(field, [text for text in items if isinstance(text, str)], integers)
    return native.Word.from_entries(field._core, items, as_matrix, integers)


def read_element(field: Field, value: Any, integers: str | None) -> Element:
    return Element._wrap(field, convert(field, [value], as_matrix=False, integers=integers))
