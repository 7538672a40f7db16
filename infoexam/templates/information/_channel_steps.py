"""A discrete channel's entropies and capacity, as students work them out step by step."""

from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from math import fsum, log2

from infoexam.solvers.capacity import Capacity, uniform_outputs
from infoexam.solvers.rational_matrix import Row, Rows, inverse
from infoexam.templates._calculation import (
    EARLIER,
    OF_A_LOGARITHM,
    OF_A_TERM,
    RESULT,
    SIGNED,
    Pen,
    Step,
    copied,
    entropy_in_steps,
    log2_in_steps,
)
from infoexam.templates.information._channel_template import Ends

JOINT_PROBABILITY = Step("joint_probability", OF_A_TERM)
INPUT_PROBABILITY = Step("input_probability")
OUTPUT_PROBABILITY = Step("output_probability")
POSTERIOR = Step("posterior")
BEST_INPUT = Step("best_input")
WEIGHTED_ROW = Step("weighted_row", OF_A_TERM)
NOISE_ENTROPY = Step("noise_entropy")
MOST_ENTROPY = Step("most_entropy", OF_A_LOGARITHM, in_bits=True)
EXPONENT = Step("exponent", SIGNED)
POWER = Step("power")
SUM_OF_POWERS = Step("sum_of_powers")
# Students solve for the exponents in many ways, so a slip in one way's coefficients is not looked for.
COEFFICIENT = Step("coefficient", faults=())

WITH_ALIKE_ROWS = ("bsc", "symmetric", "balanced")


@dataclass(frozen=True)
class UseInSteps:
    """The calculations for a channel in use. `matrix` is None if the joint probabilities are given."""

    inputs: Row
    joint: Rows
    matrix: Rows | None
    ends: Ends

    def joint_rows(self, pen: Pen) -> list[list[float]]:
        """Each entry's `of` is its row and its column, counted from 1."""
        return [
            [pen(p, JOINT_PROBABILITY, (j, k)) for k, p in enumerate(row, 1)]
            for j, row in enumerate(self._joint, 1)
        ]

    @cached_property
    def _joint(self) -> list[list[float]]:
        return [list(map(float, row)) for row in self.joint]

    def outputs(self, pen: Pen) -> list[float]:
        columns = zip(*self.joint_rows(pen), strict=True)
        return [pen(fsum(column), OUTPUT_PROBABILITY, k) for k, column in enumerate(columns, 1)]

    def outputs_by_complement(self, pen: Pen) -> list[float]:
        """With the last one found as what the others leave of 1."""
        *others, _ = self.outputs(pen)
        return [*others, 1 - fsum(others)]

    def row_sums(self, pen: Pen) -> list[float]:
        return [pen(fsum(row), INPUT_PROBABILITY, j) for j, row in enumerate(self.joint_rows(pen), 1)]

    def posterior(self, pen: Pen) -> list[float]:
        """P(x|y), for each output in turn."""
        entries = []
        for k, column in enumerate(zip(*self.joint_rows(pen), strict=True), 1):
            total = pen(fsum(column), OUTPUT_PROBABILITY, k)
            entries += [pen(p / total, POSTERIOR, (j, k)) for j, p in enumerate(column, 1)]
        return entries

    def input_entropy(self, pen: Pen) -> float:
        return entropy_in_steps(copied(self.inputs, pen) if self.matrix else self.row_sums(pen), pen, "H(X)")

    def output_entropy(self, pen: Pen) -> float:
        return entropy_in_steps(self.outputs(pen), pen, f"H({self.ends.outputs.variable})")

    def joint_entropy(self, pen: Pen) -> float:
        return entropy_in_steps(chain(*self.joint_rows(pen)), pen, "H(X,Y)")

    def equivocation(self, pen: Pen) -> float:
        return self.joint_entropy(pen) - self.output_entropy(pen)

    def noise_entropy(self, pen: Pen) -> float:
        return self.joint_entropy(pen) - self.input_entropy(pen)

    def mutual_information(self, pen: Pen) -> float:
        """By the longest of the usual ways, in which rounding does most."""
        return self.input_entropy(pen) - self.equivocation(pen)

    def information_by_rows(self, pen: Pen, alike: bool = False) -> float:
        """H(Y) − H(Y|X), with the entropy of each row of the matrix, or of just one if they are `alike`."""
        received = self.output_entropy(pen)
        if alike or self._has_alike_rows:
            return pen(received - row_entropies((self.matrix or ())[:1], self.ends, pen)[0], RESULT)
        pairs = zip(map(float, self.inputs), row_entropies(self.matrix or (), self.ends, pen), strict=True)
        weighted = [pen(p * bits, WEIGHTED_ROW, j) for j, (p, bits) in enumerate(pairs, 1)]
        return pen(received - pen(fsum(weighted), NOISE_ENTROPY), RESULT)

    @cached_property
    def _has_alike_rows(self) -> bool:
        return len({tuple(sorted(row)) for row in self.matrix or ()}) == 1


@dataclass(frozen=True)
class CapacityInSteps:
    """The calculation of a capacity by the method that the solution uses."""

    work: Capacity
    ends: Ends
    columns: tuple[int, ...]
    """The places of the outputs that occur, which are all that the work has."""

    @property
    def uses_rows(self) -> bool:
        """Whether the method starts from the entropies of the rows."""
        return self.work.method in (*WITH_ALIKE_ROWS, "z", "square")

    def __call__(self, pen: Pen) -> float:
        work = self.work
        if work.method in WITH_ALIKE_ROWS:
            noise = row_entropies(work.matrix[:1], self.ends, pen)[0]
            return pen(self._most_output_entropy(pen) - noise, RESULT)
        if work.method in ("z", "square"):
            return self._by_exponents(pen)
        if work.method in ("noise_free", "lossless", "deterministic"):
            return pen(work.bits, MOST_ENTROPY)
        return pen(work.bits, RESULT)

    def by_z_formula(self, pen: Pen) -> float:
        """log2(1 + (1 − p) p^(p/(1 − p))), for a Z channel."""
        p = float(self.work.parameter)
        power = pen(p ** pen(p / (1 - p), EXPONENT), POWER)
        return log2_in_steps(pen(1 + (1 - p) * power, SUM_OF_POWERS), pen)

    def best_inputs(self, pen: Pen) -> list[float]:
        """The outputs that Muroga's method gives, worked back to the inputs."""
        powers = self._powers(pen)
        total = pen(fsum(powers), SUM_OF_POWERS)
        pairs = zip(self.columns, powers, strict=True)
        outputs = [pen(power / total, OUTPUT_PROBABILITY, k + 1) for k, power in pairs]
        inputs = []
        for j, column in enumerate(zip(*self._inverse, strict=True), 1):
            terms = [p * entry for p, entry in zip(outputs, column, strict=True)]
            inputs.append(pen(fsum(terms), BEST_INPUT, j))
        return inputs

    def z_inputs(self, pen: Pen) -> tuple[float, ...]:
        """The best inputs of a Z channel, by way of its formula for the capacity."""
        return self.z_inputs_from(self.by_z_formula(pen), pen)

    def z_inputs_from(self, bits: float, pen: Pen) -> tuple[float, ...]:
        """The output of the clean input has the probability 2^−C, and the other comes from the noisy one."""
        noisy = pen((1 - pen(2**-bits, EARLIER)) / float(1 - self.work.parameter), BEST_INPUT, self.noisy + 1)
        return (1 - noisy, noisy) if self.noisy else (noisy, 1 - noisy)

    @property
    def noisy(self) -> int:
        """The place of a Z channel's input that may be mistaken."""
        return 1 if 1 in self.work.matrix[0] else 0

    def _most_output_entropy(self, pen: Pen) -> float:
        if self.work.method != "balanced":
            return pen(log2(len(self.work.matrix[0])), MOST_ENTROPY)
        outputs = enumerate(map(float, uniform_outputs(self.work.matrix)))
        written = [pen(p, OUTPUT_PROBABILITY, self.columns[k] + 1) for k, p in outputs]
        return entropy_in_steps(written, pen, f"H({self.ends.outputs.variable})")

    def _by_exponents(self, pen: Pen) -> float:
        """Muroga's method."""
        return log2_in_steps(pen(fsum(self._powers(pen)), SUM_OF_POWERS), pen)

    def _powers(self, pen: Pen) -> list[float]:
        noise = row_entropies(self.work.matrix, self.ends, pen)
        powers = []
        for k, row in enumerate(self._inverse, 1):
            terms = [pen(entry, COEFFICIENT) * bits for entry, bits in zip(row, noise, strict=True)]
            powers.append(pen(2 ** pen(-fsum(terms), EXPONENT, k), POWER, k))
        return powers

    @cached_property
    def _inverse(self) -> list[list[float]]:
        return [list(map(float, row)) for row in inverse(self.work.matrix) or ()]


def row_entropies(rows: Rows, ends: Ends, pen: Pen) -> list[float]:
    """The entropy of the output for each input."""
    return [entropy_in_steps(copied(row, pen), pen, ends.row_entropy(j)) for j, row in enumerate(rows)]
