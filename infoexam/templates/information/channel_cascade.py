"""Two channels in series: their overall matrix, its mutual information and its capacity."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import chain, product
from math import fsum
from typing import Any

from infoexam.extension import (
    NAMES,
    Draw,
    Figure,
    Follow,
    Mistake,
    Number,
    NumberMatrix,
    Numbers,
    Part,
    Values,
    drawing_part,
)
from infoexam.figures.channel_diagram import cascade_diagram
from infoexam.solvers.capacity import capacity
from infoexam.solvers.channel import channel_use, in_series, joint_matrix
from infoexam.solvers.rational_matrix import Rows, row_times, transposed
from infoexam.templates._calculation import OF_A_TERM, Pen, Step, exact_pen, route_of
from infoexam.templates._calculation_slips import VARIED, worked_by
from infoexam.templates._sources import wrong_base
from infoexam.templates.information._alphabets import Alphabet
from infoexam.templates.information._capacity_template import CapacityTemplate, information_with
from infoexam.templates.information._cascade_givens import (
    CHANNELS,
    FIRST,
    INPUTS,
    MIDDLE_NAMES,
    SECOND,
    draw_cascade,
)
from infoexam.templates.information._channel_steps import WITH_ALIKE_ROWS, UseInSteps
from infoexam.templates.information._channel_template import OUTPUT_NAMES, Ends
from infoexam.templates.information._probability_matrices import check_inputs, matrix_worked_by
from infoexam.templates.information._second_method import (
    capacity_by_search,
    channel_by_tally,
    terms_by_natural_logs,
)
from infoexam.templates.information._shown_steps import terms_checkpoint

PATH = Step("path", OF_A_TERM)
OVERALL_ENTRY = Step("overall_entry")
# The solution works out this many entries of the product, and then gives them all.
ENTRIES_WORKED = 9


class ChannelCascade(CapacityTemplate):
    """Gives two channels in series, X to Y to Z, and asks about the one channel that they amount to."""

    id = "channel-cascade"
    title = "Channels in cascade"
    position = 85
    marks = 10
    givens = (FIRST, SECOND, INPUTS, NAMES, MIDDLE_NAMES, OUTPUT_NAMES)
    options = (CHANNELS,)
    part_names = (
        "draw_channel",
        "overall",
        "terms",
        "capacity",
        "outputs",
        "mutual_information",
        "first_information",
    )

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        return draw_cascade(draw)

    def solve(self, given: Values) -> None:
        self.first, self.second = first, second = given[FIRST], given[SECOND]
        if len(second) != len(first[0]):
            raise SECOND.error(
                f"must have {len(first[0])} rows, one for each output of the first channel, not {len(second)}"
            )
        if INPUTS in given:
            check_inputs(INPUTS, given[INPUTS], first)
        overall = in_series(first, second)
        self.ends = Ends.of(overall, given, output_letter="z")
        self.middle = Alphabet.of("y", len(second), given, MIDDLE_NAMES)
        self.work_out(overall, given.get(INPUTS))
        if self.inputs:
            self.first_use = channel_use(joint_matrix(self.inputs, first))

    def make_parts(self) -> Iterator[Part]:
        if self.has_figure(self.first) and self.has_figure(self.second):
            yield drawing_part("draw_channel")
        shape = NumberMatrix(len(self.matrix), len(self.matrix[0]))
        overall = Part("overall", shape, self.matrix, weight=4.5, mistakes=self._overall_mistakes)
        yield matrix_worked_by(overall, self._overall_in_steps)
        if self.term_probabilities:
            yield terms_checkpoint(self.term_probabilities)
        yield replace(self._capacity_part(), follow=Follow(("overall",), self._capacity_from))
        if self.inputs:
            yield from self._parts_with_inputs(self.inputs)

    def _parts_with_inputs(self, inputs: Sequence[Fraction]) -> Iterator[Part]:
        steps, z = self._use_in_steps, self.ends.outputs
        outputs = Part(
            "outputs",
            Numbers(z.size, labels=z.labels, ratio=True),
            self.use.outputs,
            weight=2,
            usual=False,
            follow=Follow(("overall",), lambda own: tuple(map(float, row_times(inputs, self._exactly(own))))),
            mistakes=lambda: [Mistake("first_alone", self.first_use.outputs, credit=0.25)],
        )
        yield worked_by(outputs, steps.outputs, steps.outputs_by_complement, spread=VARIED)
        part = self._information_part()
        first_bits = self.first_use.mutual_information
        yield replace(
            part,
            follow=Follow(("overall", "capacity"), self._information_from),
            mistakes=lambda: (*part.mistakes(), Mistake("first_alone", first_bits, credit=0.25)),
        )
        steps = UseInSteps(tuple(inputs), self.first_use.joint, self.first, self.first_ends)
        first = Part(
            "first_information",
            Number("bits/symbol"),
            first_bits,
            weight=3,
            usual=False,
            mistakes=lambda: wrong_base(first_bits),
            rounding=(route_of(steps.mutual_information),),
        )
        yield worked_by(first, steps.information_by_rows, spread=VARIED)

    def _overall_in_steps(self, pen: Pen) -> list[float]:
        entries = []
        for (i, row), (k, column) in product(enumerate(self.first), enumerate(self.second_columns)):
            pairs = enumerate(zip(row, column, strict=True))
            paths = [pen(float(a) * float(b), PATH, (i, j, k)) for j, (a, b) in pairs]
            entries.append(pen(fsum(paths), OVERALL_ENTRY, (i, k)))
        return entries

    def _overall_mistakes(self) -> Iterator[Mistake]:
        first, second = self.first, self.second
        if len(first) == len(second) == len(second[0]):
            yield Mistake("reversed_order", in_series(second, first), credit=0.25)
            pairs = zip(first, second, strict=True)
            products = tuple(tuple(a * b for a, b in zip(*pair, strict=True)) for pair in pairs)
            yield Mistake("entry_by_entry", products, attempt=False)
        yield Mistake("not_combined", first, attempt=False)
        yield Mistake("not_combined", second, attempt=False)

    def _capacity_mistakes(self) -> Iterator[Mistake]:
        yield from super()._capacity_mistakes()
        one, other = capacity(self.first).bits, capacity(self.second).bits
        yield Mistake("weaker_link", min(one, other), credit=0.25)
        yield Mistake("capacities_multiplied", one * other, credit=0.25)

    def _exactly(self, own: Sequence[Sequence[float]]) -> Rows:
        """A student's overall matrix as fractions, if it has the right shape."""
        if list(map(len, own)) != list(map(len, self.matrix)) or not all(0 <= p <= 1 for p in chain(*own)):
            raise ValueError("not a matrix of probabilities for this channel")
        return tuple(tuple(Fraction(f"{float(p):.12f}") for p in row) for row in own)

    def _capacity_from(self, own: Sequence[Sequence[float]]) -> float | None:
        """That of a student's matrix, by the solution's formula if a slip has spoiled its row sums."""
        rows = self._exactly(own)
        if all(sum(row) == 1 for row in rows):
            return capacity(rows).bits or None
        occurring = tuple(tuple(row[k] for k in self.occurring) for row in rows)
        steps = replace(self._in_steps, work=replace(self.work, matrix=occurring))
        return steps(exact_pen) if steps.uses_rows else None

    def _information_from(self, own: Sequence[Sequence[float]], own_capacity: float) -> float | None:
        rows, inputs = self._exactly(own), self.use.inputs
        if all(sum(row) == 1 for row in rows):
            bits = information_with(inputs, rows)
        else:
            steps = UseInSteps(inputs, joint_matrix(inputs, rows), rows, self.ends)
            bits = steps.information_by_rows(exact_pen, alike=self.work.method in WITH_ALIKE_ROWS)
        if self.work.method in WITH_ALIKE_ROWS and own_capacity != self.capacity:
            # Both parts take away the same entropy of a row, so a slip in that is not charged again here.
            bits += own_capacity - (self._capacity_from(own) or 0)
        return bits if bits > 0 else None

    def second_method(self) -> Mapping[str, Any]:
        """Follow every path from an input to an output, and search for the best inputs."""
        given = self.parsed_givens()
        first, second = given[FIRST], given[SECOND]
        overall = [[Fraction(0)] * len(second[0]) for _ in first]
        for x, y, z in product(range(len(first)), range(len(second)), range(len(second[0]))):
            overall[x][z] += first[x][y] * second[y][z]
        answers: dict[str, Any] = {
            "overall": overall,
            "terms": terms_by_natural_logs(chain(*overall)),
            "capacity": capacity_by_search(overall)[0],
        }
        if INPUTS in given:
            through_both = channel_by_tally(given[INPUTS], overall)
            answers |= {name: through_both[name] for name in ("outputs", "mutual_information")}
            answers["first_information"] = channel_by_tally(given[INPUTS], first)["mutual_information"]
        return answers

    def effort(self) -> int:
        products = len(set(chain(*self.matrix))) * len(self.second)
        return 2 * products + super().effort()

    @property
    def second_columns(self) -> Rows:
        return transposed(self.second)

    @property
    def first_ends(self) -> Ends:
        return Ends(self.ends.inputs, self.middle)

    @property
    def entries_worked(self) -> list[tuple[int, int]]:
        """The places in the overall matrix whose sums the solution writes out: the first with each value."""
        places: dict[Fraction, tuple[int, int]] = {}
        for i, k in product(range(len(self.matrix)), range(len(self.matrix[0]))):
            places.setdefault(self.matrix[i][k], (i, k))
        return [place for p, place in places.items() if p][:ENTRIES_WORKED]

    def cascade_figure(self) -> list[Figure]:
        """Both channels in one diagram, or else in two; or nothing if either is too large to draw."""
        if "draw_channel" not in self.parts:
            return []
        x, y, z = self.ends.inputs, self.middle, self.ends.outputs
        names = x.printed, y.printed, z.printed
        if drawing := cascade_diagram(self.edge_texts(self.first), self.edge_texts(self.second), names):
            return [Figure(drawing, description="Diagram of the two channels")]
        return self.channel_figure(self.first, Ends(x, y)) + self.channel_figure(self.second, Ends(y, z))
