"""Arithmetic coding: each symbol of a message narrows an interval to its own share of it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, pairwise


@dataclass(frozen=True)
class Interval:
    """The numbers from `low` up to, but not including, `high`."""

    low: Fraction
    high: Fraction

    @property
    def width(self) -> Fraction:
        return self.high - self.low


def symbol_ranges(probabilities: Iterable[Fraction]) -> tuple[Interval, ...]:
    """Give each symbol its share of [0, 1), upwards in their given order."""
    return tuple(Interval(*ends) for ends in pairwise(accumulate(probabilities, initial=Fraction())))


def narrowed(probabilities: Sequence[Fraction], message: Iterable[int]) -> tuple[Interval, ...]:
    """Encode a message: return [0, 1), and then the interval after each symbol.

    >>> last = narrowed([Fraction(p, 10) for p in (5, 3, 2)], [1, 0, 2])[-1]
    >>> float(last.low), float(last.high)
    (0.62, 0.65)
    """
    ranges = symbol_ranges(probabilities)
    intervals = [Interval(Fraction(0), Fraction(1))]
    for symbol in message:
        last, share = intervals[-1], ranges[symbol]
        intervals.append(Interval(last.low + last.width * share.low, last.low + last.width * share.high))
    return tuple(intervals)
