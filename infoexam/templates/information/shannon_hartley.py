"""The Shannon-Hartley law: capacity, bandwidth or signal-to-noise ratio from the other two."""

from collections.abc import Callable, Iterator, Mapping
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
from infoexam.templates.information._entropy_working import through
from infoexam.templates.information._gaussian_steps import (
    EFFICIENCY,
    decibels_in_steps,
    efficiency_in_steps,
    snr_in_steps,
)
from infoexam.templates.information._hartley_givens import (
    BANDWIDTH,
    CAPACITY,
    FIND,
    NEW_BANDWIDTH,
    SCALE,
    SNR,
    SNR_DB,
    TRADE,
    draw_givens,
    known_quantities,
)
from infoexam.templates.information._quantities import FOR_WORDING, FREQUENCY, missing_prefix
from infoexam.templates.information._second_method import bisect

# In bits/s per hertz: what the least and the greatest S/N carry.
MIN_EFFICIENCY, MAX_EFFICIENCY = 1e-10, 50


class ShannonHartley(Template):
    """Gives two of capacity, bandwidth and S/N, and asks for the third, by C = B log2(1 + S/N).

    With a second bandwidth, it also asks for the S/N that keeps the same capacity.
    """

    id = "shannon-hartley"
    title = "The Shannon-Hartley law"
    position = 90
    givens = (BANDWIDTH, SNR, SNR_DB, CAPACITY, NEW_BANDWIDTH)
    options = (FIND, SCALE, TRADE)
    part_names = ("snr", "snr_db", "capacity", "bandwidth", "new_snr")
    quantities = FOR_WORDING

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return len(known_quantities(given)) >= 2

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        return draw_givens(draw, lambda given: cls(given, draw.notation).bandwidth)

    def solve(self, given: Values) -> None:
        if SNR in given and SNR_DB in given:
            raise SNR_DB.error("and snr say the same thing; remove one of them")
        known = known_quantities(given)
        if len(known) != 2:
            advice = "remove the one that is to be found" if len(known) > 2 else "give two of them"
            raise CAPACITY.error(f"follows from bandwidth and snr, as each does from the other two; {advice}")
        (self.unknown,) = set(FIND.choices) - known
        self.level = given.get(SNR) or given.get(SNR_DB)
        self.given_bandwidth, self.given_capacity = given.get(BANDWIDTH), given.get(CAPACITY)
        if self.level:
            self.snr = self.level.ratio
            self.efficiency = bits_per_hertz(self.snr)
        else:
            self.efficiency = _checked(float(given[CAPACITY] / given[BANDWIDTH]), CAPACITY)
            self.snr = snr_for(self.efficiency)
        self.snr_db = round(decibels(self.snr), 12) + 0.0  # adding 0.0 turns −0.0 into 0.0
        self.bandwidth = float(self.given_bandwidth or given[CAPACITY] / self.efficiency)
        self.capacity = float(self.given_capacity or self.bandwidth * self.efficiency)
        self.new_bandwidth = given.get(NEW_BANDWIDTH)
        if self.new_bandwidth:
            self.new_efficiency = _checked(self.capacity / self.new_bandwidth, NEW_BANDWIDTH)
            self.new_snr = snr_for(self.new_efficiency)

    def make_parts(self) -> Iterator[Part]:
        if self.level is None:
            yield _snr_part("snr", self.efficiency, weight=3)
            level = Part(
                "snr_db",
                Number("dB", signed=True, bound="least"),
                self.snr_db,
                follow=Follow(("snr",), decibels),
                mistakes=lambda: (
                    Mistake("amplitude_decibels", 2 * self.snr_db, credit=0.25),
                    Mistake("not_in_decibels", self.snr, attempt=False),
                ),
                rounding=(route_of(lambda pen: decibels(_snr_in_steps(self.efficiency, pen))),),
            )
            yield worked_by(level, lambda pen: decibels_in_steps(pen(self.snr, EARLIER), pen), spread=VARIED)
        else:
            if self.level.in_decibels:
                kind = Number(significant=self.snr < 0.1)
                ratio = Part("snr", kind, self.snr, mistakes=lambda: self._level_mistakes(result=float))
                yield worked_by(ratio, lambda pen: pen(self.snr, RESULT), spread=VARIED)
            yield self._law_part(self.level.in_decibels)
        if self.new_bandwidth:
            follow = None
            if self.unknown == "capacity":
                follow = Follow(("capacity",), lambda capacity: snr_for(capacity / self.new_bandwidth))
            yield _snr_part("new_snr", self.new_efficiency, weight=2, follow=follow)

    def _by_the_law(self, efficiency: float) -> float:
        return self.bandwidth * efficiency if self.unknown == "capacity" else self.capacity / efficiency

    def _law_part(self, in_decibels: bool) -> Part:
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
        follow = Follow(("snr",), from_snr) if in_decibels else None
        part = Part(self.unknown, kind, answer, weight=3, follow=follow, mistakes=mistakes)
        return worked_by(
            part, lambda pen: pen(result(efficiency_in_steps(self.snr, pen)), RESULT), spread=VARIED
        )

    def _level_mistakes(self, result: Callable[[float], float | None]) -> Iterator[Mistake]:
        """Wrong ways to turn decibels into a ratio, each carried through to the part's `result`."""
        if not (self.level and self.level.in_decibels):
            return
        level = float(self.level.value)
        wrong_ratios = {"decibels_as_ratio": level, "amplitude_decibels": ratio_of(level / 2)}
        for name, snr in wrong_ratios.items():
            value = result(snr)
            if value is not None:
                yield Mistake(name, value)

    def second_method(self) -> Mapping[str, Any]:
        """Use the law only as it is written, and find each unknown in it by bisection."""

        def law(bandwidth: float, snr: float) -> float:
            return bandwidth * log2(1 + snr)

        given = self.parsed_givens()
        level = given.get(SNR) or given.get(SNR_DB)
        bandwidth = float(given.get(BANDWIDTH) or 0)
        capacity = float(given.get(CAPACITY) or 0)
        if level is None:
            snr = bisect(lambda x: law(bandwidth, x), capacity)
        elif level.in_decibels:
            snr = bisect(lambda x: 10 * log(x, 10), level.value)
        else:
            snr = float(level.value)
        bandwidth = bandwidth or bisect(lambda x: law(x, snr), capacity)
        capacity = capacity or law(bandwidth, snr)
        answers = {"snr": snr, "snr_db": 10 * log(snr, 10), "capacity": capacity, "bandwidth": bandwidth}
        if NEW_BANDWIDTH in given:
            new_bandwidth = float(given[NEW_BANDWIDTH])
            answers["new_snr"] = bisect(lambda x: law(new_bandwidth, x), capacity)
        return answers

    def effort(self) -> int:
        return 1 + 3 * len(self.parts)

    def law_operands(self) -> list[str]:
        """S/N and log2(1 + S/N), each with the digits that give the next line of the law."""
        return through([self.snr], bits_per_hertz, self._by_the_law)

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
