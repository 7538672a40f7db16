"""A discrete channel's output probabilities, entropies and mutual information."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from math import fsum, log
from typing import Any

from infoexam.answers import Number, NumberMatrix, Numbers
from infoexam.solvers.channel import channel_use, joint_matrix
from infoexam.solvers.entropy import entropy
from infoexam.solvers.rational_matrix import Row, Rows, row_times, transposed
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
    jointly,
    matrix_text,
    stochastic,
)
from infoexam.templates.information._second_method import channel_entropies, marginals, pairs_through

MATRIX = Given("matrix", "P(Y|X), a row for each input, such as 0.9,0.1;0.2,0.8", stochastic, optional=True)
INPUTS = inputs_given("P(X), one for each row of the matrix")
JOINT = Given("joint", "P(X,Y), in place of the matrix and the inputs", jointly, optional=True)
INPUT_SYMBOLS = Size("input_symbols", "how many inputs the channel has", (2, 2, 3), 2, 4)
OUTPUT_SYMBOLS = Size("output_symbols", "how many outputs it has", (2, 3, 3), 2, 4)
FORM = Pick("form", "which matrix is given", ("matrix", "matrix", "matrix"), ("matrix", "joint"))

# The ways to the mutual information, with the sign of each entropy.
ROUTES = (
    {"input_entropy": 1, "equivocation": -1},
    {"output_entropy": 1, "noise_entropy": -1},
    {"input_entropy": 1, "output_entropy": 1, "joint_entropy": -1},
)
ENTROPIES = ("input_entropy", "output_entropy", "joint_entropy", "equivocation", "noise_entropy")


def _draw_matrix(dice: Dice, inputs: int, outputs: int, parts: int) -> Rows:
    """Each input has its own likeliest output, as far as the outputs go round."""
    rows = []
    for index in range(inputs):
        row = list(draw_row(dice, outputs, parts))
        likeliest = row.pop(row.index(max(row)))
        row.insert(round(index * (outputs - 1) / max(inputs - 1, 1)), likeliest)
        rows.append(tuple(row))
    return tuple(rows)


def _entropy_of(probabilities: Iterable[float]) -> float:
    """Of a student's own values, which need not sum to 1."""
    return -fsum(p * log(p, 2) for p in probabilities if p)


class DiscreteChannel(ShowsMatrices):
    id = "discrete-channel"
    title = "Entropies of a discrete channel"
    position = 70
    marks = 10
    givens = (MATRIX, INPUTS, JOINT)
    options = (INPUT_SYMBOLS, OUTPUT_SYMBOLS, FORM)
    part_names = ("matrix", "outputs", *ENTROPIES, "mutual_information")

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return JOINT in given or (MATRIX in given and INPUTS in given)

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        if cls.is_complete(draw.fixed):
            return {}
        rows, inputs = draw.fixed.get(MATRIX), draw.fixed.get(INPUTS)
        count = len(rows or inputs or ()) or draw.size(INPUT_SYMBOLS)
        # Tenths times tenths give a joint matrix in hundredths.
        joint = not (rows or inputs) and draw.pick(FORM) == "joint"
        rows = rows or _draw_matrix(draw.dice, count, draw.size(OUTPUT_SYMBOLS), 10 if joint else 20)
        inputs = inputs or (draw_row(draw.dice, count, 10) if joint else draw_inputs(draw.dice, count))
        use = channel_use(joint_matrix(inputs, rows))
        # A small difference of two entropies would be lost in their rounding, and equal ones hide a mix-up.
        telling = MATRIX in draw.fixed or min(use.mutual_information, use.equivocation) > 0.15
        if draw.fussy and not (telling and abs(use.input_entropy - use.output_entropy) > 0.02):
            return None
        if joint:
            return {"joint": matrix_text(use.joint)}
        return {"matrix": matrix_text(rows), "inputs": source_text(inputs)}

    def solve(self, given: Values) -> None:
        self._givens = given
        self.from_joint = JOINT in given
        if self.from_joint:
            for other in (MATRIX, INPUTS):
                if other.name in given.typed:
                    raise other.error("is already fixed by joint; give joint alone, or matrix and inputs")
            self.use = channel_use(given[JOINT])
            self.matrix = self.use.matrix
        else:
            self.matrix = given[MATRIX]
            check_inputs(INPUTS, given[INPUTS], self.matrix)
            self.use = channel_use(joint_matrix(given[INPUTS], self.matrix))

    def make_parts(self) -> Iterator[Part]:
        use, count = self.use, len(self.use.outputs)
        # A given matrix can be asked for only where the diagram stands in for it.
        readable = self.matrix is not None and not self.from_joint and self.has_figure(self.matrix)
        if self.matrix and (readable or self.from_joint):
            kind = NumberMatrix(len(use.inputs), count)
            yield Part("matrix", kind, self.matrix, 1, usual=False, mistakes=self._matrix_mistakes)
        yield Part(
            "outputs",
            Numbers(count, labels=tuple(f"P(y{n})" for n in range(1, count + 1)), ratio=True),
            use.outputs,
            2,
            follow=Follow(("matrix",), self._outputs_from) if readable else None,
            mistakes=self._output_mistakes,
        )
        yield self._measure("input_entropy", 1, None)
        yield self._measure("output_entropy", 1, Follow(("outputs",), _entropy_of))
        yield self._measure(
            "joint_entropy",
            2.5,
            Follow(("matrix",), self._joint_entropy_from) if readable else None,
            Mistake("independent", use.input_entropy + use.output_entropy),
        )
        yield self._measure(
            "equivocation",
            1.5,
            Follow(("joint_entropy", "output_entropy"), _excess),
            Mistake("other_conditional", use.noise_entropy, credit=0.25),
        )
        yield self._measure(
            "noise_entropy",
            1.5,
            Follow(("joint_entropy", "input_entropy"), _excess),
            Mistake("other_conditional", use.equivocation, credit=0.25),
        )
        yield self._measure(
            "mutual_information",
            2,
            Follow(ENTROPIES, self._information_from),
            Mistake("crossed_terms", use.input_entropy - use.noise_entropy, credit=0.25),
            Mistake("crossed_terms", use.output_entropy - use.equivocation, credit=0.25),
        )

    def _measure(self, name: str, weight: float, follow: Follow | None, *own: Mistake) -> Part:
        bits = getattr(self.use, name)

        def mistakes() -> Iterator[Mistake]:
            yield from (*own, *wrong_base(bits), Mistake("negative_sign", -bits, credit=0.5))
            if self.matrix and name in ("joint_entropy", "noise_entropy"):
                yield Mistake("unweighted_rows", fsum(map(entropy, self.matrix)))

        usual = name != "noise_entropy"
        return Part(name, Number("bits/symbol"), bits, weight, usual, follow=follow, mistakes=mistakes)

    def _matrix_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("transposed", transposed(self.matrix or ()), credit=0.5)
        yield Mistake("joint_matrix", self.use.joint)

    def _output_mistakes(self) -> Iterator[Mistake]:
        use = self.use
        if self.from_joint:
            yield Mistake("row_sums", use.inputs)
        elif self.matrix:
            yield Mistake(
                "equal_inputs", row_times([Fraction(1, len(use.inputs))] * len(use.inputs), self.matrix)
            )
            if len(use.inputs) == len(use.outputs):
                yield Mistake("along_rows", row_times(use.inputs, transposed(self.matrix)), credit=0.25)

    def _joint_from(self, rows: Sequence[Sequence[float]]) -> list[list[float]]:
        return [[float(p) * entry for entry in row] for p, row in zip(self.use.inputs, rows, strict=True)]

    def _outputs_from(self, rows: Sequence[Sequence[float]]) -> tuple[float, ...]:
        return tuple(map(fsum, zip(*self._joint_from(rows), strict=True)))

    def _joint_entropy_from(self, rows: Sequence[Sequence[float]]) -> float:
        return _entropy_of(p for row in self._joint_from(rows) for p in row)

    def _information_from(self, *entropies: float) -> float | None:
        """By the route that uses every one of these that is the student's own rather than the key's."""
        values = dict(zip(ENTROPIES, entropies, strict=True))
        own = {name for name, value in values.items() if value != getattr(self.use, name)}
        route = next((route for route in ROUTES if own <= route.keys()), None)
        return _excess(fsum(sign * values[name] for name, sign in route.items()), 0) if route else None

    def second_method(self) -> Mapping[str, Any]:
        """Tally the pairs of an input and an output, and take each conditional entropy as a difference."""
        given = self._givens
        if JOINT in given:
            pairs = pairs_through([1] * len(given[JOINT]), given[JOINT])
            matrix = tuple(tuple(p / sum(row) for p in row) for row in given[JOINT] if any(row))
        else:
            pairs = pairs_through(given[INPUTS], given[MATRIX])
            matrix = given[MATRIX]
        _, outputs = marginals(pairs)
        return {"matrix": matrix, "outputs": outputs, **channel_entropies(pairs)}

    def effort(self) -> int:
        inputs, outputs = len(self.use.inputs), len(self.use.outputs)
        return 4 * inputs * outputs + 3 * (inputs + outputs)

    @property
    def joint_entries(self) -> Row:
        return tuple(p for row in self.use.joint for p in row)

    @property
    def joint_columns(self) -> Rows:
        return transposed(self.use.joint)


def _excess(whole: float, part: float) -> float | None:
    """A slip that makes an entropy vanish, or go negative, leaves nothing to follow."""
    return whole - part if whole - part > 0.002 else None
