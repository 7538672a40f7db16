"""The information in an event, in bits, decits and nats."""

from collections.abc import Hashable, Iterator, Mapping
from fractions import Fraction
from math import fsum, log, log10, prod
from typing import Any

from infoexam.extension import (
    Draw,
    Follow,
    Given,
    InputError,
    Mistake,
    Notation,
    Number,
    Part,
    Pick,
    Size,
    Values,
    as_typed,
    fraction,
    split_entries,
)
from infoexam.solvers.entropy import information
from infoexam.templates._calculation import OF_A_TERM, RESULT, Pen, Step, log2_in_steps
from infoexam.templates._calculation_slips import VARIED, derived_by, worked_by
from infoexam.templates._sources import wrong_base
from infoexam.templates.information._entropy_working import WritesSums

MAX_EVENTS = 12
RECIPROCAL = Step("reciprocal")
EVENT = Step("information", OF_A_TERM)


def _events(text: str, notation: Notation) -> tuple[Fraction, ...]:
    listed = split_entries(text.replace(";", ","))
    if not 1 <= len(listed) <= MAX_EVENTS:
        raise InputError(f"must list from 1 to {MAX_EVENTS} events, not {len(listed)}")
    for entry in listed:
        if fraction(entry) == 0:
            raise InputError("must be above 0: an event that never occurs has no finite information")
        if not Fraction(1, 10**24) <= fraction(entry) <= 1:
            raise InputError(f"must be from 1e-24 to 1, not {entry}")
    return tuple(map(fraction, listed))


PROBABILITY = Given("probability", "of the event, such as 1/8; or of several independent events", _events)
EVENTS = Size("events", "how many independent events occur together", (1, 1, 3), 1, 6)
FORM = Pick(
    "form",
    "whether a probability is 1/n or a decimal",
    ("reciprocal", "decimal", "decimal"),
    ("reciprocal", "decimal"),
)


class Information(WritesSums):
    """Gives the probability of an event, or of several independent ones, and asks for the information."""

    id = "information"
    title = "Amount of information"
    position = 10
    marks = 3
    givens = (PROBABILITY,)
    options = (EVENTS, FORM)
    part_names = ("bits", "decits", "nats")
    decits_per_bit, nats_per_bit = log10(2), log(2)

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        count = draw.size(EVENTS)
        if draw.pick(FORM) == "reciprocal":
            # A power of 2 or of 10 would need no change of base.
            choices = [n for n in range(3, 200) if n.bit_count() > 1 and n not in (10, 100)]
            return {"probability": ",".join(f"1/{n}" for n in draw.dice.sample(choices, count))}
        scale = 1000 if count == 1 else 100
        shares = draw.dice.sample(range(scale // 50, scale * 4 // 5), count)
        # A decimal such as 0.25 is 1/n in disguise.
        if any(scale % share == 0 for share in shares):
            return None
        return {"probability": ",".join(as_typed(Fraction(share, scale)) for share in shares)}

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        return prod(_events(given["probability"], Notation()))

    def solve(self, given: Values) -> None:
        self.probabilities = given[PROBABILITY]
        self.each = tuple(map(information, self.probabilities))
        self.bits = fsum(self.each)
        self.decits, self.nats = self.bits * self.decits_per_bit, self.bits * self.nats_per_bit

    def make_parts(self) -> Iterator[Part]:
        bits = Part("bits", Number("bits"), self.bits, weight=2, mistakes=self._mistakes)
        yield worked_by(bits, self._bits_in_steps, spread=VARIED)
        yield self._converted("decits", self.decits_per_bit, Mistake("nats_for_decits", self.nats))
        yield self._converted("nats", self.nats_per_bit, Mistake("decits_for_nats", self.decits))

    def _bits_in_steps(self, pen: Pen) -> float:
        probabilities = list(map(float, self.probabilities))
        each = [log2_in_steps(pen(1 / p, RECIPROCAL, p), pen) for p in probabilities]
        if len(each) == 1:
            return each[0]
        return pen(fsum(pen(bits, EVENT, p) for bits, p in zip(each, probabilities, strict=True)), RESULT)

    def _mistakes(self) -> Iterator[Mistake]:
        yield from wrong_base(self.bits)
        yield Mistake("negative_sign", -self.bits, credit=0.5)
        weighted = fsum(float(p) * bits for p, bits in zip(self.probabilities, self.each, strict=True))
        yield Mistake("weighted", weighted, credit=0.25)
        if len(self.each) > 1:
            yield Mistake("added_probabilities", information(sum(self.probabilities, Fraction())))

    def _converted(self, unit: str, per_bit: float, other_unit: Mistake) -> Part:
        part = Part(
            unit,
            Number(unit),
            self.bits * per_bit,
            follow=Follow(("bits",), lambda bits: bits * per_bit),
            mistakes=lambda: (
                Mistake("divided", self.bits / per_bit),
                Mistake("negative_sign", -self.bits * per_bit, credit=0.5),
                other_unit,
            ),
        )
        return derived_by(part, lambda pen: self._bits_in_steps(pen) * per_bit, VARIED)

    def second_method(self) -> Mapping[str, Any]:
        probabilities = self.parsed_givens()[PROBABILITY]
        together = float(prod(probabilities))
        return {"bits": -log(together, 2), "decits": -log10(together), "nats": -log(together)}

    def effort(self) -> int:
        return 2 + sum(2 if p.numerator == 1 else 3 for p in self.probabilities)
