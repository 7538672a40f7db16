"""A template whose choices are dealt: each paper's options, and their order, are more givens of it."""

import json
from collections import Counter
from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, ClassVar

from infoexam.answers import Tolerance
from infoexam.answers.shapes import LETTERS
from infoexam.notation import Notation
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.draw import Difficulty, Draw
from infoexam.templates.authoring.givens import Given, Values
from infoexam.templates.authoring.part import Part, is_value
from infoexam.templates.authoring.template import Template
from infoexam.templates.own.as_choice import made_options, parts_with, right_letters
from infoexam.templates.own.options.lettered import dealt_order, in_order

OPTIONS = Given("choice.options", "each part's options, the right one first", lambda text, _: text, "")
ORDER = Given("choice.order", "the order in which the paper has them", lambda text, _: text, "")
_SETTINGS = ("id", "title", "part_names", "options", "marks", "position")


def with_dealt_choices(template: type[Template], as_choice: bool) -> type[Template]:
    """The template with its choices shuffled. With `as_choice`, its typed parts become choices too."""
    settings = {name: getattr(template, name) for name in _SETTINGS}
    settings |= {"template": template, "as_choice": as_choice, "givens": (*template.givens, OPTIONS, ORDER)}
    return type("Dealt", (Dealt,), settings)


def _undealt(given: Mapping[str, str]) -> dict[str, str]:
    return {name: text for name, text in given.items() if name not in (OPTIONS.name, ORDER.name)}


def _for_the_key_s_ties(problem: Template, second: Mapping[str, Any]) -> dict[str, Any]:
    """The key's answers, where a second method's are right for its own choice among ties.

    A letter stands for the key's choice, such as its code, so what goes with another would be marked wrong.
    """
    found = {}
    for name, part in problem.parts.items():
        if part.follow and part.follow.binding and {name, *part.follow.needs} <= second.keys():
            own = part.follow.result(second[need] for need in part.follow.needs)
            if is_value(own) and part.kind.compare(second[name], own, Tolerance()).score >= 1:
                found[name] = part.answer
    return found


class Dealt(Template):
    """Stands in front of a problem, whose wording must still see the answers as values and not as letters."""

    template: ClassVar[type[Template]]
    as_choice: ClassVar[bool]

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        return cls.template.draw(draw)

    @classmethod
    def drawn(
        cls,
        dice: Dice,
        notation: Notation,
        fixed: Mapping[str, str] | None = None,
        difficulty: Difficulty = "medium",
        options: Mapping[str, str] | None = None,
        parts: Sequence[str] = (),
    ) -> dict[str, str]:
        return cls.template.drawn(dice, notation, fixed, difficulty, options, parts)

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        return cls.template.identity(_undealt(given))

    def solve(self, given: Values) -> None:
        self._problem = self.template(_undealt(self.given), self.notation)
        self.title = self._problem.title  # type: ignore[misc]
        self._options, self._orders = given[OPTIONS], json.loads(given[ORDER] or "{}")

    @property
    def worded(self) -> Template:
        return self._problem

    def dealt(
        self, asked: Collection[str], uses: Mapping[str, Counter[str]], tolerance: Tolerance, dice: Dice
    ) -> dict[str, str]:
        options = made_options(self._problem, asked, tolerance, dice) if self.as_choice else ""
        choices = [part for part in self._unshuffled(options) if part.options]
        orders = {part.name: dealt_order(part, uses.get(part.name, Counter()), dice) for part in choices}
        stored = {OPTIONS.name: options} if options else {}
        return self._problem.given | stored | {ORDER.name: json.dumps(orders)}

    def _unshuffled(self, options: str) -> Iterator[Part]:
        return parts_with(self._problem, options) if options else iter(self._problem.parts.values())

    def make_parts(self) -> Iterator[Part]:
        for part in self._unshuffled(self._options):
            yield in_order(part, self._orders[part.name]) if part.name in self._orders else part

    @cached_property
    def checkpoints(self) -> dict[str, tuple[str, ...]]:
        return self._problem.checkpoints

    def part(self, name: str) -> Part:
        return self.parts[self._problem.part(name).name]

    def second_method(self) -> Mapping[str, Any]:
        second = dict(self._problem.second_method())
        if self._options:
            second |= _for_the_key_s_ties(self._problem, second)
            second |= right_letters(self._problem, self._options, second)
        for name, order in self._orders.items():
            second[name] = "".join(sorted(LETTERS[order.index(letter)] for letter in second[name]))
        return second

    def effort(self) -> int:
        return self._problem.effort()
