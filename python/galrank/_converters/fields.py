"""Fields, from those of Sage and of the galois package."""

from typing import Any

from .. import _core as native
from .._arguments import package_of
from .._values import Field, Origin
from .sage.notation import embedding, notation


def read_field(ring: Any, base: Any) -> Field:
    if package_of(ring) == "sage":
        origin = Origin(ring, embedding(ring, base))
        return Field._wrap(native.Field.parse(notation(origin)), origin)
    if base is not None:
        raise TypeError('a base goes with a field of Sage; in a notation, write "L/K"')
    if package_of(ring) == "galois" and hasattr(ring, "irreducible_poly"):
        modulus = f", {ring.irreducible_poly}" if ring.degree > 1 else ""
        text = f"GF({ring.characteristic}^{ring.degree}{modulus})"
        return Field._wrap(native.Field.parse(text), None)
    raise TypeError(f"cannot make a field of a {type(ring).__name__}")
