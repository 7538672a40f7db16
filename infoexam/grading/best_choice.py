"""Totals either/or and "answer any" on the choice that is best for the student."""

from collections.abc import Mapping
from dataclasses import replace

from infoexam.exam.model import Branch, Exam
from infoexam.grading.script import QuestionMark


def best_choice(exam: Exam, marked: Mapping[str, QuestionMark]) -> tuple[QuestionMark, ...]:
    """The questions, by id, with `counted` set. On a tie an attempted question counts, then the earlier."""

    def merit(branch: Branch) -> tuple[float, bool]:
        own = [marked[question.id] for question in branch if question.id in marked]
        return round(sum(each.marks for each in own), 2), any(each.attempted for each in own)

    counted = set()
    for section, slots in exam.layout:
        branches = sorted((max(slot, key=merit) for slot in slots), key=merit, reverse=True)
        counted |= {question.id for branch in branches[: section.answer_any] for question in branch}
    return tuple(each if name in counted else replace(each, counted=False) for name, each in marked.items())
