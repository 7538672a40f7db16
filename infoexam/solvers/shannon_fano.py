"""The Shannon-Fano code: sort, split as evenly as possible, and repeat in each group."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from itertools import accumulate, combinations, pairwise, permutations, product
from operator import eq
from typing import NamedTuple

from infoexam.solvers.source_code import Code, Weights, decreasing_order, whole_weights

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


class CodeSplit(NamedTuple):
    """A split that a given code makes, and by how many places its cuts miss the most even ones."""

    stage: int
    groups: tuple[tuple[int, ...], ...]
    off_by: int

    @property
    def symbols(self) -> tuple[int, ...]:
        return sum(self.groups, ())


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


def shannon_fano(probabilities: Weights, radix: int = 2) -> ShannonFano:
    """Build a Shannon-Fano code, by splitting the sorted symbols until each stands alone.

    The upper group gets 0, and on a tied split it is the heavier.

    >>> shannon_fano([Fraction(p, 10) for p in (4, 2, 1, 2, 1)]).code
    ('00', '01', '110', '10', '111')
    """
    weights, _ = whole_weights(probabilities)
    order = decreasing_order(weights)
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
    weights, _ = whole_weights(probabilities)
    return all(
        split and not split.off_by for split in _splits(weights, code, radix, decreasing_order(weights))
    )


def splits_in(
    probabilities: Sequence[Fraction], code: Sequence[str], radix: int, order: Sequence[int]
) -> list[CodeSplit] | None:
    """The splits that give a code from the symbols in this order, or None if no cutting of that list does.

    Equal symbols may change places.

    >>> splits_in([Fraction(p, 10) for p in (5, 3, 2)], ["00", "01", "1"], 2, order=[0, 1, 2])[0]
    CodeSplit(stage=1, groups=((0, 1), (2,)), off_by=1)
    """
    found = list(_splits(whole_weights(probabilities)[0], code, radix, order))
    return None if None in found else [split for split in found if split]


def _splits(
    weights: tuple[int, ...], code: Sequence[str], radix: int, order: Sequence[int]
) -> Iterator[CodeSplit | None]:
    """Each split in turn. They end with None where the code does not cut a group of the list."""
    if len(code) != len(order):
        yield None
        return
    waiting = [(1, tuple(order), tuple(weights[symbol] for symbol in order))]
    for stage, symbols, listed in waiting:
        branches: dict[str, tuple[int, ...]] = {}
        for symbol in symbols:
            digit = code[symbol][stage - 1 : stage]
            branches[digit] = (*branches.get(digit, ()), symbol)
        if len(symbols) == 1 and "" in branches:
            continue
        is_split = "" not in branches and len(branches) == min(radix, max(2, len(symbols)))
        cutting = _most_even_cutting(weights, listed, tuple(branches.values()), radix) if is_split else None
        if cutting is None:
            yield None
            return
        off_by, groups = cutting
        yield CodeSplit(stage, groups, off_by)
        pieces = _cut(listed, _bounds(groups))
        waiting += [(stage + 1, group, piece) for group, piece in zip(groups, pieces, strict=True)]


@lru_cache(maxsize=1024)  # A wrong code is tried with many small changes, which leave most splits alone.
def _most_even_cutting(
    weights: tuple[int, ...], listed: tuple[int, ...], branches: tuple[tuple[int, ...], ...], radix: int
) -> tuple[int, tuple[tuple[int, ...], ...]] | None:
    """By how many places the best of the `_cuttings` misses the most even cuts, and its groups."""
    cuttings = list(_cuttings(weights, listed, branches))
    if not cuttings:
        return None
    even = even_cuts(listed, radix)
    return min((_distance(_bounds(groups), even), groups) for groups in cuttings)


def _cuttings(
    weights: Sequence[int], listed: tuple[int, ...], branches: Iterable[tuple[int, ...]]
) -> Iterator[tuple[tuple[int, ...], ...]]:
    """Each order of the branches in which they are consecutive pieces of the listed weights."""
    for groups in permutations(branches):
        pairs = zip(groups, _cut(listed, _bounds(groups)), strict=True)
        if all(sorted(weights[symbol] for symbol in group) == sorted(piece) for group, piece in pairs):
            yield groups


def _bounds(groups: Sequence[Sequence[int]]) -> Cuts:
    return (0, *accumulate(map(len, groups)))


def _distance(cuts: Cuts, even: Sequence[Cuts]) -> int:
    """How many places in all the cuts are from the nearest even ones."""
    return min(sum(abs(own - best) for own, best in zip(cuts, way, strict=False)) for way in even)


def shannon_fano_totals(probabilities: Sequence[Fraction], radix: int = 2) -> list[tuple[Fraction, ...]]:
    """For every Shannon-Fano code of the source, the totals of the groups that it splits, largest first.

    >>> [list(map(float, totals)) for totals in shannon_fano_totals([Fraction(p, 5) for p in (2, 1, 1, 1)])]
    [[1.0, 0.6, 0.4]]
    """

    @cache
    def ways(weights: tuple[int, ...]) -> frozenset[tuple[int, ...]]:
        if len(weights) == 1:
            return frozenset({()})
        found = set()
        for cuts in even_cuts(weights, radix):
            for below in product(*map(ways, _cut(weights, cuts))):
                found.add(tuple(sorted(sum(below, (sum(weights),)), reverse=True)))
        return frozenset(found)

    weights, denominator = whole_weights(sorted(probabilities, reverse=True))
    return [tuple(Fraction(total, denominator) for total in way) for way in sorted(ways(weights))]


def shannon_fano_lengths(probabilities: Sequence[Fraction], radix: int = 2) -> tuple[Fraction, ...]:
    """The average length of every Shannon-Fano code of the source, smallest first."""
    # A split adds a digit to the word of every symbol in its group.
    return tuple(sorted({sum(totals, Fraction()) for totals in shannon_fano_totals(probabilities, radix)}))
