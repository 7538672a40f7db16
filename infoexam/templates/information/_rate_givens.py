"""The data of a problem on a source's information rate, as they are typed and drawn."""

from fractions import Fraction
from typing import Any

from infoexam.extension import Draw, Given, Pick, Size, as_typed, distribution, number, whole
from infoexam.templates._quantities import FREQUENCY, MAX_LISTED, SIGNALLING, TIME, draw_symbol_rate, several
from infoexam.templates._sources import source_text, symbol_count
from infoexam.templates.information._spread_draws import draw_varied_source

PROBABILITIES = Given("probabilities", "one for each symbol or level, such as 1/8,3/8,1/2", distribution())
LEVELS = Given(
    "levels", "how many equally likely ones, in place of probabilities", whole(2, 2**48), optional=True
)
BANDWIDTH = Given("bandwidth", "of a signal that is sampled, such as 3.4 kHz", FREQUENCY.parse, optional=True)
SYMBOL_RATE = Given(
    "symbol_rate", "symbols a second, in place of a bandwidth", SIGNALLING.parse, optional=True
)
DURATIONS = Given(
    "durations", "of each symbol, such as 2,4,8 ms, in place of a bandwidth", several(TIME), optional=True
)
GAP = Given("gap", "the pause after each symbol, such as 1 ms", TIME.parse, optional=True)
OVERSAMPLING = Given("oversampling", "the sampling rate over the Nyquist rate", number(1, 1000), default="1")
TIMINGS: tuple[Given[Any], ...] = (BANDWIDTH, SYMBOL_RATE, DURATIONS)

SYMBOLS = Size("symbols", "how many symbols or levels the source has", (3, 4, 5), 2, 12)
TIMING = Pick(
    "timing",
    "what sets the symbol rate",
    ("symbol_rate", "bandwidth", "durations"),
    ("symbol_rate", "bandwidth", "durations"),
)


def draw_rate(draw: Draw) -> dict[str, str] | None:
    """Draw the source and what sets its symbol rate, unless the lecturer has fixed them."""
    dice, fixed = draw.dice, draw.fixed
    drawn = {}
    count = len(fixed.get(PROBABILITIES) or ()) or fixed.get(LEVELS) or len(fixed.get(DURATIONS) or ())
    count = count or symbol_count(draw, SYMBOLS)
    if PROBABILITIES not in fixed and LEVELS not in fixed:
        source = draw_varied_source(dice, count) if count > 1 else (Fraction(1),)
        if source is None:
            return None
        drawn["probabilities"] = source_text(source)
    if any(timing in fixed for timing in TIMINGS):
        return drawn
    timing = draw.pick(TIMING)
    if OVERSAMPLING in fixed or (timing == "symbol_rate" and "symbol_rate" in draw.parts):
        timing = "bandwidth"
    if timing == "durations" and "max_rate" in draw.parts:
        timing = "bandwidth"
    if GAP in fixed:
        timing = "durations"
    if timing == "durations" and count <= MAX_LISTED:
        durations = dice.sample(range(1, max(13, count + 1)), count)
        return drawn | {"durations": ",".join(map(str, durations)) + " ms"}
    if timing == "bandwidth":
        return drawn | {"bandwidth": f"{as_typed(Fraction(dice.between(11, 99), 10))} kHz"}
    return drawn | {"symbol_rate": draw_symbol_rate(dice)}
