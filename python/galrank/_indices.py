"""What a subscript of a matrix selects."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from ._arguments import integer, is_truth


class Lines(NamedTuple):
    """Some rows, or some columns. A single integer takes one line, and a dimension with it."""

    numbers: list[int]
    is_single: bool


def rows_and_columns(place: Any, shape: tuple[int, int]) -> tuple[Lines, Lines]:
    """Reads `a[rows]` or `a[rows, columns]`."""
    parts = place if isinstance(place, tuple) else (place, slice(None))
    if len(parts) != 2:
        raise TypeError(f"a matrix takes one or two subscripts, not {len(parts)}")
    if all(map(is_several, parts)):
        raise TypeError(
            "two lists select single entries in numpy, and a block in Sage: "
            "for the block, write a[rows, :][:, columns]"
        )
    return lines(parts[0], shape[0], "row"), lines(parts[1], shape[1], "column")


def is_several(part: Any) -> bool:
    return isinstance(part, Iterable) and getattr(part, "ndim", 1) != 0 and hasattr(part, "__len__")


def lines(part: Any, count: int, name: str) -> Lines:
    """Reads an integer, a slice, a list of integers, or a mask with a bool for each line."""
    if isinstance(part, slice):
        return Lines(list(range(count)[part]), is_single=False)
    if not is_several(part):
        return Lines([line(part, count, name)], is_single=True)

    items = list(part)
    if not any(map(is_truth, items)):
        return Lines([line(item, count, name) for item in items], is_single=False)
    if not all(map(is_truth, items)) or len(items) != count:
        raise IndexError(f"a mask of the {name}s needs a bool for each of the {count}")
    return Lines([i for i, is_taken in enumerate(items) if is_taken], is_single=False)


def line(index: Any, count: int, name: str) -> int:
    """The number of one line. A negative index counts from the end."""
    if is_truth(index):
        raise TypeError(f"a {name} must be an integer, not a bool")
    i = integer(index, f"a {name}")
    if not -count <= i < count:
        raise IndexError(f"the {name} is out of range: the matrix has {count}")
    return i % count
