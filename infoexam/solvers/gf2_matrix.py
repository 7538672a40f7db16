"""Words and matrices over GF(2). A word is a string of bits, a matrix its rows, and places count from 0."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Rows = tuple[str, ...]


def weight(word: str) -> int:
    """How many ones a word has."""
    return word.count("1")


def ones(word: str) -> tuple[int, ...]:
    """The places that hold a 1."""
    return tuple(place for place, bit in enumerate(word) if bit == "1")


def word_with(places: Iterable[int], length: int) -> str:
    """The word that has its ones at these places.

    >>> word_with([0, 3], 5)
    '10010'
    """
    chosen = set(places)
    return "".join("1" if place in chosen else "0" for place in range(length))


def add(first: str, second: str) -> str:
    """The sum of two words of one length, bit by bit modulo 2."""
    if len(first) != len(second):
        raise ValueError("words of different lengths cannot be added")
    return f"{int(first, 2) ^ int(second, 2):0{len(first)}b}"


def flipped(word: str, place: int) -> str:
    """A word with the bit at one place changed."""
    return add(word, word_with([place], len(word)))


def overlaps(word: str, rows: Iterable[str]) -> tuple[int, ...]:
    """How many ones a word shares with each row. With the rows of H, their parities are its syndrome.

    >>> overlaps("110110", ["101100", "110010", "011001"])
    (2, 3, 1)
    """
    return tuple((int(word, 2) & int(row, 2)).bit_count() for row in rows)


def times(word: str, rows: Sequence[str]) -> str:
    """The product of a row vector and a matrix: the sum of the rows that the word's ones pick.

    >>> times("101", ["100110", "010011", "001101"])
    '101011'
    """
    total = 0
    for bit, row in zip(word, rows, strict=True):
        if bit == "1":
            total ^= int(row, 2)
    return f"{total:0{len(rows[0])}b}"


def transpose(rows: Sequence[str]) -> Rows:
    """A matrix's columns, each as a word."""
    return tuple(map("".join, zip(*rows, strict=True)))


def identity(size: int) -> Rows:
    """The identity matrix. Its rows are also the single errors, from the left."""
    return tuple(word_with([place], size) for place in range(size))


def columns_at(rows: Sequence[str], places: Iterable[int]) -> Rows:
    """The matrix made of these columns, in this order."""
    order = tuple(places)
    return tuple("".join(row[place] for place in order) for row in rows)


def independent(words: Iterable[str]) -> tuple[int, ...]:
    """The places of the words that are not sums of earlier ones.

    >>> independent(["110", "011", "101", "001"])
    (0, 1, 3)
    """
    basis: list[int] = []
    places = []
    for place, word in enumerate(words):
        rest = int(word, 2)
        for vector in basis:
            rest = min(rest, rest ^ vector)
        if rest:
            basis.append(rest)
            places.append(place)
    return tuple(places)


def rank(rows: Iterable[str]) -> int:
    """How many of the rows are independent."""
    return len(independent(rows))


def combination(word: str, rows: Sequence[str]) -> str | None:
    """Find which rows add up to a word: an m with m · rows = word, or None if there is none.

    >>> combination("101", ["110", "011"]), combination("100", ["110", "011"])
    ('11', None)
    """
    # The low bits of each vector record which rows have gone into it.
    count = len(rows)
    basis: list[int] = []
    rest = 0
    for place, row in enumerate([*rows, word], 1):
        own_mark = (1 << count) >> place
        rest = (int(row, 2) << count) | own_mark
        for vector in basis:
            rest = min(rest, rest ^ vector)
        if rest >> count:
            basis.append(rest)
    return None if rest >> count else f"{rest:0{count}b}"


@dataclass(frozen=True)
class Pivot:
    """The work that leaves `column` with its only 1 in `row`, and the matrix after it.

    In order: `column` is swapped with `from_column`, `row` with `from_row`, and `row` is added to `targets`.
    """

    row: int
    column: int
    from_column: int | None
    from_row: int | None
    targets: tuple[int, ...]
    rows: Rows


@dataclass(frozen=True)
class Reduction:
    """The working of a row reduction, and the matrix that it ends with.

    `steps` leaves out the columns that needed no work.
    """

    steps: tuple[Pivot, ...]
    rows: Rows

    @property
    def swaps_columns(self) -> bool:
        return any(step.from_column is not None for step in self.steps)

    @property
    def operations(self) -> int:
        """How many row additions and swaps it takes."""
        count = 0
        for step in self.steps:
            swaps = [place for place in (step.from_row, step.from_column) if place is not None]
            count += len(step.targets) + len(swaps)
        return count


def row_reduce(rows: Sequence[str], places: Sequence[int]) -> Reduction:
    """Gauss-Jordan elimination of independent rows, to an identity in the columns at `places`.

    A column that can have no pivot is swapped with the nearest one outside `places` that can.

    >>> row_reduce(["1110", "0111"], [0, 1]).rows
    ('1001', '0111')
    """
    work, steps = list(rows), []
    for row, column in enumerate(places):
        usable = {place for rest in work[row:] for place in ones(rest)}
        from_column = from_row = None
        if column not in usable:
            from_column = min(usable - set(places), key=lambda place: (abs(place - column), place))
            work = list(swapped_columns(work, column, from_column))
        if work[row][column] == "0":
            from_row = next(below for below in range(row, len(work)) if work[below][column] == "1")
            work[row], work[from_row] = work[from_row], work[row]
        targets = tuple(other for other, bits in enumerate(work) if other != row and bits[column] == "1")
        for target in targets:
            work[target] = add(work[target], work[row])
        if targets or from_row is not None or from_column is not None:
            steps.append(Pivot(row, column, from_column, from_row, targets, tuple(work)))
    return Reduction(tuple(steps), tuple(work))


def swapped_columns(rows: Sequence[str], first: int, second: int) -> Rows:
    """The matrix with two of its columns exchanged."""
    order = list(range(len(rows[0])))
    order[first], order[second] = second, first
    return columns_at(rows, order)


def dual(rows: Sequence[str], places: Sequence[int]) -> Rows:
    """The matrix orthogonal to one with its identity at `places`, with its own in the other columns.

    This turns [I | P] into [Pᵀ | I], and back.

    >>> dual(["100110", "010011", "001101"], [0, 1, 2])
    ('101100', '110010', '011001')
    """
    length = len(rows[0])
    found = []
    for free in range(length):
        if free not in places:
            checked = [place for place, row in zip(places, rows, strict=True) if row[free] == "1"]
            found.append(word_with([free, *checked], length))
    return tuple(found)


def span_array(rows: Sequence[str]) -> "NDArray[np.uint64]":
    """Every sum of rows of up to 64 bits, as numbers, in the counting order of the messages."""
    import numpy as np

    words = np.zeros(1 << len(rows), np.uint64)
    for power, row in enumerate(reversed(rows)):
        words[1 << power : 2 << power] = words[: 1 << power] ^ np.uint64(int(row, 2))
    return words


def span(rows: Sequence[str]) -> Rows:
    """The code book of a generator matrix.

    >>> span(["101", "011"])
    ('000', '011', '101', '110')
    """
    return tuple(f"{word:0{len(rows[0])}b}" for word in span_array(rows).tolist())
