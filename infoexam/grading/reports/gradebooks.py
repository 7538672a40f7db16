"""The totals as files that learning systems import.

An import changes the marks of those who sat, and nothing else. So an absent student has no row, since an
empty cell would erase a grade, and no file sets a maximum.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from operator import attrgetter

from infoexam.errors import some
from infoexam.exam.key import Key
from infoexam.files.output.spreadsheets import csv_bytes
from infoexam.files.roster.gradebook import CANVAS_COLUMNS, PARTICIPANT
from infoexam.files.roster.reader import Student
from infoexam.grading.script import Marked
from infoexam.grading.total_notes import adjustment_remark, incomplete_remark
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
"""Each student who sat, with their total as text."""
Columns = dict[str, Callable[[Student], str]]
"""By heading, how to get a column's cell from a student."""


def gradebook_files(marked: Marked) -> dict[str, bytes]:
    """The import files by name: Moodle's, Canvas's, and another system's if the roster came from it."""
    key = marked.key
    totals = [(script.student, marks_text(script.total)) for script in marked.scripts if script.present]
    remarks = {
        "Bonus or penalty": {each.student.id: adjustment_remark(each) for each in marked.scripts},
        "Status": {each.student.id: incomplete_remark(each) for each in marked.scripts},
    }
    tables = {MOODLE_FILE: _moodle(key, totals, remarks), CANVAS_FILE: _canvas(key, totals)}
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
        cells = {"Student": student.name}
        if "ID" in student.gradebook:
            cells.update(student.gradebook)
        else:
            cells.update({"SIS User ID": student.number, "SIS Login ID": student.login or student.email})
        rows.append([*(cells.get(name, "") for name in CANVAS_COLUMNS), total])
    return rows


def _participant(student: Student) -> str:
    """The student's identifier in a Moodle grading worksheet, if the roster gave one."""
    identifier = student.gradebook.get(PARTICIPANT, "")
    return identifier if _PARTICIPANT.fullmatch(identifier) else ""


def _moodle(key: Key, totals: Totals, remarks: Mapping[str, Mapping[str, str]]) -> list[list[str]]:
    """An assignment's grading worksheet if the roster was one, and otherwise a file for the gradebook.

    Only the latter has `remarks`, by heading and id, since there the lecturer chooses the columns to import.
    """
    if key.gradebook.system == "moodle":
        return _as_it_came(key, totals)
    columns = _moodle_columns([student for student, _ in totals])
    if not any(map(_participant, key.students)):
        columns |= {heading: _by_id(cells) for heading, cells in remarks.items() if any(cells.values())}
        return _table(columns, key.exam.title, totals, {})
    return _table({PARTICIPANT: _participant, **columns}, "Grade", totals, {"Last modified (grade)": ""})


def _by_id(cells: Mapping[str, str]) -> Callable[[Student], str]:
    return lambda student: cells[student.id]


def _as_it_came(key: Key, totals: Totals) -> list[list[str]]:
    """Moodle looks for a worksheet's headings in the teacher's own language."""
    worksheet = key.gradebook
    grade = worksheet.headings.index(worksheet.items[0].heading)
    rows = [list(worksheet.headings)]
    for student, total in totals:
        if cells := worksheet.rows.get(_participant(student)):
            rows.append([*cells[:grade], total, *cells[grade + 1 :]])
    return rows


def _moodle_columns(students: Sequence[Student]) -> Columns:
    """Moodle cannot match students by a column that has gaps, so one is there only if it is needed."""
    columns: Columns = {}
    if not students or any(student.number for student in students):
        columns["ID number"] = attrgetter("number")
    columns["Full name"] = attrgetter("name")
    if students and all(student.email for student in students):
        columns["Email address"] = attrgetter("email")
    elif not all(student.number for student in students):
        if any(student.login for student in students):
            columns["Username"] = attrgetter("login")
        if any(student.email for student in students):
            columns["Email address"] = attrgetter("email")
    return columns


def _table(columns: Columns, heading: str, totals: Totals, fixed: Mapping[str, str]) -> list[list[str]]:
    """The columns that name a student, their total under `heading`, and then any `fixed` cells by heading."""
    rows = [[*columns, heading, *fixed]]
    for student, total in totals:
        who = [cell_of(student) for cell_of in columns.values()]
        rows.append([*who, total, *fixed.values()])
    return rows


def _brightspace(key: Key, totals: Totals) -> list[list[str]]:
    item = key.gradebook.item(key.exam.title)
    columns: Columns = {}
    if any(student.number for student in key.students):
        columns["OrgDefinedId"] = attrgetter("number")
    if not all(student.number for student in key.students):
        columns["Username"] = attrgetter("login")
    title = item.title if item else key.exam.title
    return _table(columns, f"{title} Points Grade", totals, {"End-of-Line Indicator": "#"})


def _blackboard(key: Key, totals: Totals) -> list[list[str]]:
    """Blackboard finds a student by the username, and a column by the number at the end of its heading."""
    item = key.gradebook.item(key.exam.title)
    columns: Columns = {"Username": attrgetter("login"), "Student ID": attrgetter("number")}
    return _table(columns, item.heading if item else key.exam.title, totals, {})


def gradebook_warnings(marked: Marked) -> list[str]:
    """A sentence for each thing that an import will not do as the lecturer would expect."""
    present = [script.student for script in marked.scripts if script.present]
    if not present:
        return []
    return [
        *_other_maximum(marked.key),
        *_moodle_warnings(marked.key, present),
        *_blackboard_warnings(marked.key, present),
        *_canvas_warnings(marked.key, present),
    ]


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


def _moodle_warnings(key: Key, present: Sequence[Student]) -> Iterator[str]:
    if not any(map(_participant, key.students)):
        return
    if key.gradebook.rows:
        missing = [student for student in present if _participant(student) not in key.gradebook.rows]
    else:
        missing = [student for student in present if not _participant(student)]
    if missing:
        yield (
            f"Moodle will pass over {_ids(missing)} in {MOODLE_FILE}: they were not in the grading "
            "worksheet. Download it again, and build with it as the roster."
        )


def _blackboard_warnings(key: Key, present: Sequence[Student]) -> Iterator[str]:
    missing = [student for student in present if not student.login]
    if key.gradebook.system == "blackboard" and missing:
        yield f"Blackboard will pass over {_ids(missing)} in {BLACKBOARD_FILE}: they have no username."


def _canvas_warnings(key: Key, present: Sequence[Student]) -> Iterator[str]:
    if key.gradebook.system not in ("", "canvas"):
        return
    without_canvas_id = [student for student in present if not student.gradebook.get("ID")]
    changed = [student for student in without_canvas_id if _CHANGED_BY_CANVAS.fullmatch(student.number)]
    if changed:
        yield (
            f"Canvas cannot match the ids {_ids(changed)} in {CANVAS_FILE}: it reads digits with points or "
            "commas as a number. If you use Canvas, build again with its gradebook export as the roster."
        )
    reserved = _PASSED_OVER_BY_CANVAS.search(key.exam.title)
    if key.gradebook.system == "canvas" and reserved:
        yield f'Canvas passes over a column headed "{reserved[0]}"; change that heading in {CANVAS_FILE}.'


def _ids(students: Iterable[Student]) -> str:
    return some([student.id for student in students], MOST_NAMED)
