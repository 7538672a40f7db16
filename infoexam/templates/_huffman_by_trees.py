"""A Huffman code for second methods, built with no solver."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True)
class _Tree:
    """Some symbols that have been merged, with the ends of their words."""

    probability: Fraction
    words: dict[int, str]


def huffman_by_trees(
    probabilities: Sequence[Fraction], radix: int, sums_first: bool = False
) -> tuple[str, ...]:
    """Build a Huffman code of least variance by joining trees, with a short first merge in place of dummies.

    With `sums_first`, the newest of equal trees is taken first, as if each sum were placed low.

    >>> huffman_by_trees([Fraction(1, 2), Fraction(1, 4), Fraction(1, 4)], 2)
    ('0', '10', '11')
    """
    trees = [_Tree(p, {symbol: ""}) for symbol, p in enumerate(probabilities)]
    branches = 2 + (len(trees) - 2) % (radix - 1)
    while len(trees) > 1:
        # The sort is stable, so the older and shallower of two equal trees is taken first.
        trees.sort(key=lambda tree: tree.probability)
        joined, rest = _joined(trees[:branches]), trees[branches:]
        trees = [joined, *rest] if sums_first else [*rest, joined]
        branches = radix
    return tuple(word for _, word in sorted(trees[0].words.items()))


def _joined(trees: Sequence[_Tree]) -> _Tree:
    words = {}
    for digit, tree in enumerate(trees):
        for symbol, word in tree.words.items():
            words[symbol] = str(digit) + word
    return _Tree(sum((tree.probability for tree in trees), Fraction()), words)
