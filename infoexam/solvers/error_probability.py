"""How likely a word is to go wrong on a binary symmetric channel. Every probability is exact."""

from collections.abc import Mapping
from fractions import Fraction
from math import comb


def pattern_probability(n: int, errors: int, crossover: Fraction) -> Fraction:
    """The probability of one particular pattern with so many errors in n bits."""
    return crossover**errors * (1 - crossover) ** (n - errors)


def binomial_terms(n: int, most: int, crossover: Fraction) -> tuple[Fraction, ...]:
    """The probability of each number of errors from 0 to `most`.

    >>> [float(term) for term in binomial_terms(3, 1, Fraction(1, 10))]
    [0.729, 0.243]
    """
    return tuple(comb(n, errors) * pattern_probability(n, errors, crossover) for errors in range(most + 1))


def undetected_terms(n: int, weights: Mapping[int, int], crossover: Fraction) -> dict[int, Fraction]:
    """For each weight, the probability that the error is a codeword of that weight, and so goes unseen.

    >>> undetected_terms(3, {2: 3}, Fraction(1, 10))
    {2: Fraction(27, 1000)}
    """
    return {weight: count * pattern_probability(n, weight, crossover) for weight, count in weights.items()}
