"""A lecturer's own question, model answer and marking scheme. All of it stays plain text."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from infoexam.extension import (
    CellLike,
    InputError,
    LineBreak,
    Notation,
    Paragraph,
    Parser,
    Table,
    marks_text,
    quoted,
    rich,
    share_marks,
    strong,
    table,
)

MAX_LINES = 200
MAX_POINTS = 30
MAX_POINT_LENGTH = 500

_MARKS = r"(?P<marks>[0-9]{1,3}(?:\.[0-9]{1,2})?)"
_UNIT = r"(?: ?marks?)"
# "Text [2]" or "Text (2 marks)"; "Text: 2"; "Text - 2 marks"; "[2] Text" or "2 marks for text".
_MARKED = tuple(
    re.compile(form, re.IGNORECASE)
    for form in (
        rf"(?P<text>.+?)(?: ?\[| \(){_MARKS}{_UNIT}?[\])]\.?",
        rf"(?P<text>.+?): {_MARKS}{_UNIT}?\.?",
        rf"(?P<text>.+?)(?:,| [-–—])? {_MARKS}{_UNIT}\.?",
        rf"\[?{_MARKS}(?:{_UNIT}?[:\]]|{_UNIT}(?: for| [-–—])?) (?P<text>.+)",
    )
)
_BULLET = re.compile(r"^(?:[-*•]|[0-9]{1,2}[.)]) ")


class Point(NamedTuple):
    """One line of a marking scheme."""

    text: str
    marks: float


def prose(longest: int) -> Parser[tuple[Paragraph, ...]]:
    """Make a parser for plain text, in which a blank line starts a paragraph and other new lines are kept."""

    def parse(text: str, notation: Notation) -> tuple[Paragraph, ...]:
        lines = [" ".join(line.split()) for line in text.splitlines()]
        if not text:
            raise InputError("is empty; write its text, or remove it")
        if len(text) > longest or len(lines) > MAX_LINES:
            raise InputError(f"is longer than the limit of {longest} characters or {MAX_LINES} lines")
        return tuple(map(_paragraph, re.split("\n\n+", "\n".join(lines))))

    return parse


def _paragraph(text: str) -> Paragraph:
    first, *others = text.split("\n")
    return Paragraph(rich(first, *(rich(LineBreak(), line) for line in others)))


def scheme(text: str, notation: Notation) -> tuple[Point, ...]:
    """Read a marking scheme: a point on each line, or semicolons between them.

    Without marks, the points count equally.

    >>> [tuple(point) for point in scheme("Defines GF(2) [1]; Gives an example: 2.5", Notation())]
    [('Defines GF(2)', 1.0), ('Gives an example', 2.5)]
    """
    lines = [_BULLET.sub("", " ".join(line.split())) for line in _split_points(text) if line.strip()]
    if not 1 <= len(lines) <= MAX_POINTS or max(map(len, lines)) > MAX_POINT_LENGTH:
        raise InputError(f"must have from 1 to {MAX_POINTS} points, of at most {MAX_POINT_LENGTH} characters")
    points = [_marked_point(line) for line in lines]
    if not any(points):
        return tuple(Point(line, 1) for line in lines)
    for line, point in zip(lines, points, strict=True):
        if point is None or point.marks == 0:
            raise InputError(
                f'gives no marks for {quoted(line)}; end every point with its marks, as in "[2]"'
            )
    return tuple(point for point in points if point)


def _split_points(text: str) -> list[str]:
    if "\n" in text:
        return text.split("\n")
    if " " in text:
        return re.split(r";|(?<=[0-9]\]), ", text)
    # A YAML list of single words arrives with commas alone between them.
    return re.split("[;,]", text)


def _marked_point(line: str) -> Point | None:
    for form in _MARKED:
        if found := form.fullmatch(line):
            return Point(found["text"], float(found["marks"]))
    return None


def scheme_table(points: Sequence[Point], total: float) -> Table:
    """Show a marking scheme, with its marks scaled if they do not add up to the question's `total`."""
    marks = dict(enumerate(point.marks for point in points))
    if round(sum(marks.values()), 2) != total:
        marks = share_marks(total, marks)
    rows: list[list[CellLike]] = [
        [point.text, marks_text(marks[place])] for place, point in enumerate(points)
    ]
    rows.append([strong("Total"), strong(marks_text(total))])
    return table(["Marking scheme", "Marks"], rows, align="lc", widths=(0.86, 0.14))
