"""The data of two channels in series, as they are typed and drawn."""

from fractions import Fraction

from infoexam.extension import NAMES, Dice, Draw, Given, Pick, name_list
from infoexam.solvers.capacity import capacity
from infoexam.solvers.channel import in_series
from infoexam.solvers.rational_matrix import Rows
from infoexam.templates._sources import source_text
from infoexam.templates.information._capacity_template import information_with, is_telling
from infoexam.templates.information._channel_draws import (
    draw_binary,
    draw_channel,
    draw_inputs,
    turned,
)
from infoexam.templates.information._channel_template import OUTPUT_NAMES
from infoexam.templates.information._probability_matrices import (
    MAX_SIDE,
    inputs_given,
    matrix_text,
    stochastic,
)
from infoexam.templates.information._spread_draws import spread_evenly

FIRST = Given("matrix", "the first channel's P(Y|X), such as 0.9,0.1;0.1,0.9", stochastic)
SECOND = Given("second", "the second channel's P(Z|Y), a row for each output of the first", stochastic)
INPUTS = inputs_given("P(X), to find the mutual information")
MIDDLE_NAMES = Given(
    "middle_names", "what to call the symbols between the channels", name_list, optional=True
)
CHANNELS = Pick(
    "channels",
    "the kinds of channel",
    ("bsc", "symmetric", "lopsided"),
    ("bsc", "erasure", "symmetric", "lopsided"),
)

# For each choice of `CHANNELS`: the two kinds of channel, and how many symbols X, Y and Z have.
_PAIRS = {
    "bsc": (("bsc", "bsc"), (2, 2, 2)),
    "erasure": (("bsc", "erasure"), (2, 2, 3)),
    "symmetric": (("bsc", "bsc"), (3, 3, 3)),
    "lopsided": (("square", "z"), (2, 2, 2)),
}
WITH_INPUTS = ("outputs", "first_information", "mutual_information")
PAIRS_TRIED = 8
# In bits. Less than this would be lost in the rounding of two entropies, or be mistaken for the capacity.
LEAST_INFORMATION, LEAST_UNUSED = 0.15, 0.04


def _sizes(draw: Draw, usual: tuple[int, int, int]) -> tuple[int, int, int]:
    """How many symbols X, Y and Z have: as the lecturer's data say, or else as many as a neighbour."""
    fixed = draw.fixed
    first, second = fixed.get(FIRST), fixed.get(SECOND)
    x = len(first or fixed.get(INPUTS) or fixed.get(NAMES) or ())
    y = len(first[0] if first else second or fixed.get(MIDDLE_NAMES) or ())
    z = len(second[0] if second else fixed.get(OUTPUT_NAMES) or ())
    if all(own in (0, size) for own, size in zip((x, y, z), usual, strict=True)):
        return usual
    y = y or x or z
    return x or y, y, z or y


def _draw_stage(dice: Dice, kind: str, inputs: int, outputs: int) -> Rows:
    if (inputs, outputs) == (2, 3):
        return draw_binary(dice, "erasure")
    if inputs != outputs:
        return draw_channel(dice, inputs, outputs, parts=20)
    if inputs == 2:
        return draw_binary(dice, "bsc" if kind == "erasure" else kind)
    # The noise of two channels adds up, so each has little.
    errors = [Fraction(dice.between(1, max(1, 24 // (inputs - 1))), 100) for _ in range(inputs - 1)]
    return turned((1 - sum(errors, Fraction()), *errors))


def draw_cascade(draw: Draw) -> dict[str, str] | None:
    """Draw the channels that the lecturer has not fixed, and inputs if a part needs them."""
    dice, first, second = draw.dice, draw.fixed.get(FIRST), draw.fixed.get(SECOND)
    # With no parts named, drawn channels get inputs and a lecturer's own do not.
    wants_inputs = any(part in WITH_INPUTS for part in draw.parts) if draw.parts else not (first and second)
    is_fussy = draw.fussy and not (first or second)
    if not (first and second):
        (one, other), usual = _PAIRS[draw.pick(CHANNELS)]
        x, y, z = _sizes(draw, usual)
        if max(x, y, z) > MAX_SIDE:
            return None
        pairs = [
            (first or _draw_stage(dice, one, x, y), second or _draw_stage(dice, other, y, z))
            for _ in range(PAIRS_TRIED if is_fussy else 1)
        ]
        first, second = spread_evenly(dice, pairs, lambda pair: capacity(in_series(*pair)).bits)
    if is_fussy and (first == second or not is_telling(in_series(first, second))):
        return None
    drawn = {"matrix": matrix_text(first), "second": matrix_text(second)}
    if wants_inputs and INPUTS not in draw.fixed:
        inputs = draw_inputs(dice, len(first))
        if is_fussy:
            overall = in_series(first, second)
            if (
                not LEAST_INFORMATION
                < information_with(inputs, overall)
                < capacity(overall).bits - LEAST_UNUSED
            ):
                return None
        drawn["inputs"] = source_text(inputs)
    return drawn
