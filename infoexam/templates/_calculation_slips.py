"""Finds the step of a calculation at which one slip gives a student's wrong number.

Nearly any number of three figures is some slip's result, so a match counts only as far as a guess with as
many figures would seldom match too.
"""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from math import hypot, inf, isclose, isfinite
from typing import NamedTuple

from infoexam.extension import Capped, Method, Part, Route, Slip, Trace, is_written_as
from infoexam.templates._calculation import DECITS_PER_BIT, Calculation, Fault, Pen, Step, route_of

Answer = float | Sequence[float]

ALIKE, VARIED = 0.05, 0.3
"""How near a guess comes, as a share of the key: to an entropy, and to keys that differ many times over."""
# A match that guesses would make more often than this says nothing about the student's work.
MOST_CHANCE = 0.16
# How seldom a guess gets one entry of a list right.
ENTRY_CHANCE = 0.1
# Beyond this many steps, some slip matches any number.
MOST_STEPS = 120
# The most by which a value that is kept to three decimals is out.
ROUNDING = 0.0005
# With this much room at most, an amount of information that is out by 0.03 is never right.
MOST_DRIFT_IN_BITS = 0.019
UNITS_OF_INFORMATION = ("bits", "bits/symbol", "bits/block")


def worked_by(part: Part, *calculations: Calculation, spread: float = ALIKE) -> Part:
    """The part, with room for rounding in each of the usual calculations, and a method that traces each."""
    routes: tuple[Route, ...] = tuple(map(route_of, calculations))
    if getattr(part.kind, "unit", "") in UNITS_OF_INFORMATION:
        routes = tuple(Capped(route, MOST_DRIFT_IN_BITS) for route in routes)
    methods = [one_slip(calculation, spread) for calculation in calculations]
    return replace(part, rounding=(*part.rounding, *routes), methods=(*part.methods, *methods))


def one_slip(calculation: Calculation, spread: float = ALIKE) -> Method:
    """A method that knows a wrong answer as what one slip in the calculation leads to.

    >>> from infoexam.templates._calculation import entropy_in_steps
    >>> method = one_slip(lambda pen: entropy_in_steps([0.2, 0.3, 0.5], pen))
    >>> found = method.result(1.0211, []).slips[0].where
    >>> found["fault"], found["step"], found["of"], method.result(1.45, [])
    ('left_out', 'term', 0.2, None)
    """
    return Method(lambda answer: _Search(calculation, _listed(answer), spread).trace())


def shown_in(
    checkpoint: str, step: Step, places: Sequence[Hashable], calculation: Calculation, alone: bool = True
) -> Method:
    """A method for a checkpoint that lists the calculation's steps of one sort, in the order of `places`.

    Without `alone`, those steps are too little of the work to earn anything unless the answer follows.
    """

    def trace(answer: Answer | None, working: Sequence[Answer]) -> Trace | None:
        # The terms p log p are as good as p log(1/p).
        entries = [entry if entry >= 0 else -entry for row in working for entry in _listed(row)]
        own = dict(zip(places, entries, strict=True))
        steps = {each.of: each for each in _written(calculation) if each.step is step and each.of in own}
        wrong = [each for each in steps.values() if not _is_shown(own[each.of], each)]
        slips = [Slip("shown_step", each.described(own[each.of])) for each in wrong]
        count = sum(bool(each.value) for each in steps.values())
        if 2 * len(wrong) > count:
            return None
        if answer is not None:
            search = _Search(_from_own(calculation, step, own), _listed(answer), ALIKE)
            if search.has_no_slip:
                return Trace(slips, count + 1) if slips else None
            if later := search.trace():
                return Trace([*slips, *later.slips], count + 1)
        return Trace(slips, count + 1, finished=False) if alone else None

    return Method(trace, needs=(checkpoint,))


class _Written(NamedTuple):
    """One step of one calculation, with its right value."""

    turn: int
    value: float
    step: Step
    of: Hashable

    @property
    def rounding(self) -> float:
        return ROUNDING / DECITS_PER_BIT if self.step.in_bits else ROUNDING

    def described(self, wrong: float) -> dict[str, object]:
        return {"step": self.step.name, "of": self.of, "right": self.value, "wrong": float(wrong)}


class _Candidate(NamedTuple):
    """One slip, and what it makes of the entry of the answer that is examined."""

    result: float
    written: _Written
    fault: Fault
    value: float


@dataclass
class _Search:
    """Tries every slip at every step, against the entry of the answer that is furthest out."""

    calculation: Calculation
    answer: Sequence[float]
    spread: float

    def __post_init__(self) -> None:
        self.steps = _written(self.calculation)
        self.right = self._results(-1, 0)
        errors = [abs(own - right) for own, right in zip(self.answer, self.right, strict=True)]
        self.error = max(errors)
        self.entry = errors.index(self.error)
        self.typed = self.answer[self.entry]

    @property
    def has_no_slip(self) -> bool:
        """Whether rounding alone explains the answer."""
        return self._matches(self.right)

    def trace(self) -> Trace | None:
        if len(self.steps) > MOST_STEPS or self.error <= _half_unit(self.typed) or self.has_no_slip:
            return None
        candidates = [each for written in self.steps if written.value for each in self._slips_at(written)]
        furthest = _half_unit(self.typed) + self._room
        close = [each for each in candidates if self._distance(each) <= furthest]
        matches = [each for each in close if self._matches(self._results(each.written.turn, each.value))]
        if not matches:
            return None
        # Of slips that fit equally well, the latest supposes least about the student's work.
        matches.sort(key=lambda each: (self._distance(each), -each.written.turn))
        nearest_of_each_rank = {each.fault.rank: each for each in reversed(matches)}
        chances = {each: self._chance(each, candidates) for each in nearest_of_each_rank.values()}
        best = min(chances, key=lambda each: (chances[each], each.fault.rank))
        if chances[best] > MOST_CHANCE:
            return None
        alike = [each for each in matches if isclose(each.result, best.result)]
        has_rivals = any(each.written != best.written for each in alike)
        where = best.written.described(best.value) | {"fault": best.fault.name, "has_rivals": has_rivals}
        return Trace([Slip("calculation", where)], steps=len(self.steps) + 1, chance=chances[best])

    def _results(self, turn: int, value: float) -> Sequence[float]:
        """The answer, with this value written at that turn. It is infinite if the work cannot go on."""
        turns = iter(range(len(self.steps) + MOST_STEPS))
        try:
            return _listed(self.calculation(lambda right, *_: value if next(turns, None) == turn else right))
        except (ValueError, ArithmeticError):
            return [inf] * len(self.answer)

    def _result(self, written: _Written, value: float) -> float:
        return self._results(written.turn, value)[self.entry]

    def _slips_at(self, written: _Written) -> Iterator[_Candidate]:
        slips = [(fault, value) for fault in written.step.faults for value in fault.values(written.value)]
        slope = self._steady_slope(written, [value for _, value in slips])
        for fault, value in slips:
            if slope is None:
                result = self._result(written, value)
            else:
                result = self.right[self.entry] + slope * (value - written.value)
            if isfinite(result):
                yield _Candidate(result, written, fault, value)

    def _steady_slope(self, written: _Written, values: Sequence[float]) -> float | None:
        """Most steps move the answer in proportion, and then the work need not be redone for each slip."""
        low, high = (
            (self._result(written, value) - self.right[self.entry]) / (value - written.value)
            for value in (min(values, default=0), max(values, default=0))
        )
        return low if isfinite(low) and isclose(low, high, abs_tol=1e-12) else None

    @cached_property
    def _room(self) -> float:
        """How far rounding at every step can be expected to move the answer."""
        moved = [self._result(each, each.value + each.rounding) for each in self.steps[: MOST_STEPS + 1]]
        return 2 * hypot(*(each - self.right[self.entry] for each in moved if isfinite(each)))

    def _matches(self, results: Sequence[float]) -> bool:
        pairs = zip(self.answer, results, strict=True)
        return all(abs(own - result) <= _half_unit(own) + self._room for own, result in pairs)

    def _distance(self, candidate: _Candidate) -> float:
        """All slips that round to the typed number are equally near to it."""
        return max(abs(candidate.result - self.typed), _half_unit(self.typed))

    def _chance(self, match: _Candidate, candidates: Sequence[_Candidate]) -> float:
        """The share of the numbers round the key that come as near to a slip of this rank or a lower one."""
        right, margin = self.right[self.entry], self._distance(match)
        reach = max(self.spread * abs(right), 2 * self.error)
        errors = sorted(each.result - right for each in candidates if each.fault.rank <= match.fault.rank)
        covered, end = 0.0, -reach
        for error in errors:
            start, end = max(end, error - margin), max(end, min(error + margin, reach))
            covered += max(0.0, end - start)
        right_entries = sum(map(is_written_as, self.answer, self.right))
        return covered / (2 * reach) * ENTRY_CHANCE ** min(right_entries, len(self.answer) - 1)


def _listed(answer: Answer) -> Sequence[float]:
    return answer if isinstance(answer, list | tuple) else [answer]  # type: ignore[list-item]


def _written(calculation: Calculation) -> list[_Written]:
    steps: list[_Written] = []

    def pen(value: float, step: Step, of: Hashable = None, /) -> float:
        steps.append(_Written(len(steps), value, step, of))
        return value

    calculation(pen)
    return steps


def _from_own(calculation: Calculation, shown: Step, own: Mapping[Hashable, float]) -> Calculation:
    """The calculation with the student's own values at the steps that they showed."""

    def carried_on(pen: Pen) -> Answer:
        def with_own(value: float, step: Step, of: Hashable = None, /) -> float:
            return pen(own.get(of, value) if step is shown else value, step, of)

        return calculation(with_own)

    return carried_on


def _is_shown(own: float, written: _Written) -> bool:
    """A step in bits may have come from a rounded logarithm."""
    return is_written_as(own, written.value, slack=written.rounding if written.step.in_bits else 0)


def _half_unit(typed: float) -> float:
    """Half a unit in the last figure, other than a zero, that was typed."""
    return 10.0 ** int(Decimal(f"{typed:.12g}").normalize().as_tuple().exponent) / 2
