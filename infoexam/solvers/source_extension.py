"""The n-th extension of a memoryless source, whose symbols are blocks of n of the source's own."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import prod


@dataclass(frozen=True)
class Extension:
    """The blocks of an extended source and their probabilities. The last symbol changes fastest."""

    blocks: tuple[tuple[int, ...], ...]
    probabilities: tuple[Fraction, ...]


def extension(probabilities: Sequence[Fraction], order: int) -> Extension:
    """List every block of `order` symbols, with its probability.

    >>> [str(p) for p in extension([Fraction(3, 4), Fraction(1, 4)], 2).probabilities]
    ['9/16', '3/16', '3/16', '1/16']
    """
    blocks = tuple(product(range(len(probabilities)), repeat=order))
    factors = product(probabilities, repeat=order)
    return Extension(blocks, tuple(prod(each, start=Fraction(1)) for each in factors))
