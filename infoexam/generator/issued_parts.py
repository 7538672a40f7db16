"""The parts and marks of a question on one paper. Once issued, they change only as the lecturer asks.

A later release may choose other parts or weights for a template, and those must not reach an issued exam.
"""

from collections.abc import Mapping, Sequence
from math import isclose

from infoexam.errors import InputError
from infoexam.exam.key import Item, problem_of
from infoexam.exam.model import Exam, Question
from infoexam.exam.question_types import is_plain
from infoexam.exam.variants import asked_marks
from infoexam.generator.reissue import FRESH_START
from infoexam.templates.authoring.mark_shares import part_marks, share_marks, with_checkpoints
from infoexam.templates.authoring.template import Template


class IssuedQuestion:
    """A question as the exam file has it now, as it was `before`, and as any issued papers have it, by id."""

    def __init__(self, exam: Exam, question: Question, before: Question, items: Mapping[str, Item]) -> None:
        self._exam, self._question, self._before, self._items = exam, question, before, items
        self._lacks_checkpoints = False

    def item(self, paper: str, problem: Template) -> Item:
        """The item for one paper. An issued paper may lose a part and get it back, but never gain one."""
        item = self._with_marks(paper, problem)
        return item if is_plain(self._question) else item.model_copy(update={"question": self._question.id})

    def _with_marks(self, paper: str, problem: Template) -> Item:
        question, old = self._question, self._items.get(paper)
        model = old or self._issued_alike(problem)
        if model is None:
            return _item(problem, asked_marks(question, problem))
        ever_asked = (*model.marks, *model.dropped)
        first = model.first_marks or _scored(problem, model.marks)
        scored = self._scored_marks(problem, model, first)
        allowed = [*question.parts, *(ever_asked if question.checkpoints else ())]
        marks = with_checkpoints(problem, scored, () if question.as_choice else allowed)
        self._lacks_checkpoints |= marks != with_checkpoints(problem, scored)
        if old and (added := [name for name in marks if name not in ever_asked]):
            raise InputError(
                f'the issued papers do not ask "{added[0]}" in question {question.number}. {FRESH_START}'
            )
        dropped = [name for name in ever_asked if name not in marks] if old else []
        return _item(problem, marks, dropped, None if scored == first else first)

    def notices(self) -> list[str]:
        """After every `item`: whether checkpoints were switched on too late."""
        if not self._question.checkpoints or self._before.checkpoints or not self._lacks_checkpoints:
            return []
        return [
            f"Question {self._question.number} was issued without checkpoints, and gains none. A new folder "
            "would have them."
        ]

    def _issued_alike(self, problem: Template) -> Item | None:
        """An issued item whose parts a late paper can ask too, so that the whole class is marked alike.

        A template's parts may depend on the data, so one that would be set alike today is preferred.
        """
        fallback = None
        for item in self._items.values():
            if item.template == problem.id and item.marks.keys() <= problem.parts.keys():
                if part_marks(problem_of(self._exam, item)) == part_marks(problem):
                    return item
                fallback = fallback or item
        return fallback

    def _scored_marks(self, problem: Template, model: Item, first: dict[str, float]) -> dict[str, float]:
        """The marks of the parts that have any. Those `first` issued are the weights for a change."""
        question, before = self._question, self._before
        if (question.parts, question.marks) == (before.parts, before.marks):
            return _scored(problem, model.marks)
        if any(question.parts.values()):
            return _scored(problem, asked_marks(question, problem))
        todays = part_marks(problem, question.marks, self._names(problem, model))
        if not all(map(first.get, todays)):  # a format 1 or 2 key has no marks for a part that it dropped
            return todays
        if todays.keys() == first.keys() and isclose(sum(first.values()), question.marks):
            return first
        return share_marks(question.marks, {name: first[name] for name in todays})

    def _names(self, problem: Template, model: Item) -> list[str]:
        """The parts to ask, or none for the template's usual ones."""
        if self._question.parts:
            return list(self._question.parts)
        if not self._before.parts:
            return list(_scored(problem, model.marks))
        # `parts` was taken out of the file. That undoes any change since the question was issued.
        if model.first_marks or model.dropped:
            ever_asked = (*model.marks, *model.dropped)
            return [name for name in problem.parts if name in ever_asked and name not in problem.checkpoints]
        return []


def _scored(problem: Template, marks: Mapping[str, float]) -> dict[str, float]:
    return {name: share for name, share in marks.items() if name not in problem.checkpoints}


def _item(
    problem: Template,
    marks: dict[str, float],
    dropped: Sequence[str] = (),
    first_marks: dict[str, float] | None = None,
) -> Item:
    parts = [problem.parts[name] for name in marks]
    return Item(
        template=problem.id,
        given=problem.given,
        marks=marks,
        answers={part.name: part.kind.json(part.answer) for part in parts if not part.kind.by_hand},
        dropped=tuple(dropped),
        first_marks=first_marks or {},
    )
