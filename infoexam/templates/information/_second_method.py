"""Other ways to this family's answers, against which `infoexam verify` checks the keys.

Nothing here may import a solver: a fault that both sides shared would go unseen.
"""

import heapq
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations
from math import exp, fsum, log, sqrt
from typing import Any

Probabilities = Sequence[Fraction | float]
Matrix = Sequence[Probabilities]
# The probability of each pair of an input and an output.
Pairs = dict[tuple[int, int], float]

INTEGRATION_STEPS = 20_000
# Each density with a parameter of 1, up to a constant factor, and the ends outside which it is negligible.
_SHAPES: dict[str, tuple[Callable[[float], float], float, float]] = {
    "uniform": (lambda x: 1.0, 0, 1),
    "exponential": (lambda x: exp(-x), 0, 30),
    "gaussian": (lambda x: exp(-x * x / 2), -9, 9),
}


def entropy_by_natural_logs(probabilities: Iterable[Fraction | float]) -> float:
    """Find an entropy in nats, in floating point, and change it to bits.

    >>> round(entropy_by_natural_logs([0.5, 0.25, 0.25, 0]), 9)
    1.5
    """
    return -fsum(p * log(p) for p in map(float, probabilities) if p) / log(2)


def terms_by_natural_logs(probabilities: Iterable[Fraction]) -> tuple[float, ...]:
    """Find the entropy's term for each different probability that has one."""
    return tuple({p: entropy_by_natural_logs([p]) for p in probabilities if 0 < p < 1}.values())


def pairs_through(inputs: Probabilities, matrix: Matrix) -> Pairs:
    """Send each input through P(Y|X), to find how likely each pair of an input and an output is."""
    pairs = {}
    for x, row in enumerate(matrix):
        for y, p in enumerate(row):
            pairs[x, y] = float(inputs[x]) * float(p)
    return pairs


def marginals(pairs: Pairs) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """Tally the pairs by input and by output, which gives P(X) and P(Y)."""
    inputs: dict[int, float] = defaultdict(float)
    outputs: dict[int, float] = defaultdict(float)
    for (x, y), p in pairs.items():
        inputs[x] += p
        outputs[y] += p
    return tuple(inputs.values()), tuple(outputs.values())


def channel_entropies(pairs: Pairs) -> dict[str, float]:
    """Find H(X), H(Y) and H(X,Y), and the rest by the chain rule, where the solver sums each on its own."""
    inputs, outputs = marginals(pairs)
    sent = entropy_by_natural_logs(inputs)
    received = entropy_by_natural_logs(outputs)
    both = entropy_by_natural_logs(pairs.values())
    return {
        "input_entropy": sent,
        "output_entropy": received,
        "joint_entropy": both,
        "equivocation": both - received,
        "noise_entropy": both - sent,
        "mutual_information": sent + received - both,
    }


def channel_by_tally(inputs: Probabilities, matrix: Matrix) -> dict[str, Any]:
    """Find every probability and entropy of a channel in use, from the pairs of an input and an output."""
    pairs = pairs_through(inputs, matrix)
    sent, received = marginals(pairs)
    xs, ys = range(len(sent)), range(len(received))
    forward = tuple(tuple(pairs[x, y] / sent[x] for y in ys) for x in xs if sent[x])
    return channel_entropies(pairs) | {
        "inputs": sent,
        "outputs": received,
        "joint": tuple(tuple(pairs[x, y] for y in ys) for x in xs),
        "matrix": forward,
        "posterior": tuple(tuple(pairs[x, y] / received[y] for x in xs) for y in ys if received[y]),
        "row_entropies": tuple(map(entropy_by_natural_logs, forward)),
    }


def capacity_by_search(matrix: Matrix) -> tuple[float, tuple[float, ...]]:
    """Find a capacity, and inputs that reach it, by moving probability between two inputs while it helps."""
    columns = [list(map(float, column)) for column in zip(*matrix, strict=True)]
    noise = [entropy_by_natural_logs(row) for row in matrix]

    def information(inputs: list[float]) -> float:
        outputs = [_dot(inputs, column) for column in columns]
        return entropy_by_natural_logs(outputs) - _dot(inputs, noise)

    inputs = [1.0] + [0.0] * (len(matrix) - 1)
    most = -1.0
    while information(inputs) > most + 1e-14:
        most = information(inputs)
        for one, other in combinations(range(len(matrix)), 2):
            inputs = _best_split(information, inputs, one, other)
    return round(most, 13), tuple(round(p, 7) for p in inputs)


def _best_split(
    score: Callable[[list[float]], float], inputs: list[float], one: int, other: int
) -> list[float]:
    """Share what two inputs have between them in the way that scores best, by ternary search."""
    total = inputs[one] + inputs[other]

    def giving(share: float) -> list[float]:
        changed = list(inputs)
        changed[one], changed[other] = share, total - share
        return changed

    low, high = 0.0, total
    while high - low > 1e-9:
        lower, upper = (2 * low + high) / 3, (low + 2 * high) / 3
        if score(giving(lower)) < score(giving(upper)):
            low = lower
        else:
            high = upper
    return giving(low)


def long_run_shares(transitions: Matrix) -> tuple[float, ...]:
    """Find a chain's stationary probabilities by running it for 2^60 steps, with no equations solved."""
    # A chain that stays put half of the time has the same shares, and cannot be periodic.
    power = [[float(p) / 2 for p in row] for row in transitions]
    for state, row in enumerate(power):
        row[state] += 0.5
    for _ in range(60):
        power = [_step(row, power) for row in power]
    return tuple(power[0])


def _step(shares: list[float], transitions: list[list[float]]) -> list[float]:
    after = [_dot(shares, column) for column in zip(*transitions, strict=True)]
    # Squaring doubles any rounding error in the total.
    total = sum(after)
    return [share / total for share in after]


def message_probabilities(
    transitions: Matrix, shares: Sequence[float], symbols: Sequence[Sequence[Any]], length: int
) -> tuple[float, ...]:
    """Find those that occur, in order, by carrying each message's share of every state on, step by step."""
    reached: dict[tuple[Any, ...], dict[int, float]] = {(): dict(enumerate(shares))}
    for _ in range(length):
        longer: dict[tuple[Any, ...], dict[int, float]] = defaultdict(lambda: defaultdict(float))
        for message, states in reached.items():
            for state, share in states.items():
                for end, p in enumerate(transitions[state]):
                    if p and share > 1e-100:
                        longer[(*message, symbols[state][end])][end] += share * float(p)
        reached = longer
    return tuple(fsum(reached[message].values()) for message in sorted(reached))


def merged_sums(probabilities: Iterable[float]) -> tuple[float, ...]:
    """Find the sum at each merge of a binary Huffman code. Together they make its average length.

    >>> merged_sums([0.5, 0.25, 0.25])
    (0.5, 1.0)
    """
    heap = sorted(p for p in probabilities if p)
    sums = []
    while len(heap) > 1:
        sums.append(heapq.heappop(heap) + heapq.heappop(heap))
        heapq.heappush(heap, sums[-1])
    return tuple(sums)


@cache
def integrated(density: str) -> tuple[float, float]:
    """Find the differential entropy and the variance of a density whose parameter is 1, by the midpoint rule.

    >>> [round(value, 4) for value in integrated("exponential")]
    [1.4427, 1.0]
    """
    shape, start, end = _SHAPES[density]
    step = (end - start) / INTEGRATION_STEPS
    points = [start + (index + 0.5) * step for index in range(INTEGRATION_STEPS)]
    total = fsum(map(shape, points))
    slices = [shape(x) / total for x in points]
    mean = _dot(slices, points)
    variance = _dot(slices, [(x - mean) ** 2 for x in points])
    return entropy_by_natural_logs(slices) + log(step, 2), variance


def bisect(rising: Callable[[float], float], target: Fraction | float) -> float:
    """Find the positive value at which a rising function reaches `target`, without inverting it.

    >>> round(bisect(lambda x: x * x, 9), 9)
    3.0
    """
    low, high = 1e-30, 1e30
    for _ in range(64):
        middle = sqrt(low * high)
        if rising(middle) < target:
            low = middle
        else:
            high = middle
    return low


def _dot(one: Iterable[float], other: Iterable[float]) -> float:
    return sum(a * b for a, b in zip(one, other, strict=True))
