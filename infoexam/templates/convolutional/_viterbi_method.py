"""Traces a wrong Viterbi decoding to the branch metric, sum or comparison that slipped."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile

from infoexam.extension import Slip, Trace
from infoexam.solvers.convolutional import ERASED, Branch, Path, blocks, distance, output_of
from infoexam.solvers.puncturing import Puncturing
from infoexam.solvers.viterbi import Cost, Decoding, Received, cost_of, viterbi

# A slip in a sum leads to a path this close to the best.
NEAR_METRIC = 2
# For soft values, that is in errors of a whole bit.
NEAR_SOFT_ERRORS = 1
# Each slip is tried by decoding again, so the work grows with the branches and the square of the steps.
MOST_WORK = 50_000
# With ties, each path that the survivor beats stands for about this many that one slip can lead to.
PATHS_FOR_EACH_BEATEN = 1.5
_DROPPED = 10**9
"""Added to a branch's metric, it loses every comparison."""


def near_excess(received: Received) -> Cost:
    """By how much a path that one slip leads to may be worse than the best."""
    return NEAR_METRIC if isinstance(received, str) else received.one_error * NEAR_SOFT_ERRORS


class ViterbiTrace:
    """Explains a student's path, which may come with their metrics of the zero state after each step.

    Their words are as they were sent, after any puncturing.
    """

    def __init__(self, work: Decoding, puncturing: Puncturing) -> None:
        self._puncturing, self._codeword = puncturing, puncturing.sent(work.codeword)
        self._work, self._encoder = work, work.encoder
        self._steps = len(work.columns)
        self._is_small = len(work.encoder.branches) * self._steps**2 <= MOST_WORK

    def _is_one_slip(self, message: str, path: Path, turns: Sequence[Slip]) -> bool:
        """Whether a path loses just one comparison, or is the best once a branch of the survivor is lost."""
        if len(turns) != 2 or not self._is_small:
            return len(turns) == 1
        work = self._work
        # Before there are any comparisons, a branch is lost only to a small slip in a sum.
        is_near = cost_of(output_of(path), work.received) <= work.metric + near_excess(work.received)
        return any(
            message in self._slipped(step, taken, _DROPPED).best_messages()
            for step, taken in enumerate(work.survivor)
            if taken != path[step] and (is_near or len(work.columns[step][taken.end]) > 1)
        )

    def _chance(self) -> float:
        """The share of all messages that one slip leads to."""
        work = self._work
        nodes = zip(work.columns, work.survivor, strict=True)
        beaten = sum(len(column[taken.end]) - 1 for column, taken in nodes)
        if not work.flushed:
            beaten += len(work.columns[-1]) - 1
        return PATHS_FOR_EACH_BEATEN * beaten * 0.5 ** len(work.message)

    def _slipped(self, step: int, branch: Branch, change: Cost) -> Decoding:
        return viterbi(self._encoder, self._work.received, self._work.flushed, {(step, branch): change})

    def message_of(self, word: str) -> str:
        """The message of a word, which is empty unless it is a codeword."""
        if len(word) != len(self._codeword):
            return ""
        whole, flushed = self._puncturing.restored(word), self._work.flushed
        return (
            viterbi(self._encoder, whole, flushed).message
            if self._encoder.is_codeword(whole, flushed)
            else ""
        )

    def _changes(self, metrics: Sequence[Cost]) -> tuple[Cost, ...]:
        """What a slip may add to one metric: 1 in a count, but in a soft metric whatever first shows."""
        if isinstance(self._work.received, str):
            return 1, -1, _DROPPED
        pairs = zip(metrics, self._work.zero_state_metrics, strict=False)
        return *dict.fromkeys([own - right for own, right in pairs if own != right][:2]), _DROPPED

    def message(self, message: str | None, metrics: Sequence[Cost] | None = None) -> Trace | None:
        """Explain a wrong message."""
        work = self._work
        if message is None or len(message) != len(work.message):
            return self._unfinished(metrics)
        path = self._encoder.path(message, work.flushed)
        turns = list(self._wrong_turns(path))
        if self._is_one_slip(message, path, turns):
            turns = turns[:1]
        if metrics is None:
            return Trace(turns, self._steps, chance=self._chance()) if len(turns) == 1 else None
        if tuple(metrics) == work.zero_state_metrics and (trace := Trace(turns, self._steps)).credit:
            return trace
        for slip, decoding in self._slips_that_give(metrics, self._apart(path), self._changes(metrics)):
            if message in decoding.best_messages():
                return Trace([slip], self._steps)
        return self._unfinished(metrics)

    def codeword(self, word: str | None, metrics: Sequence[Cost] | None = None) -> Trace | None:
        """Explain a wrong codeword: another path, or the right one with an output that is wrong."""
        if word is None or len(word) != len(self._codeword):
            return self._unfinished(metrics)
        if message := self.message_of(word):
            return self.message(message, metrics)
        return self._wrong_output(word) or self._unfinished(metrics)

    def metric(self, metric: Cost | None, metrics: Sequence[Cost]) -> Trace | None:
        """Find the step at which the survivor's metric went wrong: by one, if it is a count."""
        if metric is None or not (change := metric - self._work.metric):
            return None
        if isinstance(self._work.received, str) and abs(change) != 1:
            return None
        for slip, decoding in self._slips_that_give(metrics, enumerate(self._work.survivor), (change,)):
            if decoding.metric == metric:
                return Trace([slip], self._steps)
        return None

    def _unfinished(self, metrics: Sequence[Cost] | None) -> Trace | None:
        is_right = metrics is not None and tuple(metrics) == self._work.zero_state_metrics
        return Trace([], self._steps, finished=False) if is_right else None

    def _wrong_turns(self, path: Path) -> Iterator[Slip]:
        """Each place at which the path should have lost a comparison."""
        for step, (column, branch) in enumerate(zip(self._work.columns, path, strict=True), 1):
            arrivals = column[branch.end]
            if next(each.total for each in arrivals if each.branch == branch) > arrivals[0].total:
                where = {"step": step, "state": branch.end, "start": branch.start}
                yield Slip("comparison", where | {"better": arrivals[0].branch.start})
        if self._work.columns[-1][path[-1].end][0].total > self._work.metric:
            yield Slip("last_node", {"state": path[-1].end})

    def _apart(self, path: Path) -> Iterator[tuple[int, Branch]]:
        """The branches of only one of this path and the survivor. No other's metric decides between them."""
        for step, pair in enumerate(zip(self._work.survivor, path, strict=True)):
            if pair[0] != pair[1]:
                yield from ((step, branch) for branch in pair)

    def _slips_that_give(
        self, metrics: Sequence[Cost], branches: Iterable[tuple[int, Branch]], changes: Sequence[Cost]
    ) -> Iterator[tuple[Slip, Decoding]]:
        """The slips after which the zero state has these metrics, the latest first."""
        pairs = zip(metrics, self._work.zero_state_metrics, strict=False)
        right_so_far = len(list(takewhile(lambda pair: pair[0] == pair[1], pairs)))
        early_enough = [each for each in branches if each[0] <= right_so_far]
        for step, branch in reversed(early_enough) if self._is_small else ():
            for change in changes:
                decoding = self._slipped(step, branch, change)
                if decoding.zero_state_metrics == tuple(metrics):
                    where = {"step": step + 1, "state": branch.end}
                    yield Slip("dropped_path" if change == _DROPPED else "metric", where), decoding

    def _wrong_output(self, word: str) -> Trace | None:
        """One bit is wrong in one branch's output: once, or each time that the survivor takes the branch."""
        work = self._work
        # The received word is itself a few bits from right, so a word must be as near to right as to it.
        received = work.received if isinstance(work.received, str) else work.received.hard_decisions
        if distance(word, self._codeword) > distance(word, received.replace(ERASED, "")):
            return None
        outputs = blocks(self._puncturing.restored(word), self._encoder.n)
        steps = list(zip(work.survivor, outputs, strict=True))
        wrong = [(branch, output) for branch, output in steps if distance(branch.output, output)]
        if len(set(wrong)) != 1 or distance(wrong[0][0].output, wrong[0][1]) > 1:
            return None
        slip = Slip("output", {"step": steps.index(wrong[0]) + 1})
        return Trace([slip], self._steps, chance=2 * len(word) / 2 ** len(word))
