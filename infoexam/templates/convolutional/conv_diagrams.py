"""An encoder's transition table, state diagram, code tree and trellis, and a message traced through them."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from infoexam.answers import Counts, Words
from infoexam.document.inline import Math, Mono
from infoexam.document.model import Figure, Table
from infoexam.document.tabular import CellLike, table
from infoexam.figures.encoder_tree import MAX_LEVELS, encoder_tree, full_levels
from infoexam.figures.state_diagram import MAX_DIAGRAM_BRANCHES
from infoexam.figures.trellis import trellis_section
from infoexam.solvers.convolutional import output_of, polynomial_of
from infoexam.templates.authoring.draw import Draw
from infoexam.templates.authoring.givens import Values
from infoexam.templates.authoring.part import Follow, Mistake, Part
from infoexam.templates.convolutional import _encoder_givens as encoders
from infoexam.templates.convolutional._encoder_givens import (
    GENERATORS,
    SHOWN,
    TAIL,
    draw_encoding,
    length_option,
    rate_option,
    stages_option,
)
from infoexam.templates.convolutional._encoder_template import MAX_TABLE_BRANCHES, ConvolutionalProblem
from infoexam.templates.convolutional._second_method import Convolution

MESSAGE = replace(encoders.MESSAGE, optional=True)
RATE = rate_option("1/2", "1/3", "1/2")
STAGES = stages_option((3, 3, 4), 4)
LENGTH = length_option((4, 5, 6), 9)


class ConvolutionalDiagrams(ConvolutionalProblem):
    id = "conv-diagrams"
    title = "State diagram, code tree and trellis"
    position = 20
    givens = (GENERATORS, MESSAGE, TAIL, SHOWN)
    options = (RATE, STAGES, LENGTH)
    part_names = ("next_states", "outputs", "codeword")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        return draw_encoding(draw, RATE, STAGES, LENGTH, few_states=True)

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        return given["generators"], given.get("message")

    def solve(self, given: Values) -> None:
        self.take_encoder(given, MAX_TABLE_BRANCHES)
        self.message, self.flushed = given.get(MESSAGE) or "", given[TAIL]
        self.check_message(self.message)
        self.path = self.encoder.path(self.message, self.flushed) if self.message else ()
        self.codeword = output_of(self.path)
        self.next_states = tuple(branch.end for branch in self.encoder.branches)
        self.outputs = tuple(branch.output for branch in self.encoder.branches)

    def make_parts(self) -> Iterator[Part]:
        count, states, n = self.branch_count, self.encoder.states, self.encoder.n
        names = tuple(
            self.names.state(state).translate(str.maketrans("", "", "_{}")) for state in range(states)
        )
        # The next states depend on the size of the register alone, so a class shares them.
        yield Part(
            "next_states",
            Counts(count, count, states - 1, names),
            self.next_states,
            1,
            mistakes=lambda: [
                Mistake("by_input", self._by_input(self.next_states), credit=0.75),
                Mistake("wrong_end", tuple(map(self._shifted_backwards, range(count)))),
            ],
        )
        mirrored = self.encoder.mirrored
        yield Part(
            "outputs",
            Words(count, n, count, n),
            self.outputs,
            4,
            mistakes=lambda: [
                Mistake("by_input", self._by_input(self.outputs), credit=0.75),
                Mistake("mirrored_taps", tuple(branch.output for branch in mirrored().branches), credit=0.4),
            ],
        )
        if self.message:
            yield Part(
                "codeword",
                self.codeword_kind(len(self.codeword)),
                self.codeword,
                5,
                follow=Follow(("next_states", "outputs"), self._walk),
                mistakes=lambda: self.encoding_mistakes(self.message),
            )

    def _by_input(self, entries: tuple[Any, ...]) -> tuple[Any, ...]:
        ways = 1 << self.encoder.k
        return tuple(entry for first in range(ways) for entry in entries[first::ways])

    def _shifted_backwards(self, row: int) -> int:
        """The next state if the input went in at the right of the bits as they are written."""
        branch = self.encoder.branches[row]
        return polynomial_of((self.encoder.state_bits(branch.start) + branch.input)[self.encoder.k :])

    def _walk(self, next_states: Sequence[int], outputs: Sequence[str]) -> str | None:
        """The codeword that a student's own table gives."""
        if not len(next_states) == len(outputs) == self.branch_count or min(next_states) < 0:
            return None
        state, word = 0, ""
        for branch in self.path:
            row = state << self.encoder.k | int(branch.input, 2)
            state, word = next_states[row], word + outputs[row]
        return word

    def second_method(self) -> Mapping[str, Any]:
        given = Values(self.givens, self.given, self.notation)
        code = Convolution(given[GENERATORS].generators)
        rows = code.transitions()
        return {
            "next_states": tuple(row.end for row in rows),
            "outputs": tuple(row.output for row in rows),
            "codeword": code.encode(given.get(MESSAGE) or "", given[TAIL]),
        }

    def effort(self) -> int:
        return self.branch_count * self.encoder.n + 2 * len(self.path)

    def state_table(self) -> Table:
        states = range(self.encoder.states)
        rows: list[list[CellLike]] = []
        for first in states[::8]:
            rows.append(["State", *(Math(self.names.state(state)) for state in states[first : first + 8])])
            rows.append(["Contents", *(Mono(self.encoder.state_bits(s)) for s in states[first : first + 8])])
        return table(None, rows)

    def transition_table(self) -> Table:
        rows: list[list[CellLike]] = []
        for branch in self.encoder.branches:
            present = "" if "1" in branch.input else self.names.state_with_bits(branch.start)
            rows.append(
                [present, Mono(branch.input), self.names.state_with_bits(branch.end), Mono(branch.output)]
            )
        ways = 1 << self.encoder.k
        plain = table(["Present state", "Input", "Next state", "Output"], rows, lines="columns")
        shaded = (
            tuple(replace(each, shaded=index > 0 and (index - 1) // ways % 2 == 1) for each in row)
            for index, row in enumerate(plain.rows)
        )
        return replace(plain, rows=tuple(shaded))

    def section(self) -> Figure | None:
        if self.branch_count > MAX_DIAGRAM_BRANCHES:
            return None
        return Figure(trellis_section(self.encoder, self.notation), description="One step of the trellis")

    @property
    def tree_levels(self) -> tuple[int, int]:
        """How many levels of the code tree are drawn in full, and how many at most."""
        return full_levels(self.encoder), MAX_LEVELS

    def tree(self, traced: bool) -> Figure:
        drawing = encoder_tree(self.encoder, self.notation, self.path if traced else (), self.flushed)
        return Figure(drawing, description="Code tree")
