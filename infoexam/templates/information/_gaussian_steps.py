"""The calculations for a channel with Gaussian noise, as students do them step by step."""

from math import log10

from infoexam.templates._calculation import COMMON_LOGARITHM, RESULT, Pen, Step, log2_in_steps

ONE_MORE = Step("one_more")
EFFICIENCY = Step("efficiency")
POWER_OF_TWO = Step("power_of_two")
POWER_LESS_ONE = Step("power_less_one")
POWER_TO_NOISE = Step("power_to_noise")
LINK_RATIO = Step("link_ratio")


def efficiency_in_steps(snr: float, pen: Pen) -> float:
    """log2(1 + S/N)."""
    return log2_in_steps(pen(1 + snr, ONE_MORE), pen)


def snr_in_steps(efficiency: float, pen: Pen) -> float:
    """2^efficiency − 1."""
    return pen(pen(2**efficiency, POWER_OF_TWO, efficiency) - 1, POWER_LESS_ONE, efficiency)


def decibels_in_steps(ratio: float, pen: Pen) -> float:
    """10 log10 of a ratio of powers."""
    return pen(10 * pen(log10(ratio), COMMON_LOGARITHM, ratio), RESULT)
