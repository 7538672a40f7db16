"""The free distance: the least weight of a detour, a path that leaves the zero state and comes back."""

import heapq
from dataclasses import dataclass
from functools import lru_cache

from infoexam.solvers.convolutional import Branch, Encoder, Path, output_of


@dataclass(frozen=True)
class Search:
    """The working that finds a free distance.

    `settled` has the lightest way to each state that is nearer than the detour's end, lightest first.
    """

    settled: tuple[Path, ...]
    detour: Path

    @property
    def free_distance(self) -> int:
        return weight(self.detour)

    @property
    def corrects(self) -> int:
        return (self.free_distance - 1) // 2


def weight(path: Path) -> int:
    """How many ones a path's output has."""
    return output_of(path).count("1")


@lru_cache(maxsize=4096)
def lightest_detour(encoder: Encoder, overlooked: Branch | None = None) -> Search:
    """Find a lightest detour by Dijkstra's search of the state diagram.

    Of two paths of one weight, the shorter goes first. If a branch is `overlooked`, and no detour does
    without it, an `IndexError` says so.

    >>> from infoexam.solvers.convolutional import encoder_from
    >>> lightest_detour(encoder_from("111,101")).free_distance
    5
    """
    starts: list[Path] = [(branch,) for branch in encoder.leaving[0][1:]]
    waiting = sorted((weight(path), len(path), path) for path in starts)
    settled: dict[int, Path] = {}
    while True:
        total, length, path = heapq.heappop(waiting)
        state = path[-1].end
        if path[-1] == overlooked:
            continue
        if state == 0:
            return Search(tuple(settled.values()), path)
        if state not in settled:
            settled[state] = path
            for branch in encoder.leaving[state]:
                heapq.heappush(waiting, (total + branch.output.count("1"), length + 1, (*path, branch)))
