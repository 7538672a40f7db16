"""What every problem about one convolutional encoder shares: its names, its tables and its figures."""

from collections.abc import Collection, Iterator

from infoexam.extension import (
    RIGHT,
    WRONG,
    Bits,
    Cell,
    CellLike,
    Figure,
    Judge,
    Method,
    Mistake,
    Mono,
    Table,
    Template,
    Values,
    Verdict,
    polynomial_latex,
    rich,
    table,
)
from infoexam.figures.convolutional_encoder import encoder_circuit
from infoexam.figures.encoder_labels import EncoderLabels
from infoexam.figures.state_diagram import MAX_DIAGRAM_BRANCHES, state_diagram
from infoexam.figures.trellis import MAX_TRELLIS_BRANCHES, MAX_TRELLIS_STEPS, path_trellis
from infoexam.solvers.convolutional import Path, blocks, dealt, polynomial_of
from infoexam.solvers.gf2_polynomial import multiply
from infoexam.templates.convolutional._drawings import EncoderDrawings
from infoexam.templates.convolutional._encoder_givens import GENERATORS, MESSAGE, SHOWN
from infoexam.templates.convolutional._encoding_method import EncodingTrace

MAX_BRANCHES = 512
MAX_TABLE_BRANCHES = 128
# No state has this name, since at most 16 are lettered.
SPARE_VARIABLE = "x"


def sum_along_path(total: int) -> Judge:
    """A judge of a metric or a weight that is added up along a student's own path."""

    def judge(typed: int) -> Verdict:
        if typed == total:
            return RIGHT
        return Verdict(0.5, "out_by_one", near=True) if abs(typed - total) == 1 else WRONG

    return judge


class ConvolutionalProblem(Template):
    """The base of the problems on one encoder: it reads the encoder, and draws it for the wording.

    `solve` calls `take_encoder` first, and sets `flushed` if the problem has a message.
    """

    marks = 10
    flushed = True

    def take_encoder(self, given: Values, most_branches: int | None = MAX_BRANCHES) -> None:
        """Keep the given encoder, or refuse it if a step of its trellis has more than `most_branches`."""
        self.encoder, self.shown = given[GENERATORS], given[SHOWN]
        self.names = EncoderLabels(self.encoder, self.notation)
        self.branch_count = self.encoder.states << self.encoder.k
        if most_branches and self.branch_count > most_branches:
            limit = most_branches >> self.encoder.k
            raise GENERATORS.error(f"must make at most {limit} states here, not {self.encoder.states}")
        self.drawings = EncoderDrawings.of(self.names, given)

    def stated_by(self, asked: Collection[str]) -> str:
        """How the paper states the encoder, so as to give away nothing that is asked."""
        is_read_off = self.shown == "figure" or "generators" in asked or "dimension" in asked
        return "figure" if is_read_off and "draw_encoder" not in asked else "generators"

    def shows_circuit(self, asked: Collection[str]) -> bool:
        return self.stated_by(asked) == "figure" or (self.shown == "both" and "draw_encoder" not in asked)

    def asks_drawing(self, asked: Collection[str]) -> bool:
        return any(self.parts[name].kind.by_hand for name in asked)

    def check_message(self, message: str) -> None:
        if len(message) % self.encoder.k:
            k = self.encoder.k
            raise MESSAGE.error(f"must have a multiple of {k} bits for {k} inputs, not {len(message)}")

    @property
    def dimension(self) -> tuple[int, ...]:
        encoder = self.encoder
        if self.notation.conv_code == "n,k,m":
            return encoder.n, encoder.k, encoder.memory
        return encoder.n, encoder.k

    def codeword_kind(self, length: int) -> Bits:
        return Bits(length, length, self.encoder.n, ascending=True)

    def encoding_mistakes(self, message: str) -> Iterator[Mistake]:
        """Wrong codewords for a message."""
        encoder, flushed = self.encoder, self.flushed
        other = encoder.encode(message, not flushed)
        if flushed:
            yield Mistake("no_tail", other, credit=0.5)
        else:
            yield Mistake("extra_tail", other, credit=0.75)
        yield Mistake("mirrored_taps", encoder.mirrored().encode(message, flushed), credit=0.4)
        yield Mistake("last_bit_first", encoder.encode(message[::-1], flushed), credit=0.4)

    def encoding_method(self, message: str, codeword: str) -> Method:
        """Traces a wrong codeword for a message."""
        return Method(EncodingTrace(self.encoder, message, codeword).trace)

    def products(self, message: str) -> list[int]:
        """Each output in the transform domain, with its tail."""
        sums = [0] * self.encoder.n
        for own, row in zip(dealt(message, self.encoder.k), self.encoder.polynomials, strict=True):
            sums = [total ^ multiply(polynomial_of(own), taps) for total, taps in zip(sums, row, strict=True)]
        return sums

    def letters_in_use(self) -> set[str]:
        """The letters that mean something else here, and so cannot be the polynomials' variable."""
        return set(map(self.names.state, range(self.encoder.states)))

    @property
    def variable(self) -> str:
        """The letter in this problem's polynomials: the course's own, unless that is taken."""
        return SPARE_VARIABLE if self.notation.variable in self.letters_in_use() else self.notation.variable

    def polynomial(self, value: int | str) -> str:
        """A polynomial, or a sequence as one. Time runs with the powers, so they rise in every style."""
        mask = polynomial_of(value) if isinstance(value, str) else value
        return polynomial_latex(mask, self.variable, ascending=True)

    def route(self, path: Path) -> str:
        """The states along a path, as a formula."""
        return r" \to ".join(map(self.names.state, [path[0].start, *(branch.end for branch in path)]))

    def circuit(self) -> Figure:
        sums = (self.names.adder_sum(adder) for adder in range(self.encoder.n))
        # The figure's description is plain text, so the formulas lose their LaTeX.
        spoken = "; ".join(sums).replace(r"\oplus", "+").translate(str.maketrans("{}", "()", "_^"))
        spoken = spoken.replace("((", "(").replace("))", ")")
        return Figure(
            encoder_circuit(self.encoder, self.notation), description=f"Encoder whose adders form {spoken}"
        )

    def diagram(self, bold: Path = ()) -> Figure | None:
        """The state diagram with a path in bold, or None if it is too large to draw."""
        if self.branch_count > MAX_DIAGRAM_BRANCHES:
            return None
        return Figure(state_diagram(self.names, bold), description="State diagram")

    def trellis_of(self, path: Path, flushed: bool) -> list[Figure]:
        if self.branch_count > MAX_TRELLIS_BRANCHES or len(path) > MAX_TRELLIS_STEPS:
            return []
        drawings = path_trellis(self.names, path, flushed)
        return [Figure(drawing, description="Trellis with the path in bold") for drawing in drawings]

    def branch_table(self) -> Table | None:
        """A row for each state, with the output and the next state for each input."""
        if self.branch_count > MAX_TABLE_BRANCHES:
            return None
        inputs = [Cell(rich("Input ", Mono(branch.input)), 2) for branch in self.encoder.leaving[0]]
        rows: list[list[CellLike]] = [["State", *["Output", "Next"] * len(inputs)]]
        for state, branches in enumerate(self.encoder.leaving):
            row: list[CellLike] = [self.names.state_with_bits(state)]
            for branch in branches:
                row += [Mono(branch.output), self.names.name(branch.end)]
            rows.append(row)
        return Table(table(["", *inputs], rows).rows, header=2)

    def blocks_of(self, word: str) -> list[str]:
        return blocks(word, self.encoder.n)
