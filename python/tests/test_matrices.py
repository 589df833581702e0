"""Matrices as Python users expect them, and the generators and order of a field."""

import numpy
import pytest
from galrank import Field, Matrix, Word

FIELDS = ["Q", "Q(zeta3, 2^(1/3))", "GF(101)", "GF(3^4)/GF(9)", "GF(2^70)"]
ARRAY = numpy.arange(12).reshape(3, 4)
A = Matrix("Q", ARRAY)


def plain(value):
    """Nested lists of integers."""
    return [plain(part) for part in value] if isinstance(value, (Matrix, Word)) else int(value)


@pytest.mark.parametrize(
    "place",
    [
        numpy.s_[1],
        numpy.s_[-1, -2],
        numpy.s_[numpy.int64(1), numpy.array(2)],
        numpy.s_[1:],
        numpy.s_[:, 2],
        numpy.s_[0, 1:3],
        numpy.s_[::-1, ::2],
        numpy.s_[2:1],
        numpy.s_[:, 9:],
        numpy.s_[[2, 0, 2]],
        numpy.s_[1:, [3, -1]],
        numpy.s_[1, range(2)],
        numpy.s_[[True, False, True]],
        numpy.s_[:, numpy.array([False, True, True, False])],
    ],
    ids=str,
)
def test_subscripts_select_as_in_numpy(place):
    assert plain(A[place]) == ARRAY[place].tolist()
    assert not isinstance(A[place], Matrix) or A[place].shape == ARRAY[place].shape


@pytest.mark.parametrize(
    ("place", "error", "words"),
    [
        (3, IndexError, "row"),
        ((0, -5), IndexError, "column"),
        ([True, False], IndexError, "mask"),
        ([True, 0, 1], IndexError, "mask"),
        ((0, 1.0), TypeError, "column"),
        ("1", TypeError, "row"),
        ((0, 0, 0), TypeError, "subscripts"),
        (([0, 1], [0, 1]), TypeError, "block"),
    ],
)
def test_a_bad_subscript_is_named(place, error, words):
    with pytest.raises(error, match=words):
        A[place]


@pytest.mark.parametrize("text", FIELDS)
def test_laws_of_matrices(text):
    field = Field(text)
    a = Matrix.random(field, 3, 3, seed=1)
    b = Matrix.random(field, 3, 2, seed=2)
    v = Word.random(field, 3, seed=3)
    assert len(b) == 3 and Matrix(field, list(b)) == b
    assert a**3 == a @ a @ a and a**-2 @ a**2 == a**0 and a**0 @ b == b
    assert a @ v == v @ a.transpose() == a @ list(v) == list(v) @ a.transpose()
    assert a @ a.solve(v) == v and a @ a.solve(b) == b
    assert a.augment(b)[:, 3:] == b and a.augment(v)[:, 3] == v
    assert a.stack(b.transpose())[3:] == b.transpose() and a.stack(v)[3] == v


def test_operands_come_from_any_system():
    assert plain(A @ numpy.array([1, 0, 0, 1])) == [3, 11, 19]
    assert plain(numpy.array([1, 0, 1]) @ A) == [8, 10, 12, 14]
    assert plain(ARRAY.T @ A) == plain(A.transpose() @ ARRAY) == (ARRAY.T @ ARRAY).tolist()
    assert A @ A.solve([3, 11, 19]) == Word("Q", [3, 11, 19])


def test_a_matrix_over_the_base_acts_on_words():
    field = Field("GF(2^5)")
    a = Matrix.random(field.base, 4, 4, seed=1)
    v = Word.random(field, 4, seed=1)
    assert a @ v == v @ a.transpose() and a.solve(a @ v) == v
    assert Matrix(field, a) @ a[0] == Word(field, list(a @ a[0]))
    with pytest.raises(ValueError, match="over"):
        a @ Word("GF(3)", [1] * 4)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: A @ [1, 2], "right factor must have 4 entries, not 2"),
        (lambda: [[1, 2]] @ A, "left factor must have 3 columns, not 2"),
        (lambda: A.solve([[1]]), "b must have 3 rows, not 1"),
        (lambda: A.solve([0, 0, 1]), "solution"),
        (lambda: A.stack([1]), "lower must have 4 entries"),
        (lambda: A.augment([1]), "right must have 3 entries"),
        (lambda: A**2, "square"),
        (lambda: A[:, :3] ** -1, "singular|inver"),
        (lambda: A[:, :3] ** 0.5, "exponent"),
        (lambda: Matrix("Q", [[2]]) ** 10**30, "limit"),
        (lambda: Matrix.random("GF(8)", 0, 1), "rows"),
        (lambda: Matrix.random("GF(8)", 2, 2**60), "columns"),
        (lambda: Matrix.random("GF(8)", 2, 2, weight=4), "weight"),
    ],
)
def test_a_refusal_names_its_cause(call, words):
    with pytest.raises((TypeError, ValueError), match=words):
        call()


def test_a_random_matrix_is_that_of_the_command():
    """The texts are what `galrank draw` prints for these arguments."""
    drawn = Matrix.random("GF(2^7)", 2, 3, weight=2, seed=1)
    rows = [
        "x^6 + x^5 + x + 1, x^6 + x^4 + x^2 + 1, 0",
        "x^6 + x^4 + x^2 + 1, x^6 + x^5 + x + 1, 0",
    ]
    assert drawn == Matrix("GF(2^7)", "\n".join(rows))
    assert Matrix.random("Q(sqrt(2))", 1, 2, seed=1) == Matrix("Q(sqrt(2))", "7 + 3*sqrt(2), -3")


def test_a_random_matrix_has_full_rank_and_its_weight():
    field = Field("GF(2^31)")
    h = Matrix.random(field, 8, 16, weight=3, seed=1)
    assert (h.shape, h.rank()) == ((8, 16), 8)
    assert Word(field, [entry for row in h for entry in row]).rank() == 3


@pytest.mark.parametrize(
    ("text", "names", "order"),
    [
        ("GF(7)", ["1"], 7),
        ("K.<a> = GF(2^70)", ["a"], 2**70),
        ("GF(3^4)/GF(9)", ["x"], 81),
        ("Q", ["1"], None),
        ("Q(i, sqrt(2))", ["i", "sqrt(2)"], None),
        ("Q(r = sqrt(5))", ["r"], None),
        ("type(3,2)", ["period(7,3)", "period(3,2)"], None),
        ("Q(zeta3, 5^(1/3))/Q(zeta3)", ["zeta3", "5^(1/3)"], None),
        ("Q(zeta9)/Q(zeta3)", ["zeta3", "zeta9"], None),
        ("Q[x]/(2*x^2 - 3)", ["x"], None),
    ],
)
def test_generators_and_order(text, names, order):
    field = Field(text)
    assert field.gens() == tuple(map(field, names)) and field.order == order


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: A.solve(3), "^b: "),
        (lambda: A.stack(["z", 0, 0, 0]), "^lower: "),
        (lambda: A.augment(Matrix("GF(2)", [[1]] * 3)), "^right: "),
        (lambda: A @ None, "^the right factor: "),
        (lambda: A[0] @ A, "the right factor must have 4 rows, not 3"),
        (lambda: A[0] @ A[1], "the right factor must be a matrix"),
        (lambda: A[True], "a row must be an integer"),
    ],
)
def test_an_operand_that_cannot_be_read_is_named(call, words):
    with pytest.raises((TypeError, ValueError), match=words):
        call()
