"""Matrices, to numpy, SymPy, python-flint and the galois package."""

from typing import Any

from .._values import Matrix, plain_entries


def to_numpy(matrix: Matrix) -> Any:
    import numpy

    field = matrix.field
    flat = matrix._core.flat()
    one_number_each = field.characteristic != 0 or field._dimension == 1
    data = flat.to_bytes() if one_number_each else None
    if data is not None:
        return numpy.frombuffer(data, "<i8").astype(numpy.int64).reshape(matrix.shape)
    entries = flat.numbers() if field.characteristic else plain_entries(field, flat)
    return numpy.array(entries, dtype=object).reshape(matrix.shape)


def to_sympy(matrix: Matrix) -> Any:
    import sympy

    entries = [sympy.Rational(x.numerator, x.denominator) for x in prime_entries(matrix)]
    return sympy.Matrix(*matrix.shape, entries)


def to_flint(matrix: Matrix) -> Any:
    import flint

    entries = prime_entries(matrix)
    p = matrix.field.characteristic
    if p:
        return flint.nmod_mat(*matrix.shape, entries, p)
    return flint.fmpq_mat(*matrix.shape, [flint.fmpq(x.numerator, x.denominator) for x in entries])


def to_galois(matrix: Matrix) -> Any:
    import galois

    field = matrix.field
    p = field.characteristic
    m = field._dimension
    if not p:
        raise ValueError("the galois package has finite fields only")
    ring = galois.GF(p**m, irreducible_poly=field._modulus) if m > 1 else galois.GF(p)
    return ring(matrix.to_numpy())


def prime_entries(matrix: Matrix) -> list[Any]:
    """The integers and fractions of a matrix over a prime field, row by row."""
    if matrix.field._dimension > 1:
        raise ValueError(f"this needs a matrix over Q or GF(p), not over {matrix.field}")
    return plain_entries(matrix.field, matrix._core.flat())
