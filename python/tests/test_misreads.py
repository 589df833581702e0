"""What could be read as something else gives the right value, a warning or a refusal."""

import pickle
from fractions import Fraction

import galrank
import numpy
import pytest
from galrank import Code, Field, Matrix, Word

MASK = [False, False, False, True, False, False, False, False]


@pytest.mark.parametrize("name", ["erased_rows", "erased_columns"])
@pytest.mark.parametrize("mask", [MASK, numpy.array(MASK), list(numpy.array(MASK)), [3, True]])
def test_a_mask_is_not_taken_for_the_indices_0_and_1(name, mask):
    code = Code("GF(2^8)", "gabidulin:3")
    sent = code.encode(code.random_message(seed=1))
    with pytest.raises(TypeError, match=f"{name}.*flatnonzero"):
        code.decode(sent, **{name: mask})
    assert code.decode(sent, **{name: numpy.flatnonzero(MASK)}).codeword == sent


def test_every_list_of_integers_names_its_argument():
    code = Code("GF(2^4)", "gabidulin:2")
    for ranks in ([False, True], 3, [numpy.array([1, 2])]):
        with pytest.raises(TypeError, match="ranks"):
            galrank.simulate(code, ranks=ranks, trials=1)


def test_a_text_in_the_matrix_of_a_word_warns_as_the_command_does():
    rows = [["2"], ["1"], ["0"], ["1"]]
    code = Code("GF(2^4)", "gabidulin:1", length=1)
    for form in (rows, numpy.array(rows)):
        for read in (lambda x: Word(code.field, x), lambda x: code.decode(x).codeword):
            with pytest.warns(UserWarning, match="2 was read as a residue modulo 2") as caught:
                word = read(form)
            assert [warning.filename for warning in caught] == [__file__]
            assert word == Word(code.field, rows, integers="residues")
    with pytest.raises(ValueError, match="digits"):
        Word(code.field, rows, integers="digits")
    assert not Word(code.field, [["0"]] * 4) and not Matrix("GF(2)", [["2"]])


def test_a_text_among_entries_of_the_large_field_is_refused():
    with pytest.raises(ValueError, match="digits"):
        Matrix("GF(2^4)", [["2", "x"]])
    with pytest.raises(ValueError, match="digits"):
        Word("GF(2^4)", ["2", "x"])


@pytest.mark.parametrize(
    ("entry", "dtype"),
    [
        (300, "int8"),
        (-1, "uint8"),
        (-1, "uint64"),
        (2**31, "int32"),
        (2**63, "int64"),
        (2**70, "uint64"),
        (Fraction(1, 2), "int64"),
        (2049, "float16"),
        (70000, "float16"),
        (2**24 + 1, "float32"),
        (2**24 + 1, "complex64"),
        (2**53 + 1, "float64"),
        (10**400, "float64"),
        (Fraction(1, 10**50), "float32"),
        (300, "U2"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_narrow_type_is_refused(entry, dtype):
    for value in (Matrix("Q", [[1, entry]]), Word("Q", [1, entry])):
        with pytest.raises(ValueError, match="dtype"):
            numpy.array(value, dtype=dtype)


@pytest.mark.parametrize("dtype", ["int8", "uint8", "uint64", "float16", "complex64", object])
def test_a_type_that_holds_the_entries_is_given(dtype):
    array = numpy.array(Matrix("GF(127)", [[0, 126]]), dtype=dtype)
    assert array.dtype == dtype and array.tolist() == [[0, 126]]


def test_fractions_round_to_floats_and_entries_have_a_truth():
    matrix = Matrix("Q", [[0, 2, "1/3"]])
    assert numpy.array(matrix, dtype=float).tolist() == [[0, 2, 1 / 3]]
    assert numpy.array(matrix, dtype=bool).tolist() == [[False, True, True]]
    assert numpy.array(matrix, dtype=str).tolist() == [["0", "2", "1/3"]]


@pytest.mark.parametrize("text", ["Q", "type(3,2)", "GF(5)", "GF(2^70)"])
def test_zero_is_false(text):
    field = Field(text)
    for value in (field(1), Word(field, [0, 1]), Matrix(field, [[0, 0], [0, 1]])):
        assert value and not value - value
    assert not Word(field, [])


def reopened(value):
    return pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize(
    "text", ["K.<a> = GF(2^8)", "GF(2^8, a^8+a^4+a^3+a^2+1)", "K.<a> = CyclotomicField(5)"]
)
def test_a_pickle_keeps_the_name_of_the_generator(text):
    field = Field(text)
    a = field("a")
    assert reopened(reopened(Field(field)))("a") == a
    for value in (a, Word(field, [a]), Matrix(field, [[a]]), Code(field, "span:1")):
        assert reopened(value).field("a") == a


def test_a_pickle_keeps_what_a_base_reads_and_what_a_default_modulus_refuses():
    base = Field("GF(2^4, a^4+a+1)/GF(4, b^2+b+1)").base
    assert str(reopened(base)("b")) == str(base("b")) == "z2"
    with pytest.raises(ValueError, match="z8"):
        reopened(Field("GF(2^8)"))("z8")


def test_a_pickle_has_a_version():
    restore, (version, name, state) = Field("K.<a> = GF(2^8)").__reduce__()
    assert version == 2 and restore(1, name, state[:2]) == Field("GF(2^8, conway)")
    with pytest.raises(ValueError, match="later"):
        restore(version, "Lattice", ())


def test_a_large_matrix_over_a_large_field_reopens():
    field = Field("GF(2^512)")
    matrix = Matrix(field, numpy.eye(300, 512, dtype=int)) * field("x")
    assert reopened(matrix) == matrix
