"""The minimum distance of a cyclic or shortened code, and the error pattern that a syndrome points to."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations, islice
from math import comb

from infoexam.solvers.cyclic_code import CyclicCode

# How many codewords, or error patterns, a search may try.
MAX_SEARCH = 2**18


@lru_cache(maxsize=256)
def single_syndromes(code: CyclicCode) -> tuple[int, ...]:
    """The syndrome of each single error: the remainder of x^0, x^1 and so on."""
    return tuple(code.syndrome(1 << power) for power in range(code.n))


def _patterns(code: CyclicCode, weight: int) -> Iterator[tuple[int, int]]:
    """Each error pattern of one weight, with its syndrome."""
    singles = single_syndromes(code)
    for places in combinations(range(code.n), weight):
        pattern = syndrome = 0
        for place in places:
            pattern |= 1 << place
            syndrome ^= singles[place]
        yield pattern, syndrome


def _codewords(code: CyclicCode) -> Iterator[int]:
    """Every codeword, zero first. In Gray-code order each is one addition from the last."""
    word = 0
    yield word
    for count in range(1, 2**code.k):
        word ^= code.generator * (count & -count)
        yield word


@lru_cache(maxsize=1024)
def lightest_codeword(code: CyclicCode) -> int | None:
    """A non-zero codeword of least weight, or None if the search would be too long.

    >>> lightest_codeword(CyclicCode(15, 0b111010001)).bit_count()
    5
    """
    if 2**code.k <= min(MAX_SEARCH, code.n << code.checks):
        return min(islice(_codewords(code), 1, None), key=lambda word: (word.bit_count(), word))
    # Two patterns with one syndrome differ by a codeword.
    seen, tried = {0: 0}, 0
    for weight in range(1, code.n + 1):
        best = None
        for pattern, syndrome in _patterns(code, weight):
            tried += 1
            if tried > MAX_SEARCH:
                return None
            word = pattern ^ seen.setdefault(syndrome, pattern)
            # A codeword lighter than this would have shown at the weight before.
            if word.bit_count() == 2 * weight - 1:
                return word
            best = best or word
        if best:
            return best
    return None


def min_distance(code: CyclicCode) -> int | None:
    """A code's minimum distance, or None if the search would be too long."""
    word = lightest_codeword(code)
    return None if word is None else word.bit_count()


@lru_cache(maxsize=16)
def _syndrome_table(code: CyclicCode, corrects: int) -> dict[int, int]:
    table = {}
    for weight in range(corrects + 1):
        for pattern, syndrome in _patterns(code, weight):
            table[syndrome] = pattern
    return table


def error_pattern(code: CyclicCode, corrects: int, syndrome: int) -> int | None:
    """The one pattern of at most `corrects` errors that has this syndrome, if there is one.

    >>> bin(error_pattern(CyclicCode(7, 0b1011), 1, 0b110))
    '0b10000'
    """
    if sum(comb(code.n, weight) for weight in range(corrects + 1)) <= MAX_SEARCH:
        return _syndrome_table(code, corrects).get(syndrome)
    # The distance of such a code was found from its codewords, so they are few enough to try.
    for word in _codewords(code):
        pattern = syndrome ^ word
        if pattern.bit_count() <= corrects:
            return pattern
    return None
