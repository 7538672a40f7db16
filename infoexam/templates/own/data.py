"""A question's ``draw``, ``let`` and ``require``: how its values are drawn, and what one paper's come to."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from math import prod
from typing import Any, NamedTuple

from infoexam.answers.formulas.evaluation import Calculator, Evaluator, Exact
from infoexam.answers.formulas.grammar import NAME, WORDS, parse
from infoexam.answers.formulas.tree import CONDITIONS, Node, is_call, names_in
from infoexam.errors import InputError, some
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.givens import Given, fraction, quoted
from infoexam.templates.own.definition import Drawn, Own, OwnError, Trail, Unfit, within
from infoexam.templates.own.ranges import Span, span_to_draw

PREFIX = "draw."
"""A paper's givens hold each drawn value under its name with this before it, apart from a template's own."""
MAX_NAME = 30
# The work in which so many draws must be found, in steps of formulas. It is done in well under a second.
_SEARCH, _ENOUGH = 150_000, 8
_THROW = 4
# Trying a draw costs at least this many steps.
_TRY = 6


class Typed(NamedTuple):
    """A formula, with where and how it was typed."""

    trail: Trail
    text: str
    node: Node

    def value(self, evaluator: Evaluator, values: Mapping[str, Any]) -> Any:
        """Its value. A fault says which formula it is in."""
        with within(self.trail, self.text):
            return evaluator.value(self.node, values)


def number_in(text: str) -> Fraction | None:
    """A drawn value as a number, or None if it is a word."""
    with suppress(InputError):
        return fraction(text)
    return None


class Recipe:
    """How a question's values are drawn and worked out. Making one checks all that needs no draw."""

    def __init__(self, own: Own) -> None:
        self.names: list[str] = []
        self.words: set[str] = set()
        """The drawn names that have a word among their values, so that only text can use them."""
        self._draws = [(each, self._checked_span(each)) for each in own.draws]
        self.drawn = tuple(self.names)
        self.lets: dict[str, Typed] = {}
        for let in own.lets:
            self.lets[let.name] = self.formula(("let", let.name), let.formula)
            self.add_name(("let", let.name), let.name)
        self._requires = [self.condition(("require", text), text) for text in own.requires]
        self._is_met_often = False

    def add_name(self, trail: Trail, name: str) -> None:
        """Let later formulas use a name."""
        check_name(trail, name, self.names)
        self.names.append(name)

    def formula(self, trail: Trail, text: str, more: Iterable[str] = ()) -> Typed:
        """Read a formula, which may use the names so far and some `more`."""
        with within(trail, text):
            node = parse(text, [*self.names, *more])
            if words := self.words.intersection(names_in(node)):
                raise InputError(
                    f"{min(words)} is drawn from words or lists, which only text can show; draw numbers, "
                    'as in "n: [2, 4]" or "p, q: [[0.5, 0.5], [0.2, 0.8]]"'
                )
        return Typed(trail, text, node)

    def _checked_span(self, drawn: Drawn) -> Span | None:
        trail = ("draw", ", ".join(drawn.names))
        for place, name in enumerate(drawn.names):
            self.add_name(trail, name)
            if any(len(row) != len(drawn.names) for row in drawn.rows):
                raise OwnError(
                    trail, f"each entry for {trail[1]} must have a value for each name, and no more"
                )
            if any(number_in(row[place]) is None for row in drawn.rows):
                self.words.add(name)
        if drawn.span and len(drawn.names) > 1:
            raise OwnError(trail, "names that are drawn together need rows, as in [[7, 4], [15, 11]]")
        if not drawn.span and not drawn.rows:
            raise OwnError(
                trail, f"{trail[1]} has no values; give a list such as [2, 4], or a range such as 1..5"
            )
        with within(trail):
            return span_to_draw(drawn.span) if drawn.span else None

    def condition(self, trail: Trail, text: str, more: Iterable[str] = ()) -> Typed:
        """Read a formula that must be a condition."""
        condition = self.formula(trail, text, more)
        if not is_call(condition.node, *CONDITIONS):
            raise OwnError(condition.trail, f"{quoted(text)} is not a condition; compare with <, >, = or !=")
        return condition

    @property
    def givens(self) -> tuple[Given[str], ...]:
        """The drawn values, as a template declares them."""
        return tuple(Given(PREFIX + name, "a drawn value", lambda text, _: text) for name in self.drawn)

    @property
    def combinations(self) -> int:
        """How many draws there are before any condition."""
        return prod(span.size if span else len(set(drawn.rows)) for drawn, span in self._draws)

    def draw(self, dice: Dice, fixed: Mapping[str, str]) -> dict[str, str]:
        """Givens that meet every condition. Those in `fixed` were drawn for an earlier sub-question."""
        kept = {PREFIX + name: fixed[PREFIX + name] for name in self.drawn if PREFIX + name in fixed}
        if self._requires and not self._is_met_often:
            self._check_conditions()
        unmet: Counter[Typed] = Counter()
        tries = 0
        for given, failed in self._tries(dice, kept, 3 * _SEARCH):
            if isinstance(failed, Unfit):
                raise failed
            if not failed:
                return given
            unmet.update(failed)
            tries += 1
        raise _never_met(unmet, tries)

    def _check_conditions(self) -> None:
        """Conditions that are seldom met would make a build slow, and fail it for some student."""
        unmet: Counter[Typed] = Counter()
        tries = met = 0
        for _, failed in self._tries(Dice("conditions"), {}, _SEARCH):
            tries += 1
            if failed and not isinstance(failed, Unfit):
                unmet.update(failed)
            elif (met := met + 1) == _ENOUGH:
                self._is_met_often = True
                return
        if not met:
            raise _never_met(unmet, tries)
        worst = unmet.most_common(1)[0][0]
        raise OwnError(
            worst.trail,
            f'too few draws meet "{worst.text}" ({met} of {tries:,}); loosen it, or draw fewer values '
            "and work out the others under let",
        )

    def _tries(
        self, dice: Dice, kept: Mapping[str, str], work: int
    ) -> Iterator[tuple[dict[str, str], list[Typed] | Unfit]]:
        """Draws for as long as the `work` lasts, each with the conditions that it fails, or its fault."""
        for _ in range(5 * _ENOUGH * self.combinations):
            given = {**dict(self._thrown(dice)), **kept}
            calculator = Calculator()
            work -= calculator.steps_left + _THROW * len(given) + _TRY
            yield given, self._unmet(Data(self, given), calculator)
            work += calculator.steps_left
            if work <= 0:
                return

    def _thrown(self, dice: Dice) -> Iterator[tuple[str, str]]:
        for drawn, span in self._draws:
            row = (span.typed(dice.below(span.size)),) if span else dice.choice(drawn.rows)
            yield from zip((PREFIX + name for name in drawn.names), row, strict=True)

    def _unmet(self, data: "Data", calculator: Calculator) -> list[Typed] | Unfit:
        """The conditions that fail. One may be there to keep a formula from a division by zero."""
        values: dict[str, Any] = dict(data.numbers)
        faults: list[Unfit] = []

        def tried(formula: Typed) -> Any:
            try:
                return formula.value(calculator, values)
            except KeyError:  # it needs a value that has a fault
                pass
            except Unfit as fault:
                faults.append(fault)
            return None

        for name, formula in self.lets.items():
            if (value := tried(formula)) is not None:
                values[name] = value
        failed = [condition for condition in self._requires if tried(condition) == 0]
        return data.with_values(faults[0]) if faults and not failed else failed

    def unknown(self, needed: Iterable[str], shown: Iterable[str]) -> list[str]:
        """The drawn names that differ between papers and are `needed`, though nothing `shown` tells them."""
        needed, shown = self._with_sources(needed), self._with_sources(shown)
        return [
            name
            for drawn, span in self._draws
            if shown.isdisjoint(drawn.names) and (span.size if span else len(set(drawn.rows))) > 1
            for name in drawn.names
            if name in needed
        ]

    def _with_sources(self, names: Iterable[str]) -> set[str]:
        names = set(names)
        return names.union(*(names_in(self.lets[let].node) for let in self.lets_for(names)))

    def lets_for(self, names: Iterable[str], up_to: Collection[str] = ()) -> list[str]:
        """The named values that these names are, or are worked out from, in order and back `up_to` some."""
        needed = set(names)
        for name, formula in reversed(self.lets.items()):
            if name in needed and name not in up_to:
                needed.update(names_in(formula.node))
        return [name for name in self.lets if name in needed]


def check_name(trail: Trail, name: str, taken: Collection[str]) -> None:
    """Refuse a name that a formula could not use."""
    if not re.fullmatch(NAME, name) or len(name) > MAX_NAME or name in WORDS:
        mended = re.sub("[^A-Za-z0-9]+", "_", name).strip("_0123456789")[:MAX_NAME]
        example = mended if mended and mended not in WORDS else "mean_time"
        raise OwnError(
            trail,
            f"{quoted(name)} cannot be a name; use up to {MAX_NAME} letters, digits and _, as in {example}",
        )
    if name in taken:
        raise OwnError(trail, f'the name "{name}" is used twice in this question; change one')


def _never_met(unmet: Counter[Typed], tries: int) -> OwnError:
    worst, count = unmet.most_common(1)[0]
    if count == tries:
        return OwnError(
            worst.trail, f'no draw meets "{worst.text}"; loosen it, or widen the values under draw'
        )
    conditions = some([f'"{each.text}"' for each, _ in unmet.most_common()], 4, " and ")
    return OwnError(worst.trail, f"no draw meets {conditions} together; loosen one, or widen the values")


class Data:
    """One paper's drawn values, and the named values that follow from them."""

    def __init__(self, recipe: Recipe, given: Mapping[str, str]) -> None:
        self.recipe = recipe
        self.typed = {name: given[PREFIX + name] for name in recipe.drawn}
        self.numbers = {name: fraction(self.typed[name]) for name in recipe.drawn if name not in recipe.words}

    @property
    def as_fractions(self) -> bool:
        """Whether the lecturer typed fractions, so that the working keeps to them."""
        return any("/" in self.typed[name] for name in self.numbers)

    @cached_property
    def values(self) -> dict[str, Any]:
        """Every number by its name, as sympy has it."""
        exact = Exact()
        values = {name: exact.number(number) for name, number in self.numbers.items()}
        for name, formula in self.recipe.lets.items():
            values[name] = formula.value(exact, values)
        return values

    def with_values(self, fault: Unfit) -> Unfit:
        """The fault, saying which draw has it."""
        drawn = ", ".join(f"{name} = {text}" for name, text in self.typed.items())
        return Unfit(fault.trail, f"{fault} when {drawn}") if drawn else fault
