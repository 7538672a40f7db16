"""Splitting a string of digits into the words of a given code, which need not be a prefix code."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class WordRead:
    """One word of a reading: where it starts, and its symbol.

    The words of the symbols in `dead_ends` also fit there, but leave a rest that cannot be split.
    """

    start: int
    symbol: int
    dead_ends: tuple[int, ...]


def count_readings(code: Sequence[str], digits: str) -> int:
    """In how many ways the digits are a string of codewords.

    >>> count_readings(["0", "01", "10"], "010"), count_readings(["0", "01", "10"], "11")
    (2, 0)
    """
    return _readings_from(code, digits)[0]


def read_words(code: Sequence[str], digits: str) -> tuple[WordRead, ...]:
    """Split the digits into codewords, or return nothing if that cannot be done.

    Where there are several readings, it takes the earliest symbol that leads to one.

    >>> [(word.symbol, word.dead_ends) for word in read_words(["0", "01", "11"], "0111")]
    [(1, (0,)), (2, ())]
    """
    readings = _readings_from(code, digits)
    words, start = [], 0
    while start < len(digits) and readings[start]:
        fitting = [symbol for symbol, word in enumerate(code) if digits.startswith(word, start)]
        dead_ends = tuple(symbol for symbol in fitting if not readings[start + len(code[symbol])])
        symbol = next(symbol for symbol in fitting if symbol not in dead_ends)
        words.append(WordRead(start, symbol, dead_ends))
        start += len(code[symbol])
    return tuple(words)


def _readings_from(code: Sequence[str], digits: str) -> list[int]:
    """For each place, in how many ways the rest can be split."""
    readings = [0] * len(digits) + [1]
    for start in reversed(range(len(digits))):
        readings[start] = sum(readings[start + len(word)] for word in code if digits.startswith(word, start))
    return readings
