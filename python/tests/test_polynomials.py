"""Skew polynomials, and the inverse of an operator."""

import pickle

import pytest
from galrank import Code, Field, Operator, SkewPolynomial, Word

CYCLIC = ["GF(2^8)", "GF(3^6)/GF(9)", "Q(zeta5)", "type(3,2)", "GF(5)"]


def random(field, degree, seed, twist=None):
    return SkewPolynomial(field, Word.random(field, degree + 1, seed=seed, height=2), twist=twist)


@pytest.mark.parametrize("twist", [None, -1])
@pytest.mark.parametrize("field", CYCLIC)
def test_the_ring(field, twist):
    field = Field(field)
    f = random(field, 5, 1, twist)
    g = random(field, 2, 2, twist)
    x = field.random_element(seed=3)
    assert (f * g)(x) == f(g(x)) and (f - g)(x) == f(x) - g(x) and (1 + f)(x) == x + f(x)
    assert (x * f)(1) == x * f(1) and (f * x)(1) == f(x)
    assert g**0 == 1 and g**3 == g * g * g
    assert (f * g).degree == f.degree + g.degree
    assert Operator(field, f * g) == Operator(field, f) * g

    q, r = divmod(f, g)
    assert f == q * g + r and r.degree < g.degree and (q, r) == (f // g, f % g)
    assert pickle.loads(pickle.dumps(f)) == f
    assert f - f == 0 and not f - f and (f - f).degree == -1
    assert pickle.loads(pickle.dumps(f - f)) == 0
    with pytest.raises(ZeroDivisionError):
        divmod(f, 0)


@pytest.mark.parametrize(("field", "twist"), [("GF(2^7)", 3), ("type(3,2)", None)])
def test_theta_is_that_of_a_gabidulin_code(field, twist):
    code = Code(field, "gabidulin:3", twist=twist)
    f = random(code.field, 2, 1, twist)
    assert f(code.field.basis()) == code.encode(f.coefficients)


@pytest.mark.parametrize("field", CYCLIC[:4])
def test_annihilators_and_interpolation(field):
    field = Field(field)
    a, b, c = field.basis()[:3]
    points = Word(field, [a + c, b, a + b + c, 0, c])
    annihilator = SkewPolynomial.annihilator(points)
    assert annihilator.degree == 3 and annihilator.coefficients[-1] == 1
    assert not any(annihilator(points))

    f = random(field, 4, 1)
    assert SkewPolynomial.interpolate(points, f(points)) == f % annihilator
    with pytest.raises(ValueError, match="values"):
        SkewPolynomial.interpolate(points, [1, 0, 0, 0, 0])


def test_printing():
    f = SkewPolynomial("GF(2^4)", [1, 0, "x + 1", 1, 0])
    assert (repr(f), f.degree) == ("1 + (x + 1)*θ^2 + θ^3", 3)
    assert f._repr_latex_().endswith(r"\theta^{3}$")


@pytest.mark.parametrize(
    ("blamed", "call"),
    [
        ("cyclic", lambda f: SkewPolynomial("type(2,2)", [1])),
        ("cyclic", lambda f: SkewPolynomial("Q(zeta3, 2^(1/3))", [1])),
        ("twist", lambda f: SkewPolynomial(f.field, [1], twist=2)),
        ("twist", lambda f: f * SkewPolynomial(f.field, [0, 1], twist=3)),
        ("twist", lambda f: SkewPolynomial(f.field, f, twist=3)),
        ("coefficients", lambda f: SkewPolynomial(f.field, [[1]] * 4)),
        ("coefficients", lambda f: SkewPolynomial(f.field, None)),
        ("operand", lambda f: f + SkewPolynomial("GF(8)", [1])),
        ("word", lambda f: SkewPolynomial.annihilator([1, 2])),
        ("values", lambda f: SkewPolynomial.interpolate(f.field.basis(), [1])),
    ],
)
def test_a_refusal_names_its_cause(blamed, call):
    with pytest.raises((ValueError, TypeError), match=blamed):
        call(SkewPolynomial("GF(2^4)", [1, 1]))


@pytest.mark.parametrize("field", ["GF(5^3)", "Q(zeta3, 2^(1/3))"])
def test_the_inverse_of_an_operator(field):
    field = Field(field)
    a = Operator(field, field.group[1]) * field.basis()[-1]
    if not field.characteristic:
        a += 7
    assert a * a.inverse() == a.inverse() * a == Operator(field, 1)
    with pytest.raises(ValueError, match="no inverse"):
        (1 - Operator(field, field.group[1])).inverse()
