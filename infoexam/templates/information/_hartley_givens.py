"""The data of a problem on the Shannon-Hartley law, as they are typed and drawn."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from infoexam.extension import Draw, Given, InputError, Notation, Pick, Values, as_typed, quoted
from infoexam.solvers.gaussian_channel import decibels, ratio_of
from infoexam.templates._quantities import BIT_RATE, FREQUENCY, number_in, to_figures
from infoexam.templates.information._hartley_powers import (
    DENSITY,
    NOISE,
    SIGNAL,
    TWO_SIDED,
    Noise,
    draw_density,
    power_text,
)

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

RATE = Given("bit_rate", "to compare with the capacity, such as 56 kbps", BIT_RATE.parse, optional=True)
GIVENS = (BANDWIDTH, SNR, SNR_DB, SIGNAL, DENSITY, TWO_SIDED, NOISE, CAPACITY, NEW_BANDWIDTH, RATE)

FIND = Pick(
    "find", "which of the three is asked", ("capacity", "capacity", "snr"), ("capacity", "bandwidth", "snr")
)
SCALE = Pick("scale", "how a given S/N is stated", ("ratio", "db", "db"), ("ratio", "db", "watts", "dbm"))
TRADE = Pick("trade", "whether the S/N at a second bandwidth is asked", ("no", "no", "yes"), ("no", "yes"))


def _quantity(name: str) -> str:
    """The quantity that a given or a part stands for: snr, snr_db and power are one."""
    return {"snr_db": "snr", "power": "snr", "fits": "capacity"}.get(name, name)


def known_quantities(given: Values) -> set[str]:
    """Which of the law's three quantities are given."""
    return {_quantity(each.name) for each in (BANDWIDTH, SNR, SNR_DB, SIGNAL, CAPACITY) if each in given}


def unknown_quantity(given: Values) -> str:
    """Which of the three is to be found. Givens that do not fit together are refused."""
    ratios: list[Given[Any]] = [each for each in (SNR, SNR_DB, SIGNAL) if each in given]
    if len(ratios) > 1:
        cause = "both set the signal-to-noise ratio" if SIGNAL in given else "say the same thing"
        raise ratios[1].error(f"and {ratios[0].name} {cause}; remove one of them")
    known = known_quantities(given)
    if len(known) != 2:
        advice = "remove the one that is to be found" if len(known) > 2 else "give two of them"
        raise CAPACITY.error(f"follows from bandwidth and snr, as each does from the other two; {advice}")
    (unknown,) = set(FIND.choices) - known
    if RATE in given and unknown != "capacity":
        raise RATE.error(
            "is compared with a capacity that the student finds; remove capacity, or else remove bit_rate "
            "and give the rate that the channel must carry as capacity"
        )
    return unknown


def ratio_of_powers(given: Values) -> float:
    """S/N, from the signal's power and the noise."""
    noise = Noise.of(given)
    if noise is None:
        raise DENSITY.error("is missing: a power needs it, or noise_power")
    if noise.is_density and BANDWIDTH not in given:
        raise DENSITY.error(
            "makes the noise depend on the bandwidth, which then cannot be found by hand; give bandwidth in "
            "place of capacity, or give noise_power"
        )
    ratio = given[SIGNAL].watts / noise.watts(float(given.get(BANDWIDTH) or 0))
    if not MIN_DECIBELS <= decibels(ratio) <= MAX_DECIBELS:
        raise SIGNAL.error(
            f"is {decibels(ratio):.0f} dB above the noise, and the range is {MIN_DECIBELS} to "
            f"{MAX_DECIBELS}; check the units"
        )
    # This drops the error of floating point, so that a round ratio stays round.
    return float(f"{ratio:.12g}")


def _draw_unknown(draw: Draw, known: set[str]) -> str | None:
    """The quantity to find: one whose part is asked, or else the option's choice, or else any not given."""
    asked = set(map(_quantity, draw.parts))
    if RATE in draw.fixed or (SIGNAL in draw.fixed and NOISE not in draw.fixed):
        asked = {"capacity"}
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


def _draw_level(draw: Draw, scale: str) -> dict[str, str]:
    if scale == "db" or "snr" in draw.parts:
        # A multiple of 10 dB would be converted by eye.
        halves = [half for half in range(12, 81) if half % 20]
        return {"snr_db": as_typed(Fraction(draw.dice.choice(halves), 2))}
    return {"snr": str(draw.dice.between(10, 400))}


def _draw_powers(draw: Draw, bandwidth: Fraction, in_dbm: bool, with_signal: bool) -> dict[str, str]:
    """The noise, and perhaps the signal, for an S/N of 10 to 400."""
    fixed, snr, drawn = draw.fixed, draw.dice.between(10, 400), {}
    signal, sides = fixed.get(SIGNAL), 2 if fixed[TWO_SIDED] else 1
    if DENSITY not in fixed and NOISE not in fixed:
        if signal is None:
            drawn["noise_density"] = draw_density(draw.dice, in_dbm)
        elif CAPACITY in fixed:
            drawn["noise_power"] = power_text(signal.watts / snr, bool(signal.scale))
        else:
            density = signal.watts / (snr * sides * bandwidth)
            drawn["noise_density"] = power_text(density, bool(signal.scale), per_hertz=True)
    noise = Noise.of(Values(GIVENS, fixed.typed | drawn, draw.notation))
    if noise and with_signal and signal is None:
        drawn["power"] = power_text(snr * noise.watts(float(bandwidth)), bool(noise.given.scale))
    return drawn


def _wants_trade(draw: Draw, known: set[str]) -> bool:
    """Whether to add a second bandwidth. A lecturer's complete problem gets one only if they ask."""
    if "new_snr" in draw.parts:
        return True
    return draw.pick(TRADE) == "yes" and (len(known) < 2 or draw.is_set(TRADE))


def _three_figures(value: Fraction | float) -> Fraction:
    return Fraction(to_figures(float(value), 3))


def draw_givens(draw: Draw, solve: Callable[[dict[str, str]], Any]) -> dict[str, str]:
    """Draw what the lecturer has not fixed. `solve` finds a problem's `bandwidth` and `capacity`."""
    known = known_quantities(draw.fixed)
    unknown = _draw_unknown(draw, known)
    efficiency = Fraction(draw.dice.between(15, 65), 10)
    bandwidth = _draw_bandwidth(draw, efficiency)
    all_three = {"bandwidth": as_typed(bandwidth), "capacity": as_typed(bandwidth * efficiency)}
    scale = draw.pick(SCALE)
    all_three |= _draw_level(draw, scale)
    left_out = {*known, unknown}
    drawn = {name: text for name, text in all_three.items() if _quantity(name) not in left_out}
    has_powers = any(each in draw.fixed for each in (SIGNAL, DENSITY, NOISE)) or draw.fixed[TWO_SIDED]
    if has_powers or "power" in draw.parts or (scale in ("watts", "dbm") and "snr" not in known):
        # With a density, the noise depends on the bandwidth, which could then not be found by hand.
        is_workable = unknown == "capacity" or (unknown == "bandwidth" and NOISE in draw.fixed)
        with_signal = is_workable and "snr" not in known and "power" not in draw.parts
        if with_signal:
            drawn = {name: text for name, text in drawn.items() if _quantity(name) != "snr"}
        drawn |= _draw_powers(draw, bandwidth, scale == "dbm", with_signal)
    if "fits" in draw.parts and unknown == "capacity" and RATE not in draw.fixed:
        percent = draw.dice.choice((*range(75, 95), *range(106, 126)))
        drawn["bit_rate"] = to_figures(solve(drawn | draw.fixed.typed).capacity * percent / 100, 3)
    if _wants_trade(draw, known):
        if unknown == "bandwidth":
            bandwidth = _three_figures(solve(drawn | draw.fixed.typed).bandwidth)
        percent = draw.dice.choice((80, 125, 160, 200, 250))
        drawn["new_bandwidth"] = as_typed(bandwidth * Fraction(percent, 100))
    return drawn
