"""The equations of a linear code with its bits named, and the circuits that work them."""

from collections.abc import Iterator
from dataclasses import dataclass

from infoexam.extension import Figure, Notation, Part, drawing_part
from infoexam.figures.block_decoder import BitNames, block_decoder, decoder_pitch, syndrome_circuit
from infoexam.figures.block_encoder import block_encoder
from infoexam.solvers.gf2_matrix import Rows, ones, transpose
from infoexam.solvers.linear_code import LinearCode
from infoexam.templates.block_codes._equations import Bit, Equation, Equations, numbered

# Past these, a figure is shrunk too far to read, and is too much to ask of a student.
MAX_DRAWN_LENGTH = 15
MAX_DRAWN_CHECKS = 8
MAX_DECODER_WIDTH = 240


def sums_of(names: tuple[Bit, ...], rows: Rows, terms: tuple[Bit, ...]) -> list[Equation]:
    """An equation for each name: the sum of the terms that its row picks."""
    pairs = zip(names, rows, strict=True)
    return [Equation(name, tuple(terms[place] for place in ones(row))) for name, row in pairs]


@dataclass(frozen=True)
class Circuits:
    """A code with a name for each bit: of the message, a codeword, a received word and the syndrome."""

    code: LinearCode
    message: tuple[Bit, ...]
    sent: tuple[Bit, ...]
    received: tuple[Bit, ...]
    syndrome: tuple[Bit, ...]

    @classmethod
    def of(cls, code: LinearCode, notation: Notation, equations: Equations | None = None) -> "Circuits":
        """Bits keep the names that a lecturer's equations give them, and otherwise have the notation's."""
        message = numbered(notation.message_letter.lower(), code.k)
        sent = numbered(notation.codeword_letter.lower(), code.n)
        received = numbered(notation.received_letter.lower(), code.n)
        syndrome = numbered("s", code.n - code.k)
        if equations and equations.message:
            message, sent = equations.message, equations.word
        elif equations:
            named = tuple(line.left for line in equations.lines if line.left)
            syndrome = named if len(named) == len(syndrome) else syndrome
            received = equations.word
        return cls(code, message, sent, received, syndrome)

    @property
    def worked_places(self) -> tuple[int, ...]:
        """The places of a codeword that do not just hold a message bit."""
        return self.code.check_places if self.code.is_systematic else tuple(range(self.code.n))

    @property
    def encoding_rows(self) -> Rows:
        """For each of those places, the message bits that add up to it."""
        columns = transpose(self.code.generator)
        return tuple(columns[place] for place in self.worked_places)

    @property
    def worked_bits(self) -> tuple[Bit, ...]:
        """The names of those places."""
        return tuple(self.sent[place] for place in self.worked_places)

    @property
    def encoding_sums(self) -> list[Equation]:
        """The equations of the encoder."""
        return sums_of(self.worked_bits, self.encoding_rows, self.message)

    @property
    def syndrome_sums(self) -> list[Equation]:
        """The equations of the syndrome circuit."""
        return sums_of(self.syndrome, self.code.checks, self.received)

    def parts(self) -> Iterator[Part]:
        """The drawings that suit this code."""
        code, checks = self.code, len(self.code.checks)
        if code.n > MAX_DRAWN_LENGTH:
            return
        yield drawing_part("draw_encoder")
        if checks <= MAX_DRAWN_CHECKS:
            yield drawing_part("draw_syndrome_circuit")
        corrects_one = len({column for column in code.single_syndromes if "1" in column}) == code.n
        if corrects_one and code.n * decoder_pitch(checks) <= MAX_DECODER_WIDTH:
            yield drawing_part("draw_decoder", 3)

    def encoder(self) -> Figure:
        """The encoder circuit."""
        drawing = block_encoder(self.code.generator, _latex(self.message), _latex(self.sent))
        return Figure(drawing, description="Encoder circuit of the block code")

    def syndrome_circuit(self) -> Figure:
        """The circuit that finds the syndrome."""
        drawing = syndrome_circuit(self.code.checks, self._names)
        return Figure(drawing, description="Syndrome circuit of the block code")

    def decoder(self) -> Figure:
        """The circuit that corrects a single error."""
        drawing = block_decoder(self.code.checks, self._names)
        return Figure(drawing, description="Decoder circuit of the block code")

    @property
    def _names(self) -> BitNames:
        corrected = [rf"\hat{{{bit.letter}}}_{{{bit.number}}}" for bit in self.sent]
        return BitNames(_latex(self.received), _latex(self.syndrome), corrected)


def _latex(bits: tuple[Bit, ...]) -> list[str]:
    return [bit.latex for bit in bits]
