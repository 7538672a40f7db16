"""The power of a signal and of the noise on it, in watts or in decibels, from which S/N is found."""

import re
from dataclasses import dataclass
from fractions import Fraction

from infoexam.extension import Dice, Given, InputError, Notation, Parser, Values, quoted, yes_no
from infoexam.solvers.gaussian_channel import decibels, ratio_of
from infoexam.templates._quantities import POWER, POWER_DENSITY, Measure, figure, number_in

# The level of one watt on each scale.
_A_WATT = {"dBm": 30, "dBW": 0}


@dataclass(frozen=True)
class Power:
    """A power, or a power in each hertz, as it was typed. `scale` is dBm or dBW, or empty for watts."""

    value: Fraction
    scale: str
    measure: Measure

    @property
    def in_dbw(self) -> Fraction:
        return self.value - _A_WATT[self.scale]

    @property
    def watts(self) -> float:
        return ratio_of(float(self.in_dbw)) if self.scale else float(self.value)

    @property
    def stated(self) -> str:
        """A formula for it, in the way that it was given."""
        if self.scale:
            return rf"{figure(self.value)} \text{{ {self.measure.unit.replace('W', self.scale)}}}"
        if self.measure is POWER and self.value >= Fraction(1, 10**12):
            return POWER.prefixed(self.value)
        return rf"{figure(self.value)} \text{{ {self.measure.unit}}}"


def _power(measure: Measure, example: str) -> Parser[Power]:
    per_hertz = "" if measure is POWER else "(?:(?:/|per)hz)?"

    def parse(text: str, notation: Notation) -> Power:
        if "db" not in text.lower():
            return Power(measure.parse(text, notation), "", measure)
        value, _ = number_in(text, f"db[mw]{per_hertz}", example)
        power = Power(value, "dBm" if re.search("(?i)db ?m", text) else "dBW", measure)
        if not decibels(measure.low) <= power.in_dbw <= decibels(measure.high):
            raise InputError(
                f"must be from {measure.low:g} to {measure.high:g} {measure.unit}, not {quoted(text)}"
            )
        return power

    return parse


SIGNAL = Given(
    "power", "of the signal, such as 2 mW or -70 dBm", _power(POWER, "-70 dBm or 3 dBW"), optional=True
)
DENSITY = Given(
    "noise_density",
    "N0, such as 4e-9 W/Hz or -174 dBm/Hz",
    _power(POWER_DENSITY, "-174 dBm/Hz or -204 dBW/Hz"),
    optional=True,
)
NOISE = Given(
    "noise_power",
    "in the whole band, in place of a density",
    _power(POWER, "-100 dBm or -130 dBW"),
    optional=True,
)
TWO_SIDED = Given("two_sided", "whether noise_density is the two-sided N0/2", yes_no, default="no")


@dataclass(frozen=True)
class Noise:
    """The noise as it was given: a power, or a density on one side of the spectrum or on both."""

    given: Power
    sides: int

    @classmethod
    def of(cls, given: Values) -> "Noise | None":
        """The noise that a problem states, if it states any."""
        if DENSITY in given and NOISE in given:
            raise NOISE.error("and noise_density both set the noise; remove one of them")
        if given[TWO_SIDED] and DENSITY not in given:
            raise TWO_SIDED.error("describes a noise_density; give one, or remove it")
        stated = given.get(DENSITY) or given.get(NOISE)
        return cls(stated, 2 if given[TWO_SIDED] else 1) if stated else None

    @property
    def is_density(self) -> bool:
        return self.given.measure is POWER_DENSITY

    def watts(self, bandwidth: float) -> float:
        """Its power in a band."""
        return self.given.watts * (self.sides * bandwidth if self.is_density else 1)


def draw_density(dice: Dice, in_dbm: bool) -> str:
    """Draw a noise density, as it is typed."""
    return f"{dice.between(-174, -151)} dBm/Hz" if in_dbm else f"{dice.between(11, 99) / 10}e-9"


def power_text(watts: float, in_dbm: bool, per_hertz: bool = False) -> str:
    """Round a drawn power or density, as a lecturer would type it."""
    if in_dbm:
        return f"{round(decibels(watts)) + _A_WATT['dBm']} dBm{'/Hz' if per_hertz else ''}"
    return f"{watts:.2g}"
