"""Times other software on galrank's inputs. Each job prints its least time in seconds.

peers.py rank FILE RANK        FLINT's exact rank of an integer matrix
peers.py modular FILE RANK     FLINT's rank of it at one 50-bit prime
peers.py gao M N K             Sage's Gao decoder for a Gabidulin code over GF(2^M)
peers.py distance M N K        Sage's minimum distance of a random code over GF(2^M)
"""

import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path

PRIME = 2**50 - 27


def least_time(job: Callable[[], object], expected: object) -> float:
    """Repeats the job for about two seconds, and checks each result."""
    times: list[float] = []
    while sum(times) < 2 and len(times) < 200:
        start = time.perf_counter()
        result = job()
        times.append(time.perf_counter() - start)
        if result != expected:
            sys.exit(f"the peer found {result}, not {expected}")
    return min(times)


def flint_rank(path: str, rank: int, modular: bool) -> float:
    import flint

    lines = Path(path).read_text().splitlines()
    rows = [[int(x) for x in line.split(",")] for line in lines if not line.startswith("#")]
    matrix = flint.nmod_mat(rows, PRIME) if modular else flint.fmpz_mat(rows)
    return least_time(matrix.rank, rank)


def sage_gao(m: int, n: int, k: int) -> float:
    import passagemath_modules as sage
    from sage.coding.gabidulin_code import GabidulinCode

    warnings.simplefilter("ignore", FutureWarning)
    sage.set_random_seed(1)
    field, base, radius = sage.GF(2**m, "x"), sage.GF(2), (n - k) // 2
    points = [field.gen() ** j for j in range(n)]
    code = GabidulinCode(field, n, k, base, evaluation_points=points)
    sent = code.encode(sage.random_vector(field, k))
    error = sage.zero_vector(field, n)
    while code.rank_weight_of_vector(error) < radius:
        mixing = sage.random_matrix(base, radius, n).change_ring(field)
        error = sage.random_vector(field, radius) * mixing
    decoder = code.decoder("Gao")
    return least_time(lambda: decoder.decode_to_code(sent + error), sent)


def sage_distance(m: int, n: int, k: int) -> float:
    import passagemath_modules as sage
    from sage.coding.linear_rank_metric import LinearRankMetricCode

    warnings.simplefilter("ignore", FutureWarning)
    sage.set_random_seed(1)
    code = LinearRankMetricCode(sage.random_matrix(sage.GF(2**m, "x"), k, n), sage.GF(2))
    return least_time(lambda: 1 <= code.minimum_distance() <= n - k + 1, True)


def main(job: str, *arguments: str) -> float:
    if job == "distance":
        return sage_distance(*map(int, arguments))
    if job == "gao":
        return sage_gao(*map(int, arguments))
    return flint_rank(arguments[0], int(arguments[1]), job == "modular")


if __name__ == "__main__":
    print(main(*sys.argv[1:]))
