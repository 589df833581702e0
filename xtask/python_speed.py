"""What the Python package costs beside the library, and what it gains beside Sage.

It needs `pip install '.[test,sage]'`. Each ratio is of two medians from alternating runs on one thread.
"""

import os
import statistics
import time
import timeit
import warnings
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

import galrank


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def two_digits(ratio: float) -> str:
    """Any further digit of a ratio is noise."""
    return f"{float(f'{ratio:.2g}'):g}"


def beside_fractions() -> None:
    field = galrank.Field("GF(2^8)")

    def product(a: Any, b: Any) -> float:
        return timeit.timeit("a * b", globals={"a": a, "b": b}, number=20_000) / 20_000

    ours, theirs = [], []
    for _ in range(21):
        ours.append(product(field("x^7 + x"), field("x^5 + 1")))
        theirs.append(product(Fraction(3, 7), Fraction(5, 11)))
    a, b = statistics.median(ours), statistics.median(theirs)
    print(
        f"a product in GF(2^8): {a * 1e6:.2f} µs, of fractions {b * 1e6:.2f} µs, ratio {two_digits(a / b)}"
    )


def beside_the_library(field: str, notation: str) -> None:
    """A simulation times the library's decoder alone, on words that are already its own."""
    code = galrank.Code(field, notation)
    ours, theirs = [], []
    for seed in range(21):
        sent = code.encode(code.random_message(seed=seed))
        array = sent.transmit(code.radius, seed=seed).to_numpy()
        ours += [seconds(partial(code.decode, array)) for _ in range(5)]
        results = galrank.simulate(
            code, ranks=[code.radius], decoders="completion", trials=5, seed=seed, progress=False
        )
        theirs.append(results.rows[0]["mean_seconds"])
    a, b = statistics.median(ours), statistics.median(theirs)
    print(
        f"{field} {notation}: from numpy {a * 1e3:.1f} ms, library {b * 1e3:.1f} ms, ratio {two_digits(a / b)}"
    )


def beside_sage() -> None:
    import passagemath_modules as sage
    from sage.coding.gabidulin_code import GabidulinCode

    warnings.simplefilter("ignore", FutureWarning)
    sage.set_random_seed(1)
    large, small = sage.GF(2**64, "a"), sage.GF(2)
    code = GabidulinCode(large, 64, 32, small)
    gao, decoder = code.decoder(), galrank.Code(galrank.Field(large), "gabidulin:32").decoder()

    def decode(word: object) -> object:
        return decoder.decode(word).codeword.to_sage(vector=True)

    ours, theirs = [], []
    for _ in range(5):
        sent = code.random_element()
        received = sent + sage.random_vector(large, 16) * sage.random_matrix(small, 16, 64)
        assert decode(received) == sent == gao.decode_to_code(received)
        ours += [seconds(partial(decode, received)) for _ in range(50)]
        theirs.append(seconds(partial(gao.decode_to_code, received)))
    a, b = statistics.median(ours), statistics.median(theirs)
    print(
        f"[64,32] over GF(2^64), rank 16: {a * 1e6:.0f} µs, Sage {b:.2f} s, ratio 1/{two_digits(b / a)}"
    )


if __name__ == "__main__":
    os.environ["RAYON_NUM_THREADS"] = "1"
    beside_the_library("type(16,16)", "rm:4")
    beside_the_library("type(2,2,2,2,2,2,2,2)", "rm:1")
    beside_fractions()
    beside_sage()
