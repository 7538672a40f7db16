"""The parts that go on from a Markov source's entropy, and the one that runs it from a given start."""

from collections.abc import Iterator
from fractions import Fraction
from math import fsum, log, log2
from typing import Any

from infoexam.extension import Follow, Mistake, Number, Numbers, Part, Values
from infoexam.solvers.rational_matrix import Row, row_times, transposed
from infoexam.templates._calculation import OF_A_TERM, Calculation, Pen, Step
from infoexam.templates._calculation_slips import VARIED, derived_by, listed, worked_by
from infoexam.templates._quantities import FOR_WORDING
from infoexam.templates._sources import is_unearned_efficiency
from infoexam.templates.information._channel_template import rate_part
from infoexam.templates.information._markov_givens import START, STEPS, SYMBOL_RATE, SYMBOLS, TRANSITIONS
from infoexam.templates.information._message_parts import AsksAboutMessages

AFTER_A_STEP = Step("after_a_step", OF_A_TERM)
USE_PARTS = ("source_efficiency", "source_redundancy", "information_rate")


class AsksAboutUse(AsksAboutMessages):
    """A base of `markov-source`, which calls `_take_use` in `solve`."""

    quantities = FOR_WORDING

    def _take_use(self, given: Values) -> None:
        self.symbol_rate = given.get(SYMBOL_RATE)
        self.symbol_count = _symbol_count(given)
        self.run: list[Row] = []
        """The probabilities of the states at the start, and after each step."""
        if START in given:
            count = len(self.transitions)
            if len(given[START]) != count:
                raise START.error(f"must have one for each of the {count} states, not {len(given[START])}")
            self.run.append(given[START])
            for _ in range(given.get(STEPS) or 1):
                self.run.append(row_times(self.run[-1], self.transitions))

    def _run_part(self) -> Part:
        def mistakes() -> Iterator[Mistake]:
            by_columns = self.run[0]
            for _ in self.run[1:]:
                by_columns = row_times(by_columns, transposed(self.transitions))
            yield Mistake("by_columns", by_columns, credit=0.25)
            yield Mistake("one_step_short", self.run[-2], attempt=len(self.run) > 2)

        kind = Numbers(len(self.transitions), labels=self.states.names, ratio=True)
        part = Part("distribution", kind, self.run[-1], weight=3, mistakes=mistakes)
        return worked_by(part, self._run_in_steps, spread=VARIED)

    def _run_in_steps(self, pen: Pen) -> list[float]:
        shares = list(map(float, self.run[0]))
        for step in range(1, len(self.run)):
            columns = transposed(self.transitions)
            sums = [fsum(a * b for a, b in zip(shares, column, strict=True)) for column in columns]
            shares = [pen(total, AFTER_A_STEP, (step, state)) for state, total in enumerate(sums)]
        return shares

    def _use_parts(self, entropy: Part, in_steps: Calculation) -> Iterator[Part]:
        if self.symbol_count > 1:
            yield from _ratio_parts(entropy.answer, log2(self.symbol_count), in_steps)
        if self.symbol_rate:
            yield rate_part("information_rate", entropy, self.symbol_rate, in_steps)


def _symbol_count(given: Values) -> int:
    """How many different symbols the source emits."""
    if SYMBOLS not in given:
        return len(given[TRANSITIONS])
    rows = zip(given[SYMBOLS], given[TRANSITIONS], strict=True)
    return len({name for names, row in rows for name, p in zip(names, row, strict=True) if p})


def _ratio_parts(bits: float, most: float, in_steps: Calculation) -> Iterator[Part]:
    share = min(1.0, bits / most)
    efficiency = Part(
        "source_efficiency",
        Number(ratio=True),
        share,
        usual=False,
        follow=Follow(
            ("entropy",), lambda own: None if is_unearned_efficiency(own / most, share) else own / most
        ),
    )
    yield derived_by(efficiency, lambda pen: listed(in_steps(pen))[0] / most, VARIED)
    redundancy = Part(
        "source_redundancy",
        Number(ratio=True),
        1 - share,
        weight=0.5,
        usual=False,
        follow=Follow(("source_efficiency",), lambda own: 1 - own or None),
        mistakes=lambda: [Mistake("unused_entropy", most - bits, credit=0.5)],
    )
    yield derived_by(redundancy, lambda pen: 1 - listed(in_steps(pen))[0] / most, VARIED)


def uses_afresh(given: Values, bits: float) -> dict[str, Any]:
    """A second method's answers to these parts, from its own entropy, and by sending each share onwards."""
    shares = given.get(START) or ()
    for _ in range((given.get(STEPS) or 1) if shares else 0):
        sent = [[share * p for p in row] for share, row in zip(shares, given[TRANSITIONS], strict=True)]
        shares = tuple(sum(arriving, Fraction()) for arriving in zip(*sent, strict=True))
    efficiency = bits * log(2) / (log(_symbol_count(given)) or 1)
    return {
        "distribution": shares,
        "source_efficiency": efficiency,
        "source_redundancy": 1 - efficiency,
        "information_rate": float(given.get(SYMBOL_RATE) or 0) * round(bits, 13),
    }
