"""Traces a student's Huffman code to the merge at which it went wrong."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations, groupby, islice
from typing import NamedTuple

from infoexam.extension import Slip, Trace, is_written_as
from infoexam.solvers.source_code import Code, is_prefix_free
from infoexam.templates.source_coding._code_method import chance_of_guessing
from infoexam.templates.source_coding._number_checkpoint import as_probabilities

# What a lost carry or a miscount adds to a sum.
SUM_SLIPS = (-0.1, 0.1, -0.01, 0.01, -0.02, 0.02)
# Many equal probabilities allow more orders of merging than can be followed.
MAX_REDUCTIONS = 64
MAX_SLIPS_FOLLOWED = 2


class _Tree(NamedTuple):
    """A symbol, by its probability, or some merged trees. It has no labels, so they may differ."""

    probability: float = 0
    branches: tuple["_Tree", ...] = ()

    def depths(self, depth: int = 0) -> list[tuple[float, int]]:
        """Each symbol's probability, with the length of its word."""
        if not self.branches:
            return [(self.probability, depth)]
        return sorted(leaf for branch in self.branches for leaf in branch.depths(depth + 1))


class _Entry(NamedTuple):
    """A line of the student's reduction table, with the total that they wrote for it."""

    total: float
    tree: _Tree


_Entries = tuple[_Entry, ...]


class _Reduction(NamedTuple):
    """One way in which the working may have gone so far. Its entries are sorted, the least first."""

    entries: _Entries
    slips: tuple[tuple[str, int], ...] = ()

    def merged(self, chosen: _Entries, total: float, *slips: tuple[str, int]) -> "_Reduction":
        rest = list(self.entries)
        for entry in chosen:
            rest.remove(entry)
        tree = _Tree(branches=tuple(sorted(entry.tree for entry in chosen)))
        return _Reduction(tuple(sorted([*rest, _Entry(round(total, 12), tree)])), self.slips + slips)

    def named_slips(self) -> list[Slip]:
        return [Slip(name, {"merge": merge}) for name, merge in self.slips]


class Merging:
    """Follows Huffman's method for one source, under every way of breaking its ties."""

    def __init__(self, probabilities: Sequence[Fraction], radix: int) -> None:
        self.probabilities, self.radix = probabilities, radix
        self.leaves = [_Tree(round(float(p), 12)) for p in probabilities]
        self.start = _Reduction(tuple(sorted(_Entry(leaf.probability, leaf) for leaf in self.leaves)))
        # The last merge takes whatever is left, so it cannot go wrong and need not be written.
        self.choices = (len(probabilities) - 2) // (radix - 1)

    def trace_sums(self, code: Code | None, sums: Sequence[float]) -> Trace | None:
        """Judge each written sum from the student's own earlier ones, and then the code from them all."""
        if not self.choices <= len(sums) <= self.choices + 1:
            return None
        reductions = [self.start]
        for merge, written in enumerate(as_probabilities(sums)[: self.choices], 1):
            reductions = _fewest(new for old in reductions for new in self._explained(old, merge, written))
        if not reductions:
            return None
        tree = self._tree_of(code)
        for reduction in reductions:
            if tree and tree.depths() == _root(reduction).depths():
                # With no slip it is a Huffman code, and whatever else it lacks is not in the merging.
                return Trace(reduction.named_slips(), self.choices) if reduction.slips else None
        # One right sum is too little to show a method.
        return Trace(reductions[0].named_slips(), self.choices - 1, finished=False)

    def trace_code(self, code: Code | None) -> Trace | None:
        """Know a code, with no working, as the very tree that one slip leads to."""
        tree = self._tree_of(code)
        if code is None or tree is None:
            return None
        right = [self.start]
        slipped: list[_Reduction] = []
        subtrees = set(_subtrees(tree))
        for merge in range(1, self.choices + 1):
            slipped = [new for old in slipped for new in self._carried_on(old, merge)]
            slipped += [new for old in right for new in self._slipped(old, merge)]
            right = [new for old in right for new in self._carried_on(old, merge)]
            right, slipped = _leading_to(subtrees, right), _leading_to(subtrees, slipped)
        causes = [reduction for reduction in slipped if _root(reduction) == tree]
        if right or not causes:
            return None
        chance = chance_of_guessing(self.probabilities, code, self.radix)
        # The code shows which entries were merged, but a wrong sum can only be inferred from it.
        cause = min(causes, key=lambda reduction: reduction.slips)
        return Trace(cause.named_slips(), self.choices, chance=chance)

    def _size(self, merge: int) -> int:
        """How many entries a merge takes. Dummy symbols fill up the first."""
        return 2 + (len(self.leaves) - 2) % (self.radix - 1) if merge == 1 else self.radix

    def _least(self, reduction: _Reduction, merge: int) -> Iterator[_Entries]:
        """Each choice of the least likely entries that ties allow."""
        entries, size = reduction.entries, self._size(merge)
        limit = entries[size - 1].total
        below = tuple(entry for entry in entries if entry.total < limit)
        tied = [entry for entry in entries if entry.total == limit]
        # More copies of one entry than a merge can take add no new choice.
        distinct = [entry for _, copies in groupby(tied) for entry in islice(copies, size)]
        return (below + others for others in dict.fromkeys(combinations(distinct, size - len(below))))

    def _misjudged(self, reduction: _Reduction, merge: int, reach: int) -> Iterator[_Entries]:
        """Other entries that a student might take, `reach` further up the list, or for want of dummies."""
        size = self._size(merge)
        least = set(self._least(reduction, merge))
        choices = [*combinations(reduction.entries[: size + reach], size), reduction.entries[: self.radix]]
        return (chosen for chosen in dict.fromkeys(choices) if chosen not in least)

    def _carried_on(self, reduction: _Reduction, merge: int) -> Iterator[_Reduction]:
        return (reduction.merged(chosen, _sum(chosen)) for chosen in self._least(reduction, merge))

    def _slipped(self, reduction: _Reduction, merge: int) -> Iterator[_Reduction]:
        for chosen in self._misjudged(reduction, merge, reach=1):
            yield reduction.merged(chosen, _sum(chosen), ("merge_order", merge))
        for chosen in self._least(reduction, merge):
            for total in (_sum(chosen) + error for error in SUM_SLIPS):
                if total > 0:
                    yield reduction.merged(chosen, total, ("merge_placing", merge))

    def _explained(self, reduction: _Reduction, merge: int, written: float) -> Iterator[_Reduction]:
        """Each way to come to the sum that the student wrote."""
        least = list(self._least(reduction, merge))
        if is_written_as(written, _sum(least[0])):
            yield from self._carried_on(reduction, merge)
        elif len(reduction.slips) < MAX_SLIPS_FOLLOWED:
            for chosen in self._misjudged(reduction, merge, reach=3):
                if is_written_as(written, _sum(chosen)):
                    yield reduction.merged(chosen, _sum(chosen), ("merge_choice", merge))
            for chosen in least:
                yield reduction.merged(chosen, written, ("merge_sum", merge))

    def _tree_of(self, code: Code | None) -> _Tree | None:
        """The tree of a prefix code for this source, unless a word is too long for any Huffman code."""
        if not code or len(code) != len(self.leaves) or not is_prefix_free(code):
            return None
        if max(map(len, code)) >= len(code):
            return None
        return _tree(sorted(zip(code, self.leaves, strict=True)))


def _tree(words: Sequence[tuple[str, _Tree]]) -> _Tree:
    """Join sorted words, each with its leaf."""
    if not words[0][0]:
        return words[0][1]
    by_digit = groupby(words, key=lambda pair: pair[0][0])
    branches = (_tree([(word[1:], leaf) for word, leaf in branch]) for _, branch in by_digit)
    return _Tree(branches=tuple(sorted(branches)))


def _subtrees(tree: _Tree) -> Iterator[_Tree]:
    yield tree
    for branch in tree.branches:
        yield from _subtrees(branch)


def _root(reduction: _Reduction) -> _Tree:
    return _Tree(branches=tuple(sorted(entry.tree for entry in reduction.entries)))


def _sum(entries: _Entries) -> float:
    return sum(entry.total for entry in entries)


def _fewest(reductions: Iterable[_Reduction]) -> list[_Reduction]:
    """The distinct reductions, those with the fewest slips first."""
    return sorted(dict.fromkeys(reductions), key=lambda reduction: len(reduction.slips))[:MAX_REDUCTIONS]


def _leading_to(subtrees: set[_Tree], reductions: Iterable[_Reduction]) -> list[_Reduction]:
    return _fewest(each for each in reductions if all(entry.tree in subtrees for entry in each.entries))
