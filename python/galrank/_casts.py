"""Changes of a numpy array's type, which numpy itself would let wrap around or cut short."""

from __future__ import annotations

from typing import Any


def cast(array: Any, dtype: Any) -> Any:
    """`array` with another type. No integer changes; a fraction may be rounded to a float."""
    import numpy

    if dtype is None:
        return array
    dtype = numpy.dtype(dtype)
    if dtype.kind in "Ob" or dtype == array.dtype:
        return array.astype(dtype)

    refusal = ValueError(f"dtype {dtype} cannot hold every entry: use a wider one, or object")
    try:
        with numpy.errstate(all="ignore"):
            result = array.astype(dtype)
    except (OverflowError, TypeError, ValueError):
        raise refusal from None
    if not is_kept(array, result):
        raise refusal
    return result


def is_kept(array: Any, result: Any) -> bool:
    kind = result.dtype.kind
    if kind in "SU":
        return bool((result == array.astype(kind)).all())
    if kind in "iu" and array.dtype.kind == "i":
        return bool((result == array).all())
    # Python compares an integer with a float exactly, where numpy rounds it first.
    pairs = zip(array.ravel().tolist(), result.ravel().tolist(), strict=True)
    if kind in "fc":
        return all(is_kept_as_float(entry, number) for entry, number in pairs)
    return all(entry == number for entry, number in pairs)


def is_kept_as_float(entry: Any, number: Any) -> bool:
    if not abs(number) < float("inf"):
        return False
    return int(number.real) == entry if isinstance(entry, int) else bool(number)
