"""Cyclic codes worked another way, so that `infoexam verify` can check the solvers' keys.

The solvers divide polynomials. Here a code comes from the power series of 1/g. Nothing here may use a solver:
a fault that both sides shared would go unseen.
"""

from functools import lru_cache, reduce
from itertools import combinations
from operator import mul, xor
from typing import Any

from infoexam.extension import Notation


class SeriesCode:
    """The multiples of `generator` that have `n` bits. Words go in and come out as the notation writes them.

    >>> code = SeriesCode(7, 0b1011, Notation())
    >>> code.systematic("1010"), code.nonsystematic("1010"), code.syndrome("1010000")
    ('1010011', '1001110', '011')
    """

    def __init__(self, n: int, generator: int, notation: Notation) -> None:
        self.n = n
        self._notation = notation
        self._taps = f"{generator:b}"
        self.checks = len(self._taps) - 1
        self.k = n - self.checks
        # The first n terms of 1/g, from the highest power down.
        self.series = _continued("1", self._taps, n - 1)

    def written(self, word: str | int, length: int) -> str:
        """A given word as bits, whether it was typed as bits or as a polynomial."""
        return word if isinstance(word, str) else self.turned(f"{word:0{length}b}")

    def turned(self, word: str) -> str:
        """From the notation's order to the highest power first, or back."""
        return word[::-1] if self._notation.ascending else word

    def check_bits(self, message: str) -> str:
        """The ending that makes a codeword of a message, both with the highest power first.

        A codeword times the series of 1/g is a polynomial, so its terms past the first k are all 0.
        """
        return _continued(message, self.series, self.checks)[len(message) :]

    def systematic(self, message: str) -> str:
        checks = self.turned(self.check_bits(self.turned(message)))
        return message + checks if self._notation.message_first else checks + message

    def nonsystematic(self, message: str) -> str:
        return _convolved(message, self.turned(self._taps))

    def quotient(self, word: str) -> str:
        """Of a word by the generator: the first k terms of its product with the series of 1/g."""
        return self.turned(_convolved(self.turned(word), self.series)[: self.k])

    def shifted_quotient(self, message: str) -> str:
        """The quotient in the division that gives a message's check bits."""
        return self.quotient(self.turned(self.turned(message) + "0" * self.checks))

    def message_in(self, codeword: str, is_systematic: bool) -> str:
        if not is_systematic:
            return self.quotient(codeword)
        return codeword[: self.k] if self._notation.message_first else codeword[-self.k :]

    def syndrome(self, word: str) -> str:
        """How the word's lowest powers differ from the check bits that its highest k call for."""
        bits = self.turned(word)
        return self.turned(added(bits[self.k :], self.check_bits(bits[: self.k])))

    def min_distance(self) -> int:
        return _least_weight(tuple(int(self.systematic(unit), 2) for unit in unit_words(self.k)))

    def correctable_error(self, word: str) -> str | None:
        """The error that leaves a codeword, by trying every one that is light enough to be corrected."""
        units = unit_words(self.n)
        syndromes = {int(unit, 2): int(self.syndrome(unit), 2) for unit in units}
        wanted = int(self.syndrome(word), 2)
        for weight in range((self.min_distance() + 1) // 2):
            for errors in combinations(syndromes, weight):
                if reduce(xor, (syndromes[error] for error in errors), 0) == wanted:
                    return f"{sum(errors):0{self.n}b}"
        return None

    def checked(self, word: str) -> dict[str, Any]:
        """What the division of a received word shows, by part."""
        syndrome = self.syndrome(word)
        return {"quotient": self.quotient(word), "syndrome": syndrome, "is_codeword": int(syndrome) == 0}

    def decoded(self, word: str, is_systematic: bool) -> dict[str, Any]:
        """The same, with the corrections if the code can make them."""
        answers = self.checked(word)
        so_far = (self.turned(word)[:count].zfill(self.n) for count in range(1, self.n + 1))
        answers["registers"] = tuple(map(self._register_for, so_far))
        if error := self.correctable_error(word):
            codeword = added(word, error)
            answers |= {
                "error": error,
                "codeword": codeword,
                "message": self.message_in(codeword, is_systematic),
            }
            if "1" in error:
                answers["meggitt_registers"] = self._run_to_first_error(word, error)
        return answers

    def leading_syndromes(self) -> tuple[str, ...]:
        """Those of the correctable errors that include the highest power."""
        first, *others = (self.syndrome(self.turned(unit)) for unit in unit_words(self.n))
        counts = range((self.min_distance() - 1) // 2)
        return tuple(reduce(added, some, first) for count in counts for some in combinations(others, count))

    def _run_to_first_error(self, word: str, error: str) -> tuple[str, ...]:
        """The syndromes of the word's cyclic shifts until its error leads."""
        bits = self.turned(word)
        shifts = (bits[at:] + bits[:at] for at in range(self.turned(error).index("1") + 1))
        return tuple(map(self._register_for, shifts))

    def _register_for(self, bits: str) -> str:
        """The syndrome, with x^0 on the left, of a word that has its highest power first."""
        return self.turned(self.syndrome(self.turned(bits)))[::-1]

    def parity_check_matrix(self) -> tuple[str, ...]:
        """Column j is the change to the check bits that a change to bit j of a codeword calls for."""
        columns = []
        for unit in unit_words(self.n):
            mismatch = added(unit, self.systematic(self.message_in(unit, is_systematic=True)))
            columns.append(mismatch[self.k :] if self._notation.message_first else mismatch[: self.checks])
        return tuple(map("".join, zip(*columns, strict=True)))


def unit_words(length: int) -> list[str]:
    """The words with a single 1, with that 1 moving right."""
    return [("0" * place + "1").ljust(length, "0") for place in range(length)]


def added(first: str, second: str) -> str:
    """The word with a 1 wherever two words differ."""
    return "".join("0" if a == b else "1" for a, b in zip(first, second, strict=True))


def _convolved(first: str, second: str) -> str:
    sums = [0] * (len(first) + len(second) - 1)
    for i, a in enumerate(first):
        for j, b in enumerate(second):
            sums[i + j] += int(a) * int(b)
    return "".join(str(total % 2) for total in sums)


def _continued(start: str, factor: str, count: int) -> str:
    """`start` and `count` more bits, each chosen so that the product with `factor` has a 0 in its place."""
    bits = list(map(int, start))
    weights = list(map(int, factor[1:]))
    for _ in range(count):
        bits.append(sum(map(mul, weights, reversed(bits))) % 2)
    return "".join(map(str, bits))


@lru_cache(maxsize=64)
def _least_weight(rows: tuple[int, ...]) -> int:
    """Of the sums of a systematic matrix's rows. A sum of w rows weighs at least w, which ends the search."""
    least = min(row.bit_count() for row in rows)
    for count in range(2, len(rows) + 1):
        if count >= least:
            break
        for some in combinations(rows, count):
            least = min(least, reduce(xor, some).bit_count())
    return least
