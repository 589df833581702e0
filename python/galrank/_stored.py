"""Pickles. Each holds a version, the public name of a class, and plain data."""

from __future__ import annotations

import importlib
from typing import Any

VERSION = 1


class Stored:
    """A class whose objects are made again from their `_state()` by `_restore`."""

    def _state(self) -> tuple[object, ...]:
        raise NotImplementedError

    @classmethod
    def _restore(cls, *state: Any) -> Stored:
        return cls(*state)

    def __reduce__(self) -> tuple[Any, ...]:
        own = next(kind for kind in type(self).__mro__ if kind.__module__.startswith("galrank."))
        return restore, (VERSION, own.__name__, self._state())


def restore(version: int, name: str, state: tuple[object, ...]) -> object:
    """Pickles name this function, so it never moves."""
    if version > VERSION:
        raise ValueError(f"this release reads pickles of version {VERSION}, not {version}")
    return getattr(importlib.import_module("galrank"), name)._restore(*state)
