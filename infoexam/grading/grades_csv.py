"""``grades.csv``. An empty question was not attempted, and an empty total means absent."""

from infoexam.files.output.spreadsheets import csv_bytes
from infoexam.grading.script import Marked, Script
from infoexam.grading.total_notes import adjustment_remark, incomplete_remark
from infoexam.templates.authoring.numerals import marks_text

GRADES_FILE = "grades.csv"
ADJUSTMENT = "adjustment"


def grades_csv(marked: Marked) -> bytes:
    """The file's contents: a row for each student, and a column for each question."""
    exam = marked.key.exam
    numbers = [question.number for question in exam.standing]
    ends = [ADJUSTMENT, "total", "max", "reasons"] if marked.is_adjusted else ["total", "max"]
    header = ["id", "name", *numbers, *ends, *(["status"] if marked.incomplete else [])]
    rows = [header]
    for script in marked.scripts:
        cells = {"id": script.student.id, "name": script.student.name, "max": marks_text(exam.max_marks)}
        cells |= {heading: marks_text(marks) for heading, marks in marks_by_heading(script).items()}
        cells["reasons"] = adjustment_remark(script)
        cells["status"] = incomplete_remark(script)
        rows.append([cells.get(heading, "") for heading in header])
    return csv_bytes(rows)


def marks_by_heading(script: Script) -> dict[str, float]:
    """The marks in a student's row. An absent student has none."""
    marks = {each.question.number: each.marks for each in script.questions if each.attempted}
    if script.adjustments:
        marks[ADJUSTMENT] = script.net_adjustment
    if script.present:
        marks["total"] = script.total
    return marks
