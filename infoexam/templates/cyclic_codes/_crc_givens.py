"""The givens of a cyclic redundancy check, and how they are drawn."""

import re
from collections.abc import Mapping

from infoexam.extension import (
    Draw,
    Given,
    Notation,
    Parser,
    Size,
    Values,
    bit_string,
    polynomial_text,
)
from infoexam.figures.cyclic_circuits import fits
from infoexam.solvers.cyclic_code import CyclicCode
from infoexam.solvers.gf2_matrix import add, word_with
from infoexam.solvers.long_division import long_division
from infoexam.templates.cyclic_codes._code_givens import is_polynomial
from infoexam.templates.cyclic_codes._message_draws import draw_message
from infoexam.templates.cyclic_codes._polynomial_template import polynomial
from infoexam.templates.cyclic_codes._several_words import (
    WORDS,
    draw_damage,
    rejoined,
    several,
)
from infoexam.templates.cyclic_codes._whole_code_template import (
    CIRCUITS,
)

MAX_DEGREE = 64
MAX_MESSAGE_BITS = 512


def _bits(most: int) -> Parser[str]:
    """A parser of up to `most` bits, which may be typed as their polynomial."""

    def parse(text: str, notation: Notation) -> str:
        if is_polynomial(text):
            return f"{polynomial(0, most - 1)(text, notation):b}"
        return bit_string(most)(text, notation)

    return parse


GENERATOR = Given(
    "generator",
    "such as x^4+x+1, or its bits with the highest power first: 10011",
    polynomial(1, MAX_DEGREE, ascending=False),
)
MESSAGE = Given(
    "message",
    "the bits to protect, such as 1101011011, or a polynomial; not needed with received",
    _bits(MAX_MESSAGE_BITS),
)
RECEIVED = Given(
    "received",
    "a frame for the receiver to check, or several",
    several(_bits(MAX_MESSAGE_BITS + MAX_DEGREE)),
    optional=True,
)
DEGREE = Size("degree", "the degree of the generator", (4, 5, 6), 2, 16)
BITS = Size("bits", "the length of the message", (6, 10, 12), 4, 32)


def read_frames(given: Values) -> tuple[str, ...]:
    """The received frames. Commas between bytes, or before the check bits, only group the bits of one."""
    frames, message, generator = given.get(RECEIVED) or (), given.get(MESSAGE), given.get(GENERATOR)
    checks = generator.bit_length() - 1 if generator else 0
    if len(frames) < 2 or re.search("[;A-Za-z]", given.typed[RECEIVED.name]):
        return frames
    if {len(run) for run in frames[:-1]} == {8} or min(map(len, frames)) <= checks:
        return ("".join(frames),)
    return rejoined(frames, len(message) + checks) if message else frames


def draw_problem(draw: Draw) -> Mapping[str, str] | None:
    """One try at a generator, and at the message and frames that the asked parts need."""
    generator = draw.fixed.get(GENERATOR) or _draw_generator(draw)
    if generator is None:
        return None
    checks = generator.bit_length() - 1
    given = {"generator": polynomial_text(generator, draw.notation.variable, ascending=False)}
    message, frames = draw.fixed.get(MESSAGE), read_frames(draw.fixed)
    has_sender = bool({"remainder", "codeword"}.intersection(draw.parts))
    if frames:
        sent = frames[0][:-checks][:MAX_MESSAGE_BITS]
        if sent and not message and has_sender:
            # The frame is then this message's, damaged on the way.
            given["message"] = add(sent, word_with([draw.dice.below(len(sent))], len(sent)))
        return given
    if "is_codeword" in draw.parts or draw.is_set(WORDS):
        # These frames carry other messages, or comparing the bits would show which are damaged.
        code = CyclicCode((len(message) if message else draw.size(BITS)) + checks, generator)
        drawn = [_draw_frame(draw, code, is_damaged) for is_damaged in draw_damage(draw)]
        if None in drawn or (draw.fussy and len(set(drawn)) < len(drawn)):
            return None
        given["received"] = ";".join(filter(None, drawn))
        if not has_sender:
            return given
    if message is None:
        k = draw.size(BITS)
        value = draw_message(draw, CyclicCode(k + checks, generator))
        if value is None or value.bit_length() < k:
            return None
        message = given["message"] = f"{value:b}"
    if "received" in given:
        return given
    if "syndrome" in draw.parts or (draw.difficulty == "hard" and not draw.parts):
        frame = _draw_damaged_frame(draw, CyclicCode(len(message) + checks, generator), message)
        return given | {"received": frame} if frame else None
    return given


def _draw_frame(draw: Draw, code: CyclicCode, is_damaged: bool) -> str | None:
    """The frame of a new message."""
    message = draw_message(draw, code)
    if message is None or message.bit_length() < code.k:
        return None
    frame = _draw_damaged_frame(draw, code, f"{message:b}") if is_damaged else f"{code.systematic(message):b}"
    # A first bit of 0 would show that the frame is damaged.
    return frame if frame and frame.startswith("1") else None


def _draw_damaged_frame(draw: Draw, code: CyclicCode, message: str) -> str | None:
    """The message's frame with two bits wrong, which the check should catch."""
    error = sum(1 << place for place in draw.dice.sample(range(code.n), 2))
    frame = code.systematic(int(message, 2)) ^ error
    check = long_division(frame, code.generator)
    takes_usual_work = len(check.steps) - code.k // 2 in (0, 1)
    damages_message = error >> code.checks != 0
    if draw.fussy and not (takes_usual_work and check.remainder and damages_message):
        return None
    return f"{frame:0{code.n}b}"


def _draw_generator(draw: Draw) -> int | None:
    """A generator with both end terms, of a degree that suits the frame if one is given."""
    degree = draw.size(DEGREE)
    if received := min(draw.fixed.get(RECEIVED) or [""], key=len):
        if message := draw.fixed.get(MESSAGE):
            degree = len(received) - len(message)
            if not 1 <= degree <= MAX_DEGREE:
                raise RECEIVED.error(
                    f"must be from 1 to {MAX_DEGREE} bits longer than the message, or the generator given too"
                )
        elif not draw.is_set(DEGREE):
            degree = min(degree, max(1, len(received) - 1))
    if degree == 1:
        return 0b11
    generator = int(f"1{draw.dice.bits(degree - 1)}1", 2)
    if set(CIRCUITS) & set(draw.parts) and not fits(generator):
        return None
    return generator if 3 <= generator.bit_count() <= max(3, degree) else None
