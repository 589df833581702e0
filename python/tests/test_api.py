import contextlib
import csv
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


def test_rows_hold_what_the_csv_holds():
    results = galrank.simulate(CODES[4], ranks=[1, 3], trials=3)
    titles, *lines = csv.reader(results.to_csv().splitlines())
    for row, line in zip(results.rows, lines, strict=True):
        assert list(row) == titles
        assert [type(value) for value in row.values()] == [str] * 2 + [int] * 5 + [float] * 10
        assert list(row.values()) == [*line[:2], *map(float, line[2:])]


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


VALUES = {
    "None": None,
    "-1": -1,
    "0": 0,
    "2^62": 2**62,
    "2^70": 2**70,
    "1.5": 1.5,
    "nan": float("nan"),
    "no text": "",
    "x^": "x^",
    "1/0": "1/0",
    "bytes": b"1",
    "[]": [],
    "[[]]": [[]],
    "ragged": [[1], [1, 2]],
    "[[[1]]]": [[[1]]],
    "[None]": [None],
    "[2^62]": [2**62],
    "dict": {1: 2},
    "object": object(),
    "1j": 1j,
    "[(1, 0)]": [(1, 0)],
    "surrogate": "\ud800",
    "foreign element": Field("GF(9)")("x"),
    "foreign word": Word("GF(9)", [1]),
}


def calls(code):
    """Each place where a user passes a value, by name."""
    field = code.field
    word = code.encode(code.random_message(seed=1))
    return {
        "Field": Field,
        "element": field,
        "encode": code.encode,
        "decode": code.decode,
        "nearest": code.nearest,
        "decoder": code.decoder,
        "plot": field.plot,
        "Document": galrank.Document,
        "Results": galrank.Results,
        "simulate": galrank.simulate,
        "word +": word.__add__,
        "word /": word.__truediv__,
        "transmit": word.transmit,
        "dumps": word.dumps,
        "matrix @": word.matrix().__matmul__,
        "automorphism": field.group[1],
        "from_word": Operator.from_word,
        "Code": lambda x: Code(field, x),
        "generator": lambda x: Code(field, generator=x),
        "points": lambda x: Code(field, "span:1", points=x),
        "length": lambda x: Code(field, "span:1", length=x),
        "twist": lambda x: Code(field, "span:1", twist=x),
        "random length": lambda x: Word.random(field, x),
        "random seed": lambda x: Word.random(field, 2, seed=x),
        "random height": lambda x: Word.random(field, 2, seed=1, height=x),
        "Operator": lambda x: Operator(field, x),
        "Sketch": lambda x: Sketch(x, 1),
        "Sketch rank": lambda x: Sketch([[1]], x),
        "element /": lambda x: field(1) / x,
        "limit": lambda x: code.bounds(limit=x),
        "dumps code": lambda x: word.dumps(code=x),
        "transmit height": lambda x: word.transmit(1, height=x, seed=1),
        "transmit shape": lambda x: word.transmit(1, shape=x, seed=1),
        "erased_rows": lambda x: code.decode(word, erased_rows=x),
        "erased_columns": lambda x: code.decode(word, erased_columns=x),
        "row_erasures": lambda x: code.decode(word, row_erasures=x),
        "column_erasures": lambda x: code.decode(word, column_erasures=x),
        "ranks": lambda x: galrank.simulate(code, trials=1, ranks=x),
        "shapes": lambda x: galrank.simulate(code, trials=1, shapes=x),
        "erasures": lambda x: galrank.simulate(code, trials=1, erasures=x),
        "trials": lambda x: galrank.simulate(code, trials=x),
        "executor": lambda x: galrank.simulate(code, trials=1, executor=x),
    }


# The values that make sense in each place. Every other has to be refused. A text and a dict pass where
# any iterable of integers will do.
ACCEPTED = {
    "element": ["-1", "0"],
    "automorphism": ["-1", "0"],
    "Operator": ["-1", "0"],
    "element /": ["-1"],
    "word /": ["-1"],
    "decoder": ["None"],
    "Document": ["x^", "1/0", "bytes"],  # Entries are read only once there is a field.
    "transmit": ["0"],
    "transmit height": ["2^62"],
    "generator": ["[(1, 0)]"],
    "points": ["None"],
    "length": ["None"],
    "twist": ["None"],
    "random length": ["0"],
    "random seed": ["None", "0", "2^62"],
    "random height": ["0", "2^62"],
    "Sketch": ["[[]]", "[(1, 0)]"],
    "Sketch rank": ["0", "2^62"],
    "limit": ["None", "0", "2^62", "2^70", "1.5"],
    "dumps code": ["None"],
    "erased_rows": ["no text", "[]", "dict"],
    "erased_columns": ["no text", "[]", "dict"],
    "row_erasures": ["None", "[]"],
    "column_erasures": ["None"],
    "ranks": ["dict"],
    "shapes": ["[]"],
    "executor": ["None"],
}
# A large integer is an element of a number field. In GF(2^9) it may be digits, or is the divisor 0.
ACCEPTED_OVER_Q = {
    "element": ["2^62", "2^70"],
    "automorphism": ["2^62", "2^70"],
    "Operator": ["2^62", "2^70"],
    "element /": ["2^62", "2^70"],
    "word /": ["2^62", "2^70"],
    "encode": ["[2^62]"],
    "points": ["[2^62]"],
    "row_erasures": ["[2^62]"],
}
# This field has twists.
ACCEPTED_OVER_GF2 = {
    "twist": ["-1", "2^62"],
}


@pytest.mark.filterwarnings("ignore:the twist does nothing")
@pytest.mark.parametrize("name", calls(CODES[2]))
@pytest.mark.parametrize(
    ("code", "also_accepted"),
    [(CODES[2], ACCEPTED_OVER_Q), (CODES[4], ACCEPTED_OVER_GF2)],
    ids=["over Q", "over GF(2)"],
)
def test_each_bad_value_raises_a_value_error_or_a_type_error(code, also_accepted, name):
    call = calls(code)[name]
    accepted = set()
    for label, value in VALUES.items():
        if (name, label) == ("trials", "2^62"):
            continue  # It is valid, and would never end.
        with contextlib.suppress(ValueError, TypeError):
            call(value)
            accepted.add(label)
    assert accepted == {*ACCEPTED.get(name, []), *also_accepted.get(name, [])}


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
