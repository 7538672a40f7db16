"""The parts of a problem on the Shannon-Hartley law that concern the powers, or a bit rate to be carried."""

from fractions import Fraction
from math import floor, isclose, log10

from infoexam.extension import Follow, Mistake, Number, Part, YesNo
from infoexam.templates._calculation import EARLIER, RESULT, Pen, Step
from infoexam.templates._calculation_slips import VARIED, worked_by
from infoexam.templates.information._hartley_powers import Noise, Power

NOISE_POWER = Step("noise_power")


def ratio_in_steps(snr: float, noise: float, pen: Pen) -> float:
    """S/N. The noise power is written with a power of ten, so only its figures pass through the pen."""
    figures = noise / 10.0 ** floor(log10(noise))
    return pen(snr * figures / pen(figures, NOISE_POWER), RESULT)


def noise_mistakes(noise: Noise, bandwidth: float, signal: Power | None = None) -> dict[str, float]:
    """By the name of each typical mistake, how many times too large it makes the noise beside the signal."""
    factors = {}
    if noise.is_density:
        factors["density_as_noise"] = 1 / (noise.sides * bandwidth)
        factors["wrong_sides"] = 2 if noise.sides == 1 else 1 / 2
    in_dbm = noise.given.scale == "dBm", signal is not None and signal.scale == "dBm"
    if in_dbm[0] != in_dbm[1]:
        factors["dbm_as_dbw"] = 1000 if in_dbm[0] else 1 / 1000
    return factors


def power_part(noise: Noise, bandwidth: float, snr: float, unknown: str) -> Part:
    """The part that asks for the signal's power, once the `unknown` of the law has been found."""
    noise_power = noise.watts(bandwidth)
    power = snr * noise_power
    follow = None
    if unknown == "snr":
        follow = Follow(("snr",), lambda own: own * noise_power)
    elif unknown == "bandwidth" and noise.is_density:
        follow = Follow(("bandwidth",), lambda own: snr * noise.watts(own))
    part = Part(
        "power",
        Number("W", significant=True, bound="least"),
        power,
        weight=2,
        follow=follow,
        mistakes=lambda: [
            Mistake(name, power * factor, credit=0.25)
            for name, factor in noise_mistakes(noise, bandwidth).items()
        ],
    )
    return worked_by(part, lambda pen: pen(pen(snr, EARLIER) * noise_power, RESULT), spread=VARIED)


def fits_part(bit_rate: Fraction, capacity: float) -> Part:
    """The part that asks whether a bit rate can be carried. Books differ on one equal to the capacity."""
    is_equal = isclose(bit_rate, capacity)
    return Part(
        "fits",
        YesNo(),
        is_equal or bit_rate < capacity,
        weight=0.5,
        alternatives=(False,) if is_equal else (),
        follow=Follow(("capacity",), lambda own: bit_rate <= own),
    )
