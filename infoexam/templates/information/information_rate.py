"""The information rate of a source, from its bandwidth, its symbol rate or its symbols' durations."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from math import floor, fsum, log, log2
from typing import Any

from infoexam.extension import (
    NAMES,
    Draw,
    Follow,
    Math,
    Mistake,
    Number,
    Part,
    Table,
    Values,
    drawing_part,
    symbol,
    table,
)
from infoexam.solvers.entropy import mean_of
from infoexam.solvers.rational_matrix import equally_likely
from infoexam.templates._calculation import OF_A_TERM, RESULT, Pen, Step, log2_in_steps
from infoexam.templates._calculation_slips import VARIED, derived_by, worked_by
from infoexam.templates._quantities import (
    FOR_WORDING,
    MAX_LISTED,
    TIME,
    missing_prefix,
)
from infoexam.templates._sources import wrong_base
from infoexam.templates.information._rate_givens import (
    BANDWIDTH,
    DURATIONS,
    GAP,
    LEVELS,
    OVERSAMPLING,
    PROBABILITIES,
    SYMBOL_RATE,
    SYMBOLS,
    TIMING,
    TIMINGS,
    draw_rate,
)
from infoexam.templates.information._second_method import terms_by_natural_logs
from infoexam.templates.information._self_information import AsksInformation
from infoexam.templates.information._shown_steps import from_terms, terms_checkpoint, with_terms_to_show

WEIGHTED_DURATION = Step("weighted_duration", OF_A_TERM)
MEAN_DURATION = Step("mean_duration")


class InformationRate(AsksInformation):
    """Gives a source and what sets its symbol rate, and asks for its entropy and its bits a second."""

    id = "information-rate"
    title = "Information rate"
    position = 30
    givens = (PROBABILITIES, LEVELS, *TIMINGS, GAP, OVERSAMPLING, NAMES)
    options = (SYMBOLS, TIMING)
    part_names = (
        "information",
        "draw_information",
        "terms",
        "entropy",
        "symbol_rate",
        "information_rate",
        "max_rate",
    )
    quantities = FOR_WORDING

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return (PROBABILITIES in given or LEVELS in given) and any(timing in given for timing in TIMINGS)

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        return draw_rate(draw)

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        """Equally likely levels have no probabilities to put in order."""
        return super().identity({"probabilities": "1", **given})

    def solve(self, given: Values) -> None:
        self._take_source(given)
        self._take_timing(given)
        self.information_rate = float(self.symbol_rate) * self.entropy
        self.max_entropy = log2(self.count)
        self.max_rate = float(self.symbol_rate) * self.max_entropy
        self.term_probabilities = with_terms_to_show(self.probabilities)

    def _take_source(self, given: Values) -> None:
        self.levels = given.get(LEVELS)
        if not self.levels:
            self.probabilities = given[PROBABILITIES]
        elif PROBABILITIES in given:
            raise LEVELS.error("are equally likely, so they need no probabilities; remove one of the two")
        elif self.levels <= MAX_LISTED:
            self.probabilities = equally_likely(self.levels)
        elif NAMES in given or DURATIONS in given or GAP in given:
            raise LEVELS.error(f"must be at most {MAX_LISTED} if each has a name or a duration")
        else:
            # They are too many to list, and nothing asks about one of them alone.
            self.probabilities, self.entropy = (), log2(self.levels)
        self.count = self.levels or len(self.probabilities)

    def _take_timing(self, given: Values) -> None:
        self.oversampling, self.gap = given[OVERSAMPLING], given.get(GAP) or Fraction(0)
        timings = [timing for timing in TIMINGS if timing in given]
        if not timings:
            raise BANDWIDTH.error("is missing: give it, or symbol_rate, or durations")
        if len(timings) > 1:
            raise timings[1].error(f"and {timings[0].name} both set the symbol rate; remove one of them")
        self.bandwidth, self.durations = given.get(BANDWIDTH), given.get(DURATIONS)
        if self.oversampling != 1 and not self.bandwidth:
            raise OVERSAMPLING.error(f"needs a bandwidth to sample, not {timings[0].name}; remove it")
        if self.gap and not self.durations:
            raise GAP.error(f"needs the symbols' durations, not {timings[0].name}; remove it")
        if self.durations:
            count = len(self.probabilities)
            if len(self.durations) != count:
                raise DURATIONS.error(f"must list {count}, one for each symbol, not {len(self.durations)}")
            self.mean_duration = mean_of(self.durations, self.probabilities) + self.gap
            self.symbol_rate = 1 / self.mean_duration
        elif self.bandwidth:
            self.symbol_rate = 2 * self.bandwidth * self.oversampling
        else:
            self.symbol_rate = given[SYMBOL_RATE]

    def make_parts(self) -> Iterator[Part]:
        yield from self._entropy_parts()
        yield from self._rate_parts()

    def _entropy_parts(self) -> Iterator[Part]:
        weight = 2.5 if self.durations else 3.75
        if self.levels:
            mistakes = Mistake("levels_as_bits", self.levels, attempt=False), *wrong_base(self.entropy)
            part = Part(
                "entropy", Number("bits/symbol"), self.entropy, mistakes=lambda: mistakes, routine=True
            )
            yield worked_by(part, self.entropy_in_steps)
            return
        follow = None
        if all(self.probabilities):
            follow = self.from_information
            yield self.information_part(usual=False)
            if self.information_plot():
                yield drawing_part("draw_information")
        if self.term_probabilities:
            yield terms_checkpoint(self.term_probabilities)
        entropy = self.entropy_part(weight, follow)
        shown = from_terms(self.term_probabilities, self.entropy_in_steps)
        yield replace(entropy, methods=(*shown, *entropy.methods))

    def entropy_in_steps(self, pen: Pen) -> float:
        return log2_in_steps(self.levels, pen) if self.levels else super().entropy_in_steps(pen)

    def _rate_parts(self) -> Iterator[Part]:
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
                Mistake("equally_likely", self.max_rate, credit=0.25),
                *wrong_base(self.information_rate),
                *missing_prefix(self.information_rate),
            ),
        )
        yield derived_by(
            part, lambda pen: self.entropy_in_steps(pen) * self._symbol_rate_in_steps(pen), VARIED
        )
        if not self.levels and not self.durations:
            yield self._max_rate_part()

    def _max_rate_part(self) -> Part:
        part = Part(
            "max_rate",
            Number("bits/s", significant=0 < self.max_rate < 0.1),
            self.max_rate,
            usual=False,
            follow=Follow(("symbol_rate",), lambda rate: rate * self.max_entropy) if self.bandwidth else None,
            mistakes=lambda: (
                *self._timing_mistakes(self.max_entropy),
                *wrong_base(self.max_rate),
                *missing_prefix(self.max_rate),
            ),
            routine=True,
        )
        return derived_by(part, lambda pen: float(self.symbol_rate) * log2_in_steps(self.count, pen), VARIED)

    def _symbol_rate_in_steps(self, pen: Pen) -> float:
        if not self.durations:
            return pen(float(self.symbol_rate), RESULT)
        # A student works in the unit that suits the longest duration, such as milliseconds.
        unit = 1000.0 ** floor(log(max(self.durations), 1000) + 1e-9)
        pairs = zip(map(float, self.probabilities), self.durations, strict=True)
        terms = [pen(p * (time + self.gap) / unit, WEIGHTED_DURATION, p) for p, time in pairs]
        return pen(1 / (unit * pen(fsum(terms), MEAN_DURATION)), RESULT)

    def _timing_mistakes(self, bits: float) -> Iterator[Mistake]:
        """Wrong symbol rates, times the `bits` in a symbol."""
        if self.bandwidth:
            yield Mistake("no_nyquist_factor", bits * float(self.symbol_rate) / 2, credit=0.25)
            if self.oversampling != 1:
                yield Mistake("no_oversampling", bits * 2 * float(self.bandwidth), credit=0.25)
        if self.durations:
            times = [duration + self.gap for duration in self.durations]
            if self.gap:
                yield Mistake("no_gaps", bits / float(self.mean_duration - self.gap), credit=0.5)
            yield Mistake("plain_mean_duration", bits * len(times) / float(sum(times)))
            rates = [1 / time for time in times]
            yield Mistake("mean_of_rates", bits * float(mean_of(rates, self.probabilities)))

    def second_method(self) -> Mapping[str, Any]:
        """From the time that a typical message of a thousand symbols takes."""
        given = self.parsed_givens()
        source = given.get(PROBABILITIES) or ()
        count = given.get(LEVELS) or len(source)
        if DURATIONS in given:
            pairs = zip(source or [Fraction(1, count)] * count, given[DURATIONS], strict=True)
            seconds = sum(1000 * float(p) * float(duration) for p, duration in pairs)
            seconds += 1000 * float(given.get(GAP) or 0)
        elif BANDWIDTH in given:
            seconds = 500 / float(given[BANDWIDTH]) / float(given[OVERSAMPLING])
        else:
            seconds = 1000 / float(given[SYMBOL_RATE])
        bits = self.entropy_by_product() if source else log(count, 2)
        return {
            "information": tuple(-log(p, 2) for p in source if p),
            "max_rate": 1000 * log(count, 2) / seconds,
            "terms": terms_by_natural_logs(source),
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
