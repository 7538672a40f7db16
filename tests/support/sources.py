"""Small sources, and every code for them, by brute force."""

from fractions import Fraction
from functools import cache
from itertools import product


def source(*weights):
    return tuple(Fraction(weight, sum(weights)) for weight in weights)


def random_source(rng, least=2, most=10):
    """Small weights, so that ties are common."""
    return source(*(rng.randint(1, 12) for _ in range(rng.randint(least, most))))


def words_up_to(longest, radix=2):
    return [
        "".join(word) for length in range(1, longest + 1) for word in product("0123"[:radix], repeat=length)
    ]


@cache
def prefix_codes(symbols, longest, radix=2):
    codes, words = [()], words_up_to(longest, radix)
    for _ in range(symbols):
        codes = [
            (*code, word)
            for code in codes
            for word in words
            if not any(word.startswith(other) or other.startswith(word) for other in code)
        ]
    return codes


def mean_length(probabilities, code):
    return sum(p * len(word) for p, word in zip(probabilities, code, strict=True))
