"""A first-order Markov source: where it spends its time, and its entropy."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import fsum, gcd

from infoexam.solvers.entropy import entropy
from infoexam.solvers.rational_matrix import Row, Rows, inverse


@dataclass(frozen=True)
class MarkovSource:
    """How a Markov source behaves in the long run, and the entropies that follow.

    A state that is left for good has a stationary probability of 0. A `period` of 1 is aperiodic.
    """

    stationary: Row
    state_entropies: tuple[float, ...]
    entropy: float
    period: int


def _distances(transitions: Rows, start: int) -> dict[int, int]:
    """The fewest steps to each state that can be reached."""
    distances = {start: 0}
    queue = [start]
    for state in queue:
        for target, p in enumerate(transitions[state]):
            if p and target not in distances:
                distances[target] = distances[state] + 1
                queue.append(target)
    return distances


def closed_classes(transitions: Rows) -> list[tuple[int, ...]]:
    """The sets of states that all reach each other and are never left."""
    reach = [set(_distances(transitions, state)) for state in range(len(transitions))]
    closed = (own for own in reach if all(reach[other] == own for other in own))
    return sorted({tuple(sorted(states)) for states in closed})


def period(transitions: Rows, state: int) -> int:
    """The greatest common divisor of the lengths of the cycles through a state of a closed class."""
    distances = _distances(transitions, state)
    # Round any cycle, these detours from the shortest paths add up to its length.
    arrows = [(a, b) for a, b in product(distances, repeat=2) if transitions[a][b]]
    return gcd(*(distances[a] + 1 - distances[b] for a, b in arrows))


def markov_source(transitions: Rows) -> MarkovSource:
    """Solve for a source's stationary probabilities, and weight its states' entropies by them.

    The chain must have one closed class; with more, its stationary distribution is not unique.

    >>> markov_source(((Fraction(3, 4), Fraction(1, 4)), (Fraction(1, 2), Fraction(1, 2)))).stationary
    (Fraction(2, 3), Fraction(1, 3))
    """
    # π(P − I) = 0, with its last equation, which the others imply, replaced by Σπ = 1.
    equations = [list(row) for row in transitions]
    for state, row in enumerate(equations):
        row[state] -= 1
        row[-1] = Fraction(1)
    inverted = inverse(tuple(map(tuple, equations)))
    if inverted is None:
        raise ValueError("the chain has more than one closed class")
    stationary = inverted[-1]
    entropies = tuple(map(entropy, transitions))
    mean = fsum(float(p) * bits for p, bits in zip(stationary, entropies, strict=True))
    return MarkovSource(stationary, entropies, mean, period(transitions, stationary.index(max(stationary))))
