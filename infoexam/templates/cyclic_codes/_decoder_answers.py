"""Answers on the way through an algebraic decoder: the error locator, the wrong places, and the result."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from itertools import dropwhile, product
from operator import not_
from random import Random

from infoexam.extension import (
    RIGHT,
    Circumstances,
    Counts,
    Reading,
    Readings,
    Tolerance,
    Unreadable,
    Verdict,
    normalised,
    shapes,
    without_working,
)
from infoexam.solvers.galois_field import field_of
from infoexam.templates.cyclic_codes._field_answers import Coefficients, symbol_latex, typed_terms

Symbols = tuple[int, ...]

_NO_PLACES = re.compile(
    r"(?:there (?:are|is) |it has )?(?:none|no (?:roots?|solutions?))(?: in [\w ()^]+)?"
    r"|(?:it |the word )?(?:can ?not be corrected|(?:is )?(?:un|not )correctable)|too many errors"
)
# A term of the error polynomial or a locator number, such as x^3 or α^3, which stands for its exponent.
_POWER = re.compile(r"(?<!\w)(?:alpha|[a-zα])(?: ?\^ ?[({]?(\d{1,4})[)}]?)?(?!\w)")
_FACTOR = re.compile(r"\(((?:[^()]|(?<=\^)\(\d+\)){1,60})\)")
# Factors that make up a whole side of an equation, such as (1 + α^3 x)(1 + α^5 x).
_PRODUCT = re.compile(
    rf"(?:^|(?<==)) ?{_FACTOR.pattern}(?: ?[*·.]? ?{_FACTOR.pattern}){{0,15}}(?= ?(?:[=,;]|\.?$))"
)
_NUMBERED = re.compile(r"(?:σ|λ|sigma|lambda) ?_? ?(\d) ?= ?(.+)")


@dataclass(frozen=True)
class Elements(Counts):
    """Elements of the field, which a solution gives both as integers and as powers."""

    def latex(self, value: Symbols) -> str:
        return r",\quad ".join(symbol_latex(field_of(self.field), each) for each in value)


@dataclass(frozen=True)
class Locator(Coefficients):
    """An error locator, held with a constant term of 1.

    Books define it by its roots or by their inverses, which reverses its coefficients, and a factor moves no
    root. So all those forms are read as the same locator.
    """

    def read(self, text: str, circumstances: Circumstances) -> Readings[Symbols]:
        """Peterson's equations give σ1, σ2 and so on, which leave the constant term unsaid."""
        found = [_NUMBERED.fullmatch(piece.strip()) for piece in re.split("[,;\n]| and ", normalised(text))]
        numbered = sorted((int(each[1]), each[2]) for each in found if each)
        if [number for number, _ in numbered] == list(range(1, len(found) + 1)):
            text = ", ".join(["1", *(value for _, value in numbered)])
        return super().read(_PRODUCT.sub(self._multiplied_out, normalised(text)), circumstances)

    def _multiplied_out(self, factors: re.Match[str]) -> str:
        """A product as a sum of terms. Brackets that hold anything but polynomials stay as they are."""
        field, total = field_of(self.field), {0: 1}
        for factor in _FACTOR.findall(factors[0]):
            typed = typed_terms(factor.replace("-", "+"))
            terms = {power: self._entry(coefficient) for power, coefficient in typed.items()}
            if not terms or max(terms.values()) > field.order:
                return factors[0]
            so_far, total = total, defaultdict(int)
            for (i, a), (j, b) in product(so_far.items(), terms.items()):
                total[i + j] ^= field.times(a, b)
        return " + ".join(f"{coefficient}x^{power}" for power, coefficient in total.items())

    def read_bare(self, text: str, circumstances: Circumstances) -> Readings[Symbols]:
        typed = super().read_bare(text, circumstances).options[0].value
        field = field_of(self.field)
        if not any(typed) or not all(0 <= each <= field.order for each in typed):
            return Readings((Reading(typed),))
        shortest = tuple(dropwhile(not_, reversed(tuple(dropwhile(not_, typed)))))
        forms = sorted((shortest[::-1], shortest), key=lambda form: form[-1] != 1)
        scaled = (tuple(field.over(each, form[-1]) for each in form) for form in forms)
        return Readings(tuple(map(Reading, dict.fromkeys(scaled))), benefit=True)

    def compare(self, typed: Symbols, right: Symbols, tolerance: Tolerance) -> Verdict:
        """It has too few coefficients for part marks by the entry, so those come from its method."""
        return RIGHT if typed == right else Verdict(0.0)


@dataclass(frozen=True)
class Places(Counts):
    """The powers at which a word is wrong, held in ascending order. After a slip there may be none."""

    @property
    def shape(self) -> shapes.List:
        return replace(super().shape, ordered=False)

    def read(self, text: str, circumstances: Circumstances) -> Readings[Symbols]:
        if _NO_PLACES.fullmatch(normalised(text).rstrip(".")):
            return Readings((Reading(()),))
        return super().read(text, circumstances)

    def read_bare(self, text: str, circumstances: Circumstances) -> Readings[Symbols]:
        text = text.replace(" and ", ", ")
        try:
            places = super().read_bare(text, circumstances).options[0].value
        except Unreadable:
            places = tuple(map(_exponent, re.split("[+,;]", without_working(text))))
        return Readings((Reading(tuple(sorted(places))),))

    def compare(self, typed: Symbols, right: Symbols, tolerance: Tolerance) -> Verdict:
        if sorted(typed) == sorted(right):
            return RIGHT
        shared, count = (Counter(typed) & Counter(right)).total(), max(len(typed), len(right))
        if shared and shared == count - 1:
            return Verdict(shared / count, "One place is wrong, missing or extra.", near=True, loose=True)
        if len(typed) == len(right) == 1 and abs(typed[0] - right[0]) == 1:
            return Verdict(0.0, "This is one place out.", near=True, loose=True)
        return Verdict(0.0)

    def reason_to_review(self, typed: Symbols, right: Symbols, tolerance: Tolerance) -> str:
        return ""

    def text(self, value: Symbols) -> str:
        return super().text(value) or "none"

    def slip(self, value: Symbols, rng: Random) -> Symbols:
        return super().slip(value, rng) if value else (rng.randint(0, self.maximum),)

    def hint(self) -> str:
        return "The exponents, with commas between. If your locator has no root, say none."


def _exponent(term: str) -> int:
    if term.strip() == "1":
        return 0
    if found := _POWER.fullmatch(term.strip()):
        return int(found[1] or 1)
    raise Unreadable("This could not be read as a list of exponents.")


@dataclass(frozen=True)
class CorrectedSymbols(Coefficients):
    """A word that is mostly a copy of the received one, so that its right symbols show no work."""

    def compare(self, typed: Symbols, right: Symbols, tolerance: Tolerance) -> Verdict:
        verdict = super().compare(typed, right, tolerance)
        return verdict if verdict.score == 1 else Verdict(0.0, verdict.reason)
