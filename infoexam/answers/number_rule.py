"""The number rule: when a number is right, short of digits, or a slip away.

`judge` applies these in order:

1. A number is right when it is less than one unit away in the last digit that is asked for, or no further
   than rounding on the way can take it.
2. Part marks go to a value with a lost carry, one that is just outside that limit, and a right one that stops
   one or two digits too soon.
3. Anything else earns nothing. If it looks like a slip, such as a wrong sign, the verdict says which, and
   later parts may follow from it.

A "place" is a power of ten: the last digit of 2.38 is in place -2.
"""

import math
from functools import lru_cache
from typing import Self

from infoexam.answers.kind import RIGHT, WRONG, Tolerance, Verdict

SHORT_SCORES = {1: 0.5, 2: 0.25}
"""The share of the marks for a right value, by how many digits it lacks."""
CARRY_SCORE = 0.75
"""The share for a value in which one digit is out by one, and those after it are right."""
JUST_OUTSIDE_SCORE = 0.5
"""The share for a value that is out by less than twice the limit."""
CLOSE_SHARE = 0.03
"""Feedback calls a wrong number close when it is out by no more than this share of the key."""
NEAR_SHARE = 0.15
"""Later parts may follow from a wrong number that is out by no more than this share of the key."""
NEAR_ZERO = 0.02
"""Where the key is zero, a wrong number is near when it is no larger than this."""

# Room for binary rounding: 2.39 - 2.38 must count as a whole 0.01.
_ROUNDING = 1e-7
# A number with a wrong factor has been rounded too, so the factor need only be this close.
_FACTOR_SHARE = 0.01
_POWER_OF_TEN_MARGIN = 0.003  # in the logarithm; about 0.7%
# So fine that only zero itself is right.
_PLACE_OF_A_SIGNIFICANT_ZERO = -100


class Typed(float):
    """A number that remembers how many digits were typed, so that 2.4 can be told from 2.40.

    `place` is that of its last digit, or None if it is exact, like 3/8.
    """

    place: int | None

    def __new__(cls, value: float, place: int | None = None) -> Self:
        number = super().__new__(cls, value + 0.0)  # Adding zero turns -0.0 into 0.0.
        number.place = place
        return number

    def shifted(self, places: int) -> "Typed":
        """This number times a power of ten, with the same digits."""
        digits, _, exponent = repr(float(self)).partition("e")
        value = float(f"{digits}e{int(exponent or 0) + places}")
        return Typed(value, None if self.place is None else self.place + places)


def judge(typed: float, right: float, tolerance: Tolerance, significant: bool = False) -> Verdict:
    """Mark one number against the key. A `significant` one is never right as zero, however small the key.

    >>> judge(Typed(2.384, place=-3), 2.38, Tolerance()).score
    1.0
    >>> judge(Typed(2.4, place=-1), 2.38, Tolerance()).score
    0.5
    >>> judge(Typed(2.39, place=-2), 2.38, Tolerance()).reason
    'The value is just outside the tolerance.'
    >>> judge(Typed(2.28, place=-2), 2.38, Tolerance()).score
    0.75
    """
    place = required_place(right, tolerance, significant)
    error = abs(typed - right)
    limit = allowed_error(right, tolerance, significant)
    if error < limit * (1 - _ROUNDING):
        return RIGHT
    # The drift is costly to work out, and never takes a number this far.
    drift = tolerance.drift if error < max(abs(right), 1) else 0
    by_rounding = max(10.0**place / 2, drift + _last_unit(typed, place) / 2)
    # Rounding on the way can carry a small difference across zero.
    if error <= by_rounding * (1 + _ROUNDING) and (_same_sign(typed, right) or not significant):
        return RIGHT
    if not right:
        return Verdict(0.0, near=abs(typed) <= NEAR_ZERO, loose=True)
    if not _same_sign(typed, right):
        return _slip(typed, right)
    verdicts = [
        _lost_carry(typed, right, place),
        _too_short(typed, right, place),
        _just_outside(error, right, max(limit, by_rounding)),
    ]
    best = max(verdicts, key=lambda verdict: verdict.score)
    return best if best.score else _slip(typed, right)


def is_written_as(typed: float, exact: float, slack: float = 0) -> bool:
    """Whether a number in a student's working is `exact`, rounded or cut to three figures or three decimals.

    One with more digits must be that much closer. `slack` is room for the rounding of what it came from.

    >>> is_written_as(Typed(0.521, place=-3), 0.52109), is_written_as(Typed(0.5, place=-1), 0.52109)
    (True, False)
    """
    unit = _last_unit(typed, required_place(float(exact), Tolerance(), significant=False))
    return abs(typed - exact) < unit * (1 - _ROUNDING) + slack


@lru_cache(maxsize=1024)
def magnitude(value: float) -> int:
    """The place of the first significant figure.

    >>> magnitude(238), magnitude(2.38), magnitude(0.0238)
    (2, 0, -2)
    """
    # To twelve figures, so that a 1 which arithmetic has left as 0.9999999999999999 is still 1.
    return int(f"{value:.11e}".partition("e")[2])


def required_place(right: float, tolerance: Tolerance, significant: bool) -> int:
    """The place of the last digit that is asked for: by figures or by decimals, whichever is coarser.

    A `significant` number goes by its figures if the decimals would make it zero.

    >>> [required_place(right, Tolerance(), True) for right in (23.4, 0.0718, 0.0007, 0.0003)]
    [-1, -3, -3, -6]
    """
    by_decimals = -tolerance.decimals
    if not right:
        return _PLACE_OF_A_SIGNIFICANT_ZERO if significant else by_decimals
    by_figures = magnitude(right) - tolerance.figures + 1
    rounds_to_zero = abs(right) < 10.0**by_decimals / 2 * (1 - _ROUNDING)
    if significant and rounds_to_zero:
        return by_figures
    return max(by_figures, by_decimals)


def allowed_error(right: float, tolerance: Tolerance, significant: bool) -> float:
    """The distance from the key that a right number stays under. It never lets a `significant` one be zero.

    >>> allowed_error(23.4, Tolerance(), False), allowed_error(0.0007, Tolerance(), True)
    (0.1, 0.0007)
    """
    unit = 10.0 ** required_place(right, tolerance, significant)
    if significant and right:
        return min(unit, abs(right))
    return unit


def _same_sign(typed: float, right: float) -> bool:
    """Zero has no sign."""
    return typed * right > 0


def _last_unit(typed: float, required: int) -> float:
    """A unit in the last digit that was typed, or in the one that is asked for if that is finer."""
    if isinstance(typed, Typed) and typed.place is not None:
        return 10.0 ** min(typed.place, required)
    return 10.0**required


def _lost_carry(typed: float, right: float, required: int) -> Verdict:
    error = abs(typed - right)
    place = round(math.log10(error))
    carry, unit = 10.0**place, 10.0**required
    margin = max(_last_unit(typed, required) / 2 + unit / 10, unit / 4)
    # It is the digits after the wrong one that tell a slip from a guess, so there must be some.
    has_later_digits = (
        abs(math.remainder(right, carry)) > margin and min(abs(typed), abs(right)) >= carry / 10
    )
    if place <= required or abs(error - carry) > margin or not has_later_digits:
        return WRONG
    reason = f"The value is out by just {carry:,.{max(0, -place)}f}, as when a carry is lost in the last sum."
    return Verdict(CARRY_SCORE, reason, near=True)


def _too_short(typed: float, right: float, required: int) -> Verdict:
    score = SHORT_SCORES.get(_digits_short(typed, right, required))
    if not score:
        return WRONG
    hint = f"Give at least {magnitude(right) - required + 1} significant figures."
    reason = f"The value is right as far as it goes, but has too few digits. {hint}"
    return Verdict(score, reason, near=True, loose=True)


def _just_outside(error: float, right: float, limit: float) -> Verdict:
    if error >= 2 * limit * (1 - _ROUNDING) or not _is_within(error / abs(right), NEAR_SHARE):
        return WRONG
    return Verdict(JUST_OUTSIDE_SCORE, "The value is just outside the tolerance.", near=True, loose=True)


def _digits_short(typed: float, right: float, required: int) -> int:
    """How many digits too soon a correct rounding or truncation stops, or 0 if it is not one."""
    if not isinstance(typed, Typed) or typed.place is None:
        return 0
    place = typed.place
    if place == 0:
        # The zeros of 27000 only hold places.
        whole = f"{typed:.0f}"
        place = len(whole) - len(whole.rstrip("0"))
    # Truncating takes off less than a unit of the last digit, and rounding adds at most half of one.
    units_over = (abs(typed) - abs(right)) / 10.0**place
    if -1 + _ROUNDING < units_over <= 0.5 + _ROUNDING:
        return place - required
    return 0


def _slip(typed: float, right: float) -> Verdict:
    """No marks, but the slip that would turn a key other than zero into this number, if one would."""
    factor = typed / right
    if _is_about(factor, -1):
        return Verdict(0.0, "The sign is wrong.", near=True)
    if not _same_sign(typed, right):
        return WRONG
    if _is_within(factor - 1, CLOSE_SHARE):
        return Verdict(0.0, "The value is close, but outside the tolerance.", near=True, loose=True)
    if _is_within(factor - 1, NEAR_SHARE):
        return Verdict(0.0, near=True, loose=True)
    if _is_about(factor, 2) or _is_about(factor, 0.5):
        return Verdict(0.0, "The value is out by a factor of 2.", near=True)
    power = math.log10(factor)
    if abs(power - round(power)) < _POWER_OF_TEN_MARGIN:
        return Verdict(0.0, "The value is out by a power of ten.", near=True)
    if _is_miscopied(typed, right):
        return Verdict(0.0, "A digit is wrong or out of place.", near=True, loose=True)
    return WRONG


def _is_within(share: float, most: float) -> bool:
    return abs(share) <= most * (1 + _ROUNDING)


def _is_about(factor: float, expected: float) -> bool:
    return abs(factor - expected) < abs(expected) * _FACTOR_SHARE


def _is_miscopied(typed: float, right: float) -> bool:
    """Whether one digit is changed, or two neighbours are swapped. A lone digit is too little to tell."""
    figures = len(_digits(typed, 6).rstrip("0"))
    if figures < 2 or magnitude(typed) != magnitude(right):
        return False
    compared = max(3, figures)
    typed_digits, right_digits = _digits(typed, compared), _digits(right, compared)
    changed = [i for i in range(compared) if typed_digits[i] != right_digits[i]]
    if len(changed) == 2:
        first, second = changed
        return second == first + 1 and sorted(typed_digits) == sorted(right_digits)
    return len(changed) == 1


def _digits(value: float, figures: int) -> str:
    """The first significant figures, rounded: "238" for 0.02376 to three."""
    return f"{abs(value):.{figures - 1}e}".partition("e")[0].replace(".", "")
