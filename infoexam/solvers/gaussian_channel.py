"""The Shannon-Hartley law for a band-limited channel with white Gaussian noise, and its limits."""

from functools import cache
from math import expm1, log, log1p, log10


def decibels(ratio: float) -> float:
    """Express a ratio of powers in decibels."""
    return 10 * log10(ratio)


def ratio_of(level: float) -> float:
    """The ratio of powers at a level in decibels."""
    return float(10 ** (level / 10))


def bits_per_hertz(snr: float) -> float:
    """The capacity of each hertz at this ratio of signal to noise: C/B = log2(1 + S/N).

    >>> round(3000 * bits_per_hertz(ratio_of(30)))
    29902
    """
    return log1p(snr) / log(2)


def snr_for(efficiency: float) -> float:
    """The least S/N at which each hertz carries this many bits a second."""
    return expm1(efficiency * log(2))


def least_ebn0(efficiency: float) -> float:
    """The least Eb/N0, as a ratio, at a spectral efficiency; at 0, its limit.

    >>> round(least_ebn0(2), 4), round(decibels(least_ebn0(0)), 2)
    (1.5, -1.59)
    """
    return snr_for(efficiency) / efficiency if efficiency else shannon_limit()


def capacity_limit(power: float, noise_density: float) -> float:
    """What the capacity tends to as the bandwidth grows: each bit then takes the least energy it can."""
    return power / (noise_density * shannon_limit())


@cache
def shannon_limit() -> float:
    """The limit of the least Eb/N0 as the spectral efficiency falls to 0."""
    import sympy

    efficiency = sympy.Symbol("eta", positive=True)
    return float(sympy.limit((2**efficiency - 1) / efficiency, efficiency, 0))
