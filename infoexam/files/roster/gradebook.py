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
    """Where a class list came from. Only a Moodle worksheet has `headings`, and `rows` by participant."""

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
    """The gradebook, and the columns with the system's own names for a student."""
    words = [squeezed(text) for text in header.texts]
    if {"student", "lastname"} & {*words} and "id" in words and {"sisloginid", "sisuserid"} & {*words}:
        own = {name: words.index(squeezed(name)) for name in CANVAS_COLUMNS if squeezed(name) in words}
        return Gradebook("canvas", _canvas_items(header, rows, own["ID"])), own
    if {"orgdefinedid", "endoflineindicator"} & {*words}:
        return Gradebook("brightspace", _items(header, _BRIGHTSPACE_ITEM)), {}
    items = _items(header, _BLACKBOARD_ITEM)
    if items or {"username", "lastaccess", "availability"} <= {*words}:
        return Gradebook("blackboard", items), {}
    if worksheet := _worksheet(header, rows):
        return worksheet, {PARTICIPANT: 0}
    if "identifier" in words:
        return Gradebook(), {PARTICIPANT: words.index("identifier")}
    return Gradebook(), {}


def _number(text: str | None) -> float | None:
    return float(text.replace(",", ".")) if text and _MAXIMUM.fullmatch(text) else None


def _items(header: Row, pattern: re.Pattern[str]) -> tuple[GradeItem, ...]:
    found = filter(None, map(pattern.fullmatch, header.texts))
    return tuple(GradeItem(each[1], each[0], _number(each[2])) for each in found)


def _canvas_items(header: Row, rows: Sequence[Row], id_column: int) -> tuple[GradeItem, ...]:
    """The maxima are in a row of their own, "Points Possible", which has no id."""
    points = next((row for row in rows[:3] if row.cell(0).text and not row.cell(id_column).text), Row(0, ()))
    return tuple(
        GradeItem(found[1], heading, _number(points.cell(column).text))
        for column, heading in enumerate(header.texts)
        if (found := _CANVAS_ITEM.fullmatch(heading))
    )


def _worksheet(header: Row, rows: Sequence[Row]) -> Gradebook | None:
    """Its headings are in the teacher's language, so it is known by what its columns hold."""
    listed = [row for row in rows if row.cell(0).text and row.cells != header.cells]
    participants = [row for row in listed if _PARTICIPANT.fullmatch(row.cell(0).text)]
    prefixes = {row.cell(0).text.rstrip("0123456789") for row in participants}
    if len(prefixes) != 1 or len(participants) * 2 <= len(listed):
        return None

    def texts(column: int) -> set[str]:
        return {row.cell(column).text for row in participants}

    def is_maximum(column: int) -> bool:
        return len(texts(column)) == 1 and _number(texts(column).pop()) is not None

    columns = range(1, len(header.cells))
    moments = [column for column in columns if all(map(_MOMENT.fullmatch, texts(column)))]
    # The grade is followed by its maximum, by whether it can be changed, and at last by when it was.
    named = [column for column in columns if squeezed(header.texts[column]) in _GRADE]
    placed = [c for c in columns if c > 1 and is_maximum(c + 1) and _holds_one_word(texts(c + 2))]
    grade = next(iter(named or placed), None)
    modified = max(moments, default=0)
    if grade is None or modified <= grade:
        return None
    # Comments are left out, since old or empty ones would replace those in Moodle.
    kept = [*range(min(grade + 3, modified)), modified]
    maximum = _number(texts(grade + 1).pop()) if is_maximum(grade + 1) else None
    return Gradebook(
        "moodle",
        (GradeItem("", header.texts[grade], maximum),),
        tuple(header.texts[column] for column in kept),
        {row.cell(0).text: tuple(row.cell(column).text for column in kept) for row in participants},
    )


def _holds_one_word(texts: set[str]) -> bool:
    return all(text and not re.search(r"\d", text) for text in texts)
