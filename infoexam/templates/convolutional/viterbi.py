"""Viterbi decoding on the trellis, with branch metrics, path metrics and the survivor."""

from collections.abc import Hashable, Iterator, Mapping
from typing import Any

from infoexam.extension import (
    RIGHT,
    WRONG,
    CellLike,
    Count,
    Draw,
    Figure,
    Follow,
    Judge,
    Math,
    Mistake,
    Mono,
    Notation,
    Part,
    Table,
    Tolerance,
    Values,
    Verdict,
    cell,
    table,
)
from infoexam.figures.trellis import MAX_TRELLIS_BRANCHES, MAX_TRELLIS_STEPS, shows_outputs, viterbi_trellis
from infoexam.solvers.convolutional import distance, input_of, output_of
from infoexam.solvers.viterbi import Arrival, greedy_path, viterbi
from infoexam.templates.convolutional._decoding_template import (
    MOST_STAGES,
    RECEIVED,
    DecodingProblem,
    draw_transmission,
    errors_option,
)
from infoexam.templates.convolutional._encoder_givens import (
    GENERATORS,
    SHOWN,
    TAIL,
    length_option,
    rate_option,
    stages_option,
)
from infoexam.templates.convolutional._second_method import Convolution, ReceivedTree

MAX_TABLE_STATES = 16
# One wrong comparison leads to a path this close to the best; a guess seldom does in a trellis this long.
NEAR_METRIC = 2
NEAR_MESSAGE_BITS = 5

RATE = rate_option("1/2", "1/3", "1/2")
STAGES = stages_option((3, 3, 4), MOST_STAGES)
LENGTH = length_option((5, 6, 7), 16)
ERRORS = errors_option((1, 3, 2))


class ViterbiDecoding(DecodingProblem):
    """Find the codeword nearest to a received word, and its message. Any that is as near is right."""

    id = "viterbi"
    title = "Viterbi decoding"
    position = 40
    givens = (GENERATORS, RECEIVED, TAIL, SHOWN)
    options = (RATE, STAGES, LENGTH, ERRORS)
    part_names = ("survivors", "codeword", "message", "metric")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        sent = draw_transmission(draw, RATE, STAGES, LENGTH, ERRORS)
        if sent is None:
            return None
        flushed = draw.fixed[TAIL]
        if sent.message is None:
            # The lecturer's word should have no more errors than the code corrects.
            if draw.fussy and viterbi(sent.encoder, sent.received, flushed).metric > sent.errors:
                return None
            return sent.given
        # Taking the nearest branch each time must not do as well as the algorithm that is examined.
        greedy = input_of(greedy_path(sent.encoder, sent.received, flushed))
        if draw.fussy and sent.errors > 1 and greedy.startswith(sent.message):
            return None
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

    def make_parts(self) -> Iterator[Part]:
        states, work = self.encoder.states, self.work
        yield Part(
            "survivors",
            Count(999 if states > 64 else 99),
            states,
            0.5,
            usual=False,
            mistakes=lambda: [Mistake("branches_counted", self.branch_count)],
        )
        yield Part(
            "codeword",
            self.codeword_kind(len(self.received)),
            work.codeword,
            5.5,
            judge=self._judge_codeword,
            mistakes=self._codeword_mistakes,
        )
        yield Part(
            "message",
            self.message_kind(),
            self.message,
            4,
            judge=self._judge_message,
            follow=Follow(("codeword",), self._message_of),
            mistakes=lambda: self.message_mistakes(lambda bits: self._judge_message(bits) == RIGHT),
        )
        yield Part("metric", Count(), work.metric, 0.5, follow=Follow(("codeword",), self._metric_of))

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
        if len(codeword) != len(self.received) or not self.encoder.is_codeword(codeword, self.flushed):
            return None

        def judge(bits: str) -> Verdict:
            fits = len(bits) == len(self.message) and self.encoder.encode(bits, self.flushed) == codeword
            return RIGHT if fits else WRONG

        return judge

    def _metric_of(self, codeword: str) -> int | None:
        if len(codeword) != len(self.received) or codeword == self.received:
            return None
        return distance(codeword, self.received)

    def _codeword_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("received_copied", self.received, attempt=False)
        greedy = output_of(greedy_path(self.encoder, self.received, self.flushed))
        # A path this near could as well come from one slip in the right method.
        if not self._judge_path(greedy).near:
            yield Mistake("greedy", greedy, attempt=False)
        if self.flushed:
            cut = self.work.codeword[: -self.encoder.n * self.encoder.memory]
            copied = self.work.metric > 0 and self.received.startswith(cut)
            yield Mistake("tail_dropped", cut, credit=0 if copied else 0.6, attempt=not copied)

    def second_method(self) -> Mapping[str, Any]:
        """A best-first search of the code tree, with no trellis."""
        given = self.parsed_givens()
        code = Convolution(given[GENERATORS].generators)
        message, metric = ReceivedTree(code, given[RECEIVED], given[TAIL]).nearest()
        return {
            "survivors": code.states,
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
        drawings = viterbi_trellis(self.work, self.notation)
        return [
            Figure(drawing, description="Trellis with the metrics and the survivor") for drawing in drawings
        ]

    def first_merge(self) -> tuple[int, tuple[Arrival, ...]] | None:
        """The first comparison that the survivor wins, and its step."""
        for step, (column, branch) in enumerate(zip(self.work.columns, self.work.survivor, strict=True), 1):
            if len(column[branch.end]) > 1:
                return step, column[branch.end]
        return None

    def metric_table(self) -> Table | None:
        """The metric of each path into each node. The survivor's nodes are shaded."""
        states = range(self.encoder.states)
        if len(states) > MAX_TABLE_STATES or self.branch_count > MAX_TRELLIS_BRANCHES:
            return None
        rows = []
        steps = zip(self.blocks_of(self.received), self.work.columns, self.work.survivor, strict=True)
        for step, (word, column, taken) in enumerate(steps, 1):
            row: list[CellLike] = [Math(f"t_{{{step}}}"), Mono(word)]
            row += [cell(self._totals(column.get(state, ())), shaded=state == taken.end) for state in states]
            rows.append(row)
        names = [Math(self.names.state(state)) for state in states]
        return table(["", Math(self.notation.received_letter), *names], rows)

    @property
    def writes_sums(self) -> bool:
        """Whether the table of metrics has room for each sum."""
        return self.branch_count <= 8

    def _totals(self, arrivals: tuple[Arrival, ...]) -> CellLike:
        if not arrivals:
            return ""
        kept = rf"\mathbf{{{arrivals[0].total}}}"
        if not self.writes_sums:
            dropped = ", ".join(str(each.total) for each in arrivals[1:])
            return Math(rf"{kept}\;({dropped})" if dropped else kept)
        ordered = sorted(arrivals, key=lambda each: each.branch.start)
        sums = ", ".join(f"{each.total - each.distance}{{+}}{each.distance}" for each in ordered)
        return Math(rf"\min({sums}) = {kept}" if len(arrivals) > 1 else f"{sums} = {kept}")

    def corrected(self) -> list[int]:
        """The places, counted from 1, where the codeword differs from the received word."""
        pairs = zip(self.received, self.work.codeword, strict=True)
        return [place for place, (got, sent) in enumerate(pairs, 1) if got != sent]
