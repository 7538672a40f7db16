"""A discrete memoryless source, as the templates of several families draw, show and ask about it."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from math import fsum, log, log10

from infoexam.answers import Number
from infoexam.document.inline import Math, strong
from infoexam.document.model import Table
from infoexam.document.tabular import table
from infoexam.solvers.entropy import Term, entropy, entropy_terms
from infoexam.templates.authoring.draw import Draw
from infoexam.templates.authoring.givens import entries, fraction
from infoexam.templates.authoring.numerals import exact, typed
from infoexam.templates.authoring.part import Follow, Mistake, Part
from infoexam.templates.authoring.printed_answer import symbol
from infoexam.templates.authoring.template import Template

Source = tuple[Fraction, ...]

TABLE_COLUMNS = 12


def draw_source(draw: Draw, symbols: int) -> Source | None:
    """Unsorted probabilities in hundredths, none tiny, none dominant, and not close to uniform."""
    shares = draw.dice.shares(100, symbols, least=3 if symbols <= 8 else 1)
    sorted_already = symbols > 3 and shares in (sorted(shares), sorted(shares, reverse=True))
    if sorted_already or max(shares) > max(50, 170 // symbols + 10) or max(shares) < 1.5 * min(shares):
        return None
    return tuple(Fraction(share, 100) for share in shares)


def source_text(probabilities: Iterable[Fraction]) -> str:
    return ",".join(map(typed, probabilities))


def source_identity(given: Mapping[str, str]) -> Hashable:
    """The same probabilities in another order have the same entropy and the same code lengths."""
    probabilities = sorted(map(fraction, entries(given["probabilities"].replace(";", ","))))
    return tuple(probabilities), tuple(sorted(item for item in given.items() if item[0] != "probabilities"))


class SourceTemplate(Template):
    """A template about the symbols s1, s2, ... of one source. `solve` sets `probabilities`."""

    probabilities: Source

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        return source_identity(given)

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(f"{self.notation.symbol_letter}{n}" for n in range(1, len(self.probabilities) + 1))

    @property
    def entropy(self) -> float:
        return entropy(self.probabilities)

    @property
    def entropy_terms(self) -> tuple[Term, ...]:
        return entropy_terms(self.probabilities)

    def reciprocal(self, probability: Fraction) -> str:
        """1/p as a formula, without a fraction inside a fraction."""
        shown = self.exact(probability)
        return exact(1 / probability, as_fraction=True) if "frac" in shown else rf"\frac{{1}}{{{shown}}}"

    def source_table(self, order: Sequence[int] | None = None) -> list[Table]:
        """Symbols above their probabilities, in several tables if one would be too wide."""
        order = order or range(len(self.probabilities))
        names = self.names
        return [
            table(
                None,
                [
                    [strong("Symbol"), *(symbol(names[each]) for each in shown)],
                    [strong("Probability"), *(Math(self.exact(self.probabilities[each])) for each in shown)],
                ],
            )
            for shown in (
                order[start : start + TABLE_COLUMNS] for start in range(0, len(order), TABLE_COLUMNS)
            )
        ]

    def entropy_part(self, weight: float, follow: Follow | None = None) -> Part:
        occurring = [float(p) for p in self.probabilities if p]
        bits = self.entropy
        return Part(
            "entropy",
            Number("bits/symbol"),
            bits,
            weight,
            follow=follow,
            mistakes=lambda: (
                *wrong_base(bits),
                Mistake("negative_sign", -bits, credit=0.5),
                Mistake("unweighted", -fsum(log(p, 2) for p in occurring)),
            ),
        )

    def entropy_by_product(self) -> float:
        """H = -log2 of the product of p^p, which shares no step with the term-by-term sum."""
        product = 1.0
        for p in self.probabilities:
            product *= float(p) ** float(p)
        return -log(product) / log(2)


def wrong_base(bits: float) -> tuple[Mistake, Mistake]:
    """What an amount of information comes to with the calculator's log or ln key."""
    return Mistake("log10", bits * log10(2), credit=0.25), Mistake("natural_log", bits * log(2), credit=0.25)
