"""The Hamming bound, and the shortest codes that correct one error."""

from collections.abc import Iterator
from itertools import chain, combinations, islice
from math import comb

from infoexam.solvers.gf2_matrix import Rows, word_with


def sphere_terms(n: int, t: int) -> tuple[int, ...]:
    """How many words lie at each distance up to t from a codeword.

    >>> sphere_terms(23, 3)
    (1, 23, 253, 1771)
    """
    return tuple(comb(n, errors) for errors in range(t + 1))


def bound_check_bits(n: int, t: int) -> int:
    """The fewest check bits that the Hamming bound allows: the least r with 2^r words or more in a sphere.

    >>> bound_check_bits(23, 3), bound_check_bits(15, 2)
    (11, 7)
    """
    return (sum(sphere_terms(n, t)) - 1).bit_length()


def bound_length(k: int, t: int) -> int:
    """The least n at which the Hamming bound lets k message bits have t errors corrected.

    >>> bound_length(4, 2)
    10
    """
    n = k
    while (needed := k + bound_check_bits(n, t)) > n:
        n = needed
    return n


def least_check_bits(k: int) -> int:
    """The fewest check bits that correct one error in a message of k bits: the least r with 2^r ≥ k + r + 1.

    >>> least_check_bits(4), least_check_bits(8)
    (3, 4)
    """
    checks = 2
    while 2**checks < k + checks + 1:
        checks += 1
    return checks


def sure_check_bits(k: int, min_distance: int) -> int:
    """Check bits with which a code of this distance is sure to exist, by Varshamov's argument."""
    if min_distance % 2 == 0:
        return sure_check_bits(k, min_distance - 1) + 1
    checks = 0
    while sum(sphere_terms(k + checks - 1, min_distance - 2)) >= 2**checks:
        checks += 1
    return checks


def patterns(length: int, errors: int) -> Iterator[str]:
    """Every error pattern of one weight, from the left.

    >>> list(patterns(3, 2))
    ['110', '101', '011']
    """
    return (word_with(places, length) for places in combinations(range(length), errors))


def hamming_parity(k: int) -> Rows:
    """A matrix P for the shortest code of distance 3: the lightest k words that have two or more ones."""
    checks = least_check_bits(k)
    lightest_first = chain.from_iterable(patterns(checks, ones) for ones in range(2, checks + 1))
    return tuple(islice(lightest_first, k))
