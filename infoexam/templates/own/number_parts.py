"""An own question's part whose answer is a number, or a list of numbers."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from math import isclose
from typing import Any

from infoexam.answers.formulas.evaluation import Calculator, Exact, plain
from infoexam.answers.formulas.printing import name_latex
from infoexam.answers.formulas.tree import Call, Constant, TooLarge, Undefined, nodes_of
from infoexam.answers.kind import (
    RIGHT,
    WRONG,
    Circumstances,
    Kind,
    Reading,
    Readings,
    Tolerance,
    Unreadable,
    Verdict,
)
from infoexam.answers.kinds.count import MAX_COUNT, Count
from infoexam.answers.kinds.counts import Counts
from infoexam.answers.kinds.number import Number
from infoexam.answers.kinds.number_lists import Numbers, Row
from infoexam.answers.rounding import Capped
from infoexam.document.inline import Math, rich
from infoexam.document.model import Blocks, Paragraph
from infoexam.errors import InputError
from infoexam.templates._calculation import MOST_SHARE, Calculation, Pen, most_room, route_of
from infoexam.templates._calculation_slips import VARIED, one_slip
from infoexam.templates.authoring.part import Follow, Part
from infoexam.templates.own.calculation import calculation_of, with_figures_kept
from infoexam.templates.own.data import Typed
from infoexam.templates.own.definition import Unfit, within
from infoexam.templates.own.numerals import Value
from infoexam.templates.own.parts import OwnAnswer, Paper, own_results, scale_of
from infoexam.templates.own.plan import PartPlan
from infoexam.templates.own.working import equation

SMALLEST, LARGEST = 1e-30, 1e60
# Outside these, a number's field has a power of ten.
_SMALL, _LARGE = 0.01, 9999
_SMALLEST_IN_A_LIST = 0.001
# What a student who does no work puts in, to have a later part follow through.
_EASY = (0, 0.5, 1)


@dataclass(frozen=True)
class OwnNumber(Number):
    """A number in a lecturer's own question.

    Later parts only start from one that `is_carried`. They have work of their own, so any value will do.
    One that is asked `in_percent` may be typed without the sign whatever its size, as 0.04 or 150.
    """

    is_carried: bool = False
    in_percent: bool = False

    def read(self, text: str, circumstances: Circumstances) -> Readings[float]:
        readings = super().read(text, circumstances)
        if self.in_percent and "%" not in text and len(readings.options) == 1:
            with suppress(Unreadable):
                percentage = super().read(f"{text}%", circumstances).options[0].value
                return Readings(
                    (*readings.options, Reading(percentage, "Read as a percentage.")), benefit=True
                )
        return readings

    def hint(self) -> str:
        return "A percentage, such as 12.3%." if self.in_percent else super().hint()

    def compare(self, typed: float, right: float, tolerance: Tolerance) -> Verdict:
        verdict = super().compare(typed, right, tolerance)
        return replace(verdict, near=True) if self.is_carried and typed and verdict.score < 1 else verdict


@dataclass(frozen=True)
class CarriedCount(Count):
    """A whole number that later parts only start from, so that any value will do."""

    def compare(self, typed: int, right: int, tolerance: Tolerance) -> Verdict:
        verdict = super().compare(typed, right, tolerance)
        return replace(verdict, near=True) if typed and verdict.score < 1 else verdict


@dataclass(frozen=True)
class CarriedNumbers(Numbers):
    """As `CarriedCount`, for a list."""

    def compare(self, typed: Row, right: Row, tolerance: Tolerance) -> Verdict:
        verdict = super().compare(typed, right, tolerance)
        return replace(verdict, near=True) if any(typed) and verdict.score < 1 else verdict


class NumberAnswer(OwnAnswer):
    """A number or a list, with follow-through, room for rounding, and slips traced from its formula."""

    def __init__(self, plan: PartPlan, paper: Paper) -> None:
        super().__init__(plan, paper)
        exact = Exact()
        results = [formula.value(exact, paper.values) for formula in plan.answers]
        paper.values |= paper.plan.named(plan.name, results)
        self.results = list(map(plain, results))
        for formula, result in zip(plan.answers, self.results, strict=True):
            with within(formula.trail, formula.text):
                self._check(result)
        if plan.accept and not self._is_accepted(self.as_answer(self.results)):
            raise Unfit(plan.accept.trail, f'the answer itself does not meet "{plan.accept.text}"')

    def _is_accepted(self, answer: Any) -> bool:
        assert self.plan.accept
        entries = answer if isinstance(answer, tuple) else [answer]
        scaled = [entry * scale_of(self.plan) for entry in entries]
        values = dict(zip(self.plan.own.entries or [self.plan.name], scaled, strict=False))
        with suppress(InputError):  # a student's value may be one for which the condition has none
            if len(entries) == len(self.results):
                return bool(self.plan.accept.value(Calculator(), self.paper.values | values))
        return False

    def _check(self, result: Value) -> None:
        size = abs(float(result))
        if size > (MAX_COUNT if self.plan.own.whole else LARGEST):
            raise TooLarge("the answer is too large for a student to write; ask for its logarithm")
        if result and size < SMALLEST:
            raise Undefined("the answer is smaller than 10^-30")
        if len(self.results) > 1 and 0 < size < _SMALLEST_IN_A_LIST:
            raise Undefined(
                "a list is marked to three decimals, and this is too small for that; give it a part"
            )
        if self.plan.own.whole and (not isinstance(result, Fraction) or result.denominator > 1 or result < 0):
            raise Undefined(f'"whole: true" needs a whole number from 0 up, but it gives {float(result):g}')

    def as_answer(self, results: Sequence[Value]) -> Any:
        """Results as the kind holds them. A student's own work may leave a whole number fractional."""
        if self.plan.own.whole:
            entries: list[float] = [round(each) for each in results]
        else:
            entries = [float(each) / scale_of(self.plan) for each in results]
        return tuple(entries) if len(entries) > 1 else entries[0]

    def _kind(self) -> Kind[Any]:
        own, count = self.plan.own, len(self.results)
        sample = [*self.paper.plan.sample[own.name], *map(float, self.results)]
        if own.whole:
            maximum = max(99, 10 ** len(str(round(max(sample)))) - 1)
            if count > 1:
                return Counts(count, count, maximum)
            return CarriedCount(maximum) if self._is_only_carried() else Count(maximum)
        unit, is_ratio = ("", True) if own.unit == "%" else (own.unit, own.ratio)
        is_signed = min(sample) < 0
        needs_power = any(each and not _SMALL <= abs(each) / scale_of(self.plan) <= _LARGE for each in sample)
        if count > 1:
            kind = CarriedNumbers if self._is_only_carried() else Numbers
            return kind(count, unit, own.entries, ratio=is_ratio, signed=is_signed)
        return OwnNumber(
            unit,
            is_ratio,
            needs_power,
            is_signed,
            is_carried=self._is_only_carried(),
            in_percent=own.unit == "%",
        )

    def _is_only_carried(self) -> bool:
        """Whether each part that uses this one does more than a step such as 1 - efficiency."""
        parts = self.paper.plan.parts
        later = [part for part in parts.values() if self.plan.name in self.paper.plan.needs(part)]
        return bool(later) and all(
            part.sort != "condition" and _has_own_work(part, [*parts, *self.paper.plan.entries])
            for part in later
        )

    def _needs_no_work(self, results: Sequence[Value], earlier: Sequence[float]) -> bool:
        """Whether results are only 0, 1 or numbers at hand, as B log2(1 + snr) is for an snr of 1."""
        nodes = [node for answer in self.plan.answers for node in nodes_of(answer.node)]
        at_hand: list[Value] = [0, 1, *earlier, *self.paper.data.numbers.values()]
        at_hand += [node.value for node in nodes if isinstance(node, Constant)]
        is_at_hand = (any(isclose(result, each) for each in at_hand) for result in results)
        return not self.plan.own.whole and all(is_at_hand)

    def part(self) -> Part:
        earlier = list(self._earlier().values())

        def from_own(*own: Any) -> Any:
            results = own_results(self.plan, self.paper, self.needs, own)
            numbers = [number for each in own for number in (each if isinstance(each, tuple) else [each])]
            is_lazy = any(each in _EASY for each in numbers) and self._needs_no_work(results, numbers)
            if is_lazy and not self._needs_no_work(self.results, earlier):
                raise Undefined("an easy value was put in, so that nothing was left to work out")
            return self.as_answer(results)

        def mistaken(formulas: Sequence[Typed]) -> Any:
            return self.as_answer([plain(each.value(Exact(), self.paper.values)) for each in formulas])

        part = Part(
            self.plan.name,
            self._kind(),
            self.as_answer(self.results),
            follow=Follow(self.needs, from_own) if self.needs else None,
            mistakes=lambda: self.mistakes(mistaken),
        )
        if self.plan.accept:
            part = replace(part, judge=partial(self._judge, part))
        if self.plan.own.whole:
            return part
        calculation = self._calculation()
        return replace(
            part, rounding=(self._rounding(part, calculation),), methods=(one_slip(calculation, VARIED),)
        )

    def _judge(self, part: Part, answer: Any) -> Verdict:
        """Many answers may be right, so being near to the key's one earns nothing."""
        is_the_key = part.kind.compare(answer, part.answer, Tolerance()).score >= 1
        return RIGHT if is_the_key or self._is_accepted(answer) else WRONG

    def _earlier(self) -> dict[str, float]:
        """The right answers to earlier parts that its own is worked out from."""
        plan = self.paper.plan
        names = [name for name in self.plan.names if name in plan.parts or name in plan.entries]
        return {name: float(self.paper.values[name]) for name in names}

    def _calculation(self) -> Calculation:
        work = calculation_of([each.node for each in self.plan.answers], self.paper.data, self._earlier())

        def scaled(pen: Pen) -> list[float]:
            return [result / scale_of(self.plan) for result in work(pen)]

        return scaled

    def _rounding(self, part: Part, calculation: Calculation) -> Capped:
        """A tiny answer cannot be worked to three decimals, so its small values keep their figures."""
        size = max(abs(float(each)) for each in self.results) / scale_of(self.plan)
        route = route_of(calculation)
        if size < _SMALL:
            return Capped(lambda write: route(partial(with_figures_kept, write)), MOST_SHARE * size)
        kind = Number(self.plan.own.unit, self.plan.own.ratio)
        return Capped(route, most_room(replace(part, kind=kind, answer=size)))

    def working(self) -> Blocks:
        working, name = self.paper.working(), name_latex(self.plan.name)
        equations = []
        for place, (formula, result) in enumerate(zip(self.plan.answers, self.results, strict=True), 1):
            left = rf"{name}\ ({place})" if len(self.results) > 1 else name
            left = name_latex(self.plan.own.entries[place - 1]) if self.plan.own.entries else left
            equations.append(
                equation(left, [*working.lines(formula.node), *working.result(result)], self.plan.own.unit)
            )
        if self.plan.accept:
            condition = Math(
                working.with_numbers(self.plan.accept.node, self.plan.own.entries or [self.plan.name])
            )
            return *equations, Paragraph(rich("Any answer with ", condition, " is right too."))
        return tuple(equations)


def _has_own_work(part: PartPlan, part_names: Sequence[str]) -> bool:
    operations = {
        each.operation for answer in part.answers for each in nodes_of(answer.node) if isinstance(each, Call)
    }
    return bool(set(part.names) - set(part_names) or operations - {"+", "-", "*", "/"})
