"""CSV and xlsx files in which text stays text."""

import csv
import re
from collections.abc import Iterable
from datetime import datetime
from io import BytesIO, StringIO
from itertools import zip_longest
from typing import Any

from infoexam.files.tables.cells import FORMULA

FIXED_PROPERTIES = {"created": datetime(2000, 1, 1)}  # so that the same rows give the same bytes

_NUMBER = re.compile(r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?")
_NARROWEST, _WIDEST = 12, 40  # of a column, in characters


def csv_bytes(rows: Iterable[Iterable[object]]) -> bytes:
    """Write rows as CSV in which no cell can run as a formula.

    It is UTF-8, with the byte-order mark that Excel needs only where there is more than ASCII.

    >>> csv_bytes([["=1+1", "-1.59", 2]])
    b"'=1+1,-1.59,2\\r\\n"
    """
    output = StringIO()
    csv.writer(output).writerows(map(_defused, row) for row in rows)
    text = output.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig", errors="replace")


def _defused(cell: object) -> object:
    if not isinstance(cell, str):
        return cell
    # Control characters would make the file unreadable as text.
    text = re.sub(r"[\x00-\x08\x0e-\x1f]", "\ufffd", cell)
    would_run = FORMULA.match(text) and text != "-" and not _NUMBER.fullmatch(text)
    return f"'{text}" if would_run else text


def _as_text(cell: object) -> str:
    return "" if cell is None else str(cell)


def text_workbook(rows: Iterable[Iterable[object]], sheet_name: str = "Answers") -> bytes:
    """An xlsx file whose columns are all text, so that ``0010110`` and ``1/2`` stay as they are typed."""
    import xlsxwriter

    table = [list(map(_as_text, row)) for row in rows]
    output = BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as workbook:
        workbook.set_properties(FIXED_PROPERTIES)
        text = workbook.add_format({"num_format": "@"})
        heading = workbook.add_format({"num_format": "@", "bold": True, "bottom": 1, "bg_color": "#EEEEEE"})
        sheet = workbook.add_worksheet(sheet_name)
        sheet.freeze_panes(1, 1)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        for column, cells in enumerate(zip_longest(*table, fillvalue="")):
            longest = max(map(len, cells))
            sheet.set_column(column, column, min(max(longest + 2, _NARROWEST), _WIDEST), text)
        for line, row in enumerate(table):
            for column, cell in enumerate(row):
                write_text(sheet, line, column, cell, text if line else heading)
    return output.getvalue()


def write_text(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
    """Put text in a cell of an XlsxWriter worksheet, never as a formula, a number or a link."""
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take this for ready-made XML.
        sheet.write_rich_string(row, column, text[0], text[1], text[2:], style)
    elif text:
        sheet.write_string(row, column, text, style)
    else:
        sheet.write_blank(row, column, None, style)
