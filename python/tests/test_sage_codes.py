"""Sage's codes and Ore polynomials. With CI=true, the absence of Sage is an error."""

import os

import pytest
from galrank import Code, Field, Operator, SkewPolynomial, Word

if os.environ.get("CI") == "true":
    import passagemath_modules as sage
else:
    sage = pytest.importorskip("passagemath_modules")
pytestmark = pytest.mark.filterwarnings("ignore::FutureWarning")


def gabidulin(*arguments):
    from sage.coding.gabidulin_code import GabidulinCode

    return GabidulinCode(*arguments)


def linear(*arguments):
    from sage.coding.linear_rank_metric import LinearRankMetricCode

    return LinearRankMetricCode(*arguments)


@pytest.mark.parametrize(("p", "d", "twist"), [(2, 1, 1), (2, 2, 1), (2, 2, 3), (3, 1, 2)])
def test_a_gabidulin_code_there_and_back(p, d, twist):
    large = sage.GF(p ** (5 * d))
    points = [large.gen() ** (i + 3) for i in range(4)]
    theta = large.frobenius_endomorphism(d * twist)
    theirs = gabidulin(large, 4, 2, sage.GF(p**d), theta, points)
    code = Code(theirs)
    assert (code.notation, code.distance, code.field.degree) == ("gabidulin:2", 3, 5)
    assert code == Code(code.field, theirs)

    sent = theirs.encode(sage.vector(large, [1, large.gen()]))
    received = code.transmit(sent, 1, seed=1).to_sage(vector=True)
    assert code.decode(received).message.to_sage(vector=True).list() == [1, large.gen()]
    back = code.to_sage()
    assert back == theirs and back.generator_matrix() == theirs.generator_matrix()


def test_a_linear_code_there_and_back():
    large = sage.GF(64)
    a = large.gen()
    theirs = linear(sage.matrix(large, [[1, a, a**5, 0]]), sage.GF(4))
    code = Code(theirs)
    assert code.bounds().at_least == theirs.minimum_distance()
    back = code.to_sage()
    assert back.generator_matrix() == theirs.generator_matrix() and back.sub_field() is sage.GF(4)
    with pytest.raises(ValueError, match="code: its ranks"):
        Code(Field(large), theirs)
    with pytest.raises(ValueError, match="length"):
        Code(theirs, length=3)


@pytest.mark.parametrize(
    "code",
    [
        Code("GF(2^8)", "gabidulin:2", twist=3),
        Code("GF(3^6)/GF(9)", "gabidulin:2"),
        Code("GF(2^4)", "gabidulin:2", length=6),
        Code("GF(2^4)", "gabidulin:2", interleave=2),
        Code("type(2,2)", "rm:1"),
    ],
    ids=repr,
)
def test_sage_finds_our_ranks(code):
    theirs = code.to_sage()
    assert theirs.generator_matrix() == code.generator_matrix().to_sage()
    word = Word(code.field, [0] * code.length).transmit(2, seed=1)
    assert theirs.rank_weight_of_vector(word.to_sage(vector=True)) == 2


@pytest.mark.parametrize("twist", [1, 2])
def test_ore_polynomials(twist):
    large = sage.GF(3**5)
    field = Field(large)
    a = large.gen()
    t = large["t", large.frobenius_endomorphism(twist)].gen()
    f = t**6 + a * t + 2
    g = a**7 * t**2 + 1
    ours = SkewPolynomial(field, f)
    assert (ours.degree, ours.twist) == (6, twist)
    assert ours(a) == Operator(field, f)(a) == field(f.operator_eval(a))
    assert ours * g == SkewPolynomial(field, f * g)
    assert divmod(ours, g) == tuple(SkewPolynomial(field, h) for h in f.right_quo_rem(g))
    assert SkewPolynomial(field, f - f) == 0


def test_an_ore_polynomial_over_a_number_field():
    from sage.rings.number_field.number_field import CyclotomicField

    large = CyclotomicField(5)
    z = large.gen()
    f = z * large["t", large.hom([z**3])].gen() + 2
    assert SkewPolynomial(Field(large), f)(z).to_sage() == z**4 + 2 * z


def test_ore_polynomials_that_are_not_ours():
    large = sage.GF(2**4)
    a = large.gen()
    square = large["t", large.frobenius_endomorphism(2)].gen()
    assert Operator(large, square)(a).to_sage() == a**4
    with pytest.raises(ValueError, match="generate"):
        SkewPolynomial(large, square)
    theta = large.frobenius_endomorphism()
    with pytest.raises(ValueError, match="fix K"):
        Operator(Field(large, sage.GF(4)), large["t", theta].gen())
    with pytest.raises(ValueError, match="derivation"):
        Operator(large, large["t", large.derivation(a, twist=theta)].gen())
    for refused in (Field(large), lambda f: Operator(large, 1 / f)):
        with pytest.raises(ValueError, match="not known to lie"):
            refused(square)
    with pytest.raises(TypeError):
        SkewPolynomial(large, large["t"].gen())


def test_a_code_over_a_cyclotomic_field_there_and_back():
    code = Code("Q(zeta5)", "gabidulin:2")
    theirs = code.to_sage()
    assert theirs.generator_matrix() == code.generator_matrix().to_sage()
    assert theirs.rank_weight_of_vector(theirs.generator_matrix()[0]) == 4
    assert code <= Code(code.field, theirs) <= code
