"""Wrong options for one number.

A pattern of four places is made first: a cluster, and perhaps a far place at the distance of a named mistake.
The right answer then takes any of the four, so neither its rank nor its neighbours tell which it is.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import exp, isclose, isfinite, log
from typing import Any

from infoexam.answers import Tolerance, shapes
from infoexam.answers.number_rule import magnitude
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.part import Part
from infoexam.templates.own.options.option import COUNT, Option

FIGURES = 3
MOST_FIGURES = 12
# On a scale of logarithms: a mistake that is further out than this is dismissed at a glance.
_FURTHEST = log(4.5)
# A place in the pattern is given to a mistake whose distance is within this share of its own.
_LEEWAY = 0.4
_LARGEST_SIMPLE_DENOMINATOR = 16
_FINEST_HALVING = 1024


@dataclass(frozen=True)
class Scale:
    """How numbers like a part's answer are spaced, and how round they are."""

    part: Part

    @property
    def is_whole(self) -> bool:
        return isinstance(self.part.kind.shape, shapes.Whole)

    @property
    def is_ratio(self) -> bool:
        shape = self.part.kind.shape
        return isinstance(shape, shapes.Real) and shape.ratio

    @property
    def is_signed(self) -> bool:
        shape = self.part.kind.shape
        return self.part.answer < 0 or (isinstance(shape, shapes.Real) and shape.signed)

    @property
    def _short_of_a_power(self) -> int | None:
        """For a count such as 16 or 31, what it lacks of a power of two. Its rivals are of that sort."""
        right = self.part.answer
        for lack in (0, 1) if self.is_whole and right >= 7 else ():
            if (right + lack).bit_count() == 1:
                return lack
        return None

    @property
    def _is_linear(self) -> bool:
        right = self.part.answer
        return self.is_whole or self.is_signed or not right or (self.is_ratio and right >= 1)

    def place(self, value: float) -> float:
        """How far a value is from the answer. It raises `ValueError` for one that is off the scale."""
        right = float(self.part.answer)
        if (lack := self._short_of_a_power) is not None:
            return log((value + lack) / (right + lack))
        if self._is_linear:
            return (value - right) / max(abs(right), 1)
        if self.is_ratio:
            return log(value / (1 - value)) - log(right / (1 - right))
        return log(value / right)

    def value(self, place: float) -> float:
        """The reverse of `place`."""
        right = float(self.part.answer)
        if (lack := self._short_of_a_power) is not None:
            return float((right + lack) * 2 ** round(place / log(2)) - lack)
        if self._is_linear:
            return right + place * max(abs(right), 1)
        if self.is_ratio:
            return 1 / (1 + exp(-place) * (1 - right) / right)
        return right * exp(place)

    def allows(self, value: float) -> bool:
        """Whether a student could believe in it."""
        if not isfinite(value) or (self.is_ratio and value > 1):
            return False
        return self.is_signed or value > 0 or (value == 0 and (self.is_whole or not self.part.answer))

    def step(self, dice: Dice, widening: float) -> float:
        """The distance between neighbours in a cluster."""
        right = self.part.answer
        if self._short_of_a_power is not None:
            return log(2)
        if self.is_whole:
            return float(dice.between(1, max(round(widening), right // 12)) / max(right, 1))
        least = 3 if self.is_ratio and not self._is_linear else 1
        return widening * least * dice.between(30, 110) / 1000

    def as_round(self, value: float) -> Any:
        """The nearest number that looks no less round than the answer."""
        right = float(self.part.answer)
        if self.is_whole:
            return round(value)
        simple = Fraction(right).limit_denominator(_LARGEST_SIMPLE_DENOMINATOR)
        halvings = Fraction(right).denominator
        if 2 < halvings <= _FINEST_HALVING:
            return round(value * max(halvings, 8)) / max(halvings, 8)
        if isclose(simple, right) and 10**FIGURES % simple.denominator:
            return float(Fraction(value).limit_denominator(max(simple.denominator + 2, 8)))
        for figures in range(1, FIGURES):
            if isclose(to_figures(right, figures), right):
                decimals = figures - 1 - magnitude(right)
                has_few_below = abs(right) * 10**decimals < COUNT
                return round(2 * value, decimals) / 2 if has_few_below else round(value, decimals)
        return value


def to_figures(value: float, figures: int) -> float:
    """A number rounded to so many significant figures."""
    return float(f"{float(value):.{figures - 1}e}")


def figures_needed(part: Part) -> int:
    """The fewest significant figures, from three up, at which a part's answer still earns full marks."""
    for figures in range(FIGURES, MOST_FIGURES):
        if part.kind.compare(to_figures(part.answer, figures), part.answer, Tolerance()).score >= 1:
            return figures
    return MOST_FIGURES


def wrong_numbers(
    part: Part, mistakes: Sequence[Option], rank: int, dice: Dice, widening: float
) -> list[Option]:
    """One try at three wrong options, of which `rank` are below the answer. `widening` spreads them out."""
    scale = Scale(part)
    named = dict(_places(scale, dice.shuffled(mistakes)))
    pattern = _pattern(next(iter(named), None), scale.step(dice, widening), scale.is_whole, dice)
    options = []
    for place in (each - pattern[rank] for each in pattern if each != pattern[rank]):
        nearest = min(named, key=lambda other: abs(other - place), default=None)
        if nearest is not None and abs(nearest - place) <= _LEEWAY * abs(place):
            options.append(named.pop(nearest))
        else:
            options.append(Option(scale.as_round(scale.value(place))))
    values = [option.value for option in options]
    has_rank = sum(value < part.answer for value in values) == rank
    return options if has_rank and all(map(scale.allows, values)) else []


def _places(scale: Scale, mistakes: Sequence[Option]) -> Iterator[tuple[float, Option]]:
    for mistake in mistakes:
        try:
            place = scale.place(mistake.value)
        except (ValueError, ZeroDivisionError):
            continue
        if scale.allows(mistake.value) and 0 < abs(place) <= _FURTHEST:
            yield place, mistake


def _pattern(mistake: float | None, step: float, is_even: bool, dice: Dice) -> list[float]:
    """Four places in order. Seen from most of them, another is about as far off as the mistake."""
    is_far = mistake is not None and abs(mistake) > 2.5 * step
    if mistake is not None and not is_far and not is_even:
        step = abs(mistake)
    places = [0.0]
    while len(places) < COUNT - is_far:
        places.append(places[-1] + step * (1 if is_even else dice.between(70, 130) / 100))
    if mistake is not None and is_far:
        places.append(places[1] + mistake)
    return sorted(places)
