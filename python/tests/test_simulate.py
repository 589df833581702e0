"""Simulations with the user's own decoders and channels, and on executors."""

import multiprocessing
import os
import random
import subprocess
import sys
import threading
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from galrank import Code, Results, Word, simulate

CODE = Code("GF(2^4)", "gabidulin:2")
COUNTS = ("rank", "trials", "successes", "failures", "miscorrections")


def counts(results, decoder=None):
    rows = [row for row in results.rows if decoder in (None, row["decoder"])]
    return [tuple(row[key] for key in COUNTS) for row in rows]


def mine(received):
    return CODE.decode(received).codeword


def noisy(sent, rank, seed):
    return sent.transmit(random.Random(seed).randint(0, rank), seed=seed)


class Mistake(Exception):
    pass


def broken(*arguments):
    raise Mistake("mine")


@pytest.fixture(scope="module", params=["here", "threads", "processes"])
def executor(request):
    if request.param == "here":
        yield None
    elif request.param == "threads":
        with ThreadPoolExecutor(4) as pool:
            yield pool
    else:
        with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
            yield pool


@pytest.fixture(autouse=True)
def this_file_can_be_imported(monkeypatch):
    """A spawned process looks for the functions above by name."""
    monkeypatch.syspath_prepend(os.path.dirname(__file__))


def test_seeded_counts_are_those_of_the_last_release():
    assert counts(simulate(CODE, ranks=[1, 2], trials=50, seed=7)) == [
        (1, 50, 50, 0, 0),
        (2, 50, 0, 9, 41),
    ]


def test_a_users_decoder_gets_our_words():
    decoders = {"mine": mine, "ours": "gabidulin", "whole": CODE.decode}
    results = simulate(CODE, ranks=[1, 2], trials=50, decoders=decoders)
    assert [row["decoder"] for row in results.rows[::2]] == list(decoders)
    for name in decoders:
        assert counts(results, name) == counts(simulate(CODE, ranks=[1, 2], trials=50))
    assert counts(Results(results.to_json())) == counts(results)
    assert "mine" in results.plot().svg


def test_all_get_one_word_even_from_a_channel_that_ignores_its_seed():
    first, second = [], []
    results = simulate(
        CODE,
        ranks=[1, 2],
        trials=300,
        decoders={"first": first.append, "second": second.append},
        channel=lambda sent, rank, seed: sent.transmit(rank),
    )
    assert sorted(map(repr, first)) == sorted(map(repr, second))
    assert {(row["shape"], row["failures"]) for row in results.rows} == {("custom", 300)}


@pytest.mark.parametrize(
    "end", [{"trials": 30}, {"until_failures": 25}, {"until_failures": 9, "trials": 21}]
)
@pytest.mark.parametrize("channel", [None, noisy])
def test_counts_do_not_depend_on_the_executor(executor, channel, end):
    plan = {"ranks": [2, 3], "channel": channel, "seed": 5, **end}
    expected = counts(simulate(CODE, **plan))
    decoders = {"mine": mine, "ours": "gabidulin"}
    results = simulate(CODE, decoders=decoders, executor=executor, shards=3, **plan)
    assert counts(results, "mine") == counts(results, "ours") == expected
    assert counts(simulate(CODE, executor=executor, **plan)) == expected


def test_a_row_stops_at_its_last_miss():
    ((_, trials, successes, *misses),) = counts(
        simulate(CODE, ranks=[2], channel=noisy, until_failures=100)
    )
    assert sum(misses) == 100 < trials
    ((_, _, earlier, *_),) = counts(simulate(CODE, ranks=[2], channel=noisy, trials=trials - 1))
    assert earlier == successes


@pytest.mark.parametrize("end", [{"trials": 10**9}, {"until_failures": 10**9}])
@pytest.mark.parametrize("own", [{"decoders": {"mine": broken}}, {"channel": broken}])
def test_a_users_exception_reaches_the_user(executor, own, end):
    with pytest.raises(Mistake, match="mine"):
        simulate(CODE, executor=executor, **own, **end)


@pytest.mark.parametrize(
    "junk", [True, 0, "x^", [], [1, 0], object(), Word("GF(3^4)", [1] * 4), [1, 0, 0, 0]]
)
def test_junk_is_never_counted(junk):
    with pytest.raises((TypeError, ValueError), match="decoders: mine returned"):
        simulate(CODE, decoders={"mine": lambda received: junk})


@pytest.mark.parametrize("junk", [None, 0, [1, 0], Word("GF(3^4)", [1] * 4)])
def test_a_channel_has_to_give_a_word(junk):
    with pytest.raises((TypeError, ValueError), match="channel returned"):
        simulate(CODE, channel=lambda sent, rank, seed: junk)


def test_functions_run_on_the_callers_thread_and_are_timed_alone():
    threads = set()

    def slow(received):
        threads.add(threading.current_thread())
        time.sleep(0.02)

    results = simulate(CODE, ranks=[1], trials=6, decoders={"slow": slow}, progress=False)
    assert threads == {threading.current_thread()}
    assert results.rows[0]["mean_seconds"] >= 0.02


@pytest.mark.parametrize(
    ("arguments", "blamed"),
    [
        ({"ranks": range(7, 3)}, "ranks"),
        ({"ranks": iter([])}, "ranks"),
        ({"ranks": 2}, "ranks"),
        ({"decoders": {}}, "decoders"),
        ({"decoders": mine}, "decoders"),
        ({"decoders": ["gabidulin", mine]}, "decoders"),
        ({"decoders": {1: mine}}, "decoders"),
        ({"decoders": {"mine": None}}, "decoders"),
        ({"decoders": {"ours": "unheard of"}}, "decoders"),
        ({"decoders": {"mine": mine}, "erasures": (1, 0)}, "erasures"),
        ({"decoders": {"mine": mine}, "journal": "unused"}, "journal"),
        ({"channel": noisy, "journal": "unused"}, "journal"),
        ({"channel": noisy, "shapes": "dense"}, "shapes"),
        ({"channel": "dense"}, "channel"),
        ({"erasures": (1,)}, "erasures"),
        ({"until_failures": 0}, "until_failures"),
    ],
)
def test_a_refusal_names_the_argument(arguments, blamed):
    with pytest.raises((TypeError, ValueError), match=blamed):
        simulate(CODE, **arguments)


INTERRUPTED = """
import signal, threading
from concurrent.futures import ThreadPoolExecutor
from galrank import Code, simulate

code = Code("GF(2^7)", "gabidulin:3")
main = threading.main_thread().ident
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.5, signal.pthread_kill, [main, signal.SIGINT]).start()
try:
    with ThreadPoolExecutor(3) as pool:
        simulate(code, ranks=[1], trials=10**12, progress=False, {})
except KeyboardInterrupt:
    print(simulate(code, ranks=[1], decoders=dict(mine=code.decode)).rows[0]["successes"])
"""


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a signal to a thread")
@pytest.mark.parametrize(
    "arguments",
    [
        "executor=pool",
        "executor=pool, until_failures=1",
        "executor=pool, decoders=dict(mine=code.decode)",
        "decoders=dict(mine=code.decode)",
    ],
)
def test_ctrl_c_stops_it_even_with_one_thread(arguments):
    ended = subprocess.run(
        [sys.executable, "-c", INTERRUPTED.format(arguments)],
        env=os.environ | {"RAYON_NUM_THREADS": "1"},
        capture_output=True,
        text=True,
        timeout=60,
        check=True,
    )
    assert (ended.stdout, ended.stderr) == ("100\n", "")


def test_a_journal_that_is_no_path_is_named():
    with pytest.raises(TypeError, match="journal must be a path"):
        simulate(Code("GF(2^4)", "gabidulin:2"), journal=3)


def test_a_prepared_decoder_is_simulated_under_a_name():
    code = Code("GF(2^7)", "gabidulin:3")
    results = simulate(code, ranks=[2], trials=5, decoders={"prepared": code.decoder()})
    assert [(row["decoder"], row["successes"]) for row in results.rows] == [("prepared", 5)]
