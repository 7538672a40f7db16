"""Convolutional codes worked from the convolution sum, so that `infoexam verify` can check the solvers' keys.

The solvers walk from state to state. Here each output comes straight from the message bits before it.
Nothing here may use a solver: a fault that both sides shared would go unseen.
"""

from collections.abc import Sequence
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

    `puncture` has a row for each output, or one row that runs along the codeword.

    >>> Convolution((("111", "101"),)).encode("101", flushed=True)
    '1110001011'
    """

    def __init__(
        self, generators: tuple[tuple[str, ...], ...], puncture: Sequence[str] | None = None
    ) -> None:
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
        rows = puncture or ["1"] * self.n
        self._keeps = [rows[0][adder :: self.n] for adder in range(self.n)] if len(rows) == 1 else rows
        self.period = len(self._keeps[0])
        self.rate = Fraction(self.k * self.period, "".join(self._keeps).count("1"))

    def is_sent(self, place: int) -> bool:
        shift, adder = divmod(place, self.n)
        return self._keeps[adder][shift % self.period] == "1"

    def punctured(self, word: str, first_shift: int = 0) -> str:
        return "".join(bit for place, bit in enumerate(word, first_shift * self.n) if self.is_sent(place))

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


def relaxed_detour(code: Convolution) -> tuple[int, str]:
    """The weight and the output of a lightest detour. Branches are tried until no way back gets lighter."""
    _, *rows = code.transitions()
    shifts = range(code.period)
    way_back = {(0, shift): (0, "") for shift in shifts}

    def by_way_of(row: Transition, shift: int) -> tuple[int, str]:
        weight, word = way_back[row.end, (shift + 1) % code.period]
        return weight + code.punctured(row.output, shift).count("1"), row.output + word

    changed = True
    while changed:
        changed = False
        for row, shift in product(rows, shifts):
            if (row.end, (shift + 1) % code.period) not in way_back:
                continue
            way = by_way_of(row, shift)
            if (row.start, shift) not in way_back or way[0] < way_back[row.start, shift][0]:
                way_back[row.start, shift] = way
                changed = True
    return min(by_way_of(row, shift) for row, shift in product(rows, shifts) if row.start == 0)


def has_silent_loop(code: Convolution) -> bool:
    """Whether branches of weight 0 form a loop, other than resting in state 0: a catastrophic code."""
    _, *rows = code.transitions()
    silent = [
        ((row.start, shift), (row.end, (shift + 1) % code.period))
        for row, shift in product(rows, range(code.period))
        if "1" not in code.punctured(row.output, shift)
    ]
    while True:
        starts = {start for start, _ in silent}
        leading_on = [(start, end) for start, end in silent if end in starts]
        if len(leading_on) == len(silent):
            return bool(silent)
        silent = leading_on
