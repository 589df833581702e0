"""Seeded experiments."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from types import EllipsisType
from typing import Any

from . import _core as native
from . import _display
from ._arguments import is_proved, whole, wholes
from ._code import Code, Decoder, code_of
from ._hooks import OwnChannel, OwnDecoder, Setup
from ._runs import run_here, run_in_batches, run_in_shards
from ._stored import Stored


class Results(Stored):
    """The counts, rates and times of a simulation. It is made from the JSON text of `to_json` or of the
    command; several texts are the shards of one experiment."""

    def __init__(self, *texts: str) -> None:
        self._core = native.Results.read(list(texts))

    @property
    def rows(self) -> list[dict[str, Any]]:
        """A dict for each decoder, shape and rank."""
        return [_flat(row) for row in json.loads(self.to_json())["results"]]

    def to_pandas(self) -> Any:
        """The rows as a DataFrame."""
        import pandas

        return pandas.DataFrame(self.rows)

    def to_csv(self) -> str:
        """The rows as text."""
        return self._core.write("csv")

    def to_json(self) -> str:
        """The stored form, which the command's `merge` and `plot` read too."""
        return self._core.write("json")

    def plot(self) -> _display.Figure:
        """The rates of success against the rank."""
        return _display.Figure(self._core.write("svg"))

    def __repr__(self) -> str:
        return self._core.write("table")

    def _state(self) -> tuple[object, ...]:
        return (self.to_json(),)


def _flat(stored: dict[str, Any]) -> dict[str, Any]:
    """A row of the JSON form, with the keys and the order of the CSV's columns."""
    counts = ("trials", "successes", "failures", "miscorrections")
    row = {key: stored[key] for key in ("decoder", "shape", "rank", *counts)}
    for outcome in ("success", "failure", "miscorrection"):
        for part in ("rate", "low", "high"):
            row[f"{outcome}_{part}"] = stored[outcome][part]
    row["mean_seconds"] = stored["mean_seconds"]
    return row


def _listed(values: Any, name: str) -> list[Any]:
    if not isinstance(values, Iterable):
        raise TypeError(f"{name} must be a list, not {type(values).__name__}")
    return list(values)


def _ranks(ranks: Any) -> list[int]:
    """To the compiled module, no ranks are the default ones."""
    if ranks is ...:
        return []
    found = wholes(_listed(ranks, "ranks"), "ranks")
    if not found:
        raise ValueError("ranks is empty: leave it out for the default ranks")
    return found


def _erasures(erasures: Any) -> tuple[int, ...]:
    counts = wholes(_listed(erasures, "erasures"), "erasures")
    if len(counts) != 2:
        raise ValueError("erasures must be two numbers, of rows and of columns")
    return tuple(counts)


def _names(names: Any, argument: str) -> list[str]:
    found = [names] if isinstance(names, str) else _listed(names, argument)
    for name in found:
        if not isinstance(name, str):
            raise TypeError(f"each of {argument} must be a name, not {type(name).__name__}")
    return found


def _decoders(decoders: Any) -> tuple[list[str], dict[str, str | OwnDecoder]]:
    """Our decoders under their own names, and any under the user's."""
    if not isinstance(decoders, Mapping):
        given = [decoders] if isinstance(decoders, str) or callable(decoders) else decoders
        given = _listed(given, "decoders")
        if any(map(callable, given)):
            raise TypeError('a function needs a name, as in decoders={"mine": function}')
        return _names(given, "decoders"), {}

    if not decoders:
        raise ValueError("decoders is empty: leave it out for the default decoder")
    named = {
        name: each.decode if isinstance(each, Decoder) else each for name, each in decoders.items()
    }
    for name, decoder in named.items():
        if not isinstance(name, str):
            raise TypeError(f"each key of decoders must be a name, not {type(name).__name__}")
        if not name or not name.isprintable():
            raise ValueError(f"decoders: {name!r} is no name for a row")
        if not isinstance(decoder, str) and not callable(decoder):
            raise TypeError(
                f"decoders: {name} must be a function or the name of one of ours, "
                f"not {type(decoder).__name__}"
            )
    return [], named


def _check_journal(journal: Any, named: dict[str, Any], channel: Any, executor: Any) -> None:
    if not isinstance(journal, (str, os.PathLike)):
        raise TypeError(f"journal must be a path, not {type(journal).__name__}")
    if executor is not None:
        raise ValueError("a journal belongs to one process, so it does not go with an executor")
    if channel is not None or any(name != decoder for name, decoder in named.items()):
        raise ValueError(
            "a journal could not tell when your channel or decoders have changed, "
            "so it goes only with ours, under their own names"
        )


def simulate(
    code: Code,
    *,
    ranks: Iterable[int] | EllipsisType = ...,
    shapes: str | Iterable[str] = (),
    channel: OwnChannel | None = None,
    decoders: str | Iterable[str] | Mapping[str, str | Decoder | OwnDecoder] = (),
    erasures: tuple[int, int] = (0, 0),
    trials: int | EllipsisType = ...,
    until_failures: int | None = None,
    seed: int = 0,
    certainty: str = "proved",
    journal: _display.Place | None = None,
    executor: Any = None,
    shards: int = 16,
    progress: bool = True,
) -> Results:
    """Sends random codewords through a channel and a decoder, for each rank, shape and decoder.

    The defaults are the command's. `erasures` counts random row and column erasures. A row has 100
    `trials`; with `until_failures` it stops at the trial that brings so many misses, or else after
    `trials`, by default a million. A run resumes from its `journal`. An `executor` is anything with
    `submit`, such as a pool of concurrent.futures or Dask's client; it has `shards` tasks at a time, and
    the counts are those of a single run.

    >>> code = Code("GF(2^7)", "gabidulin:3")
    >>> results = simulate(code, ranks=[2, 3], trials=10)
    >>> [(row["rank"], row["successes"]) for row in results.rows]
    [(2, 10), (3, 0)]

    In a dict, `decoders` may have your own: `mine(received)` gives a codeword, or None. Your own
    `channel(sent, rank, seed)` gives the received word. All decoders get the same words.

    >>> def mine(received):
    ...     return received if received in code else None
    >>> def noisy(sent, rank, seed):
    ...     return sent.transmit(rank, seed=seed)
    >>> decoders = {"mine": mine, "ours": "gabidulin"}
    >>> results = simulate(code, ranks=[1], decoders=decoders, channel=noisy, trials=10)
    >>> [(row["decoder"], row["successes"]) for row in results.rows]
    [('mine', 0), ('ours', 10)]
    """
    methods, named = _decoders(decoders)
    if channel is not None and not callable(channel):
        raise TypeError(f"channel must be a function, not {type(channel).__name__}")
    if journal is not None:
        _check_journal(journal, named, channel, executor)
    if until_failures is not None:
        until_failures = whole(until_failures, "until_failures", 1)
    elif trials is ...:
        trials = 100

    plan: dict[str, Any] = {
        "ranks": _ranks(ranks),
        "shapes": _names(shapes, "shapes"),
        "has_channel": channel is not None,
        "decoders": methods,
        "named": [(name, each if isinstance(each, str) else None) for name, each in named.items()],
        "erasures": _erasures(erasures),
        "proved": is_proved(certainty),
        "trials": None if trials is ... else whole(trials, "trials", 1),
        "until_failures": until_failures,
        "seed": whole(seed, "seed", bits=64),
        "shard": "1/1",
        "journal": None if journal is None else os.fspath(journal),
    }
    functions = {name: each for name, each in named.items() if not isinstance(each, str)}
    setup = Setup(code_of(code), plan, functions, channel)
    if executor is None:
        return Results(run_here(setup, progress))

    if not hasattr(executor, "submit"):
        raise TypeError("an executor needs a method submit")
    shards = whole(shards, "shards", 1)
    if until_failures is None:
        return Results(*run_in_shards(setup, executor, shards, progress))
    return Results(run_in_batches(setup, executor, shards, progress))
