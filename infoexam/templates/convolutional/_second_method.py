"""Convolutional codes worked from the convolution sum, so that `infoexam verify` can check the solvers' keys.

The solvers walk from state to state. Here each output comes straight from the message bits before it.
Nothing here may use a solver: a fault that both sides shared would go unseen.
"""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import product


@dataclass(frozen=True)
class Transition:
    """A row of the transition table. States are numbered with the first register's newest bit lowest."""

    start: int
    input: str
    output: str
    end: int


class Convolution:
    """An encoder as sums of message bits. `generators[i][j]` are the taps from input i to output j.

    >>> Convolution((("111", "101"),)).encode("101", flushed=True)
    '1110001011'
    """

    def __init__(self, generators: tuple[tuple[str, ...], ...]) -> None:
        self.k, self.n = len(generators), len(generators[0])
        self.memory = max(len(row[0]) for row in generators) - 1
        self.blocks = ["".join(bits) for bits in product("01", repeat=self.k)]
        # Bits are placed by counting back from the end of the message so far, whose last bit is at -1.
        self._tapped: list[list[int]] = [[] for _ in range(self.n)]  # by each adder
        self._held: list[int] = []  # by each flip-flop
        for register, row in enumerate(generators):
            places = [register - self.k * (delay + 1) for delay in range(len(row[0]))]
            self._held += places[:-1]
            for tapped, taps in zip(self._tapped, row, strict=True):
                tapped += [place for place, tap in zip(places, taps, strict=True) if tap == "1"]
        self.states: int = 2 ** len(self._held)

    def _padded(self, inputs: str) -> str:
        """With the zeros that the registers start with."""
        return inputs.zfill(self.k * (self.memory + 1))

    def last_output(self, inputs: str) -> str:
        """The n bits that come out as the last block of these inputs goes in."""
        bits = self._padded(inputs)
        output = ""
        for places in self._tapped:
            output += str(sum(int(bits[place]) for place in places) % 2)
        return output

    def state_after(self, inputs: str) -> int:
        bits = self._padded(inputs)
        return sum(int(bits[place]) << flip_flop for flip_flop, place in enumerate(self._held))

    def tail_steps(self, flushed: bool) -> int:
        return self.memory if flushed else 0

    def encode(self, message: str, flushed: bool) -> str:
        inputs = message + self.blocks[0] * self.tail_steps(flushed)
        return "".join(self.last_output(inputs[:end]) for end in range(self.k, len(inputs) + 1, self.k))

    def streams(self, message: str, flushed: bool) -> tuple[str, ...]:
        """The sequence from each adder."""
        codeword = self.encode(message, flushed)
        return tuple(codeword[adder :: self.n] for adder in range(self.n))

    def transitions(self) -> list[Transition]:
        """Each row of the table, as the last step of a message that leaves the registers in its state."""
        rows = []
        for state in range(self.states):
            before = list(self._padded(""))
            for flip_flop, place in enumerate(self._held):
                before[place] = str(state >> flip_flop & 1)
            for block in self.blocks:
                inputs = "".join(before) + block
                rows.append(Transition(state, block, self.last_output(inputs), self.state_after(inputs)))
        return rows


def relaxed_detour(code: Convolution) -> str:
    """The output of a lightest detour. Every branch is tried until no way back to state 0 gets lighter."""
    _, *rows = code.transitions()
    way_back = {0: ""}
    changed = True
    while changed:
        changed = False
        for row in rows:
            if row.end not in way_back:
                continue
            word = row.output + way_back[row.end]
            if row.start not in way_back or word.count("1") < way_back[row.start].count("1"):
                way_back[row.start] = word
                changed = True
    detours = [row.output + way_back[row.end] for row in rows if row.start == 0]
    return min(detours, key=lambda word: word.count("1"))


def has_silent_loop(code: Convolution) -> bool:
    """Whether branches of weight 0 form a loop, other than resting in state 0: a catastrophic code."""
    _, *rows = code.transitions()
    silent = [row for row in rows if "1" not in row.output]
    while True:
        starts = {row.start for row in silent}
        leading_on = [row for row in silent if row.end in starts]
        if len(leading_on) == len(silent):
            return bool(silent)
        silent = leading_on


class ReceivedTree:
    """The code tree, with each branch held against a received word. A path is named by its input bits."""

    def __init__(self, code: Convolution, received: str, flushed: bool) -> None:
        self._code, self._received = code, received
        steps = len(received) // code.n
        self._path_bits = code.k * steps
        self._message_bits = code.k * (steps - code.tail_steps(flushed))

    def _successors(self, path: str) -> list[str]:
        in_tail = len(path) >= self._message_bits
        blocks = self._code.blocks[:1] if in_tail else self._code.blocks
        return [path + block for block in blocks]

    def _errors_in_last_branch(self, path: str) -> int:
        end = len(path) // self._code.k * self._code.n
        pairs = zip(self._code.last_output(path), self._received[end - self._code.n : end], strict=True)
        return sum(sent != got for sent, got in pairs)

    def _nearest_first(self) -> Iterator[tuple[str, int]]:
        """The nearest path into each node, and how near, by always extending the nearest path."""
        waiting = [(0, "")]
        seen = set()
        while waiting:
            errors, path = heapq.heappop(waiting)
            node = len(path), self._code.state_after(path)
            if node in seen:
                continue
            seen.add(node)
            yield path, errors
            for longer in self._successors(path) if len(path) < self._path_bits else ():
                heapq.heappush(waiting, (errors + self._errors_in_last_branch(longer), longer))

    def nearest(self) -> tuple[str, int]:
        """The message whose codeword is nearest, and how near."""
        path, errors = next(each for each in self._nearest_first() if len(each[0]) == self._path_bits)
        return path[: self._message_bits], errors

    def nearest_in_zero_state(self) -> tuple[int, ...]:
        """For each step, how near a path can be that leaves the registers clear."""
        found = {
            len(path): errors for path, errors in self._nearest_first() if not self._code.state_after(path)
        }
        return tuple(found[bits] for bits in sorted(found) if bits)

    def likeliest_first(self, crossover: Fraction) -> tuple[str, Fraction]:
        """The message that is reached by always extending the likeliest path, and that path's odds.

        The odds are the chance of the path and of the bits received along it, over the chance of those bits
        as coin tosses. Their logarithm is the Fano metric.
        """
        k, n = self._code.k, self._code.n
        odds = {"": Fraction(1)}
        while True:
            best = max(odds, key=lambda path: (odds[path], len(path)))
            if len(best) == self._path_bits:
                return best[: self._message_bits], odds[best]
            so_far = odds.pop(best)
            for path in self._successors(best):
                errors = self._errors_in_last_branch(path)
                chance = crossover**errors * (1 - crossover) ** (n - errors) / 2**k
                odds[path] = so_far * chance * 2**n
