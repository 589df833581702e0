"""Checks of plain arguments."""

import operator
import secrets
from collections.abc import Iterable
from typing import SupportsIndex, TypeVar

T = TypeVar("T")


def whole(value: SupportsIndex, name: str, least: int = 0, bits: int = 63) -> int:
    """An integer of any type that fits a machine word."""
    if not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}")
    n = operator.index(value)
    if not least <= n < 1 << bits:
        raise ValueError(f"{name} must be between {least} and 2^{bits} - 1")
    return n


def wholes(values: Iterable[SupportsIndex], name: str) -> list[int]:
    return [whole(value, f"each of {name}") for value in values]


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
