"""What holds for any variable-length code, however it was built."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise, permutations
from math import lcm, log2

Code = tuple[str, ...]
Weights = Sequence[Fraction | int]
"""Probabilities, or whole numbers in proportion to them."""


def whole_weights(probabilities: Weights) -> tuple[tuple[int, ...], int]:
    """The probabilities as whole numbers over one denominator, so that ties are exact and cheap."""
    denominator = lcm(*(p.denominator for p in probabilities))
    return tuple(p.numerator * denominator // p.denominator for p in probabilities), denominator


def decreasing_order(probabilities: Weights) -> tuple[int, ...]:
    """The symbols from likeliest to rarest; equal ones keep their given order."""
    return tuple(sorted(range(len(probabilities)), key=lambda symbol: -probabilities[symbol]))


def is_prefix_free(code: Sequence[str]) -> bool:
    """Whether no word starts another, so that each can be decoded as soon as it ends.

    >>> is_prefix_free(["0", "10", "11"]), is_prefix_free(["0", "01", "11"])
    (True, False)
    """
    return not any(later.startswith(word) for word, later in pairwise(sorted(code)))


def average_length(probabilities: Weights, code: Sequence[str]) -> Fraction:
    """The mean number of digits that a code spends on a symbol."""
    weights, denominator = whole_weights(probabilities)
    return Fraction(sum(w * len(word) for w, word in zip(weights, code, strict=True)), denominator)


def length_variance(probabilities: Sequence[Fraction], code: Sequence[str]) -> Fraction:
    """How widely the lengths of a code's words spread about their average."""
    mean = average_length(probabilities, code)
    weights, denominator = whole_weights(probabilities)
    deviations = (len(word) * mean.denominator - mean.numerator for word in code)
    total = sum(weight * deviation**2 for weight, deviation in zip(weights, deviations, strict=True))
    return Fraction(total, denominator * mean.denominator**2)


def digit_counts(probabilities: Sequence[Fraction], code: Sequence[str], radix: int = 2) -> list[Fraction]:
    """How often each digit occurs in a word, on average.

    >>> digit_counts([Fraction(3, 4), Fraction(1, 4)], ["0", "10"])
    [Fraction(1, 1), Fraction(1, 4)]
    """
    pairs = list(zip(probabilities, code, strict=True))
    return [sum((p * word.count(str(digit)) for p, word in pairs), Fraction()) for digit in range(radix)]


def efficiency(entropy: float, length: float | Fraction, radix: int = 2) -> float:
    """The share of a code's digits that carries information: H / (L log2 radix).

    >>> efficiency(1.5, 2)
    0.75
    """
    return entropy / (float(length) * log2(radix))


def code_shapes(symbols: int, radix: int = 2) -> list[tuple[int, ...]]:
    """The sorted lengths of every prefix code whose only unused branches are at one of its deepest nodes.

    >>> code_shapes(4), code_shapes(4, radix=3)
    ([(1, 2, 3, 3), (2, 2, 2, 2)], [(1, 1, 2, 2)])
    """

    def shapes(left: int, nodes: int, length: int) -> Iterator[tuple[int, ...]]:
        if left <= nodes:
            yield (length,) * left
        for words in _words_at_a_level(left, nodes, radix):
            for longer in shapes(left - words, (nodes - words) * radix, length + 1):
                yield (length,) * words + longer

    return list(shapes(symbols, radix, 1))


@cache
def count_of_shapes(symbols: int, radix: int = 2, nodes: int = 1) -> int:
    """How many `code_shapes` there are, without listing them. `nodes` are free at the present level.

    >>> count_of_shapes(8), len(code_shapes(8))
    (16, 16)
    """
    if symbols <= nodes:
        return 1
    choices = _words_at_a_level(symbols, nodes, radix)
    return sum(count_of_shapes(symbols - words, radix, (nodes - words) * radix) for words in choices)


def _words_at_a_level(symbols: int, nodes: int, radix: int) -> list[int]:
    """How many of these nodes can be words, if the others branch and leave at most `radix` - 2 unused."""
    choices = reversed(range(nodes))
    return [words for words in choices if words + (nodes - words) * radix - symbols <= radix - 2]


def words_to_mend(code: Code, radix: int, valid: Callable[[Code], bool]) -> tuple[int, ...] | None:
    """Which symbols, at most two, need other words to make a valid prefix code; None if more do.

    >>> words_to_mend(("0", "10", "01"), 2, is_prefix_free)
    (2,)
    """
    if valid(code):
        return ()
    for count in (1, 2):
        for symbols in combinations(range(len(code)), count):
            kept = [word for symbol, word in enumerate(code) if symbol not in symbols]
            if is_prefix_free(kept) and any(map(valid, _completions(code, symbols, kept, radix))):
                return symbols
    return None


def _completions(code: Code, symbols: tuple[int, ...], kept: list[str], radix: int) -> Iterator[Code]:
    """The codes that give these `symbols` new words, on branches that the `kept` words leave free."""
    if max(map(len, kept), default=0) >= len(code):
        return
    digits = [str(digit) for digit in range(radix)]
    inner = {word[:length] for word in kept for length in range(len(word))} | {""}
    free = sorted({node + digit for node in inner for digit in digits} - inner - set(kept))
    # A code worth having leaves fewer than `radix` branches unused at a node, and only at a few nodes.
    if len(free) > len(symbols) + (radix - 2) * 3:
        return
    choices = list(permutations(free, len(symbols)))
    if len(symbols) == 2:
        choices += [(node + "0", node + "1") for node in free]
    for words in choices:
        mended = dict(zip(symbols, words, strict=True))
        yield tuple(mended.get(symbol, word) for symbol, word in enumerate(code))
