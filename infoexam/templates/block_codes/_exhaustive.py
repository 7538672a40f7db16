"""A linear code found by trying every word, with no elimination: the second method of this family."""

from collections.abc import Iterable, Sequence
from itertools import combinations, product

from infoexam.solvers.gf2_matrix import Rows


def all_words(length: int) -> list[str]:
    return list(map("".join, product("01", repeat=length)))


def products(word: str, rows: Iterable[str]) -> str:
    """The word's inner product with each row."""
    return "".join(str((int(word, 2) & int(row, 2)).bit_count() % 2) for row in rows)


def encoded(message: str, generator: Rows) -> str:
    return products(message, map("".join, zip(*generator, strict=True)))


def orthogonal(rows: Rows) -> list[str]:
    return [word for word in all_words(len(rows[0])) if "1" not in products(word, rows)]


def with_identity(words: Iterable[str], places: Sequence[int]) -> Rows:
    """The words of a code that have just one 1 among these places, in the order of the places."""
    bits = {"".join(word[place] for place in places): word for word in words}
    return tuple(bits[key] for key in sorted(bits, reverse=True) if key.count("1") == 1)


def differences(first: str, second: str) -> str:
    return "".join(str(int(a != b)) for a, b in zip(first, second, strict=True))


def nearest(word: str, words: Iterable[str]) -> str:
    return min(words, key=lambda other: differences(word, other).count("1"))


def capability(words: Iterable[str]) -> dict[str, int]:
    """From the closest pair, which errors must neither join nor take past halfway."""
    least = min((int(a, 2) ^ int(b, 2)).bit_count() for a, b in combinations(words, 2))
    return {
        "min_distance": least,
        "detects": max(range(least)),
        "corrects": max(errors for errors in range(least) if errors < least - errors),
    }
