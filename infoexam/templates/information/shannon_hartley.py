"""The Shannon-Hartley law: capacity, bandwidth or signal-to-noise ratio from the other two."""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from functools import partial
from math import log, log2, log10
from typing import Any

from infoexam.extension import (
    Draw,
    Follow,
    Given,
    Math,
    Mistake,
    Number,
    Part,
    Table,
    Template,
    Values,
    operands,
    rounded,
    table,
)
from infoexam.solvers.gaussian_channel import bits_per_hertz, decibels, ratio_of, snr_for
from infoexam.templates._calculation import EARLIER, RESULT, Pen, route_of
from infoexam.templates._calculation_slips import VARIED, worked_by
from infoexam.templates._quantities import FOR_WORDING, FREQUENCY, missing_prefix
from infoexam.templates.information._entropy_working import through
from infoexam.templates.information._gaussian_steps import (
    EFFICIENCY,
    decibels_in_steps,
    efficiency_in_steps,
    snr_in_steps,
)
from infoexam.templates.information._hartley_bisection import by_bisection
from infoexam.templates.information._hartley_givens import (
    BANDWIDTH,
    CAPACITY,
    FIND,
    GIVENS,
    NEW_BANDWIDTH,
    RATE,
    SCALE,
    SNR,
    SNR_DB,
    TRADE,
    draw_givens,
    known_quantities,
    ratio_of_powers,
    unknown_quantity,
)
from infoexam.templates.information._hartley_powers import DENSITY, NOISE, SIGNAL, Noise
from infoexam.templates.information._link_parts import fits_part, noise_mistakes, power_part, ratio_in_steps

# In bits/s per hertz: what the least and the greatest S/N carry.
MIN_EFFICIENCY, MAX_EFFICIENCY = 1e-10, 50


class ShannonHartley(Template):
    """Gives two of capacity, bandwidth and S/N, and asks for the third, by C = B log2(1 + S/N).

    With a second bandwidth, it also asks for the S/N that keeps the same capacity.
    """

    id = "shannon-hartley"
    title = "The Shannon-Hartley law"
    position = 90
    givens = GIVENS
    options = (FIND, SCALE, TRADE)
    part_names = ("snr", "snr_db", "capacity", "bandwidth", "fits", "power", "new_snr")
    quantities = FOR_WORDING

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        lacks_noise = SIGNAL in given and DENSITY not in given and NOISE not in given
        return len(known_quantities(given)) >= 2 and not lacks_noise

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        return draw_givens(draw, lambda given: cls(given, draw.notation))

    def solve(self, given: Values) -> None:
        self.unknown = unknown_quantity(given)
        self.signal, self.noise, self.bit_rate = given.get(SIGNAL), Noise.of(given), given.get(RATE)
        self.level = given.get(SNR) or given.get(SNR_DB)
        self.given_bandwidth, self.given_capacity = given.get(BANDWIDTH), given.get(CAPACITY)
        if self.unknown != "snr":
            self.snr = self.level.ratio if self.level else ratio_of_powers(given)
            self.efficiency = bits_per_hertz(self.snr)
        else:
            self.efficiency = _checked(float(given[CAPACITY] / given[BANDWIDTH]), CAPACITY)
            self.snr = snr_for(self.efficiency)
        self.snr_db = round(decibels(self.snr), 12) + 0.0  # adding 0.0 turns −0.0 into 0.0
        self.bandwidth = float(self.given_bandwidth or given[CAPACITY] / self.efficiency)
        self.capacity = float(self.given_capacity or self.bandwidth * self.efficiency)
        if self.noise:
            self.noise_power = self.noise.watts(self.bandwidth)
            self.power = self.snr * self.noise_power
        self.new_bandwidth = given.get(NEW_BANDWIDTH)
        if self.new_bandwidth:
            self.new_efficiency = _checked(self.capacity / self.new_bandwidth, NEW_BANDWIDTH)
            self.new_snr = snr_for(self.new_efficiency)

    def make_parts(self) -> Iterator[Part]:
        if self.unknown == "snr":
            yield _snr_part("snr", self.efficiency, weight=3)
            yield self._decibel_part(partial(_snr_in_steps, self.efficiency))
        else:
            needs_ratio = self.level is None or self.level.in_decibels
            if needs_ratio:
                yield from self._ratio_parts()
            yield self._law_part(needs_ratio)
        if self.bit_rate:
            yield fits_part(self.bit_rate, self.capacity)
        if self.noise and not self.signal:
            yield power_part(self.noise, self.bandwidth, self.snr, self.unknown)
        if self.new_bandwidth:
            follow = None
            if self.unknown == "capacity":
                follow = Follow(("capacity",), lambda capacity: snr_for(capacity / self.new_bandwidth))
            yield _snr_part("new_snr", self.new_efficiency, weight=2, follow=follow)

    def _ratio_parts(self) -> Iterator[Part]:
        """S/N as the law needs it, from decibels or from the powers."""
        kind, weight = Number(significant=self.snr < 0.1), 2 if self.signal else 1
        ratio = Part("snr", kind, self.snr, weight, mistakes=lambda: self._level_mistakes(result=float))
        if not self.signal:
            yield worked_by(ratio, lambda pen: pen(self.snr, RESULT), spread=VARIED)
            return
        yield worked_by(ratio, partial(ratio_in_steps, self.snr, self.noise_power), spread=VARIED)
        yield self._decibel_part(lambda pen: ratio_in_steps(self.snr, self.noise_power, pen))

    def _decibel_part(self, ratio: Callable[[Pen], float]) -> Part:
        """S/N in decibels, from the calculation of the `ratio`."""
        level = Part(
            "snr_db",
            Number("dB", signed=True, bound=None if self.signal else "least"),
            self.snr_db,
            usual=not self.signal,
            follow=Follow(("snr",), decibels),
            mistakes=lambda: (
                Mistake("amplitude_decibels", 2 * self.snr_db, credit=0.25),
                Mistake("not_in_decibels", self.snr, attempt=False),
            ),
            rounding=(route_of(lambda pen: decibels(ratio(pen))),),
        )
        return worked_by(level, lambda pen: decibels_in_steps(pen(self.snr, EARLIER), pen), spread=VARIED)

    def _by_the_law(self, efficiency: float) -> float:
        return self.bandwidth * efficiency if self.unknown == "capacity" else self.capacity / efficiency

    def _law_part(self, needs_ratio: bool) -> Part:
        """The capacity or the bandwidth, whichever is unknown."""

        result = self._by_the_law

        def from_snr(snr: float) -> float | None:
            return result(bits_per_hertz(snr)) if snr > 0 else None

        def mistakes() -> Iterator[Mistake]:
            yield from self._level_mistakes(from_snr)
            yield Mistake("log10", result(self.efficiency * log10(2)), credit=0.25)
            yield Mistake("natural_log", result(self.efficiency * log(2)), credit=0.25)
            yield Mistake("nyquist_factor", result(2 * self.efficiency), credit=0.25)
            if self.snr > 1:
                yield Mistake("no_one_added", result(log2(self.snr)), credit=0.5)
            yield from missing_prefix(answer)

        answer = result(self.efficiency)
        kind = Number("bits/s", significant=answer < 0.1)
        if self.unknown == "bandwidth":
            kind = Number("Hz", significant=kind.significant, bound="least")
        follow = Follow(("snr",), from_snr) if needs_ratio else None
        part = Part(self.unknown, kind, answer, weight=3, follow=follow, mistakes=mistakes)
        return worked_by(
            part, lambda pen: pen(result(efficiency_in_steps(self.snr, pen)), RESULT), spread=VARIED
        )

    def _level_mistakes(self, result: Callable[[float], float | None]) -> Iterator[Mistake]:
        """Wrong ways to the ratio, each carried through to the part's `result`."""
        wrong_ratios = {}
        if self.level and self.level.in_decibels:
            level = float(self.level.value)
            wrong_ratios = {"decibels_as_ratio": level, "amplitude_decibels": ratio_of(level / 2)}
        elif self.signal and self.noise:
            factors = noise_mistakes(self.noise, self.bandwidth, self.signal)
            wrong_ratios = {name: self.snr / factor for name, factor in factors.items()}
        for name, snr in wrong_ratios.items():
            value = result(snr)
            if value is not None:
                yield Mistake(name, value)

    def second_method(self) -> Mapping[str, Any]:
        """Use the law only as it is written, and find each unknown in it by bisection."""
        return by_bisection(self.parsed_givens())

    def effort(self) -> int:
        return 1 + 3 * len(self.parts)

    def law_operands(self) -> list[str]:
        """S/N and log2(1 + S/N), each with the digits that give the next line of the law."""
        return through([self.snr], bits_per_hertz, self._by_the_law)

    def power_operands(self) -> list[str]:
        """S and N in watts, with the digits that give S/N; or S/N and N, with those that give S."""
        if self.signal:
            return operands([self.signal.watts, self.noise_power], "quotient")
        return operands([self.snr, self.noise_power], "product")

    def noise_operands(self) -> list[str]:
        """The noise density in watts a hertz, and the bandwidth, in full."""
        values = self.noise.given.watts if self.noise else 0, self.bandwidth
        return [FOR_WORDING.figure(Fraction(f"{value:.9g}")) for value in values]

    def exponent_shown(self, efficiency: float) -> str:
        """Bits a hertz, with the digits that give the rounded S/N."""
        return operands([efficiency], snr_for)[0]

    def trade_table(self) -> Table:
        """The S/N that keeps the capacity at other bandwidths."""
        rows = []
        for name, times in (("B/2", 0.5), ("B", 1), ("2B", 2), ("4B", 4)):
            snr = snr_for(self.efficiency / times)
            bandwidth = f"{name} = {FREQUENCY.prefixed(self.bandwidth * times)}"
            figures = rounded(self.efficiency / times), rounded(snr, 2), f"{decibels(snr):z.2f}"
            rows.append([Math(bandwidth), *map(Math, figures)])
        return table(["Bandwidth", "Bits/s per Hz", "S/N needed", "In dB"], rows)


def _checked(efficiency: float, given: Given[Any]) -> float:
    """Refuse a spectral efficiency so far out that a unit must have been mistyped."""
    if not MIN_EFFICIENCY <= efficiency <= MAX_EFFICIENCY:
        raise given.error(
            f"asks each hertz to carry {efficiency:.3g} bits/s, and the range is {MIN_EFFICIENCY:g} to "
            f"{MAX_EFFICIENCY}; check the units of the capacity and the bandwidth"
        )
    return efficiency


def _snr_part(name: str, efficiency: float, weight: float, follow: Follow | None = None) -> Part:
    """The part that asks for the S/N at which each hertz carries `efficiency` bits a second."""
    snr = snr_for(efficiency)
    part = Part(
        name,
        Number(significant=snr < 0.1, bound="least"),
        snr,
        weight,
        follow=follow,
        mistakes=lambda: (
            Mistake("one_not_subtracted", snr + 1, credit=0.5),
            Mistake("in_decibels", decibels(snr), credit=0.5),
            Mistake("power_of_ten", 10**efficiency - 1, credit=0.25),
            Mistake("nyquist_factor", snr_for(efficiency / 2), credit=0.25),
        ),
    )
    return worked_by(part, lambda pen: _snr_in_steps(efficiency, pen), spread=VARIED)


def _snr_in_steps(efficiency: float, pen: Pen) -> float:
    return snr_in_steps(pen(efficiency, EFFICIENCY), pen)
