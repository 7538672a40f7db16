"""Draws the code and the message for `block-code`."""

from collections.abc import Mapping

from infoexam.extension import (
    Dice,
    Draw,
    Given,
    Size,
    Values,
    bit_string,
)
from infoexam.solvers.gf2_matrix import weight
from infoexam.solvers.linear_code import LinearCode
from infoexam.templates.block_codes._code_draws import (
    CodeSizes,
    PosedCode,
    draw_code,
    draw_message,
    fixed_code,
    matrix_option,
    perhaps_not_linear,
    posed_as,
)
from infoexam.templates.block_codes._code_givens import (
    MAX_BLOCK_LENGTH,
    WORDS,
    code_source,
    missing_sum,
)
from infoexam.templates.block_codes._code_parts import SIZE_PARTS
from infoexam.templates.block_codes._distance_draws import draw_least_distance, draw_with_any_distance

MESSAGES_TRIED = 4
PARTS_OF_ANY_LIST = {*SIZE_PARTS, "linear", "min_distance", "detects", "corrects"}

MESSAGE = Given("message", "a message to encode", bit_string(MAX_BLOCK_LENGTH - 1), optional=True)
SIZES = CodeSizes.of((9, 3), (10, 4), (10, 4), most_k=8)
MATRIX = matrix_option("generator", "parity-check", "non-systematic")
DISTANCE = Size("min_distance", "the least minimum distance", (3, 3, 3), 2, 5)


def _draw_form(draw: Draw) -> str:
    """Which matrix to give: never one that the question asks for."""
    form = "words" if "linear" in draw.parts else draw.pick(MATRIX)
    if form not in ("generator", "parity-check", "non-systematic"):
        return form
    if {"generator_matrix", "parity_check_matrix"} <= set(draw.parts):
        return "equations"
    if "generator_matrix" in draw.parts:
        return "parity-check"
    if "parity_check_matrix" in draw.parts and form == "parity-check":
        return "generator"
    return form


def _draw_posed(draw: Draw) -> PosedCode | None:
    form, distance = _draw_form(draw), draw.size(DISTANCE)
    n, k = SIZES.drawn(draw, distance, k=len(draw.fixed.get(MESSAGE) or ""))
    if n > MAX_BLOCK_LENGTH:
        return None
    if not draw.is_set(DISTANCE):
        if draw.fussy and not SIZES.is_set(draw) and MESSAGE not in draw.fixed:
            return draw_with_any_distance(draw, n, k, form)
        distance = draw_least_distance(draw, n, k)
    return posed_as(draw, draw_code(draw, n, k, distance), form)


def _draw_message(dice: Dice, code: LinearCode) -> str:
    """Of a few messages, the first whose check bits are more than a slip from all zeros."""
    messages = [draw_message(dice, code.k) for _ in range(MESSAGES_TRIED)]
    return max(messages, key=lambda message: weight(code.encode(message)) - weight(message) >= 2)


def is_not_linear(given: Values) -> bool:
    """Whether the code is given as words that do not form a linear one."""
    return code_source(given) is WORDS and missing_sum(given[WORDS]) is not None


def draw_block_code(draw: Draw) -> Mapping[str, str] | None:
    """One try at the givens."""
    if is_not_linear(draw.fixed):
        return {}
    posed = fixed_code(draw) or _draw_posed(draw)
    if posed is None:
        return None
    if "linear" in draw.parts and posed.given and set(draw.parts) <= PARTS_OF_ANY_LIST:
        return {WORDS.name: perhaps_not_linear(draw.dice, posed.code.codewords)}
    if draw.parts and "codeword" not in draw.parts:
        return posed.given
    return posed.given | {"message": _draw_message(draw.dice, posed.code)}
