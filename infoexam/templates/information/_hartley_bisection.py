"""The second method for the Shannon-Hartley law, which shares only the givens with the key."""

from math import log, log2

from infoexam.extension import Values
from infoexam.templates.information._hartley_givens import (
    BANDWIDTH,
    CAPACITY,
    NEW_BANDWIDTH,
    RATE,
    SNR,
    SNR_DB,
)
from infoexam.templates.information._hartley_powers import DENSITY, NOISE, SIGNAL, TWO_SIDED, Power
from infoexam.templates.information._second_method import bisect


def by_bisection(given: Values) -> dict[str, float]:
    """Answer every part that these givens allow."""

    def law(bandwidth: float, snr: float) -> float:
        return bandwidth * log2(1 + snr)

    level = given.get(SNR) or given.get(SNR_DB)
    bandwidth = float(given.get(BANDWIDTH) or 0)
    capacity = float(given.get(CAPACITY) or 0)
    if SIGNAL in given:
        snr = _in_watts(given[SIGNAL]) / _noise_in_watts(given, bandwidth)
    elif level is None:
        snr = bisect(lambda x: law(bandwidth, x), capacity)
    elif level.in_decibels:
        snr = bisect(lambda x: 10 * log(x, 10), level.value)
    else:
        snr = float(level.value)
    bandwidth = bandwidth or bisect(lambda x: law(x, snr), capacity)
    capacity = capacity or law(bandwidth, snr)
    answers = {"snr": snr, "snr_db": 10 * log(snr, 10), "capacity": capacity, "bandwidth": bandwidth}
    if DENSITY in given or NOISE in given:
        answers["power"] = snr * _noise_in_watts(given, bandwidth)
    if RATE in given:
        answers["fits"] = bisect(lambda x: law(bandwidth, x), given[RATE]) <= snr * (1 + 1e-9)
    if NEW_BANDWIDTH in given:
        new_bandwidth = float(given[NEW_BANDWIDTH])
        answers["new_snr"] = bisect(lambda x: law(new_bandwidth, x), capacity)
    return answers


def _in_watts(power: Power) -> float:
    if not power.scale:
        return float(power.value)
    return bisect(lambda x: 10 * log(x, 10), power.value) / (1000 if power.scale == "dBm" else 1)


def _noise_in_watts(given: Values, bandwidth: float) -> float:
    if NOISE in given:
        return _in_watts(given[NOISE])
    return _in_watts(given[DENSITY]) * bandwidth * (2 if given[TWO_SIDED] else 1)
