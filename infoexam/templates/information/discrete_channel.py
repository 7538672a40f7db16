"""A discrete channel's output probabilities, entropies and mutual information."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from math import fsum, log
from typing import Any

from infoexam.extension import (
    Dice,
    Draw,
    Follow,
    Given,
    Mistake,
    Number,
    NumberMatrix,
    Numbers,
    Part,
    Pick,
    Size,
    Values,
)
from infoexam.solvers.channel import ChannelUse, channel_use, joint_matrix
from infoexam.solvers.entropy import entropy
from infoexam.solvers.rational_matrix import Row, Rows, equally_likely, row_times, transposed
from infoexam.templates._sources import source_text, wrong_base
from infoexam.templates.information._probability_matrices import (
    ShowsMatrices,
    check_inputs,
    draw_inputs,
    draw_row,
    inputs_given,
    joint_distribution,
    matrix_text,
    stochastic,
)
from infoexam.templates.information._second_method import channel_entropies, marginals, pairs_through

MATRIX = Given("matrix", "P(Y|X), a row for each input, such as 0.9,0.1;0.2,0.8", stochastic, optional=True)
INPUTS = inputs_given("P(X), one for each row of the matrix")
JOINT = Given("joint", "P(X,Y), in place of the matrix and the inputs", joint_distribution, optional=True)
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
# In bits. A student's difference of entropies that is no more than this has vanished.
VANISHED = 0.002


def _draw_matrix(dice: Dice, inputs: int, outputs: int, parts: int) -> Rows:
    """Each input has its own likeliest output, as far as the outputs go round."""
    rows = []
    for index in range(inputs):
        row = list(draw_row(dice, outputs, parts))
        likeliest = row.pop(row.index(max(row)))
        row.insert(round(index * (outputs - 1) / max(inputs - 1, 1)), likeliest)
        rows.append(tuple(row))
    return tuple(rows)


def _is_telling(use: ChannelUse, fixed_matrix: bool) -> bool:
    """Whether a student's answers would show how they were reached."""
    # Equal entropies would hide a mix-up.
    if abs(use.input_entropy - use.output_entropy) <= 0.02:
        return False
    # A small difference of two entropies would be lost in their rounding.
    return fixed_matrix or min(use.mutual_information, use.equivocation) > 0.15


def _entropy_of(probabilities: Iterable[float]) -> float:
    """Of a student's own values, which need not sum to 1."""
    return -fsum(p * log(p, 2) for p in probabilities if p)


class DiscreteChannel(ShowsMatrices):
    """Gives a channel and its inputs, or their joint matrix, and asks for the outputs and the entropies."""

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
        dice = draw.dice
        rows, inputs = draw.fixed.get(MATRIX), draw.fixed.get(INPUTS)
        fixed = rows or inputs
        count = len(fixed) if fixed else draw.size(INPUT_SYMBOLS)
        as_joint = not fixed and draw.pick(FORM) == "joint"
        if as_joint:
            # Tenths times tenths give a joint matrix in hundredths.
            rows = _draw_matrix(dice, count, draw.size(OUTPUT_SYMBOLS), parts=10)
            inputs = draw_row(dice, count, parts=10)
        else:
            rows = rows or _draw_matrix(dice, count, draw.size(OUTPUT_SYMBOLS), parts=20)
            inputs = inputs or draw_inputs(dice, count)
        use = channel_use(joint_matrix(inputs, rows))
        if draw.fussy and not _is_telling(use, fixed_matrix=MATRIX in draw.fixed):
            return None
        if as_joint:
            return {"joint": matrix_text(use.joint)}
        return {"matrix": matrix_text(rows), "inputs": source_text(inputs)}

    def solve(self, given: Values) -> None:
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
        use = self.use
        count = len(use.outputs)
        # A given matrix can be asked for only where the diagram stands in for it.
        from_diagram = self.matrix is not None and not self.from_joint and self.has_figure(self.matrix)
        if self.matrix and (from_diagram or self.from_joint):
            kind = NumberMatrix(len(use.inputs), count)
            yield Part("matrix", kind, self.matrix, weight=1, usual=False, mistakes=self._matrix_mistakes)
        yield Part(
            "outputs",
            Numbers(count, labels=tuple(f"P(y{n})" for n in range(1, count + 1)), ratio=True),
            use.outputs,
            weight=2,
            follow=Follow(("matrix",), self._outputs_from) if from_diagram else None,
            mistakes=self._output_mistakes,
        )
        yield self._measure("input_entropy", weight=1)
        yield self._measure("output_entropy", weight=1, follow=Follow(("outputs",), _entropy_of))
        yield self._measure(
            "joint_entropy",
            weight=2.5,
            follow=Follow(("matrix",), self._joint_entropy_from) if from_diagram else None,
            own_mistakes=[Mistake("independent", use.input_entropy + use.output_entropy)],
        )
        yield self._measure(
            "equivocation",
            weight=1.5,
            follow=Follow(("joint_entropy", "output_entropy"), _difference),
            own_mistakes=[Mistake("other_conditional", use.noise_entropy, credit=0.25)],
        )
        yield self._measure(
            "noise_entropy",
            weight=1.5,
            usual=False,
            follow=Follow(("joint_entropy", "input_entropy"), _difference),
            own_mistakes=[Mistake("other_conditional", use.equivocation, credit=0.25)],
        )
        yield self._measure(
            "mutual_information",
            weight=2,
            follow=Follow(ENTROPIES, self._information_from),
            own_mistakes=[
                Mistake("crossed_terms", use.input_entropy - use.noise_entropy, credit=0.25),
                Mistake("crossed_terms", use.output_entropy - use.equivocation, credit=0.25),
            ],
        )

    def _measure(
        self,
        name: str,
        weight: float,
        usual: bool = True,
        follow: Follow | None = None,
        own_mistakes: Iterable[Mistake] = (),
    ) -> Part:
        """The part for the field of `ChannelUse` that has this name, with the mistakes that all share."""
        bits = getattr(self.use, name)

        def mistakes() -> Iterator[Mistake]:
            yield from own_mistakes
            yield from wrong_base(bits)
            yield Mistake("negative_sign", -bits, credit=0.5)
            if self.matrix and name in ("joint_entropy", "noise_entropy"):
                yield Mistake("unweighted_rows", fsum(map(entropy, self.matrix)))

        return Part(name, Number("bits/symbol"), bits, weight, usual, follow=follow, mistakes=mistakes)

    def _matrix_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("transposed", transposed(self.matrix or ()), credit=0.5)
        yield Mistake("joint_matrix", self.use.joint)

    def _output_mistakes(self) -> Iterator[Mistake]:
        use = self.use
        if self.from_joint:
            yield Mistake("row_sums", use.inputs)
        elif self.matrix:
            yield Mistake("equal_inputs", row_times(equally_likely(len(use.inputs)), self.matrix))
            if len(use.inputs) == len(use.outputs):
                yield Mistake("along_rows", row_times(use.inputs, transposed(self.matrix)), credit=0.25)

    def _joint_from(self, rows: Sequence[Sequence[float]]) -> list[list[float]]:
        return [[float(p) * entry for entry in row] for p, row in zip(self.use.inputs, rows, strict=True)]

    def _outputs_from(self, rows: Sequence[Sequence[float]]) -> tuple[float, ...]:
        return tuple(map(fsum, zip(*self._joint_from(rows), strict=True)))

    def _joint_entropy_from(self, rows: Sequence[Sequence[float]]) -> float:
        return _entropy_of(chain(*self._joint_from(rows)))

    def _information_from(self, *entropies: float) -> float | None:
        """By the route that uses every one of these that is the student's own rather than the key's."""
        values = dict(zip(ENTROPIES, entropies, strict=True))
        own = {name for name, value in values.items() if value != getattr(self.use, name)}
        for route in ROUTES:
            if own <= route.keys():
                return _unless_vanished(fsum(sign * values[name] for name, sign in route.items()))
        return None

    def second_method(self) -> Mapping[str, Any]:
        """Tally the pairs of an input and an output, and take each conditional entropy as a difference."""
        given = self.parsed_givens()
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
        return tuple(chain(*self.use.joint))

    @property
    def joint_columns(self) -> Rows:
        return transposed(self.use.joint)


def _difference(whole: float, part: float) -> float | None:
    return _unless_vanished(whole - part)


def _unless_vanished(bits: float) -> float | None:
    """A slip that makes an entropy vanish, or go negative, leaves nothing to follow."""
    return bits if bits > VANISHED else None
