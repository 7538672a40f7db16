"""The names of a convolutional encoder's states and signals, as formulas, in a course's notation."""

from dataclasses import dataclass
from string import ascii_lowercase

from infoexam.document.inline import Math, Mono, Rich, rich
from infoexam.notation import Notation
from infoexam.solvers.convolutional import Encoder


@dataclass(frozen=True)
class EncoderLabels:
    """Names an encoder's states and signals alike in every figure, table and formula.

    Inputs and outputs are counted from 0 here, and from 1 in print. A lecturer may give `own_names` to the
    states.
    """

    encoder: Encoder
    notation: Notation
    own_names: tuple[Rich, ...] = ()

    @property
    def lettered(self) -> bool:
        """Whether the states are a, b, c, ... rather than S0, S1, S2, ..."""
        return self.notation.states == "letters" and self.encoder.states <= len(ascii_lowercase)

    def state(self, state: int) -> str:
        """A state in a formula. A lecturer's name may be any text, so the state's bits stand in for it."""
        if self.own_names:
            return self.state_bits(state)
        return ascii_lowercase[state] if self.lettered else f"S_{{{state}}}"

    def name(self, state: int) -> Rich:
        """A state's name, to stand in a sentence, a table or a figure."""
        return self.own_names[state] if self.own_names else rich(Math(self.state(state)))

    def state_bits(self, state: int) -> str:
        """The contents of the flip-flops, from the end at which the course starts."""
        bits = self.encoder.state_bits(state)
        return bits if self.notation.newest_first else bits[::-1]

    def state_with_bits(self, state: int) -> Rich:
        return rich(self.name(state), "\u00a0=\u00a0", Mono(self.state_bits(state)))

    def input(self, register: int) -> str:
        letter = self.notation.message_letter.lower()
        return letter if self.encoder.k == 1 else f"{letter}^{{({register + 1})}}"

    def tap(self, register: int, delay: int) -> str:
        """The message bit of `delay` shifts ago."""
        time = f"i-{delay}" if delay else "i"
        return f"{self.input(register)}_{{{time}}}"

    def output(self, adder: int) -> str:
        return f"{self.notation.conv_codeword_letter.lower()}^{{({adder + 1})}}"

    def generator(self, register: int, adder: int) -> str:
        source = f"_{{{register + 1}}}" if self.encoder.k > 1 else ""
        return f"{self.notation.generator_letter.lower()}{source}^{{({adder + 1})}}"

    def adder_sum(self, adder: int) -> str:
        """The modulo-2 sum of the bits that an adder takes."""
        return r" \oplus ".join(self.tap(*tap) for tap in taps_of(self.encoder, adder))


def taps_of(encoder: Encoder, adder: int) -> list[tuple[int, int]]:
    """List the register and the delay of each bit that an adder takes."""
    taps = []
    for register, row in enumerate(encoder.generators):
        taps += [(register, delay) for delay, bit in enumerate(row[adder]) if bit == "1"]
    return taps
