"""The totals as files that Moodle and Canvas import. An absent student's cell is empty."""

import re

from infoexam.files.roster import Student
from infoexam.files.spreadsheets import csv_bytes
from infoexam.grading.script import Marked, Script
from infoexam.templates.numerals import marks_text

MOODLE_FILE = "moodle.csv"
CANVAS_FILE = "canvas.csv"

_CANVAS_COLUMNS = ("Student", "ID", "SIS User ID", "SIS Login ID", "Section")
_PARTICIPANT = re.compile(r"\D+ \d+")


def _total(script: Script) -> str:
    return marks_text(script.total) if script.present else ""


def canvas_csv(marked: Marked) -> bytes:
    """Canvas finds a student by its own `ID`, then by SIS id, login and name."""
    exam = marked.key.exam
    # Canvas would take "Test (2)" for the assignment whose number is 2.
    title = re.sub(r"\((\d+)\)$", r"[\1]", exam.title)
    rows = [[*_CANVAS_COLUMNS, title], ["    Points Possible", "", "", "", "", marks_text(exam.max_marks)]]
    for script in marked.scripts:
        student = script.student
        known = {"SIS User ID": student.id, "SIS Login ID": student.email}
        cells = {
            "Student": student.name or student.id,
            **(student.gradebook if "ID" in student.gradebook else known),
        }
        rows.append([*(cells.get(name, "") for name in _CANVAS_COLUMNS), _total(script)])
    return csv_bytes(rows)


def _participant(student: Student) -> str:
    identifier = student.gradebook.get("Identifier", "")
    return identifier if _PARTICIPANT.fullmatch(identifier) else ""


def moodle_csv(marked: Marked) -> bytes:
    """An assignment's grading worksheet if the roster was one, and otherwise a file for the gradebook."""
    students = [script.student for script in marked.scripts]
    totals = list(map(_total, marked.scripts))
    columns = {"ID number": [each.id for each in students], "Full name": [each.name for each in students]}
    # Moodle cannot match students by a column that has gaps.
    if all(each.email for each in students):
        columns["Email address"] = [each.email for each in students]
    if any(participants := list(map(_participant, students))):
        blank = [""] * len(students)
        columns = {"Identifier": participants, **columns, "Grade": totals, "Last modified (grade)": blank}
        return csv_bytes([columns, *zip(*columns.values(), strict=True)])
    return csv_bytes([[*columns, marked.key.exam.title], *zip(*columns.values(), totals, strict=True)])


def gradebook_warnings(marked: Marked) -> list[str]:
    missing = [each.student.id for each in marked.scripts if each.present and not _participant(each.student)]
    if not missing or not any(_participant(script.student) for script in marked.scripts):
        return []
    return [
        f"Moodle will pass over {', '.join(missing)} in {MOODLE_FILE}: they were not in the grading "
        "worksheet. Download it again, and build with it as the roster."
    ]
