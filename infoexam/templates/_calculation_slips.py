"""Finds the step of a calculation at which one slip gives a student's wrong number.

Nearly any number of three figures is some slip's result, so a match counts only as far as a guess with as
many figures would seldom match too.
"""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property, lru_cache
from math import hypot, inf, isclose, isfinite
from typing import NamedTuple

from infoexam.extension import Capped, Method, Part, Slip, Trace, is_written_as
from infoexam.templates._calculation import (
    DECITS_PER_BIT,
    RESULT,
    Calculation,
    Fault,
    Step,
    most_room,
    route_of,
)

Answer = float | Sequence[float]

ALIKE, VARIED = 0.1, 0.2
"""How near a guess comes, as a share of the key: to an entropy, and to keys that differ many times over."""
# A match that guesses would make more often than this says nothing about the student's work. By rank.
MOST_CHANCE = (0.035, 0.01, 0.03, 0.02)
# A guess with many figures is near some slip far more often than it equals one to the last figure.
MOST_CHANCE_AFTER_ROUNDING = 0.008
# How seldom a guess gets one entry of a list right.
ENTRY_CHANCE = 0.1
# Beyond this many steps, some slip matches any number.
MOST_STEPS = 120
# No slip but a wild one puts an answer out by more than this many times its size.
MOST_FACTOR = 20
# Up to this share of its value, a change in a step moves the answer nearly in proportion.
SMALL_CHANGE = 0.3
# The most by which a value that is kept to three decimals is out.
ROUNDING = 0.0005
# A slip's result is no match if it misses by more than this share, however small the number.
ROUNDING_SHARE = 0.005


def worked_by(part: Part, *calculations: Calculation, spread: float = ALIKE, room: float = inf) -> Part:
    """The part, with room for rounding in each of the usual calculations, and a method that traces each.

    It is guessable, since a near value that no slip explains may as well be invented.
    It is given no more than `room` for its rounding.
    """
    return _with(part, calculations, [one_slip(calculation, spread) for calculation in calculations], room)


def derived_by(part: Part, calculation: Calculation, spread: float = ALIKE) -> Part:
    """As `worked_by`, for a part that is one operation away from earlier ones. Only that step is traced."""
    return _with(part, [calculation], [one_slip(lambda pen: pen(float(part.answer), RESULT), spread)])


def _with(
    part: Part, calculations: Sequence[Calculation], methods: Sequence[Method], room: float = inf
) -> Part:
    most = min(room, most_room(part))
    routes = tuple(Capped(route, most) for route in (*part.rounding, *map(route_of, calculations)))
    return replace(part, rounding=routes, methods=(*part.methods, *methods), guessable=True)


def one_slip(calculation: Calculation, spread: float = ALIKE) -> Method:
    """A method that knows a wrong answer as what one slip in the calculation leads to.

    >>> from infoexam.templates._calculation import entropy_in_steps
    >>> method = one_slip(lambda pen: entropy_in_steps([0.2, 0.3, 0.5], pen))
    >>> found = method.result(1.0211, []).slips[0].where
    >>> found["fault"], found["step"], found["of"], method.result(1.45, [])
    ('left_out', 'term', 0.2, None)
    """
    return Method(lambda answer: Search(calculation, listed(answer), spread).trace())


class Written(NamedTuple):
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
    written: Written
    fault: Fault
    value: float


@dataclass
class Search:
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
        if (
            len(self.steps) > MOST_STEPS
            or self.error <= _half_unit(self.typed)
            or self._is_too_coarse(1, rank=0)
        ):
            return None
        if self.error > MOST_FACTOR * max(1, abs(self.right[self.entry])):
            return None
        candidates = list(self._candidates())
        furthest = _half_unit(self.typed) + min(self._room, ROUNDING_SHARE * abs(self.typed))
        close = [each for each in candidates if abs(each.result - self.typed) <= furthest]
        matches = [each for each in close if self._matches(self._results(each.written.turn, each.value))]
        if not matches or self.has_no_slip:
            return None
        # Of slips that fit equally well, the latest supposes least about the student's work.
        matches.sort(key=lambda each: (self._distance(each), -each.written.turn))
        nearest_of_each_rank = {each.fault.rank: each for each in reversed(matches)}
        chances = {each: self._chance(each, candidates) for each in nearest_of_each_rank.values()}
        telling = [each for each, chance in chances.items() if chance <= self._most_chance(each)]
        if not telling:
            return None
        best = min(telling, key=lambda each: (self._distance(each), each.fault.rank))
        alike = [each for each in matches if isclose(each.result, best.result)]
        has_rivals = any(each.written != best.written for each in alike)
        where = best.written.described(best.value) | {"fault": best.fault.name, "has_rivals": has_rivals}
        return Trace([Slip("calculation", where)], steps=len(self.steps) + 1, chance=chances[best])

    def _results(self, turn: int, value: float) -> Sequence[float]:
        """The answer, with this value written at that turn. It is infinite if the work cannot go on."""
        turns = iter(range(len(self.steps) + MOST_STEPS))
        try:
            return listed(self.calculation(lambda right, *_: value if next(turns, None) == turn else right))
        except (ValueError, ArithmeticError):
            return [inf] * len(self.answer)

    def _result(self, written: Written, value: float) -> float:
        return self._results(written.turn, value)[self.entry]

    def _is_too_coarse(self, slips: int, rank: int) -> bool:
        """Whether so few figures were typed that so many slips would match too often. It saves the search."""
        return self._chance_of(slips * 2 * _half_unit(self.typed)) > MOST_CHANCE[rank]

    def _candidates(self) -> Iterator[_Candidate]:
        steps = [written for written in self.steps if written.value and written.step.faults]
        # A fault of a higher rank has more values, and the highest ranks have some for every step.
        fewest = 1, 2, 2 * len(steps), 3 * len(steps)
        ranks = [rank for rank, slips in enumerate(fewest) if not self._is_too_coarse(slips, rank)]
        for written in steps:
            if faults := tuple(fault for fault in written.step.faults if fault.rank in ranks):
                yield from self._slips_at(written, faults)

    def _slips_at(self, written: Written, faults: tuple[Fault, ...]) -> Iterator[_Candidate]:
        """The slips that may move the answer about as far as it is out."""
        slips = _slips(faults, written.value)
        right, slope = self.right[self.entry], self._slopes[written.turn]
        # Most steps move the answer in proportion, and then the work need not be redone for each slip.
        largest = max(value for _, value in slips)
        is_steady = isclose(
            self._result(written, largest), right + slope * (largest - written.value), rel_tol=1e-6
        )
        small, least, most = SMALL_CHANGE * abs(written.value), self.error / 3, 3 * self.error
        for fault, value in slips:
            change = value - written.value
            if (is_steady or abs(change) < small) and not least < abs(slope * change) < most:
                continue
            result = right + slope * change if is_steady else self._result(written, value)
            if isfinite(result):
                yield _Candidate(result, written, fault, value)

    @cached_property
    def _slopes(self) -> list[float]:
        """How fast each step moves the answer."""
        slopes = []
        for each in self.steps:
            nudge = 1e-6 * abs(each.value)
            moved = self._result(each, each.value + nudge) - self.right[self.entry] if nudge else 0
            slopes.append(moved / nudge if moved and isfinite(moved) else 0.0)
        return slopes

    @cached_property
    def _room(self) -> float:
        """How far rounding at every step can be expected to move the answer."""
        return 2 * hypot(
            *(slope * each.rounding for slope, each in zip(self._slopes, self.steps, strict=True))
        )

    def _matches(self, results: Sequence[float]) -> bool:
        pairs = zip(self.answer, results, strict=True)
        return all(abs(own - result) <= _half_unit(own) + self._room for own, result in pairs)

    def _distance(self, candidate: _Candidate) -> float:
        """All slips that round to the typed number are equally near to it."""
        return max(abs(candidate.result - self.typed), _half_unit(self.typed))

    def _most_chance(self, match: _Candidate) -> float:
        is_exact = self._distance(match) <= _half_unit(self.typed)
        return (
            MOST_CHANCE[match.fault.rank] if is_exact or not match.fault.rank else MOST_CHANCE_AFTER_ROUNDING
        )

    def _chance(self, match: _Candidate, candidates: Sequence[_Candidate]) -> float:
        """How often a guess comes as near as this match to some slip of its rank or a lower one."""
        right, margin = self.right[self.entry], self._distance(match)
        errors = [each.result - right for each in candidates if each.fault.rank <= match.fault.rank]
        covered, end = 0.0, -inf
        for error in sorted(error for error in errors if self.error / 2 <= abs(error) <= 2 * self.error):
            covered += min(2 * margin, error - end)
            end = error
        return self._chance_of(max(covered, 2 * margin))

    def _chance_of(self, width: float) -> float:
        """How often a guess falls in this much of the numbers that are half to twice as far out.

        Few guesses come as near to the key as a small slip does, or have other entries right.
        """
        nearness = self.error / max(self.error, self.spread * abs(self.right[self.entry]))
        return width / (3 * self.error) * nearness * ENTRY_CHANCE**self._right_entries

    @cached_property
    def _right_entries(self) -> int:
        return min(sum(map(is_written_as, self.answer, self.right)), len(self.answer) - 1)


def listed(answer: Answer) -> Sequence[float]:
    """An answer's entries. A single number has one."""
    return answer if isinstance(answer, Sequence) else [answer]


def _written(calculation: Calculation) -> list[Written]:
    steps: list[Written] = []

    def pen(value: float, step: Step, of: Hashable = None, /) -> float:
        steps.append(Written(len(steps), value, step, of))
        return value

    calculation(pen)
    return steps


# One step recurs in several calculations of a problem, and the usual probabilities in many problems.
@lru_cache(maxsize=1024, typed=True)
def _slips(faults: tuple[Fault, ...], right: float) -> tuple[tuple[Fault, float], ...]:
    """Each wrong value that these faults can make of a step's right one."""
    return tuple((fault, value) for fault in faults for value in fault.values(right))


@lru_cache(maxsize=256)
def _half_unit(typed: float) -> float:
    """Half a unit in the last figure, other than a zero, that was typed."""
    return 10.0 ** int(Decimal(f"{typed:.12g}").normalize().as_tuple().exponent) / 2
