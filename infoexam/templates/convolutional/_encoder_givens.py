"""An encoder and its message as givens: how they are typed, and how they are drawn."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from infoexam.errors import InputError
from infoexam.notation import Notation
from infoexam.solvers.convolutional import Encoder, dealt, encoder_from
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.draw import Draw, Pick, Size
from infoexam.templates.authoring.givens import Given, bit_string, bit_words, one_of, quoted, yes_no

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
    if unused := [j for j, taps in enumerate(zip(*rows, strict=True), 1) if "1" not in "".join(taps)]:
        raise InputError(f"must give every output a tap, but output {unused[0]} has none")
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


def rate_option(easy: str, medium: str, hard: str) -> Pick:
    return Pick("rate", "the code rate", (easy, medium, hard), tuple(RATES))


def stages_option(defaults: tuple[int, int, int], most: int) -> Size:
    return Size("constraint_length", "K, the bits in a generator", defaults, 2, most)


def length_option(defaults: tuple[int, int, int], most: int) -> Size:
    return Size("message_length", "the bits in the message, rounded up to whole inputs", defaults, 3, most)


def draw_shape(
    draw: Draw, rate: Pick, stages: Size, suits: Callable[[Shape], bool], *, few_states: bool = True
) -> Shape | None:
    """The usual shape or, where fixed data rule that out, the nearest that the lecturer's bounds allow.

    With `few_states` a second input has one flip-flop, and so by default has the first.
    """
    wanted, size = draw.pick(rate), draw.size(stages)
    for name in [wanted] if draw.is_set(rate) else [wanted, *RATES]:
        k, n = RATES[name]
        usual = 2 if k > 1 and few_states else size
        others = sorted(range(stages.low, stages.high + 1), key=lambda other: (abs(other - usual), -other))
        for length in [size] if draw.is_set(stages) else others:
            shape = Shape(n, (length - 1, 1 if few_states else length - 1)[:k])
            if suits(shape):
                return shape
    return None


def draw_encoder(dice: Dice, shape: Shape, suits: Callable[[Encoder], bool]) -> Encoder | None:
    """Never catastrophic, with every output used and both ends of each register tapped."""
    least = int(len(shape.registers) == 1)
    largest = [2 ** (size + 1) - 1 for size in shape.registers for _ in range(shape.n)]
    for _ in range(MAX_TRIES):
        encoder = _sound_encoder(shape.registers, *[dice.between(least, most) for most in largest])
        if encoder and suits(encoder):
            return encoder
    return None


@lru_cache(maxsize=4096)
def _sound_encoder(registers: tuple[int, ...], *numbers: int) -> Encoder | None:
    """`numbers` are the taps, input by input. A large class draws the same few over and over."""
    n = len(numbers) // len(registers)
    rows = tuple(
        tuple(f"{number:0{size + 1}b}" for number in numbers[row * n : (row + 1) * n])
        for row, size in enumerate(registers)
    )
    if (
        all("1" in adder for adder in _adders(Encoder(rows)))
        and all(any(taps[end] == "1" for taps in row) for row in rows for end in (0, -1))
        # Each input must show at once in the output, or the last bits of a message could not be decoded.
        and len({tuple(taps[0] for taps in row) for row in rows}) == len(rows)
    ):
        encoder = encoder_from(Encoder(rows).text)
        if not encoder.is_catastrophic:
            return encoder
    return None


def _adders(encoder: Encoder) -> list[str]:
    return ["".join(taps) for taps in zip(*encoder.generators, strict=True)]


def has_varied_adders(encoder: Encoder) -> bool:
    """No two alike, and at most one that is a plain wire, where the register is long enough to choose."""
    adders = _adders(encoder)
    wires = sum(adder.count("1") == 1 for adder in adders)
    return len(set(adders)) == encoder.n and (wires <= 1 or encoder.states == 2)


def _draw_message(dice: Dice, length: int, k: int) -> str:
    """It starts with a 1, and each input gets about half 1s, so that students have much the same work."""
    while True:
        message = "1" + dice.bits(length - 1)
        if all(0.37 <= own.count("1") / len(own) <= 0.84 for own in dealt(message, k)):
            return message


def draw_length(draw: Draw, length: Size, encoder: Encoder) -> int:
    bits = draw.size(length)
    return bits + -bits % encoder.k


def draw_encoding(
    draw: Draw, rate: Pick, stages: Size, length: Size, *, few_states: bool
) -> dict[str, str] | None:
    """The givens of a problem that encodes a message."""
    encoder, fixed = draw.fixed.get(GENERATORS), draw.fixed.get(MESSAGE) or ""
    if encoder is None:
        shape = draw_shape(
            draw, rate, stages, lambda s: len(fixed) % len(s.registers) == 0, few_states=few_states
        )
        if shape is None or (encoder := draw_encoder(draw.dice, shape, has_varied_adders)) is None:
            return None
    return {
        "generators": encoder.text,
        "message": _draw_message(draw.dice, draw_length(draw, length, encoder), encoder.k),
    }
