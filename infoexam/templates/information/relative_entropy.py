"""The relative entropy (Kullback-Leibler divergence) between two distributions, in each direction."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from math import fsum, log, log2
from typing import Any, NamedTuple

from infoexam.extension import (
    NAMES,
    Draw,
    Follow,
    Given,
    Math,
    Mistake,
    Notation,
    Number,
    Numbers,
    Part,
    Size,
    Table,
    Values,
    distribution,
    operands,
    symbol,
)
from infoexam.solvers.entropy import entropy
from infoexam.solvers.rational_matrix import Row
from infoexam.solvers.relative_entropy import Divergence, relative_entropy
from infoexam.templates._calculation import (
    IN_DECITS,
    OF_A_LOGARITHM,
    OF_A_TERM,
    RESULT,
    Pen,
    Step,
    copied,
    route_of,
)
from infoexam.templates._calculation_slips import VARIED, derived_by, worked_by
from infoexam.templates._sources import SourceTemplate, source_text, symbol_count, symbol_tables, wrong_base
from infoexam.templates.information._second_method import entropy_by_natural_logs
from infoexam.templates.information._shown_steps import MOST_TERMS, shown_in
from infoexam.templates.information._spread_draws import draw_varied_row, spread_evenly

PROBABILITIES = Given("probabilities", "the distribution p, such as 1/2,1/4,1/4", distribution(least=2))
OTHER = Given("other", "the distribution q, over the same symbols", distribution(least=2))
SYMBOLS = Size("symbols", "how many symbols there are", (3, 4, 5), 2, 8)

QUOTIENT = Step("quotient")
LOG_QUOTIENT = Step("log_quotient", (*OF_A_LOGARITHM, IN_DECITS), in_bits=True)
SIGNED_TERM = Step("signed_term", (*OF_A_TERM, IN_DECITS), in_bits=True)

# In bits. A smaller divergence would be lost in the rounding of its terms.
LEAST_DRAWN = 0.3
# In bits. Directions that differ by less than this could be swapped unseen.
LEAST_DIFFERENCE = 0.05
PAIRS_TRIED = 4


class Direction(NamedTuple):
    """One of the two divergences: its part's name, the letters of its distributions, and their values."""

    part: str
    letters: str
    own: Row
    other: Row
    work: Divergence | None


def _bits(pair: tuple[Row, Row]) -> float:
    work = relative_entropy(*pair)
    return work.bits if work else 0


def _is_telling(p: Row, q: Row) -> bool:
    forward, backward = _bits((p, q)), _bits((q, p))
    saves_work = any(a == b for a, b in zip(p, q, strict=True))
    differ = abs(forward - backward) > LEAST_DIFFERENCE
    return differ and min(forward, backward) > LEAST_DRAWN and not saves_work


class RelativeEntropy(SourceTemplate):
    """Gives two distributions over the same symbols, and asks for D(p‖q) and D(q‖p)."""

    id = "relative-entropy"
    title = "Relative entropy"
    position = 25
    marks = 6
    givens = (PROBABILITIES, OTHER, NAMES)
    options = (SYMBOLS,)
    part_names = ("forward_terms", "forward", "backward_terms", "backward", "entropy", "cross_entropy")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        p, q = draw.fixed.get(PROBABILITIES), draw.fixed.get(OTHER)
        if p and q:
            return {}
        count = len(p or q or ()) or symbol_count(draw, SYMBOLS)
        row = partial(draw_varied_row, draw.dice, count, parts=100, least=4 if count <= SYMBOLS.high else 1)
        p, q = spread_evenly(draw.dice, [(p or row(), q or row()) for _ in range(PAIRS_TRIED)], _bits)
        if draw.fussy and all(p + q) and not _is_telling(p, q):
            return None
        return {"probabilities": source_text(p), "other": source_text(q)}

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        """The symbols in another order have the same divergences."""
        values = Values(cls.givens, given, Notation())
        return tuple(sorted(zip(values[PROBABILITIES], values[OTHER], strict=False)))

    def solve(self, given: Values) -> None:
        self.probabilities, self.other = p, q = given[PROBABILITIES], given[OTHER]
        if len(q) != len(p):
            raise OTHER.error(f"must list {len(p)} probabilities, one for each symbol, not {len(q)}")
        self.forward = Direction("forward", "pq", p, q, relative_entropy(p, q))
        self.backward = Direction("backward", "qp", q, p, relative_entropy(q, p))
        if not self.forward.work and not self.backward.work:
            raise OTHER.error(
                "and probabilities each give 0 to a symbol that the other allows, so both relative "
                "entropies are infinite; change one of the zeros"
            )

    def make_parts(self) -> Iterator[Part]:
        for direction in self.forward, self.backward:
            if direction.work:
                yield from self._divergence_parts(direction, direction.work)
        yield replace(self.entropy_part(weight=2), usual=False)
        if self.forward.work:
            yield self._cross_entropy_part(self.forward.work.bits)

    def _divergence_parts(self, direction: Direction, work: Divergence) -> Iterator[Part]:
        def mistakes() -> Iterator[Mistake]:
            if swapped := relative_entropy(direction.other, direction.own):
                yield Mistake("other_direction", swapped.bits, credit=0.25)
            yield Mistake("inverted_quotient", -work.bits, credit=0.5)
            yield Mistake("signs_dropped", fsum(map(abs, work.terms)), credit=0.25)
            yield Mistake("cross_entropy", entropy(direction.own) + work.bits, credit=0.25)
            yield Mistake("entropy_difference", abs(entropy(direction.own) - entropy(direction.other)))
            yield from wrong_base(work.bits)

        in_steps, count = partial(_divergence_in_steps, direction), len(work.terms)
        methods = []
        if count <= MOST_TERMS:
            checkpoint = f"{direction.part}_terms"
            yield Part(
                checkpoint, Numbers(count, labels=self.names, signed=True), work.terms, checkpoint=True
            )
            methods.append(shown_in(checkpoint, SIGNED_TERM, range(count), in_steps, signed=True))
        part = Part(direction.part, Number("bits"), work.bits, 3, mistakes=mistakes, methods=tuple(methods))
        yield worked_by(part, in_steps, spread=VARIED)

    def _cross_entropy_part(self, divergence: float) -> Part:
        def directly(pen: Pen) -> float:
            pairs = zip(copied(self.probabilities, pen), copied(self.other, pen), strict=True)
            return fsum(pen(p * pen(-log2(q), LOG_QUOTIENT), SIGNED_TERM) for p, q in pairs if p)

        part = Part(
            "cross_entropy",
            Number("bits/symbol"),
            self.entropy + divergence,
            usual=False,
            follow=Follow(("forward", "entropy"), lambda divergence, bits: divergence + bits),
            mistakes=lambda: wrong_base(self.entropy + divergence),
            rounding=(route_of(directly),),
        )
        return derived_by(
            part, lambda pen: self.entropy_in_steps(pen) + _divergence_in_steps(self.forward, pen)
        )

    def second_method(self) -> Mapping[str, Any]:
        """Take each divergence as a cross-entropy less an entropy, with no quotient formed."""
        given = self.parsed_givens()
        p, q = given[PROBABILITIES], given[OTHER]
        answers: dict[str, Any] = {"entropy": entropy_by_natural_logs(p)}
        for name, own, other in ("forward", p, q), ("backward", q, p):
            pairs = list(zip(own, other, strict=True))
            if all(b for a, b in pairs if a):
                costs = [-a * log(b, 2) if a else 0.0 for a, b in pairs]
                terms = (cost - entropy_by_natural_logs([a]) for cost, a in zip(costs, own, strict=True))
                answers[f"{name}_terms"] = tuple(round(term, 13) for term in terms)
                answers[name] = round(fsum(costs) - entropy_by_natural_logs(own), 13)
                if name == "forward":
                    answers["cross_entropy"] = fsum(costs)
        return answers

    def effort(self) -> int:
        return 8 * len(self.probabilities)

    def both_table(self) -> list[Table]:
        """The symbols, above their probabilities under p and under q."""
        pairs = zip(self.probabilities, self.other, strict=True)
        cells = [[Math(self.exact(p)), Math(self.exact(q))] for p, q in pairs]
        return symbol_tables(list(map(symbol, self.names)), ["Under p", "Under q"], cells)

    def sum_of_terms(self, work: Divergence) -> str:
        """The terms that are not 0, with their signs, and with the digits that give their rounded sum."""
        shown = operands([term for term in work.terms if term] or [0], "sum")
        return " + ".join(shown).replace("+ -", "- ")


def _divergence_in_steps(direction: Direction, pen: Pen) -> float:
    terms = []
    for place, (p, q) in enumerate(
        zip(copied(direction.own, pen), copied(direction.other, pen), strict=True)
    ):
        logarithm = pen(log2(pen(p / q, QUOTIENT, place)), LOG_QUOTIENT, place) if p else 0
        terms.append(pen(p * logarithm, SIGNED_TERM, place))
    return pen(fsum(terms), RESULT)
