"""A discrete channel's output probabilities, entropies and mutual information."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, product
from math import fsum, log
from typing import Any

from infoexam.extension import (
    Draw,
    Follow,
    Given,
    Method,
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
from infoexam.templates._calculation import Calculation
from infoexam.templates._calculation_slips import VARIED, derived_by, worked_by
from infoexam.templates._sources import source_text, wrong_base
from infoexam.templates.information._channel_draws import draw_channel, draw_inputs
from infoexam.templates.information._channel_steps import JOINT_PROBABILITY, UseInSteps
from infoexam.templates.information._probability_matrices import (
    ShowsMatrices,
    check_inputs,
    draw_row,
    inputs_given,
    joint_distribution,
    matrix_text,
    stochastic,
)
from infoexam.templates.information._second_method import channel_entropies, marginals, pairs_through
from infoexam.templates.information._shown_steps import shown_in
from infoexam.templates.information._spread_draws import is_nearly_uniform, spread_evenly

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
SUMS = ("input_entropy", "output_entropy", "joint_entropy")
ENTROPIES = (*SUMS, "equivocation", "noise_entropy")
# In bits. A student's difference of entropies that is no more than this has vanished.
VANISHED = 0.002
# A larger joint matrix is too much to copy out as working.
MOST_ENTRIES_SHOWN = 16
# How many channels are drawn to choose one from, by its mutual information.
CHANNELS_TRIED = 4


def _information(channel: tuple[Row, Rows]) -> float:
    return channel_use(joint_matrix(*channel)).mutual_information


def _is_telling(use: ChannelUse, fixed_matrix: bool, fixed_inputs: bool) -> bool:
    """Whether a student's answers would show how they were reached."""
    # Equal entropies would hide a mix-up.
    if abs(use.input_entropy - use.output_entropy) <= 0.02:
        return False
    if is_nearly_uniform(use.outputs) or (not fixed_inputs and is_nearly_uniform(use.inputs)):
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
    part_names = ("matrix", "joint_matrix", "outputs", *ENTROPIES, "mutual_information")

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
            rows = draw_channel(dice, count, draw.size(OUTPUT_SYMBOLS), parts=10)
            inputs = draw_row(dice, count, parts=10)
        else:
            outputs = draw.size(OUTPUT_SYMBOLS)
            choices = [
                (inputs or draw_inputs(dice, count), rows or draw_channel(dice, count, outputs, parts=20))
                for _ in range(CHANNELS_TRIED)
            ]
            inputs, rows = spread_evenly(dice, choices, _information)
        use = channel_use(joint_matrix(inputs, rows))
        if draw.fussy and not _is_telling(use, MATRIX in draw.fixed, INPUTS in draw.fixed):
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
        self._steps = UseInSteps(self.use.inputs, self.use.joint, given.get(MATRIX))

    def make_parts(self) -> Iterator[Part]:
        use = self.use
        count = len(use.outputs)
        # A given matrix can be asked for only where the diagram stands in for it.
        from_diagram = self.matrix is not None and not self.from_joint and self.has_figure(self.matrix)
        if self.matrix and (from_diagram or self.from_joint):
            kind = NumberMatrix(len(use.inputs), count)
            yield Part("matrix", kind, self.matrix, weight=1, usual=False, mistakes=self._matrix_mistakes)
        if self._shows_joint:
            yield Part("joint_matrix", NumberMatrix(len(use.inputs), count), use.joint, checkpoint=True)
        outputs = Part(
            "outputs",
            Numbers(count, labels=tuple(f"P(y{n})" for n in range(1, count + 1)), ratio=True),
            use.outputs,
            weight=3,
            follow=Follow(("matrix",), self._outputs_from) if from_diagram else None,
            mistakes=self._output_mistakes,
            methods=self._from_joint_matrix(self._steps.outputs),
        )
        yield worked_by(outputs, self._steps.outputs, self._steps.outputs_by_complement, spread=VARIED)
        yield self._measure("input_entropy", weight=1)
        yield self._measure("output_entropy", weight=1, follow=Follow(("outputs",), _entropy_of))
        yield self._measure(
            "joint_entropy",
            weight=3,
            follow=Follow(("matrix",), self._joint_entropy_from) if from_diagram else None,
            own_mistakes=[Mistake("independent", use.input_entropy + use.output_entropy)],
        )
        yield self._measure(
            "equivocation",
            weight=1,
            follow=Follow(("joint_entropy", "output_entropy"), _difference),
            own_mistakes=[Mistake("other_conditional", use.noise_entropy, credit=0.25)],
        )
        yield self._measure(
            "noise_entropy",
            weight=1,
            usual=False,
            follow=Follow(("joint_entropy", "input_entropy"), _difference),
            own_mistakes=[Mistake("other_conditional", use.equivocation, credit=0.25)],
        )
        yield self._measure(
            "mutual_information",
            weight=1,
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

        kind, calculation = Number("bits/symbol"), getattr(self._steps, name)
        methods = self._from_joint_matrix(calculation) if name == "joint_entropy" else ()
        part = Part(name, kind, bits, weight, usual, follow=follow, mistakes=mistakes, methods=methods)
        return worked_by(part, calculation) if name in SUMS else derived_by(part, calculation, VARIED)

    @property
    def _shows_joint(self) -> bool:
        return not self.from_joint and 1 < len(self.joint_entries) <= MOST_ENTRIES_SHOWN

    def _from_joint_matrix(self, calculation: Calculation) -> tuple[Method, ...]:
        if not self._shows_joint:
            return ()
        places = product(range(1, len(self.use.inputs) + 1), range(1, len(self.use.outputs) + 1))
        return (shown_in("joint_matrix", JOINT_PROBABILITY, list(places), calculation),)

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
        inputs, outputs = marginals(pairs)
        joint = tuple(tuple(p for (x, _), p in pairs.items() if x == row) for row in range(len(inputs)))
        return {"matrix": matrix, "joint_matrix": joint, "outputs": outputs, **channel_entropies(pairs)}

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
