"""A channel's capacity and its mutual information with given inputs, as parts and as working."""

from collections.abc import Iterator
from itertools import chain
from math import fsum, inf, log2

from infoexam.extension import CellLike, Follow, Math, Mistake, Number, Part, Table, operands, table
from infoexam.solvers.capacity import capacity, uniform_outputs
from infoexam.solvers.channel import channel_use, joint_matrix
from infoexam.solvers.entropy import entropy
from infoexam.solvers.rational_matrix import Row, Rows, equally_likely, transposed
from infoexam.templates._calculation import route_of
from infoexam.templates._calculation_slips import VARIED, worked_by
from infoexam.templates._sources import wrong_base
from infoexam.templates.information._channel_steps import WITH_ALIKE_ROWS, CapacityInSteps, UseInSteps
from infoexam.templates.information._channel_template import ChannelTemplate
from infoexam.templates.information._entropy_working import through
from infoexam.templates.information._shown_steps import from_terms, with_terms_to_show

MAX_INPUTS_IN_TABLE = 6
# In bits. Where the best inputs gain less than this over equal ones, rounding could account for the gain.
LEAST_GAIN = 0.0065
# A value of three decimals, and the margin that it is given, are each half a unit.
LAST_UNIT = 0.0011


def information_with(inputs: Row, rows: Rows) -> float:
    """The mutual information of a channel that is used with these inputs."""
    return channel_use(joint_matrix(inputs, rows)).mutual_information


def _with_equal_inputs(rows: Rows) -> float:
    return information_with(equally_likely(len(rows)), rows)


def is_telling(rows: Rows) -> bool:
    """Whether the capacity is large enough to divide by, and wrongly assuming equal inputs would show."""
    work = capacity(rows)
    lopsided = work.method in ("z", "square")
    return work.bits >= 0.2 and (not lopsided or work.bits - _with_equal_inputs(rows) > LEAST_GAIN)


class CapacityTemplate(ChannelTemplate):
    """The base of the templates that ask for a capacity. A subclass sets `ends`, and calls `work_out`."""

    def work_out(self, matrix: Rows, inputs: Row | None) -> None:
        """Find the capacity, and the entropies with any inputs."""
        self.matrix, self.inputs = matrix, inputs
        if inputs:
            self.use = channel_use(joint_matrix(inputs, matrix))
            self._use_in_steps = UseInSteps(inputs, self.use.joint, matrix, self.ends)
        self.work = capacity(matrix)
        self.capacity = self.work.bits
        self.occurring = tuple(place for place, column in enumerate(transposed(matrix)) if any(column))
        self._in_steps = CapacityInSteps(self.work, self.ends, self.occurring)
        needs_rows = inputs or self._in_steps.uses_rows
        self.term_probabilities = with_terms_to_show(chain(*matrix)) if needs_rows else ()

    def _capacity_part(self) -> Part:
        steps = self._in_steps
        part = Part(
            "capacity",
            Number("bits/symbol"),
            self.capacity,
            weight=3.5,
            mistakes=self._capacity_mistakes,
            methods=from_terms(self.term_probabilities, steps) if steps.uses_rows else (),
        )
        calculations = [steps, steps.by_z_formula] if self.work.method == "z" else [steps]
        return worked_by(part, *calculations, spread=VARIED, room=self._room_for_rounding())

    def _room_for_rounding(self) -> float:
        """Not so much that assuming equal inputs would pass for rounding, where the two can be told apart."""
        if self.work.method not in ("z", "square"):
            return inf
        gain = self.capacity - _with_equal_inputs(self.work.matrix)
        return gain - LAST_UNIT if gain > LEAST_GAIN else inf

    def _information_part(self) -> Part:
        use, steps = self.use, self._use_in_steps
        # Both parts take away the same entropy of a row, so a slip in that is not charged again here.
        follow = Follow(("capacity",), lambda own: use.mutual_information + own - self.capacity)
        part = Part(
            "mutual_information",
            Number("bits/symbol"),
            use.mutual_information,
            weight=3,
            follow=follow if self.work.method in WITH_ALIKE_ROWS else None,
            mistakes=lambda: (
                Mistake("crossed_terms", use.input_entropy - use.noise_entropy, credit=0.25),
                *wrong_base(use.mutual_information),
            ),
            methods=from_terms(self.term_probabilities, steps.information_by_rows, alone=False),
            rounding=(route_of(steps.mutual_information),),
        )
        return worked_by(part, steps.information_by_rows, spread=VARIED)

    def _capacity_mistakes(self) -> Iterator[Mistake]:
        method, rows = self.work.method, self.work.matrix
        noise = entropy(rows[0])
        if method in ("z", "square", "iterated", "deterministic"):
            yield Mistake("equal_inputs", _with_equal_inputs(rows), credit=0.25)
        if method == "erasure":
            yield Mistake("as_bsc", 1 - noise)
        if method in WITH_ALIKE_ROWS:
            yield Mistake("noise_entropy", noise, credit=0.25)
            most = entropy(uniform_outputs(rows))
            yield Mistake("noise_added", most + noise, credit=0.25)
            for mistake in wrong_base(noise):
                yield Mistake(mistake.name, most - mistake.value, credit=mistake.credit)
        if self.inputs:
            yield Mistake("these_inputs", self.use.mutual_information, attempt=False)
        yield from wrong_base(self.capacity)

    def effort(self) -> int:
        entries = len(self.matrix) * len(self.matrix[0])
        work = 9 * entries if self.work.method in ("square", "iterated") else 3 * len(self.matrix[0])
        return work + (2 * entries + 3 if self.inputs else 0)

    @property
    def uniform_outputs(self) -> Row:
        """P(Y) when the inputs are equally likely."""
        return uniform_outputs(self.work.matrix)

    @property
    def row_entropies(self) -> list[float]:
        return self.entropies_of(self.matrix)

    def entropies_of(self, rows: Rows) -> list[float]:
        return list(map(entropy, rows))

    def z_substitution(self) -> list[str]:
        """1 − p, p, p/(1 − p) and the number that they give, with the digits to repeat the working."""
        p = self.work.parameter
        return through([1 - p, p, p / (1 - p)], lambda kept, p, power: 1 + kept * p**power, log2)

    def exponent_operands(self) -> tuple[list[str], list[str]]:
        """The two rows' entropies, with the digits that give each exponent of Muroga's method."""
        (a, b), (c, d) = self.work.matrix
        noise, determinant = self.row_entropies, a * d - b * c
        return (
            operands(noise, lambda one, other: (b * other - d * one) / determinant),
            operands(noise, lambda one, other: (c * one - a * other) / determinant),
        )

    def powers(self) -> list[str]:
        """The terms of the sum in Muroga's method."""
        exponents = self.work.square.exponents if self.work.square else ()
        return operands([2**each for each in exponents], lambda *terms: log2(fsum(terms)))

    def round_table(self) -> Table:
        """Show the first rounds of Blahut-Arimoto and their limit, with the inputs if there is room."""
        inputs_shown = len(self.matrix) if len(self.matrix) <= MAX_INPUTS_IN_TABLE else 0
        names = [*map(str, range(len(self.work.rounds) - 1)), "Limit"]
        rows: list[list[CellLike]] = []
        for name, each in zip(names, self.work.rounds, strict=True):
            values = *each.inputs[:inputs_shown], each.lower, each.upper
            rows.append([name, *(Math(f"{value:z.4f}") for value in values)])
        header = [Math(f"P({self.ends.inputs.event(index)})") for index in range(inputs_shown)]
        return table(["Round", *header, Math(f"I(X;{self.ends.outputs.variable})"), Math(r"\max D_j")], rows)
