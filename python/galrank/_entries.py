"""Single entries, from other systems' numbers to the few forms that the compiled module takes."""

from __future__ import annotations

import numbers
import operator
from collections.abc import Iterable
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from . import _core as native
from ._arguments import package_of

if TYPE_CHECKING:
    from ._values import Field


def is_galois_scalar(value: Any) -> bool:
    return package_of(value) == "galois" and getattr(value, "ndim", None) == 0


def is_scalar(value: Any) -> bool:
    from ._values import Element

    if isinstance(value, (Element, numbers.Number)) or is_galois_scalar(value):
        return True
    return (
        package_of(value) in ("sage", "sympy", "flint")
        and not hasattr(value, "__len__")
        and not hasattr(value, "transpose")
    )


def exact_float(value: Any, precision: int = 53) -> int:
    """A float is taken only if it is whole, and too small to be the rounding of another integer."""
    bits = {2: 11, 4: 24}.get(getattr(value, "itemsize", 8), min(precision, 53))
    if not (abs(float(value)) < 2**bits and value == int(value)):
        raise ValueError(f"the float {value} is not exactly a small integer: use int or Fraction")
    return int(value)


def check_characteristic(field: Field, p: int) -> None:
    if p != field.characteristic:
        raise ValueError(f"an entry modulo {p} is no element of {field}")


def check_galois(field: Field, ring: Any) -> None:
    """Refuses a class of the galois package that is neither this field nor its prime field."""
    check_characteristic(field, ring.characteristic)
    if ring.degree > 1 and (field._dimension == 1 or int(ring.irreducible_poly) != field._modulus):
        raise ValueError(f"entries modulo {ring.irreducible_poly} are no elements of {field}")


def item(field: Field, value: Any) -> Any:
    """An int, a pair for a fraction, a text, or a word of length 1."""
    from ._values import Element

    package = package_of(value)
    if isinstance(value, Element):
        if value.field == field:
            return value._core
        if value.field == field.base:
            return value._core.embed(field._core)
        raise ValueError(f"an element of {value.field} is no element of {field}")
    if isinstance(value, str):
        return value
    if package == "sage":
        return field._bridges.item(value)
    if is_galois_scalar(value):
        check_galois(field, type(value))
        return native.Word.from_entries(field._core, [int(value)], False, "digits")
    if package == "flint" and type(value).__name__ == "nmod":
        check_characteristic(field, int(value.modulus()))
        return int(value)
    if package == "sympy" and hasattr(value, "atoms") and not value.is_Rational:
        if any(atom.is_Float for atom in value.atoms()):
            raise ValueError(f"{value} has a float in it: use Rational")
        return str(value)
    if package == "numpy" and getattr(value, "dtype", None) == "bool" and value.ndim == 0:
        return int(value)
    if isinstance(value, numbers.Rational) or type(value).__name__ in ("fmpz", "fmpq"):
        n, d = int(value.numerator), int(value.denominator)
        return n if d == 1 else (n, d)
    if isinstance(value, numbers.Real):
        return exact_float(value)
    if hasattr(value, "__index__") and package != "flint":
        return operator.index(value)
    raise TypeError(f"a {type(value).__name__} is no entry")


def check_residues(field: Field, sizes: Iterable[int], integers: str | None) -> None:
    """In the matrix of a word, an integer from p on may be an element of L that is out of place."""
    p = field.characteristic
    if integers is None and field.degree > 1 and any(n >= p for n in sizes):
        raise ValueError(
            f'an entry is not below {p}: pass integers="residues" or integers="digits"'
        )


def convert(field: Field, values: list[Any], as_matrix: bool, integers: str | None) -> native.Word:
    """Entries of L, or those of a matrix over K column by column."""
    home = field.base if as_matrix else field
    items = [value if type(value) is int else item(home, value) for value in values]
    if as_matrix and field.characteristic:
        check_residues(field, (abs(n) for n in items if type(n) is int), integers)
    return native.Word.from_entries(field._core, items, as_matrix, integers)


def rational(number: Any) -> int | Fraction:
    return number if isinstance(number, int) else Fraction(*number)


def plain(field: Field, entries: native.Word) -> list[Any]:
    """Integers and fractions over a prime field, and elements over any other."""
    from ._values import Element

    if field._dimension == 1:
        return [rational(number) for number in entries.numbers()]
    return [Element._wrap(field, entries.pick([j])) for j in range(entries.length())]


def from_numbers(field: Field, found: list[Any]) -> native.Word:
    """Undoes `numbers` of the compiled module."""
    if field.characteristic:
        return native.Word.from_entries(field._core, found, False, "digits")
    over_base = native.Word.from_entries(field.base._core, found, True, None)
    columns = over_base.reshape(over_base.length() // field.degree, field.degree)
    return columns.apply("transpose").to_word(field._core)
