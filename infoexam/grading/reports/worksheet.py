"""A ruled table under the exam's name, on a worksheet that fits the page and repeats its headings."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import ceil
from typing import Any, NamedTuple

from infoexam.document.plain import printable
from infoexam.exam.model import Exam
from infoexam.files.output.spreadsheets import write_text
from infoexam.grading.reports.labels import particulars

_RULED = {"border": 1, "border_color": "#BBBBBB", "align": "center", "valign": "vcenter"}
_HEADING = _RULED | {"bold": True, "bg_color": "#E4EAF2", "text_wrap": True}
_STYLES: dict[str, dict[str, Any]] = {
    "number": _RULED,
    "text": _RULED | {"align": "left", "num_format": "@"},
    "prose": _RULED | {"align": "left", "num_format": "@", "text_wrap": True},
    "total": _RULED | {"bold": True},
    "share": _RULED | {"num_format": "0.0%"},
    "uncounted": _RULED | {"num_format": r"\(General\)", "font_color": "#666666", "italic": True},
    "heading": _HEADING,
    "upright": _HEADING | {"rotation": 90, "valign": "bottom", "font_size": 9},
    "under": _RULED | {"italic": True, "bg_color": "#F3F5F9"},
    "title": {"bold": True, "font_size": 14},
    "line": {},
    "note": {"font_size": 9, "italic": True, "font_color": "#555555", "text_wrap": True, "valign": "top"},
}
_PAPER = {"a4": 9, "letter": 1}
_PORTRAIT_WIDTH = 135
_LANDSCAPE_WIDTH = 220  # the most that is still legible when shrunk to one page


class Styled(NamedTuple):
    """A number that is shown in another style than the rest of its column."""

    value: float
    style: str


Cell = str | float | Styled | None


@dataclass(frozen=True)
class Column:
    """How one column of a worksheet is headed and shown.

    `width` is in characters. `under` goes below the heading, as the maximum does.
    """

    heading: str
    width: int
    style: str = "number"
    under: str | float | None = None
    upright: bool = False


class Worksheets:
    """Adds worksheets to an XlsxWriter workbook, all in the same style."""

    def __init__(self, workbook: Any, exam: Exam) -> None:
        self.workbook, self.exam = workbook, exam
        self.styles = {name: workbook.add_format(style) for name, style in _STYLES.items()}

    def add(
        self, name: str, title: str, note: str, columns: Sequence[Column], rows: Iterable[Sequence[Cell]]
    ) -> None:
        """Adds the worksheet `name`, with a title and a note above its table."""
        sheet = self.workbook.add_worksheet(name)
        width = sum(column.width for column in columns)
        top = self._titles(sheet, title, note, len(columns), width)
        first = self._headings(sheet, top, columns)
        self._rows(sheet, first, [self.styles[column.style] for column in columns], rows)
        sheet.freeze_panes(first, 2)
        sheet.hide_gridlines(2)
        sheet.ignore_errors({"number_stored_as_text": "A1:B1048576"})
        sheet.set_paper(_PAPER[self.exam.paper])
        if width > _PORTRAIT_WIDTH:
            sheet.set_landscape()
        sheet.fit_to_pages(ceil(width / _LANDSCAPE_WIDTH), 0)
        sheet.set_margins(0.5, 0.5, 0.6, 0.7)
        sheet.repeat_rows(top, first - 1)
        sheet.repeat_columns(0, 1)
        sheet.set_footer("&L&A&RPage &P of &N")

    def _titles(self, sheet: Any, title: str, note: str, columns: int, width: int) -> int:
        """Writes the lines above the table, and returns the first free row."""
        exam = self.exam
        lines = [(exam.institution, "line"), (f"{exam.title}: {title}", "title"), (particulars(exam), "line")]
        lines = [(text, style) for text, style in lines if text]
        lines.append((note, "note"))
        # The first two columns repeat on a second page across, and would carry a scrap of the title there.
        start = 2 if width > _LANDSCAPE_WIDTH else 0
        for row, (text, style) in enumerate(lines):
            sheet.merge_range(row, start, row, columns - 1, "", self.styles[style])
            write_text(sheet, row, start, printable(text), self.styles[style])
            sheet.set_row(row, {"title": 22, "line": 16}.get(style, 6 + 12 * ceil(len(text) / width)))
        return len(lines)

    def _headings(self, sheet: Any, row: int, columns: Sequence[Column]) -> int:
        """Writes the headings and what goes under them, and returns the first free row."""
        for place, column in enumerate(columns):
            sheet.set_column(place, place, column.width)
            style = self.styles["upright" if column.upright else "heading"]
            write_text(sheet, row, place, printable(column.heading), style)
        lines = max(ceil(len(column.heading) / (column.width - 1)) for column in columns)
        sheet.set_row(row, 110 if any(column.upright for column in columns) else 5 + 15 * lines)
        if all(column.under is None for column in columns):
            return row + 1
        self._rows(sheet, row + 1, [self.styles["under"]] * len(columns), [[each.under for each in columns]])
        return row + 2

    def _rows(self, sheet: Any, first: int, styles: Sequence[Any], rows: Iterable[Sequence[Cell]]) -> None:
        for row, cells in enumerate(rows, first):
            for place, (cell, style) in enumerate(zip(cells, styles, strict=True)):
                if cell is None:
                    sheet.write_blank(row, place, None, style)
                elif isinstance(cell, str):
                    write_text(sheet, row, place, printable(cell), style)
                elif isinstance(cell, Styled):
                    sheet.write_number(row, place, cell.value, self.styles[cell.style])
                else:
                    sheet.write_number(row, place, cell, style)
