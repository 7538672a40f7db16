"""``review.csv``: all that waits for the lecturer, with empty columns for their decisions."""

import os
from pathlib import Path

from infoexam.files.spreadsheets import csv_bytes
from infoexam.grading.script import Marked
from infoexam.templates.numerals import marks_text

REVIEW_FILE = "review.csv"
COLUMNS = ("id", "name", "question", "part", "typed", "key", "reason", "picture", "awarded", "max")
DECISIONS = ("marks", "answer", "comment")


def review_csv(marked: Marked, exam_folder: Path, folder: Path) -> bytes:
    """The file that goes in `folder`."""
    rows = []
    for doubt in marked.doubts():
        part, student = doubt.part, doubt.student
        typed, picture = (part.answer.text, part.answer.picture) if part.answer else ("", "")
        marks = marks_text(part.marks), marks_text(part.maximum)
        rows.append(
            [
                student.id,
                student.name,
                doubt.question.number,
                part.name,
                typed,
                part.right,
                doubt.reason,
                picture and _seen_from(folder, exam_folder / picture),
                *marks,
            ]
        )
    for notice in marked.notices:
        rows.append([{"id": notice.student_id, "reason": notice.message}.get(name, "") for name in COLUMNS])
    return csv_bytes([[*COLUMNS, *DECISIONS], *([*row, *[""] * len(DECISIONS)] for row in rows)])


def _seen_from(folder: Path, picture: Path) -> str:
    try:
        return os.path.relpath(picture.parent.resolve() / picture.name, folder.resolve())
    except (ValueError, OSError):  # On Windows, no path leads from one drive to another.
        return str(picture.absolute())
