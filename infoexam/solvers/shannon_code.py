"""Shannon's code: each word is the start of a cumulative probability written in binary."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from math import ceil

from infoexam.solvers.source_code import Code, decreasing_order


@dataclass(frozen=True)
class Row:
    """One symbol's line of the working. `cumulative` is the total probability of the symbols above it."""

    symbol: int
    cumulative: Fraction
    word: str


@dataclass(frozen=True)
class ShannonCode:
    """Shannon's code in the symbols' given order, with its working from the likeliest symbol down."""

    rows: tuple[Row, ...]
    code: Code


def shannon_length(probability: Fraction) -> int:
    """The least l with 2^-l ≤ p, found without logarithms so that a power of two is exact."""
    return (ceil(1 / probability) - 1).bit_length()


def binary_places(value: Fraction, places: int) -> str:
    """Write the first bits after the point of a value in binary, without rounding.

    >>> binary_places(Fraction(7, 10), 4)
    '1011'
    """
    return f"{int(value % 1 * 2**places):0{places}b}"


def shannon_code(probabilities: Sequence[Fraction]) -> ShannonCode:
    """Build Shannon's code, whose words are cut from the cumulative probabilities.

    No probability may be 0 or 1. Equal symbols keep their given order.

    >>> shannon_code([Fraction(p, 10) for p in (1, 4, 2, 3)]).code
    ('1110', '00', '101', '01')
    """
    order = decreasing_order(probabilities)
    sums = accumulate((probabilities[symbol] for symbol in order), initial=Fraction())
    rows = tuple(
        Row(symbol, total, binary_places(total, shannon_length(probabilities[symbol])))
        for symbol, total in zip(order, sums, strict=False)
    )
    return ShannonCode(rows, tuple(row.word for row in sorted(rows, key=lambda row: row.symbol)))
