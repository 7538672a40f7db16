"""Arithmetic coding: each symbol of a message narrows an interval to its own share of it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, pairwise


@dataclass(frozen=True)
class Interval:
    low: Fraction
    high: Fraction

    @property
    def width(self) -> Fraction:
        return self.high - self.low


def symbol_ranges(probabilities: Iterable[Fraction]) -> tuple[Interval, ...]:
    """The symbols' shares of [0, 1), upwards in their given order."""
    return tuple(Interval(*ends) for ends in pairwise(accumulate(probabilities, initial=Fraction())))


def narrowed(probabilities: Sequence[Fraction], message: Iterable[int]) -> tuple[Interval, ...]:
    """[0, 1), and then the interval after each symbol.

    >>> last = narrowed([Fraction(p, 10) for p in (5, 3, 2)], [1, 0, 2])[-1]
    >>> float(last.low), float(last.high)
    (0.62, 0.65)
    """
    ranges = symbol_ranges(probabilities)
    intervals = [Interval(Fraction(0), Fraction(1))]
    for symbol in message:
        low, width, share = intervals[-1].low, intervals[-1].width, ranges[symbol]
        intervals.append(Interval(low + width * share.low, low + width * share.high))
    return tuple(intervals)
