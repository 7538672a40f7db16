"""Other ways to the answers about a given code. Nothing here may import a solver."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import permutations
from math import log2
from typing import Any

from infoexam.templates._huffman_by_trees import huffman_by_trees
from infoexam.templates.source_coding._second_method import (
    has_two_readings,
    length_by_nodes,
)


def verdicts_afresh(code: Sequence[str], radix: int) -> dict[str, Any]:
    """Count the longest words that the code shuts out, and run two readers side by side."""
    starts = [word[:length] for word in code for length in range(1, len(word) + 1)]
    return {
        "kraft_sum": _covered([len(word) for word in code], radix),
        "non_singular": all(one != other for one, other in permutations(code, 2)),
        "prefix_free": all(starts.count(word) == 1 for word in code),
        "uniquely_decodable": not has_two_readings(code),
    }


def _covered(lengths: Sequence[int], radix: int) -> float:
    depth = max(lengths)
    return float(sum(radix ** (depth - length) for length in lengths) / radix**depth)


def design_afresh(lengths: Sequence[int], radix: int) -> dict[str, Any]:
    """Grow a tree a level at a time, giving each word the last free node of its level.

    >>> design_afresh([2, 1, 2], 2)["code"], design_afresh([1, 1, 2], 2)["exists"]
    (('01', '1', '00'), False)
    """
    words, free = [""] * len(lengths), [""]
    for level in range(1, max(lengths) + 1):
        free = [node + str(digit) for node in free for digit in range(radix)][-len(lengths) :]
        for place, length in enumerate(lengths):
            if length == level and free:
                words[place] = free.pop()
    return {"kraft_sum": _covered(lengths, radix), "exists": all(words), "code": tuple(words)}


def measures_afresh(
    source: Sequence[Fraction], lengths: Sequence[int], radix: int, bits: float
) -> dict[str, Any]:
    """Add up the chance that a word goes on past each of its digits. `bits` is the entropy."""
    pairs = list(zip(source, lengths, strict=True))
    average = float(sum(p for digit in range(max(lengths)) for p, length in pairs if length > digit))
    spent = average * log2(radix)
    return {
        "average_length": average,
        "entropy": bits,
        "efficiency": bits / spent,
        "redundancy": (spent - bits) / spent,
        "best_length": length_by_nodes(source, huffman_by_trees(source, radix)),
    }


def ambiguity_afresh(code: Sequence[str]) -> dict[str, Any]:
    """Follow every pair of readings that start on different words, noting what the longer has left over.

    >>> ambiguity_afresh(["0", "01", "10"])
    {'suffixes': ('1', '0'), 'ambiguous': '010'}
    """
    pairs = [(one, other) for one, other in permutations(code, 2) if one.startswith(other)]
    leftovers: dict[str, str] = {}
    for ahead, behind in pairs:
        if (leftover := ahead[len(behind) :]) not in leftovers:
            leftovers[leftover] = ahead
            for word in code if leftover else ():
                shorter, longer = sorted((ahead, behind + word), key=len)
                if longer.startswith(shorter):
                    pairs.append((longer, shorter))
    return {"suffixes": tuple(filter(None, leftovers)), "ambiguous": leftovers.get("", "")}


def decoded_afresh(code: Sequence[str], digits: str) -> tuple[int, ...]:
    """Carry a reading forward to every place at which a word can end.

    >>> decoded_afresh(["0", "01", "11"], "0111")
    (1, 2)
    """
    readings: dict[int, tuple[int, ...]] = {0: ()}
    for end in range(1, len(digits) + 1):
        for symbol, word in enumerate(code):
            if digits[:end].endswith(word) and end - len(word) in readings:
                readings[end] = (*readings[end - len(word)], symbol)
    return readings[len(digits)]
