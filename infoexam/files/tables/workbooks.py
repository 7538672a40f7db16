"""The worksheets of an xlsx, xls or ods file."""

import datetime
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from functools import lru_cache
from io import BytesIO

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from infoexam.errors import InputError
from infoexam.files.tables.cells import (
    EMPTY,
    MAX_CELLS,
    Cell,
    Row,
    Table,
    check_size,
    filled_rows,
    sheet_tables,
)
from infoexam.files.tables.shown_cells import Shown, shown_cells
from infoexam.files.tables.workbook_size import check_xls, check_zipped


def parse_workbook(data: bytes, name: str) -> list[Table]:
    """Read the visible worksheets that hold anything, with each cell as the spreadsheet shows it."""
    try:
        if data.startswith(b"PK"):
            check_zipped(data, name)
        else:
            check_xls(data, name)
        sheets = dict(_sheets(data, name))
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError:
        raise InputError(f"{name} has a password; save a copy without one") from None
    except BaseException:  # a damaged file fails in many ways, and a Rust panic is no Exception
        raise InputError(f"{name} is damaged or is not a spreadsheet; save it again as xlsx or CSV") from None
    return sheet_tables(name, sheets)


def _sheets(data: bytes, name: str) -> Iterator[tuple[str, tuple[Row, ...]]]:
    workbook = CalamineWorkbook.from_filelike(BytesIO(data))
    cell = lru_cache(maxsize=None, typed=True)(_cell)
    shown = shown_cells(data)
    total = 0
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet or about.visible != SheetVisibleEnum.Visible:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        if sheet.end is None:
            continue
        height, width = sheet.end[0] + 1, sheet.end[1] + 1
        check_size(name, height, width)
        total += height * width
        if total > MAX_CELLS:
            raise InputError(f"{name} has more than {MAX_CELLS:,} cells; save just the table, as CSV")
        grid = _as_shown(sheet.to_python(skip_empty_area=False), shown.get(about.name, {}), cell)
        if rows := filled_rows(grid, is_empty=lambda cell: cell == EMPTY):
            yield about.name, rows


def _as_shown(
    values: Sequence[Sequence[object]], shown: Shown, cell: Callable[[object], Cell]
) -> list[list[Cell]]:
    """The cells of the values, corrected where a cell shows something else."""
    grid = [list(map(cell, row)) for row in values]
    for (row, column), how in shown.items():
        if isinstance(how, str):
            grid += [[] for _ in range(row + 1 - len(grid))]
            grid[row] += [EMPTY] * (column + 1 - len(grid[row]))
            grid[row][column] = Cell(how, True)
        elif row < len(values) and column < len(values[row]):
            text = how.shown(values[row][column])
            if text:
                grid[row][column] = grid[row][column]._replace(text=text)
    return grid


def _cell(value: object) -> Cell:
    if isinstance(value, str):
        return Cell(value.replace("\r\n", "\n").strip())
    if isinstance(value, bool):
        return Cell(str(value).upper(), True)
    if isinstance(value, float):
        return Cell(_number(value), True)
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        value = value.date()
    return Cell(str(value), True)


def _number(value: float) -> str:
    """A number in the 15 digits that a spreadsheet keeps. A longer one shows that its end is lost.

    >>> [_number(value) for value in (10110.0, 0.1 + 0.2, 1e-05, 10110011100011110000.0)]
    ['10110', '0.3', '0.00001', '1.01100111000111E+19']
    """
    text = f"{value:.15G}"
    return f"{Decimal(text):f}" if 1e-9 < abs(value) < 1 else text
