"""Hard-decision Viterbi decoding, with every comparison kept."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from infoexam.solvers.convolutional import Branch, Encoder, Path, blocks, distance, input_of, output_of


class Arrival(NamedTuple):
    """A path into a node: its metric, its last branch, and that branch's own metric."""

    total: int
    branch: Branch
    distance: int


# For each state that is reached, the paths into it: the survivor first.
Column = Mapping[int, tuple[Arrival, ...]]


@dataclass(frozen=True)
class Decoding:
    """The working of the Viterbi algorithm: a column for each step, and the best path with its metric."""

    encoder: Encoder
    received: str
    flushed: bool
    columns: tuple[Column, ...]
    survivor: Path
    metric: int

    @property
    def codeword(self) -> str:
        return output_of(self.survivor)

    @property
    def message(self) -> str:
        bits = input_of(self.survivor)
        return bits[: len(bits) - len(self.encoder.tail(self.flushed))]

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


def viterbi(encoder: Encoder, received: str, flushed: bool = True) -> Decoding:
    """Find the path whose output is nearest to the received word.

    On a tie, the path from the lower-numbered state survives.

    >>> from infoexam.solvers.convolutional import encoder_from
    >>> decoding = viterbi(encoder_from("111,101"), "1010001011")
    >>> decoding.message, decoding.metric
    ('101', 1)
    """
    words = blocks(received, encoder.n)
    columns: list[Column] = []
    metrics = {0: 0}
    for done, word in enumerate(words):
        arriving: dict[int, list[Arrival]] = {}
        for state, metric in metrics.items():
            for branch in encoder.choices(state, len(words) - done, flushed):
                cost = distance(branch.output, word)
                arriving.setdefault(branch.end, []).append(Arrival(metric + cost, branch, cost))
        columns.append({state: tuple(sorted(arrivals)) for state, arrivals in arriving.items()})
        metrics = {state: arrivals[0].total for state, arrivals in columns[-1].items()}
    metric, state = min((metric, state) for state, metric in metrics.items())
    backwards = []
    for column in reversed(columns):
        backwards.append(column[state][0].branch)
        state = backwards[-1].start
    return Decoding(encoder, received, flushed, tuple(columns), tuple(reversed(backwards)), metric)


def greedy_path(encoder: Encoder, received: str, flushed: bool = True) -> Path:
    """The path that takes the nearest branch at each step and never looks back."""
    words, path, state = blocks(received, encoder.n), [], 0
    for done, word in enumerate(words):
        choices = encoder.choices(state, len(words) - done, flushed)
        _, nearest = min((distance(branch.output, word), branch) for branch in choices)
        path.append(nearest)
        state = nearest.end
    return tuple(path)
