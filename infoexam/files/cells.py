"""A table as it was read, whatever kind of file held it."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from infoexam.errors import InputError

MAX_ROWS = 100_000
MAX_COLUMNS = 2_000
MAX_CELLS = 3_000_000
MAX_HEADER_ROW = 50  # how many filled rows are searched for the header

# Text that a spreadsheet would run as a formula, and such text already behind apostrophes.
FORMULA = re.compile(r"'*(?:[\t\r]|\s*[=+\-@])")


class Cell(NamedTuple):
    text: str
    spreadsheet: bool = False
    """Whether a spreadsheet may have made a number or a date of what was typed."""


EMPTY = Cell("")


class Row(NamedTuple):
    line: int
    cells: tuple[Cell, ...]

    @property
    def texts(self) -> list[str]:
        return [cell.text for cell in self.cells]

    def cell(self, column: int) -> Cell:
        """Rows are ragged: past its end, a row's cells are empty."""
        return self.cells[column] if column < len(self.cells) else EMPTY


@dataclass(frozen=True)
class Table:
    """The rows that hold anything, title rows and header included, with their cells trimmed."""

    name: str
    rows: tuple[Row, ...]
    sheet: str = ""
    """The worksheet's name, where the workbook has several."""
    warnings: tuple[str, ...] = ()
    separator: str = ""

    def place(self, line: int) -> str:
        return f"{self.name}[{self.sheet}]:{line}" if self.sheet else f"{self.name}:{line}"


def check_size(name: str, rows: int, columns: int) -> None:
    if rows > MAX_ROWS or columns > MAX_COLUMNS or rows * columns > MAX_CELLS:
        raise InputError(
            f"{name} reaches row {rows:,} and column {columns:,}, past the limit of {MAX_ROWS:,} rows, "
            f"{MAX_COLUMNS:,} columns or {MAX_CELLS:,} cells; delete any stray cell far from the table"
        )
