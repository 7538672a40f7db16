"""The information rate of a source, from its bandwidth, its symbol rate or its symbols' durations."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from math import floor, fsum, log, log2
from typing import Any

from infoexam.extension import (
    NAMES,
    Draw,
    Follow,
    Given,
    Math,
    Mistake,
    Number,
    Part,
    Pick,
    Size,
    Table,
    Values,
    as_typed,
    distribution,
    number,
    symbol,
    table,
)
from infoexam.solvers.entropy import mean_of
from infoexam.templates._calculation import OF_A_TERM, RESULT, Pen, Step
from infoexam.templates._calculation_slips import VARIED, derived_by, worked_by
from infoexam.templates._sources import SourceTemplate, source_text, symbol_count, wrong_base
from infoexam.templates.information._quantities import (
    FOR_WORDING,
    FREQUENCY,
    SIGNALLING,
    TIME,
    missing_prefix,
    several,
)
from infoexam.templates.information._second_method import terms_by_natural_logs
from infoexam.templates.information._shown_steps import from_terms, terms_checkpoint, with_terms_to_show
from infoexam.templates.information._spread_draws import draw_varied_source

PROBABILITIES = Given("probabilities", "one for each symbol or level, such as 1/8,3/8,1/2", distribution())
BANDWIDTH = Given("bandwidth", "of a signal that is sampled, such as 3.4 kHz", FREQUENCY.parse, optional=True)
SYMBOL_RATE = Given(
    "symbol_rate", "symbols a second, in place of a bandwidth", SIGNALLING.parse, optional=True
)
DURATIONS = Given(
    "durations", "of each symbol, such as 2,4,8 ms, in place of a bandwidth", several(TIME), optional=True
)
OVERSAMPLING = Given("oversampling", "the sampling rate over the Nyquist rate", number(1, 1000), default="1")
TIMINGS: tuple[Given[Any], ...] = (BANDWIDTH, SYMBOL_RATE, DURATIONS)

SYMBOLS = Size("symbols", "how many symbols or levels the source has", (3, 4, 5), 2, 12)
TIMING = Pick(
    "timing",
    "what sets the symbol rate",
    ("symbol_rate", "bandwidth", "durations"),
    ("symbol_rate", "bandwidth", "durations"),
)

WEIGHTED_DURATION = Step("weighted_duration", OF_A_TERM)
MEAN_DURATION = Step("mean_duration")


class InformationRate(SourceTemplate):
    """Gives a source and what sets its symbol rate, and asks for its entropy and its bits a second."""

    id = "information-rate"
    title = "Information rate"
    position = 30
    givens = (PROBABILITIES, *TIMINGS, OVERSAMPLING, NAMES)
    options = (SYMBOLS, TIMING)
    part_names = ("terms", "entropy", "symbol_rate", "information_rate")
    quantities = FOR_WORDING

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return PROBABILITIES in given and any(timing in given for timing in TIMINGS)

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        dice, fixed = draw.dice, draw.fixed
        listed = fixed.get(PROBABILITIES) or fixed.get(DURATIONS)
        count = len(listed) if listed else symbol_count(draw, SYMBOLS)
        drawn = {}
        if PROBABILITIES not in fixed:
            source = draw_varied_source(dice, count) if count > 1 else (Fraction(1),)
            if source is None:
                return None
            drawn["probabilities"] = source_text(source)
        if any(timing in fixed for timing in TIMINGS):
            return drawn
        timing = draw.pick(TIMING)
        if OVERSAMPLING in fixed or (timing == "symbol_rate" and "symbol_rate" in draw.parts):
            timing = "bandwidth"
        if timing == "durations":
            durations = dice.sample(range(1, max(13, count + 1)), count)
            return drawn | {"durations": ",".join(map(str, durations)) + " ms"}
        if timing == "bandwidth":
            return drawn | {"bandwidth": f"{as_typed(Fraction(dice.between(11, 99), 10))} kHz"}
        return drawn | {"symbol_rate": str(50 * dice.between(5, 99))}

    def solve(self, given: Values) -> None:
        self.probabilities, self.oversampling = given[PROBABILITIES], given[OVERSAMPLING]
        timings = [timing for timing in TIMINGS if timing in given]
        if not timings:
            raise BANDWIDTH.error("is missing: give it, or symbol_rate, or durations")
        if len(timings) > 1:
            raise timings[1].error(f"and {timings[0].name} both set the symbol rate; remove one of them")
        self.bandwidth, self.durations = given.get(BANDWIDTH), given.get(DURATIONS)
        if self.oversampling != 1 and not self.bandwidth:
            raise OVERSAMPLING.error(f"needs a bandwidth to sample, not {timings[0].name}; remove it")
        if self.durations:
            count = len(self.probabilities)
            if len(self.durations) != count:
                raise DURATIONS.error(f"must list {count}, one for each symbol, not {len(self.durations)}")
            self.mean_duration = mean_of(self.durations, self.probabilities)
            self.symbol_rate = 1 / self.mean_duration
        elif self.bandwidth:
            self.symbol_rate = 2 * self.bandwidth * self.oversampling
        else:
            self.symbol_rate = given[SYMBOL_RATE]
        self.information_rate = float(self.symbol_rate) * self.entropy
        self.term_probabilities = with_terms_to_show(self.probabilities)

    def make_parts(self) -> Iterator[Part]:
        if self.term_probabilities:
            yield terms_checkpoint(self.term_probabilities)
        entropy = self.entropy_part(weight=2.5 if self.durations else 3.75)
        shown = from_terms(self.term_probabilities, self.entropy_in_steps)
        yield replace(entropy, methods=(*shown, *entropy.methods))
        rate = float(self.symbol_rate)
        follow = Follow(("entropy",), lambda entropy: entropy * rate)
        if self.bandwidth or self.durations:
            part = Part(
                "symbol_rate",
                Number("symbols/s", significant=rate < 0.1),
                self.symbol_rate,
                weight=2 if self.durations else 0.25,
                mistakes=lambda: (*self._timing_mistakes(bits=1), *missing_prefix(rate)),
                routine=not self.durations,
            )
            yield worked_by(part, self._symbol_rate_in_steps, spread=VARIED)
            follow = Follow(("entropy", "symbol_rate"), lambda entropy, rate: entropy * rate)
        part = Part(
            "information_rate",
            Number("bits/s", significant=0 < self.information_rate < 0.1),
            self.information_rate,
            weight=1,
            follow=follow,
            mistakes=lambda: (
                *self._timing_mistakes(self.entropy),
                Mistake("equally_likely", rate * log2(len(self.probabilities)), credit=0.25),
                *wrong_base(self.information_rate),
                *missing_prefix(self.information_rate),
            ),
        )
        yield derived_by(
            part, lambda pen: self.entropy_in_steps(pen) * self._symbol_rate_in_steps(pen), VARIED
        )

    def _symbol_rate_in_steps(self, pen: Pen) -> float:
        if not self.durations:
            return pen(float(self.symbol_rate), RESULT)
        # A student works in the unit that suits the longest duration, such as milliseconds.
        unit = 1000.0 ** floor(log(max(self.durations), 1000) + 1e-9)
        pairs = zip(map(float, self.probabilities), self.durations, strict=True)
        terms = [pen(p * time / unit, WEIGHTED_DURATION, p) for p, time in pairs]
        return pen(1 / (unit * pen(fsum(terms), MEAN_DURATION)), RESULT)

    def _timing_mistakes(self, bits: float) -> Iterator[Mistake]:
        """Wrong symbol rates, times the `bits` in a symbol."""
        if self.bandwidth:
            yield Mistake("no_nyquist_factor", bits * float(self.symbol_rate) / 2, credit=0.25)
            if self.oversampling != 1:
                yield Mistake("no_oversampling", bits * 2 * float(self.bandwidth), credit=0.25)
        if self.durations:
            yield Mistake("plain_mean_duration", bits * len(self.durations) / float(sum(self.durations)))
            rates = [1 / duration for duration in self.durations]
            yield Mistake("mean_of_rates", bits * float(mean_of(rates, self.probabilities)))

    def second_method(self) -> Mapping[str, Any]:
        """From the time that a typical message of a thousand symbols takes."""
        given = self.parsed_givens()
        if DURATIONS in given:
            pairs = zip(given[PROBABILITIES], given[DURATIONS], strict=True)
            seconds = sum(1000 * float(p) * float(duration) for p, duration in pairs)
        elif BANDWIDTH in given:
            seconds = 500 / float(given[BANDWIDTH]) / float(given[OVERSAMPLING])
        else:
            seconds = 1000 / float(given[SYMBOL_RATE])
        bits = self.entropy_by_product()
        return {
            "terms": terms_by_natural_logs(given[PROBABILITIES]),
            "entropy": bits,
            "symbol_rate": 1000 / seconds,
            "information_rate": 1000 * bits / seconds,
        }

    def effort(self) -> int:
        return (5 if self.durations else 3) * len(self.probabilities) + (2 if self.bandwidth else 1)

    def duration_table(self) -> Table:
        rows = zip(self.names, self.probabilities, self.durations or (), strict=True)
        return table(
            ["Symbol", "Probability", "Duration"],
            [[symbol(name), Math(self.exact(p)), Math(TIME.prefixed(time))] for name, p, time in rows],
        )
