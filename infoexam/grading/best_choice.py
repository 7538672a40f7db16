"""Totals either/or and "answer any" on the choice that is best for the student."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from infoexam.exam.mark_rounding import question_marks
from infoexam.exam.model import Branch, Exam
from infoexam.grading.script import QuestionMark

Marks = Sequence[QuestionMark]
"""The marks of one branch."""


def best_choice(exam: Exam, questions: Iterable[QuestionMark]) -> tuple[QuestionMark, ...]:
    """The questions, with `counted` set on those that make the total, and the prospects of the others.

    A question that was tried counts before a blank one, which would otherwise cancel a negative mark.
    On a tie the earlier counts.
    """
    by_id = {each.question.id: each for each in questions}

    def marks_of(branch: Branch) -> Marks:
        return [by_id[question.id] for question in branch if question.id in by_id]

    for section, slots in exam.layout:
        choices = [list(map(marks_of, slot)) for slot in slots]
        best_of_each_slot = [max(branches, key=_merit) for branches in choices]
        counted = sorted(best_of_each_slot, key=_merit, reverse=True)[: section.answer_any]
        counted_ids = {id(branch) for branch in counted}
        for branches, best in zip(choices, best_of_each_slot, strict=True):
            rival = best if id(best) in counted_ids else counted[-1]
            for branch in branches:
                by_id |= {each.question.id: each for each in _against(exam, branch, rival)}
    return tuple(by_id.values())


def _merit(branch: Marks) -> tuple[bool, float, bool]:
    marks = round(sum(each.marks for each in branch), 2)
    return _was_tried(branch), marks, any(each.attempted for each in branch)


def _against(exam: Exam, branch: Marks, rival: Marks) -> Iterator[QuestionMark]:
    """A branch's questions as they stand against the `rival` that counts in its place, or against itself."""
    counted = branch is rival
    passed_over = not counted and _was_tried(rival) and not _was_tried(branch)
    may_count = counted or (True, round(sum(_at_best(exam, each) for each in branch), 2)) > _merit(rival)
    for each in branch:
        if (each.counted, each.passed_over, each.may_count) == (counted, passed_over, may_count):
            yield each
        else:
            yield replace(each, counted=counted, passed_over=passed_over, may_count=may_count)


def _was_tried(branch: Marks) -> bool:
    """A mark of 0 from the examiner is no sign of it: that is also how a blank page is marked."""
    parts = (part for each in branch for part in each.parts)
    return any(each.marks for each in branch) or any(replace(part, override=None).attempted for part in parts)


def _at_best(exam: Exam, marked: QuestionMark) -> float:
    """A question's marks, if each part that waits to be marked by hand were to get all of its own."""
    waiting = sum(part.maximum for part in marked.parts if part.is_unmarked)
    if not waiting or marked.override:
        return marked.marks
    return question_marks(round(marked.unrounded + waiting, 2), marked.question.marks, exam.round_marks)
