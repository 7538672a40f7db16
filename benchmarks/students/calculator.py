"""How a simulated student takes logarithms and adds up entropies, by one of the usual routes."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import log, log2, log10
from random import Random

from benchmarks.students.student import Hand

# The key that is pressed, and what its result is multiplied by to give bits.
KEYS = ((log2, 1.0), (log10, 3.322), (log10, 1 / 0.301), (log, 1 / 0.693))


def numbers(text: str) -> list[float]:
    return [float(Fraction(entry)) for entry in text.split(",")]


def rows(text: str) -> list[list[float]]:
    return [numbers(row) for row in text.split(";")]


class Calculator:
    """One student's habits: which logarithm they use, and whether they change its base first or last."""

    def __init__(self, hand: Hand) -> None:
        self.hand = hand
        self.key, self.to_bits = hand.rng.choice(KEYS)
        self.converts_last = hand.rng.random() < 0.5
        if hand.decimals is None:
            self.to_bits = 1 / self.key(2)
        self.terms: dict[float, float] = {}
        """Each term p log2(1/p) that was worked out, by its probability."""
        self.latest_terms: list[float] = []
        """The terms of the last sum of logarithms, in bits and in order."""

    def log2(self, value: float) -> float:
        if self.key is log2:
            return self.hand.value(log2(value))
        return self.hand.value(self.hand.value(self.key(value)) * self.to_bits)

    def total(self, terms: Sequence[float]) -> float:
        """A sum, in which a term may also be missed."""
        return self.hand.sum(self.hand.step(list(terms), _one_missed) if len(terms) > 2 else terms)

    def weighted_logs(self, pairs: Iterable[tuple[float, float]]) -> float:
        """Σ weight × log2(value)."""
        last = self.converts_last and self.key is not log2
        terms, self.latest_terms = [], []
        for weight, value in pairs:
            logarithm = self.hand.value(self.key(value)) if last else self.log2(value)
            terms.append(self.hand.value(weight * logarithm))
            self.terms[weight] = terms[-1] * self.to_bits if last else terms[-1]
            self.latest_terms.append(self.terms[weight])
        return self.hand.value(self.total(terms) * self.to_bits) if last else self.total(terms)

    def entropy(self, probabilities: Iterable[float]) -> float:
        return self.weighted_logs((p, 1 / p) for p in probabilities if p > 0)


def _one_missed(terms: list[float], rng: Random) -> list[float]:
    missed = rng.randrange(len(terms))
    return terms[:missed] + terms[missed + 1 :]
