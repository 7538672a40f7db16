"""Finds a set of words that keep a distance, by taking each time the first word that is far enough away."""

from collections.abc import Sequence

from infoexam.solvers.gf2_matrix import Rows
from infoexam.solvers.hamming import sphere_terms


def greedy_code(n: int, size: int, distance: int, start: Sequence[str] = (), linear: bool = False) -> Rows:
    """Up to `size` words: those of `start`, and then each time the least word that keeps the distance.

    For a `linear` code, each word that is taken brings in its sums with those before it.

    >>> greedy_code(5, 4, 3)
    ('00000', '00111', '11001', '11110')
    """
    import numpy as np

    space = np.arange(1 << n, dtype=np.uint32)
    is_free = np.ones(len(space), dtype=bool)
    words: list[int] = []

    def take(word: int) -> None:
        for new in [word ^ old for old in words] if linear and words else [word]:
            words.append(new)
            is_free[np.bitwise_count(space ^ new) < distance] = False

    for word in ["0"] * linear + list(start):
        if int(word, 2) not in words:
            take(int(word, 2))
    while len(words) < size and is_free.any():
        take(int(is_free.argmax()))
    return tuple(f"{word:0{n}b}" for word in words)


def most_words(n: int, distance: int) -> int:
    """A limit to the size of a code, by the bounds of Hamming, Singleton and Plotkin.

    >>> most_words(7, 3), most_words(5, 3), most_words(8, 5)
    (16, 4, 4)
    """
    if distance % 2 == 0:  # An overall parity bit makes an odd distance even, and dropping a bit undoes that.
        return most_words(n - 1, distance - 1)
    limits = [2**n // sum(sphere_terms(n, distance // 2)), 2 ** (n - distance + 1)]
    if 2 * distance + 1 > n:
        limits.append(2 * ((distance + 1) // (2 * distance + 1 - n)))
    return int(min(limits))
