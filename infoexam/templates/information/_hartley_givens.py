"""The data of a problem on the Shannon-Hartley law, as they are typed and drawn."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from infoexam.extension import Draw, Given, InputError, Notation, Pick, Values, as_typed, quoted
from infoexam.solvers.gaussian_channel import ratio_of
from infoexam.templates.information._quantities import BIT_RATE, FREQUENCY, number_in, to_figures

MIN_DECIBELS, MAX_DECIBELS = -100, 150


@dataclass(frozen=True)
class Level:
    """A signal-to-noise ratio as it was typed, so that the question can state it in the same way."""

    value: Fraction
    in_decibels: bool

    @property
    def ratio(self) -> float:
        return ratio_of(float(self.value)) if self.in_decibels else float(self.value)


def _in_decibels(text: str, notation: Notation) -> Level:
    value, _ = number_in(text, "db", "30, 30 dB or -3 dB")
    if not MIN_DECIBELS <= value <= MAX_DECIBELS:
        raise InputError(f"must be from {MIN_DECIBELS} to {MAX_DECIBELS} dB, not {quoted(text)}")
    return Level(value, in_decibels=True)


def _ratio(text: str, notation: Notation) -> Level:
    value, in_decibels = number_in(text, "db", "1000 or 30 dB")
    if in_decibels:
        return _in_decibels(text, notation)
    low, high = ratio_of(MIN_DECIBELS), ratio_of(MAX_DECIBELS)
    if not low <= float(value) <= high:
        raise InputError(
            f"must be a ratio from {low:g} to {high:g}, not {quoted(text)}; for decibels use snr_db"
        )
    return Level(value, in_decibels=False)


BANDWIDTH = Given("bandwidth", "such as 3400, 3.4k or 3.4 kHz", FREQUENCY.parse, optional=True)
SNR = Given("snr", "the signal-to-noise ratio, such as 1000", _ratio, optional=True)
SNR_DB = Given("snr_db", "the same in decibels, such as 30 or -3", _in_decibels, optional=True)
CAPACITY = Given("capacity", "such as 9600 or 9.6 kbps", BIT_RATE.parse, optional=True)
NEW_BANDWIDTH = Given(
    "new_bandwidth", "another bandwidth, which is to give the same capacity", FREQUENCY.parse, optional=True
)

FIND = Pick(
    "find", "which of the three is asked", ("capacity", "capacity", "snr"), ("capacity", "bandwidth", "snr")
)
SCALE = Pick("scale", "how a given S/N is stated", ("ratio", "db", "db"), ("ratio", "db"))
TRADE = Pick("trade", "whether the S/N at a second bandwidth is asked", ("no", "no", "yes"), ("no", "yes"))


def _quantity(name: str) -> str:
    """The quantity that a given or a part stands for: snr and snr_db are one."""
    return name.removesuffix("_db")


def known_quantities(given: Values) -> set[str]:
    """Which of the law's three quantities are given."""
    return {_quantity(each.name) for each in (BANDWIDTH, SNR, SNR_DB, CAPACITY) if each in given}


def _draw_unknown(draw: Draw, known: set[str]) -> str | None:
    """The quantity to find: one whose part is asked, or else the option's choice, or else any not given."""
    asked = set(map(_quantity, draw.parts))
    # S/N is asked on the way to the other two as well, so it decides only where neither is asked.
    preferred = [name for name in FIND.choices if name in asked]
    for name in *preferred, draw.pick(FIND), *FIND.choices:
        if name not in known:
            return name
    return None


def _draw_bandwidth(draw: Draw, efficiency: Fraction) -> Fraction:
    """A bandwidth that suits whatever the lecturer fixed, or else one like a telephone line's."""
    fixed = draw.fixed
    if BANDWIDTH in fixed:
        return fixed[BANDWIDTH]
    bandwidth = fixed.get(NEW_BANDWIDTH) or Fraction(100 * draw.dice.between(21, 99))
    if CAPACITY in fixed:
        return _three_figures(fixed[CAPACITY] / efficiency)
    if NEW_BANDWIDTH in fixed:
        return _three_figures(bandwidth * Fraction(draw.dice.between(12, 19), 10))
    return bandwidth


def _draw_level(draw: Draw) -> dict[str, str]:
    if draw.pick(SCALE) == "db" or "snr" in draw.parts:
        # A multiple of 10 dB would be converted by eye.
        halves = [half for half in range(12, 81) if half % 20]
        return {"snr_db": as_typed(Fraction(draw.dice.choice(halves), 2))}
    return {"snr": str(draw.dice.between(10, 400))}


def _wants_trade(draw: Draw, known: set[str]) -> bool:
    """Whether to add a second bandwidth. A lecturer's complete problem gets one only if they ask."""
    if "new_snr" in draw.parts:
        return True
    return draw.pick(TRADE) == "yes" and (len(known) < 2 or draw.is_set(TRADE))


def _three_figures(value: Fraction | float) -> Fraction:
    return Fraction(to_figures(float(value), 3))


def draw_givens(draw: Draw, least_bandwidth: Callable[[dict[str, str]], float]) -> dict[str, str]:
    """Draw what the lecturer has not fixed. `least_bandwidth` solves a problem that asks for one."""
    known = known_quantities(draw.fixed)
    unknown = _draw_unknown(draw, known)
    efficiency = Fraction(draw.dice.between(15, 65), 10)
    bandwidth = _draw_bandwidth(draw, efficiency)
    all_three = {"bandwidth": as_typed(bandwidth), "capacity": as_typed(bandwidth * efficiency)}
    all_three |= _draw_level(draw)
    left_out = {*known, unknown}
    drawn = {name: text for name, text in all_three.items() if _quantity(name) not in left_out}
    if _wants_trade(draw, known):
        if unknown == "bandwidth":
            bandwidth = _three_figures(least_bandwidth(drawn | draw.fixed.typed))
        percent = draw.dice.choice((80, 125, 160, 200, 250))
        drawn["new_bandwidth"] = as_typed(bandwidth * Fraction(percent, 100))
    return drawn
