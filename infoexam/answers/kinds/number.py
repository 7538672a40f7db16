"""A measured quantity: an entropy, a rate, an efficiency."""

import math
import re
from collections.abc import Hashable
from dataclasses import dataclass, replace
from random import Random

from infoexam.answers import shapes
from infoexam.answers.kind import Circumstances, Kind, Reading, Readings, Tolerance, Unreadable, Verdict
from infoexam.answers.number_printing import number_latex, number_text
from infoexam.answers.number_rule import Typed, judge, required_place
from infoexam.answers.reading.bounds import Bound, bound_named, without_bound
from infoexam.answers.reading.number_remarks import (
    MAX_ROUNDING,
    compared_with_one,
    converted_form,
    finer_form,
    is_part_of_number,
    with_margin_signed,
    with_ratio_divided,
    with_unit_unbracketed,
)
from infoexam.answers.reading.quantity import read_quantity
from infoexam.answers.reading.statement import Reader, read_remarked
from infoexam.answers.reading.typed_text import SEVERAL_ANSWERS, normalised

_NUMERAL = re.compile(r"-?\d+(?:\.\d+)?(?:e[-+]?\d+|%)?")
_TWO_FORMS = re.compile(r"(?:^|= ?)(-?[\d.,]+(?:/\d+)? ?[a-z/%]*) ?= ?[^=]+$")
# Unlike "0.25 = 2 bits", these cannot be a step of working.
_ONE_VALUE_TWICE = re.compile(r"\d+/\d+ ?= ?0[.,]\d+|[\d.,/]+ ?= ?[\d.,]+ ?%|[\d.,]+ ?% ?= ?[\d.,/]+")
_OLDER_RULE = (
    "This number is so small that it needs its significant figures. If the paper's rule on decimal places "
    'does not say "and does not give zero", it allowed this answer.'
)


@dataclass(frozen=True)
class Number(Kind[float]):
    """A real number in `unit`.

    A `ratio` lies from 0 to 1 and may be typed as a percentage. A `significant` number is never right as
    zero: where the decimal places would give that, it is judged on its significant figures. A `signed` one
    may be negative, so a form offers a minus sign.

    A "least" or "greatest" value may be typed as that `bound`. So may a part named `min_...` or `max_...`.
    """

    unit: str = ""
    ratio: bool = False
    significant: bool = False
    signed: bool = False
    bound: Bound | None = None

    @property
    def shape(self) -> shapes.Real:
        return shapes.Real(self.unit, self.ratio, self.significant, self.signed)

    def read(self, text: str, circumstances: Circumstances) -> Readings[float]:
        text = normalised(text)
        if _NUMERAL.fullmatch(text.removesuffix(self.unit.lower()).rstrip()):
            return self._quantity(text, circumstances)
        text = without_bound(text.removesuffix(" or so"), self.bound or bound_named(circumstances.asked))
        text = with_unit_unbracketed(text, self.unit)
        if self.unit == "dB":
            text = with_margin_signed(text)
        elif not self.unit:
            text = with_ratio_divided(text)
        reader = Reader(
            self.read_bare, self.shape, self.agreed, lambda cut: is_part_of_number(cut, self.unit)
        )
        return read_remarked(reader, text, circumstances)

    def read_bare(self, text: str, circumstances: Circumstances) -> Readings[float]:
        """Read plain text that has no remark."""
        text, side = (text, 0) if self.unit else compared_with_one(text.rstrip("."))
        readings = self._quantity(text, circumstances)
        if side * (readings.options[0].value - 1) < 0:
            raise Unreadable("This number is not on the side of 1 that the answer says it is.")
        return self._with_earlier_form(readings, text) if "=" in text else readings

    def _quantity(self, text: str, circumstances: Circumstances) -> Readings[float]:
        readings = read_quantity(text, circumstances, self.unit, self.ratio)
        if not self.ratio:
            return readings
        possible_first = sorted(readings.options, key=lambda option: option.value > 1)
        return Readings(tuple(possible_first), readings.benefit)

    def _with_earlier_form(self, readings: Readings[float], text: str) -> Readings[float]:
        """In `15/16 = 0.94` and `31 = 14.9 dB`, the value before the last sign is the answer too."""
        forms = _TWO_FORMS.search(text[-80:])
        try:
            first = self._quantity(forms[1] if forms else "", Circumstances()).options[0].value
        except Unreadable:
            return readings
        last = readings.options[0]
        agreed = self.agreed(first, last.value)
        if agreed is not None:
            likely = readings.options if readings.benefit else (last,)
            return Readings(likely if agreed == last.value else (*likely, Reading(agreed)), benefit=True)
        is_near = any(math.isclose(first, each.value, rel_tol=MAX_ROUNDING) for each in readings.options)
        if forms and not is_near and _ONE_VALUE_TWICE.fullmatch(forms[0].strip("= ")):
            raise Unreadable(SEVERAL_ANSWERS)
        return readings

    def agreed(self, one: float, other: float) -> float | None:
        """The number that counts if two are forms of one answer, or else None."""
        converted = converted_form(one, other, self.unit == "dB")
        return finer_form(one, other) if converted is None else converted

    def compare(self, typed: float, right: float, tolerance: Tolerance) -> Verdict:
        return judge(typed, float(right), tolerance, self.significant)

    def shows_mistake(self, typed: float, mistaken: float, right: float, tolerance: Tolerance) -> bool:
        if self.significant:
            # Beside a tiny key, a unit in the usual decimal place would make any tiny number this mistake.
            place = required_place(float(right), tolerance, significant=True)
            tolerance = replace(tolerance, decimals=max(tolerance.decimals, -place))
        return super().shows_mistake(typed, mistaken, right, tolerance)

    def reason_to_review(self, typed: float, right: float, tolerance: Tolerance) -> str:
        if self.is_lost_in_decimals(typed, float(right), tolerance):
            return _OLDER_RULE
        return ""

    def is_lost_in_decimals(self, typed: float, right: float, tolerance: Tolerance) -> bool:
        """Whether a number falls short only because the decimal places, which it keeps to, give zero."""
        if judge(typed, right, tolerance).score < 1:
            return False
        score = self.compare(typed, right, tolerance).score
        if score:
            return score < 1
        # A zero counts only if it is written out to the decimal place that was asked for.
        return typed == 0 and isinstance(typed, Typed) and typed.place == -tolerance.decimals

    def text(self, value: float) -> str:
        return number_text(value)

    def informal_text(self, value: float) -> str:
        if self.ratio:
            return f"{100 * value:.6g}%"
        return f"{self.text(value)} {self.unit}".strip()

    def json(self, value: float) -> float:
        return value if isinstance(value, int) else float(value)

    def latex(self, value: float) -> str:
        if self.ratio:
            return rf"{number_latex(value)} = {number_latex(100 * value)}\%"
        return with_unit(number_latex(value), self.unit)

    def slip(self, value: float, rng: Random) -> float:
        value = float(value)
        unit = 10.0 ** required_place(value, Tolerance(), self.significant and bool(value))
        if abs(value) < 40 * unit:
            # At this size a few per cent is within the tolerance, so the decimal point slips instead.
            if abs(value) <= 1e-6:
                return 0.01
            factor = 10 if abs(value) > unit else 1e4
            return float(f"{value * factor:.4g}")
        change = rng.uniform(0.04, 0.12)
        would_pass_one = self.ratio and value * (1 + change) > 1
        if rng.random() >= 0.5 or would_pass_one:
            change = -change
        return float(f"{value * (1 + change):.4g}")

    def hint(self) -> str:
        if self.ratio:
            return "A number from 0 to 1, or a percentage, such as 0.123 or 12.3%."
        example = "-12.3" if self.signed else "12.3"
        if self.significant:
            example = "1.23e-4"
        return f"A number{unit_phrase(self.unit)}, such as {example}."

    def fingerprint(self, value: float) -> Hashable:
        place = required_place(float(value), Tolerance(), self.significant)
        return round(float(value), -place) + 0.0


def unit_phrase(unit: str) -> str:
    """The words that name a unit in a hint, if there is one."""
    return f" in {unit}" if unit else ""


def with_unit(formula: str, unit: str) -> str:
    """A formula followed by its unit, if there is one."""
    return rf"{formula}\ \text{{{unit}}}" if unit else formula
