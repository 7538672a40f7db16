"""The Shannon-Hartley law and its limits, against each other."""

from math import log2

import pytest

from infoexam.solvers.gaussian_channel import bits_per_hertz, capacity_limit, least_ebn0, snr_for


@pytest.mark.parametrize("snr", [1e-6, 0.5, 1, 15, 1000, 1e12])
def test_the_law_can_be_undone_and_is_met_at_the_least_energy_per_bit(snr):
    efficiency = bits_per_hertz(snr)
    assert efficiency == pytest.approx(log2(1 + snr))
    assert snr_for(efficiency) == pytest.approx(snr)
    assert least_ebn0(efficiency) * efficiency == pytest.approx(snr)


def test_the_limits_are_approached_as_the_band_widens():
    assert least_ebn0(0) < least_ebn0(1e-7) == pytest.approx(least_ebn0(0))
    assert capacity_limit(2e-3, 1e-9) == pytest.approx(1e14 * bits_per_hertz(2e-3 / (1e-9 * 1e14)))
