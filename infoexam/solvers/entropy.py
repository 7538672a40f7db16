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
    """log2(1/p) bits.

    >>> information(Fraction(1, 8))
    3.0
    """
    return log2(probability.denominator) - log2(probability.numerator)


def entropy_terms(probabilities: Iterable[Fraction]) -> tuple[Term, ...]:
    return tuple(
        Term(p, information(p), float(p) * information(p)) if p else Term(p, None, 0.0) for p in probabilities
    )


def entropy(probabilities: Iterable[Fraction]) -> float:
    """The mean information, in bits per symbol.

    >>> entropy([Fraction(1, 4), Fraction(1, 2), Fraction(1, 4), Fraction(0)])
    1.5
    """
    return fsum(term.contribution for term in entropy_terms(probabilities))


def mean_of(values: Iterable[Fraction], probabilities: Iterable[Fraction]) -> Fraction:
    """
    >>> mean_of([Fraction(1), Fraction(5)], [Fraction(3, 4), Fraction(1, 4)])
    Fraction(2, 1)
    """
    return sum((value * p for value, p in zip(values, probabilities, strict=True)), Fraction())
