"""The Shannon-Fano code: sort, split as evenly as possible, and repeat in each group."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from itertools import accumulate, combinations, pairwise, product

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
    order: tuple[int, ...]
    splits: tuple[Split, ...]
    code: Code


@lru_cache(maxsize=4096)
def even_cuts(weights: tuple[int, ...], radix: int) -> tuple[Cuts, ...]:
    """Every most even way to cut a sorted list, as the groups' bounds; the key's way comes first.

    With three or more groups "most even" has several fair meanings, so the best by each is allowed:
    least squares (the key's), least range and least total deviation. With two they agree.
    """
    groups = min(radix, len(weights))
    sums = [0, *accumulate(weights)]
    measures: dict[Cuts, tuple[int, int, int]] = {}
    for inner in combinations(range(1, len(weights)), groups - 1):
        cuts = (0, *inner, len(weights))
        totals = [sums[end] - sums[start] for start, end in pairwise(cuts)]
        deviation = sum(abs(groups * total - sums[-1]) for total in totals)
        measures[cuts] = sum(total**2 for total in totals), max(totals) - min(totals), deviation
    least = [min(column) for column in zip(*measures.values(), strict=True)]
    best = [cuts for cuts, values in measures.items() if any(map(int.__eq__, values, least))]
    return tuple(sorted(best, key=lambda cuts: (measures[cuts][0], [-cut for cut in cuts])))


def shannon_fano(probabilities: Sequence[Fraction], radix: int = 2) -> ShannonFano:
    """The upper group gets 0, and on a tied split it is the heavier.

    >>> shannon_fano([Fraction(p, 10) for p in (4, 2, 1, 2, 1)]).code
    ('00', '01', '110', '10', '111')
    """
    weights, _ = whole_weights(probabilities)
    order = decreasing_order(probabilities)
    words = [""] * len(order)
    splits = []
    waiting = [(1, order)]
    for stage, symbols in waiting:
        chosen, *ties = (
            tuple(symbols[start:end] for start, end in pairwise(cuts))
            for cuts in even_cuts(tuple(weights[symbol] for symbol in symbols), radix)
        )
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
        if len(symbols) == 1 or any(not rest for _, rest in symbols):
            return len(symbols) == 1 and not symbols[0][1]
        branches: dict[str, list[tuple[int, str]]] = {}
        for weight, rest in symbols:
            branches.setdefault(rest[0], []).append((weight, rest[1:]))
        groups = sorted(branches.values(), key=lambda group: (group[0][0], group[-1][0]), reverse=True)
        weights = tuple(weight for weight, _ in symbols)
        return (
            tuple(weight for group in groups for weight, _ in group) == weights
            and (0, *accumulate(map(len, groups))) in even_cuts(weights, radix)
            and all(map(valid, groups))
        )

    weights, _ = whole_weights(probabilities)
    return len(code) == len(weights) and valid(sorted(zip(weights, code, strict=True), reverse=True))


def shannon_fano_lengths(probabilities: Sequence[Fraction], radix: int = 2) -> tuple[Fraction, ...]:
    """The average length of every Shannon-Fano code of the source, smallest first."""

    @cache
    def costs(weights: tuple[int, ...]) -> frozenset[int]:
        if len(weights) == 1:
            return frozenset({0})
        return frozenset(
            sum(weights) + sum(below)
            for cuts in even_cuts(weights, radix)
            for below in product(*(costs(weights[start:end]) for start, end in pairwise(cuts)))
        )

    weights, denominator = whole_weights(sorted(probabilities, reverse=True))
    return tuple(Fraction(cost, denominator) for cost in sorted(costs(weights)))
