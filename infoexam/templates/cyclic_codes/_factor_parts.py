"""The factors of x^n + 1, and the cyclic codes that they give, as parts that are asked on request."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import prod

from infoexam.extension import (
    Circumstances,
    Count,
    Follow,
    Mistake,
    Notation,
    Part,
    Polynomials,
    Readings,
    Tolerance,
    Verdict,
    normalised,
)
from infoexam.solvers.cyclic_code import conjugates, generators
from infoexam.solvers.factoring import irreducible_factors
from infoexam.solvers.gf2_polynomial import degree, divide, multiply

FACTOR_PARTS = ("factors", "code_count", "generators")
# The same for most lengths, so that the field says little of the answer.
MAX_FACTORS = 7
USUAL_DEGREE = 6
MAX_GENERATORS = 8


@dataclass(frozen=True)
class Factors(Polynomials):
    """Different factors. One that is repeated, or raised to a power, counts once."""

    def read(self, text: str, circumstances: Circumstances) -> Readings[tuple[int, ...]]:
        product_alone = re.sub(r"^\w\^\S{1,4} ?[+-] ?1 ?= ?", "", normalised(text))
        return super().read(
            re.sub(r"(?<=\))\^(?:\d\d?|\(\d\d?\)|\{\d\d?\})", "", product_alone), circumstances
        )

    def compare(self, typed: tuple[int, ...], right: tuple[int, ...], tolerance: Tolerance) -> Verdict:
        return super().compare(tuple(dict.fromkeys(typed)), right, tolerance)


@dataclass(frozen=True)
class Factoring:
    """x^n + 1 over GF(2), and its divisors that give codes with k message bits."""

    n: int
    k: int

    @property
    def repeats(self) -> int:
        """How often each factor divides: the power of 2 in n."""
        return self.n & -self.n

    @property
    def odd(self) -> int:
        return self.n // self.repeats

    @cached_property
    def factors(self) -> tuple[int, ...]:
        return tuple(factor for factor, _ in irreducible_factors(1 << self.odd | 1))

    @property
    def cosets(self) -> list[tuple[int, ...]]:
        every = (conjugates(power, self.odd) for power in range(self.odd))
        return [coset for coset in every if coset[0] == min(coset)]

    def divisions(self) -> Iterator[tuple[int, int, int]]:
        """What is left to factor, its next factor and the quotient, until that is irreducible."""
        left = 1 << self.odd | 1
        for factor in self.factors[:-1]:
            quotient, _ = divide(left, factor)
            yield left, factor, quotient
            left = quotient

    @property
    def generators(self) -> tuple[int, ...]:
        return generators(self.n)[self.k]

    def parts(self, notation: Notation) -> Iterator[Part]:
        """Those of `FACTOR_PARTS` that are short enough to write."""
        x, ascending = notation.variable, notation.ascending
        room = max(USUAL_DEGREE, degree(self.factors[-1]))
        kind = Factors(None, min(self.n, MAX_FACTORS), False, x, ascending, room)
        yield Part("factors", kind, self.factors, 4, usual=False, guessable=True)
        count = self._count(self.factors)
        yield Part(
            "code_count",
            Count(999),
            count,
            usual=False,
            follow=Follow(("factors",), self._count),
            mistakes=lambda: [Mistake("trivial_left_out", count - 2, credit=0.75)],
        )
        if len(self.generators) <= MAX_GENERATORS:
            follow = Follow(("factors",), self._products)
            listed = Polynomials(None, MAX_GENERATORS, False, x, ascending, self.n - self.k)
            yield Part("generators", listed, self.generators, 3, usual=False, follow=follow)

    def _products(self, factors: tuple[int, ...]) -> tuple[int, ...] | None:
        """The generators that a student's own factors give, if their degrees add up."""
        different, checks = set(factors), self.n - self.k
        if len(different) > MAX_FACTORS or sum(map(degree, different)) != self.odd:
            return None
        products = {1}
        for factor in [*different] * self.repeats:
            products |= {multiply(factor, each) for each in products}
        return tuple(sorted(each for each in products if degree(each) == checks)) or None

    def _count(self, factors: tuple[int, ...]) -> int:
        return prod(self.repeats + 1 for _ in set(factors))
