"""A first-order Markov source: where it spends its time, and its entropy."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import fsum, gcd

from infoexam.solvers.entropy import entropy
from infoexam.solvers.rational_matrix import Row, Rows, transposed

Terms = dict[int, Fraction]
"""A sum of multiples of stationary probabilities: the coefficient of each state that has one."""


@dataclass(frozen=True)
class Substitution:
    """A probability replaced in a balance equation: `rest` + `factor` × `replacement` = `result`."""

    state: int
    rest: Terms
    factor: Fraction
    replacement: Terms
    result: Terms


@dataclass(frozen=True)
class Elimination:
    """One state's balance equation, solved for it in terms of the states that are left.

    After the `substitutions` it reads `kept` × π = `inflow`, and so π = `solution`.
    """

    state: int
    substitutions: tuple[Substitution, ...]
    kept: Fraction
    inflow: Terms
    solution: Terms


@dataclass(frozen=True)
class MarkovSource:
    """How a Markov source behaves in the long run, and the entropies that follow.

    A state that is left for good has a stationary probability of 0. A `period` of 1 is aperiodic.
    The `eliminations` leave only the state `base`, and `ratios` has each probability over that one's.
    """

    stationary: Row
    state_entropies: tuple[float, ...]
    entropy: float
    period: int
    base: int
    eliminations: tuple[Elimination, ...]
    ratios: Row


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


def _substituted(terms: Terms, earlier: Elimination) -> Substitution:
    rest = {state: p for state, p in terms.items() if state != earlier.state}
    factor = terms[earlier.state]
    states = sorted(rest.keys() | earlier.solution.keys())
    result = {state: rest.get(state, 0) + factor * earlier.solution.get(state, 0) for state in states}
    return Substitution(earlier.state, rest, factor, earlier.solution, result)


def _eliminations(transitions: Rows, base: int) -> tuple[Elimination, ...]:
    """Eliminate every state but `base`, from the last. They all lead to it, so no division is by zero."""
    done: list[Elimination] = []
    for state, column in reversed(list(enumerate(transposed(transitions)))):
        if state == base:
            continue
        terms = {source: p for source, p in enumerate(column) if p}
        substitutions = []
        for earlier in done:
            if earlier.state in terms:
                substitutions.append(_substituted(terms, earlier))
                terms = substitutions[-1].result
        kept = 1 - terms.get(state, Fraction())
        inflow = {source: p for source, p in terms.items() if source != state}
        solution = {source: p / kept for source, p in inflow.items()}
        done.append(Elimination(state, tuple(substitutions), kept, inflow, solution))
    return tuple(done)


def markov_source(transitions: Rows) -> MarkovSource:
    """Solve for a source's stationary probabilities, and weight its states' entropies by them.

    The chain must have one closed class; with more, its stationary distribution is not unique.

    >>> markov_source(((Fraction(3, 4), Fraction(1, 4)), (Fraction(1, 2), Fraction(1, 2)))).stationary
    (Fraction(2, 3), Fraction(1, 3))
    """
    closed = closed_classes(transitions)
    if len(closed) > 1:
        raise ValueError("the chain has more than one closed class")
    base = closed[0][0]
    eliminations = _eliminations(transitions, base)
    found = {base: Fraction(1)}
    for each in reversed(eliminations):
        found[each.state] = sum((p * found[state] for state, p in each.solution.items()), Fraction())
    ratios = tuple(found[state] for state in range(len(transitions)))
    stationary = tuple(ratio / sum(ratios) for ratio in ratios)
    entropies = tuple(map(entropy, transitions))
    mean = fsum(float(p) * bits for p, bits in zip(stationary, entropies, strict=True))
    return MarkovSource(stationary, entropies, mean, period(transitions, base), base, eliminations, ratios)
