"""Long tables folded to fit a page: in several groups of columns, or in strips."""

from collections.abc import Sequence
from itertools import chain
from math import ceil

from infoexam.extension import CellLike, Math, Table, cell, table


def side_by_side(header: Sequence[CellLike], rows: Sequence[Sequence[CellLike]], groups: int) -> Table:
    """Set a table in up to this many groups of columns. The rows run down the first, then down the next."""
    height = ceil(len(rows) / groups)
    groups = ceil(len(rows) / height)
    blank = [""] * len(header)
    padded = [*rows] + [blank] * (height * groups - len(rows))
    lines = [list(chain(*padded[line::height])) for line in range(height)]
    return table([*header] * groups, lines, lines="columns")


def in_strips(heading: CellLike, entries: Sequence[CellLike], width: int) -> Table:
    """Set the entries for i = 0, 1, ... in rows of `width`, each under its i."""
    rows: list[list[CellLike]] = []
    for start in range(0, len(entries), width):
        strip = entries[start : start + width]
        spare = [""] * (min(width, len(entries)) - len(strip))
        numbers: list[CellLike] = [Math("i"), *range(start, start + len(strip)), *spare]
        rows += [[cell(number, shaded=True) for number in numbers], [heading, *strip, *spare]]
    return table(None, rows)
