"""The information in each symbol, the entropy of a source, and its upper bound."""

from collections.abc import Iterator, Mapping
from math import fsum, log, log2, log10
from typing import Any

from infoexam.answers import Number, Numbers
from infoexam.document.inline import Math
from infoexam.document.model import Table
from infoexam.document.tabular import table
from infoexam.templates._sources import SourceTemplate, draw_source, source_text, wrong_base
from infoexam.templates.authoring.draw import Draw, Size
from infoexam.templates.authoring.givens import Given, Values, distribution
from infoexam.templates.authoring.numerals import rounded
from infoexam.templates.authoring.part import Follow, Mistake, Part
from infoexam.templates.authoring.printed_answer import symbol

PROBABILITIES = Given("probabilities", "one for each symbol, such as 0.5,0.25,0.25", distribution())
SYMBOLS = Size("symbols", "how many symbols the source has", (3, 4, 7), 2, 12)


class Entropy(SourceTemplate):
    id = "entropy"
    title = "Entropy of a source"
    position = 20
    givens = (PROBABILITIES,)
    options = (SYMBOLS,)
    part_names = ("information", "entropy", "max_entropy")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        source = draw_source(draw, draw.size(SYMBOLS))
        if source is None or len(set(source)) < min(len(source), 8):
            return None
        return {"probabilities": source_text(source)}

    def solve(self, given: Values) -> None:
        self.probabilities = given[PROBABILITIES]
        self.information = tuple(t.information for t in self.entropy_terms if t.information is not None)
        self.max_entropy = log2(len(self.probabilities))

    def make_parts(self) -> Iterator[Part]:
        count = len(self.probabilities)
        follow = None
        # A symbol that never occurs has no finite information to ask for.
        if all(self.probabilities):
            kind = Numbers(count, "bits", self.names)
            yield Part("information", kind, self.information, 2, mistakes=self._information_mistakes)
            follow = Follow(("information",), self._mean)
        yield self.entropy_part(2.5, follow)
        yield Part(
            "max_entropy",
            Number("bits/symbol"),
            self.max_entropy,
            0.5,
            mistakes=lambda: wrong_base(log2(count)),
        )

    def _mean(self, information: tuple[float, ...]) -> float:
        return fsum(float(p) * bits for p, bits in zip(self.probabilities, information, strict=True))

    def _information_mistakes(self) -> Iterator[Mistake]:
        for name, factor, credit in (
            ("log10", log10(2), 0.25),
            ("natural_log", log(2), 0.25),
            ("negative_sign", -1, 0.5),
        ):
            yield Mistake(name, tuple(bits * factor for bits in self.information), credit=credit)
        yield Mistake("weighted", tuple(term.contribution for term in self.entropy_terms), credit=0.25)

    def second_method(self) -> Mapping[str, Any]:
        return {
            "information": tuple(-log10(p) / log10(2) for p in self.probabilities if p),
            "entropy": self.entropy_by_product(),
            "max_entropy": log10(len(self.probabilities)) / log10(2),
        }

    def effort(self) -> int:
        return 3 * len(self.probabilities)

    def information_table(self) -> Table:
        rows = zip(self.names, self.probabilities, self.information, strict=True)
        return table(
            ["Symbol", Math("p_k"), Math(r"\log_2 (1/p_k)"), Math(r"I_k \text{ (bits)}")],
            [
                [
                    symbol(name),
                    Math(self.exact(p)),
                    Math(rf"\log_2 {self.reciprocal(p)}"),
                    Math(rounded(bits)),
                ]
                for name, p, bits in rows
            ],
        )
