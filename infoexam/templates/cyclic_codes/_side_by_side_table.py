"""A long, narrow table set in several groups of columns."""

from collections.abc import Sequence
from itertools import chain
from math import ceil

from infoexam.extension import CellLike, Table, table


def side_by_side(header: Sequence[CellLike], rows: Sequence[Sequence[CellLike]], groups: int) -> Table:
    """Set a table in up to this many groups of columns. The rows run down the first, then down the next."""
    height = ceil(len(rows) / groups)
    groups = ceil(len(rows) / height)
    blank = [""] * len(header)
    padded = [*rows] + [blank] * (height * groups - len(rows))
    lines = [list(chain(*padded[line::height])) for line in range(height)]
    return table([*header] * groups, lines, lines="columns")
