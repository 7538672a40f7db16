"""An encoder and its message as givens: how they are typed, and how they are drawn."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from infoexam.extension import (
    Dice,
    Draw,
    Given,
    InputError,
    Notation,
    Pick,
    Size,
    bit_string,
    bit_words,
    one_of,
    quoted,
    yes_no,
)
from infoexam.figures.encoder_labels import taps_of
from infoexam.solvers.convolutional import Encoder, dealt, encoder_from
from infoexam.templates.convolutional._drawings import can_be_drawn

MAX_INPUTS = 3
MAX_OUTPUTS = 6
MAX_CONSTRAINT_LENGTH = 9
MAX_MESSAGE_BITS = 128
MAX_TRIES = 300

RATES = {"1/2": (1, 2), "1/3": (1, 3), "2/3": (2, 3)}


def _encoder(text: str, notation: Notation) -> Encoder:
    if re.search("[^01\\s,;()\\[\\]{}]", text) or "1" not in text:
        raise InputError(
            "must be taps in bits with the current input on the left, such as 111,101 for 1+x+x^2 and 1+x^2"
            f" (octal 7,5), with ; between inputs; not {quoted(text)}"
        )
    read = bit_words(MAX_OUTPUTS, MAX_CONSTRAINT_LENGTH, least=2)
    rows = [read(row.strip(), notation) for row in re.split("[;\n]", text) if row.strip()]
    k, n = len(rows), len(rows[0])
    if any(len(row) != n for row in rows):
        raise InputError("must list the same number of outputs for each input")
    if k >= n or k > MAX_INPUTS:
        raise InputError(
            f"must have more outputs than inputs, and at most {MAX_INPUTS} inputs, not {k} for {n}"
        )
    if any(len(row[0]) < 2 for row in rows):
        raise InputError("must each have at least 2 bits, since every input needs a flip-flop")
    for output, adder in enumerate(_adders(rows), 1):
        if "1" not in adder:
            raise InputError(f"must give every output a tap, but output {output} has none")
    encoder = encoder_from(";".join(map(",".join, rows)))
    if not encoder.common_factor:
        raise InputError("must have independent rows; with these, two messages share a codeword")
    return encoder


GENERATORS = Given("generators", "the taps of each adder, such as 111,101, with ; between inputs", _encoder)
MESSAGE = Given("message", "the bits to encode, the first on the left", bit_string(MAX_MESSAGE_BITS))
TAIL = Given("tail", "whether zeros follow the message to clear the register", yes_no, "yes")
SHOWN = Given(
    "shown",
    "how the question gives the encoder: generators, figure or both",
    one_of("generators", "figure", "both"),
    "generators",
)


@dataclass(frozen=True)
class Shape:
    """The outputs of an encoder that is to be drawn, and the flip-flops of each input."""

    n: int
    registers: tuple[int, ...]

    @property
    def branches(self) -> int:
        return 1 << sum(self.registers) + len(self.registers)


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
    for name in rates:
        k, n = RATES[name]
        usual = 2 if k > 1 and few_states else size
        nearest = sorted(range(stages.low, stages.high + 1), key=lambda other: (abs(other - usual), -other))
        lengths = [size] if draw.is_set(stages) else nearest
        for length in lengths:
            first = length - 1
            second = 1 if few_states else first
            shape = Shape(n, (first,) if k == 1 else (first, second))
            if suits(shape) and can_be_drawn(draw.parts, shape.branches):
                return shape
    return None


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
    if any("1" not in adder for adder in _adders(rows)):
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


def _adders(rows: Sequence[Sequence[str]]) -> list[str]:
    """For each output, its taps on all the inputs."""
    return ["".join(taps) for taps in zip(*rows, strict=True)]


def has_varied_adders(encoder: Encoder) -> bool:
    """Whether no two adders are alike, and at most one is a plain wire (unless there is no choice)."""
    adders = _adders(encoder.generators)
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
        return has_varied_adders(encoder) and _hides_message(encoder)

    encoder = draw.fixed.get(GENERATORS)
    if encoder is None:
        shape = draw_shape(draw, rate, stages, divides_fixed_message, few_states=few_states)
        encoder = draw_encoder(draw.dice, shape, suits) if shape else None
    if encoder is None:
        return None
    message = draw_message(draw.dice, draw_length(draw, length, encoder), encoder.k)
    return {"generators": encoder.text, "message": message}
