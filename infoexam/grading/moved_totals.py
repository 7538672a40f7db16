"""Whose total has moved since the results were last written, as the earlier ``grades.csv`` shows."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from math import isfinite
from pathlib import Path
from typing import NamedTuple

from infoexam.errors import InputError, some
from infoexam.files.headings import id_key
from infoexam.files.output.spreadsheets import csv_bytes
from infoexam.files.output.staging import Staging
from infoexam.files.roster.reader import Student
from infoexam.files.tables.cells import Row, Table
from infoexam.files.tables.reader import read_table
from infoexam.grading.grades_csv import ADJUSTMENT, GRADES_FILE, marks_by_heading
from infoexam.grading.script import Marked
from infoexam.grading.submissions.student_finder import StudentFinder
from infoexam.templates.authoring.numerals import marks_text

MOVED_FILE = "moved.csv"

_MOST_NAMED = 12
_HOLDS_MARKS = re.compile(rf"[0-9]+[a-z]?(?:-[ivx]+)?|{ADJUSTMENT}|total")


class Move(NamedTuple):
    """One student's marks then and now, by their headings in ``grades.csv``."""

    student: Student
    old: Mapping[str, float]
    new: Mapping[str, float]

    @property
    def totals(self) -> tuple[float | None, float | None]:
        """The old total and the new; None for absent."""
        return self.old.get("total"), self.new.get("total")


@dataclass(frozen=True)
class Comparison:
    """A class's totals against those that were last written."""

    moves: Sequence[Move] = ()
    is_known: bool = False
    """Whether there were earlier totals to compare with."""
    notices: Sequence[str] = ()

    def stage(self, staging: Staging) -> None:
        """Write ``moved.csv``. If nobody moved, the last list stays, since its new totals still hold."""
        if self.moves:
            header = ["id", "name", "old", "new", "change", "where"]
            staging.write(MOVED_FILE, csv_bytes([header, *map(_row, self.moves)]))
        elif not self.is_known:
            staging.remove(MOVED_FILE)


def compare_totals(marked: Marked, folder: Path) -> Comparison:
    """Compare a class with the results in a folder. A student who has joined since has not moved."""
    path = folder / GRADES_FILE
    if not path.is_file():
        return Comparison()
    try:
        earlier = list(_earlier_rows(path))
    except InputError:
        return Comparison(notices=[f"The last {GRADES_FILE} cannot be read, so it is not known who moved."])
    finder = StudentFinder([script.student for script in marked.scripts])
    now = {script.student.id: marks_by_heading(script) for script in marked.scripts}
    moves, unread = [], []
    for cells in earlier:
        # An id may have been corrected since, or have lost its zeros in a spreadsheet.
        found = finder.exactly(cells["id"]) or finder.loosely(cells["id"])
        student = found[0] if len(found) == 1 else Student(cells["id"], cells.get("name", ""))
        move = Move(student, _marks(cells), now.get(student.id, {}))
        old, new = move.totals
        if old is None and cells.get("total"):
            unread.append(student.id)
        elif old != new and (found or marked.key.sets):
            moves.append(move)
    notices = [f"The last {GRADES_FILE} has no total to compare with for {some(unread, _MOST_NAMED)}."]
    return Comparison(moves, True, notices if unread else ())


def _header(table: Table) -> Row | None:
    return next((row for row in table.rows if {"id", "total"} <= set(map(id_key, row.texts))), None)


def _earlier_rows(path: Path) -> Iterator[dict[str, str]]:
    """The students' rows, by heading. The lecturer may have saved the file from a spreadsheet."""
    table = read_table(path, lambda candidate: _header(candidate) is not None)
    header = _header(table)
    if header is None:
        raise InputError(f"{table.name} has no id or no total")
    for row in table.rows:
        cells = dict(zip(map(id_key, header.texts), row.texts, strict=False))
        if row.line > header.line and cells.get("id"):
            yield cells


def _marks(cells: Mapping[str, str]) -> dict[str, float]:
    marks = {}
    for heading in filter(_HOLDS_MARKS.fullmatch, cells):
        with suppress(ValueError):
            if isfinite(value := float(cells[heading].replace(",", "."))):
                marks[heading] = round(value, 2)
    return marks


def total_text(total: float | None) -> str:
    """A total, or the word for a student who has none."""
    return "absent" if total is None else marks_text(total)


def _row(move: Move) -> list[str]:
    old, new = move.totals
    change = where = ""
    if old is not None and new is not None:
        change, where = marks_text(new - old), "; ".join(_changes(move))
    return [move.student.id, move.student.name, total_text(old), total_text(new), change, where]


def _changes(move: Move) -> Iterator[str]:
    for heading in {**move.new, **move.old}:
        old, new = move.old.get(heading, 0), move.new.get(heading, 0)
        if old != new and heading != "total":
            name = heading if heading == ADJUSTMENT else f"Q{heading}"
            yield f"{name} from {marks_text(old)} to {marks_text(new)}"
