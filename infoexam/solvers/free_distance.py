"""The free distance: the least weight of a detour, a path that leaves the zero state and comes back."""

import heapq
from dataclasses import dataclass
from functools import lru_cache

from infoexam.solvers.convolutional import Branch, Encoder, Path, output_of
from infoexam.solvers.puncturing import Puncturing

# A state, and the column of the puncturing matrix that its branches use.
Node = tuple[int, int]


@dataclass(frozen=True)
class Search:
    """The working that finds a free distance.

    `settled` has the lightest way to each state that is nearer than the detour's end, lightest first. With
    puncturing, a state counts once for each column, and the outputs have marks for the bits that are dropped.
    """

    settled: tuple[Path, ...]
    detour: Path
    first_columns: tuple[int, ...]
    """The column at which each of those ways starts, and last that of the detour."""

    @property
    def free_distance(self) -> int:
        return weight(self.detour)

    @property
    def corrects(self) -> int:
        return (self.free_distance - 1) // 2


def weight(path: Path) -> int:
    """How many ones a path's output has."""
    return output_of(path).count("1")


def _leaving(encoder: Encoder, puncturing: Puncturing, node: Node) -> Path:
    state, column = node
    if not puncturing.drops_bits:
        return encoder.leaving[state]
    return tuple(
        each._replace(output=puncturing.marked(each.output, column)) for each in encoder.leaving[state]
    )


@lru_cache(maxsize=4096)
def lightest_detour(
    encoder: Encoder, overlooked: Branch | None = None, puncturing: Puncturing | None = None
) -> Search:
    """Find a lightest detour by Dijkstra's search of the state diagram, starting at any column.

    Of two paths of one weight, the shorter goes first. If a branch is `overlooked`, and no detour does
    without it, an `IndexError` says so.

    >>> from infoexam.solvers.convolutional import encoder_from
    >>> lightest_detour(encoder_from("111,101")).free_distance
    5
    >>> lightest_detour(encoder_from("101,111"), puncturing=Puncturing("1101", 2)).free_distance
    3
    """
    puncturing = puncturing or Puncturing.none(encoder.n)
    waiting: list[tuple[int, int, int, Path]] = []
    for first in range(puncturing.period):
        waiting += [
            (weight((each,)), 1, first, (each,)) for each in _leaving(encoder, puncturing, (0, first))[1:]
        ]
    waiting.sort()
    settled: dict[Node, Path] = {}
    firsts = []
    while True:
        total, length, first, path = heapq.heappop(waiting)
        last = path[-1]
        node = last.end, (first + length) % puncturing.period
        if node in settled or (
            overlooked and (last.start, last.input) == (overlooked.start, overlooked.input)
        ):
            continue
        firsts.append(first)
        if last.end == 0:
            return Search(tuple(settled.values()), path, tuple(firsts))
        settled[node] = path
        for branch in _leaving(encoder, puncturing, node):
            heapq.heappush(waiting, (total + branch.output.count("1"), length + 1, first, (*path, branch)))


@lru_cache(maxsize=1024)
def silent_loop(encoder: Encoder, puncturing: Puncturing) -> Path:
    """A loop that takes in some 1 and sends none, which makes an encoder catastrophic. Empty if it has none.

    >>> from infoexam.solvers.convolutional import encoder_from
    >>> silent_loop(encoder_from("110,101"), Puncturing.none(2))
    (Branch(start=3, input='1', output='00', end=3),)
    """
    tried: set[Node] = set()
    for start in ((state, 0) for state in range(encoder.states)):
        waiting: list[tuple[tuple[Node, ...], Path]] = [((start,), ())]
        while waiting:
            (*before, node), path = waiting.pop()
            if node in before:
                return path[before.index(node) :]
            if node in tried:
                continue
            tried.add(node)
            for branch in _leaving(encoder, puncturing, node):
                if "1" not in branch.output and (branch.start or branch.end):
                    following = branch.end, (node[1] + 1) % puncturing.period
                    waiting.append(((*before, node, following), (*path, branch)))
    return ()
