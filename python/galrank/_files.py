"""Reading files."""

from __future__ import annotations

import warnings
from functools import cached_property
from pathlib import Path
from typing import Any

from . import _core as native
from . import _display
from ._code import Code
from ._sketch import Sketch
from ._stored import Stored
from ._values import Converters, Field, Matrix, Word, field_of, field_of_file, refuse_sketch


class Document(Stored):
    r"""The text of a file in any form that the command reads. A header may name the field, and has to
    agree with one that is given.

    >>> document = Document("# field: Q(sqrt(2))\n# code: rm:0\n[1, 0; 0, 1]")
    >>> document.word(), document.word() in document.code
    ((1, sqrt(2)), True)
    """

    def __init__(
        self, text: str | bytes, field: Any = None, *, integers: str | None = None
    ) -> None:
        self._data = text.encode() if isinstance(text, str) else text
        self._integers = integers
        self._core = native.Document.parse(self._data, integers)
        self._given = None if field is None else field_of(field)

    @cached_property
    def field(self) -> Field:
        """The field that was given or that a header names."""
        field = field_of_file(self._core, self._given)
        if field._origin is not None:
            Converters.check_text(field, self._data.decode(errors="replace"))
        return field

    @cached_property
    def code(self) -> Code | None:
        """The code that the headers describe."""
        core = self._core.code(self.field._core)
        return None if core is None else Code.__new__(Code)._take(self.field, core)

    def header(self, key: str) -> str | None:
        """The text of a header."""
        return self._core.header(key)

    def _checked(self) -> Field:
        refuse_sketch(self._core)
        for warning in self._core.warnings(self.field._core):
            warnings.warn(warning, stacklevel=3)
        return self.field

    def word(self) -> Word:
        """The word, from its matrix over K or its entries in L."""
        return Word._wrap(self._checked(), self._core.word(self.field._core))

    def matrix(self, over: str = "K") -> Matrix:
        """The matrix of any shape, with entries in "K" or in "L"."""
        if over not in ("K", "L"):
            raise ValueError('over is "K" or "L"')
        field = self._checked() if over == "L" else self._checked().base
        return Matrix._wrap(field, self._core.matrix(field._core))

    def sketch(self) -> Sketch:
        """The sketch."""
        return Sketch.__new__(Sketch)._take(self._core.sketch())

    def _state(self) -> tuple[object, ...]:
        return self._data, self._given, self._integers

    @classmethod
    def _restore(cls, *state: Any) -> Document:
        data, field, integers = state
        return cls(data, field, integers=integers)


def read(path: _display.Place, field: Any = None, *, integers: str | None = None) -> Document:
    """The `Document` in a file."""
    with Path(path).open("rb") as file:
        data = bytearray()
        # The reader refuses a file past its limit, so an endless one need not be read further.
        while len(data) < 1 << 31 and (part := file.read(1 << 24)):
            data += part
    return Document(bytes(data), field, integers=integers)
