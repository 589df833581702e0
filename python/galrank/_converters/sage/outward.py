"""Results that go to Sage."""

import itertools
from collections.abc import Iterator
from typing import Any

from ..._values import Element, Field, Matrix, Word
from .bridges import Bridge, Powers, power_matrix
from .recognise import find_bridge, known
from .rings import sage


def to_sage(value: Field | Element | Matrix | Word) -> Any:
    """Sage's field, element, matrix or vector."""
    if isinstance(value, Field):
        return outward_bridge(value).ring
    bridge = outward_bridge(value.field)
    if isinstance(value, Element):
        return bridge.export(value._core)[0]
    if isinstance(value, Matrix):
        return sage("matrix")(bridge.ring, *value.shape, bridge.export(value._core.flat()))
    space = sage("FreeModule")(bridge.ring, len(value))
    return space(bridge.export(value._core), coerce=False, copy=False, check=False)


def outward_bridge(field: Field) -> Bridge:
    """The bridge to the field that results go to."""
    memory = known(field)
    if memory.outward is None:
        ring = counterpart(field)
        bridge = by_primitive_element(field) if ring is None else find_bridge(field, ring)
        if bridge is None:
            raise ValueError(f"{ring} is not {field}")
        memory.outward = bridge
    return memory.outward


def counterpart(field: Field) -> Any:
    """The field that this one was made from, or one that Sage has a constructor for, or None."""
    if field._origin is not None:
        return field._origin.ring
    p = field.characteristic
    m = field._dimension
    if m == 1:
        return sage("GF")(p) if p else sage("QQ")
    if p:
        modulus = [field._modulus // p**i % p for i in range(m + 1)]
        generator = field(p, integers="digits")
        return sage("GF")(p**m, str(generator), modulus=modulus)
    conductor = str(field).removeprefix("Q(zeta").removesuffix(")")
    return sage("CyclotomicField")(int(conductor)) if conductor.isdigit() else None


def by_primitive_element(field: Field) -> Bridge:
    """Sage needs one generator x, which serves if 1, x, …, xⁿ have only one relation over Q."""
    for x in candidates(field):
        relations = power_matrix(x, field._dimension + 1).left_kernel().basis()
        if len(relations) == 1:
            break
    minimal_polynomial = sage("QQ")["x"](relations[0].list()).monic()
    ring = sage("NumberField")(minimal_polynomial, "x", check=False)
    bridge = Powers(ring, x)
    known(field).remember(ring, bridge)
    return bridge


def candidates(field: Field) -> Iterator[Element]:
    """The second element of the basis, and then random elements of growing height."""
    yield field.basis()[min(1, field.degree - 1)]
    for k in itertools.count(1):
        yield field.random_element(seed=k, height=k)
