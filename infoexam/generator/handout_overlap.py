"""Whether an exam might give some student a problem, judged without the class list.

Any id may yet join the class, so what counts is all that a question can draw. That is found by sampling:
a question has few variants, and all are seen; or millions; or else every problem of its size is suspect.
"""

from collections import Counter
from collections.abc import Hashable, Iterable
from dataclasses import astuple, is_dataclass
from functools import cached_property
from itertools import product
from typing import Any, Literal

from infoexam.exam.model import Exam, Question
from infoexam.exam.question_types import plain_givens
from infoexam.exam.variants import Variant, draw_givens
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.own.definition import OWN

SIZES = ("n", "k", "t", "order", "shorten_by", "density", "alphabet")
"""Givens that say how large a problem is, or of what sort, and give nothing away."""

_LEAST_DRAWS = 200
# No repeat in this many draws means that a problem is on some paper of 300 about once in 10,000 times.
_MOST_DRAWS = 1500
# With each variant seen this often, none is likely to be unseen.
_SEEN_ENOUGH = 4
# Seeing more variants than this so often would take too long.
_FEW = 150
_DRAWS_AT_A_TIME = 100

Data = frozenset[tuple[str, Hashable]]
"""Givens as pairs of a name and a value."""


class Problem:
    """A variant in a form that can be compared with others.

    Its `data` ignores the order within each value. Its `shape` has only the size of each value.
    """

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
        self.template = template
        self._question, self._notation = question, notation
        self._givens = {each.name for each in registry.template(template).givens}
        self._dice = Dice("sample", template)
        self._counts: Counter[Hashable] = Counter()
        self._seen: dict[str, Problem] = {}
        self._draw(_LEAST_DRAWS)

    def _draw(self, count: int) -> None:
        for _ in range(count):
            drawn = draw_givens(self._question, self.template, self._dice, self._notation)
            given = {name: text for name, text in drawn.items() if name in self._givens}
            text = repr(given)
            if text not in self._seen:
                self._seen[text] = Problem(Variant(self.template, given), self._notation)
            self._counts[self._seen[text].variant.identity] += 1

    @cached_property
    def variety(self) -> Literal["few", "some", "millions"]:
        """How many variants it has: so "few" that all are seen, so many that none repeats, or "some"."""
        while True:
            drawn, different = self._counts.total(), len(self._counts)
            if min(self._counts.values()) >= _SEEN_ENOUGH:
                return "few"
            if drawn > different > _FEW or drawn >= _MOST_DRAWS:
                return "some" if drawn > different else "millions"
            self._draw(_DRAWS_AT_A_TIME)

    def may_draw(self, template: str, shapes: Iterable[Data]) -> bool:
        """Whether a problem with one of these shapes could be drawn here, and yet not be known to `has`."""
        own = {problem.shape for problem in self._seen.values()}
        same_template = template == self.template
        alike = any(_same(shape, each, same_template) for shape, each in product(shapes, own))
        return alike and self.variety == "some"

    def has(self, other: Problem) -> bool:
        """Whether it was seen to draw this problem."""
        same_template = other.variant.template == self.template
        if other.variant.identity in self._counts:
            return True
        if any(_same(problem.data, other.data, same_template) for problem in self._seen.values()):
            return True
        # Fixed data may be a drawn problem in another form, such as H for G, or a ratio for decibels.
        if same_template and len(self._seen) == 1:
            (fixed,) = self._seen.values()
            return _same_answers(fixed, other)
        return False


class ExamData:
    """All that an exam might ask. Withdrawn questions count too, since they can be put back."""

    def __init__(self, exam: Exam) -> None:
        self._sources: list[_Source] = []
        self._fixed: set[Hashable] = set()
        for question in exam.questions:
            for name in sorted(set(question.templates) - {OWN}):
                self._sources.append(_Source(question, name, exam.notation))
                self._fixed |= _telling_values(Variant(name, plain_givens(question)), exam.notation)

    def may_draw(self, problems: Iterable[Problem]) -> bool:
        """Whether problems of which these are a sample cannot be told from those on the papers."""
        problems = list(problems)
        shapes = {problem.shape for problem in problems}
        return any(source.may_draw(problems[0].variant.template, shapes) for source in self._sources)

    def has(self, problem: Problem) -> bool:
        """Whether it may be on a paper, or has any one value that the lecturer fixed."""
        fixed = self._fixed & _telling_values(problem.variant, problem.notation)
        return bool(fixed) or self.may_draw([problem]) or any(source.has(problem) for source in self._sources)


def _telling_values(variant: Variant, notation: Notation) -> set[Hashable]:
    """The values that would give a problem away, as read and as typed: a handout's notation may differ."""
    values = {name: value for name, value in variant.data(notation).items() if name not in SIZES}
    as_typed = [(name, variant.given[name].strip()) for name in values]
    return {*map(_unordered, values.values()), *as_typed}


def _same(one: Data, other: Data, same_template: bool) -> bool:
    """Under one template, data with something added is still the same problem."""
    if not (one and other):
        return False
    if same_template:
        return one <= other or other <= one
    return one == other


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
    """A value in a form that is the same if its members are reordered, or its bits reversed.

    >>> _unordered(((1, 2), (3, 4))) == _unordered(((4, 3), (2, 1)))
    True
    """
    members = _members(value)
    if members is not None:
        return tuple(sorted(map(_unordered, members), key=repr))
    return min(value, value[::-1]) if isinstance(value, str) else repr(value)


def _size(value: Any) -> tuple[int, ...]:
    """A value's length, and then that of its largest member. A whole number's is its number of bits.

    >>> _size(("101", "011")), _size(11)
    ((2, 3), (4,))
    """
    members = _members(value)
    if members is not None:
        inner = [_size(each) for each in members if not isinstance(each, int)]
        return len(members), *max(inner, default=())
    if isinstance(value, str):
        return (len(value),)
    return (value.bit_length(),) if isinstance(value, int) else ()


def _members(value: Any) -> tuple[Any, ...] | None:
    if is_dataclass(value) and not isinstance(value, type):
        return astuple(value)
    return tuple(value) if isinstance(value, tuple | list) else None
