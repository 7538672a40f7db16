"""The capacity of a discrete channel, and its efficiency and redundancy with given inputs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, partial
from itertools import chain
from typing import Any

from infoexam.extension import (
    NAMES,
    RIGHT,
    WRONG,
    Draw,
    Follow,
    Given,
    Mistake,
    Number,
    Numbers,
    Part,
    Pick,
    Size,
    Tolerance,
    Values,
    Verdict,
    drawing_part,
    operands,
)
from infoexam.solvers.best_inputs import BestInputs, best_inputs
from infoexam.solvers.capacity import capacity
from infoexam.solvers.rational_matrix import Row, Rows
from infoexam.templates._calculation import EARLIER, Pen, exact_pen
from infoexam.templates._calculation_slips import VARIED, derived_by, worked_by
from infoexam.templates._quantities import draw_symbol_rate
from infoexam.templates._sources import is_unearned_efficiency, source_text
from infoexam.templates.information._capacity_template import CapacityTemplate, information_with, is_telling
from infoexam.templates.information._channel_draws import (
    draw_binary,
    draw_inputs,
    draw_symmetric,
)
from infoexam.templates.information._channel_template import OUTPUT_NAMES, SYMBOL_RATE, Ends, rate_part
from infoexam.templates.information._probability_matrices import (
    MAX_SIDE,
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
from infoexam.templates.information._shown_steps import from_terms, terms_checkpoint
from infoexam.templates.information._use_givens import JOINT, check_joint_alone

# In bits. Below this a capacity is too near 0 to divide by.
LEAST_CAPACITY = 1e-6
# Drawn inputs that are more efficient than this leave too small a redundancy to be worth finding.
MAX_DRAWN_EFFICIENCY = 0.92
# Probabilities that were rounded to three decimals lie this near to a distribution that they stand for.
ROUNDED = 0.001
WITHOUT_INPUTS = ("draw_channel", "capacity", "best_inputs", "capacity_rate")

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
    """A channel of the kind that the lecturer allows, or None if that cannot take their inputs or names."""
    kind = draw.pick(CHANNEL)
    inputs, outputs = draw.fixed.get(INPUTS) or draw.fixed.get(NAMES), draw.fixed.get(OUTPUT_NAMES)
    if not draw.is_set(CHANNEL):
        kind = _suited(kind, draw, len(inputs or ()), len(outputs or ()))
    count = len(inputs or outputs or ()) or draw.size(SYMBOLS)
    if count > MAX_SIDE or (inputs and count != 2 and kind != "symmetric"):
        return None
    rows = draw_symmetric(draw.dice, count) if kind == "symmetric" else draw_binary(draw.dice, kind)
    fits = len(inputs or rows) == len(rows) and len(outputs or rows[0]) == len(rows[0])
    return rows if fits else None


def _suited(kind: str, draw: Draw, inputs: int, outputs: int) -> str:
    """The difficulty's kind of channel, unless the counts of symbols that are fixed call for another."""
    if (inputs, outputs) == (2, 3):
        return "erasure"
    # Only a symmetric channel can have more than two inputs.
    if (inputs or outputs or 2) != 2 or draw.is_set(SYMBOLS):
        return "symmetric"
    # Equally likely inputs are everyone's guess.
    return draw.by_difficulty("z", "square", "square") if "best_inputs" in draw.parts else kind


def _channel_in(given: Values) -> tuple[Rows, Row | None]:
    """The channel matrix and any inputs, which a joint matrix fixes both."""
    if JOINT not in given:
        return given[MATRIX], given.get(INPUTS)
    check_joint_alone(given)
    inputs = tuple(sum(row, Fraction()) for row in given[JOINT])
    if 0 in inputs:
        raise JOINT.error(
            "has a row of zeros, which leaves the channel unknown for that input; remove the row"
        )
    return tuple(tuple(p / sum(row) for p in row) for row in given[JOINT]), inputs


class ChannelCapacity(CapacityTemplate):
    """Gives a channel and asks for its capacity; with inputs, also for how much of it they use."""

    id = "channel-capacity"
    title = "Channel capacity"
    position = 80
    marks = 8
    givens = (MATRIX, INPUTS, JOINT, SYMBOL_RATE, NAMES, OUTPUT_NAMES)
    options = (CHANNEL, SYMBOLS)
    part_names = (
        "draw_channel",
        "terms",
        "capacity",
        "best_inputs",
        "capacity_rate",
        "mutual_information",
        "efficiency",
        "redundancy",
    )

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return MATRIX in given or JOINT in given

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        rows = draw.fixed.get(MATRIX) or draw.fixed.get(JOINT)
        # With no parts named, a drawn channel gets inputs and a lecturer's own does not.
        wants_inputs = any(part not in WITHOUT_INPUTS for part in draw.parts) if draw.parts else rows is None
        drawn = {}
        if rows is None:
            rows = _draw_matrix(draw)
            if rows is None or (draw.fussy and not is_telling(rows)):
                return None
            drawn["matrix"] = matrix_text(rows)
        if wants_inputs and INPUTS not in draw.fixed and JOINT not in draw.fixed:
            inputs = draw_inputs(draw.dice, len(rows))
            if draw.fussy and information_with(inputs, rows) > MAX_DRAWN_EFFICIENCY * capacity(rows).bits:
                return None
            drawn["inputs"] = source_text(inputs)
        if "capacity_rate" in draw.parts:
            drawn["symbol_rate"] = draw_symbol_rate(draw.dice)
        return drawn

    def solve(self, given: Values) -> None:
        self.given_joint = given.get(JOINT)
        rows, inputs = _channel_in(given)
        if inputs:
            check_inputs(INPUTS, inputs, rows)
        self.ends, self.symbol_rate = Ends.of(rows, given), given.get(SYMBOL_RATE)
        self.work_out(rows, inputs)
        self.efficiency = None
        if self.inputs and self.capacity >= LEAST_CAPACITY:
            self.efficiency = min(1.0, round(self.use.mutual_information / self.capacity, 8))

    def make_parts(self) -> Iterator[Part]:
        if self.has_figure(self.matrix):
            yield drawing_part("draw_channel")
        if self.term_probabilities:
            yield terms_checkpoint(self.term_probabilities)
        most = self._capacity_part()
        yield most
        yield self._best_inputs_part()
        if self.symbol_rate:
            yield rate_part("capacity_rate", most, self.symbol_rate, self._in_steps)
        if self.inputs:
            yield self._information_part()
            if self.efficiency is not None:
                yield from self._ratio_parts(self.efficiency)

    @cached_property
    def best(self) -> BestInputs:
        """The input distributions that reach the capacity."""
        return best_inputs(self.work)

    def _best_inputs_part(self) -> Part:
        count, method, steps = len(self.matrix), self.work.method, self._in_steps
        kind = Numbers(count, labels=self.ends.inputs.labels, ratio=True)

        def judge(own: Sequence[float]) -> Verdict:
            if len(own) != count:
                return WRONG
            nearest = self.best.nearest(own)
            if max(abs(p - best) for p, best in zip(own, nearest, strict=True)) <= ROUNDED:
                return RIGHT
            return kind.compare(tuple(own), nearest, Tolerance())

        part = Part(
            "best_inputs",
            kind,
            self.best.example,
            weight=2,
            usual=False,
            judge=None if self.best.is_unique else judge,
            follow=Follow(("capacity",), partial(steps.z_inputs_from, pen=exact_pen))
            if method == "z"
            else None,
            mistakes=self._best_input_mistakes,
            routine=len(set(self.best.example)) == 1,
        )
        calculations = {"z": (steps.z_inputs, steps.best_inputs), "square": (steps.best_inputs,)}.get(method)
        if not calculations:
            return part
        part = replace(part, methods=from_terms(self.term_probabilities, steps.best_inputs, alone=False))
        return worked_by(part, *calculations, spread=VARIED)

    def _best_input_mistakes(self) -> Iterator[Mistake]:
        count = len(self.matrix)
        yield Mistake("equally_likely", (1 / count,) * count, attempt=False)
        if self.work.method in ("z", "square"):
            columns = zip(*self.work.matrix, strict=True)
            outputs = (
                sum(p * entry for p, entry in zip(self.work.inputs, each, strict=True)) for each in columns
            )
            yield Mistake("best_outputs", tuple(outputs), credit=0.5)
        if count == 2:
            yield Mistake("inputs_swapped", self.best.example[::-1], credit=0.5)

    def _ratio_parts(self, efficiency: float) -> Iterator[Part]:
        def in_steps(pen: Pen) -> float:
            return pen(self._use_in_steps.information_by_rows(pen) / self._in_steps(pen), EARLIER)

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

    def second_method(self) -> Mapping[str, Any]:
        """Search for the best inputs, whatever kind of channel it is."""
        given = self.parsed_givens()
        rows, inputs = _channel_in(given)
        most, best = capacity_by_search(rows)
        answers = {
            "terms": terms_by_natural_logs(chain(*rows)),
            "capacity": most,
            "best_inputs": best,
        }
        if SYMBOL_RATE in given:
            answers["capacity_rate"] = float(given[SYMBOL_RATE]) * most
        if not inputs:
            return answers
        actual = channel_entropies(pairs_through(inputs, rows))["mutual_information"]
        share = actual / most if most else 0
        return answers | {"mutual_information": actual, "efficiency": share, "redundancy": 1 - share}

    @property
    def noisy(self) -> int:
        """The place of a Z channel's input that may be mistaken."""
        return self._in_steps.noisy

    def z_capacity_shown(self) -> str:
        """A Z channel's capacity, with the digits that give the probability of its noisy input."""
        return operands(
            [self.capacity], lambda bits: self._in_steps.z_inputs_from(bits, exact_pen)[self.noisy]
        )[0]
