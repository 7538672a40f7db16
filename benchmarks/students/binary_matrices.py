"""Sums and row operations on words of bits, as they are done on paper."""

from collections.abc import Sequence
from functools import reduce
from itertools import combinations
from random import Random

from benchmarks.students.student import Given, Hand, flip_one
from infoexam.notation import Notation

Rows = list[str]


def plus(first: str, second: str) -> str:
    return "".join(str(int(a != b)) for a, b in zip(first, second, strict=True))


def flipped(word: str, place: int) -> str:
    return plus(word, unit(place, len(word)))


def unit(place: int, length: int) -> str:
    return "0" * place + "1" + "0" * (length - place - 1)


def columns(rows: Sequence[str]) -> Rows:
    return list(map("".join, zip(*rows, strict=True)))


def product(word: str, rows: Sequence[str]) -> str:
    """The sum of the rows that a word's ones pick, with no slip."""
    return reduce(plus, (row for bit, row in zip(word, rows, strict=True) if bit == "1"), "0" * len(rows[0]))


def error_patterns(length: int, weight: int) -> Rows:
    chosen = combinations(range(length), weight)
    return ["".join(str(int(place in places)) for place in range(length)) for places in chosen]


def encoded(message: str, generator: Rows, hand: Hand) -> str:
    """Each addition of a row is a step."""
    first, *others = (row for bit, row in zip(message, generator, strict=True) if bit == "1")
    return reduce(lambda total, row: hand.bits(plus(total, row)), others, first)


def ones_in_checks(word: str, checks: Rows, hand: Hand) -> list[int]:
    """How many ones each check covers. A slip misreads a bit of the word, or miscounts one check."""
    word = hand.bits(word)
    return [hand.count(sum(a == b == "1" for a, b in zip(word, row, strict=True))) for row in checks]


def misplaced(place: int, length: int, hand: Hand) -> int:
    """A place that is counted along a word. A slip lands on a neighbour."""

    def neighbour(place: int, rng: Random) -> int:
        return rng.choice([each for each in (place - 1, place + 1) if 0 <= each < length])

    return hand.step(place, neighbour)


def reduced(rows: Rows, left: bool, hand: Hand) -> Rows:
    """Gauss-Jordan elimination to an identity at one end. Each row addition is a step.

    A slip may leave a column with no pivot, which the student then passes over.
    """
    rows, start = list(rows), 0 if left else len(rows[0]) - len(rows)
    for pivot in range(len(rows)):
        column = start + pivot
        source = next((row for row in range(pivot, len(rows)) if rows[row][column] == "1"), None)
        if source is None:
            continue
        rows[pivot], rows[source] = rows[source], rows[pivot]
        for row in range(len(rows)):
            if row != pivot and rows[row][column] == "1":
                rows[row] = hand.bits(plus(rows[row], rows[pivot]))
    return rows


def beside_identity(block: Rows, left: bool) -> Rows:
    units = error_patterns(len(block), 1)
    return [one + row if left else row + one for one, row in zip(units, block, strict=True)]


def free_block(rows: Rows, left: bool) -> Rows:
    """What stands beside the identity, or beside its place."""
    return [row[len(rows) :] if left else row[: -len(rows)] for row in rows]


def other_matrix(rows: Rows, left: bool, hand: Hand | None = None) -> Rows:
    """H from a systematic G, or G from H. Copying each column into a row is a step."""
    block = columns(free_block(rows, left))
    return beside_identity([hand.step(row, flip_one) if hand else row for row in block], not left)


def both_matrices(given: Given, notation: Notation, hand: Hand) -> tuple[Rows, Rows]:
    """G and H, of which the question gives one."""
    first = notation.message_first
    if "generator_matrix" in given:
        generator = given["generator_matrix"].split(",")
        return generator, other_matrix(reduced(generator, first, hand), first, hand)
    checks = given["parity_check_matrix"].split(",")
    return other_matrix(checks, not first, hand), checks
