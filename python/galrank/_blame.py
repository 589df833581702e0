"""Naming the argument that could not be read."""

from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def blame(argument: str) -> Iterator[None]:
    """Puts the name of an argument before the message of a ValueError or a TypeError."""
    try:
        yield
    except (ValueError, TypeError) as error:
        error.args = (f"{argument}: {error}",)
        raise
