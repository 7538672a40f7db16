"""Viterbi decoding of bits or soft values, with every comparison kept."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from infoexam.solvers.convolutional import Branch, Encoder, Path, distance, input_of, output_of
from infoexam.solvers.soft_decision import SoftWord

MOST_TIED = 64

Received = str | SoftWord
Cost = int | Fraction


def cost_of(bits: str, received: Received) -> Cost:
    """How far code bits are from what was received: their Hamming distance, or a soft word's own measure."""
    return distance(bits, received) if isinstance(received, str) else received.cost(bits)


def _steps(received: Received, n: int) -> list[Received]:
    return [received[start : start + n] for start in range(0, len(received), n)]


class Arrival(NamedTuple):
    """A path into a node: its metric, its last branch, and that branch's own metric."""

    total: Cost
    branch: Branch
    distance: Cost


# For each state that is reached, the paths into it: the survivor first.
Column = Mapping[int, tuple[Arrival, ...]]


@dataclass(frozen=True)
class Decoding:
    """The working of the Viterbi algorithm: a column for each step, and the best path with its metric."""

    encoder: Encoder
    received: Received
    flushed: bool
    columns: tuple[Column, ...]
    survivor: Path
    metric: Cost

    @property
    def words(self) -> list[Received]:
        """What was received at each step."""
        return _steps(self.received, self.encoder.n)

    @property
    def codeword(self) -> str:
        return output_of(self.survivor)

    @property
    def message(self) -> str:
        return self._without_tail(input_of(self.survivor))

    def _without_tail(self, inputs: str) -> str:
        return inputs[: len(inputs) - len(self.encoder.tail(self.flushed))]

    @property
    def zero_state_metrics(self) -> tuple[Cost, ...]:
        """The metric of the path kept in the zero state after each step. No tie changes these."""
        return tuple(column[0][0].total for column in self.columns)

    def _best_ways(self, state: int) -> list[str]:
        """The inputs of the best paths into a state at the last step, up to `MOST_TIED` of them."""
        ways = [(state, "")]
        for column in reversed(self.columns):
            longer = []
            for node, inputs in ways:
                best = [each.branch for each in column[node] if each.total == column[node][0].total]
                longer += [(branch.start, branch.input + inputs) for branch in best]
            ways = longer[:MOST_TIED]
        return [inputs for _, inputs in ways]

    def best_messages(self) -> set[str]:
        """The messages that other ways of breaking the ties would give, and this one."""
        ends = [state for state, last in self.columns[-1].items() if last[0].total == self.metric]
        return {self._without_tail(way) for state in ends for way in self._best_ways(state)}

    @property
    def ties(self) -> list[tuple[int, int]]:
        """The step, counted from 1, and the state of each node where two paths are equally good."""
        nodes = []
        for step, column in enumerate(self.columns, 1):
            for state, arrivals in sorted(column.items()):
                if len(arrivals) > 1 and arrivals[0].total == arrivals[1].total:
                    nodes.append((step, state))
        return nodes

    @property
    def best_paths(self) -> int:
        """How many paths share the least metric."""
        counts = {0: 1}
        for column in self.columns:
            before, counts = counts, {}
            for state, arrivals in column.items():
                best = [each for each in arrivals if each.total == arrivals[0].total]
                counts[state] = sum(before[each.branch.start] for each in best)
        return sum(counts[state] for state, last in self.columns[-1].items() if last[0].total == self.metric)


def viterbi(
    encoder: Encoder,
    received: Received,
    flushed: bool = True,
    miscounts: Mapping[tuple[int, Branch], Cost] | None = None,
) -> Decoding:
    """Find the path whose output is nearest to the received word.

    On a tie, the path from the lower-numbered state survives. To follow a student's slip, `miscounts` adds
    to the metrics of some branches, each at one step, counted from 0.

    >>> from infoexam.solvers.convolutional import encoder_from
    >>> decoding = viterbi(encoder_from("111,101"), "1010001011")
    >>> decoding.message, decoding.metric
    ('101', 1)
    """
    words = _steps(received, encoder.n)
    columns: list[Column] = []
    metrics: dict[int, Cost] = {0: 0}
    for done, word in enumerate(words):
        arriving: dict[int, list[Arrival]] = {}
        for state, metric in metrics.items():
            for branch in encoder.choices(state, len(words) - done, flushed):
                cost = cost_of(branch.output, word) + (miscounts.get((done, branch), 0) if miscounts else 0)
                arriving.setdefault(branch.end, []).append(Arrival(metric + cost, branch, cost))
        columns.append({state: tuple(sorted(arrivals)) for state, arrivals in arriving.items()})
        metrics = {state: arrivals[0].total for state, arrivals in columns[-1].items()}
    metric, state = min((metric, state) for state, metric in metrics.items())
    backwards = []
    for column in reversed(columns):
        backwards.append(column[state][0].branch)
        state = backwards[-1].start
    return Decoding(encoder, received, flushed, tuple(columns), tuple(reversed(backwards)), metric)


def greedy_paths(encoder: Encoder, received: Received, flushed: bool = True) -> list[Path]:
    """The paths that take a nearest branch at each step and never look back, up to `MOST_TIED` of them."""
    words = _steps(received, encoder.n)
    paths: list[Path] = [()]
    for done, word in enumerate(words):
        longer = []
        for path in paths:
            choices = encoder.choices(path[-1].end if path else 0, len(words) - done, flushed)
            longer += [(*path, branch) for branch in _nearest(choices, word)]
        paths = longer[:MOST_TIED]
    return paths


def greedy_path(encoder: Encoder, received: Received, flushed: bool = True) -> Path:
    """Of the `greedy_paths`, the one that takes the lowest input on a tie."""
    return greedy_paths(encoder, received, flushed)[0]


def is_greedy(encoder: Encoder, received: Received, path: Path, flushed: bool = True) -> bool:
    """Whether each branch of a path is as near to the received bits as any that it could have taken."""
    steps = enumerate(zip(path, _steps(received, encoder.n), strict=True))
    return all(
        branch in _nearest(encoder.choices(branch.start, len(path) - done, flushed), word)
        for done, (branch, word) in steps
    )


def _nearest(branches: tuple[Branch, ...], word: Received) -> list[Branch]:
    distances = [cost_of(branch.output, word) for branch in branches]
    return [branch for branch, each in zip(branches, distances, strict=True) if each == min(distances)]
