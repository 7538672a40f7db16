"""Viterbi decoding on the trellis, with branch metrics, path metrics and the survivor."""

from collections.abc import Callable, Collection, Hashable, Iterator, Mapping
from typing import Any

from infoexam.extension import (
    NAMES,
    RIGHT,
    WRONG,
    Count,
    Draw,
    Figure,
    Follow,
    Judge,
    Method,
    Mistake,
    Notation,
    Part,
    Table,
    Tolerance,
    Trace,
    Values,
    Verdict,
)
from infoexam.figures.trellis import MAX_TRELLIS_BRANCHES, MAX_TRELLIS_STEPS, shows_outputs, viterbi_trellis
from infoexam.solvers.convolutional import distance
from infoexam.solvers.viterbi import Arrival, viterbi
from infoexam.templates.convolutional._decoding_template import RECEIVED, DecodingProblem
from infoexam.templates.convolutional._encoder_givens import (
    SHOWN,
    TAIL,
    length_option,
    rate_option,
    stages_option,
)
from infoexam.templates.convolutional._encoder_template import sum_along_path
from infoexam.templates.convolutional._generators import GENERATORS
from infoexam.templates.convolutional._metrics_answer import StepMetrics
from infoexam.templates.convolutional._second_method import Convolution, ReceivedTree
from infoexam.templates.convolutional._tables import metric_table
from infoexam.templates.convolutional._transmission import (
    MOST_STAGES,
    Transmission,
    draw_transmission,
    errors_option,
)
from infoexam.templates.convolutional._viterbi_method import NEAR_METRIC, ViterbiTrace

MAX_TABLE_STATES = 16
MAX_CHECKPOINT_STEPS = 20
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


class ViterbiDecoding(DecodingProblem):
    """Find the codeword nearest to a received word, and its message. Any that is as near is right."""

    id = "viterbi"
    title = "Viterbi decoding"
    position = 40
    givens = (GENERATORS, RECEIVED, TAIL, SHOWN, NAMES)
    options = (RATE, STAGES, LENGTH, ERRORS)
    part_names = (
        "draw_encoder",
        "draw_state_diagram",
        "survivors",
        "draw_trellis",
        "path_metrics",
        "codeword",
        "message",
        "metric",
    )

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        sent = draw_transmission(draw, RATE, STAGES, LENGTH, ERRORS, _earns_marks)
        if sent is None:
            return None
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
        self.take_received(given)
        self.work = viterbi(self.encoder, self.received, self.flushed)
        self.message = self.work.message
        self._trace = ViterbiTrace(self.work)

    def make_parts(self) -> Iterator[Part]:
        states, work, trace = self.encoder.states, self.work, self._trace
        has_checkpoint = self.steps <= MAX_CHECKPOINT_STEPS

        def by_checkpoint(explain: Callable[..., Trace | None]) -> tuple[Method, ...]:
            return (Method(explain, ("path_metrics",)),) if has_checkpoint else ()

        yield from self.drawings.parts("draw_encoder", "draw_state_diagram")
        yield Part(
            "survivors",
            Count(999 if states > 64 else 99),
            states,
            0.5,
            usual=False,
            mistakes=lambda: [Mistake("branches_counted", self.branch_count)],
        )
        if self.steps <= MAX_TRELLIS_STEPS:
            yield from self.drawings.parts("draw_trellis")
        if has_checkpoint:
            kind = StepMetrics(self.steps, self.steps)
            yield Part("path_metrics", kind, work.zero_state_metrics, checkpoint=True)
        yield Part(
            "codeword",
            self.codeword_kind(len(self.received)),
            work.codeword,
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
            mistakes=lambda: self.message_mistakes(self._judge_message, "greedy"),
            methods=(*by_checkpoint(trace.message), Method(trace.message)),
        )
        follow = Follow(("codeword",), self._metric_of)
        yield Part("metric", Count(), work.metric, 0.5, follow=follow, methods=by_checkpoint(trace.metric))

    def _judge_path(self, codeword: str) -> Verdict:
        """Mark a true codeword by how much further it is from the received word than the best."""
        excess = distance(codeword, self.received) - self.work.metric
        if not excess:
            return RIGHT
        near = excess <= NEAR_METRIC and len(self.message) >= NEAR_MESSAGE_BITS and "1" in codeword
        return Verdict(0.4 if near else 0, "not_nearest", near)

    def _judge_codeword(self, word: str) -> Verdict:
        verdict = self.codeword_kind(len(self.received)).compare(word, self.work.codeword, Tolerance())
        if len(word) != len(self.received):
            return Verdict(0, verdict.reason)
        if self.encoder.is_codeword(word, self.flushed):
            return self._judge_path(word)
        # The received word is itself a few bits from right, so being close shows no work unless it is closer.
        if verdict.near and distance(word, self.work.codeword) < distance(word, self.received):
            return verdict
        return Verdict(0, "no_path")

    def _judge_message(self, bits: str) -> Verdict:
        if len(bits) != len(self.message):
            return Verdict(0, self.message_kind().compare(bits, self.message, Tolerance()).reason)
        return self._judge_path(self.encoder.encode(bits, self.flushed))

    def _message_of(self, codeword: str) -> Judge | None:
        """A judge of the message that goes by the student's own codeword, if that is one."""
        own = self._trace.message_of(codeword)
        if not own:
            return None

        def judge(bits: str) -> Verdict:
            if len(bits) != len(own):
                return WRONG
            if self.encoder.encode(bits, self.flushed) == codeword:
                return RIGHT
            if len(bits) < NEAR_MESSAGE_BITS or distance(bits, own) > 1:
                return WRONG
            return Verdict(MISREAD_CREDIT, self.message_kind().compare(bits, own, Tolerance()).reason, True)

        return judge

    def _metric_of(self, codeword: str) -> Judge | None:
        if len(codeword) != len(self.received) or codeword == self.received:
            return None
        return sum_along_path(distance(codeword, self.received))

    def _codeword_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("received_copied", self.received, attempt=False)
        greedy = self.encoder.encode(self.greedy_message(), self.flushed)
        yield Mistake(
            "greedy", greedy, lambda word: self.is_greedy(self._trace.message_of(word)), attempt=False
        )
        if self.flushed:
            cut = self.work.codeword[: -self.encoder.n * self.encoder.memory]
            copied = self.work.metric > 0 and self.received.startswith(cut)
            yield Mistake("tail_dropped", cut, credit=0 if copied else 0.6, attempt=not copied)

    def second_method(self) -> Mapping[str, Any]:
        """A best-first search of the code tree, with no trellis."""
        given = self.parsed_givens()
        code = Convolution(given[GENERATORS].generators)
        tree = ReceivedTree(code, given[RECEIVED], given[TAIL])
        message, metric = tree.nearest()
        is_short = len(given[RECEIVED]) <= code.n * MAX_CHECKPOINT_STEPS
        return {
            "survivors": code.states,
            "path_metrics": tree.nearest_in_zero_state() if is_short else (),
            "codeword": code.encode(message, given[TAIL]),
            "message": message,
            "metric": metric,
        }

    def effort(self) -> int:
        branches = 0
        for column in self.work.columns:
            branches += sum(map(len, column.values()))
        return branches * self.encoder.n

    @property
    def labels_outputs(self) -> bool:
        return shows_outputs(self.encoder)

    def trellis(self) -> list[Figure]:
        if self.branch_count > MAX_TRELLIS_BRANCHES or self.steps > MAX_TRELLIS_STEPS:
            return []
        drawings = viterbi_trellis(self.names, self.work)
        return [
            Figure(drawing, description="Trellis with the metrics and the survivor") for drawing in drawings
        ]

    def sampled_metrics(self) -> dict[int, dict[int, int]]:
        """The metric kept in each state, for an examiner to check: halfway, and before any tail."""
        last = len(self.message) // self.encoder.k
        columns = {step: self.work.columns[step - 1] for step in ((last + 1) // 2, last)}
        return {
            step: {state: column[state][0].total for state in sorted(column)}
            for step, column in columns.items()
        }

    def first_merge(self) -> tuple[int, tuple[Arrival, ...]] | None:
        """The first comparison that the survivor wins, and its step."""
        for step, (column, branch) in enumerate(zip(self.work.columns, self.work.survivor, strict=True), 1):
            if len(column[branch.end]) > 1:
                return step, column[branch.end]
        return None

    def metric_table(self) -> Table | None:
        """The metric of each path into each node. The survivor's nodes are shaded."""
        if self.encoder.states > MAX_TABLE_STATES or self.branch_count > MAX_TRELLIS_BRANCHES:
            return None
        return metric_table(self.work, self.names, self.writes_sums)

    @property
    def writes_sums(self) -> bool:
        """Whether the table of metrics has room for each sum."""
        return self.branch_count <= 8

    def corrected(self) -> list[int]:
        """The places, counted from 1, where the codeword differs from the received word."""
        pairs = zip(self.received, self.work.codeword, strict=True)
        return [place for place, (got, sent) in enumerate(pairs, 1) if got != sent]
