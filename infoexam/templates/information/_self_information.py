"""The information in each symbol of a source, as a part, a table and a plot."""

from collections.abc import Iterator
from functools import cached_property
from math import fsum, log2

from infoexam.extension import (
    Figure,
    Follow,
    Math,
    Mistake,
    Numbers,
    Part,
    Table,
    rich,
    rounded,
    symbol,
    table,
)
from infoexam.figures.stem_plot import stem_plot
from infoexam.templates._calculation import INFORMATION, Pen, copied, route_of
from infoexam.templates._sources import SourceTemplate, wrong_base_throughout


class AsksInformation(SourceTemplate):
    """A base of the templates that can ask for the information in each symbol."""

    @cached_property
    def information(self) -> tuple[float, ...]:
        """In bits, for each symbol that occurs."""
        return tuple(term.information for term in self.entropy_terms if term.information is not None)

    def information_part(self, usual: bool = True) -> Part:
        """The part that asks for it. Every symbol must occur."""
        return Part(
            "information",
            Numbers(len(self.probabilities), "bits", labels=self.names),
            self.information,
            weight=2.25,
            usual=usual,
            mistakes=self._information_mistakes,
            rounding=(route_of(self._information_in_steps),),
            guessable=True,
        )

    @property
    def from_information(self) -> Follow:
        """For the entropy, so that a slip in one symbol's information is not charged again there."""
        return Follow(("information",), self._entropy_from)

    def _information_in_steps(self, pen: Pen) -> list[float]:
        """The values that a student writes down on the way, so that rounding them costs nothing."""
        return [pen(-log2(p), INFORMATION, p) for p in copied(self.probabilities, pen)]

    def _entropy_from(self, information: tuple[float, ...]) -> float:
        """The entropy that a student's own amounts of information lead to."""
        return fsum(float(p) * bits for p, bits in zip(self.probabilities, information, strict=True))

    def _information_mistakes(self) -> Iterator[Mistake]:
        """Typical wrong answers. Each is explained by the wording's block ``mistake_NAME``."""
        yield from wrong_base_throughout(self.information)
        yield Mistake("negative_sign", tuple(-bits for bits in self.information), credit=0.5)
        yield Mistake("weighted", tuple(term.contribution for term in self.entropy_terms), credit=0.25)

    def information_table(self) -> Table:
        """Work out each symbol's information, for the solution."""
        header = "Symbol", Math("p_k"), Math(r"\log_2 (1/p_k)"), Math(r"I_k \text{ (bits)}")
        rows = []
        for name, p, bits in zip(self.names, self.probabilities, self.information, strict=True):
            logarithm = rf"\log_2 {self.reciprocal(p)}"
            rows.append((symbol(name), Math(self.exact(p)), Math(logarithm), Math(rounded(bits))))
        return table(header, rows)

    def information_plot(self) -> list[Figure]:
        """The information against the symbols, or nothing if they are too many."""
        drawing = stem_plot(list(map(symbol, self.names)), self.information, rich(Math("I_k"), " (bits)"))
        return [Figure(drawing, description="The information in each symbol")] if drawing else []
