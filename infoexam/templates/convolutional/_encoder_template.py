"""What every problem about one convolutional encoder shares: its names, its tables and its figures."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

from infoexam.extension import (
    NAMES,
    RIGHT,
    WRONG,
    Bits,
    Cell,
    CellLike,
    Figure,
    Judge,
    Math,
    Method,
    Mistake,
    Mono,
    Rich,
    Table,
    Template,
    Values,
    Verdict,
    polynomial_latex,
    rich,
    symbol,
    table,
)
from infoexam.figures.convolutional_encoder import encoder_circuit
from infoexam.figures.encoder_labels import EncoderLabels
from infoexam.figures.state_diagram import MAX_DIAGRAM_BRANCHES, state_diagram
from infoexam.figures.trellis import MAX_TRELLIS_BRANCHES, MAX_TRELLIS_STEPS, path_trellis
from infoexam.solvers.convolutional import Path, blocks, dealt, polynomial_of
from infoexam.solvers.free_distance import silent_loop
from infoexam.solvers.gf2_polynomial import multiply
from infoexam.templates.convolutional._drawings import STATE_DRAWINGS, EncoderDrawings
from infoexam.templates.convolutional._encoder_givens import MESSAGE, SHOWN
from infoexam.templates.convolutional._encoding_method import EncodingTrace
from infoexam.templates.convolutional._generators import GENERATORS, form_of
from infoexam.templates.convolutional._puncture import puncturing_for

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
        self.form = form_of(given.typed[GENERATORS.name])
        self.puncturing = puncturing_for(given, self.encoder.k, self.encoder.n)
        self.punctured = self.puncturing.drops_bits
        self.branch_count = self.encoder.states << self.encoder.k
        if most_branches and self.branch_count > most_branches:
            limit = most_branches >> self.encoder.k
            raise GENERATORS.error(f"must make at most {limit} states here, not {self.encoder.states}")
        self.names = EncoderLabels(self.encoder, self.notation, self._own_names(given))
        self.drawings = EncoderDrawings.of(self.names, given)

    def _own_names(self, given: Values) -> tuple[Rich, ...]:
        names, states = given.get(NAMES), self.encoder.states
        if not names:
            return ()
        if len(names) != states:
            raise NAMES.error(f"must list {states} names, one for each state, not {len(names)}")
        if set(names) == set(map(self.encoder.state_bits, range(states))):
            raise NAMES.error("must not be the states' bits, which are printed beside the names anyway")
        return tuple(map(symbol, names))

    def stated_by(self, asked: Collection[str]) -> str:
        """How the paper states the encoder, so as to give away nothing that is asked."""
        form = self.form.name if self.shown in ("generators", "figure", "both") else self.shown
        if "draw_encoder" in asked:
            return "equations" if "generators" in asked else form
        gives_away = ("generators" in asked and form != "equations") or (
            "dimension" in asked and form == "generators"
        )
        return "figure" if gives_away or self.shown == "figure" else form

    def shows_circuit(self, asked: Collection[str]) -> bool:
        return self.stated_by(asked) == "figure" or (self.shown == "both" and "draw_encoder" not in asked)

    def asks_drawing(self, asked: Collection[str]) -> bool:
        return any(self.parts[name].kind.by_hand for name in asked)

    def draws_states(self, asked: Collection[str]) -> bool:
        return any(name in asked for name in STATE_DRAWINGS)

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

    @property
    def group(self) -> int:
        """How many bits of a word that is sent are printed together; 0 where shifts send unequal numbers."""
        return 0 if self.punctured else self.encoder.n

    def sent_for(self, message: str) -> str:
        """The codeword of a message, as it is sent."""
        return self.puncturing.sent(self.encoder.encode(message, self.flushed))

    def silent_loop(self) -> Path:
        """The loop that puncturing has silenced, if there is one and the states are few enough to search."""
        is_searched = self.punctured and self.branch_count <= MAX_BRANCHES
        return silent_loop(self.encoder, self.puncturing) if is_searched else ()

    def codeword_kind(self, length: int) -> Bits:
        return Bits(length, length, self.group, ascending=True)

    def encoding_mistakes(self, message: str) -> Iterator[Mistake]:
        """Wrong codewords for a message, before any puncturing."""
        encoder, flushed = self.encoder, self.flushed
        other = encoder.encode(message, not flushed)
        if flushed:
            yield Mistake("no_tail", other, credit=0.5)
        else:
            yield Mistake("extra_tail", other, credit=0.75)
        yield Mistake("mirrored_taps", encoder.mirrored().encode(message, flushed), credit=0.4)
        yield Mistake("last_bit_first", encoder.encode(message[::-1], flushed), credit=0.4)

    def sent_mistakes(self, codeword: str, mistakes: Iterable[Mistake]) -> Iterator[Mistake]:
        """Mistakes in encoding as they show in what is sent, and those in puncturing the right `codeword`."""
        puncturing = self.puncturing
        yield from (replace(mistake, value=puncturing.sent(mistake.value)) for mistake in mistakes)
        if self.punctured:
            yield Mistake("not_punctured", codeword, credit=0.6)
            by_rows = replace(puncturing, pattern="".join(puncturing.rows))
            yield Mistake("punctured_by_rows", by_rows.sent(codeword), credit=0.6)

    def encoding_method(self, message: str, codeword: str) -> Method:
        """Traces a wrong codeword for a message, as it is sent."""
        return Method(EncodingTrace(self.encoder, message, codeword, self.puncturing).trace)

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
        """The letter in this problem's polynomials: the lecturer's, or the course's if it is free."""
        if self.form.letter:
            return self.form.letter
        return SPARE_VARIABLE if self.notation.variable in self.letters_in_use() else self.notation.variable

    def polynomial(self, value: int | str) -> str:
        """A polynomial, or a sequence as one. Time runs with the powers, so they rise in every style."""
        mask = polynomial_of(value) if isinstance(value, str) else value
        return polynomial_latex(mask, self.variable, ascending=True)

    def written_generator(self, taps: str, form: str) -> str:
        """One generator as a formula, in octal or as a polynomial."""
        if form == "octal":
            return f"{int(taps, 2):o}"
        return polynomial_latex(polynomial_of(taps), self.variable, self.form.ascending)

    def states_along(self, path: Path) -> Rich:
        """The states along a path, with arrows between them."""
        if not self.names.own_names:
            return rich(Math(self.route(path)))
        steps = (rich(" ", Math(r"\to"), " ", self.names.name(branch.end)) for branch in path)
        return rich(self.names.name(path[0].start), *steps)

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
