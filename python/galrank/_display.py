"""What a terminal or a notebook shows. Large objects are shortened."""

import os
import secrets
import shutil
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from types import FrameType

from . import _core as native
from ._stored import Stored

Place = str | os.PathLike[str]

LINES = 10
ENTRY_LENGTH = 120


def kept(count: int) -> Sequence[int | None]:
    """The lines that are shown, with None for the gap."""
    return range(count) if count <= LINES else [*range(LINES - 3), None, count - 2, count - 1]


def texts(entries: native.Word, places: Sequence[int | None], latex: bool) -> list[str]:
    """The entries at some places, and dots for None."""
    dots = r"\cdots" if latex else "..."
    found = iter(entries.pick([j for j in places if j is not None]).texts(latex))
    return [dots if j is None else shortened(next(found), latex, dots) for j in places]


def terms(coefficients: native.Word, latex: bool) -> list[tuple[int | None, str]]:
    """The place and the text of each nonzero coefficient that is shown, and None with the gap."""
    support = [j for j in range(coefficients.length()) if not coefficients.pick([j]).is_zero()]
    places = [None if k is None else support[k] for k in kept(len(support))]
    return list(zip(places, texts(coefficients, places, latex), strict=True))


def brief(text: str) -> str:
    """A description, or its beginning if it is long."""
    return text if len(text) < 400 else f"{text[:200]}..."


def shortened(text: str, latex: bool, dots: str) -> str:
    if len(text) <= ENTRY_LENGTH:
        return text
    # LaTeX is cut only between terms, where no bracket is open.
    for end in range(ENTRY_LENGTH, 0, -1):
        head = text[:end]
        closed = head.count("{") == head.count("}") and head.count("(") == head.count(")")
        if text[end] in "+-" and closed:
            return f"{head}{text[end]} {dots}"
    return dots if latex else text[:ENTRY_LENGTH] + dots


def table(matrix: native.Matrix, latex: bool) -> str:
    rows, columns = matrix.shape()
    entries = matrix.flat()
    shown_columns = kept(columns)
    cells = []
    for i in kept(rows):
        if i is None:
            cells.append([r"\vdots" if latex else "..."] * len(shown_columns))
        else:
            places = [None if j is None else i * columns + j for j in shown_columns]
            cells.append(texts(entries, places, latex))

    if latex:
        body = r" \\ ".join(" & ".join(row) for row in cells)
        size = rf"_{{{rows} \times {columns}}}" if max(rows, columns) > LINES else ""
        return rf"$\begin{{pmatrix}} {body} \end{{pmatrix}}{size}$"
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join(f"[{'  '.join(map(str.rjust, row, widths))}]" for row in cells)


def warn(text: str) -> None:
    """Warns at the line that called into this package, however deep the doubt arose."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__name__", "").startswith("galrank."):
        frame = frame.f_back
        level += 1
    warnings.warn(text, stacklevel=level)


def save(path: Place, text: str) -> None:
    """Replaces a file only once the new one is complete."""
    target = Path(os.path.realpath(path))
    if target.exists() and not target.is_file():
        Path(path).write_text(text, encoding="utf-8")
        return
    draft = target.with_name(f".{secrets.token_hex(8)}.galrank")
    try:
        draft.write_text(text, encoding="utf-8")
        if target.exists():
            target.open("a").close()  # A file that may not be written is not replaced either.
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


class Figure(Stored):
    """A picture, which a notebook shows. `svg` is its text."""

    def __init__(self, svg: str) -> None:
        self.svg = svg

    def save(self, path: Place) -> None:
        """Writes the SVG file."""
        save(path, self.svg)

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return "<galrank.Figure>"

    def _state(self) -> tuple[object, ...]:
        return (self.svg,)
