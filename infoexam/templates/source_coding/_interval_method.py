"""Traces the narrowing of an arithmetic coder's interval to the symbol at which it went wrong."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from math import isclose
from typing import NamedTuple

from infoexam.extension import Slip, Trace, is_written_as
from infoexam.solvers.arithmetic_coding import Interval, narrowed, symbol_ranges

LOW, HIGH = 0, 1
# In an interval that is many times too narrow, any numbers would pass for the later steps.
MAX_SHRINKING = 30
# Rounding each end to three decimals can move the next ones by as much again.
ROUNDING = 0.001
# A wrong end is looked for with each of its first three decimals out by this many.
DIGIT_SLIPS = (-1, 1, -2, 2, -3, 3)
MAX_DECIMALS = 13


class Ends(NamedTuple):
    """An interval as a student has it, which a slip may have turned inside out."""

    low: float
    high: float

    @property
    def width(self) -> float:
        return self.high - self.low

    def share(self, part: "Ends") -> "Ends":
        return Ends(self.low + self.width * part.low, self.low + self.width * part.high)


class Narrowing:
    """Follows one message's interval, judging each symbol's step from the student's own one before."""

    def __init__(self, probabilities: Sequence[Fraction], message: Sequence[int], places: int) -> None:
        """`places` is how many decimals a student needs to keep."""
        self.ranges = [_ends(each) for each in symbol_ranges(probabilities)]
        self.shares = [self.ranges[symbol] for symbol in message]
        self.right = [_ends(each) for each in narrowed(probabilities, message)]
        self.places = places
        self.slack = ROUNDING * 10.0 ** (3 - places)

    def trace_both(
        self, end: int, answer: float | None, lows: Sequence[float], highs: Sequence[float]
    ) -> Trace:
        """Judge both ends after each symbol. `answer` is the student's for the `end`, `LOW` or `HIGH`."""
        own = [self.right[0], *map(Ends, self._listed(lows, LOW), self._listed(highs, HIGH))]
        slips = []
        for step, (old, new) in enumerate(pairwise(own), 1):
            is_right = all(map(self._is_near, new, old.share(self.shares[step - 1])))
            if not (is_right and self._is_wide(old, step - 1)):
                slips.append(_slip("step", step))
        # The first symbol's ends are only looked up, and one right step could be chance.
        return Trace(slips, 2 * len(self.shares) - 3, finished=self._is_copied(answer, own[-1][end]))

    def trace_one(self, end: int, listed: int, answer: float | None, values: Sequence[float]) -> Trace | None:
        """Judge the values of the `listed` end alone, by supposing what the other was after a slip."""
        values = self._listed(values, listed)
        wrong = self._first_wrong(values, self.right[1:], listed)
        if wrong is None:
            return self._after_right_list(end, listed, answer, values[-1])
        for step, ends, slip in self._suppositions(listed, values[wrong - 1], wrong):
            own = self._carried_on(ends, step)
            if not self._is_wide(ends, step) or self._first_wrong(values[step - 1 :], own, listed):
                continue
            finished = answer is not None and self._is_near(answer, own[-1][end], steps=len(own))
            if finished or end == listed:
                return Trace([slip], len(set(self._moving(listed)) - {1, wrong}) + 1, finished=finished)
        return None

    def _first_wrong(self, values: Sequence[float], intervals: Sequence[Ends], end: int) -> int | None:
        """Which value, counted from 1, is the first that is not its interval's end."""
        pairs = enumerate(zip(values, intervals, strict=True), 1)
        return next((step for step, (own, ends) in pairs if not self._is_near(own, ends[end])), None)

    def _moving(self, end: int) -> list[int]:
        """The steps that move this end. One that leaves it where it was shows nothing."""
        return [step for step, share in enumerate(self.shares, 1) if share[end] != end]

    def _after_right_list(self, end: int, listed: int, answer: float | None, last: float) -> Trace:
        telling = [step for step in self._moving(listed) if step > 1]
        # The other end can have gone wrong unseen only since this one last moved.
        if end != listed and telling and (found := self.trace_answer(end, answer, first_step=telling[-1])):
            return Trace(found.slips, len(telling) + 1)
        return Trace([], len(telling) - 1, finished=end == listed and self._is_copied(answer, last))

    def trace_answer(self, end: int, answer: float | None, first_step: int = 1) -> Trace | None:
        """Know an end, with no working, as one that a single slip leads to."""
        if answer is None:
            return None
        decimals = sum(not _has_decimals(answer, count) for count in range(MAX_DECIMALS))
        outcomes: dict[float, Slip] = {}
        for name, step, ends in self._single_slips(first_step):
            outcome = self._carried_on(ends, step)[-1][end]
            outcomes.setdefault(round(outcome, max(decimals, self.places)), _slip(name, step))
        cause = outcomes.get(round(answer, MAX_DECIMALS))
        # To stop after a symbol or two is no slip, although a wrong range later would give the same.
        if cause is None or any(is_written_as(answer, ends[end]) for ends in self.right[:-2]):
            return None
        # Anyone can see that the answer is in the first symbol's range, and guess as many decimals there.
        within = self.right[1] if self.right[1].low <= answer <= self.right[1].high else self.right[0]
        hits = sum(
            within.low <= value <= within.high and _has_decimals(value, decimals) for value in outcomes
        )
        return Trace([cause], len(self.shares), chance=min(1, hits / 10**decimals / within.width))

    def _single_slips(self, first_step: int) -> list[tuple[str, int, Ends]]:
        """Each slip from this step on, with the interval that it gives. The most telling come first."""
        steps = range(len(self.shares), first_step - 1, -1)
        slips = [(name, step, ends) for step in steps for ends, name in self._slipped(step)]
        return sorted(slips, key=lambda slip: slip[0] != "range")

    def _suppositions(self, listed: int, value: float, wrong: int) -> Iterator[tuple[int, Ends, Slip]]:
        """Each step, interval and slip that could explain the first wrong value, which is at step `wrong`."""
        right = self.right[wrong]
        for ends, name in self._slipped(wrong):
            if name == "range" and self._is_near(value, ends[listed]):
                yield wrong, ends, _slip(name, wrong)
        shift = value - right[listed]
        yield wrong, Ends(right.low + shift, right.high + shift), _slip("step", wrong)
        yield wrong, _with_end(right, listed, value), _slip("step", wrong)
        # The slip may have been in the other end, and have shown only when this one next moved.
        for step in range(
            wrong - 1, max((each for each in self._moving(listed) if each < wrong), default=1) - 1, -1
        ):
            old = self.right[step]
            if moved := right[listed] - old[listed]:
                other = old[listed] + (old[1 - listed] - old[listed]) * (value - old[listed]) / moved
                yield step, _with_end(old, 1 - listed, other), _slip("step", step)

    def _slipped(self, step: int) -> Iterator[tuple[Ends, str]]:
        """Each interval that one slip at this step gives: another symbol's range, or one wrong digit."""
        old, right = self.right[step - 1], self.right[step]
        for other in self.ranges:
            if other != self.shares[step - 1]:
                yield old.share(other), "range"
        for place in range(1, self.places + 1):
            # A digit that the ends do not have cannot be wrong.
            if all(_has_decimals(end, place - 1) for end in right):
                continue
            for error in (count / 10**place for count in DIGIT_SLIPS):
                yield Ends(right.low + error, right.high + error), "digit"
                yield Ends(right.low + error, right.high), "digit"
                yield Ends(right.low, right.high + error), "digit"

    def _carried_on(self, ends: Ends, step: int) -> list[Ends]:
        """These ends after a step, and then the ends after each later one."""
        own = [ends]
        for share in self.shares[step:]:
            own.append(own[-1].share(share))
        return own

    def _listed(self, values: Sequence[float], end: int) -> Sequence[float]:
        """One value for each symbol, without the starting 0 or 1 that may come first."""
        if len(values) == len(self.shares) + 1 and values[0] == end:
            return values[1:]
        if len(values) != len(self.shares):
            raise ValueError("there must be a value for each symbol")
        return values

    def _is_near(self, written: float, exact: float, steps: int = 1) -> bool:
        # A student who keeps more decimals than are needed has not rounded to fewer on the way.
        is_rounded = _has_decimals(written, self.places) and not _has_decimals(exact, self.places)
        return is_written_as(written, exact, self.slack * min(steps, 2) / 2 if is_rounded else 0)

    def _is_copied(self, answer: float | None, last: float) -> bool:
        return answer is not None and (is_written_as(answer, last) or is_written_as(last, answer))

    def _is_wide(self, ends: Ends, step: int) -> bool:
        return abs(ends.width) * MAX_SHRINKING > self.right[step].width


def _ends(interval: Interval) -> Ends:
    return Ends(float(interval.low), float(interval.high))


def _has_decimals(value: float, most: int) -> bool:
    return isclose(value, round(value, most), rel_tol=0, abs_tol=1e-14)


def _with_end(ends: Ends, end: int, value: float) -> Ends:
    return Ends(value, ends.high) if end == LOW else Ends(ends.low, value)


def _slip(name: str, step: int) -> Slip:
    return Slip(name, {"step": step})
