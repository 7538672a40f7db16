"""A feed-forward convolutional encoder: its branches, its codewords and its generator matrix."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache, reduce
from itertools import combinations, permutations
from operator import xor
from typing import NamedTuple

from infoexam.solvers.gf2_polynomial import gcd, multiply


class Branch(NamedTuple):
    start: int
    input: str
    output: str
    end: int


Path = tuple[Branch, ...]


@dataclass(frozen=True)
class Encoder:
    """`generators[i][j]` are the taps from input i to output j, with the current bit on the left.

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
        sums, end, offset = [0] * self.n, 0, 0
        for bit, size, row in zip(bits, self.registers, self.polynomials, strict=True):
            mask = (1 << size) - 1
            window = (state >> offset & mask) << 1 | int(bit)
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
        return "0" * (self.k * self.memory * flushed)

    def path(self, message: str, flushed: bool = True) -> Path:
        path, state = [], 0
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
        outputs, states = blocks(word, self.n), {0}
        for done, output in enumerate(outputs):
            options = (self.choices(state, len(outputs) - done, flushed) for state in states)
            states = {branch.end for branches in options for branch in branches if branch.output == output}
        return bool(states)

    def generator_matrix(self, length: int, flushed: bool = True) -> tuple[str, ...]:
        """For messages of `length` bits: each input's interleaved taps, moved along a block at a time."""
        steps = length // self.k
        width = self.n * (steps + self.memory * flushed)
        return tuple(
            ("0" * self.n * step + interleave(row)).ljust(width, "0")[:width]
            for step in range(steps)
            for row in self.generators
        )

    @cached_property
    def common_factor(self) -> int:
        """The gcd of the k by k minors without its powers of x; 0 if two messages share a codeword."""
        minors = (
            reduce(xor, (self._product(order) for order in permutations(columns)))
            for columns in combinations(range(self.n), self.k)
        )
        factor = reduce(gcd, minors)
        return factor and factor // (factor & -factor)

    def _product(self, columns: Sequence[int]) -> int:
        return reduce(multiply, (row[j] for row, j in zip(self.polynomials, columns, strict=True)))

    @property
    def is_catastrophic(self) -> bool:
        """Whether a message with endless 1s can have a codeword of finite weight (Massey and Sain)."""
        return self.common_factor != 1

    def mirrored(self) -> "Encoder":
        """The encoder with every generator read from the wrong end."""
        return Encoder(tuple(tuple(taps[::-1] for taps in row) for row in self.generators))


@lru_cache(maxsize=4096)
def encoder_from(text: str) -> Encoder:
    """From well-formed taps, such as ``111,101`` or ``11,01,11;01,10,10``. A class shares its tables."""
    return Encoder(tuple(tuple(row.split(",")) for row in text.split(";")))


def polynomial_of(bits: str) -> int:
    """The first bit of a sequence is the coefficient of x^0."""
    return int(bits[::-1], 2)


def bits_of(polynomial: int, length: int) -> str:
    return f"{polynomial:0{length}b}"[::-1][:length]


def blocks(bits: str, size: int) -> list[str]:
    return [bits[start : start + size] for start in range(0, len(bits), size)]


def dealt(bits: str, count: int) -> tuple[str, ...]:
    """
    >>> dealt("111001", 2), interleave(("110", "101"))
    (('110', '101'), '111001')
    """
    return tuple(bits[first::count] for first in range(count))


def interleave(streams: Sequence[str]) -> str:
    return "".join(map("".join, zip(*streams, strict=True)))


def input_of(path: Path) -> str:
    return "".join(branch.input for branch in path)


def output_of(path: Path) -> str:
    return "".join(branch.output for branch in path)


def distance(first: str, second: str) -> int:
    """The Hamming distance of two words of one length."""
    return (int(first, 2) ^ int(second, 2)).bit_count()
