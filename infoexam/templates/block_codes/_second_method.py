"""Linear codes worked by trying every word, so that `infoexam verify` can check the solvers' keys.

Nothing here may use a solver: a fault that both sides shared would go unseen.
"""

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise, product
from math import isclose, log
from typing import Any

from infoexam.extension import InputError

Rows = tuple[str, ...]

MAX_DUAL_CHECKS = 6
MAX_SEARCHED_BITS = 16


@dataclass(frozen=True)
class SearchedCode:
    """Both matrices of a code, and the codeword of each message in counting order."""

    generator: Rows
    checks: Rows
    book: dict[str, str]
    places: Sequence[int]
    """Where a systematic codeword has its message."""


def searched_code(
    generator: Rows | None, checks: Rows | None, message_first: bool, places: Sequence[int] = ()
) -> SearchedCode:
    """The code of one given matrix or both, with any missing matrix picked out of a list of words.

    `places` are those of the message bits, if the question states them.

    >>> searched_code(None, ("110", "101"), message_first=True).book
    {'0': '000', '1': '111'}
    """
    if generator and not places:
        on_left = has_identity_on_left(generator, usually=message_first)
        places = message_places(code_book(generator).values(), on_left)
    if generator and not checks:
        others = [place for place in range(len(generator[0])) if place not in places]
        checks = with_identity(orthogonal(generator), others)
    if checks and not generator:
        on_left = not has_identity_on_left(checks, usually=not message_first)
        codewords = orthogonal(checks)
        places = message_places(codewords, on_left)
        generator = with_identity(codewords, places)
    if not generator or not checks:
        raise ValueError("a code needs one of its two matrices")
    return SearchedCode(generator, checks, code_book(generator), places)


def searched_statement(parity: Rows | None, words: Rows | None, message_first: bool) -> SearchedCode:
    """The code that is stated by P, or else by its words."""
    if words:
        places = message_places(words, message_first)
        return searched_code(with_identity(words, places), None, message_first, places)
    pairs = zip(words_of_weight(1, len(parity or ())), parity or (), strict=True)
    generator = tuple(unit + row if message_first else row + unit for unit, row in pairs)
    return searched_code(generator, None, message_first)


def code_answers(code: SearchedCode) -> dict[str, Any]:
    """The parts that any linear code has. Each equation is found by trying one bit at a time."""
    n, k = len(code.checks[0]), len(code.book).bit_length() - 1
    responses = [code.book[unit] for unit in words_of_weight(1, k)]
    columns = list(map("".join, zip(*responses, strict=True)))
    is_systematic = [columns[place] for place in code.places] == words_of_weight(1, k)
    syndromes = [inner_products(error, code.checks) for error in words_of_weight(1, n)]
    return {
        "n": n,
        "k": k,
        "rate": 1 - len(code.checks) / n,
        "check_equations": tuple(
            column for place, column in enumerate(columns) if not (is_systematic and place in code.places)
        ),
        "syndrome_equations": tuple(map("".join, zip(*syndromes, strict=True))),
        "dual_generator": code.checks,
        "dual": tuple(orthogonal(code.generator)) if n - k <= MAX_DUAL_CHECKS else (),
    }


def weight_answers(code: SearchedCode, corrects: int) -> dict[str, Any]:
    """How many codewords have each weight, and whether the correctable errors use up every syndrome."""
    n, weights = len(code.checks[0]), [word.count("1") for word in code.book.values()]
    patterns = [1] + [0] * corrects  # of each weight, by Pascal's triangle
    for _ in range(n):
        patterns = [1, *map(sum, pairwise(patterns))]
    return {
        "weight_distribution": tuple(map(weights.count, range(n + 1))),
        "perfect": sum(patterns) * len(weights) == 2**n,
    }


def has_identity_on_left(rows: Rows, usually: bool) -> bool:
    """The end at which a matrix shows an identity; `usually` if it shows one at both ends or at neither."""
    units = words_of_weight(1, len(rows))
    left = all(map(str.startswith, rows, units))
    right = all(map(str.endswith, rows, units))
    return usually if left == right else left


def message_places(codewords: Iterable[str], on_left: bool) -> list[int]:
    """The places nearest to one end that tell all the codewords apart.

    A place counts if some codeword has its first 1 there, as seen from that end.
    """
    first_one = str.find if on_left else str.rfind
    return sorted({first_one(word, "1") for word in codewords if "1" in word})


def _refuse_long_search(bits: int) -> None:
    if bits > MAX_SEARCHED_BITS:
        raise InputError(
            f"the key of so large a code cannot be checked, since that would try 2^{bits} words; "
            "the question can still be built and marked"
        )


def all_words(length: int) -> list[str]:
    """Every word of this length, in counting order."""
    _refuse_long_search(length)
    return list(map("".join, product("01", repeat=length)))


def words_of_weight(weight: int, length: int) -> list[str]:
    """Every word with this many ones, those with ones further left first."""
    words = []
    for places in combinations(range(length), weight):
        words.append("".join("1" if place in places else "0" for place in range(length)))
    return words


def inner_products(word: str, rows: Iterable[str]) -> str:
    """The word's inner product with each row. With the rows of H, that is its syndrome."""
    return "".join(str((int(word, 2) & int(row, 2)).bit_count() % 2) for row in rows)


def shared_ones(word: str, rows: Iterable[str]) -> tuple[int, ...]:
    """In how many places the word and each row both have a 1."""
    return tuple(sum(a == b == "1" for a, b in zip(word, row, strict=True)) for row in rows)


def code_book(generator: Rows) -> dict[str, str]:
    """The codeword of each message, found a column at a time."""
    columns = ["".join(column) for column in zip(*generator, strict=True)]
    return {message: inner_products(message, columns) for message in all_words(len(generator))}


def orthogonal(rows: Rows) -> list[str]:
    """Every word whose inner product with each row is 0."""
    length = len(rows[0])
    _refuse_long_search(length - len(rows))
    # The two halves of such a word must have the same products, so each half is tried alone.
    half = length // 2
    starts, ends = [row[:half] for row in rows], [row[half:] for row in rows]
    ends_giving = defaultdict(list)
    for end in all_words(length - half):
        ends_giving[inner_products(end, ends)].append(end)
    return [start + end for start in all_words(half) for end in ends_giving[inner_products(start, starts)]]


def with_identity(words: Iterable[str], places: Sequence[int]) -> Rows:
    """The systematic matrix of a code: those of its words that show an identity at these places."""
    word_showing = {}
    for word in words:
        word_showing["".join(word[place] for place in places)] = word
    return tuple(word_showing[unit] for unit in words_of_weight(1, len(places)))


def differences(first: str, second: str) -> str:
    """The word with a 1 wherever two words differ."""
    return "".join("0" if a == b else "1" for a, b in zip(first, second, strict=True))


def nearest(word: str, words: Iterable[str]) -> list[str]:
    """Those of the words that differ from this one in the fewest places."""
    distances = {other: differences(word, other).count("1") for other in words}
    least = min(distances.values())
    return [other for other in distances if distances[other] == least]


def nearest_decoding(code: SearchedCode, received: str) -> dict[str, Any]:
    """The parts for one received word, from the codeword that is nearest to it."""
    message_of = {codeword: message for message, codeword in code.book.items()}
    codeword, *ties = nearest(received, message_of)
    error = differences(received, codeword)
    return {
        "check_sums": shared_ones(received, code.checks),
        "syndrome": inner_products(error, code.checks),
        "is_codeword": received in message_of,
        "correctable": not ties,
        "error": error,
        "codeword": codeword,
        "message": message_of[codeword],
    }


def data_positions(count: int) -> list[int]:
    """Where Hamming's layout puts this many message bits: from 1 up, at all but the powers of 2.

    >>> data_positions(5)
    [3, 5, 6, 7, 9]
    """
    positions: list[int] = []
    position = 0
    while len(positions) < count:
        position += 1
        if position.bit_count() > 1:
            positions.append(position)
    return positions


def powers_of_two_in(number: int) -> set[int]:
    """The check positions that cover a position in Hamming's layout: 6 is covered by 2 and 4."""
    return {1 << bit for bit in range(number.bit_length()) if number >> bit & 1}


def word_at(positions: Iterable[int], ones: Container[int]) -> str:
    """The bits at these positions of a word that has its ones at `ones`."""
    return "".join("1" if position in ones else "0" for position in positions)


def word_list_answers(words: Sequence[str]) -> dict[str, Any]:
    """The parts that any list of words has. It is linear if adding its words in every way gives no more."""
    sums = {0}
    for word in words:
        if len(sums) <= len(words):
            sums |= {total ^ int(word, 2) for total in sums}
    n, k = len(words[0]), log(len(words), 2)
    answers = {"n": n, "k": round(k) if isclose(k, round(k)) else k, "rate": k / n}
    return answers | {"linear": len(sums) == len(words)} | (capability(words) if len(words) > 1 else {})


def capability(words: Iterable[str]) -> dict[str, int]:
    """A code's distance and the errors that it withstands, from its closest pair of words.

    Errors are detected if they cannot turn one into the other, and corrected if they stop short of halfway.
    """
    least = min((int(a, 2) ^ int(b, 2)).bit_count() for a, b in combinations(words, 2))
    return {
        "min_distance": least,
        "detects": max(range(least)),
        "corrects": max(errors for errors in range(least) if errors < least - errors),
    }
