"""Checks of plain arguments."""

import operator
import secrets
from collections.abc import Iterable
from typing import SupportsIndex, TypeVar

T = TypeVar("T")


def integer(value: SupportsIndex, name: str) -> int:
    """An integer of any type."""
    try:
        return operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None


def whole(value: SupportsIndex, name: str, least: int = 0, bits: int = 63) -> int:
    """An integer of any type that fits a machine word."""
    n = integer(value, name)
    if not least <= n < 1 << bits:
        raise ValueError(f"{name} must be between {least} and 2^{bits} - 1")
    return n


def wholes(values: Iterable[SupportsIndex], name: str) -> list[int]:
    """A list of indices or of counts. A mask is refused, for Python takes its bools for 0 and 1."""
    try:
        found = iter(values)
    except TypeError:
        raise TypeError(f"{name} must be a list of integers, not {type(values).__name__}") from None
    items = list(found)
    if any(map(is_truth, items)):
        raise TypeError(
            f"{name} must be a list of integers, not of bools: "
            "for the places where a mask is true, pass numpy.flatnonzero(mask)"
        )
    return [whole(item, f"each of {name}") for item in items]


def is_truth(value: object) -> bool:
    """Whether it is a bool of Python or of numpy."""
    if package_of(value) == "numpy":
        return getattr(value, "dtype", None) == "bool" and getattr(value, "ndim", None) == 0
    return isinstance(value, bool)


def seed_of(seed: SupportsIndex | None) -> int:
    return secrets.randbits(64) if seed is None else whole(seed, "seed", bits=64)


def seconds_of(limit: float | None) -> float | None:
    if limit is not None and not limit >= 0:
        raise ValueError("limit is a number of seconds")
    return None if limit is None else float(min(limit, 1e300))


def is_proved(certainty: str) -> bool:
    if certainty not in ("proved", "probable"):
        raise ValueError('certainty is "proved" or "probable"')
    return certainty == "proved"


def instance(value: object, kind: type[T], name: str) -> T:
    if not isinstance(value, kind):
        raise TypeError(f"{name} must be a galrank.{kind.__name__}, not {type(value).__name__}")
    return value


def package_of(value: object) -> str:
    """The package that an object's class comes from, which need not be imported to ask."""
    return str(type(value).__module__).partition(".")[0]


def is_galois_scalar(value: object) -> bool:
    return package_of(value) == "galois" and getattr(value, "ndim", None) == 0


def is_scalar_of_another_system(value: object) -> bool:
    if package_of(value) in ("sage", "sympy", "flint"):
        return not hasattr(value, "__len__") and not hasattr(value, "transpose")
    return is_galois_scalar(value)
