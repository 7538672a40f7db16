"""Short ways to build tables and matrices from plain values."""

from collections.abc import Iterable, Sequence
from typing import Literal

from infoexam.document.inline import RichLike, rich
from infoexam.document.model import Cell, Matrix, Table
from infoexam.errors import InputError

MAX_MATRIX_ENTRIES = 300_000

CellLike = Cell | RichLike | int


def cell(content: CellLike, *, span: int = 1, ruled: bool = False, shaded: bool = False) -> Cell:
    if isinstance(content, Cell):
        return content
    return Cell(rich(str(content) if isinstance(content, int) else content), span, ruled, shaded)


def table(
    header: Sequence[CellLike] | None,
    rows: Iterable[Sequence[CellLike]],
    *,
    align: str = "",
    widths: tuple[float, ...] = (),
    lines: Literal["grid", "columns", "none"] = "grid",
) -> Table:
    """A table with one header row, or none. Strings are plain text."""
    every = [header, *rows] if header else rows
    return Table(tuple(tuple(map(cell, row)) for row in every), 1 if header else 0, align, widths, lines)


def matrix(rows: Iterable[Iterable[object]], bar: int | None = None, marked: Iterable[int] = ()) -> Matrix:
    """A matrix from rows of formulas or numbers; a string of bits is a row.

    >>> matrix(["10", "01"]).rows
    (('1', '0'), ('0', '1'))
    """
    entries, marked = tuple(tuple(map(str, row)) for row in rows), tuple(marked)
    if not all(isinstance(place, int) for place in (bar or 0, *marked)):
        raise InputError("a matrix takes whole numbers for its bar and its marked rows")
    if len(entries) * max(map(len, entries), default=0) > MAX_MATRIX_ENTRIES:
        raise InputError(f"a matrix may have up to {MAX_MATRIX_ENTRIES:,} entries")
    return Matrix(entries, bar, marked)
