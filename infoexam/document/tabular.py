"""Short ways to build tables and matrices from plain values."""

from collections.abc import Iterable, Sequence
from typing import Literal

from infoexam.document.inline import RichLike, rich
from infoexam.document.model import Cell, Matrix, Table
from infoexam.errors import InputError

MAX_MATRIX_ENTRIES = 300_000

CellLike = Cell | RichLike | int


def cell(content: CellLike, *, span: int = 1, ruled: bool = False, shaded: bool = False) -> Cell:
    """Build a table's cell, for one that needs a span, a rule or shading.

    Args:
        content: Plain text, a whole number, a formula or a run. A `Cell` is returned as it is.
        span: How many columns the cell covers.
        ruled: Whether it has a heavy line under it.
        shaded: Whether it has a grey background.

    >>> cell(7, shaded=True)
    Cell(content=(Text(text='7'),), span=1, ruled=False, shaded=True)
    """
    if isinstance(content, Cell):
        return content
    if isinstance(content, int):
        content = str(content)
    return Cell(rich(content), span, ruled, shaded)


def table(
    header: Sequence[CellLike] | None,
    rows: Iterable[Sequence[CellLike]],
    *,
    align: str = "",
    widths: tuple[float, ...] = (),
    lines: Literal["grid", "columns", "none"] = "grid",
) -> Table:
    """Build a table from plain values: anything that `cell` takes. A string is plain text, never markup.

    Args:
        header: The row of headings, or None for a table without one.
        rows: The other rows.
        align: A letter for each column: "l", "c" or "r". A column with no letter is centred.
        widths: Each column's share of the line, for a table that fills the line and wraps its cells.
        lines: "grid" draws every line, "columns" leaves out those between the rows, and "none" draws none.

    >>> code = table(["Symbol", "Length"], [["a", 1], ["b", 2]], align="lr")
    >>> code.header, len(code.rows), code.rows[2][1].content
    (1, 3, (Text(text='2'),))
    """
    header_rows = [header] if header else []
    cells = tuple(tuple(map(cell, row)) for row in (*header_rows, *rows))
    return Table(cells, len(header_rows), align, widths, lines)


def matrix(rows: Iterable[Iterable[object]], bar: int | None = None, marked: Iterable[int] = ()) -> Matrix:
    """Build a matrix from plain values, to stand between ``$$`` and ``$$`` in the wording.

    Args:
        rows: The rows, each of numbers or of formulas in LaTeX. A string of bits is a row too.
        bar: How many columns stand left of a vertical bar, as in [I | P].
        marked: The rows to shade, counted from 0.

    >>> matrix(["10", "01"]).rows
    (('1', '0'), ('0', '1'))
    """
    entries = tuple(tuple(map(str, row)) for row in rows)
    marked = tuple(marked)
    if not all(isinstance(place, int) for place in (bar or 0, *marked)):
        raise InputError("a matrix takes whole numbers for its bar and its marked rows")
    if len(entries) * max(map(len, entries), default=0) > MAX_MATRIX_ENTRIES:
        raise InputError(f"a matrix may have up to {MAX_MATRIX_ENTRIES:,} entries")
    return Matrix(entries, bar, marked)
