import doctest
import pickle
import re
import sys
from fractions import Fraction
from pathlib import Path

import galrank
import pytest
from galrank import Code, Field, Matrix, Operator, Sketch, Word

ROOT = Path(__file__).parents[2]
FIELDS = [
    "Q",
    "type(3,2)",
    "Q(zeta3, 2^(1/3))",
    "Q(zeta9)/Q(zeta3)",
    "Q[x]/(2*x^2 - 3)",
    "GF(5)",
    "GF(3^4)/GF(9)",
    "GF(2^70)",
]
CODES = [
    Code("type(4,4)", "rm:1"),
    Code("Q(zeta3, sqrt(2), 5^(1/3))/Q(zeta3)", "rm:0"),
    Code("Q(zeta3, 2^(1/3))", "span:1"),
    Code("type(4,4)", "hyperbolic:9", length=14),
    Code("GF(2^9)", "gabidulin:2", twist=2, length=7),
    Code("GF(2^12)/GF(4)", "gabidulin:1", points=["x", "x^3", "x^4 + 1"]),
    Code("GF(2^4)", generator=[[1, 2, 4, 8]], integers="digits"),
]


def test_the_examples_in_docstrings_run():
    modules = [module for name, module in sys.modules.items() if name.startswith("galrank")]
    results = [doctest.testmod(module, extraglobs=vars(galrank)) for module in modules]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 30


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manual_runs(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(
        r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL
    )
    assert blocks
    exec("".join(blocks), {})


@pytest.mark.parametrize("text", FIELDS)
def test_laws_of_elements_and_operators(text):
    field = Field(text)
    x, y = (field.random_element(seed=seed) for seed in (1, 2))
    assert (x + y) * (x - y) == x**2 - y * y and 1 - x == -(x - 1)
    assert not x or x**-3 * x**3 == 1
    assert field(str(x)) == x and hash(field(1)) == hash(1)
    assert sum(g(x) for g in field.group) == x.trace()
    a, b = (Operator(field, Word.random(field, field.degree, seed=seed)) for seed in (1, 2))
    assert (a * b)(x) == a(b(x)) and (a * b).matrix() == a.matrix() @ b.matrix()
    assert (a(x) * y).trace() == (x * a.adjoint()(y)).trace()
    assert Operator.from_word(a.word()) == a and (x * a)(y) == x * a(y)
    assert a.dickson_matrix().rank() == a.rank() == field.degree - len(a.kernel())
    g, h = field.group[-1], field.group[len(field.group) // 2]
    assert (g * h)(x) == g(h(x)) and g * g**-1 == field.group[0]


@pytest.mark.parametrize("code", CODES, ids=repr)
def test_every_kind_of_code_decodes(code):
    message = code.random_message(seed=1)
    sent = code.encode(message)
    received = code.transmit(sent, code.radius, seed=2)
    for form in (received, received.tolist(), list(received), received.matrix(), received.dumps()):
        decoded = code.decode(form)
        assert (decoded.codeword, decoded.message, decoded.rank) == (sent, message, code.radius)
        assert decoded.codeword + decoded.error == received
    assert message @ code.generator_matrix() == sent
    assert sent in code and received not in code
    assert code.dual().dimension == code.length - code.dimension
    assert pickle.loads(pickle.dumps(code)) == code


def test_past_the_radius():
    code = Code("type(2,2,2,2,2,2)", "rm:1")
    sent = code.encode(code.random_message(seed=1))
    received = sent.transmit(code.reach, seed=1)
    with pytest.raises(galrank.BeyondRadius):
        code.decode(received)
    assert code.reach > code.radius and code.nearest(received).codeword == sent
    with pytest.raises(galrank.Undecoded):
        code.nearest(sent.transmit(40, seed=1))


def test_erasures_as_matrices():
    code = Code("GF(2^8)", "gabidulin:3")
    sent = code.encode(code.random_message(seed=1))
    known = Word.random(code.field, 8, seed=2).matrix().tolist()[:2]
    damage = Word.random(code.field, 2, seed=3).matrix() @ known
    rows = (sent + damage).transmit(1, seed=4).tolist()
    rows[5] = [0] * 8
    assert code.decode(rows, column_erasures=known, erased_rows=[5]).codeword == sent


def objects():
    code = CODES[1]
    field, sent = code.field, code.encode([1, "sqrt(2)/3"][:1])
    return [
        field,
        field("zeta3/7"),
        field.group,
        field.group[3],
        sent,
        sent.matrix(),
        code,
        Word("GF(3^4)/GF(9)", ["x", "z2"]),
        Word("Q", [Fraction(10**5000, 3)]),
        Operator(field, field.group[1]),
        code.decode(sent),
        CODES[4],
        CODES[6],
        galrank.Bounds(1, 2, sent),
        Sketch([[1, 2, 3]] * 3, 1),
    ]


def test_every_object_pickles_and_shows():
    for value in objects():
        assert pickle.loads(pickle.dumps(value)) == value
        assert 0 < len(repr(value)) < 2000
        assert getattr(value, "_repr_latex_", lambda: "$")().startswith("$")
    results = galrank.simulate(CODES[4], trials=2)
    for value in (results, CODES[0].decoder("pair"), galrank.Tie("two", 3)):
        assert repr(pickle.loads(pickle.dumps(value))) == repr(value)
    assert pickle.loads(pickle.dumps(results.plot())).svg.startswith("<svg")
    assert pickle.loads(pickle.dumps(galrank.Document("1, 2", "Q"))).matrix().shape == (1, 2)
    assert len(Word.random("type(16,16)", 256, seed=1)._repr_latex_()) < 2000


def test_pickles_of_version_1_open():
    """The stored file is never edited."""
    assert pickle.loads((Path(__file__).parent / "objects.v1.pickle").read_bytes()) == objects()
    restore, (version, *rest) = Field("Q").__reduce__()
    with pytest.raises(ValueError, match="version"):
        restore(version + 1, *rest)


@pytest.mark.parametrize("format", ["plain", "json", "sage", "pari"])
def test_files_read_back(format, tmp_path):
    path = tmp_path / "word"
    for code in CODES:
        word = code.encode(code.random_message(seed=1))
        word.write(path, format, code=code)
        assert (galrank.read(path).word(), galrank.read(path).code) == (word, code)
    with pytest.raises(ValueError):
        word.write(path, "no format")
    with pytest.raises(ValueError, match="the file is over"):
        galrank.read(path, "GF(3)").word()
    assert galrank.read(path).word() == word and list(tmp_path.iterdir()) == [path]
    sketch = Sketch([[1, 2, 3]] * 3, 1)
    assert galrank.Document((sketch + sketch).dumps(format)).sketch() - sketch == sketch
    matrix = Matrix("GF(8)", [["x", 1]])
    assert galrank.Document(matrix.dumps(format)).matrix("L") == matrix


BAD = [
    None,
    -1,
    0,
    2**70,
    1.5,
    float("nan"),
    "",
    "x^",
    "1/0",
    b"1",
    [],
    [[]],
    [[1], [1, 2]],
    [[[1]]],
    [None],
    {1: 2},
    object(),
    1j,
    [(1, 0)],
    "\ud800",
    Field("GF(9)")("x"),
    Word("GF(9)", [1]),
]


@pytest.mark.parametrize("code", [CODES[2], CODES[4]], ids=repr)
def test_bad_input_raises_a_value_error_or_a_type_error(code):
    field, word = code.field, code.encode(code.random_message(seed=1))
    calls = [
        Field,
        field,
        code.encode,
        code.decode,
        code.nearest,
        code.decoder,
        field.plot,
        galrank.Document,
        galrank.Results,
        galrank.simulate,
        word.__add__,
        word.__truediv__,
        word.transmit,
        word.dumps,
        word.matrix().__matmul__,
        field.group[1],
        Operator.from_word,
        lambda x: Code(field, x),
        lambda x: Code(field, generator=x),
        lambda x: Code(field, "span:1", points=x),
        lambda x: Code(field, "span:1", length=x),
        lambda x: Code(field, "span:1", twist=x),
        lambda x: Word.random(field, x),
        lambda x: Word.random(field, 2, seed=x, height=x),
        lambda x: Operator(field, x),
        lambda x: Sketch(x, 1),
        lambda x: Sketch([[1]], x),
        lambda x: field(1) / x,
        lambda x: code.bounds(limit=x),
        lambda x: word.dumps(code=x),
        lambda x: word.transmit(1, height=x),
        lambda x: word.transmit(1, shape=x),
        *(
            lambda x, key=key: code.decode(word, **{key: x})
            for key in ("erased_rows", "erased_columns", "row_erasures", "column_erasures")
        ),
        *(
            lambda x, key=key: galrank.simulate(code, **{"trials": 1, key: x})
            for key in ("ranks", "shapes", "erasures", "trials", "executor")
        ),
    ]
    refused = 0
    for call in calls:
        for value in [*BAD, 2**62 if call is not calls[-2] else 2, [2**62]]:
            try:
                call(value)
            except (ValueError, TypeError):
                refused += 1
    assert refused > len(calls) * len(BAD) * 3 // 4


def test_an_integer_that_may_be_digits_is_refused():
    with pytest.raises(ValueError, match="digits"):
        Word("GF(2^4)", [1, 2, 4, 8])
    with pytest.raises(ValueError, match="digits"):
        Field("GF(2^4)")("8")
    with pytest.raises(ValueError, match="residues"):
        Word("GF(2^4)", [[1], [2], [4], [8]])
    assert Word("GF(2^4)", [1, 2, 4, 8], integers="digits").rank() == 4
    assert Word("GF(2^4)", [1, 2, 4, 8], integers="residues").rank() == 1


def test_a_doubtful_field_names_the_other_reading():
    with pytest.warns(UserWarning, match=re.escape("GF(2^6)/GF(2^2)")):
        assert Field("GF(4^3)").degree == 6
