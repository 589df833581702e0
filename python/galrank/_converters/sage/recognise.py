"""Which bridge, if any, leads from a field of Sage's into one of ours."""

from typing import Any

from ..._values import Element, Field
from ..checks import check_characteristic
from .bridges import Bridge, Digits, Powers, Prime
from .rings import absolute, is_cyclotomic, is_principal, sage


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


def image_of_generator(field: Field, ring: Any) -> Element | None:
    """The element of `field` that the absolute generator of a number field stands for."""
    if is_made_from(field, ring) and field.base._dimension > 1 and not is_cyclotomic(ring):
        return image_in_radical_extension(field, ring)

    name = name_of_generator(field, ring)
    if name is None:
        return None
    try:
        image = field(name)
    except ValueError:
        return None
    coefficients = absolute(ring).polynomial().list()
    is_root = not sum(field(c) * image**j for j, c in enumerate(coefficients))
    return image if is_root else None


def image_in_radical_extension(field: Field, ring: Any) -> Element:
    """The absolute generator is a polynomial over K in the root, which our notation calls a."""
    simple = absolute(ring)
    from_absolute, _ = simple.structure()
    coefficients = from_absolute(simple.gen()).list()
    a = field("a")
    return field(sum(field.base(c) * a**j for j, c in enumerate(coefficients)))


def name_of_generator(field: Field, ring: Any) -> str | None:
    """What our notation would call the generator. The caller checks that it is a root."""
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
    if own or name == "x":
        return name

    # A root of unity or a square root names one complex number, and Sage has to mean the same.
    if not is_principal(ring):
        return None
    if field._origin is not None and not is_principal(field._origin.ring):
        return None
    return name
