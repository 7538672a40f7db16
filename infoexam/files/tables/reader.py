"""Tables from CSV, TSV, xlsx, xls, ods and HTML files, told apart by their content."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from infoexam.errors import InputError
from infoexam.files.tables.cells import Cell, Row, Table
from infoexam.files.tables.delimited import parse_delimited
from infoexam.files.tables.markup_tables import parse_markup, unwrapped
from infoexam.files.tables.web_pages import is_markup
from infoexam.files.text import decode, read_bytes

__all__ = ["Cell", "Row", "Table", "read_table", "read_tables"]

_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_table(path: Path | str, fits: Callable[[Table], bool] | None = None) -> Table:
    """Read the one table that a file should hold, with a warning if it has other worksheets like it.

    `fits` says whether a table is of the kind wanted, and so picks the worksheet or the separator.
    """
    first, *others = read_tables(path, fits)
    if not others:
        return first
    names = ", ".join(f'"{table.sheet}"' for table in others)
    warning = f'{first.name}: only the sheet "{first.sheet}" was read, not {names}; copy in any rows needed'
    return replace(first, warnings=(*first.warnings, warning))


def read_tables(path: Path | str, fits: Callable[[Table], bool] | None = None) -> list[Table]:
    """Read every visible worksheet that `fits` or, if none does, all of them. There is at least one."""
    name = Path(path).name
    data = read_bytes(path)
    if data.startswith(_WORKBOOK_STARTS):
        from infoexam.files.tables.workbooks import parse_workbook

        tables = parse_workbook(data, name)
    else:
        text, warnings = decode(unwrapped(data), name)
        tables = parse_markup(text, name) if is_markup(text) else [parse_delimited(text, name, fits)]
        tables = [replace(table, warnings=warnings) for table in tables]
    if not any(table.rows for table in tables):
        raise InputError(f"{name} is empty")
    wanted = list(filter(fits, tables)) if fits else []
    return wanted or tables
