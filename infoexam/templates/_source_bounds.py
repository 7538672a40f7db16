"""The parts that compare a source with its greatest entropy, and with a fixed-length code."""

from collections.abc import Iterator
from math import log, log2

from infoexam.extension import Count, Follow, Mistake, Number, Part
from infoexam.templates._calculation import EARLIER, RESULT, Pen
from infoexam.templates._calculation_slips import derived_by
from infoexam.templates._sources import SourceTemplate, is_unearned_efficiency

BOUND_PARTS = ("source_efficiency", "source_redundancy", "fixed_length", "fixed_efficiency")


def fixed_length(symbols: int, radix: int = 2) -> int:
    """The fewest digits that give each symbol a word of its own.

    >>> fixed_length(8), fixed_length(9), fixed_length(9, radix=3)
    (3, 4, 2)
    """
    return next(length for length in range(1, symbols + 1) if radix**length >= symbols)


def bound_parts(source: SourceTemplate, radix: int = 2) -> Iterator[Part]:
    """Make the `BOUND_PARTS`, which come after "entropy". A source of one symbol has none."""
    symbols, bits = len(source.probabilities), source.entropy
    if symbols < 2:
        return
    most, length = log2(symbols), fixed_length(symbols, radix)
    spent = length * log2(radix)

    def share(own_bits: float, own_spent: float, right: float) -> float | None:
        return None if is_unearned_efficiency(own_bits / own_spent, right) else own_bits / own_spent

    def in_steps(pen: Pen, divisor: float) -> float:
        return pen(source.entropy_in_steps(pen) / pen(divisor, EARLIER), RESULT)

    efficiency = Part(
        "source_efficiency",
        Number(ratio=True),
        bits / most,
        usual=False,
        follow=Follow(("entropy",), lambda own: share(own, most, bits / most)),
        mistakes=lambda: [
            Mistake("over_fixed_length", bits / spent),
            Mistake("over_symbols", bits / symbols),
        ],
    )
    yield derived_by(efficiency, lambda pen: in_steps(pen, most))
    redundancy = Part(
        "source_redundancy",
        Number(ratio=True),
        max(0.0, 1 - bits / most),
        weight=0.5,
        usual=False,
        follow=Follow(("source_efficiency",), lambda own: 1 - own or None),
        mistakes=lambda: [Mistake("unused_bits", most - bits, credit=0.5)],
    )
    yield derived_by(redundancy, lambda pen: 1 - in_steps(pen, most))
    yield Part(
        "fixed_length",
        Count(maximum=9),
        length,
        weight=0.25,  # the same for the whole class
        usual=False,
        mistakes=lambda: [Mistake("too_few_words", length - 1)],
        routine=True,
    )
    fixed = Part(
        "fixed_efficiency",
        Number(ratio=True),
        bits / spent,
        usual=False,
        follow=Follow(
            ("entropy", "fixed_length"), lambda own, digits: share(own, digits * log2(radix), bits / spent)
        ),
        mistakes=lambda: [Mistake("fractional_length", bits / most, credit=0.25)],
    )
    yield derived_by(fixed, lambda pen: in_steps(pen, spent))


def bounds_afresh(bits: float, symbols: int, radix: int = 2) -> dict[str, float]:
    """Answer the `BOUND_PARTS` for a second method, in nats, and by writing out the last symbol's number."""
    if symbols < 2:
        return {}
    length, last = 0, symbols - 1
    while last:
        length, last = length + 1, last // radix
    nats = bits * log(2)
    return {
        "source_efficiency": nats / log(symbols),
        "source_redundancy": (log(symbols) - nats) / log(symbols),
        "fixed_length": length,
        "fixed_efficiency": nats / log(radix**length),
    }
