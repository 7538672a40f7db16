"""The field GF(2^m). An element is an int whose bit i is the coefficient of α^i."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, reduce

from infoexam.solvers.cyclic_code import conjugates
from infoexam.solvers.gf2_polynomial import degree, period, remainder

# A polynomial over the field, with the coefficient of its highest power first.
Coefficients = tuple[int, ...]


@dataclass(frozen=True)
class Field:
    """Arithmetic in the field in which α is a root of the polynomial `primitive`.

    >>> field = Field(0b1011)
    >>> field.elements, field.times(3, 7), bin(field.minimal_polynomial(3))
    ((1, 2, 4, 3, 6, 7, 5), 2, '0b1101')
    """

    primitive: int

    @property
    def m(self) -> int:
        return degree(self.primitive)

    @property
    def order(self) -> int:
        """How many non-zero elements there are."""
        return (1 << self.m) - 1

    @cached_property
    def elements(self) -> tuple[int, ...]:
        """The powers of α, from α^0."""
        found = [1]
        while len(found) < self.order:
            found.append(remainder(found[-1] << 1, self.primitive))
        return tuple(found)

    @cached_property
    def logarithms(self) -> dict[int, int]:
        return {element: power for power, element in enumerate(self.elements)}

    def element(self, power: int) -> int:
        return self.elements[power % self.order]

    def times(self, a: int, b: int) -> int:
        return self.element(self.logarithms[a] + self.logarithms[b]) if a and b else 0

    def over(self, a: int, b: int) -> int:
        """The quotient a / b, for a `b` that is not 0."""
        return self.times(a, self.element(-self.logarithms[b]))

    def value_at(self, coefficients: Sequence[int], power: int) -> int:
        """A polynomial's value at α to this power."""
        root = self.element(power)
        return reduce(lambda total, each: self.times(total, root) ^ each, coefficients, 0)

    def products(self, roots: Iterable[int]) -> tuple[Coefficients, ...]:
        """The product of x + α^i over these powers i, after each factor."""
        found: list[Coefficients] = [(1,)]
        for root in map(self.element, roots):
            pairs = zip((*found[-1], 0), (0, *found[-1]), strict=True)
            found.append(tuple(high ^ self.times(root, low) for high, low in pairs))
        return tuple(found[1:])

    def conjugates(self, power: int) -> tuple[int, ...]:
        return conjugates(power, self.order)

    def leaders(self, powers: Iterable[int]) -> tuple[int, ...]:
        """The least power in each class of conjugates that these powers fall in."""
        return tuple(sorted({min(self.conjugates(power)) for power in powers}))

    def minimal_polynomial(self, power: int) -> int:
        """The binary polynomial of least degree that has α to this power as a root."""
        return int("".join(map(str, self.products(self.conjugates(power))[-1])), 2)


@cache
def field_of(primitive: int) -> Field:
    """The field of a primitive polynomial: one object for each, so that its tables are built once."""
    return Field(primitive)


@cache
def primitive_polynomials(m: int) -> tuple[int, ...]:
    """Every primitive polynomial of degree m, in counting order.

    >>> primitive_polynomials(4)
    (19, 25)
    """
    order = (1 << m) - 1
    with_constant_term = range((1 << m) + 1, 1 << (m + 1), 2)
    return tuple(each for each in with_constant_term if period(each, order) == order)
