"""Running the trials of a simulation, here or on an executor. Each way gives its results as JSON."""

import sys
import time
from collections import deque
from collections.abc import Callable
from concurrent.futures import CancelledError
from dataclasses import replace
from typing import Any

from . import _core as native
from ._hooks import Hooks, Setup


class Bar:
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
            line = f"\r[{'#' * (30 * done // total):<30}] {done}/{total} {self.unit}"
            self.shown = line.ljust(len(self.shown))
            print(self.shown, end="", file=sys.stderr, flush=True)

    def __enter__(self) -> "Bar":
        return self

    def __exit__(self, *exception: object) -> None:
        if self.shown:
            print(file=sys.stderr)


class Brake:
    """Stops tasks on other threads, which Ctrl-C does not reach. Another process gets a mere copy."""

    def __init__(self) -> None:
        self.is_pulled = False

    def __call__(self, *progress: int) -> None:
        if self.is_pulled:
            raise CancelledError


class Tasks:
    """The tasks that an executor has, oldest first. Those that are left at the end are stopped."""

    def __init__(self, executor: Any) -> None:
        self.executor = executor
        self.futures: deque[Any] = deque()
        self.brake = Brake()

    def submit(self, work: Callable[..., str], *arguments: Any) -> None:
        self.futures.append(self.executor.submit(work, *arguments, self.brake))

    def next_result(self) -> str:
        result: str = self.futures[0].result()
        self.futures.popleft()
        return result

    def __enter__(self) -> "Tasks":
        return self

    def __exit__(self, *exception: object) -> None:
        self.brake.is_pulled = True
        for future in self.futures:
            future.cancel()


def run(setup: Setup, watch: Callable[[int, int], None]) -> str:
    return native.Results.run(setup.code._core, setup.plan, Hooks(setup), watch).write("json")


def run_batch(setup: Setup, batch: str, brake: Brake) -> str:
    return native.Dispatcher.run_batch(setup.code._core, setup.plan, Hooks(setup), batch, brake)


def run_here(setup: Setup, progress: bool) -> str:
    with Bar(progress, "trials") as bar:
        return run(setup, bar)


def run_in_shards(setup: Setup, executor: Any, shards: int, progress: bool) -> list[str]:
    """For a fixed number of trials, which are split beforehand."""
    count = min(shards, setup.plan["trials"])
    texts: list[str] = []
    with Bar(progress, "shards") as bar, Tasks(executor) as tasks:
        for i in range(count):
            tasks.submit(run, replace(setup, plan=setup.plan | {"shard": f"{i + 1}/{count}"}))
        while tasks.futures:
            texts.append(tasks.next_result())
            bar(len(texts), count)
    return texts


def run_in_batches(setup: Setup, executor: Any, at_once: int, progress: bool) -> str:
    """For rows that stop at a number of failures. The trials are counted here, in their order."""
    dispatcher = native.Dispatcher(setup.code._core, setup.plan, Hooks(setup))
    with Bar(progress, "trials") as bar, Tasks(executor) as tasks:
        while (results := dispatcher.results()) is None:
            while len(tasks.futures) < at_once and (batch := dispatcher.hand_out(at_once)):
                tasks.submit(run_batch, setup, batch)
            dispatcher.enter(tasks.next_result())
            done, left = dispatcher.progress()
            bar(done, done + left)
    return results.write("json")
