"""The Shannon-Hartley law: capacity, bandwidth or signal-to-noise ratio from the other two."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import log, log2, log10
from typing import Any

from infoexam.extension import (
    Draw,
    Follow,
    Given,
    InputError,
    Math,
    Mistake,
    Notation,
    Number,
    Part,
    Pick,
    Table,
    Template,
    Values,
    as_typed,
    quoted,
    rounded,
    table,
)
from infoexam.solvers.gaussian_channel import bits_per_hertz, decibels, ratio_of, snr_for
from infoexam.templates.information._quantities import (
    BIT_RATE,
    FOR_WORDING,
    FREQUENCY,
    missing_prefix,
    number_in,
    to_figures,
)
from infoexam.templates.information._second_method import bisect

MIN_DECIBELS, MAX_DECIBELS = -100, 150
# In bits/s per hertz: what those two levels carry.
MIN_EFFICIENCY, MAX_EFFICIENCY = 1e-10, 50


@dataclass(frozen=True)
class Level:
    """A signal-to-noise ratio as it was typed, so that the question can state it in the same way."""

    value: Fraction
    in_decibels: bool

    @property
    def ratio(self) -> float:
        return ratio_of(float(self.value)) if self.in_decibels else float(self.value)


def _in_decibels(text: str, notation: Notation) -> Level:
    value, _ = number_in(text, "db", "30, 30 dB or -3 dB")
    if not MIN_DECIBELS <= value <= MAX_DECIBELS:
        raise InputError(f"must be from {MIN_DECIBELS} to {MAX_DECIBELS} dB, not {quoted(text)}")
    return Level(value, in_decibels=True)


def _ratio(text: str, notation: Notation) -> Level:
    value, in_decibels = number_in(text, "db", "1000 or 30 dB")
    if in_decibels:
        return _in_decibels(text, notation)
    low, high = ratio_of(MIN_DECIBELS), ratio_of(MAX_DECIBELS)
    if not low <= float(value) <= high:
        raise InputError(
            f"must be a ratio from {low:g} to {high:g}, not {quoted(text)}; for decibels use snr_db"
        )
    return Level(value, in_decibels=False)


BANDWIDTH = Given("bandwidth", "such as 3400, 3.4k or 3.4 kHz", FREQUENCY.parse, optional=True)
SNR = Given("snr", "the signal-to-noise ratio, such as 1000", _ratio, optional=True)
SNR_DB = Given("snr_db", "the same in decibels, such as 30 or -3", _in_decibels, optional=True)
CAPACITY = Given("capacity", "such as 9600 or 9.6 kbps", BIT_RATE.parse, optional=True)
NEW_BANDWIDTH = Given(
    "new_bandwidth", "another bandwidth, which is to give the same capacity", FREQUENCY.parse, optional=True
)

FIND = Pick(
    "find", "which of the three is asked", ("capacity", "capacity", "snr"), ("capacity", "bandwidth", "snr")
)
SCALE = Pick("scale", "how a given S/N is stated", ("ratio", "db", "db"), ("ratio", "db"))
TRADE = Pick("trade", "whether the S/N at a second bandwidth is asked", ("no", "no", "yes"), ("no", "yes"))


def _quantity(name: str) -> str:
    """The quantity that a given or a part stands for: snr and snr_db are one."""
    return name.removesuffix("_db")


def _known(given: Values) -> set[str]:
    """Which of the law's three quantities are given."""
    return {_quantity(each.name) for each in (BANDWIDTH, SNR, SNR_DB, CAPACITY) if each in given}


def _draw_unknown(draw: Draw, known: set[str]) -> str | None:
    """The quantity to find: one whose part is asked, or else the option's choice, or else any not given."""
    asked = set(map(_quantity, draw.parts))
    # S/N is asked on the way to the other two as well, so it decides only where neither is asked.
    preferred = [name for name in FIND.choices if name in asked]
    for name in *preferred, draw.pick(FIND), *FIND.choices:
        if name not in known:
            return name
    return None


def _draw_bandwidth(draw: Draw, efficiency: Fraction) -> Fraction:
    """A bandwidth that suits whatever the lecturer fixed, or else one like a telephone line's."""
    fixed = draw.fixed
    if BANDWIDTH in fixed:
        return fixed[BANDWIDTH]
    bandwidth = fixed.get(NEW_BANDWIDTH) or Fraction(100 * draw.dice.between(21, 99))
    if CAPACITY in fixed:
        return _three_figures(fixed[CAPACITY] / efficiency)
    if NEW_BANDWIDTH in fixed:
        return _three_figures(bandwidth * Fraction(draw.dice.between(12, 19), 10))
    return bandwidth


def _draw_level(draw: Draw) -> dict[str, str]:
    if draw.pick(SCALE) == "db" or "snr" in draw.parts:
        # A multiple of 10 dB would be converted by eye.
        levels = [level for level in range(6, 37) if level % 10]
        return {"snr_db": str(draw.dice.choice(levels))}
    return {"snr": str(draw.dice.between(10, 400))}


def _wants_trade(draw: Draw, known: set[str]) -> bool:
    """Whether to add a second bandwidth. A lecturer's complete problem gets one only if they ask."""
    if "new_snr" in draw.parts:
        return True
    return draw.pick(TRADE) == "yes" and (len(known) < 2 or draw.is_set(TRADE))


def _three_figures(value: Fraction | float) -> Fraction:
    return Fraction(to_figures(float(value), 3))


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
        return len(_known(given)) >= 2

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        known = _known(draw.fixed)
        unknown = _draw_unknown(draw, known)
        efficiency = Fraction(draw.dice.between(15, 65), 10)
        bandwidth = _draw_bandwidth(draw, efficiency)
        all_three = {"bandwidth": as_typed(bandwidth), "capacity": as_typed(bandwidth * efficiency)}
        all_three |= _draw_level(draw)
        left_out = {*known, unknown}
        drawn = {name: text for name, text in all_three.items() if _quantity(name) not in left_out}
        if _wants_trade(draw, known):
            if unknown == "bandwidth":
                solved = cls(drawn | draw.fixed.typed, draw.notation)
                bandwidth = _three_figures(solved.bandwidth)
            percent = draw.dice.choice((80, 125, 160, 200, 250))
            drawn["new_bandwidth"] = as_typed(bandwidth * Fraction(percent, 100))
        return drawn

    def solve(self, given: Values) -> None:
        if SNR in given and SNR_DB in given:
            raise SNR_DB.error("and snr say the same thing; remove one of them")
        known = _known(given)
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
            yield Part(
                "snr_db",
                Number("dB", signed=True, bound="least"),
                self.snr_db,
                follow=Follow(("snr",), decibels),
                mistakes=lambda: (
                    Mistake("amplitude_decibels", 2 * self.snr_db, credit=0.25),
                    Mistake("not_in_decibels", self.snr, attempt=False),
                ),
            )
        else:
            if self.level.in_decibels:
                kind = Number(significant=self.snr < 0.1)
                yield Part("snr", kind, self.snr, mistakes=lambda: self._level_mistakes(result=float))
            yield self._law_part(self.level.in_decibels)
        if self.new_bandwidth:
            follow = None
            if self.unknown == "capacity":
                follow = Follow(("capacity",), lambda capacity: snr_for(capacity / self.new_bandwidth))
            yield _snr_part("new_snr", self.new_efficiency, weight=2, follow=follow)

    def _law_part(self, in_decibels: bool) -> Part:
        """The capacity or the bandwidth, whichever is unknown."""

        def result(efficiency: float) -> float:
            return self.bandwidth * efficiency if self.unknown == "capacity" else self.capacity / efficiency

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
        return Part(self.unknown, kind, answer, weight=3, follow=follow, mistakes=mistakes)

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
    return Part(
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
