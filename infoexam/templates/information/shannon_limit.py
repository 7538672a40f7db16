"""The least energy per bit at a spectral efficiency, and the capacity of an unlimited bandwidth."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import log, log1p
from typing import Any

from infoexam.extension import (
    Draw,
    Follow,
    Given,
    InputError,
    Mistake,
    Notation,
    Number,
    Part,
    Pick,
    Template,
    Values,
    as_typed,
    operands,
    quoted,
)
from infoexam.solvers.gaussian_channel import capacity_limit, decibels, least_ebn0, snr_for
from infoexam.templates._calculation import EARLIER, RESULT, Pen, route_of
from infoexam.templates._calculation_slips import VARIED, worked_by
from infoexam.templates._quantities import (
    BIT_RATE,
    FOR_WORDING,
    POWER,
    POWER_DENSITY,
    missing_prefix,
    number_in,
    to_figures,
)
from infoexam.templates.information._gaussian_steps import (
    LINK_RATIO,
    POWER_TO_NOISE,
    decibels_in_steps,
    snr_in_steps,
)

MIN_EFFICIENCY, MAX_EFFICIENCY = 1e-9, 50
# Textbooks print log2(e) like this, which can be out by more than the tolerance.
TEXTBOOK_LOG2_E = 1.44


def _efficiency(text: str, notation: Notation) -> Fraction:
    value, _ = number_in(text, r"\(?(?:bps|(?:b|bits?)/s(?:ec)?)\)?(?:/|per)hz", "2, 1/2 or 2 bits/s/Hz")
    if value and not MIN_EFFICIENCY <= float(value) <= MAX_EFFICIENCY:
        raise InputError(f"must be 0, or from {MIN_EFFICIENCY:g} to {MAX_EFFICIENCY}, not {quoted(text)}")
    return value


EFFICIENCY = Given("spectral_efficiency", "R/B in bits/s per hertz; 0 for the limit itself", _efficiency)
SIGNAL_POWER = Given("power", "of the received signal, such as 2 mW", POWER.parse, optional=True)
NOISE_DENSITY = Given(
    "noise_density", "the one-sided N0, such as 4e-9 W/Hz", POWER_DENSITY.parse, optional=True
)
LINK_RATE = Given("bit_rate", "of the link, to find its margin", BIT_RATE.parse, optional=True)
LINK = Pick(
    "link",
    "what else is given: nothing, the power and the noise, or those and a bit rate",
    ("none", "power", "rate"),
    ("none", "power", "rate"),
)


def _draw_link(draw: Draw, efficiency: Fraction, with_rate: bool) -> dict[str, str]:
    """A power, a noise density and perhaps a bit rate, fitted round any of them that the lecturer fixed."""
    dice, fixed = draw.dice, draw.fixed
    # The link's own Eb/N0 has a margin of 3 to 10 dB.
    ebn0 = least_ebn0(float(efficiency)) * dice.between(20, 100) / 10
    rate = float(fixed.get(LINK_RATE) or 1000 * dice.between(10, 99))
    power, density = fixed.get(SIGNAL_POWER), fixed.get(NOISE_DENSITY)
    if density:
        noise = float(density)
    elif power:
        noise = power / (ebn0 * rate)
    else:
        noise = dice.between(11, 99) * 1e-10
    drawn = {"noise_density": f"{noise:.2g}", "power": f"{noise * ebn0 * rate:.2g}"}
    if with_rate:
        drawn["bit_rate"] = to_figures(power / density / ebn0 if power and density else rate, 2)
    return drawn


class ShannonLimit(Template):
    """Asks for the least Eb/N0 at a spectral efficiency; for a link, also its capacity limit and margin."""

    id = "shannon-limit"
    title = "The Shannon limit"
    position = 100
    givens = (EFFICIENCY, SIGNAL_POWER, NOISE_DENSITY, LINK_RATE)
    options = (LINK,)
    part_names = ("min_ebn0", "min_ebn0_db", "capacity_limit", "margin_db")
    quantities = FOR_WORDING

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        linked = any(each in given for each in (SIGNAL_POWER, NOISE_DENSITY, LINK_RATE))
        if linked and not (SIGNAL_POWER in given and NOISE_DENSITY in given):
            return False
        return EFFICIENCY in given or (linked and LINK_RATE not in given)

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        fixed = draw.fixed
        settled = EFFICIENCY in fixed and cls.is_complete(fixed)
        link = "none" if settled and not draw.is_set(LINK) else draw.pick(LINK)
        with_rate = link == "rate" or "margin_db" in draw.parts or LINK_RATE in fixed
        needs_power = "capacity_limit" in draw.parts or SIGNAL_POWER in fixed or NOISE_DENSITY in fixed
        # From 1.6 up, the level is over 1 dB, so that three figures of the ratio give three of the level.
        efficiency = Fraction(draw.dice.between(32, 160), 20)
        drawn = {"spectral_efficiency": as_typed(efficiency)}
        if link == "power" or needs_power or with_rate:
            drawn |= _draw_link(draw, fixed.get(EFFICIENCY) or efficiency, with_rate)
        return drawn

    def solve(self, given: Values) -> None:
        # The capacity limit alone needs no spectral efficiency.
        self.has_efficiency = EFFICIENCY in given or not self.is_complete(given)
        self.efficiency = given[EFFICIENCY] if self.has_efficiency else Fraction(0)
        self.min_ebn0 = least_ebn0(float(self.efficiency))
        self.min_ebn0_db = round(decibels(self.min_ebn0), 12) + 0.0  # adding 0.0 turns −0.0 into 0.0
        self.power, self.noise_density = given.get(SIGNAL_POWER), given.get(NOISE_DENSITY)
        self.bit_rate = given.get(LINK_RATE)
        if self.power or self.noise_density or self.bit_rate:
            power, density = given[SIGNAL_POWER], given[NOISE_DENSITY]
            self.power_to_noise = float(power / density)
            self.capacity_limit = capacity_limit(float(power), float(density))
        if self.bit_rate:
            self.ebn0 = self.power_to_noise / self.bit_rate
            self.ebn0_db = round(decibels(self.ebn0), 12) + 0.0
            self.margin_db = round(self.ebn0_db - self.min_ebn0_db, 10) + 0.0

    def make_parts(self) -> Iterator[Part]:
        if self.has_efficiency:
            yield from self._least_parts()
        if self.power:
            limit = Part(
                "capacity_limit",
                Number("bits/s", significant=self.capacity_limit < 0.1),
                self.capacity_limit,
                weight=2,
                alternatives=(TEXTBOOK_LOG2_E * self.power_to_noise,),
                mistakes=lambda: (
                    Mistake("in_nats", self.power_to_noise, credit=0.25),
                    Mistake("times_ln2", self.power_to_noise * log(2), credit=0.25),
                    Mistake("two_sided", self.capacity_limit * 2, credit=0.5),
                    Mistake("two_sided", self.capacity_limit / 2, credit=0.5),
                    *missing_prefix(self.capacity_limit),
                ),
            )
            yield worked_by(limit, self._limit_in_steps, spread=VARIED)
        if self.bit_rate:
            margin = Part(
                "margin_db",
                Number("dB", signed=True),
                self.margin_db,
                weight=2,
                follow=Follow(("min_ebn0_db",), lambda least: self.ebn0_db - least),
                mistakes=lambda: (
                    Mistake("link_level", self.ebn0_db, credit=0.5),
                    Mistake("over_the_limit", self.ebn0_db - decibels(log(2)), credit=0.5),
                ),
            )
            yield worked_by(margin, self._margin_in_steps, spread=VARIED)

    def _least_parts(self) -> Iterator[Part]:
        least = Part("min_ebn0", Number(), self.min_ebn0, weight=2, mistakes=self._least_mistakes)
        yield worked_by(least, self._least_in_steps, spread=VARIED)
        level = Part(
            "min_ebn0_db",
            Number("dB", signed=True),
            self.min_ebn0_db,
            follow=Follow(("min_ebn0",), decibels),
            mistakes=lambda: (
                Mistake("amplitude_decibels", 2 * self.min_ebn0_db, credit=0.25),
                Mistake("not_in_decibels", self.min_ebn0, attempt=False),
                *self._least_mistakes(in_decibels=True),
            ),
            rounding=(route_of(lambda pen: decibels(self._least_in_steps(pen))),),
        )
        yield worked_by(level, lambda pen: decibels_in_steps(pen(self.min_ebn0, EARLIER), pen), spread=VARIED)

    def _least_in_steps(self, pen: Pen) -> float:
        efficiency = float(self.efficiency)
        return pen(snr_in_steps(efficiency, pen) / efficiency if efficiency else self.min_ebn0, RESULT)

    def _limit_in_steps(self, pen: Pen) -> float:
        return pen(pen(self.power_to_noise, POWER_TO_NOISE) / log(2), RESULT)

    def _margin_in_steps(self, pen: Pen) -> float:
        least = 10 * pen(self.min_ebn0_db / 10, EARLIER)
        return pen(decibels_in_steps(pen(self.ebn0, LINK_RATIO), pen) - least, RESULT)

    def _least_mistakes(self, in_decibels: bool = False) -> Iterator[Mistake]:
        efficiency = float(self.efficiency)
        if efficiency > 0:
            scaled = decibels if in_decibels else float
            yield Mistake("snr_for_ebn0", scaled(snr_for(efficiency)), credit=0.25)
            yield Mistake("one_not_subtracted", scaled(2**efficiency / efficiency), credit=0.25)
            yield Mistake("the_limit_itself", scaled(log(2)), attempt=False)

    def second_method(self) -> Mapping[str, Any]:
        """The power series of the bound, and the capacity of a band far wider than the power can fill."""
        given = self.parsed_givens()
        efficiency = given.get(EFFICIENCY) or 0
        least = term = log(2)
        for n in range(2, 200):
            term *= float(efficiency) * log(2) / n
            least += term
        answers = {"min_ebn0": least, "min_ebn0_db": 10 * log(least, 10)}
        if SIGNAL_POWER in given:
            power, density = given[SIGNAL_POWER], given[NOISE_DENSITY]
            band = 1e12 * float(power / density)
            answers["capacity_limit"] = band * log1p(power / (density * band)) / log(2)
            if LINK_RATE in given:
                answers["margin_db"] = 10 * log(power / (least * density * given[LINK_RATE]), 10)
        return answers

    def ln2_shown(self) -> str:
        """ln 2, with the digits that give the rounded limit of the capacity."""
        return operands([log(2)], lambda ln2: self.power_to_noise / ln2)[0]

    def effort(self) -> int:
        return 3 * len(self.parts)
