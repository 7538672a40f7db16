"""What Viterbi and sequential decoding share: a received word, and the message that is read from it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from infoexam.extension import Bits, Draw, Given, GivenError, Mistake, Pick, Size, Values, bit_string
from infoexam.solvers.convolutional import Encoder
from infoexam.solvers.free_distance import lightest_detour
from infoexam.solvers.gf2_matrix import add, word_with
from infoexam.templates.convolutional._encoder_givens import (
    GENERATORS,
    TAIL,
    Shape,
    draw_encoder,
    draw_length,
    draw_shape,
)
from infoexam.templates.convolutional._encoder_template import ConvolutionalProblem

MAX_RECEIVED_BITS = 400

RECEIVED = Given(
    "received", "the bits from the channel, with those of any tail", bit_string(MAX_RECEIVED_BITS)
)

# The greatest free distance of an encoder that can be drawn, by its outputs and its registers.
BEST_FREE_DISTANCE = {
    Shape(2, (1,)): 3,
    Shape(2, (2,)): 5,
    Shape(2, (3,)): 6,
    Shape(3, (1,)): 5,
    Shape(3, (2,)): 8,
    Shape(3, (3,)): 10,
    Shape(3, (1, 1)): 3,
    Shape(3, (2, 1)): 4,
    Shape(3, (3, 1)): 4,  # a few reach 5, too few to find by drawing
}
MOST_STAGES = 4


def errors_option(defaults: tuple[int, int, int]) -> Size:
    """The option `errors`, with its defaults for easy, medium and hard."""
    return Size("errors", "the bits in error; by default, fewer if the code corrects fewer", defaults, 0, 4)


@dataclass(frozen=True)
class Transmission:
    """A drawn encoder and what was received from it.

    Where the lecturer fixed the received word, `message` is None and `errors` is all that the code corrects.
    """

    encoder: Encoder
    message: str | None
    received: str
    errors: int

    @property
    def given(self) -> dict[str, str]:
        return {"generators": self.encoder.text, "received": self.received}


def draw_transmission(
    draw: Draw, rate: Pick, stages: Size, length: Size, errors: Size
) -> Transmission | None:
    """Draw a codeword with no more errors than its code corrects, or None if the try is unfit."""
    wanted = draw.size(errors)
    flushed, received = draw.fixed[TAIL], draw.fixed.get(RECEIVED)
    encoder = draw.fixed.get(GENERATORS) or _draw_strong_encoder(draw, rate, stages, errors, wanted)
    if encoder is None:
        return None
    corrects = lightest_detour(encoder).corrects
    if received:
        return Transmission(encoder, None, received, corrects)
    if wanted > corrects and draw.is_set(errors):
        raise GivenError(errors.name, f"errors must be at most {corrects}, all that this code corrects")
    message = draw.dice.bits(draw_length(draw, length, encoder))
    if not 2 <= message.count("1") < len(message):
        return None
    sent = encoder.encode(message, flushed)
    places = draw.dice.sample(range(len(sent)), min(wanted, corrects))
    received = add(sent, word_with(places, len(sent)))
    return Transmission(encoder, message, received, len(places))


def _draw_strong_encoder(draw: Draw, rate: Pick, stages: Size, errors: Size, wanted: int) -> Encoder | None:
    """An encoder that suits the lecturer's received word, or else can correct the `wanted` errors."""
    received = draw.fixed.get(RECEIVED)

    def suits(shape: Shape) -> bool:
        if received:
            steps, left_over = divmod(len(received), shape.n)
            tail_steps = max(shape.registers) if draw.fixed[TAIL] else 0
            return not left_over and steps > tail_steps
        return not draw.is_set(errors) or BEST_FREE_DISTANCE[shape] > 2 * wanted

    shape = draw_shape(draw, rate, stages, suits)
    if shape is not None:
        return draw_encoder(draw.dice, shape, _strong(shape, wanted))
    if not received and not draw.fussy:
        problem = f"errors must be fewer: no code of this rate and constraint_length corrects {wanted}"
        raise GivenError(errors.name, problem)
    return None


def _strong(shape: Shape, errors: int) -> Callable[[Encoder], bool]:
    """Near the best of its shape, and with no plain wire that would show the message in the received word."""
    best = BEST_FREE_DISTANCE[shape]
    most_corrected = (best - 1) // 2
    least = max(3, best - 1, 2 * min(errors, most_corrected) + 1)
    may_have_wires = len(shape.registers) > 1 or shape.registers == (1,)

    def suits(encoder: Encoder) -> bool:
        hides_message = all(taps.count("1") > 1 for taps in encoder.generators[0])
        return (may_have_wires or hides_message) and lightest_detour(encoder).free_distance >= least

    return suits


class DecodingProblem(ConvolutionalProblem):
    """The base of the decoding problems, whose `solve` calls `take_received` and then sets `message`."""

    message: str

    def take_received(self, given: Values) -> None:
        self.take_encoder(given)
        self.received, self.flushed = given[RECEIVED], given[TAIL]
        n, count = self.encoder.n, len(self.received)
        if count % n:
            raise RECEIVED.error(f"must have a multiple of {n} bits, one for each output, not {count}")
        tail = n * self.encoder.memory
        if self.flushed and count <= tail:
            raise RECEIVED.error(
                f"must be longer than the {tail} bits of the tail, not {count} bits; or set tail to no"
            )
        self.steps = count // n

    def message_kind(self) -> Bits:
        return Bits(len(self.message), len(self.message))

    def message_mistakes(self, is_right: Callable[[str], bool]) -> Iterator[Mistake]:
        """The usual wrong messages. `is_right` accepts any of the messages that are tied for best."""
        if tail := self.encoder.tail(self.flushed):
            yield Mistake(
                "tail_kept",
                self.message + tail,
                lambda bits: bits.endswith(tail) and is_right(bits.removesuffix(tail)),
                credit=0.8,
            )
        yield Mistake("backwards", self.message[::-1], credit=0.4)
