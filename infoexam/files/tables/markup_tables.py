"""Tables in files that are named .xls but hold a web page, a web archive or Excel 2003's XML."""

import email
import re
from collections.abc import Iterable, Iterator, Sequence
from xml.etree.ElementTree import Element, ParseError, fromstring

from infoexam.errors import InputError
from infoexam.files.tables.cells import Row, Table, check_size, text_cell
from infoexam.files.tables.number_formats import code_format
from infoexam.files.tables.web_pages import page_rows

_EXCEL = "{urn:schemas-microsoft-com:office:spreadsheet}"


def unwrapped(data: bytes) -> bytes:
    """The pages inside a "single file web page", or else the data as it is."""
    if not re.match(rb"(?:\xef\xbb\xbf)?\s*MIME-Version:", data, re.IGNORECASE):
        return data
    parts = email.message_from_bytes(data.lstrip(b"\xef\xbb\xbf \r\n")).walk()
    pages = (part.get_payload(decode=True) for part in parts if part.get_content_type() == "text/html")
    return b"".join(page for page in pages if isinstance(page, bytes))


def parse_markup(text: str, name: str) -> list[Table]:
    if re.search(r"<(?:\w+:)?Workbook\b", text[:5000]):
        sheets = dict(_xml_sheets(text, name))
    else:
        sheets = {"": _rows(page_rows(text, name))}
    sheets = {sheet: rows for sheet, rows in sheets.items() if rows}
    if not sheets:
        raise InputError(
            f"{name} is a web page or XML with no table in it; open it in a spreadsheet and save it as xlsx"
        )
    return [Table(name, rows, sheet if len(sheets) > 1 else "") for sheet, rows in sheets.items()]


def _rows(texts: Iterable[Sequence[str]]) -> tuple[Row, ...]:
    rows = []
    for line, row in enumerate(texts, 1):
        cells = list(map(text_cell, row))
        while cells and not cells[-1].text:
            cells.pop()
        if cells:
            rows.append(Row(line, tuple(cells)))
    return tuple(rows)


def _xml_sheets(text: str, name: str) -> Iterator[tuple[str, tuple[Row, ...]]]:
    try:
        if "<!DOCTYPE" in text:  # its entities could expand without end
            raise ParseError
        book = fromstring(text.lstrip())
        formats = {
            style.get(f"{_EXCEL}ID"): number_format.get(f"{_EXCEL}Format", "")
            for style in book.iter(f"{_EXCEL}Style")
            for number_format in style.iter(f"{_EXCEL}NumberFormat")
        }
        for sheet in book.iter(f"{_EXCEL}Worksheet"):
            yield sheet.get(f"{_EXCEL}Name", ""), _rows(_xml_rows(sheet, formats, name))
    except InputError:
        raise
    except (ParseError, ValueError):
        raise InputError(f"{name} is damaged XML; open it in a spreadsheet and save it as xlsx") from None


def _xml_rows(sheet: Element, formats: dict[str | None, str], name: str) -> list[list[str]]:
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


def _xml_text(cell: Element, formats: dict[str | None, str]) -> str:
    if (data := cell.find(f"{_EXCEL}Data")) is None:
        return ""
    text = "".join(data.itertext())
    is_whole_number = data.get(f"{_EXCEL}Type") == "Number" and text.isdecimal()
    code = code_format(formats.get(cell.get(f"{_EXCEL}StyleID"), ""))
    return (code and code.shown(float(text) if is_whole_number else text)) or text
