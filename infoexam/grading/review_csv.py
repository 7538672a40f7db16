"""``review.csv``: all that waits for the lecturer, with empty columns for their decisions."""

import os
from pathlib import Path

from infoexam.document.plain import plain_text
from infoexam.exam.key import Key, worked_of
from infoexam.files.output.spreadsheets import csv_bytes
from infoexam.generator.rubrics_pdf import parts_with_rubrics
from infoexam.grading.decision_basis import UNDECIDED, Basis, answer_digest
from infoexam.grading.decision_check import BASIS, WORKING_ADVICE
from infoexam.grading.script import Doubt, Marked, Script
from infoexam.grading.submissions.model import Answer
from infoexam.templates.authoring.numerals import marks_text

REVIEW_FILE = "review.csv"
COLUMNS = ("id", "name", "question", "part", "typed", "key", "reason", "picture", "awarded", "max")
DECISIONS = ("marks", "answer", "comment")


def review_csv(marked: Marked, exam_folder: Path, folder: Path) -> bytes:
    """The file's contents: doubts, notices, then marks to confirm. Pictures are named from `folder`."""
    rows = []
    for script in marked.scripts:
        for doubt in script.doubts():
            row = _row(doubt, exam_folder, folder)
            rows.append(row | {"key": row["key"] or _rubric(marked.key, script, doubt)})
    rows += [{"id": notice.student_id, "reason": notice.message} for notice in marked.notices]
    rows += [_row(mark, exam_folder, folder) for mark in marked.unconfirmed()]
    names = (*COLUMNS, *DECISIONS, BASIS)
    lines = [list(names)]
    for row in rows:
        lines.append([row.get(name, "") for name in names])
    return csv_bytes(lines)


def _row(doubt: Doubt, exam_folder: Path, folder: Path) -> dict[str, str]:
    part, student = doubt.part, doubt.student
    answer = part.submitted or Answer("")
    awarded = marks_text(part.marks)
    basis = Basis(student.id, doubt.column, UNDECIDED + awarded, part.maximum, answer_digest(part.submitted))
    return {
        "id": student.id,
        "name": student.name,
        "question": doubt.question.number,
        "part": part.name,
        "typed": part.answer.text if part.answer else "",
        "key": part.right,
        "reason": f"{doubt.reason.rstrip('.')}. {WORKING_ADVICE}" if part.is_checkpoint else doubt.reason,
        "picture": _seen_from(folder, exam_folder / answer.picture) if answer.picture else "",
        "awarded": "" if part.is_checkpoint else awarded,
        "max": "" if part.is_checkpoint else marks_text(part.maximum),
        BASIS: basis.text,
    }


def _rubric(key: Key, script: Script, doubt: Doubt) -> str:
    """What to look for in this student's drawing, with the marks for each thing."""
    item = key.papers[script.paper].items[doubt.question.id]
    if doubt.part.name not in parts_with_rubrics(key.exam, item):
        return ""
    rubric = worked_of(key.exam, item).rubric(doubt.part.name)
    return " ".join(f"{plain_text(each.text)} [{marks_text(each.marks)}]" for each in rubric)


def _seen_from(folder: Path, picture: Path) -> str:
    try:
        return os.path.relpath(picture.parent.resolve() / picture.name, folder.resolve())
    except (ValueError, OSError):  # On Windows, no path leads from one drive to another.
        return str(picture.absolute())
