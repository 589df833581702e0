"""Entries that come from Sage."""

import re
import warnings
from typing import Any

from ... import _core as native
from ..._values import Field
from ..checks import exact_float
from .bridges import Bridge, Digits, Powers
from .recognise import find_bridge, known, means_usual_roots
from .rings import tower
from .roots import is_principal

# The imaginary unit, GAP's E(n), a square root, or a power with a fraction in its exponent.
COMPLEX_NUMBER = re.compile(
    r"(?<![a-z_])(i(?![a-z_\d])|e\()|sqrt|√|(\^|\*\*)\s*[({][\s\d(){}+*-]*/", re.IGNORECASE
)


def item(field: Field, x: Any) -> Any:
    """An element of L or of K, in a form that the compiled module reads."""
    ring = x.parent() if hasattr(x, "parent") else None
    if ring is None or not hasattr(ring, "characteristic") or "Infinity" in type(x).__name__:
        raise TypeError(f"a {type(x).__name__} is no entry")
    if not ring.is_exact() and hasattr(ring, "precision") and x.imag() == 0:
        return exact_float(x.real(), int(ring.precision()))

    bridge = find_bridge(field, ring)
    if bridge is not None:
        return bridge.item(x)
    if field.degree > 1 and find_bridge(field.base, ring) is not None:
        doubt_the_embedding(field, ring)
        return field.base(x)._core.embed(field._core)
    raise ValueError(
        f"an element of {ring} is not known to lie in {field}: "
        "make the field from Sage's, as galrank.Field(L, K)"
    )


def check_text(field: Field, text: str) -> None:
    """Refuses i and square roots where they would be read by a root of unity that is not the usual."""
    if field._origin is None:
        return
    # A header that names the field has its radicals, as in a = sqrt(5).
    entries = text.replace(str(field), "") if "field" in text else text
    if COMPLEX_NUMBER.search(entries) and not means_usual_roots(field):
        raise ValueError(
            f"i, E(n) and radicals are not read in {field}, for Sage embeds its root of unity in "
            "another way than the usual: give an element of Sage's field"
        )


def check_embeddings(field: Field, other: Field) -> None:
    """For two fields of one notation, which Sage may have put into C in different ways."""
    if field._origin is None or other._origin is None or field.characteristic:
        return
    ours = tower(field._origin.ring)[0]
    theirs = tower(other._origin.ring)[0]
    if ours is not theirs and not (is_principal(ours) and is_principal(theirs)):
        raise ValueError(
            f"both fields are written {field}, but Sage's generators of them may be different "
            "complex numbers: pass the value through to_sage()"
        )


def digits(field: Field, ring: Any, entries: list[Any]) -> list[int] | None:
    """The quick way in for a finite field: each entry as the integer of its digits."""
    bridge = find_bridge(field, ring) if ring.is_finite() else None
    if bridge is None:
        return None
    if isinstance(bridge, Digits):
        return [int(x.to_integer()) for x in entries]
    return list(map(int, entries))


def doubt_the_embedding(field: Field, ring: Any) -> None:
    """Warns as a file of Sage's would, if Sage puts K elsewhere in L than a notation has."""
    d = field.base._dimension
    if field._origin is not None or not field.characteristic or d == 1:
        return
    outward = known(field.base).outward
    if outward is not None and outward.ring is ring:
        # The entries are our own results, coming back.
        return
    file = native.Document.parse(f"[z{d}]".encode(), None)
    for doubt in file.warnings(field._core):
        warnings.warn(doubt, stacklevel=2)


def adopt(field: Field, ring: Any, as_base: bool) -> Field:
    """`field`, or a copy whose results go to the `ring` that a word came in, as L or as K."""
    home = field.base if as_base else field
    if as_base:
        doubt_the_embedding(field, ring)
    if home._origin is not None or not ring.is_exact() or home._dimension == 1:
        return field
    bridge = find_bridge(home, ring)
    if not is_onto(bridge):
        return field

    twins = known(field).twins
    key = id(ring), as_base
    if key not in twins:
        twin = Field._wrap(field._core, None)
        memory = known(twin.base if as_base else twin)
        memory.remember(ring, bridge)
        memory.outward = bridge
        twins[key] = twin
    return twins[key]


def is_onto(bridge: Bridge | None) -> bool:
    """Whether Sage's field is all of ours, so that every result can go back."""
    if isinstance(bridge, Powers):
        return bool(bridge.change.is_square())
    return isinstance(bridge, Digits)
