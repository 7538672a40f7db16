"""Self-information and entropy of a discrete source."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import fsum, log2


@dataclass(frozen=True)
class Term:
    """One symbol's share of the entropy. A symbol that never occurs has no finite information."""

    probability: Fraction
    information: float | None
    contribution: float


def information(probability: Fraction) -> float:
    """The information in an event of this probability: log2(1/p) bits.

    >>> information(Fraction(1, 8))
    3.0
    """
    return log2(probability.denominator) - log2(probability.numerator)


def entropy_terms(probabilities: Iterable[Fraction]) -> tuple[Term, ...]:
    """Work out the entropy's sum term by term, as a solution shows it."""
    return tuple(map(_term, probabilities))


def _term(probability: Fraction) -> Term:
    if probability == 0:
        return Term(probability, None, 0.0)
    bits = information(probability)
    return Term(probability, bits, float(probability) * bits)


def entropy(probabilities: Iterable[Fraction]) -> float:
    """The mean information, in bits per symbol.

    >>> entropy([Fraction(1, 4), Fraction(1, 2), Fraction(1, 4), Fraction(0)])
    1.5
    """
    return fsum(term.contribution for term in entropy_terms(probabilities))


def mean_of(values: Iterable[Fraction], probabilities: Iterable[Fraction]) -> Fraction:
    """The exact mean of some values, each weighted by its probability.

    >>> mean_of([Fraction(1), Fraction(5)], [Fraction(3, 4), Fraction(1, 4)])
    Fraction(2, 1)
    """
    return sum((value * p for value, p in zip(values, probabilities, strict=True)), Fraction())
