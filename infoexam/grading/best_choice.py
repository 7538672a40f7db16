"""Totals either/or and "answer any" on the choice that is best for the student."""

from collections.abc import Iterable
from dataclasses import replace

from infoexam.exam.model import Branch, Exam
from infoexam.grading.script import QuestionMark


def best_choice(exam: Exam, questions: Iterable[QuestionMark]) -> tuple[QuestionMark, ...]:
    """The questions, with `counted` set on those that make the total.

    An attempted question counts before a blank one, which would otherwise cancel a negative mark.
    On a tie the earlier counts.
    """
    by_id = {each.question.id: each for each in questions}

    def merit(branch: Branch) -> tuple[bool, float]:
        marked = [by_id[question.id] for question in branch if question.id in by_id]
        return any(each.attempted for each in marked), round(sum(each.marks for each in marked), 2)

    counted: set[str] = set()
    for section, slots in exam.layout:
        best_of_each_slot = [max(slot, key=merit) for slot in slots]
        best_first = sorted(best_of_each_slot, key=merit, reverse=True)
        for branch in best_first[: section.answer_any]:
            counted.update(question.id for question in branch)
    return tuple(_with_counted(each, name in counted) for name, each in by_id.items())


def _with_counted(marked: QuestionMark, counted: bool) -> QuestionMark:
    return marked if marked.counted == counted else replace(marked, counted=counted)
