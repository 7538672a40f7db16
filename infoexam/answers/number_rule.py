"""The number rule: when a number is right, short of digits, or a slip away; and how one is printed."""

import math
from typing import Self

from infoexam.answers.kind import RIGHT, Tolerance, Verdict

SHORT_SCORES = {1: 0.5, 2: 0.25}
NEAR_SHARE = 0.15
NEAR_ZERO = 0.02
# Room for binary rounding: 2.39 - 2.38 must count as a whole 0.01.
_ROUNDING = 1e-7


class Typed(float):
    """A number as typed. `place` is the power of ten of its last digit, or None if it is exact, like 3/8."""

    place: int | None

    def __new__(cls, value: float, place: int | None = None) -> Self:
        number = super().__new__(cls, value + 0.0)
        number.place = place
        return number

    def shifted(self, places: int) -> "Typed":
        """This number times a power of ten, with the same digits."""
        digits, _, exponent = repr(float(self)).partition("e")
        value = float(f"{digits}e{int(exponent or 0) + places}")
        return Typed(value, None if self.place is None else self.place + places)


def magnitude(value: float) -> int:
    """The power of ten of the first significant figure."""
    return int(f"{value:.11e}".partition("e")[2])


def judge(typed: float, right: float, tolerance: Tolerance, significant: bool = False) -> Verdict:
    """Mark one number.

    >>> [judge(Typed(x, place), 2.38, Tolerance()).score for x, place in [(2.384, -3), (2.39, -2), (2.4, -1)]]
    [1.0, 0.0, 0.5]
    """
    place = required_place(right, tolerance, significant)
    error = abs(typed - right)
    rounded_rightly = error <= 10.0**place / 2 * (1 + _ROUNDING) and typed * right > 0
    if rounded_rightly or error < allowed_error(right, tolerance, significant) * (1 - _ROUNDING):
        return RIGHT
    if score := SHORT_SCORES.get(_digits_short(typed, right, place)):
        hint = f"Give at least {magnitude(right) - place + 1} significant figures."
        return Verdict(score, f"The value is right as far as it goes, but has too few digits. {hint}", True)
    return _slip(float(typed), right)


def required_place(right: float, tolerance: Tolerance, significant: bool) -> int:
    """The power of ten of the last digit that is asked for.

    >>> [required_place(right, Tolerance(), True) for right in (23.4, 0.0718, 0.0007, 0.0003)]
    [-1, -3, -3, -6]
    """
    if not right:
        return -100 if significant else -tolerance.decimals
    place = magnitude(right) - tolerance.figures + 1
    rounds_to_zero = abs(right) < 10.0**-tolerance.decimals / 2 * (1 - _ROUNDING)
    return place if significant and rounds_to_zero else max(place, -tolerance.decimals)


def allowed_error(right: float, tolerance: Tolerance, significant: bool) -> float:
    """A right number is less than this far from the key. For a significant one, zero never is."""
    unit = 10.0 ** required_place(right, tolerance, significant)
    return min(unit, abs(right)) if significant and right else unit


def _digits_short(typed: float, right: float, required: int) -> int:
    """How many digits too soon a correct rounding or truncation stops, or 0 if it is not one."""
    if not isinstance(typed, Typed) or typed.place is None or typed * right <= 0:
        return 0
    place = typed.place
    if place == 0:
        # The zeros of 27000 only hold places.
        whole = f"{typed:.0f}"
        place = len(whole) - len(whole.rstrip("0"))
    excess = (abs(typed) - abs(right)) / 10.0**place
    return place - required if -1 + _ROUNDING < excess <= 0.5 + _ROUNDING else 0


def _slip(typed: float, right: float) -> Verdict:
    if not typed or not right:
        return Verdict(0.0, near=0 < abs(typed) <= NEAR_ZERO)
    quotient = abs(typed / right)
    if typed * right < 0:
        return Verdict(0.0, "The sign is wrong.", True) if abs(quotient - 1) < 0.01 else Verdict(0.0)
    if abs(quotient - 1) <= NEAR_SHARE:
        return Verdict(0.0, "The value is close, but outside the tolerance.", True)
    if abs(quotient - 2) < 0.02 or abs(quotient - 0.5) < 0.005:
        return Verdict(0.0, "The value is out by a factor of 2.", True)
    if abs(math.log10(quotient) - round(math.log10(quotient))) < 0.003:
        return Verdict(0.0, "The value is out by a power of ten.", True)
    if _miscopied(typed, right):
        return Verdict(0.0, "A digit is wrong or out of place.", True)
    return Verdict(0.0)


def _miscopied(typed: float, right: float) -> bool:
    figures = len(_digits(typed, 6).rstrip("0"))
    if figures < 2 or magnitude(typed) != magnitude(right):
        return False
    ours, theirs = (_digits(value, max(3, figures)) for value in (typed, right))
    changed = [i for i, (a, b) in enumerate(zip(ours, theirs, strict=True)) if a != b]
    swapped = len(changed) == 2 and changed[1] - changed[0] == 1 and sorted(ours) == sorted(theirs)
    return len(changed) == 1 or swapped


def _digits(value: float, figures: int) -> str:
    return f"{abs(value):.{figures - 1}e}".partition("e")[0].replace(".", "")


def number_text(value: float) -> str:
    """Six significant figures, without an exponent at everyday sizes.

    >>> number_text(2.3601472), number_text(26575424.8), number_text(1.2e-7)
    ('2.36015', '26575400', '1.2e-07')
    """
    text = f"{float(value) + 0.0:.6g}"
    return f"{float(text):.0f}" if 1e5 <= abs(value) < 1e12 else text


def number_latex(value: float) -> str:
    """Four decimals, but never fewer than four significant figures nor more than five."""
    value = float(value) + 0.0
    size = magnitude(value)
    if not -4 <= size < 7:
        digits, _, exponent = f"{value:.3e}".partition("e")
        return rf"{digits.rstrip('0').rstrip('.')} \times 10^{{{int(exponent)}}}"
    decimals = max(0, (4 if size >= 0 else 3) - size)
    text = f"{value:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text
