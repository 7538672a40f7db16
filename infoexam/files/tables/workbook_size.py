"""Measures a workbook before it is opened.

calamine sets aside memory for the whole rectangle round a sheet's cells, and ends the process
if it cannot, so one far-away cell has to be found first.
"""

import re
import struct
from io import BytesIO
from xml.parsers import expat
from zipfile import ZipFile

from infoexam.errors import InputError
from infoexam.files.tables.cells import MAX_CELLS, check_size
from infoexam.files.tables.shown_cells import column_number

MAX_UNPACKED_BYTES = 200_000_000
MAX_XLS_CELLS = 20_000_000  # in all sheets, formatted cells included: a little over one full sheet

_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]{1,7})(\d{1,10})["'][^<>]*(?<!/)>""")
_XLS_DIMENSIONS = re.compile(rb"\x00\x02\x0e\x00(.{12})\x00\x00", re.DOTALL)


def check_zipped(data: bytes, name: str) -> None:
    """Refuse an xlsx or ods file that is too large to open, and a zip file that is neither."""
    with ZipFile(BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(
                f"{name} unpacks to more than {MAX_UNPACKED_BYTES // 10**6} MB; save just the table, as CSV"
            )
        members = archive.namelist()
        if "xl/workbook.xml" in members:
            for member in members:
                if member.endswith(".xml"):
                    _check_xlsx_sheet(archive.read(member), name)
        elif "content.xml" in members and b"spreadsheet" in archive.read("mimetype"):
            _OdsExtent(name).check(archive.read("content.xml"))
        else:
            raise InputError(f"{name} is not a spreadsheet that can be read; save it as xlsx, ods or CSV")


def check_xls(data: bytes, name: str) -> None:
    """Refuse an xls file that has a password or is too large to open."""
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise InputError(f"{name} has a password; save a copy without one")
    cells = 0
    for record in _XLS_DIMENSIONS.findall(data):
        top, bottom, left, right = struct.unpack("<IIHH", record)
        if top < bottom <= 65_536 and left < right <= 256:
            cells += (bottom - top) * (right - left)
    if cells > MAX_XLS_CELLS:
        raise InputError(f"{name} spans more than {MAX_XLS_CELLS:,} cells; save just the table, as CSV")


def _check_xlsx_sheet(xml: bytes, name: str) -> None:
    letters, rows = set(), set()
    for cell in _FILLED_CELL.finditer(xml):
        letters.add(cell[1])
        rows.add(cell[2])
    column = max((column_number(each.decode()) for each in letters), default=0)
    check_size(name, max(map(int, rows), default=0), column)


class _OdsExtent:
    """Follows the repeat counts with which an ods file skips or copies rows and cells."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.row = self.column = self.width = self.height = self.earlier_cells = 0

    def check(self, xml: bytes) -> None:
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._start
        parser.Parse(xml, True)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self.earlier_cells += self.height * self.width
            self.row = self.width = self.height = 0
            if self.earlier_cells > MAX_CELLS:
                raise InputError(
                    f"{self.name} has more than {MAX_CELLS:,} cells; save just the table, as CSV"
                )
        elif tag == "table:table-row":
            self.row += int(attributes.get("table:number-rows-repeated", 1))
            self.column = 0
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            self.column += int(attributes.get("table:number-columns-repeated", 1))
            if any(key.startswith("office:") or key == "table:formula" for key in attributes):
                self.height, self.width = self.row, max(self.width, self.column)
                check_size(self.name, self.height, self.width)
