"""The transfer function of a convolutional code, from the equations of its split state diagram."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from math import prod
from operator import add
from typing import NamedTuple

from infoexam.solvers.convolutional import Branch, Encoder

Powers = tuple[int, ...]
"""The powers of the letters that count a path's output ones, its input ones and its branches."""

# The zero state is split in two. Detours leave `SOURCE`, and come back to `SINK`.
SOURCE, SINK = 0, -1


@dataclass(frozen=True)
class Enumerator:
    """A polynomial with whole coefficients, whose terms stand with the lowest powers first."""

    terms: tuple[tuple[Powers, int], ...] = ()

    @classmethod
    def of(cls, terms: Iterable[tuple[Powers, int]]) -> "Enumerator":
        """The sum of some terms."""
        counts: Counter[Powers] = Counter()
        for powers, count in terms:
            counts[powers] += count
        return cls(tuple(sorted(term for term in counts.items() if term[1])))

    def __add__(self, other: "Enumerator") -> "Enumerator":
        return Enumerator.of(self.terms + other.terms)

    def __sub__(self, other: "Enumerator") -> "Enumerator":
        return Enumerator.of([*self.terms, *((powers, -count) for powers, count in other.terms)])

    def __mul__(self, other: "Enumerator") -> "Enumerator":
        pairs = product(self.terms, other.terms)
        return Enumerator.of(
            (tuple(map(add, one, two)), first * second) for (one, first), (two, second) in pairs
        )

    def divided(self, divisor: "Enumerator", highest: int) -> tuple["Enumerator", "Enumerator"]:
        """Divide by a polynomial that starts with 1, up to a power of the first letter, with the rest."""
        quotient, rest = Enumerator(), self
        while rest.terms and rest.terms[0][0][0] <= highest:
            term = Enumerator(rest.terms[:1])
            quotient, rest = quotient + term, rest - term * divisor
        return quotient, rest

    def at(self, values: Iterable[float]) -> float:
        point = tuple(values)
        return sum(count * prod(map(pow, point, powers)) for powers, count in self.terms)


class StateEquation(NamedTuple):
    """`factor` times a state's value is the sum of the `gains` times the values of the states before it."""

    state: int
    factor: Enumerator
    gains: Mapping[int, Enumerator]


class Elimination(NamedTuple):
    """One state's equation, and those that change when it is put into them."""

    used: StateEquation
    changed: tuple[StateEquation, ...]


@dataclass(frozen=True)
class TransferFunction:
    """The state equations, how they are solved, and the ratio of the sink's value to the source's."""

    equations: tuple[StateEquation, ...]
    steps: tuple[Elimination, ...]
    numerator: Enumerator
    denominator: Enumerator

    @property
    def lowest_power(self) -> int:
        return self.numerator.terms[0][0][0]

    def series(self, more: int) -> Enumerator:
        """The terms of the expansion, up to so many powers beyond the lowest."""
        return self.numerator.divided(self.denominator, self.lowest_power + more)[0]


def branch_gains(encoder: Encoder, letters: int) -> dict[Branch, Powers]:
    """The powers of so many letters on each branch, but for the one that rests in the zero state."""
    return {
        each: (each.output.count("1"), each.input.count("1"), 1)[:letters] for each in encoder.branches[1:]
    }


@lru_cache(maxsize=1024)
def code_transfer_function(encoder: Encoder, letters: int) -> TransferFunction:
    """The transfer function of an encoder that is not catastrophic. A class shares few of them."""
    return transfer_function(branch_gains(encoder, letters))


def transfer_function(gains: Mapping[Branch, Powers], cancel: bool = True) -> TransferFunction:
    """Solve the state equations by substitution, the state with the fewest links first.

    To `cancel` common factors, every loop must have some weight, which a catastrophic encoder's do not.

    >>> from infoexam.solvers.convolutional import encoder_from
    >>> work = transfer_function(branch_gains(encoder_from("111,101"), 1))
    >>> work.numerator.terms, work.denominator.terms
    ((((5,), 1),), (((0,), 1), ((1,), -2)))
    """
    written = _state_equations(gains)
    equations = {each.state: each for each in written}
    steps: list[Elimination] = []
    while len(equations) > 1:
        state = min(equations.keys() - {SINK}, key=lambda each: (_links(equations, each), -each))
        used = _collected(equations.pop(state))
        divisors = [*(step.used.factor for step in steps), used.factor] if cancel else []
        changed = [
            _reduced(_substituted(each, used), divisors) for each in equations.values() if state in each.gains
        ]
        equations |= {each.state: each for each in changed}
        steps.append(Elimination(used, tuple(changed)))
    last = equations[SINK]
    return TransferFunction(written, tuple(steps), last.gains[SOURCE], last.factor)


def _state_equations(gains: Mapping[Branch, Powers]) -> tuple[StateEquation, ...]:
    entering: dict[int, dict[int, Enumerator]] = {}
    for branch, powers in gains.items():
        sources = entering.setdefault(branch.end or SINK, {})
        sources[branch.start] = sources.get(branch.start, Enumerator()) + Enumerator.of([(powers, 1)])
    one = Enumerator.of([((0,) * len(powers), 1)])
    return tuple(
        StateEquation(state, one, entering[state]) for state in sorted(entering, key=lambda s: (s < 0, s))
    )


def _links(equations: Mapping[int, StateEquation], state: int) -> int:
    """How many terms it makes to put a state's equation into the others."""
    users = sum(state in each.gains for each in equations.values() if each.state != state)
    return users * len(equations[state].gains.keys() - {state})


def _collected(equation: StateEquation) -> StateEquation:
    """With the state's own term moved to the left."""
    gains = dict(equation.gains)
    return StateEquation(equation.state, equation.factor - gains.pop(equation.state, Enumerator()), gains)


def _substituted(equation: StateEquation, used: StateEquation) -> StateEquation:
    """Multiplied through by the factor of the equation that is used, so that there are no fractions."""
    gains = {state: gain * used.factor for state, gain in equation.gains.items() if state != used.state}
    for state, gain in used.gains.items():
        gains[state] = gains.get(state, Enumerator()) + equation.gains[used.state] * gain
    kept = {state: gain for state, gain in sorted(gains.items()) if gain.terms}
    return _collected(StateEquation(equation.state, equation.factor * used.factor, kept))


def _reduced(equation: StateEquation, divisors: Iterable[Enumerator]) -> StateEquation:
    """With any of the earlier factors that both sides share cancelled."""
    for divisor in (each for each in divisors if len(each.terms) > 1):
        sides = equation.factor, *equation.gains.values()
        (factor, *gains), rests = zip(
            *(each.divided(divisor, each.terms[-1][0][0]) for each in sides), strict=True
        )
        if not any(rest.terms for rest in rests):
            equation = StateEquation(equation.state, factor, dict(zip(equation.gains, gains, strict=True)))
    return equation
