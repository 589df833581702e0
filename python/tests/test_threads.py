"""Small work stays off the pool, abandoned work leaves it, and a fork finds nothing held.

Each script runs in a process of its own, with one thread in the pool.
"""

import os
import subprocess
import sys
import sysconfig

import pytest

START = """
import os, signal, sys, threading, time
import galrank
from galrank import Code, Field, Matrix, Word
signal.signal(signal.SIGINT, signal.default_int_handler)

def wait_for(path):
    while not (os.path.exists(path) and os.path.getsize(path)):
        time.sleep(0.01)
"""


def output_of(script, directory):
    """What a script prints. One that hangs fails by the timeout."""
    (directory / "script.py").write_text(START + script)
    done = subprocess.run(
        [sys.executable, directory / "script.py", directory / "journal"],
        env=os.environ | {"RAYON_NUM_THREADS": "1"},
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def test_small_work_does_not_wait_for_the_pool(tmp_path):
    """The only thread of the pool is given work that never ends."""
    script = """
field, number_field = Field("GF(2^8)"), Field("Q(sqrt(2))")
x, root, one = field("x"), number_field("sqrt(2)"), field.base(1)
code = Code(field, "gabidulin:2")
endless = lambda: galrank.simulate(code, trials=10**15, journal=sys.argv[1], progress=False)
threading.Thread(target=endless, daemon=True).start()
wait_for(sys.argv[1])

a = Matrix(field, [[x, 1], [0, x]])
word = a @ a.solve([x, 1]) + a[0]
print(x * x / x**2 + one, root * root - 1, word.rank(), (a**-1 @ a).determinant(), flush=True)
os._exit(0)
"""
    assert output_of(script, tmp_path) == "0 1 0 1"


def test_a_journal_is_unlocked_when_ctrl_c_arrives(tmp_path):
    script = """
import fcntl

def interrupt():
    wait_for(sys.argv[1])
    signal.raise_signal(signal.SIGINT)

code = Code("GF(2^127)", "gabidulin:21")
threading.Thread(target=interrupt).start()
try:
    galrank.simulate(code, trials=10**15, journal=sys.argv[1], progress=False)
except KeyboardInterrupt:
    with open(sys.argv[1]) as journal:
        fcntl.flock(journal, fcntl.LOCK_EX | fcntl.LOCK_NB)
    print("unlocked")
"""
    pytest.importorskip("fcntl")
    assert output_of(script, tmp_path) == "unlocked"


@pytest.mark.parametrize(
    "work",
    ['Field("GF(2^4096)")', 'Matrix.random("GF(2^61)", 9, 9, seed=1) ** (1 << 10**8)'],
)
def test_abandoned_work_leaves_the_pool(work, tmp_path):
    script = f"""
threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
try:
    while True:
        {work}
except KeyboardInterrupt:
    print(Field("type(3)").degree)
"""
    assert output_of(script, tmp_path) == "3"


@pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork")
def test_a_child_that_is_forked_while_a_table_is_filled_fills_its_own(tmp_path):
    """The first image under Frobenius makes a table, which takes long in so large a field."""
    script = """
notation = str(Field("GF(251^120)"))
for delay in (0, 0.001, 0.003, 0.01, 0.03):
    field = Field(notation)
    frobenius, x = field.group[1], field("x")
    thread = threading.Thread(target=frobenius, args=[x])
    thread.start()
    time.sleep(delay)
    child = os.fork()
    if child == 0:
        signal.alarm(20)
        os._exit(frobenius(x) != x**251)
    thread.join()
    print(os.waitpid(child, 0)[1], end="", flush=True)
"""
    assert output_of(script, tmp_path) == "00000"


@pytest.mark.skipif(not sysconfig.get_config_var("Py_GIL_DISABLED"), reason="there is always a GIL")
def test_a_free_threaded_python_turns_the_gil_on(tmp_path):
    assert output_of("print(sys._is_gil_enabled())", tmp_path) == "True"
