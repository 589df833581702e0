"""A bridge carries elements between one field of Sage's, its `ring`, and one of ours.

`item` takes an element in, in a form that the compiled module reads. `export` takes entries out.
"""

from functools import cached_property
from typing import Any

from ... import _core as native
from ..._values import Element, Field, from_numbers
from .rings import absolute, sage


class Prime:
    """Q or GF(p), inside any of our fields."""

    def __init__(self, ring: Any) -> None:
        self.ring = ring

    def item(self, x: Any) -> Any:
        return int(x) if self.ring.characteristic() else fraction(x)

    def export(self, entries: native.Word) -> list[Any]:
        return [self.ring(number) for number in entries.numbers()]


class Digits:
    """A finite field with our modulus. An element crosses as the integer of its digits."""

    def __init__(self, ring: Any, field: Field) -> None:
        self.ring = ring
        self.field = field

    def item(self, x: Any) -> Any:
        return from_numbers(self.field, [int(x.to_integer())])

    def export(self, entries: native.Word) -> list[Any]:
        if "ntl_gf2e" in type(self.ring).__name__:
            # NTL's own conversion is several times as fast as the one for all fields.
            from_integer = self.ring._cache.fetch_int
        else:
            from_integer = self.ring.from_integer
        return list(map(from_integer, entries.numbers()))


class Powers:
    """A number field, whose absolute generator is `image` in ours.

    Sage has coordinates on the powers of that generator, and the matrix `change` turns them into ours.
    """

    def __init__(self, ring: Any, image: Element) -> None:
        self.ring = ring
        self.field = image.field
        self.absolute = absolute(ring)
        self.change = power_matrix(image, self.absolute.degree())
        if ring is self.absolute:
            self.from_absolute = self.to_absolute = ring
        else:
            self.from_absolute, self.to_absolute = self.absolute.structure()

    def item(self, x: Any) -> Any:
        coordinates = self.to_absolute(x).vector() * self.change
        return from_numbers(self.field, [fraction(c) for c in coordinates])

    @cached_property
    def inverse(self) -> Any:
        return self.change.inverse()

    def export(self, entries: native.Word) -> list[Any]:
        shape = entries.length(), self.field._dimension
        ours = sage("matrix")(sage("QQ"), *shape, rational_coordinates(entries))
        theirs = ours * self.inverse
        return [self.from_absolute(self.absolute(row.list())) for row in theirs]


Bridge = Prime | Digits | Powers


def fraction(x: Any) -> int | tuple[int, int]:
    """A rational of Sage's, as the compiled module takes it."""
    return int(x) if x.denominator() == 1 else (int(x.numerator()), int(x.denominator()))


def rational_coordinates(entries: native.Word) -> list[Any]:
    return Prime(sage("QQ")).export(entries)


def power_matrix(x: Element, count: int) -> Any:
    """The matrix whose rows are the coordinates over Q of 1, x, x², …"""
    powers = [x.field(1)]
    while len(powers) < count:
        powers.append(powers[-1] * x)
    return sage("matrix")(sage("QQ"), [rational_coordinates(power._core) for power in powers])
