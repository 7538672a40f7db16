"""The Shannon-Fano code: sort, split as evenly as possible, and repeat in each group."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from itertools import accumulate, chain, combinations, pairwise, product
from operator import eq
from typing import NamedTuple

from infoexam.solvers.source_code import Code, decreasing_order, whole_weights

Cuts = tuple[int, ...]


@dataclass(frozen=True)
class Split:
    """Groups of symbols made at one stage, and the other groupings that are just as even."""

    stage: int
    groups: tuple[tuple[int, ...], ...]
    ties: tuple[tuple[tuple[int, ...], ...], ...]


@dataclass(frozen=True)
class ShannonFano:
    """A Shannon-Fano code, with the sorted order of its symbols and the splits that built it."""

    order: tuple[int, ...]
    splits: tuple[Split, ...]
    code: Code


class _Unevenness(NamedTuple):
    """Three fair measures of how far the groups' totals are from equal."""

    squares: int
    spread: int
    deviation: int


@lru_cache(maxsize=4096)
def even_cuts(weights: tuple[int, ...], radix: int) -> tuple[Cuts, ...]:
    """Every most even way to cut a sorted list, as the groups' bounds; the key's way comes first.

    With three or more groups "most even" has several fair meanings, so the best by each is allowed:
    least squares (the key's), least range and least total deviation. With two they agree.
    """
    groups = min(radix, len(weights))
    sums = [0, *accumulate(weights)]
    measures: dict[Cuts, _Unevenness] = {}
    for inner in combinations(range(1, len(weights)), groups - 1):
        cuts = (0, *inner, len(weights))
        totals = [sums[end] - sums[start] for start, end in pairwise(cuts)]
        squares = sum(total**2 for total in totals)
        deviation = sum(abs(groups * total - sums[-1]) for total in totals)
        measures[cuts] = _Unevenness(squares, max(totals) - min(totals), deviation)
    least = [min(column) for column in zip(*measures.values(), strict=True)]
    best = [cuts for cuts, own in measures.items() if any(map(eq, own, least))]
    # Of two equal ways, the one that cuts lower down has the heavier upper group.
    best.sort(reverse=True)
    return tuple(sorted(best, key=lambda cuts: measures[cuts].squares))


def _cut(items: tuple[int, ...], cuts: Cuts) -> tuple[tuple[int, ...], ...]:
    return tuple(items[start:end] for start, end in pairwise(cuts))


def shannon_fano(probabilities: Sequence[Fraction], radix: int = 2) -> ShannonFano:
    """Build a Shannon-Fano code, by splitting the sorted symbols until each stands alone.

    The upper group gets 0, and on a tied split it is the heavier.

    >>> shannon_fano([Fraction(p, 10) for p in (4, 2, 1, 2, 1)]).code
    ('00', '01', '110', '10', '111')
    """
    weights, _ = whole_weights(probabilities)
    order = decreasing_order(probabilities)
    words = [""] * len(order)
    splits = []
    waiting = [(1, order)]
    for stage, symbols in waiting:
        ways = even_cuts(tuple(weights[symbol] for symbol in symbols), radix)
        chosen, *ties = (_cut(symbols, cuts) for cuts in ways)
        splits.append(Split(stage, chosen, tuple(ties)))
        for digit, group in enumerate(chosen):
            for symbol in group:
                words[symbol] += str(digit)
            if len(group) > 1:
                waiting.append((stage + 1, group))
    return ShannonFano(order, tuple(splits), tuple(words))


def is_shannon_fano(probabilities: Sequence[Fraction], code: Sequence[str], radix: int = 2) -> bool:
    """Whether most even splits give this code, under some order of equal symbols and some labelling."""

    def valid(symbols: list[tuple[int, str]]) -> bool:
        """For one group, heaviest first: each symbol's weight, and the rest of its word."""
        finished = any(not rest for _, rest in symbols)
        if len(symbols) == 1:
            return finished
        if finished:
            return False
        branches: dict[str, list[tuple[int, str]]] = {}
        for weight, rest in symbols:
            branches.setdefault(rest[0], []).append((weight, rest[1:]))
        groups = sorted(branches.values(), key=lambda group: (group[0][0], group[-1][0]), reverse=True)
        weights = tuple(weight for weight, _ in symbols)
        still_sorted = tuple(weight for weight, _ in chain(*groups)) == weights
        cuts = (0, *accumulate(map(len, groups)))
        return still_sorted and cuts in even_cuts(weights, radix) and all(map(valid, groups))

    weights, _ = whole_weights(probabilities)
    return len(code) == len(weights) and valid(sorted(zip(weights, code, strict=True), reverse=True))


def shannon_fano_lengths(probabilities: Sequence[Fraction], radix: int = 2) -> tuple[Fraction, ...]:
    """The average length of every Shannon-Fano code of the source, smallest first."""

    @cache
    def costs(weights: tuple[int, ...]) -> frozenset[int]:
        """Every sum of weight × length that a group can come to. A split adds a digit to all of it."""
        if len(weights) == 1:
            return frozenset({0})
        totals = set()
        for cuts in even_cuts(weights, radix):
            for below in product(*map(costs, _cut(weights, cuts))):
                totals.add(sum(weights) + sum(below))
        return frozenset(totals)

    weights, denominator = whole_weights(sorted(probabilities, reverse=True))
    return tuple(Fraction(cost, denominator) for cost in sorted(costs(weights)))
