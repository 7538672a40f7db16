"""Sequential decoding by the stack algorithm, with the Fano metric and the explored tree."""

from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from math import log, log2
from typing import Any

from infoexam.extension import (
    NAMES,
    RIGHT,
    WRONG,
    Draw,
    Follow,
    Given,
    InputError,
    Judge,
    Method,
    Mistake,
    Notation,
    Number,
    Numbers,
    Part,
    Tolerance,
    Values,
    Verdict,
    as_typed,
    drawing_part,
    fraction,
)
from infoexam.solvers.convolutional import distance
from infoexam.solvers.stack_decoding import MAX_EXTENSIONS, SearchTooLong, StackSearch, stack_search
from infoexam.templates._calculation_slips import VARIED, worked_by
from infoexam.templates.convolutional._decoding_template import RECEIVED
from infoexam.templates.convolutional._encoder_givens import (
    SHOWN,
    TAIL,
    length_option,
    rate_option,
    stages_option,
)
from infoexam.templates.convolutional._fano_calculation import FanoCalculation
from infoexam.templates.convolutional._generators import GENERATORS
from infoexam.templates.convolutional._puncture import PUNCTURE
from infoexam.templates.convolutional._second_decoder import ReceivedTree, hard_costs
from infoexam.templates.convolutional._second_method import Convolution
from infoexam.templates.convolutional._stack_method import StackTrace
from infoexam.templates.convolutional._stack_working import StackWorking, tree_fits
from infoexam.templates.convolutional._transmission import (
    MOST_STAGES,
    Transmission,
    draw_transmission,
    errors_option,
)

LEAST_CROSSOVER = Fraction(1, 10**9)
LETTERS = {"p", "r"}  # the crossover probability and the rate
HAND_DECIMALS = (2, 3)
# A drawn search wastes at least one extension on a wrong path, and at most this many.
MOST_WASTED = 4


def _crossover(text: str, notation: Notation) -> Fraction:
    value = fraction(text)
    if not LEAST_CROSSOVER <= value < Fraction(1, 2):
        raise InputError(f"must be at least {float(LEAST_CROSSOVER):g} and less than 0.5, not {text}")
    return value


CROSSOVER = Given("crossover", "the channel's probability of a bit error, such as 0.1", _crossover)
RATE = rate_option("1/3", "1/3", "1/3")
STAGES = stages_option((3, 3, 4), MOST_STAGES)
LENGTH = length_option((5, 7, 7), 9)
ERRORS = errors_option((2, 3, 3))


def _earns_marks(sent: Transmission, messages: Collection[str]) -> bool:
    return any(distance(message, sent.message or message) == 1 for message in messages)


class SequentialDecoding(StackWorking):
    """Work out the Fano bit metrics, and decode a received word by always extending the best path so far."""

    id = "sequential-decoding"
    title = "Sequential decoding"
    position = 50
    givens = (GENERATORS, RECEIVED, CROSSOVER, TAIL, SHOWN, PUNCTURE, NAMES)
    options = (RATE, STAGES, LENGTH, ERRORS)
    part_names = ("draw_encoder", "draw_state_diagram", "bit_metrics", "draw_tree", "message", "metric")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        # A step with every bit wrong sinks the right path so far that the search is too long to do by hand.
        sent = draw_transmission(
            draw, RATE, STAGES, LENGTH, ERRORS, _earns_marks, draw.fixed.get(RECEIVED), whole_steps=False
        )
        if sent is None:
            return None
        crossover = draw.fixed.get(CROSSOVER) or Fraction(draw.dice.between(4, 30), 200)
        given = sent.given | {"crossover": as_typed(crossover)}
        flushed = draw.fixed[TAIL]
        steps = len(sent.received) // sent.encoder.n
        if sent.message is None and GENERATORS in draw.fixed:
            return given
        message = sent.message or ""
        path = message + sent.encoder.tail(flushed)
        rate = sent.puncturing.rate(sent.encoder.k)
        try:
            # With every tie broken against the message, it is found however a student breaks them.
            worst = stack_search(
                sent.encoder,
                sent.received,
                crossover,
                flushed,
                lambda inputs: not path.startswith(inputs),
                rate,
            )
        except SearchTooLong:
            return None
        if message and worst.message != message:
            return None
        if draw.fussy and len(worst.extensions) > steps + MOST_WASTED:
            return None
        if "draw_tree" in draw.parts and not tree_fits(worst, steps):
            return None
        return given

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        """Other errors in the same codeword leave the answers as they are."""
        problem = cls(given, Notation())
        return problem.encoder, problem.message, problem.crossover

    def solve(self, given: Values) -> None:
        self.take_received(given, given[RECEIVED])
        self.word = self.puncturing.restored(self.received)
        self.rate = self.puncturing.rate(self.encoder.k)
        self.crossover = given[CROSSOVER]
        if not LETTERS.isdisjoint(super().letters_in_use()):
            self.names = replace(self.names, notation=replace(self.notation, states="numbered"))
        try:
            self.work = self._search(lambda inputs: False)
        except SearchTooLong:
            raise RECEIVED.error(
                f"takes the stack algorithm more than {MAX_EXTENSIONS} steps; shorten it, remove some errors"
                " or change crossover"
            ) from None
        self.message = self.work.message
        self.codeword = self.encoder.encode(self.message, self.flushed)
        self.metric = self.work.metric(self.work.end)
        self._trace = StackTrace(self.encoder, self.word, self.flushed, self.message)

    def _search(self, favoured: Callable[[str], bool]) -> StackSearch:
        return stack_search(self.encoder, self.word, self.crossover, self.flushed, favoured, self.rate)

    def make_parts(self) -> Iterator[Part]:
        errors = self._branch_errors()
        by_hand = FanoCalculation(float(self.crossover), float(self.rate), errors)
        bit_metrics = Part(
            "bit_metrics",
            Numbers(2, labels=("agree", "differ"), signed=True),
            self.work.bit_metrics,
            2.5,
            mistakes=self._metric_mistakes,
            guessable=True,
        )
        yield from self.drawings.parts("draw_encoder", "draw_state_diagram")
        yield worked_by(bit_metrics, by_hand.bit_metrics, spread=VARIED)
        if tree_fits(self.work, self.steps):
            yield drawing_part("draw_tree", 4)
        yield Part(
            "message",
            self.message_kind(),
            self.message,
            7,
            judge=self._judge_message,
            follow=Follow(("bit_metrics",), self._message_by),
            mistakes=lambda: self.message_mistakes(self._judge_message, "never_back"),
            methods=(Method(self._trace.message, ("bit_metrics",)),),
        )
        metric = Part(
            "metric",
            Number(signed=True),
            self.metric,
            0.5,
            alternatives=self._rounded_metrics(errors),
            follow=Follow(("bit_metrics", "message"), self._metric_of),
            guessable=True,
        )
        yield worked_by(metric, by_hand.path_metric)

    def _judge_message(self, bits: str) -> Verdict:
        """Right if the algorithm finds it when every tie is broken in its favour."""
        if bits == self.message:
            return RIGHT
        if len(bits) != len(self.message):
            return Verdict(0, self.message_kind().compare(bits, self.message, Tolerance()).reason)
        path = bits + self.encoder.tail(self.flushed)
        with suppress(SearchTooLong):
            if self._search(favoured=path.startswith).message == bits:
                return RIGHT
        return Verdict(0, "not_found", near=distance(bits, self.message) == 1)

    def _message_by(self, bit_metrics: Sequence[float]) -> Judge:
        """A judge of the message that goes by the student's own bit metrics."""
        return lambda bits: RIGHT if self._trace.ends_on(bits, bit_metrics, {}) else WRONG

    def _rounded_metrics(self, errors: Sequence[tuple[int, int]]) -> tuple[float, ...]:
        """What the path adds up to by hand, with each bit's or branch's metric rounded first."""
        end = self.work.end
        agreeing, differing = self.work.bit_metrics
        branches = [self._branch_metric(*counts) for counts in errors]
        by_bit, by_branch = [], []
        for decimals in HAND_DECIMALS:
            by_bit.append(end.agree * round(agreeing, decimals) + end.differ * round(differing, decimals))
            by_branch.append(sum(round(branch, decimals) for branch in branches))
        return *by_bit, *by_branch

    def _metric_of(self, bit_metrics: Sequence[float], message: str) -> float | None:
        if len(message) != len(self.message):
            message = self.message  # the right path with its tail left in
        differ = distance(self.sent_for(message), self.received)
        agreeing, differing = bit_metrics
        return (len(self.received) - differ) * agreeing + differ * differing

    def _metric_mistakes(self) -> Iterator[Mistake]:
        rate, metrics = float(self.rate), self.work.bit_metrics
        yield Mistake("no_bias", tuple(metric + rate for metric in metrics), credit=0.25)
        yield Mistake("no_doubling", tuple(metric - 1 for metric in metrics), credit=0.25)
        for log_of_base in (log(10), 1):
            wrong = tuple((metric + rate) * log(2) / log_of_base - rate for metric in metrics)
            yield Mistake("log_base", wrong, credit=0.25)

    def second_method(self) -> Mapping[str, Any]:
        """Each path's probability, where the solver counts the bits that agree and differ."""
        given = self.parsed_givens()
        code = Convolution(given[GENERATORS].generators, given.get(PUNCTURE))
        p = given[CROSSOVER]
        message, metric = ReceivedTree(code, hard_costs(given[RECEIVED]), given[TAIL]).likeliest_first(p)
        return {
            "bit_metrics": tuple(log2(float(chance) / 2 ** (float(code.rate) - 1)) for chance in (1 - p, p)),
            "message": message,
            "metric": metric,
        }

    def effort(self) -> int:
        return sum(self.encoder.n * len(each.successors) + len(each.stack) for each in self.work.extensions)

    def letters_in_use(self) -> set[str]:
        return super().letters_in_use() | LETTERS
