"""The totals as files that learning systems import.

An import changes the marks of those who sat, and nothing else. So an absent student has no row, since an
empty cell would erase a grade, and no file sets a maximum.
"""

import re
from collections.abc import Callable, Iterator, Sequence

from infoexam.errors import some
from infoexam.exam.key import Key
from infoexam.files.output.spreadsheets import csv_bytes
from infoexam.files.roster.gradebook import CANVAS_COLUMNS, PARTICIPANT
from infoexam.files.roster.reader import Student
from infoexam.grading.script import Marked
from infoexam.templates.authoring.numerals import marks_text

MOODLE_FILE = "moodle.csv"
CANVAS_FILE = "canvas.csv"
BRIGHTSPACE_FILE = "brightspace.csv"
BLACKBOARD_FILE = "blackboard.csv"
GRADEBOOK_FILES = (MOODLE_FILE, CANVAS_FILE, BRIGHTSPACE_FILE, BLACKBOARD_FILE)
MOST_NAMED = 12

_PARTICIPANT = re.compile(r"\D+\d+")
# Canvas reads digits with points or commas as a number, and keeps only the last separator, as a point.
_CHANGED_BY_CANVAS = re.compile(r"(?=.*,|.*\..*\.|.*\.$)-?[0-9.,]+")
_PASSED_OVER_BY_CANVAS = re.compile(r"(?:Current|Final) (?:Score|Points|Grade)|Override (?:Score|Grade)")

Totals = Sequence[tuple[Student, str]]


def gradebook_files(marked: Marked) -> dict[str, bytes]:
    """Moodle's and Canvas's always, and another system's if the roster came from it."""
    key = marked.key
    totals = [(script.student, marks_text(script.total)) for script in marked.scripts if script.present]
    tables = {MOODLE_FILE: _moodle(key, totals), CANVAS_FILE: _canvas(key, totals)}
    if key.gradebook.system == "brightspace":
        tables[BRIGHTSPACE_FILE] = _brightspace(key, totals)
    if key.gradebook.system == "blackboard":
        tables[BLACKBOARD_FILE] = _blackboard(key, totals)
    return {name: csv_bytes(rows) for name, rows in tables.items()}


def _canvas(key: Key, totals: Totals) -> list[list[str]]:
    """Canvas finds a student by its own `ID`, then by SIS id, login and name."""
    item = key.gradebook.item(key.exam.title) if key.gradebook.system == "canvas" else None
    # Canvas would take "Test (2)" for the assignment whose number is 2.
    heading = item.heading if item else re.sub(r"\((\d+)\)$", r"[\1]", key.exam.title)
    points = marks_text(item.maximum) if item and item.maximum is not None else ""
    rows = [[*CANVAS_COLUMNS, heading], ["    Points Possible", "", "", "", "", points]]
    for student, total in totals:
        ours = {"SIS User ID": student.number, "SIS Login ID": student.login or student.email}
        cells = {"Student": student.name, **(student.gradebook if "ID" in student.gradebook else ours)}
        rows.append([*(cells.get(name, "") for name in CANVAS_COLUMNS), total])
    return rows


def _participant(student: Student) -> str:
    identifier = student.gradebook.get(PARTICIPANT, "")
    return identifier if _PARTICIPANT.fullmatch(identifier) else ""


def _moodle(key: Key, totals: Totals) -> list[list[str]]:
    """An assignment's grading worksheet if the roster was one, and otherwise a file for the gradebook."""
    if key.gradebook.system == "moodle":
        return _as_it_came(key, totals)
    columns = _moodle_columns([student for student, _ in totals])
    if not any(map(_participant, key.students)):
        return [[*columns, key.exam.title], *([*_cells(columns, each), total] for each, total in totals)]
    columns = {PARTICIPANT: _participant, **columns}
    header = [*columns, "Grade", "Last modified (grade)"]
    return [header, *([*_cells(columns, student), total, ""] for student, total in totals)]


def _as_it_came(key: Key, totals: Totals) -> list[list[str]]:
    """Moodle looks for a worksheet's headings in the teacher's own language."""
    worksheet = key.gradebook
    grade = worksheet.headings.index(worksheet.items[0].heading)
    rows = [list(worksheet.headings)]
    for student, total in totals:
        if cells := worksheet.rows.get(_participant(student)):
            rows.append([*cells[:grade], total, *cells[grade + 1 :]])
    return rows


Columns = dict[str, Callable[[Student], str]]


def _moodle_columns(students: Sequence[Student]) -> Columns:
    """Moodle cannot match students by a column that has gaps, so one is there only if it is needed."""
    columns: Columns = {}
    if not students or any(student.number for student in students):
        columns["ID number"] = lambda student: student.number
    columns["Full name"] = lambda student: student.name
    if students and all(student.email for student in students):
        columns["Email address"] = lambda student: student.email
    elif not all(student.number for student in students):
        if any(student.login for student in students):
            columns["Username"] = lambda student: student.login
        if any(student.email for student in students):
            columns["Email address"] = lambda student: student.email
    return columns


def _cells(columns: Columns, student: Student) -> list[str]:
    return [cell(student) for cell in columns.values()]


def _brightspace(key: Key, totals: Totals) -> list[list[str]]:
    item = key.gradebook.item(key.exam.title)
    columns: Columns = {}
    if any(student.number for student in key.students):
        columns["OrgDefinedId"] = lambda student: student.number
    if not all(student.number for student in key.students):
        columns["Username"] = lambda student: student.login
    header = [*columns, f"{item.title if item else key.exam.title} Points Grade", "End-of-Line Indicator"]
    return [header, *([*_cells(columns, student), total, "#"] for student, total in totals)]


def _blackboard(key: Key, totals: Totals) -> list[list[str]]:
    """Blackboard finds a student by the username, and a column by the number at the end of its heading."""
    item = key.gradebook.item(key.exam.title)
    header = ["Username", "Student ID", item.heading if item else key.exam.title]
    return [header, *([student.login, student.number, total] for student, total in totals)]


def gradebook_warnings(marked: Marked) -> list[str]:
    """Whatever an import will not do as the lecturer would expect."""
    present = [script.student for script in marked.scripts if script.present]
    return [*_other_maximum(marked.key), *_unmatched(marked.key, present)] if present else []


def _other_maximum(key: Key) -> Iterator[str]:
    item, ours = key.gradebook.item(key.exam.title), key.exam.max_marks
    if item and item.maximum is None and key.gradebook.system == "moodle":
        yield (
            f"The assignment in Moodle is not graded in points, so it will pass over the marks in "
            f"{MOODLE_FILE}. Set its grade to {marks_text(ours)} points."
        )
    if item and item.maximum is not None and item.maximum != ours:
        system = key.gradebook.system
        named = f'"{item.title}"' if item.title else "The assignment"
        yield (
            f"{named} is out of {marks_text(item.maximum)} in {system.title()}, but this exam is out of "
            f"{marks_text(ours)}. The marks in {system}.csv are not scaled, so change the maximum there "
            "before you import it."
        )


def _unmatched(key: Key, present: Sequence[Student]) -> Iterator[str]:
    def named(test: Callable[[Student], object]) -> str:
        return some([student.id for student in present if test(student)], MOST_NAMED)

    def is_in_worksheet(student: Student) -> bool:
        return (
            _participant(student) in key.gradebook.rows if key.gradebook.rows else bool(_participant(student))
        )

    if any(map(_participant, key.students)) and (missing := named(lambda each: not is_in_worksheet(each))):
        yield (
            f"Moodle will pass over {missing} in {MOODLE_FILE}: they were not in the grading worksheet. "
            "Download it again, and build with it as the roster."
        )
    if key.gradebook.system == "blackboard" and (missing := named(lambda each: not each.login)):
        yield f"Blackboard will pass over {missing} in {BLACKBOARD_FILE}: they have no username."
    if key.gradebook.system not in ("", "canvas"):
        return
    if changed := named(
        lambda each: not each.gradebook.get("ID") and _CHANGED_BY_CANVAS.fullmatch(each.number)
    ):
        yield (
            f"Canvas cannot match the ids {changed} in {CANVAS_FILE}: it reads digits with points or "
            "commas as a number. If you use Canvas, build again with its gradebook export as the roster."
        )
    if key.gradebook.system == "canvas" and (reserved := _PASSED_OVER_BY_CANVAS.search(key.exam.title)):
        yield f'Canvas passes over a column headed "{reserved[0]}"; change that heading in {CANVAS_FILE}.'
