"""Words: vectors over L, and equally matrices over K."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, overload

from . import _core as native
from . import _display, _entries, _sage
from ._arguments import seed_of, whole
from ._arrays import Array
from ._field import Element, Field, field_of
from ._matrix import Matrix
from ._stored import Stored

if TYPE_CHECKING:
    from ._code import Code


class Word(Stored):
    """A vector over L, or its N×n matrix over K with the coordinates of entry j in column j.

    Anything of two dimensions is read as the matrix, and anything of one as the vector. A text is
    read as a file would be.

    >>> word = Word("Q(sqrt(2))", [1, "sqrt(2)", "3 + sqrt(2)/2"])
    >>> word.rank(), word.tolist()
    (2, [[1, 0, 3], [0, 1, Fraction(1, 2)]])
    >>> word == Word(word.field, word.tolist())
    True
    """

    field: Field
    _core: native.Word
    __array_ufunc__ = None

    def __init__(self, field: Any, entries: Any, *, integers: str | None = None) -> None:
        self.field = field = field_of(field)
        if isinstance(entries, str):
            from ._files import Document

            self._core = Document(entries, field, integers=integers).word()._core
        elif isinstance(entries, Word):
            if entries.field != field:
                raise ValueError(f"expected a word over {field}, found one over {entries.field}")
            self.field, self._core = field if field._origin else entries.field, entries._core
        elif isinstance(entries, Matrix):
            self._core = entries._core.to_word(field._core)
        else:
            array = Array(entries)
            as_matrix = len(array.shape) == 2
            if as_matrix and array.shape[0] != field.degree:
                raise ValueError(
                    f"the matrix of a word has {field.degree} rows, not {array.shape[0]}"
                )
            self.field = array.home(field, as_matrix)
            self._core = array.convert(self.field, as_matrix, integers)

    @classmethod
    def _wrap(cls, field: Field, core: native.Word) -> Word:
        word = cls.__new__(cls)
        word.field, word._core = field, core
        return word

    @classmethod
    def random(cls, field: Any, length: int, *, seed: int | None = None, height: int = 99) -> Word:
        """Uniform over a finite field, and otherwise with coordinates up to `height`."""
        field = field_of(field)
        sizes = whole(length, "length"), whole(height, "height")
        return cls._wrap(field, native.Word.random(field._core, *sizes, seed_of(seed)))

    def transmit(
        self, rank: int, *, shape: str = "dense", seed: int | None = None, height: int = 9
    ) -> Word:
        """This word plus a random error of exactly this rank. The shapes are those of the command."""
        return self._transmit(None, rank, shape, seed, height)

    def _transmit(
        self, code: native.Code | None, rank: int, shape: str, seed: int | None, height: int
    ) -> Word:
        channel = whole(rank, "rank"), shape, whole(height, "height"), seed_of(seed)
        return Word._wrap(self.field, native.Code.transmit(code, self._core, *channel))

    def rank(self) -> int:
        """The exact rank over K."""
        return self._core.rank()

    def support(self) -> Word:
        """A basis of the span of the entries over K."""
        return Word._wrap(self.field, self._core.apply("span"))

    def dual_basis(self) -> Word:
        """The dual of a basis of L under the trace form."""
        return Word._wrap(self.field, self._core.apply("dual_basis"))

    def matrix(self) -> Matrix:
        """The matrix over K."""
        return Matrix._wrap(self.field.base, self._core.to_matrix())

    def moore_matrix(self) -> Matrix:
        """The matrix over L whose row g is the image of this word under g."""
        return Matrix._wrap(self.field, native.Algebra.of(self.field._core).moore(self._core))

    def tolist(self) -> list[list[Any]]:
        """The rows of the matrix over K. `list(word)` gives the entries in L."""
        return self.matrix().tolist()

    def to_numpy(self) -> Any:
        """The matrix over K, as `Matrix.to_numpy` gives it."""
        return self.matrix().to_numpy()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return self.to_numpy() if dtype is None else self.to_numpy().astype(dtype)

    def to_sympy(self) -> Any:
        """The matrix over K in SymPy."""
        return self.matrix().to_sympy()

    def to_flint(self) -> Any:
        """The matrix over K in python-flint."""
        return self.matrix().to_flint()

    def to_galois(self, *, vector: bool = False) -> Any:
        """The matrix over K, or the vector over L, in the galois package."""
        if vector:
            return Matrix._wrap(self.field, self._core.reshape(1, len(self))).to_galois()[0]
        return self.matrix().to_galois()

    def to_sage(self, *, vector: bool = False) -> Any:
        """The matrix over K, or the vector over L, in Sage."""
        if not vector:
            return self.matrix().to_sage()
        bridge = self.field._bridges.own
        space = _sage.sage("FreeModule")(bridge.ring, len(self))
        return space(bridge.export(self._core), coerce=False, copy=False, check=False)

    def dumps(self, format: str = "plain", *, code: Code | None = None) -> str:
        """The text of a file, whose headers name the field, and the code if one is given."""
        from ._code import code_of

        headers = [("field", str(self.field))]
        if code is not None:
            code_of(code)._word(self)
            headers = code._core.headers()
        return self._core.to_matrix().write(headers, format)

    def write(
        self, path: _display.Place, format: str = "plain", *, code: Code | None = None
    ) -> None:
        """Writes `dumps` to a file."""
        _display.save(path, self.dumps(format, code=code))

    def _combine(self, sign: str, other: native.Word) -> Word:
        return Word._wrap(self.field, self._core.combine(sign, other))

    def __add__(self, other: Any) -> Word:
        return self._combine("+", Word(self.field, other)._core)

    def __sub__(self, other: Any) -> Word:
        return self._combine("-", Word(self.field, other)._core)

    def __rsub__(self, other: Any) -> Word:
        return Word(self.field, other) - self

    def __mul__(self, scalar: Any) -> Word:
        return self._combine("*", self.field(scalar, integers="residues")._core)

    def __matmul__(self, matrix: Any) -> Word:
        """The product of this row with a matrix over K or L."""
        row = self._core.reshape(1, len(self))
        return Word._wrap(self.field, row.product(Matrix(self.field, matrix)._core).flat())

    def __truediv__(self, scalar: Any) -> Word:
        return self._combine("/", self.field(scalar, integers="residues")._core)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Word:
        return self * -1

    def __len__(self) -> int:
        return self._core.length()

    @overload
    def __getitem__(self, place: int) -> Element: ...
    @overload
    def __getitem__(self, place: slice) -> Word: ...
    def __getitem__(self, place: int | slice) -> Element | Word:
        if isinstance(place, slice):
            return Word._wrap(self.field, self._core.pick(list(range(len(self))[place])))
        return Element._wrap(self.field, self._core.pick([range(len(self))[place]]))

    def __iter__(self) -> Iterator[Element]:
        return (self[j] for j in range(len(self)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Word) and self._core == other._core

    def __hash__(self) -> int:
        return hash(tuple(self._core.numbers()))

    def __repr__(self) -> str:
        return f"({', '.join(_display.texts(self._core, _display.kept(len(self)), False))})"

    def _repr_latex_(self) -> str:
        return self.matrix()._repr_latex_()

    def _state(self) -> tuple[object, ...]:
        return self.field, self._core.numbers()

    @classmethod
    def _restore(cls, *state: Any) -> Word:
        return cls._wrap(state[0], _entries.from_numbers(*state))
