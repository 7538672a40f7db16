"""``grades.csv``. An empty question was not attempted, and an empty total means absent."""

from pathlib import Path

from infoexam.errors import InputError
from infoexam.files.output.spreadsheets import csv_bytes
from infoexam.files.tables.reader import read_table
from infoexam.grading.script import Marked
from infoexam.templates.authoring.numerals import marks_text

GRADES_FILE = "grades.csv"


def grades_csv(marked: Marked) -> bytes:
    """The file's contents: a row for each student, and a column for each question."""
    exam = marked.key.exam
    rows = [["id", "name", *(question.number for question in exam.standing), "total", "max"]]
    for script in marked.scripts:
        if script.present:
            cells = [marks_text(each.marks) if each.attempted else "" for each in script.questions]
            cells.append(marks_text(script.total))
        else:
            cells = [""] * (len(exam.standing) + 1)
        rows.append([script.student.id, script.student.name, *cells, marks_text(exam.max_marks)])
    return csv_bytes(rows)


def earlier_totals(folder: Path) -> dict[str, float | None]:
    """By id, the totals of the last grading into this folder, as far as they can still be read."""
    try:
        header, *rows = read_table(folder / GRADES_FILE).rows
        place = header.texts.index("total")
        totals = {row.cell(0).text: row.cell(place).text.replace(",", ".") for row in rows}
        return {student: float(total) if total else None for student, total in totals.items()}
    except (InputError, ValueError):
        return {}
