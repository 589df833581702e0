"""Threads, signals, forks, clusters and notebooks."""

import multiprocessing
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import galrank
import pytest

LONG_WORK = [
    'galrank.simulate(galrank.Code("type(8,8)", "rm:1"), trials=10**9, progress=False)',
    'galrank.Code("GF(2^16)", generator=[galrank.Word.random("GF(2^16)", 16, seed=s) for s in range(4)]).weights(limit=1e30)',
    'galrank.Matrix("GF(2^500)", [galrank.Word.random("GF(2^500)", 9, seed=1)]).field("x") ** (1 << 10**9)',
]


def counts(results):
    return [
        {key: value for key, value in row.items() if key != "mean_seconds"} for row in results.rows
    ]


def decodes(seed):
    code = galrank.Code("type(16,8)", "rm:2")
    sent = code.encode(code.random_message(seed=seed))
    return code.decode(sent.transmit(code.radius, seed=seed)).codeword == sent


@pytest.mark.parametrize("work", LONG_WORK)
def test_long_work_leaves_the_gil_and_ends_on_ctrl_c(work):
    """The signal is raised by a thread, which runs only if the GIL is free. Had the work gone on, it
    would keep the only worker from the last line."""
    script = f"""
import os, signal, threading
os.environ["RAYON_NUM_THREADS"] = "1"
import galrank
signal.signal({int(signal.SIGINT)}, signal.default_int_handler)
threading.Timer(1.5, signal.raise_signal, [signal.SIGINT]).start()
try:
    {work}
except KeyboardInterrupt:
    print(galrank.Field("type(3)").degree)
"""
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=120
    )
    assert (done.stdout, done.stderr) == ("3\n", "")


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_works_after_its_parent():
    assert decodes(1)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(decodes, range(4)).get(120) == [True] * 4


def test_threads_share_a_decoder():
    code, start = galrank.Code("type(8,8)", "rm:2"), threading.Barrier(4)

    def rank(seed):
        start.wait()
        return code.decode(
            code.encode(code.random_message(seed=seed)).transmit(seed, seed=seed)
        ).rank

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(rank, range(4))) == [0, 1, 2, 3]


@pytest.mark.filterwarnings("ignore::ResourceWarning")
def test_a_cluster_counts_as_one_run_does(tmp_path):
    from distributed import Client, LocalCluster

    code = galrank.Code("GF(2^4)", "gabidulin:2")
    plan = {"ranks": [1, 2], "trials": 50, "seed": 7}
    alone = galrank.simulate(code, journal=tmp_path / "journal", **plan)
    assert 0 < alone.to_pandas().miscorrections[1] < 50
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            worker_dashboard_address="127.0.0.1:0",
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        ) as cluster,
        Client(cluster) as client,
    ):
        assert counts(galrank.simulate(code, executor=client, shards=3, **plan)) == counts(alone)


@pytest.mark.filterwarnings("ignore::ResourceWarning")
def test_the_notebook_runs():
    import nbclient
    import nbformat

    notebook = nbformat.read(Path(__file__).parents[2] / "docs" / "tour.ipynb", 4)
    nbclient.execute(notebook)
    kinds = {
        kind
        for cell in notebook.cells
        for out in cell.get("outputs", [])
        for kind in out.get("data", [])
    }
    assert {"text/latex", "image/svg+xml", "text/html"} <= kinds
