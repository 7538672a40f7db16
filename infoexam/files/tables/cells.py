"""A table as it was read, whatever kind of file held it."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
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
    """The text that a cell shows, without spaces at its ends."""

    text: str
    spreadsheet: bool = False
    """Whether a spreadsheet may have made a number or a date of what was typed."""


EMPTY = Cell("")


def text_cell(field: str) -> Cell:
    """Make a cell of a text file's field, without the marks that keep a spreadsheet from changing it.

    >>> text_cell('="0011"').text, text_cell("'=1+1").text
    ('0011', '=1+1')
    """
    if kept := _KEPT_AS_TEXT.fullmatch(field):
        field = kept[1] or kept[2] or ""
    elif field.startswith("'") and FORMULA.match(field):
        field = field[1:]
    return Cell(field.strip(), True)


class Row(NamedTuple):
    """A row of a table, without empty cells at its end. `line` is its place in the file, counted from 1."""

    line: int
    cells: tuple[Cell, ...]
    fields: int = 0
    """In a CSV file, how many cells were written, empty ones at the end included."""

    @property
    def texts(self) -> list[str]:
        return [cell.text for cell in self.cells]

    def cell(self, column: int) -> Cell:
        """The cell in a column, counted from 0. Rows are ragged: past its end, a row's cells are empty."""
        return self.cells[column] if column < len(self.cells) else EMPTY

    def filled(self, columns: Iterable[int]) -> list[str]:
        """The texts in those columns, without the empty ones."""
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
        """Where a line is, for the start of a message: ``class.xlsx[Section B]:14``."""
        return f"{self.name}[{self.sheet}]:{line}" if self.sheet else f"{self.name}:{line}"


def filled_rows(grid: Iterable[list[Cell]], is_empty: Callable[[Cell], bool]) -> tuple[Row, ...]:
    """Make rows of a grid's lines, without the empty cells at their ends. An empty line makes no row."""
    rows = []
    for line, cells in enumerate(grid, 1):
        while cells and is_empty(cells[-1]):
            cells.pop()
        if cells:
            rows.append(Row(line, tuple(cells)))
    return tuple(rows)


def sheet_tables(name: str, sheets: Mapping[str, tuple[Row, ...]]) -> list[Table]:
    """Make a table of each worksheet of a file. One that is alone needs no name in messages."""
    has_several = len(sheets) > 1
    return [Table(name, rows, sheet if has_several else "") for sheet, rows in sheets.items()]


def overlong_lines(header: Row, rows: Sequence[Row]) -> set[int]:
    """The rows of a CSV file that a separator without quotes has pushed past the header."""
    longer = [row for row in rows if row.fields > header.fields]
    if len(longer) == len(rows) and len({row.fields for row in rows}) == 1:  # a separator ends every row
        longer = [row for row in rows if len(row.cells) > header.fields]
    return {row.line for row in longer}


def check_size(name: str, rows: int, columns: int) -> None:
    """Refuse a table that is too large to hold in memory."""
    if rows > MAX_ROWS or columns > MAX_COLUMNS or rows * columns > MAX_CELLS:
        raise InputError(
            f"{name} reaches row {rows:,} and column {columns:,}, past the limit of {MAX_ROWS:,} rows, "
            f"{MAX_COLUMNS:,} columns or {MAX_CELLS:,} cells; delete any stray cell far from the table"
        )
