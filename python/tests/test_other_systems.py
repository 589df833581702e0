from fractions import Fraction

import flint
import galois
import numpy
import pandas
import pytest
import sympy
from galrank import Code, Field, Matrix, Word

ROWS = [[1, 2, 3], [4, 5, 127]]


@pytest.mark.parametrize("dtype", ["i1", "u1", ">i2", "u4", "i8", ">u8", "f2", "f4", "f8", object])
def test_numpy_arrays_of_any_type_and_layout(dtype):
    array, expected = numpy.array(ROWS, dtype), Word("Q(sqrt(2))", ROWS)
    wide = numpy.repeat(array[::-1], 2, axis=1)
    for form in (
        array,
        numpy.asfortranarray(array),
        wide[::-1, ::2],
        list(array),
        pandas.DataFrame(ROWS),
    ):
        assert Word(expected.field, form) == expected and Matrix("Q", form).tolist() == ROWS
    assert (expected.to_numpy() == ROWS).all() and (array + expected) == 2 * expected


def test_long_integers_are_kept():
    rows = [[10**6000 + 1, Fraction(-1, 7**6000)], [2**64 - 1, -(2**63)]]
    matrix = Matrix("Q", rows)
    assert matrix.tolist() == rows
    for form in (matrix.to_numpy(), matrix.to_sympy(), matrix.to_flint()):
        assert Matrix("Q", form) == matrix
    assert Matrix("Q", numpy.array([[2**64 - 1]], "u8")).tolist() == [[2**64 - 1]]
    assert Matrix("Q", pandas.DataFrame({"a": [2**62 + 1], "b": [1.0]})).tolist() == [
        [2**62 + 1, 1]
    ]


@pytest.mark.parametrize(
    "rows",
    [
        [[0.5]],
        pandas.DataFrame({"a": numpy.array([2**24 + 1], "f4"), "b": [1]}),
        [[2.0**53]],
        [[float("inf")]],
        numpy.array([[2**24]], "f4"),
        numpy.array([[1j]]),
        numpy.zeros((1, 1, 1)),
        numpy.ma.array([[1, 2]], mask=[[0, 1]]),
        sympy.Matrix([[0.1]]),
        flint.nmod_mat([[1]], 7),
        galois.GF(7)([[1]]),
        flint.fmpz_mod_mat([[1]], flint.fmpz_mod_ctx(7)),
        flint.arb_mat([[1]]),
        numpy.broadcast_to(1, (10**6, 10**6)),
    ],
)
def test_what_is_no_rational_matrix_is_refused(rows):
    with pytest.raises((ValueError, TypeError)):
        Matrix("Q", rows)


def test_sympy_and_flint():
    assert Matrix("Q", flint.fmpz_mat(ROWS)).tolist() == ROWS
    assert Matrix("GF(7)", flint.nmod_mat(ROWS, 7)).to_flint() == flint.nmod_mat(ROWS, 7)
    matrix = sympy.Matrix([[sympy.sqrt(-6), 2 * sympy.I], [sympy.sqrt(3), sympy.sqrt(2)]])
    assert Matrix("Q(i, sqrt(2), sqrt(3))", matrix).rank() == matrix.rank() == 1


def test_galois_arrays_bring_their_modulus():
    ring = galois.GF(2**8)
    code = Code(Field(ring), "gabidulin:2")
    message = ring([3, 200])
    points = ring([1 << j for j in range(8)])
    sent = message[0] * points + message[1] * points**2
    decoded = code.decode(sent + ring([77, 0, 77, 0, 5, 0, 5, 0]))
    assert (decoded.message.to_galois(vector=True) == message).all()
    assert (decoded.codeword.to_galois() == sent.vector()[:, ::-1].T).all()
    x = code.field("x")
    assert x == ring(2) and sympy.Integer(3) * x == x
    with pytest.raises(ValueError, match="modulo"):
        Word("GF(2^8)", sent)
