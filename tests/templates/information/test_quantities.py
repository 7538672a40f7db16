"""Units and prefixes in a lecturer's givens."""

from fractions import Fraction

import pytest

from infoexam.errors import InputError
from infoexam.notation import Notation
from infoexam.templates._quantities import (
    BIT_RATE,
    FREQUENCY,
    POWER,
    POWER_DENSITY,
    SIGNALLING,
    TIME,
    several,
)
from infoexam.templates.authoring.givens import as_typed


@pytest.mark.parametrize(
    ("measure", "value", "texts"),
    [
        (
            FREQUENCY,
            "3400",
            ["3400", "3.4k", "3400 Hz", "3.4 kHz", "3.4KHZ", "3,400 hertz", "3 400", "3.4 x 10^3 Hz"],
        ),
        (FREQUENCY, "1e6", ["1M", "1 MHz", "1 mhz", "10^6", "10⁶ Hz", "1e6", "1 megahertz"]),
        (BIT_RATE, "9600", ["9.6 kbps", "9.6 kb/s", "9600 bits/sec", "9.6 kbit/s", "9600 bits per second"]),
        (SIGNALLING, "2400", ["2400 baud", "2.4k symbols/s", "2400/s", "2.4 kHz"]),
        (TIME, "0.002", ["2 ms", "2000 µs", "2000us", "1/500 s", "2 msec"]),
        (POWER, "0.002", ["2 mW", "2mw", "2e-3 W"]),
        (POWER, "2e6", ["2 MW", "2M", "2000 kW"]),
        (POWER_DENSITY, "4e-9", ["4 nW/Hz", "4×10⁻⁹ W/Hz", "4*10^(-9)", "4E-9 watts/Hz"]),
    ],
)
def test_a_quantity_may_be_written_in_many_ways(measure, value, texts):
    assert {measure.parse(text, Notation()) for text in texts} == {Fraction(value)}


@pytest.mark.parametrize(
    "text", ["3.4 kbps", "3,4 kHz", "kHz", "3 k Hz Hz", "1 1/2", "1/0", "0", "-3k", "1e99"]
)
def test_anything_else_is_refused(text):
    with pytest.raises(InputError, match="must be"):
        FREQUENCY.parse(text, Notation())


@pytest.mark.parametrize(
    "text",
    ["2,4,8 ms", "2 ms, 4 ms, 8 ms", "2ms 4ms 8ms", "0.002,4 ms,8 ms", as_typed(["2 ms", "4 ms", "8 ms"])],
)
def test_a_list_takes_a_unit_on_each_entry_or_on_the_last(text):
    assert several(TIME)(text, Notation()) == tuple(Fraction(n, 1000) for n in (2, 4, 8))
