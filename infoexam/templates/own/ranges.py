"""Ranges as they are typed: ``1..5`` and ``0.55..0.85 by 0.05`` to draw from, ``0..0.5`` for a letter."""

import re
from fractions import Fraction
from typing import NamedTuple

from infoexam.answers.formulas.printing import number_text
from infoexam.errors import InputError
from infoexam.templates.authoring.givens import fraction, quoted

MAX_VALUES = 1_000_000

_RANGE = re.compile(r"([-−+./\de]+?) ?(?:\.\.\.?|…| to ) ?([-−+./\de]+)(?: (?:by|step) (\S+))?")


class Span(NamedTuple):
    """From `low` to `high`, in steps if it has any. `as_fractions` is whether it was typed with them."""

    low: Fraction
    high: Fraction
    step: Fraction | None
    as_fractions: bool

    @property
    def size(self) -> int:
        """How many values it has, in steps of 1 unless it says otherwise."""
        return (self.high - self.low) // (self.step or 1) + 1

    def typed(self, place: int) -> str:
        """The value at this place, as it would be typed."""
        value = self.low + place * (self.step or 1)
        return str(value) if self.as_fractions else number_text(value)


def is_span(text: str) -> bool:
    """Whether the text was meant as a range, rightly written or not."""
    return re.match(r"[-−+.\d]\S* ?(\.\.|…| to )|\d+ ?[-–] ?\d+( by .*)?$", text) is not None


def span_of(text: str) -> Span:
    """Read a range.

    >>> span_of("0.55..0.85 by 0.05").size
    7
    """
    found = _RANGE.fullmatch(" ".join(text.split()))
    if not found:
        raise InputError(f"{quoted(text)} is not a range; write it as 1..5 or 0.1..0.9 by 0.1")
    try:
        low, high, step = (fraction(number) if number else None for number in found.groups())
    except InputError as error:
        raise InputError(f"a range {error}") from None
    assert low is not None and high is not None
    if low > high:
        raise InputError(f"the range {quoted(text)} runs backwards; put the smaller end first")
    if step is not None and step <= 0:
        raise InputError(f"the step of {quoted(text)} must be more than 0")
    return Span(low, high, step, "/" in text)


def span_to_draw(text: str) -> Span:
    """Read a range whose values can be counted."""
    span = span_of(text)
    if span.step is None and (span.low.denominator, span.high.denominator) != (1, 1):
        raise InputError(f'a range of decimals needs its step; write "{text} by 0.01", or another step')
    if span.size > MAX_VALUES:
        raise InputError(
            f"the range {quoted(text)} has {span.size:,} values, and the limit is {MAX_VALUES:,}; "
            'shorten it, or add a step with "by"'
        )
    return span
