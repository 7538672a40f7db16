"""The parts that ask for the probabilities of a channel in use: of its inputs, outputs and their pairs."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import chain, product
from math import floor, fsum

from infoexam.extension import Follow, Method, Mistake, NumberMatrix, Numbers, Part, drawing_part
from infoexam.solvers.channel import ChannelUse
from infoexam.solvers.rational_matrix import Row, Rows, equally_likely, row_times, transposed
from infoexam.templates._calculation import Calculation
from infoexam.templates._calculation_slips import VARIED, worked_by
from infoexam.templates.information._channel_steps import JOINT_PROBABILITY, UseInSteps
from infoexam.templates.information._channel_template import ChannelTemplate
from infoexam.templates.information._probability_matrices import matrix_worked_by
from infoexam.templates.information._shown_steps import shown_in

OwnRows = Sequence[Sequence[float]]

# A larger joint matrix is too much to copy out as working.
MOST_ENTRIES_SHOWN = 16
# An output that is rarer than this needs more than three decimals.
LEAST_TO_ROUND = 0.03
# Dividing by a small probability enlarges the rounding of a joint one.
ROOM_IN_A_QUOTIENT = 0.006


def _to_three_decimals(p: Fraction) -> Fraction:
    return Fraction(floor(1000 * p + Fraction(1, 2)), 1000)


class AsksProbabilities(ChannelTemplate):
    """The base of `discrete-channel`, which sets these attributes in `solve`."""

    use: ChannelUse
    matrix: Rows | None
    from_joint: bool
    _steps: UseInSteps

    @property
    def _from_diagram(self) -> bool:
        """A given matrix can be asked for only where the diagram stands in for it."""
        return self.matrix is not None and not self.from_joint and self.has_figure(self.matrix)

    def _probability_parts(self) -> Iterator[Part]:
        use, (x, y) = self.use, self.ends
        if self.from_joint:
            kind = Numbers(x.size, labels=x.labels, ratio=True)
            sums = Part("inputs", kind, use.inputs, usual=False, mistakes=self._input_mistakes, routine=True)
            yield worked_by(sums, self._steps.row_sums, spread=VARIED)
        shape = NumberMatrix(x.size, y.size)
        if self.matrix and (self._from_diagram or self.from_joint):
            yield Part("matrix", shape, self.matrix, weight=1, usual=False, mistakes=self._matrix_mistakes)
        if self.matrix and self.has_figure(self.matrix):
            yield drawing_part("draw_channel")
        if self._shows_joint:
            yield Part("joint_matrix", shape, use.joint, checkpoint=True)
        if not self.from_joint:
            yield self._joint_part(shape)
        outputs = Part(
            "outputs",
            Numbers(y.size, labels=y.labels, ratio=True),
            use.outputs,
            weight=3,
            follow=self._from_own_joint(lambda joint: tuple(map(fsum, zip(*joint, strict=True)))),
            mistakes=self._output_mistakes,
            methods=self._from_joint_matrix(self._steps.outputs),
        )
        yield worked_by(outputs, self._steps.outputs, self._steps.outputs_by_complement, spread=VARIED)
        if use.posterior:
            yield self._posterior_part(use.posterior)

    def _joint_part(self, shape: NumberMatrix) -> Part:
        part = Part(
            "joint",
            shape,
            self.use.joint,
            weight=2,
            usual=False,
            follow=Follow(("matrix",), self._joint_from) if self._from_diagram else None,
            mistakes=lambda: [Mistake("channel_matrix", self.matrix, attempt=False)],
        )
        return matrix_worked_by(part, lambda pen: list(chain(*self._steps.joint_rows(pen))))

    def _posterior_part(self, posterior: Rows) -> Part:
        def from_outputs(outputs: Sequence[float]) -> tuple[tuple[float, ...], ...]:
            pairs = zip(self.joint_columns, outputs, strict=True)
            return tuple(tuple(float(p) / total for p in column) for column, total in pairs)

        def mistakes() -> Iterator[Mistake]:
            yield Mistake("row_for_each_input", transposed(posterior), credit=0.75)
            yield Mistake("not_divided", self.joint_columns, credit=0.25)
            if self.matrix:
                yield Mistake("forward_probabilities", transposed(self.matrix), attempt=False)

        shape, follow = NumberMatrix(len(posterior), len(posterior[0])), Follow(("outputs",), from_outputs)
        part = Part("posterior", shape, posterior, 3, usual=False, follow=follow, mistakes=mistakes)
        part = replace(part, alternatives=self._after_rounding())
        return matrix_worked_by(part, self._steps.posterior, ROOM_IN_A_QUOTIENT)

    def _after_rounding(self) -> tuple[Rows, ...]:
        """P(X|Y) from joint probabilities that were kept to three decimals, which can move it far."""
        columns = [tuple(map(_to_three_decimals, column)) for column in self.joint_columns]
        ways = []
        for totals in list(map(sum, columns)), list(map(_to_three_decimals, self.use.outputs)):
            if min(totals) >= LEAST_TO_ROUND:
                pairs = zip(columns, totals, strict=True)
                ways.append(tuple(tuple(p / total for p in column) for column, total in pairs))
        return tuple(way for way in dict.fromkeys(ways) if way != self.use.posterior)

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

    def _input_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("column_sums", self.use.outputs)

    def _output_mistakes(self) -> Iterator[Mistake]:
        use = self.use
        if self.from_joint:
            yield Mistake("row_sums", use.inputs)
        elif self.matrix:
            yield Mistake("equal_inputs", row_times(equally_likely(len(use.inputs)), self.matrix))
            if len(use.inputs) == len(use.outputs):
                yield Mistake("along_rows", row_times(use.inputs, transposed(self.matrix)), credit=0.25)

    def _joint_from(self, rows: OwnRows) -> tuple[tuple[float, ...], ...]:
        pairs = zip(self.use.inputs, rows, strict=True)
        return tuple(tuple(float(p) * entry for entry in row) for p, row in pairs)

    def _from_own_joint(self, compute: Callable[[OwnRows], object]) -> Follow | None:
        """Works on from the student's own joint matrix, or else from their channel matrix."""

        def from_either(joint: OwnRows, rows: OwnRows) -> object:
            key: object = self.use.joint
            return compute(self._joint_from(rows) if joint is key else joint)

        if self._from_diagram:
            return Follow(("joint", "matrix"), from_either)
        return None if self.from_joint else Follow(("joint",), compute)

    @property
    def joint_entries(self) -> Row:
        return tuple(chain(*self.use.joint))

    @property
    def joint_columns(self) -> Rows:
        return transposed(self.use.joint)
