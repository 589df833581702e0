"""Which bridge, if any, leads from a field of Sage's into one of ours."""

from typing import Any

from ..._values import Element, Field
from ..checks import check_characteristic
from .bridges import Bridge, Digits, Powers, Prime
from .notation import RADICALS, is_coercion
from .rings import absolute, is_cyclotomic, sage, tower
from .roots import has_complex_place, has_usual_zeta, is_principal, root_of_unity


class Known:
    """What has been found out about one of our fields. Sage's fields are told apart by `id`."""

    def __init__(self) -> None:
        # Each bridge is kept with its ring, so that no other object can get that id.
        self.bridges: dict[int, tuple[Any, Bridge | None]] = {}
        # The bridge that results take, once one is chosen.
        self.outward: Bridge | None = None
        # Copies of the field whose results go to a given ring, as L or as K.
        self.twins: dict[tuple[int, bool], Field] = {}

    def remember(self, ring: Any, bridge: Bridge | None) -> None:
        self.bridges[id(ring)] = ring, bridge


def known(field: Field) -> Known:
    if field._sage is None:
        field._sage = Known()
    found: Known = field._sage
    return found


def find_bridge(field: Field, ring: Any) -> Bridge | None:
    """The bridge from `ring`, if that is known to lie in `field`."""
    memory = known(field)
    if id(ring) not in memory.bridges:
        memory.remember(ring, new_bridge(field, ring))
    _, bridge = memory.bridges[id(ring)]
    return bridge


def new_bridge(field: Field, ring: Any) -> Bridge | None:
    if not ring.is_exact():
        raise ValueError(f"entries of {ring} are not exact")
    if ring.characteristic():
        return finite_bridge(field, ring)
    if ring is sage("QQ") or ring is sage("QQ").ring_of_integers():
        return Prime(ring)
    if field.characteristic or not hasattr(ring, "absolute_polynomial"):
        return None
    image = image_of_generator(field, ring)
    return None if image is None else Powers(ring, image)


def finite_bridge(field: Field, ring: Any) -> Bridge | None:
    p = int(ring.characteristic())
    check_characteristic(field, p)
    if not hasattr(ring, "cardinality"):
        return None
    if ring.cardinality() == p:
        return Prime(ring)
    if not hasattr(ring, "from_integer") or field._dimension == 1:
        return None
    modulus = sum(int(c) * p**i for i, c in enumerate(ring.modulus().list()))
    return Digits(ring, field) if modulus == field._modulus else None


def is_made_from(field: Field, ring: Any) -> bool:
    return field._origin is not None and field._origin.ring is ring


def means_usual_roots(field: Field) -> bool:
    """Whether names such as zeta3, i and sqrt(5) mean in `field` what they do in C."""
    return field._origin is None or has_usual_zeta(field._origin.ring)


def image_of_generator(field: Field, ring: Any) -> Element | None:
    """The element of `field` that the absolute generator of a number field stands for."""
    coefficients = absolute(ring).polynomial().list()
    for way in (by_radicals, by_name, by_root_of_unity, by_coercion):
        image = way(field, ring)
        if image is not None and not sum(field(c) * image**j for j, c in enumerate(coefficients)):
            return image
    return None


def absolute_generator(ring: Any) -> Any:
    simple = absolute(ring)
    if simple is ring:
        return ring.gen()
    from_absolute, _ = simple.structure()
    return from_absolute(simple.gen())


def named(field: Field, name: str) -> Element | None:
    try:
        return field(name)
    except ValueError:
        return None


def by_radicals(field: Field, ring: Any) -> Element | None:
    """For the tower that `field` is made from. Each step is one of polynomials in its radical."""
    if not is_made_from(field, ring) or field.base._dimension == 1 or ring.is_absolute():
        return None

    def image(x: Any, height: int) -> Element:
        if height == 0:
            return field(field.base(x))
        radical = field(RADICALS[height - 1])
        return field(sum(image(c, height - 1) * radical**j for j, c in enumerate(x.list())))

    return image(absolute_generator(ring), len(tower(ring)) - 1)


def by_name(field: Field, ring: Any) -> Element | None:
    """For a generator that our notation has a name for."""
    own = is_made_from(field, ring)
    if is_cyclotomic(ring):
        name = f"zeta{ring._n()}"
    elif ring.absolute_degree() != field._dimension:
        return None
    elif field._origin is not None and not own:
        return None
    elif str(field).startswith("Q(sqrt("):
        name = str(field.basis()[1])
    else:
        name = "x"

    # A name stands for one complex number, and Sage has to mean the same.
    image = named(field, name)
    if image is None or own or (is_principal(ring) and means_usual_roots(field)):
        return image
    return None


def by_root_of_unity(field: Field, ring: Any) -> Element | None:
    """For Q(i) and Q(√−3), whose generator is u + v·ζ with rational u and v."""
    root = None if is_cyclotomic(ring) else root_of_unity(ring)
    if root is None or not means_usual_roots(field):
        return None
    zeta = named(field, f"zeta{root.order}")
    if zeta is None or not (is_made_from(field, ring) or has_complex_place(ring)):
        return None
    u, v = root.zeta.coordinates_in_terms_of_powers()(ring.gen())
    return field(field(u) + field(v) * zeta)


def by_coercion(field: Field, ring: Any) -> Element | None:
    """For a field that Sage itself puts into the one that `field` is made from."""
    if field._origin is None or is_made_from(field, ring):
        return None
    own, into = field._origin
    if not is_coercion(own, into) or not own.has_coerce_map_from(ring):
        return None
    return field(own.coerce(absolute_generator(ring)))
