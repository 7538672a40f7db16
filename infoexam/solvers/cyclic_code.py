"""Binary cyclic codes: which ones exist, and their codewords. Messages and words are polynomials."""

from dataclasses import dataclass
from functools import cache

from infoexam.solvers.gf2_polynomial import degree, divide, gcd, multiply, remainder

# A long code has millions of generators of one degree.
GENERATORS_KEPT = 24


@dataclass(frozen=True)
class CyclicCode:
    """A binary cyclic code: the multiples of `generator` that fit in `n` bits.

    A shortened code is one with a smaller `n`.

    >>> code = CyclicCode(7, 0b1011)
    >>> code.k, bin(code.systematic(0b1010)), bin(code.nonsystematic(0b1010))
    (4, '0b1010011', '0b1001110')
    """

    n: int
    generator: int

    @property
    def checks(self) -> int:
        return degree(self.generator)

    @property
    def k(self) -> int:
        return self.n - self.checks

    def syndrome(self, word: int) -> int:
        return remainder(word, self.generator)

    def check_bits(self, message: int) -> int:
        return self.syndrome(message << self.checks)

    def systematic(self, message: int) -> int:
        return message << self.checks | self.check_bits(message)

    def nonsystematic(self, message: int) -> int:
        return multiply(message, self.generator)


def is_generator(polynomial: int, n: int) -> bool:
    """Whether a polynomial divides x^n + 1, and so generates a cyclic code of length n."""
    return not remainder(1 << n | 1, polynomial)


def conjugates(power: int, n: int) -> tuple[int, ...]:
    """The cyclotomic coset of a power modulo an odd n, by doubling.

    >>> conjugates(3, 15)
    (3, 6, 12, 9)
    """
    coset = [power % n]
    while (double := 2 * coset[-1] % n) != coset[0]:
        coset.append(double)
    return tuple(coset)


@cache
def generators(n: int) -> dict[int, tuple[int, ...]]:
    """The generators of the cyclic codes of length n, for each k from 1 to n - 1 that has any.

    >>> generators(7)
    {1: (127,), 3: (23, 29), 4: (11, 13), 6: (3,)}
    """
    # With n = 2^e times an odd number, x^n + 1 has each factor for that odd number 2^e times.
    repeats = n & -n
    products = {0: {1}}  # the divisors so far, by their degree
    for factor in _minimal_generators(n // repeats) * repeats:
        for size, known in sorted(products.items(), reverse=True):
            longer = products.get(size + degree(factor), set()) | {multiply(factor, each) for each in known}
            products[size + degree(factor)] = set(sorted(longer)[:GENERATORS_KEPT])
    return {
        n - size: tuple(sorted(products[size])) for size in sorted(products, reverse=True) if 0 < size < n
    }


def _minimal_generators(n: int) -> list[int]:
    """The irreducible factors of x^n + 1, for an odd n.

    The sum of x^i over a coset is its own square modulo x^n + 1, so it splits the divisors in two.
    """
    pieces = [1 << n | 1]
    for coset in {frozenset(conjugates(power, n)) for power in range(n)}:
        idempotent = sum(1 << power for power in coset)
        halves = []
        for piece in pieces:
            shared = gcd(piece, idempotent)
            rest, _ = divide(piece, shared)
            halves += [shared, rest]
        pieces = [half for half in halves if half > 1]
    return sorted(pieces)
