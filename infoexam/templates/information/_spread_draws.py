"""Draws whose keys are spread evenly, since those of random probabilities crowd where a guess finds them."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import log2
from typing import TypeVar

from infoexam.extension import Dice
from infoexam.solvers.entropy import entropy
from infoexam.solvers.rational_matrix import Row

T = TypeVar("T")

# How many distributions are drawn to choose one from.
CHOICES = 8
# In bits. An entropy that is nearer than this to log2 M would let that pass for it.
BELOW_UNIFORM = 0.04


def spread_evenly(dice: Dice, choices: Sequence[T], measure: Callable[[T], float]) -> T:
    """The choice whose measure is nearest to a random point in the range of them all."""
    measures = list(map(measure, choices))
    low, high = min(measures), max(measures)
    target = low + (high - low) * dice.below(1001) / 1000
    return choices[min(range(len(choices)), key=lambda index: abs(measures[index] - target))]


def draw_varied_row(dice: Dice, count: int, parts: int, least: int) -> Row:
    """Draw probabilities in steps of 1/`parts`, each of `least` steps or more, with any entropy in reach."""

    def bits(shares: list[int]) -> float:
        return sum(share * log2(parts / share) for share in shares) / parts

    def with_any_largest() -> list[int]:
        # Some room is left for the others to differ.
        first = dice.between(parts // count, max(parts // count, parts - (count - 1) * (least + parts // 50)))
        return dice.shuffled([first, *dice.shares(parts - first, count - 1, least)])

    # Two probabilities have so few values that each should come up as often as the next.
    choices = (
        [with_any_largest() for _ in range(CHOICES)] if count > 2 else [dice.shares(parts, count, least)]
    )
    return tuple(Fraction(share, parts) for share in spread_evenly(dice, choices, bits))


def is_nearly_uniform(probabilities: Sequence[Fraction]) -> bool:
    """Whether log2 M would pass for the entropy of these M probabilities."""
    return log2(len(probabilities)) - entropy(probabilities) < BELOW_UNIFORM


def draw_varied_source(dice: Dice, symbols: int) -> Row | None:
    """Draw a source in hundredths, or return None if it would save its student some work."""
    source = draw_varied_row(dice, symbols, parts=100, least=3 if symbols <= 8 else 1)
    # A larger source may repeat a probability, since it could seldom be drawn otherwise.
    has_repeats = len(set(source)) < min(symbols, 8)
    return None if has_repeats or is_nearly_uniform(source) else source
