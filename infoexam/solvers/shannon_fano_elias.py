"""The Shannon-Fano-Elias code: each word is the start of the midpoint of its symbol's share of [0, 1)."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from infoexam.solvers.arithmetic_coding import Interval, symbol_ranges
from infoexam.solvers.shannon_code import binary_places, shannon_length


@dataclass(frozen=True)
class Row:
    """One symbol's line of the working."""

    share: Interval
    word: str


def word_for(interval: Interval) -> str:
    """The midpoint's first bits: one more than the width calls for, so that all they start lies inside.

    >>> word_for(Interval(Fraction(7, 10), Fraction(9, 10)))
    '1100'
    """
    return binary_places(interval.midpoint, shannon_length(interval.width) + 1)


def shannon_fano_elias(probabilities: Sequence[Fraction]) -> tuple[Row, ...]:
    """Build the code, with the symbols in their given order. No probability may be 0.

    >>> [row.word for row in shannon_fano_elias([Fraction(1, 4), Fraction(1, 2), Fraction(1, 4)])]
    ['001', '10', '111']
    """
    return tuple(Row(share, word_for(share)) for share in symbol_ranges(probabilities))
