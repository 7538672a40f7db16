"""Answers in GF(2^m): the exponent of a power of α, a polynomial's coefficients, and a BCH generator."""

import re
from dataclasses import dataclass, replace

from infoexam.extension import (
    Circumstances,
    Count,
    Counts,
    Polynomial,
    Reading,
    Readings,
    Tolerance,
    Unreadable,
    Verdict,
    normalised,
    read_polynomial,
    refuse_hedge,
    without_working,
)
from infoexam.solvers.galois_field import Field, field_of
from infoexam.solvers.gf2_polynomial import degree, remainder

# A typed term of a higher power is not spread out into a list of coefficients.
MAX_POWER = 1023

_POWER = r"\^?\(?(\d{1,4})\)?"
# A power or a small number that is no term of a sum, and no bit of a vector.
_LONE_POWER = re.compile(rf"(?<![\w+^])(?<!\^\()(?:[αa](?:{_POWER})?|(\d\d?))(?![\w+^]|\)\+)")
_ELEMENT = r"[αa](?:\^?\d{1,4}|\^\(\d{1,4}\))?|\d{1,4}"
# Such as (α^4)x^2. Its groups are the coefficient, the variable with its power, and that power.
_TERM = re.compile(rf"\(?((?:{_ELEMENT})?)\)?[*·.]?([b-z](?:{_POWER})?)?")


def _compact(text: str) -> str:
    text = normalised(text)
    refuse_hedge(text)
    return re.sub(r"[\s{}]", "", without_working(text).replace("alpha", "α"))


def typed_terms(text: str) -> dict[int, str]:
    """The coefficient of each power in a sum such as x^2 + α^4 x + 3; empty if it is no such sum."""
    found = [_TERM.fullmatch(term) for term in _compact(text).split("+")]
    variables = {term[2][0] for term in found if term and term[2]}
    if len(variables) != 1:
        return {}
    terms = {}
    for term in found:
        if not term or not term[0]:
            return {}
        coefficient, variable, exponent = term.groups()
        power = int(exponent or 1) if variable else 0
        if power > MAX_POWER or power in terms:
            return {}
        terms[power] = re.sub("[()]", "", coefficient) or "1"
    return terms


def alpha_latex(power: int) -> str:
    """A power of α as a formula."""
    if power == 0:
        return "1"
    return r"\alpha" if power == 1 else rf"\alpha^{{{power}}}"


def symbol_latex(field: Field, element: int) -> str:
    """An element as a formula: its integer, and its power of α if that looks different."""
    power = field.logarithms.get(element)
    return f"{element} = {alpha_latex(power)}" if power else str(element)


@dataclass(frozen=True)
class Exponent(Count):
    """The i of α^i, which may be typed as that power. `field` is the field's primitive polynomial.

    The element's vector or polynomial may stand beside the power, but does not answer the question alone.
    """

    field: int = 0

    def read(self, text: str, circumstances: Circumstances) -> Readings[int]:
        readings = super().read(text, circumstances)
        text = normalised(text).replace("alpha", "α")
        if not re.search(r"\+|[01](?:[ ,]*[01]){2}", text):
            return readings
        written = {
            int(power or number or 1) for power, number in _LONE_POWER.findall(text.replace(" + ", "+"))
        }
        if options := tuple(option for option in readings.options if option.value in written):
            return replace(readings, options=options)
        raise Unreadable("This does not say which power of α the element is.")

    def read_bare(self, text: str, circumstances: Circumstances) -> Readings[int]:
        stated = _compact(text)
        if found := re.fullmatch(rf"[αa](?:{_POWER})?", stated):
            return Readings((Reading(int(found[1] or 1)),))
        if exponents := self._exponents_of(stated):
            return Readings(tuple(map(Reading, exponents)), benefit=True)
        return super().read_bare(text, circumstances)

    def _exponents_of(self, element: str) -> list[int]:
        """The powers that a vector, from either end, or a sum of powers may be."""
        degree = self.field.bit_length() - 1
        if degree > 2 and re.fullmatch(f"[01]{{{degree}}}", bits := re.sub(r"[][(),]", "", element)):
            masks = [int(bits, 2), int(bits[::-1], 2)]
        elif degree > 0 and "+" in element and re.search("[αa]", element):
            masks = [remainder(read_polynomial(element, True), self.field)]
        else:
            return []
        logarithms = field_of(self.field).logarithms
        return [logarithms[mask] for mask in masks if mask]


@dataclass(frozen=True)
class Multiple(Polynomial):
    """A product, of which the question gives one `factor`. Another such product is a real attempt."""

    factor: int = 1

    def compare(self, typed: int, right: int, tolerance: Tolerance) -> Verdict:
        verdict = super().compare(typed, right, tolerance)
        if verdict.score or verdict.near or degree(typed) != degree(right) or remainder(typed, self.factor):
            return verdict
        return Verdict(0.0, "This has the factor that is given, but not the right others.", near=True)


@dataclass(frozen=True)
class Coefficients(Counts):
    """A polynomial over the field, highest power first. Its first `known` coefficients take no work."""

    known: int = 0

    def read(self, text: str, circumstances: Circumstances) -> Readings[tuple[int, ...]]:
        """A list that is too short has lost a symbol, or leaves out the zeros of its highest powers."""
        readings = super().read(text, circumstances)
        count = self.count or 0
        padded = tuple(
            Reading((0,) * (count - len(option.value)) + option.value, "Zeros were taken to stand in front.")
            for option in readings.options
            if len(option.value) < count
        )
        return Readings(readings.options + padded, benefit=True) if padded else readings

    def read_bare(self, text: str, circumstances: Circumstances) -> Readings[tuple[int, ...]]:
        try:
            return super().read_bare(text, circumstances)
        except Unreadable:
            if not (typed := typed_terms(text)):
                raise
        terms = {power: self._entry(coefficient) for power, coefficient in typed.items()}
        highest = max(max(terms), (self.count or 1) - 1)
        return Readings((Reading(tuple(terms.get(power, 0) for power in range(highest, -1, -1))),))

    def compare(self, typed: tuple[int, ...], right: tuple[int, ...], tolerance: Tolerance) -> Verdict:
        whole = super().compare(typed, right, tolerance)
        if whole.score == 1:
            return whole
        if len(typed) <= self.known:
            return replace(whole, score=0, near=False)
        worked = super().compare(typed[self.known :], right[self.known :], tolerance)
        near = whole.near and (worked.near or worked.score == 1)
        return Verdict(min(whole.score, worked.score), whole.reason, near)


@dataclass(frozen=True)
class SmallCoefficients(Coefficients):
    """Symbols of so small a field that luck gets many right. Part marks come only from a traced slip."""

    def compare(self, typed: tuple[int, ...], right: tuple[int, ...], tolerance: Tolerance) -> Verdict:
        verdict = super().compare(typed, right, tolerance)
        return verdict if verdict.score == 1 else replace(verdict, score=0.0)
