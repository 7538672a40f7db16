"""Soft received values as givens: how they are typed, and how they are drawn."""

import re
from collections.abc import Sequence
from fractions import Fraction
from math import ceil, floor

from infoexam.extension import (
    Dice,
    Draw,
    Given,
    InputError,
    Notation,
    Values,
    as_typed,
    fraction,
    one_of,
    quoted,
    split_entries,
)
from infoexam.solvers.convolutional import input_of, output_of
from infoexam.solvers.free_distance import lightest_detour
from infoexam.solvers.gf2_matrix import add
from infoexam.solvers.soft_decision import METRICS, SoftWord
from infoexam.solvers.viterbi import greedy_path, is_greedy, viterbi
from infoexam.templates.convolutional._decoding_template import MAX_RECEIVED_BITS, RECEIVED
from infoexam.templates.convolutional._transmission import Transmission
from infoexam.templates.convolutional._viterbi_method import near_excess

Levels = tuple[Fraction, Fraction]

ANTIPODAL = Fraction(1), Fraction(-1)
ON_OFF = Fraction(0), Fraction(1)
LARGEST_VALUE = 100
LARGEST_LEVEL = 50
# Whole levels this far apart are those of a quantiser, whose values are whole and lie between them.
QUANTISED_SPAN = 7
# How far a drawn value lies from the middle towards the level that was sent, as a share of the way.
CLEAR, MISLEADING = (Fraction(4, 10), Fraction(13, 10)), (Fraction(-45, 100), Fraction(-1, 100))


def _decimals(text: str, largest: int) -> tuple[Fraction, ...]:
    entries = split_entries(text.replace(";", ","))
    for entry in entries:
        is_decimal = re.fullmatch(r"[-+−]?([0-9]{1,3}(\.[0-9]{0,3})?|\.[0-9]{1,3})", entry)
        if not is_decimal or abs(fraction(entry)) > largest:
            raise InputError(
                f"numbers from -{largest} to {largest} with up to 3 decimals, not {quoted(entry)}"
            )
    return tuple(map(fraction, entries))


def _bits_or_values(text: str, notation: Notation) -> str | tuple[Fraction, ...]:
    if not set("".join(split_entries(text))) - {"0", "1"}:
        return RECEIVED.parse(text, notation)
    try:
        values = _decimals(text, LARGEST_VALUE)
    except InputError as error:
        raise InputError(f"must be bits (0 and 1), or soft values: {error}") from None
    if not 1 <= len(values) <= MAX_RECEIVED_BITS:
        raise InputError(f"must have from 1 to {MAX_RECEIVED_BITS} values, not {len(values)}")
    return values


def _levels(text: str, notation: Notation) -> Levels:
    try:
        values = _decimals(text, LARGEST_LEVEL)
    except InputError as error:
        raise InputError(f"must be {error}") from None
    if len(values) != 2 or abs(values[0] - values[1]) < Fraction(1, 10):
        raise InputError(f"must be two numbers at least 0.1 apart, such as 1,-1; not {quoted(text)}")
    return values[0], values[1]


BITS_OR_VALUES = Given(
    RECEIVED.name, "the bits or soft values from the channel, with any tail", _bits_or_values
)
LEVELS = Given(
    "levels", "for soft values: what is sent for a 0 and for a 1, such as 1,-1", _levels, optional=True
)
SOFT_METRIC = Given(
    "soft_metric", "for soft values: squared, absolute or correlation", one_of(*METRICS), optional=True
)


def is_soft(given: Values) -> bool:
    """Whether the received word is, or is to be, soft values."""
    return LEVELS in given or SOFT_METRIC in given or isinstance(given.get(BITS_OR_VALUES), tuple)


def soft_word(given: Values) -> SoftWord:
    """The given values, with their levels and their metric."""
    values = given[BITS_OR_VALUES]
    if isinstance(values, str):
        raise BITS_OR_VALUES.error(
            "must be soft values, such as 0.8,-1.0, where levels or soft_metric is given"
        )
    return _with_metric(given, values, soft_levels(given, values))


def soft_levels(given: Values, values: Sequence[Fraction]) -> Levels:
    """The given levels, or else those that the values suggest."""
    if LEVELS in given:
        return given[LEVELS]
    if min(values) <= Fraction(-1, 2):
        return ANTIPODAL
    if max(values) <= Fraction(3, 2):
        return ON_OFF
    raise BITS_OR_VALUES.error(
        "must be bits (0 and 1); for soft values like these give levels too, such as 0,7"
    )


def _with_metric(given: Values, values: Sequence[Fraction | None], levels: Levels) -> SoftWord:
    metric = given.get(SOFT_METRIC) or METRICS[0]
    if metric == "correlation" and levels[0] != -levels[1]:
        raise SOFT_METRIC.error("correlation needs opposite levels, such as 1,-1; give those, or use squared")
    return SoftWord(tuple(values), levels, metric)


def draw_soft_values(draw: Draw, sent: Transmission, message: str) -> dict[str, str] | None:
    """Noise that leans most bits of a rival codeword just over the middle, so that hard decisions fail."""
    encoder, flushed, dice = sent.encoder, sent.flushed, draw.dice
    change = input_of(lightest_detour(encoder, None, sent.puncturing).detour).rstrip("0")
    start = encoder.k * dice.below(max(0, len(message) - len(change)) // encoder.k + 1)
    rival = add(message, ("0" * start + change).ljust(len(message), "0")[: len(message)])
    own, other = (sent.puncturing.sent(encoder.encode(each, flushed)) for each in (message, rival))
    apart = [place for place, bit in enumerate(own) if bit != other[place]]
    misled = dice.sample(apart, len(apart) // 2 + 1) if apart else []
    levels = draw.fixed.get(LEVELS) or ANTIPODAL
    values = [_noisy(dice, levels, bit, place in misled) for place, bit in enumerate(own)]
    word = _with_metric(draw.fixed, sent.puncturing.with_gaps(values), levels)
    decoding = viterbi(encoder, word, flushed)
    if decoding.message != message or decoding.best_paths > 1:
        return None
    greedy = output_of(greedy_path(encoder, word, flushed))
    by_bits = viterbi(encoder, word.hard_decisions, flushed)
    is_easy = word.cost(greedy) - decoding.metric <= near_excess(word)
    if draw.fussy and (
        is_easy or by_bits.message == message or is_greedy(encoder, word, by_bits.survivor, flushed)
    ):
        return None
    # Signs keep a list of nothing but zeros and ones from being taken for bits.
    typed = [as_typed(value) for value in values]
    typed[0] = typed[0] if set("".join(typed)) - {"0", "1"} else f"+{typed[0]}"
    return {
        "generators": encoder.text,
        "received": ",".join(typed),
        "levels": ",".join(map(as_typed, levels)),
    }


def _noisy(dice: Dice, levels: Levels, bit: str, misleads: bool) -> Fraction:
    span, middle = abs(levels[0] - levels[1]), (levels[0] + levels[1]) / 2
    is_quantised = span >= QUANTISED_SPAN and all(level.denominator == 1 for level in levels)
    step = Fraction(1, 1 if is_quantised else 10 if span >= 1 else 100)
    shares = [
        min(share, Fraction(1)) if is_quantised else share for share in (MISLEADING if misleads else CLEAR)
    ]
    low, high = sorted(middle + share * (levels[int(bit)] - middle) for share in shares)
    return step * dice.between(ceil(low / step), floor(high / step))
