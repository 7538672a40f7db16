"""Second methods for parity checks, error probabilities, designed codes and codes over a prime field.

As in `_second_method`, nothing here may use a solver.
"""

from collections.abc import Iterable, Sequence
from itertools import product
from typing import Any

from infoexam.templates.block_codes._second_method import Rows, differences, words_of_weight


def _toggled(bits: Iterable[str], odd: bool) -> str:
    """The state of a flip-flop that each 1 turns over."""
    for bit in bits:
        odd ^= bit == "1"
    return "1" if odd else "0"


def parity_sent(words: Rows, odd: bool) -> dict[str, Any]:
    """The parity bits of some words, and of their columns."""
    bits = "".join(_toggled(word, odd) for word in words)
    return {
        "parity_bits": bits,
        "codewords": tuple(map("".join, zip(words, bits, strict=True))),
        "column_bits": "".join(_toggled(column, odd) for column in zip(*words, strict=False)),
        "corner": _toggled(bits, odd),
    }


def parity_checked(received: Rows, odd: bool, is_block: bool) -> dict[str, Any]:
    """The checks on received words. A block is corrected by trying a change to each bit in turn."""
    if not is_block:
        return {"row_checks": parity_sent(received, odd)["parity_bits"]}

    def checks(rows: Rows) -> tuple[str, str]:
        return parity_sent(rows[:-1], odd)["parity_bits"], parity_sent(rows, odd)["column_bits"]

    tries = [received]
    for at, row in enumerate(received):
        changed = (differences(row, error) for error in words_of_weight(1, len(row)))
        tries += [(*received[:at], each, *received[at + 1 :]) for each in changed]
    sound = [rows for rows in tries if "1" not in "".join(checks(rows))]
    return {
        "row_checks": checks(received)[0],
        "column_checks": checks(received)[1],
        "correctable": bool(sound),
        "corrected": tuple(row[:-1] for rows in sound[:1] for row in rows[:-1]),
    }


def error_counts(n: int, crossover: float) -> tuple[list[float], list[int]]:
    """For each number of errors in n bits, its probability and how many patterns have it."""
    chances, patterns = [1.0], [1]
    for _ in range(n):
        pairs = zip([*chances, 0], [0, *chances], strict=True)
        chances = [same * (1 - crossover) + fewer * crossover for same, fewer in pairs]
        patterns = [same + fewer for same, fewer in zip([*patterns, 0], [0, *patterns], strict=True)]
    return chances, patterns


def spread_words(n: int, size: int, least: int, include: Rows, linear: bool) -> Rows:
    """Some words at least so far apart, by a search that goes back on a choice that leads nowhere."""

    def far_from(words: Sequence[int], others: Iterable[int]) -> list[int]:
        return [other for other in others if all((other ^ word).bit_count() >= least for word in words)]

    def with_word(words: list[int], word: int) -> list[int]:
        return words + [
            new for new in ([word ^ old for old in words] if linear else [word]) if new not in words
        ]

    def extended(words: list[int], free: list[int]) -> list[int]:
        if len(words) >= size:
            return words
        for at, word in enumerate(free[: len(free) - (size - len(words)) + 1]):
            more = with_word(words, word)
            if found := extended(more, far_from(more[len(words) :], free[at + 1 :])):
                return found
        return []

    start = [0] if linear else []
    for word in include:
        start = with_word(start, int(word, 2))
    # Counting from the first word makes the search as short as it is from zero.
    space = [word ^ start[0] if start else word for word in range(2**n)]
    return tuple(f"{word:0{n}b}" for word in extended(start, far_from(start, space)))


def _checks_for(generator: Rows, q: int) -> Rows:
    """For each check symbol of a systematic G, the row that every row of G passes, found digit by digit."""
    k, n = len(generator), len(generator[0])
    first = 0 if all(map(str.startswith, generator, words_of_weight(1, k))) else n - k
    rows = []
    for check in (place for place in range(n) if not first <= place < first + k):
        entries = {check: 1}
        for at, row in enumerate(generator):
            entries[first + at] = next(digit for digit in range(q) if (digit + int(row[check])) % q == 0)
        rows.append("".join(str(entries.get(place, 0)) for place in range(n)))
    return tuple(rows)


def prime_field_answers(
    q: int, generator: Rows | None, checks: Rows | None, received: str | None, syndrome: str | None
) -> dict[str, Any]:
    """Changes each symbol in turn, and sees which change leaves every check at zero."""
    rows = [list(map(int, row)) for row in checks or _checks_for(generator or (), q)]
    word = list(map(int, received or "0" * len(rows[0])))

    def sums(symbols: Sequence[int]) -> list[int]:
        return [
            sum(entry for entry, symbol in zip(row, symbols, strict=True) for _ in range(symbol))
            for row in rows
        ]

    start = list(map(int, syndrome or "0" * len(rows)))
    answers: dict[str, Any] = {
        "check_sums": tuple(sums(word)),
        "syndrome": syndrome or "".join(str(total % q) for total in sums(word)),
    }
    mends = []
    for place, value in product(range(len(word)), range(1, q)):
        changed = [(symbol - value * (at == place)) % q for at, symbol in enumerate(word)]
        if all((own + total) % q == 0 for own, total in zip(start, sums(changed), strict=True)):
            mends.append(
                {"error_position": place + 1, "error_value": value, "codeword": "".join(map(str, changed))}
            )
    verdicts = {"is_codeword": set(answers["syndrome"]) == {"0"}, "correctable": len(mends) == 1}
    return answers | verdicts | (mends[0] if mends else {})
