"""Tables in files that are named .xls but hold a web page, a web archive or Excel 2003's XML."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from infoexam.errors import InputError
from infoexam.files.tables.cells import Row, Table, check_size, filled_rows, sheet_tables, text_cell
from infoexam.files.tables.number_formats import code_format
from infoexam.files.tables.web_pages import page_rows

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_EXCEL = "{urn:schemas-microsoft-com:office:spreadsheet}"


def unwrapped(data: bytes) -> bytes:
    """The pages inside a "single file web page", or else the data as it is."""
    if not re.match(rb"(?:\xef\xbb\xbf)?\s*MIME-Version:", data, re.IGNORECASE):
        return data
    import email

    parts = email.message_from_bytes(data.lstrip(b"\xef\xbb\xbf \r\n")).walk()
    pages = (part.get_payload(decode=True) for part in parts if part.get_content_type() == "text/html")
    return b"".join(page for page in pages if isinstance(page, bytes))


def parse_markup(text: str, name: str) -> list[Table]:
    """Read the worksheets of an Excel 2003 XML file, or all the tables of a web page as one."""
    if re.search(r"<(?:\w+:)?Workbook\b", text[:5000]):
        sheets = dict(_xml_sheets(text, name))
    else:
        sheets = {"": _rows(page_rows(text, name))}
    sheets = {sheet: rows for sheet, rows in sheets.items() if rows}
    if not sheets:
        raise InputError(
            f"{name} is a web page or XML with no table in it; open it in a spreadsheet and save it as xlsx"
        )
    return sheet_tables(name, sheets)


def _rows(texts: Iterable[Sequence[str]]) -> tuple[Row, ...]:
    grid = (list(map(text_cell, row)) for row in texts)
    return filled_rows(grid, is_empty=lambda cell: not cell.text)


def _xml_sheets(text: str, name: str) -> Iterator[tuple[str, tuple[Row, ...]]]:
    from xml.etree.ElementTree import ParseError, fromstring

    try:
        if "<!DOCTYPE" in text:  # its entities could expand without end
            raise ParseError
        book = fromstring(text.lstrip())
        formats = {}
        for style in book.iter(f"{_EXCEL}Style"):
            for number_format in style.iter(f"{_EXCEL}NumberFormat"):
                formats[style.get(f"{_EXCEL}ID")] = number_format.get(f"{_EXCEL}Format", "")
        for sheet in book.iter(f"{_EXCEL}Worksheet"):
            yield sheet.get(f"{_EXCEL}Name", ""), _rows(_xml_rows(sheet, formats, name))
    except InputError:
        raise
    except (ParseError, ValueError):
        raise InputError(f"{name} is damaged XML; open it in a spreadsheet and save it as xlsx") from None


def _xml_rows(sheet: "Element", formats: dict[str | None, str], name: str) -> list[list[str]]:
    """A row or a cell has an index only where it skips some."""
    rows: list[list[str]] = []
    for row in sheet.iter(f"{_EXCEL}Row"):
        line = int(row.get(f"{_EXCEL}Index", len(rows) + 1))
        check_size(name, line, 1)
        rows += [[] for _ in range(line - len(rows))]
        column = 0
        for cell in row.iter(f"{_EXCEL}Cell"):
            column = int(cell.get(f"{_EXCEL}Index", column + 1))
            check_size(name, line, column)
            rows[-1] += [""] * (column - 1 - len(rows[-1]))
            rows[-1].append(_xml_text(cell, formats))
            column += int(cell.get(f"{_EXCEL}MergeAcross", 0))
    return rows


def _xml_text(cell: "Element", formats: dict[str | None, str]) -> str:
    data = cell.find(f"{_EXCEL}Data")
    if data is None:
        return ""
    text = "".join(data.itertext())
    code = code_format(formats.get(cell.get(f"{_EXCEL}StyleID"), ""))
    if code is None:
        return text
    is_whole_number = data.get(f"{_EXCEL}Type") == "Number" and text.isdecimal()
    value = float(text) if is_whole_number else text
    return code.shown(value) or text
