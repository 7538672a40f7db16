"""The capacity of a discrete channel, and its efficiency and redundancy with given inputs."""

from collections.abc import Iterator, Mapping
from itertools import chain
from math import fsum, inf, log2
from typing import Any

from infoexam.extension import (
    CellLike,
    Draw,
    Follow,
    Given,
    Math,
    Mistake,
    Number,
    Part,
    Pick,
    Size,
    Table,
    Values,
    operands,
    table,
)
from infoexam.solvers.capacity import capacity, uniform_outputs
from infoexam.solvers.channel import channel_use, joint_matrix
from infoexam.solvers.entropy import entropy
from infoexam.solvers.rational_matrix import Row, Rows, equally_likely
from infoexam.templates._calculation import EARLIER, Pen, route_of
from infoexam.templates._calculation_slips import VARIED, derived_by, worked_by
from infoexam.templates._sources import is_unearned_efficiency, source_text, wrong_base
from infoexam.templates.information._channel_draws import draw_binary, draw_inputs, draw_symmetric
from infoexam.templates.information._channel_steps import WITH_ALIKE_ROWS, CapacityInSteps, UseInSteps
from infoexam.templates.information._entropy_working import through
from infoexam.templates.information._probability_matrices import (
    ShowsMatrices,
    check_inputs,
    inputs_given,
    matrix_text,
    stochastic,
)
from infoexam.templates.information._second_method import (
    capacity_by_search,
    channel_entropies,
    pairs_through,
    terms_by_natural_logs,
)
from infoexam.templates.information._shown_steps import from_terms, terms_checkpoint, with_terms_to_show

# In bits. Below this a capacity is too near 0 to divide by.
LEAST_CAPACITY = 1e-6
MAX_INPUTS_IN_TABLE = 6
# Drawn inputs that are more efficient than this leave too small a redundancy to be worth finding.
MAX_DRAWN_EFFICIENCY = 0.92
# In bits. Where the best inputs gain less than this over equal ones, rounding could account for the gain.
LEAST_GAIN = 0.0065
# A value of three decimals, and the margin that it is given, are each half a unit.
LAST_UNIT = 0.0011

MATRIX = Given("matrix", "P(Y|X), a row for each input, such as 0.9,0.1;0.1,0.9", stochastic)
INPUTS = inputs_given("P(X), to find the efficiency and the redundancy")
CHANNEL = Pick(
    "channel",
    "the kind of channel",
    ("bsc", "symmetric", "square"),
    ("bsc", "erasure", "z", "symmetric", "square"),
)
SYMBOLS = Size("symbols", "how many inputs a symmetric channel has", (3, 3, 3), 3, 5)


def _draw_matrix(draw: Draw) -> Rows | None:
    """A channel of the kind that the lecturer allows, or None if that cannot take their own inputs."""
    kind = draw.pick(CHANNEL)
    inputs = draw.fixed.get(INPUTS)
    # Only a symmetric channel can have more than two inputs.
    if inputs and len(inputs) != 2:
        if kind != "symmetric" and draw.is_set(CHANNEL):
            return None
        kind = "symmetric"
    elif draw.is_set(SYMBOLS) and not draw.is_set(CHANNEL):
        kind = "symmetric"
    count = len(inputs) if inputs else draw.size(SYMBOLS)
    return draw_symmetric(draw.dice, count) if kind == "symmetric" else draw_binary(draw.dice, kind)


def _information(inputs: Row, rows: Rows) -> float:
    return channel_use(joint_matrix(inputs, rows)).mutual_information


def _with_equal_inputs(rows: Rows) -> float:
    return _information(equally_likely(len(rows)), rows)


def _is_telling(rows: Rows) -> bool:
    """Whether the capacity is large enough to divide by, and wrongly assuming equal inputs would show."""
    work = capacity(rows)
    lopsided = work.method in ("z", "square")
    return work.bits >= 0.2 and (not lopsided or work.bits - _with_equal_inputs(rows) > LEAST_GAIN)


class ChannelCapacity(ShowsMatrices):
    """Gives a channel and asks for its capacity; with inputs, also for how much of it they use."""

    id = "channel-capacity"
    title = "Channel capacity"
    position = 80
    marks = 8
    givens = (MATRIX, INPUTS)
    options = (CHANNEL, SYMBOLS)
    part_names = ("terms", "capacity", "mutual_information", "efficiency", "redundancy")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        rows = draw.fixed.get(MATRIX)
        # With no parts named, a drawn channel gets inputs and a lecturer's own does not.
        wants_inputs = any(part != "capacity" for part in draw.parts) if draw.parts else rows is None
        drawn = {}
        if rows is None:
            rows = _draw_matrix(draw)
            if rows is None or (draw.fussy and not _is_telling(rows)):
                return None
            drawn["matrix"] = matrix_text(rows)
        if wants_inputs and INPUTS not in draw.fixed:
            inputs = draw_inputs(draw.dice, len(rows))
            if draw.fussy and _information(inputs, rows) > MAX_DRAWN_EFFICIENCY * capacity(rows).bits:
                return None
            drawn["inputs"] = source_text(inputs)
        return drawn

    def solve(self, given: Values) -> None:
        self.matrix, self.inputs = given[MATRIX], given.get(INPUTS)
        if self.inputs:
            check_inputs(INPUTS, self.inputs, self.matrix)
            self.use = channel_use(joint_matrix(self.inputs, self.matrix))
        self.work = capacity(self.matrix)
        self.capacity = self.work.bits
        self._in_steps = CapacityInSteps(self.work)
        needs_rows = self.inputs or self._in_steps.uses_rows
        self.term_probabilities = with_terms_to_show(chain(*self.matrix)) if needs_rows else ()
        self.efficiency = None
        if self.inputs and self.capacity >= LEAST_CAPACITY:
            self.efficiency = min(1.0, round(self.use.mutual_information / self.capacity, 8))

    def make_parts(self) -> Iterator[Part]:
        if self.term_probabilities:
            yield terms_checkpoint(self.term_probabilities)
        yield self._capacity_part()
        if self.inputs:
            steps = UseInSteps(self.inputs, self.use.joint, self.matrix)
            yield self._information_part(steps)
            if self.efficiency is not None:
                yield from self._ratio_parts(self.efficiency, steps)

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

    def _information_part(self, steps: UseInSteps) -> Part:
        use = self.use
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

    def _ratio_parts(self, efficiency: float, steps: UseInSteps) -> Iterator[Part]:
        def in_steps(pen: Pen) -> float:
            return pen(steps.information_by_rows(pen) / self._in_steps(pen), EARLIER)

        part = Part(
            "efficiency",
            Number(ratio=True),
            efficiency,
            follow=Follow(("capacity", "mutual_information"), self._efficiency_from),
            mistakes=lambda: [Mistake("inverted", 1 / efficiency)] if efficiency > 1e-9 else [],
        )
        yield derived_by(part, in_steps, VARIED)
        part = Part(
            "redundancy",
            Number(ratio=True),
            1 - efficiency,
            weight=0.5,
            follow=Follow(("efficiency",), lambda own: 1 - own),
            mistakes=lambda: [
                Mistake("unused_bits", self.capacity - self.use.mutual_information, credit=0.25)
            ],
        )
        yield derived_by(part, lambda pen: 1 - in_steps(pen), VARIED)

    def _efficiency_from(self, most: float, actual: float) -> float | None:
        own = actual / most
        return None if is_unearned_efficiency(own, self.efficiency or 0) else own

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

    def second_method(self) -> Mapping[str, Any]:
        """Search for the best inputs, whatever kind of channel it is."""
        given = self.parsed_givens()
        most = capacity_by_search(given[MATRIX])
        answers = {"terms": terms_by_natural_logs(chain(*given[MATRIX])), "capacity": most}
        if INPUTS not in given:
            return answers
        actual = channel_entropies(pairs_through(given[INPUTS], given[MATRIX]))["mutual_information"]
        share = actual / most if most else 0
        return answers | {"mutual_information": actual, "efficiency": share, "redundancy": 1 - share}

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
        return list(map(entropy, self.matrix))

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
        header = [Math(f"P(x_{{{index + 1}}})") for index in range(inputs_shown)]
        return table(["Round", *header, Math("I(X;Y)"), Math(r"\max D_j")], rows)
