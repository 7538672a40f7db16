"""The givens that name a cyclic code and a word of it, and how they are checked against each other."""

import re
from typing import Any

from infoexam.extension import Given, Notation, Values, bit_string, whole
from infoexam.solvers.cyclic_code import CyclicCode, generators, is_generator
from infoexam.solvers.cyclic_decoding import MAX_SEARCH, min_distance
from infoexam.solvers.gf2_polynomial import degree, period
from infoexam.templates.cyclic_codes._polynomial_template import as_given, from_word, polynomial

MAX_LENGTH = 255
# For a problem whose answer is a whole table.
MAX_TABULATED_LENGTH = 63
MAX_OFFERED_TEXT = 160

# Bits, or a polynomial, which does not say how long its word is.
Word = str | int


def is_polynomial(text: str) -> bool:
    """Whether a given word is typed in terms, and not as bits."""
    return bool(re.search(r"[A-Za-z].*[+^]|\+.*[A-Za-z]|^[A-Za-z]$", text))


def word(text: str, notation: Notation) -> Word:
    """Parse a given word, which may be typed as bits or as a polynomial."""
    if is_polynomial(text):
        return polynomial(0, MAX_LENGTH - 1)(text, notation)
    return bit_string(MAX_LENGTH)(text, notation)


N = Given("n", "the length of a codeword", whole(2, MAX_LENGTH))
GENERATOR = Given("generator", "a factor of x^n + 1, such as 1+x+x^3", polynomial(1, MAX_LENGTH - 1))
MESSAGE = Given("message", "k bits, such as 1010, or a polynomial", word)


def read_code(given: Values, notation: Notation, longest: int = MAX_LENGTH) -> CyclicCode:
    """The code that the givens name. One that is not cyclic is refused, with generators that would do."""
    n, generator = given[N], given[GENERATOR]
    if n > longest:
        raise N.error(f"must be at most {longest} for this problem to fit on a page, not {n}")
    if degree(generator) >= n:
        raise GENERATOR.error(
            f"must have a degree below n = {n}, not {degree(generator)}; {_offer(n, n // 2, notation)}"
        )
    if not is_generator(generator, n):
        length = period(generator, MAX_LENGTH)
        other = f", or keep it and set n = {length}" if length and length > degree(generator) else ""
        raise GENERATOR.error(
            f"{_brief(generator, notation)} does not divide {notation.variable}^{n} + 1, so it gives no "
            f"cyclic code of length {n}; {_offer(n, n - degree(generator), notation)}{other}"
        )
    return CyclicCode(n, generator)


def _brief(generator: int, notation: Notation) -> str:
    text = as_given(generator, notation)
    return text if len(text) <= 60 else f"{text[:57]}..."


def _offer(n: int, k: int, notation: Notation) -> str:
    """Generators of the nearest size that there is, and short enough to read."""
    offers = {}
    for size, found in generators(n).items():
        text = " or ".join(as_given(each, notation) for each in found[:3])
        if len(text) <= MAX_OFFERED_TEXT:
            offers[size] = text
    nearest = min(offers, key=lambda size: (abs(size - k), -size))
    return f"for a ({n}, {nearest}) code use {offers[nearest]}"


def read_word(given: Values, name: Given[Word], length: int, notation: Notation, why: str) -> int:
    """A given word as a polynomial, checked against its length. `why` says where that length comes from."""
    return checked_word(given[name], name, length, notation, why)


def checked_word(value: Word, name: Given[Any], length: int, notation: Notation, why: str) -> int:
    """The same for one of the words that a given holds."""
    if isinstance(value, int):
        if degree(value) >= length:
            raise name.error(f"must have a degree below {length} ({why}), not {degree(value)}")
        return value
    if value in ("0", "1"):  # the constant polynomials
        return int(value)
    if len(value) != length:
        bits = "bits" if length > 1 else "bit"
        raise name.error(f"must have {length} {bits} ({why}), not {len(value)}")
    return from_word(value, notation.ascending)


def read_message(given: Values, code: CyclicCode, notation: Notation) -> int:
    """The given message as a polynomial, checked against k."""
    return read_word(given, MESSAGE, code.k, notation, f"k = {code.n} - {code.checks}")


def read_distance(code: CyclicCode) -> int:
    """A code's minimum distance. A code for which the search would be too long is refused."""
    if (distance := min_distance(code)) is None:
        raise GENERATOR.error(
            f"gives a ({code.n}, {code.k}) code whose minimum distance takes more than the limit of "
            f"{MAX_SEARCH} words to find; use a shorter code, or one with fewer check bits"
        )
    return distance
