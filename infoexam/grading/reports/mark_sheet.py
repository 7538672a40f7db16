"""A marked class as arrays, with a row for each student and a column for each question."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from infoexam.exam.model import Question
from infoexam.grading.script import Marked, QuestionMark

Numbers = NDArray[np.float64]
Flags = NDArray[np.bool_]


class MarkSheet:
    """The class's marks as arrays for statistics, with a row for each student present, in roster order."""

    def __init__(self, marked: Marked) -> None:
        self.marked = marked
        self.key, self.exam = marked.key, marked.key.exam
        self.questions = self.exam.standing
        self.present = [script for script in marked.scripts if script.present]
        self.absent = [script.student for script in marked.scripts if not script.present]
        self.incomplete = marked.incomplete
        self.totals: Numbers = np.array([script.total for script in self.present], dtype=float)
        self.earned: Numbers = np.array([script.balance for script in self.present], dtype=float)
        self.marks = self._table(lambda each: each.marks)
        self.attempted: Flags = self._table(lambda each: each.attempted) > 0
        self.counted: Flags = self._table(lambda each: each.counted) > 0
        self._places = {question.id: place for place, question in enumerate(self.questions)}

    def _table(self, value: Callable[[QuestionMark], float]) -> Numbers:
        cells = [value(each) for script in self.present for each in script.questions]
        return np.array(cells, dtype=float).reshape(len(self.present), len(self.questions))

    def places(self, questions: Iterable[Question]) -> list[int]:
        """The columns of those questions that still carry marks."""
        return [self._places[question.id] for question in questions if question.id in self._places]

    @cached_property
    def faced(self) -> Flags:
        """Whether a student had to answer a question, or chose it. A blank one then counts as zero."""
        faced = np.ones_like(self.attempted)
        for section, slots in self.exam.layout:
            any_slot = section.answer_any is not None and section.answer_any < len(slots)
            optional = [slot for slot in slots if any_slot or len(slot) > 1]
            for branch in chain.from_iterable(optional):
                places = self.places(branch)
                faced[:, places] = self.attempted[:, places].any(axis=1, keepdims=True)
        return faced

    @cached_property
    def waiting(self) -> Counter[str]:
        """By student's id, how many answers wait for the lecturer."""
        return Counter(doubt.student.id for doubt in self.marked.doubts())
