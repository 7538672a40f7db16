"""A parity bit for each word, and for each column when the words are set out as a block."""

from collections.abc import Iterable
from dataclasses import dataclass

from infoexam.solvers.gf2_matrix import Rows, flipped, ones, transpose, weight


def parity_bits(words: Iterable[str], odd: bool = False) -> str:
    """For each word, the bit that makes its ones even, or `odd`. A word that has its bit then gives 0.

    >>> parity_bits(["1011", "0110"]), parity_bits(["1011", "0110"], odd=True)
    ('10', '01')
    """
    return "".join(str((weight(word) + odd) % 2) for word in words)


@dataclass(frozen=True)
class ReceivedBlock:
    """Rows that each end in a parity bit, and a `last` row with a parity bit for each column.

    The last row may lack the corner, which is the parity bit of the column of parity bits.

    >>> block = ReceivedBlock(("110", "001"), "101", odd=False)
    >>> block.row_checks, block.column_checks, block.corrected("01", "010")
    ('01', '010', ('11', '01'))
    """

    rows: Rows
    last: str
    odd: bool

    @property
    def has_corner(self) -> bool:
        """Whether the column of parity bits has one of its own."""
        return len(self.last) == len(self.rows[0])

    @property
    def data(self) -> Rows:
        """The words as they were received, without their parity bits."""
        return tuple(row[:-1] for row in self.rows)

    @property
    def columns(self) -> Rows:
        """Each column that has a parity bit, with that bit."""
        return tuple(column + bit for column, bit in zip(transpose(self.rows), self.last, strict=False))

    @property
    def row_checks(self) -> str:
        """A 1 for each row that fails. The last row is left out, since the other checks imply it."""
        return parity_bits(self.rows, self.odd)

    @property
    def column_checks(self) -> str:
        """A 1 for each column that fails."""
        return parity_bits(self.columns, self.odd)

    def corrected(self, row_checks: str, column_checks: str) -> Rows | None:
        """The words after the one error that these checks point to, or None if it would take more errors."""
        rows, columns = ones(row_checks), ones(column_checks)
        if len(rows) > 1 or len(columns) > 1 or (self.has_corner and rows and not columns):
            return None
        words = list(self.data)
        if rows and columns and columns[0] < len(words[0]):
            words[rows[0]] = flipped(words[rows[0]], columns[0])
        return tuple(words)
