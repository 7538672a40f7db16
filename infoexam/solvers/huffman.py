"""Huffman's minimum-redundancy code, in any radix."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from itertools import chain
from typing import Literal

from infoexam.solvers.source_code import Code, Weights, decreasing_order, whole_weights

Placement = Literal["high", "low"]


@dataclass(frozen=True)
class Entry:
    """A line of the reduction table: one symbol, or several merged."""

    probability: Fraction
    symbols: tuple[int, ...]


@dataclass(frozen=True)
class Huffman:
    """A Huffman code, with the stages of the reduction that built it.

    The last `radix` entries of each stage are merged. Dummy symbols are numbered after the real ones.
    """

    radix: int
    dummies: int
    stages: tuple[tuple[Entry, ...], ...]
    code: Code

    @cached_property
    def sums(self) -> tuple[Fraction, ...]:
        """The sum made at each merge. It is the same however ties are broken."""
        merged = (stage[-self.radix :] for stage in self.stages)
        return tuple(sum((entry.probability for entry in entries), Fraction()) for entries in merged)


def huffman(probabilities: Sequence[Fraction], radix: int = 2, placement: Placement = "high") -> Huffman:
    """Build a Huffman code, by merging the least likely entries until one is left.

    The upper branch is 0, and `placement` puts a merged symbol above or below its equals.

    >>> huffman([Fraction(p, 100) for p in (40, 19, 16, 15, 10)]).code
    ('1', '000', '001', '010', '011')
    """
    # Dummies of probability 0 let every merge, the last included, take `radix` entries.
    dummies = (1 - len(probabilities)) % (radix - 1)
    padded = [*probabilities, *[Fraction(0)] * dummies]
    stage = [Entry(padded[symbol], (symbol,)) for symbol in decreasing_order(whole_weights(padded)[0])]
    stages = []
    words = [""] * len(padded)
    while len(stage) > 1:
        stages.append(tuple(stage))
        stage, merged = stage[:-radix], stage[-radix:]
        for digit, entry in enumerate(merged):
            for symbol in entry.symbols:
                words[symbol] = str(digit) + words[symbol]
        total = sum((entry.probability for entry in merged), Fraction())
        symbols = tuple(chain.from_iterable(entry.symbols for entry in merged))
        stage.insert(_row_for(total, stage, placement), Entry(total, symbols))
    return Huffman(radix, dummies, tuple(stages), tuple(words[: len(probabilities)]))


def _row_for(total: Fraction, stage: Sequence[Entry], placement: Placement) -> int:
    """How many entries stay above a merged one."""
    if placement == "high":
        return sum(entry.probability > total for entry in stage)
    return sum(entry.probability >= total for entry in stage)


def least_total_length(weights: Sequence[int], radix: int = 2) -> int:
    """The sum of weight × length for a Huffman code, found without building it.

    >>> least_total_length([40, 19, 16, 15, 10])
    220
    """
    entries = sorted([*weights, *[0] * ((1 - len(weights)) % (radix - 1))])
    total = 0
    while len(entries) > 1:
        merged = sum(entries[:radix])
        total += merged
        entries = sorted([merged, *entries[radix:]])
    return total


def optimal_variances(probabilities: Weights, radix: int = 2) -> tuple[Fraction, ...]:
    """The variance of every prefix code of least average length, smallest first.

    >>> [float(v) for v in optimal_variances([Fraction(p, 10) for p in (4, 2, 2, 1, 1)])]
    [0.16, 0.96, 1.36]
    """
    weights, denominator = whole_weights(sorted(probabilities, reverse=True))

    @cache
    def best(placed: int, nodes: int) -> tuple[int, frozenset[int]]:
        """Least sum of weight × depth for the symbols left, and its sums of weight × depth².

        The likeliest `placed` symbols have words, and `nodes` are free at this level, which is depth 0.
        """
        left = len(weights) - placed
        if nodes >= left:
            return 0, frozenset({0})
        # Either all the free nodes branch, which makes every depth d into d + 1 ...
        weight = sum(weights[placed:])
        cost, squares = best(placed, min(nodes * radix, left))
        options = [(cost + weight, frozenset(square + 2 * cost + weight for square in squares))]
        # ... or one of them becomes the next symbol's word.
        if nodes > 1:
            options.append(best(placed + 1, nodes - 1))
        least = min(cost for cost, _ in options)
        tied = [squares for cost, squares in options if cost == least]
        return least, frozenset(chain(*tied))

    cost, squares = best(0, 1)
    mean = Fraction(cost, denominator)
    return tuple(Fraction(square, denominator) - mean**2 for square in sorted(squares))
