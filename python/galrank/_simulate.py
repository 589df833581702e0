"""Seeded experiments."""

from __future__ import annotations

import json
import os
import sys
import time
from collections.abc import Iterable
from typing import Any

from . import _core as native
from . import _display
from ._arguments import is_proved, whole, wholes
from ._code import Code, code_of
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


class _Bar:
    """A bar on standard error, which appears once a run has taken half a second."""

    def __init__(self, wanted: bool, unit: str) -> None:
        self.wanted = wanted
        self.unit = unit
        self.shown = ""
        self.next = time.monotonic() + 0.5

    def __call__(self, done: int, total: int) -> None:
        last = bool(self.shown) and done == total
        if self.wanted and total and (last or time.monotonic() > self.next):
            self.next = time.monotonic() + 0.2
            self.shown = f"\r[{'#' * (30 * done // total):<30}] {done}/{total} {self.unit}"
            print(self.shown, end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self.shown:
            print(file=sys.stderr)


def _run(code: Code, plan: dict[str, Any], progress: bool = False) -> str:
    bar = _Bar(progress, "trials")
    try:
        return native.Results.run(code._core, plan, bar).write("json")
    finally:
        bar.close()


def _run_in_shards(
    code: Code, plan: dict[str, Any], executor: Any, shards: int, progress: bool
) -> Results:
    count = min(shards, plan["trials"])
    bar = _Bar(progress, "shards")
    tasks = [
        executor.submit(_run, code, plan | {"shard": f"{i + 1}/{count}"}) for i in range(count)
    ]
    try:
        texts = []
        for task in tasks:
            texts.append(task.result())
            bar(len(texts), count)
    finally:
        bar.close()
        for task in tasks[len(texts) :]:
            task.cancel()
    return Results(*texts)


def simulate(
    code: Code,
    *,
    ranks: Iterable[int] = (),
    shapes: str | Iterable[str] = (),
    decoders: str | Iterable[str] = (),
    erasures: tuple[int, int] = (0, 0),
    trials: int = 100,
    seed: int = 0,
    certainty: str = "proved",
    journal: _display.Place | None = None,
    executor: Any = None,
    shards: int = 16,
    progress: bool = True,
) -> Results:
    """Sends random codewords through a channel and a decoder, for each rank, shape and decoder.

    The defaults are the command's. `erasures` counts random row and column erasures. A run resumes from
    its `journal`. An `executor` is anything with `submit`, such as a pool of concurrent.futures or
    Dask's client; it gets `shards` tasks, and the counts are those of a single run.

    >>> results = simulate(Code("GF(2^7)", "gabidulin:3"), ranks=[2, 3], trials=10)
    >>> [(row["rank"], row["successes"]) for row in results.rows]
    [(2, 10), (3, 0)]
    """
    plan: dict[str, Any] = {
        "ranks": wholes(ranks, "ranks"),
        "shapes": [shapes] if isinstance(shapes, str) else list(shapes),
        "decoders": [decoders] if isinstance(decoders, str) else list(decoders),
        "erasures": tuple(wholes(erasures, "erasures")),
        "proved": is_proved(certainty),
        "trials": whole(trials, "trials", 1),
        "seed": whole(seed, "seed", bits=64),
        "shard": "1/1",
        "journal": None if journal is None else os.fspath(journal),
    }
    code = code_of(code)
    if executor is None:
        return Results(_run(code, plan, progress))
    if journal is not None:
        raise ValueError("a journal belongs to one process, so it does not go with an executor")
    if not hasattr(executor, "submit"):
        raise TypeError("an executor needs a method submit")
    return _run_in_shards(code, plan, executor, whole(shards, "shards", 1), progress)
