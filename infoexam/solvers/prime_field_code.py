"""A linear code over GF(q), for a prime q below 10. A word is a string of digits, and a matrix its rows."""

from collections.abc import Sequence
from typing import NamedTuple

from infoexam.solvers.gf2_matrix import Rows, identity, transpose


class SingleError(NamedTuple):
    """One wrong symbol: its place, counted from 0, and what was added to it."""

    place: int
    value: int


def scaled(word: str, factor: int, q: int) -> str:
    """A word times a number, modulo q."""
    return "".join(str(int(digit) * factor % q) for digit in word)


def inner_sums(word: str, checks: Sequence[str]) -> tuple[int, ...]:
    """The word's product with each row, before it is reduced modulo q.

    >>> inner_sums("1201", ["0111", "1012"])
    (3, 3)
    """
    return tuple(sum(int(a) * int(b) for a, b in zip(word, row, strict=True)) for row in checks)


def reduced(sums: Sequence[int], q: int) -> str:
    """Whole numbers modulo q, as a word."""
    return "".join(str(total % q) for total in sums)


def single_errors(syndrome: str, checks: Sequence[str], q: int) -> tuple[SingleError, ...]:
    """Every single error that gives this syndrome: a column of H of which it is a multiple.

    >>> single_errors("21", ["0111", "1012"], 3)
    (SingleError(place=3, value=2),)
    """
    errors = (SingleError(place, value) for place in range(len(checks[0])) for value in range(1, q))
    columns = transpose(checks)
    return tuple(error for error in errors if scaled(columns[error.place], error.value, q) == syndrome)


def with_added(word: str, place: int, value: int, q: int) -> str:
    """A word with a number added to one symbol, modulo q."""
    return f"{word[:place]}{(int(word[place]) + value) % q}{word[place + 1 :]}"


def checks_of(generator: Rows, q: int) -> Rows | None:
    """H = [-Pᵀ | I] for G = [I | P], or H = [I | -Pᵀ] for G = [P | I]. None for any other G.

    >>> checks_of(("1011", "0112"), 3)
    ('2210', '2101')
    """
    k, n = len(generator), len(generator[0])
    for start in 0, n - k:
        if tuple(row[start : start + k] for row in generator) == identity(k):
            parity = transpose([scaled(row[:start] + row[start + k :], -1, q) for row in generator])
            pairs = zip(parity, identity(n - k), strict=True)
            return tuple(unit + row if start else row + unit for row, unit in pairs)
    return None
