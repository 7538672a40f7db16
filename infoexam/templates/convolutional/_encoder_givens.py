"""An encoder and its message as givens: how they are typed, and how they are drawn."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from infoexam.extension import (
    NAMES,
    Dice,
    Draw,
    Given,
    Notation,
    Pick,
    Size,
    Unreadable,
    bit_string,
    one_of,
    read_polynomial,
    yes_no,
)
from infoexam.figures.encoder_labels import taps_of
from infoexam.solvers.convolutional import Encoder, dealt, encoder_from
from infoexam.templates.convolutional._drawings import can_be_drawn
from infoexam.templates.convolutional._generators import GENERATORS, adders_of
from infoexam.templates.convolutional._puncture import can_be_punctured, puncturing_for, stays_sound

MAX_MESSAGE_BITS = 128
MAX_TRIES = 300

RATES = {"1/2": (1, 2), "1/3": (1, 3), "2/3": (2, 3)}


def _message(text: str, notation: Notation) -> str:
    """Bits, or a polynomial whose constant term is the first bit and whose highest power is the last."""
    if "+" in text or "^" in text:
        with suppress(Unreadable):
            text = f"{read_polynomial(text, ascending=True):b}"[::-1]
    return bit_string(MAX_MESSAGE_BITS)(text, notation)


MESSAGE = Given("message", "the bits to encode, the first on the left, or their polynomial", _message)
TAIL = Given("tail", "whether zeros follow the message to clear the register", yes_no, "yes")
SHOWN = Given(
    "shown",
    "how the paper gives the encoder: generators, polynomials, octal, equations, figure or both",
    one_of("generators", "polynomials", "octal", "equations", "figure", "both"),
    "generators",
)


@dataclass(frozen=True)
class Shape:
    """The outputs of an encoder that is to be drawn, and the flip-flops of each input."""

    n: int
    registers: tuple[int, ...]

    @property
    def states(self) -> int:
        return 1 << sum(self.registers)


def rate_option(easy: str, medium: str, hard: str) -> Pick:
    """The option `rate`, with its default for each difficulty."""
    return Pick("rate", "the code rate", (easy, medium, hard), tuple(RATES))


def stages_option(defaults: tuple[int, int, int], most: int) -> Size:
    """The option `constraint_length`, with its defaults for easy, medium and hard."""
    return Size("constraint_length", "K, the bits in a generator", defaults, 2, most)


def length_option(defaults: tuple[int, int, int], most: int) -> Size:
    """The option `message_length`, with its defaults for easy, medium and hard."""
    return Size("message_length", "the bits in the message, rounded up to whole inputs", defaults, 3, most)


def draw_shape(
    draw: Draw, rate: Pick, stages: Size, suits: Callable[[Shape], bool], *, few_states: bool = True
) -> Shape | None:
    """The usual shape or, where fixed data rule that out, the nearest that the lecturer's bounds allow.

    With `few_states` a second input has one flip-flop, and so by default has the first.
    """
    wanted, size = draw.pick(rate), draw.size(stages)
    rates = [wanted] if draw.is_set(rate) else [wanted, *RATES]
    rates = [name for name in rates if can_be_punctured(draw.fixed, *RATES[name])] or rates
    for name in rates:
        k, n = RATES[name]
        puncturing_for(draw.fixed, k, n)  # Where no rate suits the pattern, this says why.
        usual = 2 if k > 1 and few_states else size
        nearest = sorted(range(stages.low, stages.high + 1), key=lambda other: (abs(other - usual), -other))
        lengths = [size] if draw.is_set(stages) else nearest
        for length in lengths:
            first = length - 1
            second = 1 if few_states else first
            shape = Shape(n, (first,) if k == 1 else (first, second))
            if suits(shape) and _suits_the_paper(draw, shape):
                return shape
    return None


def _suits_the_paper(draw: Draw, shape: Shape) -> bool:
    """Whether it has a state for each of the lecturer's names, and the drawings that are asked fit a page."""
    names = draw.fixed.get(NAMES)
    if names and (len(names) < 2 or len(names).bit_count() != 1):
        raise NAMES.error(f"must list 2, 4, 8, 16 or 32 names, one for each state, not {len(names)}")
    has_its_names = not names or len(names) == shape.states
    return has_its_names and can_be_drawn(draw.parts, shape.states << len(shape.registers))


def draw_encoder(dice: Dice, shape: Shape, suits: Callable[[Encoder], bool]) -> Encoder | None:
    """Draw an encoder of this shape that passes `suits`, or None if none turns up.

    It is never catastrophic, every output is used, and both ends of each register are tapped.
    """
    # Taps are drawn as numbers. Only where there are two inputs may an output do without one of them.
    least = 1 if len(shape.registers) == 1 else 0
    largest = []
    for size in shape.registers:
        largest += [2 ** (size + 1) - 1] * shape.n
    for _ in range(MAX_TRIES):
        encoder = _sound_encoder(shape.registers, *[dice.between(least, most) for most in largest])
        if encoder and suits(encoder):
            return encoder
    return None


@lru_cache(maxsize=4096)
def _sound_encoder(registers: tuple[int, ...], *numbers: int) -> Encoder | None:
    """`numbers` are the taps, input by input. A large class draws the same few over and over."""
    n = len(numbers) // len(registers)
    rows = []
    for register, size in enumerate(registers):
        own = numbers[register * n : (register + 1) * n]
        rows.append(tuple(f"{number:0{size + 1}b}" for number in own))
    if any("1" not in adder for adder in adders_of(rows)):
        return None
    first_taps, last_taps = [], []
    for row in rows:
        first_taps.append("".join(taps[0] for taps in row))
        last_taps.append("".join(taps[-1] for taps in row))
    if any("1" not in taps for taps in first_taps + last_taps):
        return None
    # Each input must show at once in the output, or the last bits of a message could not be decoded.
    if len(set(first_taps)) < len(rows):
        return None
    encoder = encoder_from(Encoder(tuple(rows)).text)
    return None if encoder.is_catastrophic else encoder


def has_varied_adders(encoder: Encoder) -> bool:
    """Whether no two adders are alike, and at most one is a plain wire (unless there is no choice)."""
    adders = adders_of(encoder.generators)
    wires = sum(adder.count("1") == 1 for adder in adders)
    return len(set(adders)) == encoder.n and (wires <= 1 or encoder.states == 2)


def _hides_message(encoder: Encoder) -> bool:
    """Whether no output is the message as it stands, which could be copied (unless there is no choice)."""
    adders = (taps_of(encoder, adder) for adder in range(encoder.n))
    return encoder.states == 2 or not any(len(taps) == 1 and taps[0][1] == 0 for taps in adders)


def draw_message(dice: Dice, length: int, k: int) -> str:
    """Each input gets about half 1s, and no run of zeros that looks like a tail or rests the encoder."""
    while True:
        message = dice.bits(length)
        if all(map(_is_lively, dealt(message, k))):
            return message


def _is_lively(bits: str) -> bool:
    has_idle_end = bits.startswith("00") or bits.endswith("00")
    return 0.37 <= bits.count("1") / len(bits) <= 0.84 and not has_idle_end and "0000" not in bits


def draw_length(draw: Draw, length: Size, encoder: Encoder) -> int:
    """Draw a message's length, rounded up to a whole number of the encoder's input blocks."""
    bits = draw.size(length)
    return bits + -bits % encoder.k


def draw_encoding(
    draw: Draw, rate: Pick, stages: Size, length: Size, *, few_states: bool
) -> dict[str, str] | None:
    """Draw the givens of a problem that encodes a message, or None if the try is unfit."""

    def divides_fixed_message(shape: Shape) -> bool:
        return len(draw.fixed.get(MESSAGE) or "") % len(shape.registers) == 0

    def suits(encoder: Encoder) -> bool:
        puncturing = puncturing_for(draw.fixed, encoder.k, encoder.n)
        return has_varied_adders(encoder) and _hides_message(encoder) and stays_sound(encoder, puncturing)

    encoder = draw.fixed.get(GENERATORS)
    if encoder is None:
        shape = draw_shape(draw, rate, stages, divides_fixed_message, few_states=few_states)
        encoder = draw_encoder(draw.dice, shape, suits) if shape else None
    if encoder is None:
        return None
    message = draw_message(draw.dice, draw_length(draw, length, encoder), encoder.k)
    return {"generators": encoder.text, "message": message}
