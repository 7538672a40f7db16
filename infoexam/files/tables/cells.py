"""A table as it was read, whatever kind of file held it."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from infoexam.errors import InputError

MAX_ROWS = 100_000
MAX_COLUMNS = 2_000
MAX_CELLS = 3_000_000
MAX_HEADER_ROW = 50  # how many filled rows are searched for the header

# Text that a spreadsheet would run as a formula, and such text already behind apostrophes.
FORMULA = re.compile(r"'*(?:[\t\r]|\s*[=+\-@])")

_KEPT_AS_TEXT = re.compile(r'="([^"]*)"|\'(\d+)')

# What a spreadsheet shows in place of a value, in any of its languages: #REF!, #¿NOMBRE?, #NV, Err:502, ####.
ERROR_VALUE = re.compile(
    r"#[¡¿]?[^\W\d_][\w/. -]{1,20}[!?]|#(?:N[./]?[ABDV]\.?|Н/Д|I/T|SAKNAS|YOK|HIÁNYZIK)|Err:\d{3}|#{3,}"
)
NOT_WORKED_OUT = "#FORMULA?"  # stands for a formula that was saved without its value


class Cell(NamedTuple):
    text: str
    spreadsheet: bool = False
    """Whether a spreadsheet may have made a number or a date of what was typed."""


EMPTY = Cell("")


def text_cell(field: str) -> Cell:
    """A cell of a text file, without the marks that keep a spreadsheet from changing it."""
    if kept := _KEPT_AS_TEXT.fullmatch(field):
        field = kept[1] or kept[2] or ""
    elif field.startswith("'") and FORMULA.match(field):
        field = field[1:]
    return Cell(field.strip(), True)


class Row(NamedTuple):
    line: int
    cells: tuple[Cell, ...]
    fields: int = 0
    """In a CSV file, how many cells were written, empty ones at the end included."""

    @property
    def texts(self) -> list[str]:
        return [cell.text for cell in self.cells]

    def cell(self, column: int) -> Cell:
        """Rows are ragged: past its end, a row's cells are empty."""
        return self.cells[column] if column < len(self.cells) else EMPTY

    def filled(self, columns: Iterable[int]) -> list[str]:
        return [text for column in columns if (text := self.cell(column).text)]


@dataclass(frozen=True)
class Table:
    """The rows that hold anything, title rows and header included, with their cells trimmed."""

    name: str
    rows: tuple[Row, ...]
    sheet: str = ""
    """The worksheet's name, where the workbook has several."""
    warnings: tuple[str, ...] = ()

    def place(self, line: int) -> str:
        return f"{self.name}[{self.sheet}]:{line}" if self.sheet else f"{self.name}:{line}"


def overlong_lines(header: Row, rows: Sequence[Row]) -> set[int]:
    """The rows of a CSV file that a separator without quotes has pushed past the header."""
    longer = [row for row in rows if row.fields > header.fields]
    if len(longer) == len(rows) and len({row.fields for row in rows}) == 1:  # a separator ends every row
        longer = [row for row in rows if len(row.cells) > header.fields]
    return {row.line for row in longer}


def check_size(name: str, rows: int, columns: int) -> None:
    if rows > MAX_ROWS or columns > MAX_COLUMNS or rows * columns > MAX_CELLS:
        raise InputError(
            f"{name} reaches row {rows:,} and column {columns:,}, past the limit of {MAX_ROWS:,} rows, "
            f"{MAX_COLUMNS:,} columns or {MAX_CELLS:,} cells; delete any stray cell far from the table"
        )
