"""Draws an encoder whose free distance takes a search to find."""

from collections.abc import Mapping
from functools import partial

from infoexam.extension import (
    Draw,
)
from infoexam.figures.encoder_labels import EncoderLabels
from infoexam.solvers.convolutional import Encoder
from infoexam.solvers.free_distance import lightest_detour
from infoexam.solvers.puncturing import Puncturing
from infoexam.templates.convolutional._encoder_givens import (
    Shape,
    draw_encoder,
    draw_shape,
    has_varied_adders,
    rate_option,
    stages_option,
)
from infoexam.templates.convolutional._generators import GENERATORS
from infoexam.templates.convolutional._puncture import (
    puncturing_for,
    stays_sound,
)
from infoexam.templates.convolutional._transfer_part import LETTERS, MAX_TRANSFER_BRANCHES, transfer_work

# A drawn code's detour is at most this many steps longer than its constraint length.
SPARE_STEPS = 3
# By how much the response to a single 1 must outweigh the lightest detour. It is 2, so that no slip of one in
# a sum leads there, except in the shapes that have few such encoders or none.
IMPULSE_EXCESS = {
    Shape(2, (1,)): 0,
    Shape(3, (1,)): 0,
    Shape(2, (2,)): 1,
    Shape(3, (2,)): 1,
    Shape(2, (3,)): 1,
    Shape(3, (1, 1)): 1,
}

RATE = rate_option("1/2", "1/3", "1/3")
STAGES = stages_option((4, 4, 5), 5)
TRANSFER_RATE = rate_option("1/2", "1/3", "1/3")
TRANSFER_STAGES = stages_option((3, 3, 4), 5)


def _needs_a_search(shape: Shape, encoder: Encoder) -> bool:
    """Whether the lightest detour is short enough to find, and is not what the first tries give."""
    if not has_varied_adders(encoder):
        return False
    search = lightest_detour(encoder)
    if search.corrects < 1 or len(search.detour) > encoder.memory + 1 + SPARE_STEPS:
        return False
    single_one = min("".join(row).count("1") for row in encoder.generators)
    if single_one - search.free_distance < IMPULSE_EXCESS.get(shape, 2):
        return False
    # Only in the largest codes is there much choice of detours that two 1s do not give either.
    return shape != Shape(3, (4,)) or encoder.encode("11").count("1") > search.free_distance


def _suits_puncturing(puncturing: Puncturing, fussy: bool, encoder: Encoder) -> bool:
    """Whether it stays sound with a short detour, and if `fussy`, one that a single 1 does not give."""
    if not has_varied_adders(encoder) or not stays_sound(encoder, puncturing):
        return False
    search = lightest_detour(encoder, None, puncturing)
    single_one = min(map(puncturing.least_weight, encoder.generator_matrix(encoder.k)))
    is_short = len(search.detour) <= encoder.memory + 1 + SPARE_STEPS
    return is_short and (not fussy or single_one > search.free_distance > 1)


def _draw_for_transfer(draw: Draw) -> Mapping[str, str] | None:
    """Few states, since each is an equation. Such codes are few, so any that corrects an error will do."""

    def is_small(shape: Shape) -> bool:
        return shape.states << len(shape.registers) <= MAX_TRANSFER_BRANCHES

    def suits(encoder: Encoder) -> bool:
        labels = EncoderLabels(encoder, draw.notation)
        corrects = lightest_detour(encoder).corrects
        return corrects > 0 and transfer_work(labels, draw.fixed[LETTERS]) is not None

    shape = draw_shape(draw, TRANSFER_RATE, TRANSFER_STAGES, is_small)
    encoder = draw_encoder(draw.dice, shape, suits) if shape else None
    return {"generators": encoder.text} if encoder else None


def draw_code(draw: Draw) -> Mapping[str, str] | None:
    """Make one try at the givens of a problem on the free distance."""
    if GENERATORS in draw.fixed:
        return {}
    if "transfer_function" in draw.parts:
        return _draw_for_transfer(draw)
    shape = draw_shape(draw, RATE, STAGES, lambda shape: True)
    if shape is None:
        return None
    puncturing = puncturing_for(draw.fixed, len(shape.registers), shape.n)
    suits = partial(_needs_a_search, shape)
    if puncturing.drops_bits:
        suits = partial(_suits_puncturing, puncturing, draw.fussy)
    # Most encoders of one shape share the least free distance, so the better of two is taken.
    rivals = [draw_encoder(draw.dice, shape, suits) for _ in range(2)]
    best = max(
        filter(None, rivals),
        key=lambda each: lightest_detour(each, None, puncturing).free_distance,
        default=None,
    )
    return {"generators": best.text} if best else None
