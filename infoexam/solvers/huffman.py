"""Huffman's minimum-redundancy code, in any radix."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Literal

from infoexam.solvers.source_code import Code, decreasing_order, whole_weights

Placement = Literal["high", "low"]


@dataclass(frozen=True)
class Entry:
    """A line of the reduction table: one symbol, or several merged."""

    probability: Fraction
    symbols: tuple[int, ...]


@dataclass(frozen=True)
class Huffman:
    """The last `radix` entries of each stage are merged. Dummy symbols are numbered after the real ones."""

    radix: int
    dummies: int
    stages: tuple[tuple[Entry, ...], ...]
    code: Code


def huffman(probabilities: Sequence[Fraction], radix: int = 2, placement: Placement = "high") -> Huffman:
    """The upper branch is 0, and `placement` puts a merged symbol above or below its equals.

    >>> huffman([Fraction(p, 100) for p in (40, 19, 16, 15, 10)]).code
    ('1', '000', '001', '010', '011')
    """
    dummies = (1 - len(probabilities)) % (radix - 1)
    padded = [*probabilities, *[Fraction(0)] * dummies]
    stage = [Entry(padded[symbol], (symbol,)) for symbol in decreasing_order(padded)]
    stages = []
    words = [""] * len(padded)
    while len(stage) > 1:
        stages.append(tuple(stage))
        stage, merged = stage[:-radix], stage[-radix:]
        for digit, entry in enumerate(merged):
            for symbol in entry.symbols:
                words[symbol] = str(digit) + words[symbol]
        total = sum((entry.probability for entry in merged), Fraction())
        above = sum(e.probability > total or (placement == "low" and e.probability == total) for e in stage)
        stage.insert(above, Entry(total, tuple(symbol for entry in merged for symbol in entry.symbols)))
    return Huffman(radix, dummies, tuple(stages), tuple(words[: len(probabilities)]))


def optimal_variances(probabilities: Sequence[Fraction], radix: int = 2) -> tuple[Fraction, ...]:
    """The variance of every prefix code of least average length, smallest first.

    >>> [float(v) for v in optimal_variances([Fraction(p, 10) for p in (4, 2, 2, 1, 1)])]
    [0.16, 0.96, 1.36]
    """
    weights, denominator = whole_weights(sorted(probabilities, reverse=True))

    @cache
    def best(placed: int, nodes: int) -> tuple[int, frozenset[int]]:
        """Least sum of weight × depth for the symbols left, and its sums of weight × depth²."""
        left = len(weights) - placed
        if nodes >= left:
            return 0, frozenset({0})
        weight = sum(weights[placed:])
        cost, squares = best(placed, min(nodes * radix, left))
        options = [(cost + weight, frozenset(square + 2 * cost + weight for square in squares))]
        if nodes > 1:
            options.append(best(placed + 1, nodes - 1))
        least = min(cost for cost, _ in options)
        return least, frozenset(square for cost, squares in options if cost == least for square in squares)

    cost, squares = best(0, 1)
    return tuple(sorted(Fraction(s, denominator) - Fraction(cost, denominator) ** 2 for s in squares))
