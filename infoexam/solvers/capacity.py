"""The capacity of a discrete memoryless channel: by a closed form where one holds, or by Blahut-Arimoto."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from math import exp, fsum, log, log1p, log2
from typing import Literal

from infoexam.solvers.entropy import entropy
from infoexam.solvers.rational_matrix import Row, Rows, equally_likely, inverse, row_times, transposed

Method = Literal[
    "useless", "noise_free", "lossless", "deterministic", "bsc", "erasure", "symmetric", "balanced", "z",
    "square", "iterated",
]  # fmt: skip

ROUNDS_SHOWN = 5
MAX_ROUNDS = 300
# In bits: how close the lower and upper bounds on the capacity must come.
GAP = 1e-10


@dataclass(frozen=True)
class Round:
    """One round of Blahut-Arimoto: its inputs, and the bounds that they put on the capacity."""

    inputs: tuple[float, ...]
    lower: float
    upper: float


@dataclass(frozen=True)
class SquareWork:
    """The steps of Muroga's method: the solution Q of P·Q = −H(Y|x), and what follows from it.

    It is `valid` if no input is negative.
    """

    exponents: tuple[float, ...]
    bits: float
    outputs: tuple[float, ...]
    inputs: tuple[float, ...]

    @property
    def valid(self) -> bool:
        return min(self.inputs) > -1e-12


@dataclass(frozen=True)
class Capacity:
    """A channel's capacity, with the method that found it and that method's working.

    `inputs` reach the capacity, and `matrix` is the channel without the outputs that never occur.
    `parameter` is the crossover or erasure probability of a channel that has one.
    """

    method: Method
    bits: float
    inputs: tuple[float, ...]
    matrix: Rows
    parameter: Fraction = Fraction(0)
    square: SquareWork | None = None
    rounds: tuple[Round, ...] = ()


@lru_cache(maxsize=1024)
def capacity(channel: Rows) -> Capacity:
    """Find the capacity of P(Y|X), which has a row for each input, by the simplest method that holds.

    >>> z = capacity(((Fraction(1), Fraction(0)), (Fraction(1, 2), Fraction(1, 2))))
    >>> z.method, round(z.bits, 4), round(z.inputs[0], 4)
    ('z', 0.3219, 0.6)
    """
    matrix = transposed([column for column in transposed(channel) if any(column)])
    if found := _by_inspection(matrix) or _by_symmetry(matrix) or _z_channel(matrix):
        return found
    square = _square(matrix)
    if square and square.valid:
        inputs = tuple(max(p, 0.0) for p in square.inputs)
        # Rounding spoils the formula for a matrix that is nearly singular.
        bounds, _ = _measured(_floats(matrix), inputs)
        if max(abs(bounds.upper - square.bits), abs(bounds.lower - square.bits)) < GAP:
            return Capacity("square", max(square.bits, 0.0), inputs, matrix, square=square)
        square = None
    rounds = blahut_arimoto(matrix)
    return Capacity("iterated", rounds[-1].lower, rounds[-1].inputs, matrix, square=square, rounds=rounds)


def _by_inspection(matrix: Rows) -> Capacity | None:
    """The channels whose capacity can be read off: useless, lossless and deterministic ones."""
    count, columns = len(matrix), transposed(matrix)
    uniform = (1 / count,) * count
    if len(set(matrix)) == 1:
        return Capacity("useless", 0.0, uniform, matrix)
    if all(sum(map(bool, column)) == 1 for column in columns):
        return Capacity("noise_free" if count == len(columns) else "lossless", log2(count), uniform, matrix)
    if all(1 in row for row in matrix):
        inputs = tuple(1 / (len(columns) * matrix.count(row)) for row in matrix)
        return Capacity("deterministic", log2(len(columns)), inputs, matrix)
    return None


def uniform_outputs(matrix: Rows) -> Row:
    """P(Y) when the inputs are equally likely."""
    return row_times(equally_likely(len(matrix)), matrix)


def _by_symmetry(matrix: Rows) -> Capacity | None:
    """Equally likely inputs are best if every row pairs the same entries with the same column sums."""
    outputs = uniform_outputs(matrix)
    pairings = {tuple(sorted(zip(row, outputs, strict=True))) for row in matrix}
    if len(pairings) > 1:
        return None
    uniform = (1 / len(matrix),) * len(matrix)
    if len(matrix) == 2 and len(outputs) == 3 and 0 in matrix[0]:
        erased = next(a for a, b in transposed(matrix) if a == b)
        return Capacity("erasure", float(1 - erased), uniform, matrix, erased)
    bits = max(0.0, entropy(outputs) - entropy(matrix[0]))
    if len(matrix) == len(outputs) == 2:
        return Capacity("bsc", bits, uniform, matrix, matrix[0][1])
    return Capacity("symmetric" if len(set(outputs)) == 1 else "balanced", bits, uniform, matrix)


def _z_channel(matrix: Rows) -> Capacity | None:
    """A binary channel in which one input, the `clean` one, always arrives as it was sent."""
    is_binary = len(matrix) == len(matrix[0]) == 2
    if not is_binary or not any(1 in row for row in matrix):
        return None
    clean = 0 if 1 in matrix[0] else 1
    crossover = matrix[1 - clean][matrix[clean].index(Fraction(1))]
    p, kept = float(crossover), float(1 - crossover)
    # This is p^(p/(1 − p)), with the logarithm taken in the way that is accurate for this p.
    power = exp(p / kept * (log(p) if p < kept else log1p(-kept)))
    noisy = power / (1 + kept * power)
    inputs = (noisy, 1 - noisy) if clean else (1 - noisy, noisy)
    return Capacity("z", log2(1 + kept * power), inputs, matrix, crossover)


def _square(matrix: Rows) -> SquareWork | None:
    """Muroga's method, which takes it that every input is used."""
    inverted = inverse(matrix) if len(matrix) == len(matrix[0]) else None
    if inverted is None:
        return None
    noise = [entropy(row) for row in matrix]
    exponents = tuple(-dot(row, noise) + 0.0 for row in _floats(inverted))
    # Beyond this the powers of 2 would overflow, or all vanish.
    if not -500 < max(exponents) < 500:
        return None
    total = fsum(2**exponent for exponent in exponents)
    outputs = tuple(2**exponent / total for exponent in exponents)
    inputs = tuple(dot(outputs, column) for column in _floats(transposed(inverted)))
    return SquareWork(exponents, log2(total), outputs, inputs)


def blahut_arimoto(matrix: Rows) -> tuple[Round, ...]:
    """Iterate towards any channel's capacity from equal inputs. Return the first rounds, then the limit."""
    rows = _floats(matrix)
    current, gains = _measured(rows, (1 / len(rows),) * len(rows))
    rounds: list[Round] = []
    while current.upper - current.lower >= GAP:
        if len(rounds) == MAX_ROUNDS:
            current = _limit_by_newton(rows)
            break
        rounds.append(current)
        weights = [p * 2**gain for p, gain in zip(current.inputs, gains, strict=True)]
        total = fsum(weights)
        current, gains = _measured(rows, tuple(weight / total for weight in weights))
    return (*rounds[:ROUNDS_SHOWN], current)


def _limit_by_newton(rows: Sequence[Sequence[float]]) -> Round:
    """Where two rows are much alike the rounds would run to millions, so Newton's method finds their limit.

    It maximises I(X;Y) + barrier × Σ ln P(x), which keeps the inputs positive, as the barrier shrinks.
    """
    import numpy as np

    channel, count = np.array(rows), len(rows)
    inputs = np.full(count, 1 / count)
    for barrier in np.geomspace(0.1, 1e-13, 150):
        bounds, gains = _measured(rows, tuple(inputs.tolist()))
        joint = inputs[:, None] * channel
        curvature = joint / joint.sum(axis=0) @ joint.T + barrier * np.eye(count)
        slope = inputs * (np.array(gains) - bounds.lower) * log(2) + barrier
        free, along = np.linalg.solve(curvature, np.column_stack([slope, inputs])).T
        step = free - along * (inputs @ free) / (inputs @ along)
        inputs = inputs * (1 + step / max(1.0, -2 * step.min()))
        inputs /= inputs.sum()
    return _measured(rows, tuple(inputs.tolist()))[0]


def _measured(rows: Sequence[Sequence[float]], inputs: tuple[float, ...]) -> tuple[Round, list[float]]:
    """The bounds at these inputs, and the information that each input gives about the output."""
    outputs = [max(dot(inputs, column), 1e-300) for column in zip(*rows, strict=True)]
    gains = [fsum(p * log2(p / y) for p, y in zip(row, outputs, strict=True) if p) for row in rows]
    return Round(inputs, max(0.0, dot(inputs, gains)), max(gains)), gains


def _floats(matrix: Rows) -> list[list[float]]:
    return [list(map(float, row)) for row in matrix]


def dot(one: Iterable[float], other: Iterable[float]) -> float:
    """The scalar product of two vectors."""
    return fsum(a * b for a, b in zip(one, other, strict=True))
