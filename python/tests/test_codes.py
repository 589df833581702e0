"""Dependent points, interleaving and parity checks; codes that are made from codes; their pickles."""

import itertools
import math
import pickle
from fractions import Fraction

import galrank
import pytest
from galrank import Code, Field, Matrix, Word

S3 = "Q(zeta3, 2^(1/3))"


def reopened(value):
    return pickle.loads(pickle.dumps(value))


def random_rows(field, rows, columns, seed=0):
    return Matrix(field, [list(Word.random(field, columns, seed=seed + i)) for i in range(rows)])


def low_weight_code():
    """Its parity checks have their entries in the span of 1 and x."""
    field = Field("GF(2^31)")
    ones, xs = (Matrix(field, random_rows(field.base, 15, 30, seed)) for seed in (0, 100))
    return Code(field, parity_check=ones + xs * field("x"))


def assert_corrects(code, rank):
    message = code.random_message(seed=1)
    decoded = code.decode(code.transmit(code.encode(message), rank, seed=2))
    assert (decoded.message, decoded.rank) == (message, rank)
    return decoded


CODES = {
    "rm": lambda: Code("type(3,2)", "rm:1"),
    "punctured": lambda: Code("type(3,2)", "rm:0", length=5),
    "not abelian": lambda: Code(S3, "span:1,s2"),
    "sums": lambda: Code("GF(2^6)", "span:1+x*s1^2,s1"),
    "twisted": lambda: Code("GF(2^7)", "gabidulin:2", twist=3, length=6),
    "augmented": lambda: Code("GF(2^5)", "gabidulin:2", length=8),
    "dependent": lambda: Code("GF(2^5)", "gabidulin:1", points=["x", 1, "x + 1", "x^3"]),
    "interleaved": lambda: Code("GF(2^5)", "gabidulin:2", interleave=2),
    "generator": lambda: Code("GF(2^6)", generator=random_rows("GF(2^6)", 2, 5)),
    "parity check": lambda: Code("GF(2^6)", parity_check=random_rows("GF(2^6)", 3, 5)),
    "zero": lambda: Code("GF(2^4)", "gabidulin:0"),
    "whole": lambda: Code("GF(2^4)", "gabidulin:4"),
}


@pytest.fixture(params=CODES)
def code(request):
    return CODES[request.param]()


def test_an_augmented_code_decodes_past_its_radius():
    code = Code("GF(2^43)", "gabidulin:3", length=104)
    assert (code.length, code.distance_is_exact, code.corrects) == (104, True, 20)
    rate = code.failure_rate(36)
    assert isinstance(rate, Fraction) and round(math.log2(rate), 2) == -148.25
    assert code.failure_rate(20) == 0
    decoded = assert_corrects(code, 36)
    assert decoded.is_nearest and decoded.is_unique


def test_an_interleaved_code_has_a_reach_and_an_estimate():
    code = Code("GF(2^20)", "gabidulin:8", interleave=3)
    assert (code.length, code.dimension, code.corrects, code.reach) == (60, 24, 6, 9)
    assert code.failure_rate(9) == 2.0**-20 and isinstance(code.failure_rate(9), float)
    assert_corrects(code, 9)


def test_an_estimate_is_never_rounded_to_zero():
    with pytest.warns(UserWarning, match=r"2\^-"):
        assert Code("GF(2^64)", "gabidulin:8", interleave=4).failure_rate(29) > 0


def test_parity_checks_of_low_weight():
    code = low_weight_code()
    assert code.decoder().method == code.decoder("lrpc").method == "lrpc"
    assert not code.distance_is_exact and 0 < code.failure_rate(3) < 0.01
    decoded = assert_corrects(code, 3)
    assert decoded.is_nearest and reopened(decoded) == decoded
    assert code.conjugate(code.field.group[1]).decoder().method == "lrpc"
    assert reopened(code).parity_check_matrix() == code.parity_check_matrix()


def test_a_syndrome_is_zero_just_for_a_codeword(code):
    checks = code.parity_check_matrix()
    assert checks.rank() == code.length - code.dimension
    sent = code.encode(code.random_message(seed=1))
    assert list(code.syndrome(sent)) == [0] * checks.shape[0]
    word = Word.random(code.field, code.length, seed=5)
    assert any(code.syndrome(word)) == (word not in code)


def test_the_dual_keeps_the_encoder_of_the_kernel(code):
    dual = code.dual()
    assert dual.generator_matrix() == code.generator_matrix().right_kernel()
    assert dual.dual() <= code <= dual.dual()


@pytest.mark.parametrize(
    ("field", "notation", "options", "distance"),
    [
        ("type(4,4)", "rm:1", {}, 3),
        ("type(2,2,2)", "rm:1", {}, 4),
        ("type(2,2,2)", "rm:1", {"points": Word.random("type(2,2,2)", 8, seed=1, height=3)}, 4),
        ("type(2,2,2)", "rm:1", {"interleave": 2}, 4),
        ("GF(2^31)", "gabidulin:10", {"twist": 3, "length": 20}, 11),
        ("Q(zeta7)", "gabidulin:2", {"length": 5}, 3),
    ],
)
def test_the_dual_keeps_its_distance_and_its_decoder(field, notation, options, distance):
    code = Code(field, notation, **options)
    dual = code.dual()
    file = galrank.Document(dual.encode(dual.random_message(seed=1)).dumps(code=dual))
    for same in (dual, reopened(dual), file.code):
        assert same == dual and same.distance == distance
        assert_corrects(same, (distance - 1) // 2)
    assert dual.dual().distance == code.distance


def test_a_span_beside_a_generator_has_to_hold_it():
    field = Field("type(2,2)")
    rows = random_rows(field, 1, 4)
    with pytest.raises(ValueError, match="holds its rows"):
        Code(field, "span:1", points=field.basis(), generator=rows)


def test_a_conjugate_has_the_conjugate_words(code):
    message = code.random_message(seed=1)
    for g in code.field.group:
        image = code.conjugate(g)
        assert image.encode(g(message)) == g(code.encode(message))
        assert image.distance_at_least == code.distance_at_least
        assert reopened(image).distance_at_least == code.distance_at_least
    if code.dimension:
        assert_corrects(image, code.corrects)


@pytest.mark.parametrize("length", [4, 6, 8])
def test_sums_and_intersections_against_ranks(length):
    field = Field("GF(2^6)")
    notations = ["gabidulin:0", "gabidulin:3", "span:s1,s1^3", "span:s1^4,s1^5", "span:1+x*s1,s1^2"]
    codes = [Code(field, notation, length=length) for notation in notations]
    codes.append(Code(field, generator=random_rows(field, 3, length)))
    for a, b in itertools.product(codes, repeat=2):
        rows = a.generator_matrix().tolist() + b.generator_matrix().tolist()
        rank = Matrix(field, rows).rank() if rows else 0
        total = a + b
        common = a & b
        assert (total.dimension, common.dimension) == (rank, a.dimension + b.dimension - rank)
        assert common <= a <= total and total >= b >= common
        assert (a <= b) == (rank == b.dimension) and (a < total) == (rank > a.dimension)
        for result in (total, common):
            assert reopened(result) == result
            if result.dimension:
                plain = Code(field, generator=result.generator_matrix())
                assert result.distance_at_least <= plain.bounds().at_least


def test_sums_and_intersections_of_spans_keep_a_decoder():
    a = Code("type(4,4)", "span:1,s1")
    b = Code("type(4,4)", "span:1,s2")
    assert ((a + b).distance, (a & b).distance) == (12, 16)
    assert_corrects(a + b, 5)


def test_the_zero_code_over_any_group():
    code = Code(S3, "span:1")
    zero = code & code.conjugate(code.field.group[1])
    assert (zero.dimension, zero.length, zero.dual().dimension) == (0, 6, 6)
    assert zero < code and zero + code == code and [0] * 6 in zero
    assert reopened(zero) == zero and zero.dual().dual() == zero


def test_a_pickle_builds_the_same_code(code):
    again = reopened(code)
    assert again == code and again.generator_matrix() == code.generator_matrix()
    assert (again.distance, again.corrects) == (code.distance, code.corrects)


def test_a_later_description_is_refused():
    restore, (outer, name, (field, version, description)) = CODES["rm"]().__reduce__()
    with pytest.raises(ValueError, match="version"):
        restore(outer, name, (field, version + 1, description))


def test_a_large_generator_matrix_opens_again():
    rows = Code("GF(2^512)", "gabidulin:300").generator_matrix()
    assert reopened(rows) == rows


@pytest.mark.parametrize(
    ("blamed", "call"),
    [
        ("interleave", lambda code: Code(code.field, "rm:0", interleave=0)),
        ("interleave", lambda code: Code(code.field, "rm:0", interleave="2")),
        ("parity_check", lambda code: Code(code.field, parity_check=[1, 2])),
        ("points", lambda code: Code(code.field, "rm:0", points=3)),
        ("code must", lambda code: Code(code.field, [[1, 0]])),
        ("not both", lambda code: Code(code.field, generator=[[1, 0]], parity_check=[[0, 1]])),
        ("rank", lambda code: code.failure_rate(7)),
        ("simulate", lambda code: code.failure_rate(2)),
        ("word", lambda code: code.syndrome([1])),
        ("g must", lambda code: code.conjugate(1)),
        ("g must", lambda code: code.conjugate(Field(S3).group[1])),
        ("fields", lambda code: code + Code(S3, "span:1")),
        ("lengths", lambda code: code <= CODES["punctured"]()),
    ],
)
def test_a_refusal_names_its_cause(blamed, call):
    with pytest.raises((ValueError, TypeError), match=blamed):
        call(CODES["rm"]())
