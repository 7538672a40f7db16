"""The capacity of a discrete channel, and its efficiency and redundancy with given inputs."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

from infoexam.answers import Number
from infoexam.document.inline import Math
from infoexam.document.model import Table
from infoexam.document.tabular import CellLike, table
from infoexam.solvers.capacity import capacity, uniform_outputs
from infoexam.solvers.channel import channel_use, joint_matrix
from infoexam.solvers.entropy import entropy
from infoexam.solvers.rational_matrix import Row, Rows
from infoexam.templates._sources import source_text, wrong_base
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.draw import Draw, Pick, Size
from infoexam.templates.authoring.givens import Given, Values
from infoexam.templates.authoring.part import Follow, Mistake, Part
from infoexam.templates.information._matrices import (
    ShowsMatrices,
    check_inputs,
    draw_inputs,
    draw_row,
    inputs_given,
    matrix_text,
    stochastic,
)
from infoexam.templates.information._second_method import capacity_by_search, channel_entropies, pairs_through

# In bits. Below this a capacity is too near 0 to divide by.
LEAST_CAPACITY = 1e-6
MAX_INPUTS_IN_TABLE = 6

MATRIX = Given("matrix", "P(Y|X), a row for each input, such as 0.9,0.1;0.1,0.9", stochastic)
INPUTS = inputs_given("P(X), to find the efficiency and the redundancy")
CHANNEL = Pick(
    "channel",
    "the kind of channel",
    ("bsc", "symmetric", "square"),
    ("bsc", "erasure", "z", "symmetric", "square"),
)
SYMBOLS = Size("symbols", "how many inputs a symmetric channel has", (3, 3, 3), 3, 5)


def _draw_matrix(dice: Dice, kind: str, count: int) -> Rows:
    if kind == "symmetric":
        row = draw_row(dice, count, 100 if count > 3 else 50)
        first = row.index(max(row))
        return tuple(tuple(row[(first + j - i) % count] for j in range(count)) for i in range(count))
    span = {"bsc": (2, 24), "square": (1, 12)}.get(kind, (5, 55))
    p, q = Fraction(dice.between(*span), 100), Fraction(dice.between(20, 50), 100)
    if kind == "square" and dice.below(2):
        p, q = q, p
    none = Fraction(0)
    return {
        "bsc": ((1 - p, p), (p, 1 - p)),
        "erasure": ((1 - p, p, none), (none, p, 1 - p)),
        "z": ((1 - none, none), (p, 1 - p)),
        "square": ((1 - p, p), (q, 1 - q)),
    }[kind]


def _with_equal_inputs(rows: Rows) -> float:
    return channel_use(joint_matrix([Fraction(1, len(rows))] * len(rows), rows)).mutual_information


def _is_telling(rows: Rows) -> bool:
    """Whether the capacity is large enough to divide by, and wrongly assuming equal inputs would show."""
    work = capacity(rows)
    lopsided = work.method in ("z", "square")
    return work.bits >= 0.2 and (not lopsided or work.bits - _with_equal_inputs(rows) > 0.002)


class ChannelCapacity(ShowsMatrices):
    id = "channel-capacity"
    title = "Channel capacity"
    position = 80
    marks = 8
    givens = (MATRIX, INPUTS)
    options = (CHANNEL, SYMBOLS)
    part_names = ("capacity", "mutual_information", "efficiency", "redundancy")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        rows, inputs = draw.fixed.get(MATRIX), draw.fixed.get(INPUTS)
        needs_inputs = set(draw.parts) - {"capacity"} if draw.parts else rows is None
        if rows and (inputs or not needs_inputs):
            return {}
        if rows is None:
            kind = draw.pick(CHANNEL)
            if inputs and len(inputs) != 2:
                if kind != "symmetric" and draw.is_set(CHANNEL):
                    return None
                kind = "symmetric"
            elif draw.is_set(SYMBOLS) and not draw.is_set(CHANNEL):
                kind = "symmetric"
            rows = _draw_matrix(draw.dice, kind, len(inputs) if inputs else draw.size(SYMBOLS))
            if draw.fussy and not _is_telling(rows):
                return None
        if inputs or not needs_inputs:
            return {"matrix": matrix_text(rows)}
        inputs = draw_inputs(draw.dice, len(rows))
        if (
            draw.fussy
            and channel_use(joint_matrix(inputs, rows)).mutual_information > 0.96 * capacity(rows).bits
        ):
            return None
        return {"matrix": matrix_text(rows), "inputs": source_text(inputs)}

    def solve(self, given: Values) -> None:
        self.matrix, self.inputs = given[MATRIX], given.get(INPUTS)
        if self.inputs:
            check_inputs(INPUTS, self.inputs, self.matrix)
            self.use = channel_use(joint_matrix(self.inputs, self.matrix))
        self.work = capacity(self.matrix)
        self.capacity = self.work.bits
        self.efficiency = None
        if self.inputs and self.capacity >= LEAST_CAPACITY:
            self.efficiency = min(1.0, round(self.use.mutual_information / self.capacity, 8))

    def make_parts(self) -> Iterator[Part]:
        yield Part("capacity", Number("bits/symbol"), self.capacity, 3.5, mistakes=self._capacity_mistakes)
        if not self.inputs:
            return
        use = self.use
        yield Part(
            "mutual_information",
            Number("bits/symbol"),
            use.mutual_information,
            3,
            mistakes=lambda: (
                Mistake("crossed_terms", use.input_entropy - use.noise_entropy, credit=0.25),
                *wrong_base(use.mutual_information),
            ),
        )
        if (efficiency := self.efficiency) is not None:
            yield Part(
                "efficiency",
                Number(ratio=True),
                efficiency,
                follow=Follow(("capacity", "mutual_information"), self._efficiency_from),
                mistakes=lambda: [Mistake("inverted", 1 / efficiency)] if efficiency > 1e-9 else [],
            )
            yield Part(
                "redundancy",
                Number(ratio=True),
                1 - efficiency,
                0.5,
                follow=Follow(("efficiency",), lambda own: 1 - own),
                mistakes=lambda: [
                    Mistake("unused_bits", self.capacity - use.mutual_information, credit=0.25)
                ],
            )

    def _efficiency_from(self, most: float, actual: float) -> float | None:
        # The same number typed for both is no work at all, unless the inputs really are the best.
        return None if abs(actual / most - 1) < 0.002 < 1 - (self.efficiency or 0) else actual / most

    def _capacity_mistakes(self) -> Iterator[Mistake]:
        method, rows = self.work.method, self.work.matrix
        noise = entropy(rows[0])
        if method in ("z", "square", "iterated", "deterministic"):
            yield Mistake("equal_inputs", _with_equal_inputs(rows), credit=0.25)
        if method == "erasure":
            yield Mistake("as_bsc", 1 - noise)
        if method in ("bsc", "symmetric", "balanced"):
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
        most = capacity_by_search(self.matrix)
        if not self.inputs:
            return {"capacity": most}
        actual = channel_entropies(pairs_through(self.inputs, self.matrix))["mutual_information"]
        share = actual / most if most else 0
        return {"capacity": most, "mutual_information": actual, "efficiency": share, "redundancy": 1 - share}

    def effort(self) -> int:
        entries = len(self.matrix) * len(self.matrix[0])
        work = 9 * entries if self.work.method in ("square", "iterated") else 3 * len(self.matrix[0])
        return work + (2 * entries + 3 if self.inputs else 0)

    @property
    def uniform_outputs(self) -> Row:
        return uniform_outputs(self.work.matrix)

    def round_table(self) -> Table:
        shown = range(len(self.matrix) if len(self.matrix) <= MAX_INPUTS_IN_TABLE else 0)
        names = [*map(str, range(len(self.work.rounds) - 1)), "Limit"]
        rows: list[list[CellLike]] = [
            [name, *(Math(f"{p:z.4f}") for p in (*each.inputs[: len(shown)], each.lower, each.upper))]
            for name, each in zip(names, self.work.rounds, strict=True)
        ]
        header = [Math(f"P(x_{{{index + 1}}})") for index in shown]
        return table(["Round", *header, Math("I(X;Y)"), Math(r"\max D_j")], rows)
