"""The capacity of a discrete channel, and its efficiency and redundancy with given inputs."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

from infoexam.extension import (
    CellLike,
    Dice,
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
    table,
)
from infoexam.solvers.capacity import capacity, uniform_outputs
from infoexam.solvers.channel import channel_use, joint_matrix
from infoexam.solvers.entropy import entropy
from infoexam.solvers.rational_matrix import Row, Rows, equally_likely
from infoexam.templates._sources import is_unearned_efficiency, source_text, wrong_base
from infoexam.templates.information._probability_matrices import (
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
# Drawn inputs that are more efficient than this leave too small a redundancy to be worth finding.
MAX_DRAWN_EFFICIENCY = 0.96
# The least and the most chance of an error, in hundredths, for each kind of channel with two inputs.
ERROR_RANGES = {"bsc": (2, 24), "erasure": (5, 55), "z": (5, 55), "square": (1, 12)}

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
    return _draw_symmetric(draw.dice, count) if kind == "symmetric" else _draw_binary(draw.dice, kind)


def _draw_symmetric(dice: Dice, count: int) -> Rows:
    """Each row is the one above turned one place, with its largest entry on the diagonal."""
    row = draw_row(dice, count, parts=100 if count > 3 else 50)
    largest = row.index(max(row))
    starts = [(largest - number) % count for number in range(count)]
    return tuple(row[start:] + row[:start] for start in starts)


def _draw_binary(dice: Dice, kind: str) -> Rows:
    p = Fraction(dice.between(*ERROR_RANGES[kind]), 100)
    q = Fraction(dice.between(20, 50), 100)
    if kind == "square" and dice.below(2):
        p, q = q, p
    zero, one = Fraction(0), Fraction(1)
    return {
        "bsc": ((1 - p, p), (p, 1 - p)),
        "erasure": ((1 - p, p, zero), (zero, p, 1 - p)),
        "z": ((one, zero), (p, 1 - p)),
        "square": ((1 - p, p), (q, 1 - q)),
    }[kind]


def _information(inputs: Row, rows: Rows) -> float:
    return channel_use(joint_matrix(inputs, rows)).mutual_information


def _with_equal_inputs(rows: Rows) -> float:
    return _information(equally_likely(len(rows)), rows)


def _is_telling(rows: Rows) -> bool:
    """Whether the capacity is large enough to divide by, and wrongly assuming equal inputs would show."""
    work = capacity(rows)
    lopsided = work.method in ("z", "square")
    return work.bits >= 0.2 and (not lopsided or work.bits - _with_equal_inputs(rows) > 0.002)


class ChannelCapacity(ShowsMatrices):
    """Gives a channel and asks for its capacity; with inputs, also for how much of it they use."""

    id = "channel-capacity"
    title = "Channel capacity"
    position = 80
    marks = 8
    givens = (MATRIX, INPUTS)
    options = (CHANNEL, SYMBOLS)
    part_names = ("capacity", "mutual_information", "efficiency", "redundancy")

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
        self.efficiency = None
        if self.inputs and self.capacity >= LEAST_CAPACITY:
            self.efficiency = min(1.0, round(self.use.mutual_information / self.capacity, 8))

    def make_parts(self) -> Iterator[Part]:
        yield Part(
            "capacity", Number("bits/symbol"), self.capacity, weight=3.5, mistakes=self._capacity_mistakes
        )
        if not self.inputs:
            return
        use = self.use
        yield Part(
            "mutual_information",
            Number("bits/symbol"),
            use.mutual_information,
            weight=3,
            mistakes=lambda: (
                Mistake("crossed_terms", use.input_entropy - use.noise_entropy, credit=0.25),
                *wrong_base(use.mutual_information),
            ),
        )
        efficiency = self.efficiency
        if efficiency is not None:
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
                weight=0.5,
                follow=Follow(("efficiency",), lambda own: 1 - own),
                mistakes=lambda: [
                    Mistake("unused_bits", self.capacity - use.mutual_information, credit=0.25)
                ],
            )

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
        given = self.parsed_givens()
        most = capacity_by_search(given[MATRIX])
        if INPUTS not in given:
            return {"capacity": most}
        actual = channel_entropies(pairs_through(given[INPUTS], given[MATRIX]))["mutual_information"]
        share = actual / most if most else 0
        return {"capacity": most, "mutual_information": actual, "efficiency": share, "redundancy": 1 - share}

    def effort(self) -> int:
        entries = len(self.matrix) * len(self.matrix[0])
        work = 9 * entries if self.work.method in ("square", "iterated") else 3 * len(self.matrix[0])
        return work + (2 * entries + 3 if self.inputs else 0)

    @property
    def uniform_outputs(self) -> Row:
        """P(Y) when the inputs are equally likely."""
        return uniform_outputs(self.work.matrix)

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
