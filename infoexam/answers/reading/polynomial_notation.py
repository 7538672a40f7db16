"""Reads polynomials over GF(2). A polynomial is an int whose bit i is the coefficient of x^i."""

import re

from infoexam.answers import shapes
from infoexam.answers.kind import Circumstances, Reading, Readings, Unreadable
from infoexam.answers.reading.remarks import Cut
from infoexam.answers.reading.statement import Reader, read_remarked
from infoexam.answers.reading.typed_text import SEVERAL_ANSWERS, normalised, refuse_hedge, without_working

MAX_DEGREE = 1023
MAX_BRACKET_DEPTH = 4
MAX_POLYNOMIAL_LENGTH = 4000

_NOT_A_POLYNOMIAL = "This could not be read as a polynomial. Write it like 1+x^2+x^9."
_TOO_HIGH = f"A polynomial may have powers up to {MAX_DEGREE}."
_TOKEN = re.compile(r" ?(?:([^\W\d_])(?![^\W\d_])(?: ?(\d+))?|\^ ?(?:(\d+)|\( ?(\d+) ?\))|(\d+|[-+*·.()]))")
_BIT_SEPARATORS = re.compile(r"[\s,;|()\[\]{}<>_]")
_IN_ONE_LETTER = re.compile(r"(?:[\d\s+*·.^()\[\]-]|[^\W\d_](?![^\W\d_]))*")
_TERM = r"(?:1|[a-z](?:\^\(?\d{1,3}\)?)?)"
_SUM_OF_POWERS = re.compile(rf"{_TERM}(?: ?\+ ?{_TERM})+")
_LOOKALIKES = str.maketrans("oli", "011")


def stated_word(text: str) -> str:
    """The word or polynomial that plain text finally states."""
    refuse_hedge(text)
    return re.sub(r"(?<=[01\])])\^?t$", "", without_working(text))  # A syndrome may be marked as transposed.


def refuse_unequal_forms(text: str, length: int | None) -> None:
    """Raise `Unreadable` if plain text ends by equating a sum of powers with bits that are not its own."""
    *_, one, other = ("", "", *map(str.strip, text.rstrip(".").split("=")[-2:]))
    for written, terms in (one, other), (other, one):
        bits = bare_bits(written)
        if bits and len(bits) > 1 and _SUM_OF_POWERS.fullmatch(terms) and "^" in terms:
            mask = expand(terms)[0]
            # A longer polynomial may be one that is yet to be reduced.
            may_be_the_word = mask.bit_length() <= len(bits) == (length or len(bits))
            if may_be_the_word and mask not in (from_bits(bits, True), from_bits(bits, False)):
                raise Unreadable(SEVERAL_ANSWERS)


def is_factor(cut: Cut) -> bool:
    """Whether a bracket after a polynomial multiplies it, rather than holding a remark."""
    ends = (without_working(cut.statement), cut.remark.rstrip(". "))
    return cut.link == "aside" and all(_IN_ONE_LETTER.fullmatch(end) and not bare_bits(end) for end in ends)


def bare_bits(text: str) -> str | None:
    """The bits in plain text that holds only bits and what people put between them."""
    bits = _BIT_SEPARATORS.sub("", re.sub(r"^0b|(?<=[01)])_2$|(?<=[01]) ?- ?(?=[01])", "", text))
    if "0" not in bits and "1" not in bits:
        return None
    bits = as_digits(bits)
    return None if bits.strip("01") else bits


def as_digits(text: str) -> str:
    """The text with the letters O, l and I as the digits that they are taken for."""
    return text.translate(_LOOKALIKES)


def from_bits(bits: str, ascending: bool) -> int:
    """The polynomial with these coefficients, which start at x^0 if `ascending`."""
    if len(bits) > MAX_DEGREE + 1:
        raise Unreadable(_TOO_HIGH)
    return int(bits[::-1] if ascending else bits, 2)


def read_polynomial(text: str, ascending: bool) -> int:
    """A polynomial in any letter and order, or its bits, which start at x^0 if `ascending`.

    >>> read_polynomial("g(D) = D³ ⊕ D ⊕ 1", True), read_polynomial("1101", True)
    (11, 11)
    """

    def read_bare(statement: str, circumstances: Circumstances) -> Readings[int]:
        word = stated_word(statement)
        bits = bare_bits(word)
        return Readings((Reading(expand(word)[0] if bits is None else from_bits(bits, ascending)),))

    reader = Reader(read_bare, shapes.Terms(), belongs_to_value=is_factor)
    return read_remarked(reader, normalised(text), Circumstances()).options[0].value


def expand(text: str) -> tuple[int, list[int]]:
    """The polynomial in plain text, and every factor of each product of brackets that was left to expand."""
    if len(text) > MAX_POLYNOMIAL_LENGTH:
        raise Unreadable("This is too long to be read as one polynomial.")
    parser = _Parser(_tokens(text.translate(str.maketrans("[]{}\n", "()() "))))
    value = parser.sum(0)
    if parser.waiting:
        raise Unreadable(_NOT_A_POLYNOMIAL)
    return value, parser.factors


def _tokens(text: str) -> list[str]:
    tokens: list[str] = []
    letters = set()
    position = 0
    while position < len(text):
        match = _TOKEN.match(text, position)
        if not match:
            raise Unreadable(_NOT_A_POLYNOMIAL)
        letter, attached, power, bracketed, other = match.groups()
        if letter:
            letters.add(letter)
        tokens += ["x"] if letter else [other] if other else []
        if exponent := attached or power or bracketed:
            if len(exponent) > 4 or int(exponent) > MAX_DEGREE:
                raise Unreadable(_TOO_HIGH)
            tokens += ["^", exponent]
        position = match.end()
    if len(letters) > 1:
        raise Unreadable(_NOT_A_POLYNOMIAL)
    return tokens


def _times(a: int, b: int) -> int:
    if a.bit_length() + b.bit_length() > MAX_DEGREE + 2:
        raise Unreadable(_TOO_HIGH)
    product = 0
    while a:
        lowest = a & -a
        product ^= b * lowest
        a ^= lowest
    return product


class _Parser:
    def __init__(self, tokens: list[str]) -> None:
        self.waiting = tokens[::-1]
        self.factors: list[int] = []

    def take(self, *tokens: str) -> bool:
        return bool(self.waiting and self.waiting[-1] in tokens and self.waiting.pop())

    def sum(self, depth: int) -> int:
        value = self.product(depth)
        while self.take("+", "-"):
            value ^= self.product(depth)
        return value

    def product(self, depth: int) -> int:
        value = self.power(depth)
        factors = [value]
        while self.take("*", "·", ".") or self.waiting[-1:] in (["x"], ["("]):
            factors.append(self.power(depth))
            value = _times(factors[-1], value)
        if sum(factor > 1 for factor in factors) > 1 and any(factor.bit_count() > 1 for factor in factors):
            self.factors += factors
        return value

    def power(self, depth: int) -> int:
        base = self.atom(depth)
        if not self.take("^"):
            return base
        exponent = int(self.waiting.pop())
        if base < 2:
            raise Unreadable(_NOT_A_POLYNOMIAL)
        if base == 2:
            return 1 << exponent
        self.factors.append(base)
        value = 1
        for bit in f"{exponent:b}":
            value = _times(_times(value, value), base if bit == "1" else 1)
        return value

    def atom(self, depth: int) -> int:
        if self.take("x"):
            return 2
        if depth < MAX_BRACKET_DEPTH and self.take("("):
            value = self.sum(depth + 1)
            if self.take(")"):
                return value
        elif self.take("0"):
            return 0
        elif self.take("1"):
            return 1
        elif self.waiting[-2:-1] == ["x"] and self.waiting[-1] in ("2", "3", "4"):
            return int(self.waiting.pop()) % 2
        raise Unreadable(_NOT_A_POLYNOMIAL)
