"""Codes of matrices."""

import itertools
import pickle

import pytest
from galrank import Code, Field, Matrix, MatrixCode, Word


@pytest.mark.parametrize(("field", "order"), [("GF(2)", 2), ("GF(3)", 3), ("GF(4)", 4)])
def test_weights_against_all_words(field, order):
    field = Field(field)
    entries = list(Word.random(field, 18, seed=1))
    matrices = [Matrix(field, [entries[i : i + 3], entries[i + 3 : i + 6]]) for i in (0, 6, 12)]
    code = MatrixCode(field, [*matrices, matrices[0] + matrices[1]])
    assert (code.shape, code.dimension) == ((2, 3), 3)

    scalars = [field(n, integers="digits") for n in range(order)]
    a, b, c = code.basis()
    words = [a * x + b * y + c * z for x, y, z in itertools.product(scalars, repeat=3)]
    ranks = [word.rank() for word in words]
    assert code.weights() == [ranks.count(rank) for rank in range(3)]
    bounds = code.bounds()
    assert bounds.at_least == bounds.at_most == bounds.word.rank() == min(ranks[1:])
    assert all(word in code for word in words)


def test_the_dual_is_orthogonal():
    code = MatrixCode("Q", [[[1, 2, 0], [0, "1/2", 3]]])
    dual = code.dual()
    assert dual.dimension == 5 and dual.dual() == code and code.basis()[0] not in dual
    for word in dual.basis():
        product = word @ code.basis()[0].transpose()
        assert product[0, 0] + product[1, 1] == 0
    assert code.bounds().at_least == 2


def test_the_words_of_a_code_over_an_extension():
    code = Code("GF(2^4)", "gabidulin:1")
    words = [code.encode([b]) for b in code.field.basis()]
    expanded = MatrixCode(code.field.base, words)
    assert expanded.weights() == code.weights() and words[0] in expanded
    with pytest.raises(ValueError, match="field.base"):
        MatrixCode(code.field, words)


def test_pickles_and_the_zero_code():
    zero = MatrixCode("GF(2)", [[[0, 0, 0], [0, 0, 0]]])
    assert (zero.basis(), zero.weights(), zero.bounds().word) == ([], [1, 0, 0], None)
    for value in (zero, zero.dual(), zero.dual().bounds(), MatrixCode("Q(sqrt(2))", [[[1, 2]]])):
        assert pickle.loads(pickle.dumps(value)) == value


@pytest.mark.parametrize("matrices", [[], 3, [[1, 0], [0, 1]], [[[1]], [[1, 0]]], [[[]]]])
def test_bad_matrices_are_named(matrices):
    with pytest.raises((ValueError, TypeError), match="matrices"):
        MatrixCode("GF(2)", matrices)


def test_other_refusals():
    with pytest.raises(ValueError, match="shape"):
        assert [[1]] in MatrixCode("GF(2)", [[[1, 0]]])
    with pytest.raises(ValueError, match="finite"):
        MatrixCode("Q", [[[1, 0]]]).weights()
