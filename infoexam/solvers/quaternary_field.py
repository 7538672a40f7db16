"""GF(4^m) built on GF(4), and the BCH codes whose symbols are in GF(4).

GF(4) has the elements 0 to 3, with 2 · 2 = 3. Digit i of an int in base 4 is the coefficient of α^i.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, reduce
from itertools import accumulate, product

from infoexam.solvers.galois_field import Coefficients, Field, field_of

GF4 = field_of(0b111)


def packed(digits: Iterable[int]) -> int:
    """The int that has these digits in base 4, highest first."""
    return reduce(lambda total, digit: total << 2 | digit, digits, 0)


def times(first: Sequence[int], second: Sequence[int]) -> Coefficients:
    """The product of two polynomials over GF(4).

    >>> times((1, 1, 2), (1, 1, 3))
    (1, 0, 0, 1, 1)
    """
    terms = [0] * (len(first) + len(second) - 1)
    for (i, a), (j, b) in product(enumerate(first), enumerate(second)):
        terms[i + j] ^= GF4.times(a, b)
    return tuple(terms)


@dataclass(frozen=True)
class QuaternaryField(Field):
    """The field in which α is a root of `primitive`, a `packed` monic polynomial over GF(4).

    >>> field = QuaternaryField(packed((1, 1, 2)))
    >>> field.digits(field.element(3)), field.conjugates(3)
    ((3, 2), (3, 12))
    """

    def digits(self, element: int) -> Coefficients:
        """An element's coefficients, with that of the highest power of α first."""
        return tuple(element >> shift & 3 for shift in range(self.m - 2, -1, -2))

    @cached_property
    def elements(self) -> tuple[int, ...]:
        found = [1]
        while len(found) < self.order:
            top, *rest = self.digits(found[-1])
            found.append(packed((*rest, 0)) ^ packed(times([top], self.digits(self.primitive))))
        return tuple(found)

    @property
    def is_primitive(self) -> bool:
        return len(set(self.elements) - {0}) == self.order and self.primitive & 3 != 0

    def conjugates(self, power: int) -> tuple[int, ...]:
        return tuple(dict.fromkeys(power * 4**step % self.order for step in range(self.m // 2)))


@cache
def quaternary_fields(degree: int) -> tuple[QuaternaryField, ...]:
    """The field of each primitive polynomial of this degree."""
    fields = (QuaternaryField(packed((1, *rest))) for rest in product(range(4), repeat=degree))
    return tuple(field for field in fields if field.is_primitive)


@dataclass(frozen=True)
class QuaternaryDesign:
    """The classes of conjugate roots, their minimal polynomials, and the product after each of those."""

    classes: tuple[tuple[int, ...], ...]
    factors: tuple[Coefficients, ...]
    products: tuple[Coefficients, ...]


def quaternary_design(field: QuaternaryField, roots: Iterable[int]) -> QuaternaryDesign:
    """Design the BCH code over GF(4) that has α^i as a root for each i in `roots`."""
    classes = tuple(map(field.conjugates, field.leaders(roots)))
    factors = tuple(field.products(each)[-1] for each in classes)
    return QuaternaryDesign(classes, factors, tuple(accumulate(factors, times)))


@cache
def every_generator(degree: int, t: int) -> frozenset[Coefficients]:
    """The generators for t errors, for every primitive polynomial of this degree and every first root."""
    return frozenset(
        quaternary_design(field, range(first, first + 2 * t)).products[-1]
        for field in quaternary_fields(degree)
        for first in range(field.order)
    )
