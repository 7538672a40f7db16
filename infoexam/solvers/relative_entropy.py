"""The relative entropy, or Kullback-Leibler divergence, of one distribution from another."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import fsum

from infoexam.solvers.entropy import information


@dataclass(frozen=True)
class Divergence:
    """D(p‖q) in bits, with each symbol's term p log2(p/q). A symbol whose p is 0 has a term of 0."""

    terms: tuple[float, ...]
    bits: float


def relative_entropy(own: Sequence[Fraction], other: Sequence[Fraction]) -> Divergence | None:
    """Find D(own‖other) term by term. It is None, for infinite, if `other` rules out a symbol that occurs.

    >>> halves, certain = [Fraction(1, 2)] * 2, [Fraction(1), Fraction(0)]
    >>> relative_entropy(certain, halves), relative_entropy(halves, certain)
    (Divergence(terms=(1.0, 0.0), bits=1.0), None)
    """
    pairs = list(zip(own, other, strict=True))
    if any(p and not q for p, q in pairs):
        return None
    terms = tuple(float(p) * information(q / p) if p else 0.0 for p, q in pairs)
    return Divergence(terms, max(0.0, fsum(terms)))
