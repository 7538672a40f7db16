"""Recognises the export of a learning system, and keeps what that system needs to take the marks back."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from infoexam.files import heading_words
from infoexam.files.headings import squeezed, word_set
from infoexam.files.tables.cells import Row

CANVAS_COLUMNS = ("Student", "ID", "SIS User ID", "SIS Login ID", "Section")
PARTICIPANT = "Identifier"

_GRADE = word_set(heading_words.GRADE)
_CANVAS_ITEM = re.compile(r"(.+) \(\d+\)", re.DOTALL)
_BRIGHTSPACE_ITEM = re.compile(r"(.+) Points Grade\b(?:.*?Max ?Points:([\d.,]+))?.*", re.DOTALL | re.I)
_BLACKBOARD_ITEM = re.compile(r"(.+?) ?\[[^\]\d]*([\d.,]*)[^\]]*\] ?\|\d+", re.DOTALL)
# Moodle's word for "Participant", in any language, and then its number.
_PARTICIPANT = re.compile(r"((?:[^\d]{4,30}|[^\x00-\x7f]{2,3}))\d+")
_MAXIMUM = re.compile(r"\d{1,5}(?:[.,]\d{1,5})?")
_MOMENT = re.compile(r"-|.*\d[:.h]\d\d.*")


@dataclass(frozen=True)
class GradeItem:
    """A column for marks that the system already has."""

    title: str
    heading: str
    maximum: float | None


@dataclass(frozen=True)
class Gradebook:
    """The learning system that a class list came from, if any, and the columns that it has for marks.

    Only a Moodle worksheet has `headings`, and `rows` by participant: it must be sent back as it came.
    """

    system: Literal["", "blackboard", "brightspace", "canvas", "moodle"] = ""
    items: tuple[GradeItem, ...] = ()
    headings: tuple[str, ...] = ()
    rows: Mapping[str, tuple[str, ...]] = field(default_factory=dict, hash=False)

    def item(self, title: str) -> GradeItem | None:
        """The column that an exam's marks go in. A worksheet is for one assignment, whatever its title."""
        if self.system == "moodle":
            return self.items[0]
        same = [each for each in self.items if each.title.casefold().split() == title.casefold().split()]
        return same[0] if len(same) == 1 else None


def recognise(header: Row, rows: Sequence[Row]) -> tuple[Gradebook, dict[str, int]]:
    """Tell which system exported a list. Also returns the columns with its own names for a student."""
    words = [squeezed(text) for text in header.texts]
    present = set(words)
    if present & {"student", "lastname"} and "id" in present and present & {"sisloginid", "sisuserid"}:
        own = {name: words.index(squeezed(name)) for name in CANVAS_COLUMNS if squeezed(name) in present}
        return Gradebook("canvas", _canvas_items(header, rows, own["ID"])), own
    if present & {"orgdefinedid", "endoflineindicator"}:
        return Gradebook("brightspace", _items(header, _BRIGHTSPACE_ITEM)), {}
    items = _items(header, _BLACKBOARD_ITEM)
    if items or present >= {"username", "lastaccess", "availability"}:
        return Gradebook("blackboard", items), {}
    if worksheet := _worksheet(header, rows):
        return worksheet, {PARTICIPANT: 0}
    if "identifier" in present:
        return Gradebook(), {PARTICIPANT: words.index("identifier")}
    return Gradebook(), {}


def _number(text: str | None) -> float | None:
    return float(text.replace(",", ".")) if text and _MAXIMUM.fullmatch(text) else None


def _items(header: Row, pattern: re.Pattern[str]) -> tuple[GradeItem, ...]:
    """The pattern's two groups are the title and the maximum."""
    items = []
    for heading in header.texts:
        if found := pattern.fullmatch(heading):
            items.append(GradeItem(found[1], heading, _number(found[2])))
    return tuple(items)


def _canvas_items(header: Row, rows: Sequence[Row], id_column: int) -> tuple[GradeItem, ...]:
    points = _points_possible(rows, id_column)
    items = []
    for column, heading in enumerate(header.texts):
        if found := _CANVAS_ITEM.fullmatch(heading):
            items.append(GradeItem(found[1], heading, _number(points.cell(column).text)))
    return tuple(items)


def _points_possible(rows: Sequence[Row], id_column: int) -> Row:
    """Canvas has the maxima in a row of their own near the top, which has no id."""
    for row in rows[:3]:
        if row.cell(0).text and not row.cell(id_column).text:
            return row
    return Row(0, ())


def _worksheet(header: Row, rows: Sequence[Row]) -> Gradebook | None:
    """Moodle's grading worksheet. Its headings are in the teacher's language, so it is known by its cells."""
    participants = _participants(header, rows)
    if not participants:
        return None
    # The grade is followed by its maximum, by whether it can be changed, and at last by when it was.
    grade = _grade_column(header, participants)
    modified = _last_column_of_times(header, participants)
    if grade is None or modified <= grade:
        return None
    # Comments are left out, since old or empty ones would replace those in Moodle.
    kept = [*range(min(grade + 3, modified)), modified]

    def kept_cells(row: Row) -> tuple[str, ...]:
        return tuple(row.cell(column).text for column in kept)

    item = GradeItem("", header.texts[grade], _maximum(participants, grade + 1))
    by_participant = {row.cell(0).text: kept_cells(row) for row in participants}
    return Gradebook("moodle", (item,), kept_cells(header), by_participant)


def _participants(header: Row, rows: Sequence[Row]) -> list[Row]:
    """The rows that start like "Participant 123", if most do and all use one word. Otherwise none."""
    listed = [row for row in rows if row.cell(0).text and row.cells != header.cells]
    participants = [row for row in listed if _PARTICIPANT.fullmatch(row.cell(0).text)]
    prefixes = {row.cell(0).text.rstrip("0123456789") for row in participants}
    return participants if len(prefixes) == 1 and len(participants) * 2 > len(listed) else []


def _grade_column(header: Row, rows: Sequence[Row]) -> int | None:
    """By its heading, or else by the two columns that follow it."""
    for column, heading in enumerate(header.texts[1:], 1):
        if squeezed(heading) in _GRADE:
            return column
    for column in range(2, len(header.cells)):
        if _maximum(rows, column + 1) is not None and _holds_words(rows, column + 2):
            return column
    return None


def _last_column_of_times(header: Row, rows: Sequence[Row]) -> int:
    for column in reversed(range(1, len(header.cells))):
        if all(map(_MOMENT.fullmatch, _texts(rows, column))):
            return column
    return 0


def _texts(rows: Sequence[Row], column: int) -> set[str]:
    return {row.cell(column).text for row in rows}


def _maximum(rows: Sequence[Row], column: int) -> float | None:
    """The number in a column that has the same one in every row."""
    texts = _texts(rows, column)
    return _number(texts.pop()) if len(texts) == 1 else None


def _holds_words(rows: Sequence[Row], column: int) -> bool:
    return all(text and not re.search(r"\d", text) for text in _texts(rows, column))
