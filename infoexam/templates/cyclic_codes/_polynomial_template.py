"""Polynomials in a problem: how they are typed as givens, named, and printed in the working."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product

from infoexam.extension import (
    Figure,
    Given,
    InputError,
    Math,
    Notation,
    Parser,
    Polynomial,
    Template,
    Unreadable,
    one_of,
    plain_text,
    polynomial_latex,
    polynomial_text,
    quoted,
    read_polynomial,
    rich,
)
from infoexam.figures.long_division import division_in_bits, division_in_terms, fits_in_terms
from infoexam.solvers.gf2_polynomial import degree, powers
from infoexam.solvers.long_division import Division

# Past this many terms, a product is given without the terms that cancel.
MAX_PRODUCT_TERMS = 100

WORDS_AS = Given("words_as", "how the question writes its words", one_of("bits", "polynomials"), "bits")


def polynomial(least: int, most: int, ascending: bool | None = None) -> Parser[int]:
    """A parser of polynomials of degree `least` to `most`.

    Bits are read in the notation's order, unless `ascending` sets one.
    """

    def parse(text: str, notation: Notation) -> int:
        try:
            value = read_polynomial(text, notation.ascending if ascending is None else ascending)
        except Unreadable:
            raise InputError(
                f"must be a polynomial such as 1+x+x^3, of degree at most {most}, not {quoted(text)}"
            ) from None
        if not least <= degree(value) <= most:
            found = f"degree {degree(value)}" if value else "be zero"
            raise InputError(f"must have a degree from {least} to {most}, not {found}")
        return value

    return parse


def as_given(value: int, notation: Notation) -> str:
    """A polynomial as a lecturer would type it, such as 1+x+x^3."""
    return polynomial_text(value, notation.variable, notation.ascending)


def to_word(value: int, length: int, ascending: bool) -> str:
    """A polynomial as `length` bits, with the lowest power first if `ascending`.

    >>> to_word(0b011, 4, False), to_word(0b011, 4, True)
    ('0011', '1100')
    """
    bits = f"{value:0{length}b}"
    return bits[::-1] if ascending else bits


def from_word(word: str, ascending: bool) -> int:
    """The polynomial that a word stands for: the reverse of `to_word`."""
    return int(word[::-1] if ascending else word, 2)


@dataclass(frozen=True)
class Names:
    """The variable, and each polynomial's name with its argument, such as G(p)."""

    x: str
    generator: str
    message: str
    codeword: str
    received: str
    check: str
    quotient: str
    syndrome: str
    error: str


class PolynomialTemplate(Template):
    """The base of the problems that are worked in polynomials over GF(2). It names and prints them."""

    @property
    def ascending(self) -> bool:
        return self.notation.ascending

    @property
    def states_polynomials(self) -> bool:
        """Whether the question writes a message or a received word as a polynomial."""
        return WORDS_AS in self.givens and self.parsed_givens()[WORDS_AS] == "polynomials"

    @cached_property
    def names(self) -> Names:
        notation = self.notation
        letters = [
            notation.generator_letter,
            notation.message_letter,
            notation.codeword_letter,
            notation.received_letter,
        ]
        # For the check bits, quotient, syndrome and error. The lecturer's letters may have taken the first.
        for choices in ("CBPFK", "QAUWJ", "SZTLN", "EeFOI"):
            letters.append(next(letter for letter in choices if letter not in letters))
        return Names(notation.variable, *(f"{letter}({notation.variable})" for letter in letters))

    def word(self, value: int, length: int) -> str:
        """A polynomial as bits in the course's order."""
        return to_word(value, length, self.ascending)

    def value(self, word: str) -> int:
        """The polynomial of bits that are in the course's order."""
        return from_word(word, self.ascending)

    def poly(self, value: int) -> str:
        """A polynomial as a formula."""
        return polynomial_latex(value, self.notation.variable, self.ascending)

    def power(self, exponent: int) -> str:
        return self.poly(1 << exponent)

    def polynomial_kind(self, max_degree: int) -> Polynomial:
        return Polynomial(self.notation.variable, self.ascending, max_degree)

    def expansion(self, first: int, second: int) -> str:
        """Every term of a product, with those that cancel struck out; empty if there are too many."""
        step = 1 if self.ascending else -1
        terms = [a + b for a, b in product(powers(first)[::step], powers(second)[::step])]
        if not 1 < len(terms) <= MAX_PRODUCT_TERMS:
            return ""
        kept = {terms.index(term) for term in terms if terms.count(term) % 2}
        return " + ".join(
            self.power(term) if place in kept else rf"\cancel{{{self.power(term)}}}"
            for place, term in enumerate(terms)
        )

    def fits_in_terms(self, division: Division) -> bool:
        return fits_in_terms(division)

    def laid_out(self, division: Division, bits: int = 0, caption: str = "") -> list[Figure]:
        """A long division as figures: in terms if they fit, and in bits if not or if `bits` sets a length."""
        variable = self.notation.variable
        if not division.steps:
            return []
        drawings = [] if bits else division_in_terms(division, variable)
        drawings = drawings or division_in_bits(division, bits)
        if not drawings:
            return []
        lines = [division.dividend, *(step.leaves for step in division.steps)]
        if bits:
            shown = [f"{line:b}" for line in lines]
        else:
            formulas = [Math(polynomial_latex(line, variable, ascending=False)) for line in lines]
            shown = [plain_text((formula,)) for formula in formulas]
        descriptions = [f"long division, leaving in turn {' → '.join(shown)}"]
        descriptions += ["the division goes on"] * (len(drawings) - 1)
        return [Figure(each, rich(caption), text) for each, text in zip(drawings, descriptions, strict=True)]
