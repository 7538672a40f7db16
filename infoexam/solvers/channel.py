"""A discrete memoryless channel in use: its joint probabilities and its entropies."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import fsum

from infoexam.solvers.entropy import entropy, information
from infoexam.solvers.rational_matrix import Row, Rows, row_times, transposed


@dataclass(frozen=True)
class ChannelUse:
    """The probabilities and the entropies of a channel that is used with certain inputs.

    `joint` has a row for each input. The equivocation is H(X|Y), and the noise entropy H(Y|X).
    """

    joint: Rows
    inputs: Row
    outputs: Row
    input_entropy: float
    output_entropy: float
    joint_entropy: float
    equivocation: float
    noise_entropy: float
    mutual_information: float

    @property
    def matrix(self) -> Rows | None:
        """P(Y|X), or None if an input never occurs, which leaves its row unknown."""
        return _conditional(self.joint, self.inputs)

    @property
    def posterior(self) -> Rows | None:
        """P(X|Y), with a row for each output; or None if an output never occurs."""
        return _conditional(transposed(self.joint), self.outputs)

    @property
    def likeliest_inputs(self) -> tuple[tuple[int, ...], ...]:
        """For each output, the inputs that most likely caused it. There are several if they tie."""
        columns = transposed(self.joint)
        return tuple(tuple(j for j, p in enumerate(column) if p == max(column)) for column in columns)

    def error_of(self, decisions: Sequence[int]) -> Fraction:
        """How often a receiver is wrong that takes output k for the input at place `decisions[k]`."""
        return 1 - sum((self.joint[j][k] for k, j in enumerate(decisions)), Fraction())


def _conditional(joint: Rows, totals: Row) -> Rows | None:
    if not all(totals):
        return None
    return tuple(tuple(p / total for p in row) for row, total in zip(joint, totals, strict=True))


def joint_matrix(inputs: Sequence[Fraction], matrix: Rows) -> Rows:
    """Find P(X,Y) from P(X) and P(Y|X), by scaling each row by its input's probability."""
    return tuple(tuple(p * entry for entry in row) for p, row in zip(inputs, matrix, strict=True))


def in_series(first: Rows, second: Rows) -> Rows:
    """Find P(Z|X) from P(Y|X) and P(Z|Y), as their product.

    >>> flip = ((Fraction(3, 4), Fraction(1, 4)), (Fraction(1, 4), Fraction(3, 4)))
    >>> in_series(flip, flip)[0]
    (Fraction(5, 8), Fraction(3, 8))
    """
    return tuple(row_times(row, second) for row in first)


def channel_use(joint: Rows) -> ChannelUse:
    """Find every entropy of a channel, and its mutual information, from P(X,Y).

    Each measure is its own sum over exact ratios, so one that is 0 comes out as exactly 0.

    >>> half, none = Fraction(1, 2), Fraction(0)
    >>> use = channel_use(((half, none), (none, half)))
    >>> use.mutual_information, use.equivocation
    (1.0, 0.0)
    """
    inputs = tuple(sum(row, Fraction()) for row in joint)
    outputs = tuple(sum(column, Fraction()) for column in transposed(joint))
    cells = []  # P(x,y), P(x) and P(y) for each pair that occurs
    for row, x in zip(joint, inputs, strict=True):
        cells += [(p, x, y) for p, y in zip(row, outputs, strict=True) if p]
    return ChannelUse(
        joint,
        inputs,
        outputs,
        input_entropy=entropy(inputs),
        output_entropy=entropy(outputs),
        joint_entropy=entropy(p for p, _, _ in cells),
        equivocation=fsum(float(p) * information(p / y) for p, _, y in cells),
        noise_entropy=fsum(float(p) * information(p / x) for p, x, _ in cells),
        mutual_information=max(0.0, fsum(float(p) * information(x * y / p) for p, x, y in cells)),
    )
