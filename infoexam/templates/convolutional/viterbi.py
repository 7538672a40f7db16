"""Viterbi decoding on the trellis, with branch metrics, path metrics and the survivor."""

import re
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any, cast

from infoexam.extension import (
    NAMES,
    RIGHT,
    WRONG,
    Count,
    Draw,
    Follow,
    GivenError,
    Judge,
    Method,
    Mistake,
    Notation,
    Number,
    Part,
    Tolerance,
    Trace,
    Values,
    Verdict,
    drawing_part,
)
from infoexam.solvers.convolutional import distance
from infoexam.solvers.viterbi import Cost, cost_of, viterbi
from infoexam.templates.convolutional._decoding_template import RECEIVED
from infoexam.templates.convolutional._encoder_givens import (
    SHOWN,
    TAIL,
    length_option,
    rate_option,
    stages_option,
)
from infoexam.templates.convolutional._encoder_template import sum_along_path
from infoexam.templates.convolutional._generators import GENERATORS
from infoexam.templates.convolutional._metrics_answer import SoftStepMetrics, StateMetrics, StepMetrics
from infoexam.templates.convolutional._puncture import PUNCTURE
from infoexam.templates.convolutional._second_decoder import ReceivedTree, hard_costs, soft_costs
from infoexam.templates.convolutional._second_method import Convolution
from infoexam.templates.convolutional._soft_values import (
    BITS_OR_VALUES,
    LEVELS,
    SOFT_METRIC,
    draw_soft_values,
    is_soft,
    soft_levels,
    soft_word,
)
from infoexam.templates.convolutional._transmission import (
    MOST_STAGES,
    Transmission,
    draw_transmission,
    errors_option,
)
from infoexam.templates.convolutional._viterbi_method import NEAR_METRIC, ViterbiTrace, near_excess
from infoexam.templates.convolutional._viterbi_working import ViterbiWorking

MAX_CHECKPOINT_STEPS = 20
MAX_LISTED_STATES = 16
# A guess is seldom nearly the best path in a trellis this long.
NEAR_MESSAGE_BITS = 5
# For a message that is read off the student's own path with one bit wrong.
MISREAD_CREDIT = 0.8

RATE = rate_option("1/2", "1/3", "1/2")
STAGES = stages_option((3, 3, 4), MOST_STAGES)
LENGTH = length_option((6, 7, 7), 16)
ERRORS = errors_option((2, 3, 2))


def _earns_marks(sent: Transmission, messages: Collection[str]) -> bool:
    words = (sent.encoder.encode(message, sent.flushed) for message in messages)
    return any(distance(word, sent.received) <= sent.errors + NEAR_METRIC for word in words)


class ViterbiDecoding(ViterbiWorking):
    """Find the codeword nearest to a received word, and its message. Any that is as near is right."""

    id = "viterbi"
    title = "Viterbi decoding"
    position = 40
    givens = (GENERATORS, BITS_OR_VALUES, TAIL, SHOWN, PUNCTURE, LEVELS, SOFT_METRIC, NAMES)
    options = (RATE, STAGES, LENGTH, ERRORS)
    part_names = (
        "draw_encoder",
        "draw_state_diagram",
        "survivors",
        "draw_trellis",
        "path_metrics",
        "final_metrics",
        "codeword",
        "message",
        "metric",
    )

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        if "final_metrics" in draw.parts and draw.fixed[TAIL]:
            if TAIL in draw.fixed:
                raise TAIL.error("leaves only the zero state at the end; set it to no for final_metrics")
            fixed = Values(cls.givens, draw.fixed.typed | {TAIL.name: "no"}, draw.notation)
            given = cls.draw(replace(draw, fixed=fixed))
            return None if given is None else {**given, TAIL.name: "no"}
        received = draw.fixed.get(BITS_OR_VALUES)
        if received and is_soft(draw.fixed):
            received = soft_word(draw.fixed).hard_decisions
        if is_soft(draw.fixed) and draw.is_set(ERRORS):
            raise GivenError(ERRORS.name, "errors is for received bits; leave it out for soft values")
        sent = draw_transmission(draw, RATE, STAGES, LENGTH, ERRORS, _earns_marks, cast(str | None, received))
        if sent is None:
            return None
        if sent.message and is_soft(draw.fixed):
            return draw_soft_values(draw, sent, sent.message)
        flushed = draw.fixed[TAIL]
        if sent.message is None:
            # The lecturer's word should have no more errors than the code corrects.
            if draw.fussy and viterbi(sent.encoder, sent.received, flushed).metric > sent.errors:
                return None
            return sent.given
        if not flushed:
            # With no tail to protect the last bits, even a few errors can be too many.
            decoding = viterbi(sent.encoder, sent.received, flushed)
            if decoding.message != sent.message or (draw.fussy and decoding.best_paths > 1):
                return None
        return sent.given

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        """Other errors in the same codeword leave the answers as they are."""
        return cls(given, Notation()).work.codeword

    def solve(self, given: Values) -> None:
        self.soft = soft_word(given) if is_soft(given) else None
        if self.soft:
            self.take_received(given, self.soft.hard_decisions, "values")
            gapped = self.puncturing.with_gaps(self.soft.values)
            self.heard = replace(self.soft, values=tuple(gapped))
        else:
            self.take_received(given, given[RECEIVED])
        self.work = viterbi(self.encoder, self.heard, self.flushed)
        self.message, self.sent = self.work.message, self.puncturing.sent(self.work.codeword)
        self._trace = ViterbiTrace(self.work, self.puncturing)

    def make_parts(self) -> Iterator[Part]:
        states, work, trace = self.encoder.states, self.work, self._trace
        has_checkpoint = self.steps <= MAX_CHECKPOINT_STEPS

        def by_checkpoint(explain: Callable[..., Trace | None]) -> tuple[Method, ...]:
            def with_costs(answer: Any, metrics: Sequence[float]) -> Trace | None:
                return explain(answer, tuple(map(self._cost_of, metrics)))

            return (Method(with_costs, ("path_metrics",)),) if has_checkpoint else ()

        yield from self.drawings.parts("draw_encoder", "draw_state_diagram")
        yield Part(
            "survivors",
            Count(999 if states > 64 else 99),
            states,
            0.5,
            usual=False,
            mistakes=lambda: [Mistake("branches_counted", self.branch_count)],
        )
        if self.trellis_fits:
            yield drawing_part("draw_trellis", 5)
        if has_checkpoint:
            yield self._checkpoint()
        if not (self.soft or self.flushed) and len(work.columns[-1]) == states <= MAX_LISTED_STATES:
            final = tuple(int(work.columns[-1][state][0].total) for state in range(states))
            names = tuple(re.sub("[_{}]", "", self.names.state(state)) for state in range(states))
            by_state = StateMetrics(states, states=self.parsed_givens().get(NAMES) or names)
            yield Part("final_metrics", by_state, final, 4, usual=False, guessable=True)
        yield Part(
            "codeword",
            self.codeword_kind(len(self.received)),
            self.sent,
            5.5,
            judge=self._judge_codeword,
            mistakes=self._codeword_mistakes,
            methods=(*by_checkpoint(trace.codeword), Method(trace.codeword)),
        )
        yield Part(
            "message",
            self.message_kind(),
            self.message,
            4,
            judge=self._judge_message,
            follow=Follow(("codeword",), self._message_of),
            mistakes=self._message_mistakes,
            methods=(*by_checkpoint(trace.message), Method(trace.message)),
        )
        methods = by_checkpoint(
            lambda metric, metrics: trace.metric(metric and self._cost_of(metric), metrics)
        )
        metric = Part(
            "metric",
            Count(),
            work.metric,
            0.5,
            follow=Follow(("codeword",), self._metric_of),
            methods=methods,
        )
        if self.soft:
            terms = [float(self.soft.term(*pair)) for pair in self.soft.pairs(self.sent)]
            kind, answer = Number(signed=self.soft.sign < 0), float(self.metric_of(work.metric))
            metric = replace(
                metric, kind=kind, answer=answer, rounding=(lambda write: sum(map(write, terms)),)
            )
        yield metric

    def _checkpoint(self) -> Part:
        metrics = self.work.zero_state_metrics
        if not self.soft:
            return Part("path_metrics", StepMetrics(self.steps, self.steps), metrics, checkpoint=True)
        kind = SoftStepMetrics(self.steps, signed=self.soft.sign < 0)
        return Part(
            "path_metrics", kind, tuple(float(self.metric_of(each)) for each in metrics), checkpoint=True
        )

    def _cost_of(self, metric: float) -> Cost:
        """A student's metric as an exact cost. A soft one has at most six decimals."""
        return self.metric_of(Fraction(round(metric * 10**6), 10**6)) if self.soft else int(metric)

    def _judge_path(self, message: str) -> Verdict:
        """Mark a message by how much further its codeword is from the received word than the best."""
        codeword = self.encoder.encode(message, self.flushed)
        excess = cost_of(codeword, self.heard) - self.work.metric
        if not excess:
            return RIGHT
        near = (
            excess <= near_excess(self.heard) and len(self.message) >= NEAR_MESSAGE_BITS and "1" in codeword
        )
        return Verdict(0.4 if near else 0, "not_nearest", near)

    def _judge_codeword(self, word: str) -> Verdict:
        verdict = self.codeword_kind(len(self.received)).compare(word, self.sent, Tolerance())
        if len(word) != len(self.received):
            return Verdict(0, verdict.reason)
        if message := self._trace.message_of(word):
            return self._judge_path(message)
        # The received word is itself a few bits from right, so being close shows no work unless it is closer.
        if verdict.near and distance(word, self.sent) < distance(word, self.received):
            return verdict
        return Verdict(0, "no_path")

    def _judge_message(self, bits: str) -> Verdict:
        if len(bits) != len(self.message):
            return Verdict(0, self.message_kind().compare(bits, self.message, Tolerance()).reason)
        return self._judge_path(bits)

    def _message_of(self, codeword: str) -> Judge | None:
        """A judge of the message that goes by the student's own codeword, if that is one."""
        own = self._trace.message_of(codeword)
        if not own:
            return None

        def judge(bits: str) -> Verdict:
            if len(bits) != len(own):
                return WRONG
            if self.sent_for(bits) == codeword:
                return RIGHT
            if len(bits) < NEAR_MESSAGE_BITS or distance(bits, own) > 1:
                return WRONG
            return Verdict(MISREAD_CREDIT, self.message_kind().compare(bits, own, Tolerance()).reason, True)

        return judge

    def _metric_of(self, codeword: str) -> Judge | float | None:
        if len(codeword) != len(self.received) or codeword == self.received:
            return None
        if self.soft:
            return float(self.metric_of(self.soft.cost(codeword)))
        return sum_along_path(distance(codeword, self.received))

    def _codeword_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("received_copied", self.received, attempt=False)
        greedy = self.sent_for(self.greedy_message())
        yield Mistake(
            "greedy", greedy, lambda word: self.is_greedy(self._trace.message_of(word)), attempt=False
        )
        if self.flushed:
            cut = self.sent[: self.puncturing.bits_sent(self.steps - self.encoder.memory)]
            copied = self.sent != self.received and self.received.startswith(cut)
            yield Mistake("tail_dropped", cut, credit=0 if copied else 0.6, attempt=not copied)
        if self.punctured:
            yield Mistake("not_punctured", self.work.codeword, credit=0.9)
        if self.soft:
            yield Mistake("hard_decisions", self.sent_for(self._by_hard_decisions()), credit=0.25)

    def _message_mistakes(self) -> Iterator[Mistake]:
        yield from self.message_mistakes(self._judge_message, "greedy")
        if self.soft:
            yield Mistake("hard_decisions", self._by_hard_decisions(), credit=0.25)

    def _by_hard_decisions(self) -> str:
        return viterbi(self.encoder, self.puncturing.restored(self.received), self.flushed).message

    def second_method(self) -> Mapping[str, Any]:
        """A best-first search of the code tree, with no trellis."""
        given = self.parsed_givens()
        code = Convolution(given[GENERATORS].generators, given.get(PUNCTURE))
        received, metric_name = given[BITS_OR_VALUES], given.get(SOFT_METRIC) or "squared"
        if isinstance(received, str):
            costs = hard_costs(received)
        else:
            costs = soft_costs(received, soft_levels(given, received), metric_name)
        tree = ReceivedTree(code, costs, given[TAIL])
        message, cost = tree.nearest()
        sign = -1 if metric_name == "correlation" else 1
        in_zero_state = tree.nearest_in_zero_state() if tree.depth <= MAX_CHECKPOINT_STEPS else ()
        return {
            "survivors": code.states,
            "path_metrics": tuple(sign * each for each in in_zero_state),
            "final_metrics": tree.nearest_at_end() if code.states <= MAX_LISTED_STATES else (),
            "codeword": code.punctured(code.encode(message, given[TAIL])),
            "message": message,
            "metric": sign * cost,
        }

    def effort(self) -> int:
        branches = 0
        for column in self.work.columns:
            branches += sum(map(len, column.values()))
        return branches * self.encoder.n
