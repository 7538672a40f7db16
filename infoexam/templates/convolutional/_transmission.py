"""Draws a received word that only the method decodes: no shortcut finds its message."""

from collections.abc import Callable, Collection
from dataclasses import dataclass

from infoexam.extension import Dice, Draw, GivenError, Pick, Size
from infoexam.solvers.convolutional import ERASED, Encoder, dealt, distance, input_of, output_of
from infoexam.solvers.free_distance import lightest_detour
from infoexam.solvers.gf2_matrix import add, word_with
from infoexam.solvers.puncturing import Puncturing
from infoexam.solvers.viterbi import greedy_paths
from infoexam.templates.convolutional._encoder_givens import (
    TAIL,
    Shape,
    draw_encoder,
    draw_length,
    draw_message,
    draw_shape,
)
from infoexam.templates.convolutional._generators import GENERATORS
from infoexam.templates.convolutional._puncture import check_distinct_codewords, puncturing_for, stays_sound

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
# A lecturer's code or bounds may leave no word that defeats every shortcut, so the best of these is taken.
ERROR_PATTERNS_TRIED = 12


def errors_option(defaults: tuple[int, int, int]) -> Size:
    """The option `errors`, with its defaults for easy, medium and hard."""
    return Size("errors", "the bits in error; by default, fewer if the code corrects fewer", defaults, 0, 4)


@dataclass(frozen=True)
class Transmission:
    """A drawn encoder and what was received from it.

    Where the lecturer fixed the received word, `message` is None and `errors` is all that the code corrects.
    The word has a mark for each bit that puncturing dropped.
    """

    encoder: Encoder
    puncturing: Puncturing
    flushed: bool
    message: str | None
    received: str
    errors: int

    @property
    def given(self) -> dict[str, str]:
        return {"generators": self.encoder.text, "received": self.received.replace(ERASED, "")}


EarnsMarks = Callable[[Transmission, Collection[str]], bool]
"""Whether any of some wrong messages would earn part marks."""


def draw_transmission(
    draw: Draw,
    rate: Pick,
    stages: Size,
    length: Size,
    errors: Size,
    earns_marks: EarnsMarks,
    received: str | None,
    *,
    whole_steps: bool = True,
) -> Transmission | None:
    """Draw a codeword with no more errors than its code corrects, or None if the try is unfit.

    `received` is the lecturer's own word. Without `whole_steps`, it does not set out to spoil all the
    bits of one step.
    """
    wanted = draw.size(errors)
    flushed = draw.fixed[TAIL]
    encoder = draw.fixed.get(GENERATORS) or _draw_strong_encoder(
        draw, rate, stages, errors, wanted, received, whole_steps
    )
    if encoder is None:
        return None
    puncturing = puncturing_for(draw.fixed, encoder.k, encoder.n)
    check_distinct_codewords(encoder, puncturing)
    corrects = lightest_detour(encoder, None, puncturing).corrects
    if received:
        return Transmission(encoder, puncturing, flushed, None, puncturing.restored(received), corrects)
    if wanted > corrects and draw.is_set(errors):
        raise GivenError(errors.name, f"errors must be at most {corrects}, all that this code corrects")
    message = draw_message(draw.dice, draw_length(draw, length, encoder), encoder.k)
    count = min(wanted, corrects)
    tried = []
    for _ in range(ERROR_PATTERNS_TRIED if count and _closest_branches(encoder) else 1):
        word = _with_errors(draw.dice, encoder, puncturing, message, flushed, count, whole_steps)
        sent = Transmission(encoder, puncturing, flushed, message, word, count)
        flaws = _flaws(sent, message, earns_marks)
        if not any(flaws):
            return sent
        tried.append((flaws, sent))
    return min(tried, key=lambda each: each[0])[1]


def _with_errors(
    dice: Dice,
    encoder: Encoder,
    puncturing: Puncturing,
    message: str,
    flushed: bool,
    count: int,
    whole_steps: bool,
) -> str:
    """At one step, enough errors to make a wrong branch the nearest, if there are so many."""
    path = encoder.path(message, flushed)
    step = dice.below(len(message) // encoder.k)
    taken = path[step]
    rivals = dice.shuffled(branch.output for branch in encoder.leaving[taken.start] if branch != taken)
    rival = min(rivals, key=lambda output: distance(output, taken.output))
    apart = [encoder.n * step + place for place, bit in enumerate(rival) if bit != taken.output[place]]
    apart = list(filter(puncturing.sends, apart))
    together = _most_together(encoder, count, whole_steps)
    needed = min(len(apart), len(apart) // 2 + 1)
    places = dice.sample(apart, min(needed, together)) if 2 * together >= len(apart) else []
    sent = output_of(path)
    others = (place for place in range(len(sent)) if place not in places and puncturing.sends(place))
    places += dice.sample(others, count - len(places))
    return puncturing.marked(add(sent, word_with(places, len(sent))))


def _closest_branches(encoder: Encoder) -> int:
    """The fewest bits in which the outputs of two branches from one state differ."""
    return min(branch.output.count("1") for branch in encoder.leaving[0][1:])


def _most_together(encoder: Encoder, errors: int, whole_steps: bool) -> int:
    return min(errors, encoder.n if whole_steps else encoder.n - 1)


def _flaws(sent: Transmission, message: str, earns_marks: EarnsMarks) -> tuple[bool, ...]:
    """The ways in which a student could do without the method, the worst first."""
    encoder, length = sent.encoder, len(message)
    nearest = [input_of(path)[:length] for path in greedy_paths(encoder, sent.received, sent.flushed)]
    read_off = {sent.received[:length]}
    for stream in dealt(sent.received, encoder.n):
        read_off |= {stream[delay : delay + length] for delay in range(encoder.memory + 1)}
    pays = message in nearest or earns_marks(sent, nearest)
    return message == nearest[0], message in read_off, message in nearest, pays


def _draw_strong_encoder(
    draw: Draw, rate: Pick, stages: Size, errors: Size, wanted: int, received: str | None, whole_steps: bool
) -> Encoder | None:
    """An encoder that suits the lecturer's received word, or else can correct the `wanted` errors."""

    def suits(shape: Shape) -> bool:
        if received:
            puncturing = puncturing_for(draw.fixed, len(shape.registers), shape.n)
            steps = puncturing.steps_for(len(received))
            tail_steps = max(shape.registers) if draw.fixed[TAIL] else 0
            return puncturing.bits_sent(steps) == len(received) and steps > tail_steps
        return not draw.is_set(errors) or BEST_FREE_DISTANCE[shape] > 2 * wanted

    shape = draw_shape(draw, rate, stages, suits)
    if shape is not None:
        corrects_all = bool(received) or draw.is_set(errors)
        puncturing = puncturing_for(draw.fixed, len(shape.registers), shape.n)
        if puncturing.drops_bits:
            return _draw_for_puncturing(draw.dice, shape, puncturing, wanted if draw.is_set(errors) else 0)
        return draw_encoder(draw.dice, shape, _strong(shape, wanted, corrects_all, whole_steps))
    if not received and not draw.fussy:
        problem = f"errors must be fewer: no code of this rate and constraint_length corrects {wanted}"
        raise GivenError(errors.name, problem)
    return None


def _draw_for_puncturing(dice: Dice, shape: Shape, puncturing: Puncturing, errors: int) -> Encoder | None:
    """One that stays sound and corrects these errors. If it can, it corrects some and has no plain wire."""

    def is_fit(encoder: Encoder) -> bool:
        return (
            stays_sound(encoder, puncturing) and lightest_detour(encoder, None, puncturing).corrects >= errors
        )

    def is_good(encoder: Encoder) -> bool:
        return (
            _has_no_wire(encoder)
            and is_fit(encoder)
            and lightest_detour(encoder, None, puncturing).corrects > 0
        )

    return draw_encoder(dice, shape, is_good) or draw_encoder(dice, shape, is_fit)


def _has_no_wire(encoder: Encoder) -> bool:
    return all(taps.count("1") > 1 for taps in encoder.generators[0])


def _strong(shape: Shape, errors: int, corrects_all: bool, whole_steps: bool) -> Callable[[Encoder], bool]:
    """Near the best of its shape, and with no plain wire that would show the message in the received word.

    Unless it must correct all the errors, those that it does must be able to mislead at a single step.
    """
    best = BEST_FREE_DISTANCE[shape]
    least = max(3, best - shape.n + 1)
    if corrects_all:
        least = max(least, 2 * min(errors, (best - 1) // 2) + 1)
    may_have_wires = len(shape.registers) > 1 or shape.registers == (1,)

    def suits(encoder: Encoder) -> bool:
        if not (may_have_wires or _has_no_wire(encoder)):
            return False
        search = lightest_detour(encoder)
        together = _most_together(encoder, min(errors, search.corrects), whole_steps)
        can_mislead = 2 * together > _closest_branches(encoder)
        return search.free_distance >= least and (corrects_all or can_mislead)

    return suits
