"""Turns the plan of an own question's part into a `Part` for one paper, with its lines of the solution."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from infoexam.answers.formulas.evaluation import Calculator, Exact, plain
from infoexam.answers.formulas.printing import formula_latex, name_latex
from infoexam.answers.formulas.tidying import tidied
from infoexam.answers.formulas.tree import (
    Call,
    Constant,
    Node,
    Undefined,
    call,
    names_in,
    nodes_of,
    substituted,
    within_limits,
)
from infoexam.answers.kinds.bits import Bits
from infoexam.answers.kinds.count import MAX_COUNT
from infoexam.answers.kinds.formula import Formula
from infoexam.answers.kinds.manual import Manual
from infoexam.answers.kinds.words import Words
from infoexam.answers.kinds.yes_no import YesNo
from infoexam.document.inline import Mono, joined, rich
from infoexam.document.model import Blocks, Equation, Paragraph
from infoexam.templates.authoring.part import Follow, Mistake, Part
from infoexam.templates.own.data import Data, Typed
from infoexam.templates.own.definition import Unfit, within
from infoexam.templates.own.plan import PartPlan, Plan
from infoexam.templates.own.working import Working, equation


@dataclass
class Paper:
    """One paper's values, to which each part adds its answer for the parts after it."""

    plan: Plan
    data: Data
    values: dict[str, Any]
    """Every number by its name, as sympy has it."""
    formulas: dict[str, Node]
    """The answers that keep a letter."""

    def working(self) -> Working:
        return Working(self.values, self.data.as_fractions)


class OwnAnswer(ABC):
    """One part on one paper. Making one works out its answer."""

    def __init__(self, plan: PartPlan, paper: Paper) -> None:
        self.plan, self.paper = plan, paper

    @abstractmethod
    def part(self) -> Part:
        """The part, for the marker."""

    @abstractmethod
    def working(self) -> Blocks:
        """Its step of the solution, after the lecturer's own explanation."""

    @property
    def needs(self) -> tuple[str, ...]:
        """The earlier parts that its answer names."""
        return self.paper.plan.needs(self.plan)

    def mistakes(self, value_of: Callable[[Sequence[Typed]], Any]) -> Iterator[Mistake]:
        """The lecturer's foreseen mistakes, leaving out any that has no value on this paper."""
        for place, formulas in enumerate(self.plan.mistakes):
            with suppress(Unfit):
                share = self.plan.own.mistakes[place].share
                yield Mistake(f"{self.plan.name}_{place + 1}", value_of(formulas), credit=share)


class BitsAnswer(OwnAnswer):
    """A word of bits, or a list of words, as the lecturer wrote it or drew it."""

    def __init__(self, plan: PartPlan, paper: Paper) -> None:
        super().__init__(plan, paper)
        texts = plan.numbered("bits")
        typed = ",".join(text.as_given(paper.data) for text in texts)
        self.words = tuple(filter(None, re.split("[,;]", typed.replace(" ", ""))))
        with within(texts[0].trail):
            if not self.words or not all(re.fullmatch("[01]{1,64}", word) for word in self.words):
                raise Undefined("bits must be words of up to 64 zeros and ones, such as 0110")

    def part(self) -> Part:
        # The field has room to spare, or its size would tell the length.
        room = 8 * (max(map(len, self.words)) // 8 + 1)
        if len(self.words) == 1:
            return Part(self.plan.name, Bits(max_length=room), self.words[0])
        return Part(
            self.plan.name, Words(len(self.words), None, len(self.words), max_length=room), self.words
        )

    def working(self) -> Blocks:
        return (Paragraph(joined(", ", map(Mono, self.words))),)


class HandMarkedAnswer(OwnAnswer):
    """Prose or a drawing, with a model answer and a rubric."""

    def part(self) -> Part:
        return Part(self.plan.name, Manual(self.plan.own.drawing), "")

    def working(self) -> Blocks:
        return self.plan.texts["model"].blocks(self.paper.data)


class ConditionAnswer(OwnAnswer):
    """Yes or no, by whether a condition holds."""

    def __init__(self, plan: PartPlan, paper: Paper) -> None:
        super().__init__(plan, paper)
        self.holds = self._holds(plan.answers)

    def _holds(self, formulas: Sequence[Typed]) -> bool:
        return bool(formulas[0].value(Exact(), self.paper.values))

    def part(self) -> Part:
        def from_own(*own: float) -> bool:
            return bool(own_results(self.plan, self.paper, self.needs, own)[0])

        follow = Follow(self.needs, from_own) if self.needs else None
        return Part(
            self.plan.name, YesNo(), self.holds, follow=follow, mistakes=lambda: self.mistakes(self._holds)
        )

    def working(self) -> Blocks:
        if self.plan.is_stated:
            return (Paragraph(rich("Yes." if self.holds else "No.")),)
        lines = dict.fromkeys(self.paper.working().lines(self.plan.answers[0].node))
        verdict = "This holds, so the answer is yes." if self.holds else "This fails, so the answer is no."
        return *(Equation(((line, ""),)) for line in lines), Paragraph(rich(verdict))


def own_results(plan: PartPlan, paper: Paper, needs: Sequence[str], own: Sequence[float]) -> list[float]:
    """What a part comes to from a student's own answers to the parts that it needs."""
    values = dict(paper.values)
    for name, value in zip(needs, own, strict=True):
        values |= own_values(paper.plan, name, value)
    return [Calculator().value(formula.node, values) for formula in plan.answers]


def own_values(plan: Plan, part: str, answer: Any) -> dict[str, float]:
    """A student's number or list, as later formulas take it."""
    numbers = answer if isinstance(answer, tuple) else (answer,)
    if len(numbers) != len(plan.parts[part].answers):
        raise Undefined("the list has too few numbers, or too many")
    return plan.named(part, [number * scale_of(plan.parts[part]) for number in numbers])


def scale_of(plan: PartPlan) -> int:
    """A formula whose unit is % gives a hundred times the ratio that the marker holds."""
    return 100 if plan.own.unit == "%" and not plan.own.whole else 1


class FormulaAnswer(OwnAnswer):
    """An answer that keeps a letter."""

    def __init__(self, plan: PartPlan, paper: Paper) -> None:
        super().__init__(plan, paper)
        self.kind = Formula(tuple(paper.plan.letters.values()))
        self._earlier = tuple(paper.formulas.values())
        self.answer = paper.formulas[plan.name] = self._in_letters(plan.answers)

    def _in_letters(self, formulas: Sequence[Typed], own: Mapping[str, Node] | None = None) -> Node:
        (formula,) = formulas
        with within(formula.trail, formula.text):
            answer = within_limits(tidied(self._with_values(formula.node, own or {})))
            # One limit holds for all of a question's answers together.
            within_limits(call("+", answer, *self._earlier))
            if any(isinstance(each, Call) and each.operation in ("sum", "if") for each in nodes_of(answer)):
                raise Undefined("a student could not type a sum or an if that depends on a letter")
            if not self.kind.has_values(answer):
                raise Undefined("it is too long, or has no value over most of the range under symbols")
        return answer

    def _with_values(self, node: Node, own: Mapping[str, Node]) -> Node:
        """A value that is no fraction stays as the formula that it came from, so that the key is exact."""
        known: dict[str, Node] = {}
        for name in names_in(node):
            if name in own or name in self.paper.formulas:
                known[name] = own.get(name) or self.paper.formulas[name]
            elif name in self.paper.values:
                known[name] = self._exactly(name)
        return within_limits(substituted(node, known))

    def _exactly(self, name: str) -> Node:
        value = plain(self.paper.values[name])
        if isinstance(value, Fraction) and value.denominator < MAX_COUNT > abs(value.numerator):
            return Constant(value)
        lets, parts = self.paper.data.recipe.lets, self.paper.plan.parts
        if name in lets:
            return self._with_values(lets[name].node, {})
        part = self.paper.plan.entries.get(name, name)
        if part not in parts:
            return Constant(Fraction(value))
        return self._with_values(self.paper.plan.named(part, parts[part].answers)[name].node, {})

    def part(self) -> Part:
        def from_own(*values: Any) -> Node:
            own = {}
            for name, value in zip(self.needs, values, strict=True):
                if name in self.paper.formulas:
                    own[name] = value
                    continue
                for each, number in own_values(self.paper.plan, name, value).items():
                    own[each] = Constant(Fraction(f"{number:.12g}"))
            return self._in_letters(self.plan.answers, own)

        follow = Follow(self.needs, from_own) if self.needs else None
        return Part(
            self.plan.name,
            self.kind,
            self.answer,
            follow=follow,
            mistakes=lambda: self.mistakes(self._in_letters),
        )

    def working(self) -> Blocks:
        node = self.plan.answers[0].node
        with_numbers = self.paper.working().with_numbers(substituted(node, self.paper.formulas))
        sides = formula_latex(node), with_numbers, formula_latex(self.answer)
        return (equation(name_latex(self.plan.name), sides, self.plan.own.unit),)
