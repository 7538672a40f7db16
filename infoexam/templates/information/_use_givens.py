"""The data of a channel in use, as they are typed and drawn."""

from infoexam.extension import Draw, Given, Pick, Size, Values
from infoexam.solvers.channel import ChannelUse, channel_use, joint_matrix
from infoexam.solvers.rational_matrix import Row, Rows
from infoexam.templates._sources import source_text, symbol_count
from infoexam.templates.information._channel_draws import draw_channel, draw_inputs
from infoexam.templates.information._channel_template import OUTPUT_NAMES
from infoexam.templates.information._probability_matrices import (
    draw_row,
    inputs_given,
    joint_distribution,
    matrix_text,
    stochastic,
)
from infoexam.templates.information._spread_draws import is_nearly_uniform, spread_evenly

MATRIX = Given("matrix", "P(Y|X), a row for each input, such as 0.9,0.1;0.2,0.8", stochastic, optional=True)
INPUTS = inputs_given("P(X), one for each row of the matrix")
JOINT = Given("joint", "P(X,Y), in place of the matrix and the inputs", joint_distribution, optional=True)
INPUT_SYMBOLS = Size("input_symbols", "how many inputs the channel has", (2, 2, 3), 2, 4)
OUTPUT_SYMBOLS = Size("output_symbols", "how many outputs it has", (2, 3, 3), 2, 4)
FORM = Pick("form", "which matrix is given", ("matrix", "matrix", "matrix"), ("matrix", "joint"))

# How many channels are drawn to choose one from, by its mutual information.
CHANNELS_TRIED = 4


def check_joint_alone(given: Values) -> None:
    """Refuse a matrix or inputs beside the joint matrix that fixes them."""
    for other in MATRIX, INPUTS:
        if other.name in given.typed:
            raise other.error("is already fixed by joint; give joint alone, or matrix and inputs")


def _information(channel: tuple[Row, Rows]) -> float:
    return channel_use(joint_matrix(*channel)).mutual_information


def _is_telling(use: ChannelUse, fixed_matrix: bool, fixed_inputs: bool) -> bool:
    """Whether a student's answers would show how they were reached."""
    # Equal entropies would hide a mix-up.
    if abs(use.input_entropy - use.output_entropy) <= 0.02:
        return False
    if is_nearly_uniform(use.outputs) or (not fixed_inputs and is_nearly_uniform(use.inputs)):
        return False
    # A small difference of two entropies would be lost in their rounding.
    return fixed_matrix or min(use.mutual_information, use.equivocation) > 0.15


def draw_use(draw: Draw) -> dict[str, str] | None:
    """Draw a channel and its inputs, or their joint matrix, round whatever the lecturer has fixed."""
    dice = draw.dice
    rows, inputs = draw.fixed.get(MATRIX), draw.fixed.get(INPUTS)
    fixed = rows or inputs
    count = len(fixed) if fixed else symbol_count(draw, INPUT_SYMBOLS)
    as_joint = not fixed and (draw.pick(FORM) == "joint" or "inputs" in draw.parts)
    outputs = draw.size(OUTPUT_SYMBOLS) if rows else symbol_count(draw, OUTPUT_SYMBOLS, OUTPUT_NAMES)
    if "error_probability" in draw.parts and not (draw.is_set(OUTPUT_SYMBOLS) or OUTPUT_NAMES in draw.fixed):
        outputs = count
    if as_joint:
        # Tenths times tenths give a joint matrix in hundredths.
        rows = draw_channel(dice, count, outputs, parts=10)
        inputs = draw_row(dice, count, parts=10)
    else:
        choices = [
            (inputs or draw_inputs(dice, count), rows or draw_channel(dice, count, outputs, parts=20))
            for _ in range(CHANNELS_TRIED)
        ]
        inputs, rows = spread_evenly(dice, choices, _information)
    use = channel_use(joint_matrix(inputs, rows))
    if draw.fussy and not _is_telling(use, MATRIX in draw.fixed, INPUTS in draw.fixed):
        return None
    if as_joint:
        return {"joint": matrix_text(use.joint)}
    return {"matrix": matrix_text(rows), "inputs": source_text(inputs)}
