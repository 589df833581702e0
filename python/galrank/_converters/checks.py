"""What an entry has to satisfy, whichever system it comes from."""

from collections.abc import Iterable
from typing import Any

from .._display import warn
from .._values import Field

# The precision of numpy's short floats, by their size in bytes.
SHORT_FLOAT_BITS = {2: 11, 4: 24}


def exact_float(value: Any, precision: int = 53) -> int:
    """A float is taken only if it is whole, and too small to be the rounding of another integer."""
    size = getattr(value, "itemsize", 8)
    bits = SHORT_FLOAT_BITS.get(size, min(precision, 53))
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


def check_residues(field: Field, sizes: Iterable[int], integers: str | None) -> None:
    """In the matrix of a word, an integer from p on may be an element of L that is out of place."""
    p = field.characteristic
    if integers is None and field.degree > 1 and any(n >= p for n in sizes):
        raise ValueError(
            f'an entry is not below {p}: pass integers="residues" or integers="digits"'
        )


def doubt_texts(field: Field, texts: list[str], integers: str | None) -> None:
    """The same for texts, which are read as the command reads them: with a warning.

    If K is not prime, its own reader refuses such an integer.
    """
    doubt = field._core.doubt(texts) if texts and field.base._dimension == 1 else None
    if doubt is None:
        return
    if integers is None:
        warn(f'{doubt}, by integers="residues" or integers="digits"')
    elif integers == "digits":
        p = field.characteristic
        raise ValueError(f'with integers="digits", each entry of the matrix must be below {p}')
