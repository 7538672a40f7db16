"""Marks that the lecturer types into a table of answers, under a heading such as ``3.draw_tree.marks``."""

from collections.abc import Mapping
from dataclasses import replace

from infoexam.exam.key import MARKS_ENDING, Paper, column
from infoexam.exam.model import Exam
from infoexam.grading.decision_check import marks_in
from infoexam.grading.script import Override
from infoexam.grading.submissions.model import Answer, quoted
from infoexam.templates.authoring.numerals import marks_text


def typed_marks(
    exam: Exam, paper: Paper, student: str, answers: Mapping[str, Answer]
) -> tuple[dict[tuple[str, str], Override], dict[str, Answer]]:
    """The marks by question number and part; and by column, a doubt for each cell that holds no such mark."""
    overrides: dict[tuple[str, str], Override] = {}
    doubted: dict[str, Answer] = {}
    if not any(name.endswith(MARKS_ENDING) for name in answers):
        return overrides, doubted
    for question in exam.standing:
        for part, maximum in paper.items[question.id].marks.items():
            name = column(question, part)
            cell = answers.get(name + MARKS_ENDING)
            if cell is None or not maximum:
                continue
            readings = {marks_in(text) for text in cell.rivals or [cell.text]}
            marks = readings.pop() if len(readings) == 1 and (cell.rivals or not cell.doubt) else None
            if marks is not None and marks <= maximum:
                overrides[question.number, part] = Override(student, question.number, part, marks)
                continue
            fault = f"should be a number from 0 to {marks_text(maximum)}, not {quoted(cell.text)}"
            doubt = cell.doubt or f"{name}{MARKS_ENDING} {fault}; correct it, or give the marks here"
            doubted[name] = replace(answers.get(name, Answer("")), doubt=doubt, rivals=())
    return overrides, doubted
