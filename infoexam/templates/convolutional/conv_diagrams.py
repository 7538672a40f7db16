"""An encoder's transition table, state diagram, code tree and trellis, and a message traced through them."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

from infoexam.extension import (
    NAMES,
    CellLike,
    Counts,
    Draw,
    Figure,
    Follow,
    Mistake,
    Mono,
    Part,
    Table,
    Values,
    Words,
    cell,
    table,
)
from infoexam.figures.encoder_tree import MAX_LEVELS, encoder_tree, full_levels
from infoexam.figures.state_diagram import MAX_DIAGRAM_BRANCHES
from infoexam.figures.trellis import trellis_section
from infoexam.solvers.convolutional import Encoder, output_of, polynomial_of
from infoexam.templates.convolutional._drawings import STATE_DRAWINGS, TREE_DEPTH, TRELLIS_DEPTH
from infoexam.templates.convolutional._encoder_givens import (
    MESSAGE,
    SHOWN,
    TAIL,
    draw_encoding,
    length_option,
    rate_option,
    stages_option,
)
from infoexam.templates.convolutional._encoder_template import MAX_TABLE_BRANCHES, ConvolutionalProblem
from infoexam.templates.convolutional._encoding_method import misread_tap
from infoexam.templates.convolutional._generators import GENERATORS
from infoexam.templates.convolutional._puncture import PUNCTURE
from infoexam.templates.convolutional._second_method import Convolution
from infoexam.templates.convolutional._states_answer import NamedStates

STATES_IN_A_ROW = 8

OPTIONAL_MESSAGE = replace(MESSAGE, optional=True)
RATE = rate_option("1/2", "1/3", "1/2")
STAGES = stages_option((3, 3, 4), 4)
LENGTH = length_option((5, 6, 7), 9)


def _outputs_of(encoder: Encoder) -> tuple[str, ...]:
    return tuple(branch.output for branch in encoder.branches)


class ConvolutionalDiagrams(ConvolutionalProblem):
    """Fill in an encoder's transition table, draw it in three ways, and follow a message through it."""

    id = "conv-diagrams"
    title = "State diagram, code tree and trellis"
    position = 20
    givens = (GENERATORS, OPTIONAL_MESSAGE, TAIL, SHOWN, PUNCTURE, NAMES, TREE_DEPTH, TRELLIS_DEPTH)
    options = (RATE, STAGES, LENGTH)
    part_names = ("draw_encoder", "next_states", "outputs", *STATE_DRAWINGS, "codeword")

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
        self._state_names = given.get(NAMES)
        self.path = self.encoder.path(self.message, self.flushed) if self.message else ()
        self.codeword = output_of(self.path)
        self.sent = self.puncturing.sent(self.codeword)
        self.next_states = tuple(branch.end for branch in self.encoder.branches)
        self.outputs = _outputs_of(self.encoder)

    def make_parts(self) -> Iterator[Part]:
        count, n = self.branch_count, self.encoder.n
        yield from self.drawings.parts("draw_encoder")
        # The next states depend on the size of the register alone, so a class shares them.
        yield Part(
            "next_states",
            self._states_kind(),
            self.next_states,
            0.25,
            mistakes=lambda: [
                Mistake("by_input", self._by_input(self.next_states), credit=0.75),
                Mistake("wrong_end", tuple(map(self._shifted_backwards, range(count)))),
            ],
            routine=True,
        )
        yield Part(
            "outputs",
            Words(count, n, count, n),
            self.outputs,
            3.75,
            methods=(misread_tap(self.encoder, _outputs_of),),
            mistakes=lambda: [
                Mistake("by_input", self._by_input(self.outputs), credit=0.75),
                Mistake("mirrored_taps", _outputs_of(self.encoder.mirrored()), credit=0.4),
            ],
            guessable=True,
        )
        yield from self.drawings.parts(*STATE_DRAWINGS)
        if self.message:
            yield Part(
                "codeword",
                self.codeword_kind(len(self.sent)),
                self.sent,
                6,
                methods=(self.encoding_method(self.message, self.codeword),),
                follow=Follow(("next_states", "outputs"), self._walk),
                mistakes=lambda: self.sent_mistakes(self.codeword, self.encoding_mistakes(self.message)),
            )

    def _states_kind(self) -> Counts:
        count, states = self.branch_count, self.encoder.states
        without_latex = str.maketrans("", "", "_{}")
        usual = tuple(self.names.state(state).translate(without_latex) for state in range(states))
        kind = NamedStates if self._state_names else Counts
        names = self._state_names or usual
        return kind(count, count, states - 1, names, newest_first=self.notation.newest_first)

    def _by_input(self, entries: tuple[Any, ...]) -> tuple[Any, ...]:
        """A column of the table in the other usual order: all the rows for one input, then for the next."""
        ways = 1 << self.encoder.k
        return tuple(chain.from_iterable(entries[first::ways] for first in range(ways)))

    def _shifted_backwards(self, row: int) -> int:
        """The next state if the input went in at the end that holds the oldest bit."""
        branch = self.encoder.branches[row]
        return polynomial_of((self.encoder.state_bits(branch.start) + branch.input)[self.encoder.k :])

    def _walk(self, next_states: Sequence[int], outputs: Sequence[str]) -> str | None:
        """The codeword that a student's own table gives."""
        if not len(next_states) == len(outputs) == self.branch_count or min(next_states) < 0:
            return None
        state, word = 0, ""
        for branch in self.path:
            row = (state << self.encoder.k) + int(branch.input, 2)
            word += outputs[row]
            state = next_states[row]
        return self.puncturing.sent(word)

    def second_method(self) -> Mapping[str, Any]:
        given = self.parsed_givens()
        code = Convolution(given[GENERATORS].generators, given.get(PUNCTURE))
        rows = code.transitions()
        return {
            "next_states": tuple(row.end for row in rows),
            "outputs": tuple(row.output for row in rows),
            "codeword": code.punctured(code.encode(given.get(MESSAGE) or "", given[TAIL])),
        }

    def effort(self) -> int:
        return self.branch_count * self.encoder.n + 2 * len(self.path)

    def state_table(self) -> Table:
        states = range(self.encoder.states)
        rows: list[list[CellLike]] = []
        for first in states[::STATES_IN_A_ROW]:
            on_line = states[first : first + STATES_IN_A_ROW]
            rows.append(["State", *(self.names.name(state) for state in on_line)])
            rows.append(["Contents", *(Mono(self.names.state_bits(state)) for state in on_line)])
        return table(None, rows)

    def transition_table(self) -> Table:
        """A row for each branch. A state is named in its first row, and every other state is shaded."""
        rows = []
        for branch in self.encoder.branches:
            present = "" if "1" in branch.input else self.names.state_with_bits(branch.start)
            following = self.names.state_with_bits(branch.end)
            row: list[CellLike] = [present, Mono(branch.input), following, Mono(branch.output)]
            rows.append([cell(each, shaded=branch.start % 2 == 1) for each in row])
        return table(["Present state", "Input", "Next state", "Output"], rows, lines="columns")

    def section(self) -> Figure | None:
        if self.branch_count > MAX_DIAGRAM_BRANCHES:
            return None
        return Figure(trellis_section(self.names), description="One step of the trellis")

    @property
    def tree_levels(self) -> tuple[int, int]:
        """How many levels of the code tree are drawn in full, and how many at most."""
        return full_levels(self.encoder), MAX_LEVELS

    def tree(self, traced: bool) -> Figure:
        drawing = encoder_tree(self.names, self.path if traced else (), self.flushed)
        return Figure(drawing, description="Code tree")
