"""Whether an exam might give some student a problem, judged without the class list.

Any id may yet join the class, so what counts is all that a question can draw. That is found by sampling:
a question has few variants, and all are seen; or millions; or else every problem of its size is suspect.
"""

from collections import Counter
from collections.abc import Hashable, Iterable
from dataclasses import astuple, is_dataclass
from functools import cached_property
from typing import Any, Literal

from infoexam.exam.model import Exam, Question
from infoexam.exam.variants import Variant, draw_givens
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.dice import Dice

SIZES = ("n", "k", "t", "order", "shorten_by", "density", "alphabet")
"""Givens that say how large a problem is, or of what sort, and give nothing away."""

_LEAST_DRAWS = 200
# No repeat in this many draws means that a problem is on some paper of 300 about once in 10,000 times.
_MOST_DRAWS = 1500
# With each variant seen this often, none is likely to be unseen. More variants than this take too long.
_SEEN_ENOUGH, _FEW = 4, 150

Data = frozenset[tuple[str, Hashable]]


class Problem:
    """A variant's data, in no order, and its shape: the same with each value replaced by its size."""

    def __init__(self, variant: Variant, notation: Notation) -> None:
        self.variant, self.notation = variant, notation
        values = variant.data(notation)
        self.data: Data = frozenset((name, _unordered(value)) for name, value in values.items())
        self.shape: Data = frozenset(
            (name, value if name in SIZES else _size(value)) for name, value in values.items()
        )

    @cached_property
    def answers(self) -> dict[str, Any]:
        return registry.template(self.variant.template)(self.variant.given, self.notation).answers()


class _Source:
    """What one template of one question draws."""

    def __init__(self, question: Question, template: str, notation: Notation) -> None:
        self.template, self._question, self._notation = template, question, notation
        self._dice = Dice("sample", template)
        self._counts: Counter[Hashable] = Counter()
        self._seen: dict[str, Problem] = {}
        self._draw(_LEAST_DRAWS)

    def _draw(self, count: int) -> None:
        for _ in range(count):
            given = draw_givens(self._question, self.template, self._dice, self._notation)
            if repr(given) not in self._seen:
                self._seen[repr(given)] = Problem(Variant(self.template, given), self._notation)
            self._counts[self._seen[repr(given)].variant.identity] += 1

    @cached_property
    def variety(self) -> Literal["few", "some", "millions"]:
        while True:
            drawn, different = self._counts.total(), len(self._counts)
            if min(self._counts.values()) >= _SEEN_ENOUGH:
                return "few"
            if drawn > different > _FEW or drawn >= _MOST_DRAWS:
                return "some" if drawn > different else "millions"
            self._draw(100)

    def may_draw(self, template: str, shapes: Iterable[Data]) -> bool:
        """Whether a problem with one of these shapes could be drawn here, and yet not be known to `has`."""
        own = {problem.shape for problem in self._seen.values()}
        alike = any(_same(shape, each, template == self.template) for shape in shapes for each in own)
        return alike and self.variety == "some"

    def has(self, other: Problem) -> bool:
        same_template = other.variant.template == self.template
        if other.variant.identity in self._counts:
            return True
        if any(_same(problem.data, other.data, same_template) for problem in self._seen.values()):
            return True
        # Fixed data may be a drawn problem in another form, such as H for G, or a ratio for decibels.
        return (
            same_template and len(self._seen) == 1 and _same_answers(next(iter(self._seen.values())), other)
        )


class ExamData:
    """Withdrawn questions count too, since they can be put back."""

    def __init__(self, exam: Exam) -> None:
        pairs = [(question, name) for question in exam.questions for name in question.templates]
        self._sources = [_Source(question, name, exam.notation) for question, name in pairs]
        self._fixed = {
            value
            for question, name in pairs
            for value in _substance(Variant(name, question.given), exam.notation)
        }

    def may_draw(self, problems: Iterable[Problem]) -> bool:
        """Whether problems of which these are a sample cannot be told from those on the papers."""
        problems = list(problems)
        shapes = {problem.shape for problem in problems}
        return any(source.may_draw(problems[0].variant.template, shapes) for source in self._sources)

    def has(self, problem: Problem) -> bool:
        """Whether it may be on a paper, or has any one value that the lecturer fixed."""
        fixed = self._fixed & _substance(problem.variant, problem.notation)
        return bool(fixed) or self.may_draw([problem]) or any(source.has(problem) for source in self._sources)


def _substance(variant: Variant, notation: Notation) -> set[Hashable]:
    """As read and as typed, since a handout may have another notation."""
    values = {name: value for name, value in variant.data(notation).items() if name not in SIZES}
    return {*map(_unordered, values.values()), *((name, variant.given[name].strip()) for name in values)}


def _same(one: Data, other: Data, same_template: bool) -> bool:
    """Under one template, data with something added is still the same problem."""
    return bool(one and other) and (one == other or (same_template and (one < other or other < one)))


def _same_answers(one: Problem, other: Problem) -> bool:
    shared = [name for name, answer in one.answers.items() if answer and name in other.answers]
    return bool(shared) and all(
        _rounded(one.answers[name]) == _rounded(other.answers[name]) for name in shared
    )


def _rounded(answer: Any) -> Any:
    if isinstance(answer, list):
        return list(map(_rounded, answer))
    return f"{answer:.4g}" if isinstance(answer, float) else answer


def _unordered(value: Any) -> Hashable:
    """
    >>> _unordered(((1, 2), (3, 4))) == _unordered(((4, 3), (2, 1)))
    True
    """
    if (members := _members(value)) is not None:
        return tuple(sorted(map(_unordered, members), key=repr))
    return min(value, value[::-1]) if isinstance(value, str) else repr(value)


def _size(value: Any) -> tuple[int, ...]:
    if (members := _members(value)) is not None:
        return len(members), *max((_size(each) for each in members if not isinstance(each, int)), default=())
    if isinstance(value, str):
        return (len(value),)
    return (value.bit_length(),) if isinstance(value, int) else ()


def _members(value: Any) -> tuple[Any, ...] | None:
    if is_dataclass(value) and not isinstance(value, type):
        return astuple(value)
    return tuple(value) if isinstance(value, tuple | list) else None
