"""Against Sage itself. `pip install '.[sage]'` brings it. With CI=true, its absence is an error."""

import os
import pickle

import galrank
import pytest
from galrank import Code, Field, Word

if os.environ.get("CI") == "true":
    import passagemath_modules as sage
else:
    sage = pytest.importorskip("passagemath_modules")
pytestmark = pytest.mark.filterwarnings("ignore::FutureWarning")


def number_fields():
    from sage.rings.number_field.number_field import CyclotomicField, NumberField

    x, k = sage.polygen(sage.QQ), CyclotomicField(3)
    return [
        (NumberField(x**6 + 108, "a"), None),
        (NumberField(2 * x**2 - 3, "a"), None),
        (NumberField([x**2 - 2, x**2 - 3], "a"), None),
        (CyclotomicField(7), None),
        (CyclotomicField(45), k),
        (k.extension(sage.polygen(k) ** 3 - 2 - k.gen(), "r"), k),
    ]


@pytest.mark.parametrize(
    ("p", "m", "d"), [(2, 8, 1), (2, 64, 1), (7, 5, 1), (3, 12, 2), (2, 20, 4), (5, 9, 3)]
)
def test_sages_gabidulin_codewords_are_decoded(p, m, d):
    from sage.coding.gabidulin_code import GabidulinCode

    sage.set_random_seed(1)
    large, small, n = sage.GF(p**m), sage.GF(p**d), min(m // d, 9)
    theirs = GabidulinCode(large, n, 1 + (n > 3), small)
    ours = Code(
        Field(large, small), f"gabidulin:{theirs.dimension()}", points=theirs.evaluation_points()
    )
    message = sage.random_vector(large, ours.dimension)
    sent = theirs.encode(message, "VectorEvaluation")
    error = sage.random_vector(large, ours.radius) * sage.random_matrix(small, ours.radius, n)
    decoded = ours.decode(sent + error)
    assert decoded.codeword.to_sage(vector=True) == sent
    assert decoded.message.to_sage(vector=True) == message
    matrix = decoded.error.to_sage()
    assert matrix.base_ring() is small and matrix.rank() == decoded.rank > 0
    assert sage.vector(large.gen() ** i for i in range(m // d)) * matrix == error
    assert Word(ours.field, matrix) == decoded.error


def test_any_embedding_is_followed():
    large, small = sage.GF(3**4, "a", modulus="first_lexicographic"), sage.GF(9, "b")
    with pytest.raises(ValueError, match="embeddings"):
        Field(large, small)
    for embedding in small.embeddings(large):
        field = pickle.loads(pickle.dumps(Field(large, embedding)))
        assert field(small.gen()).to_sage() == embedding(small.gen())


@pytest.mark.parametrize("index", range(6))
def test_number_fields_keep_their_arithmetic(index):
    sage.set_random_seed(1)
    large, small = number_fields()[index]
    field = Field(large, small)
    x, y = large.random_element(), large.random_element()
    assert (field(x) * field(y)).to_sage() == x * y and field.to_sage() is large
    assert large(field(x).trace().to_sage()) == sum(g(x).to_sage() for g in field.group)
    word = Word(field, sage.vector([x, y]))
    assert word.to_sage(vector=True) == sage.vector([x, y]) and Word(field, word.to_sage()) == word


@pytest.mark.parametrize(
    "text", ["type(3,2)", "Q(zeta3, 2^(1/3))/Q(zeta3)", "Q(zeta5)", "GF(3^4)/GF(9)", "GF(7)"]
)
def test_our_fields_go_to_sage_and_back(text):
    word = Word.random(text, 2, seed=1) / 2
    vector = word.to_sage(vector=True)
    assert Word(word.field, vector) == word == Word(word.field, word.to_sage())
    assert (word[0] * word[1]).to_sage() == vector[0] * vector[1]


def test_a_word_goes_back_to_its_own_field_or_is_refused():
    vector = sage.vector(sage.GF(2**8, "w").gen() ** j for j in range(8))
    decoded = Code("GF(2^8, conway)", "gabidulin:2").decode(vector)
    assert decoded.codeword.to_sage(vector=True) == vector
    with pytest.raises(ValueError, match="galrank.Field"):
        Word("GF(2^8)", vector)
    for matrix in (sage.matrix(sage.RDF, [[0.5]]), sage.matrix(sage.GF(7), [[1]])):
        with pytest.raises(ValueError):
            galrank.Matrix("Q", matrix)
    assert galrank.Matrix("Q", sage.matrix([[10**5000]])).tolist() == [[10**5000]]


def test_another_embedding_is_never_taken_for_ours():
    from sage.rings.number_field.number_field import CyclotomicField, QuadraticField

    assert Field(QuadraticField(2)).group.type == (2,)
    assert Field("Q(sqrt(2))")(QuadraticField(2).gen()) == Field("Q(sqrt(2))")("sqrt(2)")
    with pytest.raises(ValueError):
        Field("Q(sqrt(2))")(QuadraticField(2, embedding=sage.RR(-1.4)).gen())
    other = CyclotomicField(9, embedding=sage.CC(0, 4 * sage.CC.pi() / 9).exp())
    with pytest.raises(ValueError):
        Field(other, CyclotomicField(3))
    with pytest.warns(UserWarning, match="conway"):
        Word("GF(2^6, conway)/GF(2^3)", sage.matrix(sage.GF(8), 2, 2, 1))
    with pytest.raises(ValueError):
        galrank.Matrix("Q", [[sage.RealField(10)(4097)]])


def conjugate_cyclotomic(n):
    """Q(ζ), with the generator at e^(−2πi/n)."""
    from sage.rings.number_field.number_field import CyclotomicField

    return CyclotomicField(n, embedding=sage.CC(0, -2 * sage.CC.pi() / n).exp())


def test_the_usual_root_of_unity_is_not_taken_for_its_conjugate():
    from sage.rings.number_field.number_field import CyclotomicField, QuadraticField

    small = conjugate_cyclotomic(3)
    large = small.extension(sage.polygen(small) ** 3 - 2, "r")
    field = Field(large, small)
    usual = CyclotomicField(3).gen()
    assert field(small.gen()).to_sage() == small.gen()
    assert field(usual).to_sage() == field.base(usual).to_sage() == small.gen() ** 2
    assert Word(field, sage.vector([usual]))[0] == field(usual)
    assert field(QuadraticField(-3).gen()) == 2 * field(usual) + 1
    with pytest.raises(ValueError):
        Field("Q(zeta3)")(small.gen())


def test_x_is_the_principal_root():
    from sage.rings.number_field.number_field import NumberField

    x = sage.polygen(sage.QQ)
    close = (x - 1) ** 2 - sage.QQ(2) / 10**60
    for f in (x**2 - 2, x**2 + 10 * x + 23, x**3 - 3 * x + 1, x**4 + 5 * x**2 + 5, close):
        field = Field(f"Q[x]/({f})")
        assert field(NumberField(f, "a").gen()) == field("x")
        roots = f.roots(sage.QQbar, multiplicities=False)
        *others, principal = sorted(roots, key=lambda z: (z.real(), z.imag()))
        assert field(NumberField(f, "a", embedding=principal).gen()) == field("x")
        for root in others:
            other = NumberField(f, "a", embedding=root)
            with pytest.raises(ValueError, match="galrank.Field"):
                field(other.gen())
            assert Field(other)(other.gen()).to_sage() == other.gen()


def test_i_and_square_roots_are_not_read_by_another_root_of_unity():
    import sympy
    from sage.rings.number_field.number_field import QuadraticField

    field = Field(conjugate_cyclotomic(12))
    for value in (sympy.I, 1 + sympy.sqrt(-3), "2*i", "sqrt(-1)", "√-3", "(-1)^(1/2)"):
        with pytest.raises(ValueError, match="root of unity"):
            field(value)
    with pytest.raises(ValueError, match="root of unity"):
        Word(field, "[1, I]")
    assert field("zeta12").to_sage() == field.to_sage().gen()
    assert complex(field(QuadraticField(-1).gen()).to_sage()) == pytest.approx(1j)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(("d", "n"), [(-1, 4), (-3, 3), (-3, 6), (-12, 3)])
def test_quadratic_fields_with_roots_of_unity_serve_as_k(d, n, sign):
    from sage.rings.number_field.number_field import QuadraticField

    small = QuadraticField(d, "w", embedding=sign * sage.CC(d).sqrt())
    large = small.extension(sage.polygen(small) ** n - 5 - 2 * small.gen(), "r")
    field = pickle.loads(pickle.dumps(Field(large, small)))
    large, small = field.to_sage(), field.base.to_sage()
    assert field.degree == n
    assert field(large.gen()) ** n == 5 + 2 * field(small.gen())
    assert complex(field.base(f"sqrt({d})").to_sage()) == pytest.approx(complex(d) ** 0.5)
    word = Word(field, sage.vector([large.gen(), small.gen()]))
    assert word.to_sage().base_ring() is small and Word(field, word.to_sage()) == word


def test_a_cyclotomic_field_lies_over_a_quadratic_one():
    from sage.rings.number_field.number_field import CyclotomicField, QuadraticField

    large, small = CyclotomicField(12), QuadraticField(-1)
    (usual,) = (into for into in small.embeddings(large) if into(small.gen()) == large.gen() ** 3)
    field = Field(large, usual)
    assert field == Field("Q(zeta12)/Q(i)") and field(small.gen()) == field("i")
    assert field.base("i").to_sage() == small.gen()


@pytest.mark.parametrize("is_usual", [True, False])
def test_towers_of_radicals_keep_their_arithmetic(is_usual):
    from sage.rings.number_field.number_field import CyclotomicField

    small = CyclotomicField(3) if is_usual else conjugate_cyclotomic(3)
    y = sage.polygen(small)
    middle = small.extension(y**3 - 2 - small.gen(), "r")
    stepwise = middle.extension(sage.polygen(middle) ** 2 - 5, "s")
    square_roots = small
    for name, d in zip("rst", (2, 5, 7), strict=True):
        square_roots = square_roots.extension(sage.polygen(square_roots) ** 2 - d, name)
    for large in (stepwise, square_roots):
        field = Field(large, small)
        assert field.degree == large.absolute_degree() // 2
        u = sum(large.gens()) + small.gen()
        assert (field(u) ** 3).to_sage() == u**3
        lower = large.base_field().gen()
        assert field(lower).to_sage() == large(lower)
        assert large(field(u).trace().to_sage()) == sum(g(u).to_sage() for g in field.group)
    with pytest.raises(ValueError, match="not in K"):
        Field(middle.extension(sage.polygen(middle) ** 2 - middle.gen(), "s"), small)


def test_no_code_or_file_is_read_by_another_root_of_unity():
    field = Field(conjugate_cyclotomic(4))
    with pytest.raises(ValueError, match="code: .* root of unity"):
        galrank.Code(field, "span:1+i*s1")
    with pytest.raises(ValueError, match="root of unity"):
        galrank.Document("(1, i)", field).word()
    with pytest.raises(ValueError, match="root of unity"):
        field("E(4)")
    with pytest.raises(ValueError, match="radicals"):
        field("(-1)^((1)/(2))")


@pytest.mark.parametrize("format", ["plain", "json", "sage", "pari", "latex"])
def test_our_own_file_is_read_over_another_root_of_unity(format):
    small = conjugate_cyclotomic(4)
    field = Field(small.extension(sage.polygen(small) ** 2 - 5, "r"), small)
    code = galrank.Code(field, "span:1+zeta4*s1", points=["a", "1 + zeta4"])
    word = code.encode(["a + zeta4"])
    text = word.dumps(format, code=code)
    assert Word(field, text) == galrank.Document(text, field).word() == word
    assert pickle.loads(pickle.dumps(code)) == galrank.Document(text, field).code == code


def test_values_of_two_embeddings_of_one_field_do_not_mix():
    from sage.rings.number_field.number_field import QuadraticField

    plus = Field(QuadraticField(2))
    minus = Field(QuadraticField(2, embedding=sage.RR(-1.4)))
    x = minus("x")
    for mix in (
        lambda: plus("x") + x,
        lambda: Word(plus, Word(minus, [x])),
        lambda: galrank.Matrix(plus, [[1]]) @ galrank.Matrix(minus, [[x]]),
        lambda: galrank.Code(plus, "rm:0") + galrank.Code(minus, "rm:0"),
    ):
        with pytest.raises(ValueError, match="to_sage"):
            mix()
    assert plus(x.to_sage()) == -plus("x")
    assert pickle.loads(pickle.dumps(x)) + x == 2 * x
    assert Field(QuadraticField(2, "other"))("x") + plus("x") == 2 * plus("x")
