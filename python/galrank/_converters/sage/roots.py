"""Which complex number the generator of a number field of Sage's is, and its roots of unity."""

from functools import lru_cache
from typing import Any, NamedTuple

from .rings import is_cyclotomic, sage, tower

# For Q(i) and Q(√−3), by their discriminants: the order of a root of unity that generates them.
QUADRATIC_ORDERS = {-4: 4, -3: 3}


class RootOfUnity(NamedTuple):
    """The element `zeta` of a field of Sage's that our notation calls zetaC, for C = `order`."""

    order: int
    zeta: Any


def root_of_unity(ring: Any) -> RootOfUnity | None:
    """That of a `CyclotomicField`, or of Q(i) or Q(√−3) on any generator."""
    if is_cyclotomic(ring):
        return RootOfUnity(int(ring._n()), ring.gen())
    if not ring.is_absolute() or ring.degree() != 2:
        return None

    # The generator is (−b ± √D)/2, and D is the field's discriminant times a square.
    _, b, _ = ring.polynomial().monic().list()
    root_of_d = 2 * ring.gen() + b
    d = (root_of_d**2)[0]
    for discriminant, order in QUADRATIC_ORDERS.items():
        if (d / discriminant).is_square():
            upper = root_of_d / (d / discriminant).sqrt()
            if has_complex_place(ring) and not is_principal(ring):
                upper = -upper
            return RootOfUnity(order, upper / 2 if order == 4 else (upper - 1) / 2)
    return None


def has_complex_place(ring: Any) -> bool:
    return complex_generator(ring, 53) is not None


def complex_generator(ring: Any, bits: int) -> Any:
    """The generator as a complex number, or None if Sage does not put the field into C."""
    numbers = sage("ComplexField")(bits)
    place = ring.gen()
    while hasattr(place.parent(), "absolute_polynomial"):
        embedding = place.parent().coerce_embedding()
        if embedding is None:
            return None
        place = embedding(place)
    try:
        return numbers(place)
    except (TypeError, ValueError, NotImplementedError):
        return None


@lru_cache(maxsize=32)
def is_principal(ring: Any) -> bool:
    """Whether the generator is the root with the greatest real part, and of two such the upper.

    That holds for √2, √−3 and e^(2πi/n). A generator without an embedding may be taken for any root,
    and those of a relative field have none, but for the lowest.
    """
    ring = tower(ring)[0]
    if ring.coerce_embedding() is None or ring.degree() == 1:
        return True
    if is_cyclotomic(ring):
        z = complex_generator(ring, 53)
        return z is not None and bool(abs(z - z.parent().zeta(ring._n())) < 1e-9)

    # Roots may be close, if the coefficients are long.
    f = ring.polynomial()
    length = max(int(c.height()).bit_length() for c in f.list())
    bits = 128 + 4 * int(f.degree()) * length
    z = complex_generator(ring, bits)
    if z is None:
        return False
    roots = f.roots(z.parent(), multiplicities=False)
    rounding = max(map(abs, roots)) >> (bits // 2)
    rightmost = max(root.real() for root in roots)
    upright = [root for root in roots if rightmost - root.real() < rounding]
    principal = max(upright, key=lambda root: root.imag())
    return min(roots, key=lambda root: abs(root - z)) is principal


def has_usual_zeta(ring: Any) -> bool:
    """Whether zetaC means e^(2πi/C) in a field that is made from `ring`. It is Sage's generator."""
    lowest = tower(ring)[0]
    return not is_cyclotomic(lowest) or is_principal(lowest)
