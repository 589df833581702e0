"""Pickles. Each holds a version, the public name of a class, and plain data."""

from __future__ import annotations

from typing import Any

# Version 2 adds to a field the notation as it was typed. Each `_restore` also takes the older forms.
VERSION = 2

# Our own classes by name. A user's subclass is stored as the one of ours that it comes from.
CLASSES: dict[str, type[Stored]] = {}


class Stored:
    """A class whose objects are made again from their `_state()` by `_restore`."""

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        if cls.__module__.startswith("galrank."):
            CLASSES[cls.__name__] = cls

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
        raise ValueError(f"this release reads pickles up to version {VERSION}, not {version}")
    if name not in CLASSES:
        raise ValueError(f"this release has no class {name}, so the pickle needs a later one")
    return CLASSES[name]._restore(*state)
