"""A convolutional encoder as a student holds it: taps, a register's bits, and a table of branches."""

from itertools import product

from benchmarks.students.student import Given, Hand

Table = dict[tuple[str, str], tuple[str, str]]
"""For each state and input, the output and the next state. All are strings of bits."""


class ShiftRegister:
    """The encoder of a question. A state is the registers one after another, the newest bit first."""

    def __init__(self, given: Given) -> None:
        self.taps = [row.split(",") for row in given["generators"].split(";")]
        self.k, self.n = len(self.taps), len(self.taps[0])
        self.sizes = [len(row[0]) - 1 for row in self.taps]
        self.cleared = "0" * sum(self.sizes)
        self.inputs = words_of(self.k)
        self.tail = [self.inputs[0]] * max(self.sizes) if given.get("tail", "yes") == "yes" else []

    def shift(self, state: str, bits: str) -> tuple[str, str]:
        """The output and the next state."""
        sums, following = [0] * self.n, ""
        for bit, size, row in zip(bits, self.sizes, self.taps, strict=True):
            window, state = bit + state[:size], state[size:]
            following += window[:-1]
            for adder, taps in enumerate(row):
                sums[adder] += sum(held == tap == "1" for held, tap in zip(window, taps, strict=True))
        return "".join(str(total % 2) for total in sums), following

    def table(self, hand: Hand, next_states_too: bool = False) -> Table:
        """Every branch, in the order of the question. Each output is a step."""
        table = {}
        for number, bits in product(words_of(len(self.cleared)), self.inputs):
            state = number[::-1]
            output, following = self.shift(state, bits)
            table[state, bits] = hand.bits(output), hand.bits(following) if next_states_too else following
        return table

    def encode(self, message: str) -> str:
        """A codeword that is found with no slip."""
        state, word = self.cleared, ""
        for bits in cut(message, self.k) + self.tail:
            output, state = self.shift(state, bits)
            word += output
        return word

    def inputs_at(self, step: int, steps: int) -> list[str]:
        """The inputs that are possible at a step, counted from 0: in the tail, only zeros."""
        return self.inputs if step < steps - len(self.tail) else self.inputs[:1]

    def without_tail(self, inputs: str) -> str:
        return inputs[: len(inputs) - self.k * len(self.tail)]


def words_of(length: int) -> list[str]:
    return ["".join(bits) for bits in product("01", repeat=length)]


def cut(bits: str, size: int) -> list[str]:
    return [bits[start : start + size] for start in range(0, len(bits), size)]


def differences(first: str, second: str) -> int:
    return sum(a != b for a, b in zip(first, second, strict=True))
