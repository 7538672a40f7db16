"""A feed-forward convolutional encoder: its branches, its codewords and its generator matrix."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache, reduce
from itertools import combinations, permutations
from operator import xor
from typing import NamedTuple

from infoexam.solvers.gf2_polynomial import gcd, multiply

ERASED = "x"
"""Stands in a word for a bit that was not sent."""


class Branch(NamedTuple):
    """One step of an encoder: in state `start`, the bits `input` give `output` and lead to state `end`."""

    start: int
    input: str
    output: str
    end: int


Path = tuple[Branch, ...]


@dataclass(frozen=True)
class Encoder:
    """A convolutional encoder, known by its taps.

    `generators[i][j]` are the taps from input i to output j, with the current bit on the left.
    A state's number has the newest bit lowest, and the first input's register below the others.

    >>> encoder_from("111,101").encode("10011")
    '11101111010111'
    """

    generators: tuple[tuple[str, ...], ...]

    @property
    def k(self) -> int:
        return len(self.generators)

    @property
    def n(self) -> int:
        return len(self.generators[0])

    @property
    def rate(self) -> Fraction:
        return Fraction(self.k, self.n)

    @cached_property
    def registers(self) -> tuple[int, ...]:
        """How many flip-flops each input has."""
        return tuple(len(row[0]) - 1 for row in self.generators)

    @property
    def memory(self) -> int:
        return max(self.registers)

    @property
    def states(self) -> int:
        return 1 << sum(self.registers)

    @property
    def text(self) -> str:
        return ";".join(map(",".join, self.generators))

    @cached_property
    def polynomials(self) -> tuple[tuple[int, ...], ...]:
        return tuple(tuple(map(polynomial_of, row)) for row in self.generators)

    def state_bits(self, state: int) -> str:
        """The registers one after another, each with its newest bit on the left."""
        return bits_of(state, sum(self.registers))

    def step(self, state: int, bits: str) -> Branch:
        """The branch that one block of input bits takes from a state."""
        sums, end, offset = [0] * self.n, 0, 0
        for bit, size, row in zip(bits, self.registers, self.polynomials, strict=True):
            mask = (1 << size) - 1
            held = (state >> offset) & mask
            window = (held << 1) | int(bit)
            sums = [total + (window & taps).bit_count() for total, taps in zip(sums, row, strict=True)]
            end |= (window & mask) << offset
            offset += size
        return Branch(state, bits, "".join("01"[total & 1] for total in sums), end)

    @cached_property
    def leaving(self) -> tuple[tuple[Branch, ...], ...]:
        """The branches out of each state, with their inputs in counting order."""
        inputs = [f"{number:0{self.k}b}" for number in range(1 << self.k)]
        return tuple(tuple(self.step(state, bits) for bits in inputs) for state in range(self.states))

    @property
    def branches(self) -> tuple[Branch, ...]:
        return tuple(branch for branches in self.leaving for branch in branches)

    def tail(self, flushed: bool = True) -> str:
        """The zeros that clear the registers."""
        return "0" * (self.k * self.memory) if flushed else ""

    def path(self, message: str, flushed: bool = True, start: int = 0) -> Path:
        """The branches that a message takes from a state, with those of its tail if `flushed`."""
        path, state = [], start
        for bits in blocks(message + self.tail(flushed), self.k):
            path.append(self.step(state, bits))
            state = path[-1].end
        return tuple(path)

    def encode(self, message: str, flushed: bool = True) -> str:
        return output_of(self.path(message, flushed))

    def choices(self, state: int, steps_left: int, flushed: bool) -> tuple[Branch, ...]:
        """The branches that a path may take; in the tail, only that of the zero input."""
        return self.leaving[state][:1] if flushed and steps_left <= self.memory else self.leaving[state]

    def is_codeword(self, word: str, flushed: bool = True) -> bool:
        """Whether some path from the zero state has this output, apart from any erased bits."""
        outputs = blocks(word, self.n)
        states = {0}
        for done, output in enumerate(outputs):
            reached = set()
            for state in states:
                for branch in self.choices(state, len(outputs) - done, flushed):
                    if branch.output == output or (ERASED in output and not distance(branch.output, output)):
                        reached.add(branch.end)
            states = reached
        return bool(states)

    def generator_matrix(self, length: int, flushed: bool = True) -> tuple[str, ...]:
        """G for messages of `length` bits: each input's interleaved taps, moved along a block at a time."""
        steps = length // self.k
        width = self.n * (steps + self.memory if flushed else steps)
        rows = []
        for step in range(steps):
            for taps in self.generators:
                moved = "0" * self.n * step + interleave(taps)
                rows.append(moved.ljust(width, "0")[:width])
        return tuple(rows)

    @cached_property
    def common_factor(self) -> int:
        """The gcd of the k by k minors without its powers of x; 0 if two messages share a codeword."""
        factor = reduce(gcd, map(self._minor, combinations(range(self.n), self.k)))
        if not factor:
            return 0
        lowest_term = factor & -factor
        return factor // lowest_term

    def _minor(self, columns: Sequence[int]) -> int:
        return reduce(xor, map(self._product, permutations(columns)))

    def _product(self, columns: Sequence[int]) -> int:
        return reduce(multiply, (row[j] for row, j in zip(self.polynomials, columns, strict=True)))

    @property
    def is_catastrophic(self) -> bool:
        """Whether a message with endless 1s can have a codeword of finite weight (Massey and Sain)."""
        return self.common_factor != 1

    def with_tap_changed(self, register: int, adder: int, delay: int) -> "Encoder":
        """The encoder with one tap added, or taken away."""
        rows = [list(row) for row in self.generators]
        taps = rows[register][adder]
        rows[register][adder] = bits_of(polynomial_of(taps) ^ 1 << delay, len(taps))
        return encoder_from(";".join(map(",".join, rows)))

    def mirrored(self) -> "Encoder":
        """The encoder with every generator read from the wrong end."""
        return Encoder(tuple(tuple(taps[::-1] for taps in row) for row in self.generators))


@lru_cache(maxsize=4096)
def encoder_from(text: str) -> Encoder:
    """The encoder for well-formed taps, such as ``111,101`` or ``11,01,11;01,10,10``.

    There is one object for each, so that a whole class shares its tables.
    """
    return Encoder(tuple(tuple(row.split(",")) for row in text.split(";")))


def polynomial_of(bits: str) -> int:
    """A sequence as a polynomial: its first bit is the coefficient of x^0."""
    return int(bits[::-1], 2)


def bits_of(polynomial: int, length: int) -> str:
    """A polynomial as a sequence of this length, starting with the coefficient of x^0."""
    return f"{polynomial:0{length}b}"[::-1][:length]


def blocks(bits: str, size: int) -> list[str]:
    """Cut a sequence into blocks of `size` bits."""
    return [bits[start : start + size] for start in range(0, len(bits), size)]


def dealt(bits: str, count: int) -> tuple[str, ...]:
    """Deal a sequence out, a bit at a time, into `count` streams. `interleave` undoes it.

    >>> dealt("111001", 2), interleave(("110", "101"))
    (('110', '101'), '111001')
    """
    return tuple(bits[first::count] for first in range(count))


def interleave(streams: Sequence[str]) -> str:
    """Merge streams of one length into a sequence, taking a bit from each in turn."""
    return "".join(map("".join, zip(*streams, strict=True)))


def input_of(path: Path) -> str:
    """The bits that go into the encoder along a path."""
    return "".join(branch.input for branch in path)


def output_of(path: Path) -> str:
    """The bits that come out of the encoder along a path."""
    return "".join(branch.output for branch in path)


def distance(first: str, second: str) -> int:
    """The Hamming distance of two words of one length. An erased bit of the second counts for nothing."""
    if ERASED in second:
        return sum(got not in (sent, ERASED) for sent, got in zip(first, second, strict=True))
    return (int(first, 2) ^ int(second, 2)).bit_count()
