"""GF(2^m) worked by shifting and adding, so that `infoexam verify` can check the solvers' keys.

The solvers look up logarithms. Nothing here may use one: a fault that both sides shared would go unseen.
"""

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import product
from operator import xor


class ShiftField:
    """GF(2^m), in which a product is found by shifting and adding. Bit i of an element stands for α^i.

    >>> field = ShiftField(0b1011)
    >>> field.powers, field.times(3, 7), bin(field.least_with_roots([3]))
    ([1, 2, 4, 3, 6, 7, 5], 2, '0b1101')
    """

    def __init__(self, primitive: int) -> None:
        self._primitive = primitive
        self.m = primitive.bit_length() - 1
        self.powers = [1]
        while (following := self._times_alpha(self.powers[-1])) != 1:
            self.powers.append(following)

    @classmethod
    def over_gf4(cls, rising: Sequence[int]) -> tuple["ShiftField", list[int]]:
        """The field of a root α of a polynomial over GF(4), and the elements that 0, 1, 2 and 3 are in it.

        The polynomial times its conjugate, in which 2 and 3 are swapped, is binary.
        """
        small, norm = cls(0b111), [0] * (2 * len(rising) - 1)
        for (i, a), (j, b) in product(enumerate(rising), repeat=2):
            norm[i + j] ^= small.times(a, small.times(b, b))
        field = cls(sum(bit << at for at, bit in enumerate(norm)))
        two = field.power(len(field.powers) // 3)
        symbols = [0, 1, two, two ^ 1]
        at_alpha = reduce(
            xor, (field.times(symbols[each], field.power(at)) for at, each in enumerate(rising))
        )
        return field, [0, 1, two ^ 1, two] if at_alpha else symbols

    def _times_alpha(self, element: int) -> int:
        shifted = element << 1
        return shifted ^ self._primitive if shifted >> self.m else shifted

    def power(self, exponent: int) -> int:
        return self.powers[exponent % len(self.powers)]

    def times(self, a: int, b: int) -> int:
        product = 0
        for bit in f"{b:b}":
            product = self._times_alpha(product)
            if bit == "1":
                product ^= a
        return product

    def inverse(self, element: int) -> int:
        return next(other for other in self.powers if self.times(element, other) == 1)

    def least_with_roots(self, roots: Sequence[int]) -> int:
        """The binary polynomial of least degree that has the roots α^i, for each i in `roots`.

        It is the first sum of powers x^j that is 0 at every root, so elimination finds it.
        """
        known: list[tuple[int, int]] = []  # the values of a polynomial at the roots, and that polynomial
        while True:
            j = len(known)
            polynomial, values = 1 << j, 0
            for root in roots:
                values = values << self.m | self.power(root * j)
            for other_values, other in known:
                if values ^ other_values < values:
                    values ^= other_values
                    polynomial ^= other
            if not values:
                return polynomial
            known.append((values, polynomial))

    def minimal_polynomials(self, exponents: Iterable[int]) -> tuple[int, ...]:
        return tuple(self.least_with_roots([exponent]) for exponent in exponents)

    def cosets(self) -> tuple[tuple[int, ...], ...]:
        """The exponents, grouped by the minimal polynomial of their power of α."""
        groups: dict[int, list[int]] = {}
        for exponent in range(len(self.powers)):
            groups.setdefault(self.least_with_roots([exponent]), []).append(exponent)
        return tuple(map(tuple, groups.values()))

    def quotient(self, multiple: Sequence[int], roots: Sequence[int]) -> tuple[int, ...]:
        """What is left of a polynomial when x + α^i is taken out for each root, by Horner's rule."""
        left = list(multiple)
        for root in map(self.power, roots):
            for place in range(1, len(left)):
                left[place] ^= self.times(left[place - 1], root)
            left.pop()
        return tuple(left)

    def completed(self, start: Sequence[int], roots: Sequence[int]) -> tuple[int, ...]:
        """The polynomial with these highest coefficients, and one more for each root α^i, that has the roots.

        Each root gives a linear equation for the missing coefficients.
        """
        length = len(start) + len(roots)
        equations = []
        for root in roots:
            terms = [self.power(root * exponent) for exponent in reversed(range(length))]
            settled = reduce(xor, map(self.times, start, terms), 0)
            equations.append([*terms[len(start) :], settled])
        return (*start, *self.solved(equations))

    def solved(self, equations: list[list[int]]) -> list[int]:
        """Gauss-Jordan elimination. The matrix is a Vandermonde one, so no pivot is 0."""
        for column in range(len(equations)):
            scale = self.inverse(equations[column][column])
            pivot = [self.times(scale, entry) for entry in equations[column]]
            for row, entries in enumerate(equations):
                factor = entries[column]
                equations[row] = [a ^ self.times(factor, b) for a, b in zip(entries, pivot, strict=True)]
            equations[column] = pivot
        return [entries[-1] for entries in equations]
