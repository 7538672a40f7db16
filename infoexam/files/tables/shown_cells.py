"""The cells of a workbook that show something other than the value that calamine gives.

calamine reads 123 where a cell's format shows 00123, and nothing at all where a cell shows #N/A.
"""

import re
from collections.abc import Iterator
from io import BytesIO, StringIO
from itertools import product
from pathlib import PurePosixPath
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from infoexam.files.tables.cells import ERROR_VALUE, NOT_WORKED_OUT
from infoexam.files.tables.number_formats import CodeFormat, code_format

Shown = dict[tuple[int, int], str | CodeFormat]
"""By row and column, counted from 0: the text, or the format that makes it of the value."""

_REFERENCE = re.compile(r"([A-Za-z]{1,3})(\d+)")
_ERROR_OR_FORMULA = re.compile(rb"""t=["']e["']|<(?:\w+:)?f[ >]""")
# A number with its thousands grouped, or with decimals.
_ARITHMETIC = re.compile(r"[1-9]\d{0,2}(?:[.,\s'’]\d{2,3})*|\d+[.,]\d+(?:E.*)?")
_MOST_DIGITS = 15  # that a spreadsheet keeps
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


def shown_cells(data: bytes) -> dict[str, Shown]:
    """Find those cells in each worksheet, by its name. The workbook's size must have been checked."""
    if not data.startswith(b"PK"):
        return dict(_xls_sheets(data))
    with ZipFile(BytesIO(data)) as archive:
        is_xlsx = "xl/workbook.xml" in archive.namelist()
        return dict(_xlsx_sheets(archive) if is_xlsx else _ods_sheets(archive))


def column_number(letters: str) -> int:
    """The number, counted from 1, of a spreadsheet's column.

    >>> column_number("A"), column_number("ab")
    (1, 28)
    """
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _xlsx_sheets(archive: ZipFile) -> Iterator[tuple[str, Shown]]:
    codes = _xlsx_formats(archive)
    links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    for sheet in fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        member = PurePosixPath("xl", targets.get(_link(sheet), "")).as_posix().lstrip("/")
        xml = archive.read(member) if member in archive.namelist() else b""
        if xml and (codes or _ERROR_OR_FORMULA.search(xml)):
            yield sheet.get("name", ""), _xlsx_cells(xml, codes)


def _link(sheet: Element) -> str | None:
    """The id of the link to a sheet's file, in whichever namespace."""
    for name, value in sheet.items():
        if _local(name) == "id":
            return value
    return None


def _xlsx_formats(archive: ZipFile) -> dict[str, CodeFormat]:
    """By the number of the style. No built-in format makes a code."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = fromstring(archive.read("xl/styles.xml"))
    formats = {each.get("numFmtId"): each.get("formatCode", "") for each in styles.iterfind("{*}numFmts/*")}
    codes = {}
    for number, style in enumerate(styles.iterfind("{*}cellXfs/*")):
        if code := code_format(formats.get(style.get("numFmtId"), "")):
            codes[str(number)] = code
    return codes


def _xlsx_cells(xml: bytes, codes: dict[str, CodeFormat]) -> Shown:
    shown: Shown = {}
    row = 0
    for _, element in iterparse(BytesIO(xml)):
        if _local(element.tag) != "row":
            continue
        row = int(element.get("r", row + 1))
        column = 0
        for cell in element:
            reference = _REFERENCE.fullmatch(cell.get("r", ""))
            column = column_number(reference[1]) if reference else column + 1
            style = cell.get("s", "0")
            if error := _xlsx_error(cell):
                shown[row - 1, column - 1] = error
            elif len(cell) and style in codes:
                shown[row - 1, column - 1] = codes[style]
        element.clear()
    return shown


def _xlsx_error(cell: Element) -> str:
    kind, value = cell.get("t", "n"), cell.findtext("{*}v")
    if kind == "e":
        return value or NOT_WORKED_OUT
    is_formula_without_value = kind == "n" and not value and cell.find("{*}f") is not None
    return NOT_WORKED_OUT if is_formula_without_value else ""


def _ods_sheets(archive: ZipFile) -> Iterator[tuple[str, Shown]]:
    """An ods file keeps the text that each cell shows."""
    shown: Shown = {}
    row = 0
    for _, element in iterparse(BytesIO(archive.read("content.xml"))):
        if element.tag == f"{_TABLE}table":
            yield element.get(f"{_TABLE}name", ""), shown
            shown, row = {}, 0
        elif element.tag == f"{_TABLE}table-row":
            rows = range(row, row + int(element.get(f"{_TABLE}number-rows-repeated", 1)))
            row = rows.stop
            column = 0
            for cell in element:
                columns = range(column, column + int(cell.get(f"{_TABLE}number-columns-repeated", 1)))
                column = columns.stop
                if text := _ods_text(cell):
                    shown |= dict.fromkeys(product(rows, columns), text)
            element.clear()


def _ods_text(cell: Element) -> str:
    """What a cell shows, if that is an error or a code made of its number. Otherwise ""."""
    text = "".join(piece for paragraph in cell.iterfind("{*}p") for piece in paragraph.itertext()).strip()
    if cell.get(f"{_TABLE}formula") and ERROR_VALUE.fullmatch(text):
        return text
    value = cell.get(f"{_OFFICE}value", "")
    if cell.get(f"{_OFFICE}value-type") != "float" or not value.isdecimal():
        return ""
    has_the_digits = len(value) <= _MOST_DIGITS and re.sub(r"\D", "", text).endswith(value)
    return text if has_the_digits and not _ARITHMETIC.fullmatch(text) else ""


def _xls_sheets(data: bytes) -> Iterator[tuple[str, Shown]]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data,
        formatting_info=True,
        ragged_rows=True,
        logfile=StringIO(),
        ignore_workbook_corruption=True,
    )
    formats = {key: each.format_str or "" for key, each in book.format_map.items()}
    codes = [code_format(formats.get(style.format_key, "")) for style in book.xf_list]
    for sheet in book.sheets():
        shown: Shown = {}
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    shown[row, column] = xlrd.error_text_from_code.get(cell.value, NOT_WORKED_OUT)
                elif cell.value != "" and (code := codes[cell.xf_index]):
                    shown[row, column] = code
        yield sheet.name, shown
