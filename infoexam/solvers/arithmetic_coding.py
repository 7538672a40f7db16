"""Arithmetic coding: each symbol of a message narrows an interval to its own share of it."""

from collections.abc import Iterable, Iterator, Sequence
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

    @property
    def midpoint(self) -> Fraction:
        return (self.low + self.high) / 2


@dataclass(frozen=True)
class Decoded:
    """A tag's `value` once it is rescaled for the symbols before, and the `symbol` whose range holds it."""

    value: Fraction
    symbol: int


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


def decoded(probabilities: Sequence[Fraction], tag: Fraction) -> Iterator[Decoded]:
    """Decode a tag from [0, 1), without end, since it does not say how long its message is.

    >>> steps = decoded([Fraction(p, 10) for p in (5, 3, 2)], Fraction(635, 1000))
    >>> [next(steps).symbol for _ in range(3)]
    [1, 0, 2]
    """
    ranges = symbol_ranges(probabilities)
    while True:
        symbol = next(place for place, share in enumerate(ranges) if tag < share.high)
        yield Decoded(tag, symbol)
        tag = (tag - ranges[symbol].low) / ranges[symbol].width
