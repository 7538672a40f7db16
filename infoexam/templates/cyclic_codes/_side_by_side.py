"""A long, narrow table set in several groups of columns."""

from collections.abc import Sequence

from infoexam.document.model import Table
from infoexam.document.tabular import CellLike, table


def side_by_side(header: Sequence[CellLike], rows: Sequence[Sequence[CellLike]], groups: int) -> Table:
    """The rows run down the first group, and then down the next."""
    height = -(-len(rows) // groups)
    groups = -(-len(rows) // height)
    padded = [*rows, *[[""] * len(header)] * (height * groups - len(rows))]
    lines = [[entry for row in padded[line::height] for entry in row] for line in range(height)]
    return table([*header] * groups, lines, lines="columns")
