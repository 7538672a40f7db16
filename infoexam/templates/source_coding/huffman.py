"""A Huffman code, with its average length, efficiency, redundancy and variance."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

from infoexam.answers import Number
from infoexam.document.inline import Mono, rich
from infoexam.document.model import Figure
from infoexam.figures.code_tree import code_tree
from infoexam.figures.huffman_reduction import reduction_table
from infoexam.solvers.huffman import Placement, huffman, optimal_variances
from infoexam.solvers.shannon_fano import is_shannon_fano, shannon_fano
from infoexam.solvers.source_code import Code, is_prefix_free, length_variance
from infoexam.templates._sources import draw_source, source_text
from infoexam.templates.authoring.draw import Draw
from infoexam.templates.authoring.givens import Given, Values, one_of, yes_no
from infoexam.templates.authoring.part import Follow, Mistake, Part
from infoexam.templates.authoring.printed_answer import symbol
from infoexam.templates.source_coding._code_design import (
    DIGITS,
    PROBABILITIES,
    RADIX,
    SYMBOLS,
    CodeDesign,
    code_judge,
    is_worth_coding,
)
from infoexam.templates.source_coding._second_method import huffman_by_trees, variance_by_pairs

PLACEMENT = Given(
    "placement", "whether the solution puts a sum high or low among its equals", one_of("high", "low"), "high"
)
LEAST_VARIANCE = Given("least_variance", "whether only a code of least variance is right", yes_no, "no")


class HuffmanCode(CodeDesign):
    id = "huffman"
    title = "Huffman coding"
    position = 30
    givens = (PROBABILITIES, RADIX, PLACEMENT, LEAST_VARIANCE)
    options = (SYMBOLS, DIGITS)
    part_names = ("code", "average_length", "entropy", "efficiency", "redundancy", "variance")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        radix = draw.fixed[RADIX] if RADIX in draw.fixed else draw.size(DIGITS)
        source = draw_source(draw, draw.size(SYMBOLS))
        if source is None or (draw.fussy and not is_worth_coding(source, huffman(source, radix).code, radix)):
            return None
        # Least variance is only worth asking for where there is a choice.
        if draw.fussy and draw.fixed[LEAST_VARIANCE] and len(optimal_variances(source, radix)) == 1:
            return None
        return {"probabilities": source_text(source)} | ({"radix": str(radix)} if radix > 2 else {})

    def solve(self, given: Values) -> None:
        self.probabilities, self.radix = given[PROBABILITIES], given[RADIX]
        self.placement: Placement = "low" if given[PLACEMENT] == "low" else "high"
        self.least_variance = given[LEAST_VARIANCE]
        if self.least_variance and self.placement == "low":
            raise PLACEMENT.error("must be high for a code of least variance; remove one of the two")
        self.work = huffman(self.probabilities, self.radix, self.placement)
        self.code = self.work.code
        self.length = self.length_of(self.code)
        self.variance = self.variance_of(self.code)

    def make_parts(self) -> Iterator[Part]:
        judge = code_judge(len(self.code), self.radix, self._is_valid, "not_optimal")
        yield Part("code", self.code_kind(), self.code, 4.5, judge=judge, mistakes=self._mistakes)
        yield from self.measure_parts()
        variances = () if self.least_variance else optimal_variances(self.probabilities, self.radix)
        yield Part(
            "variance",
            Number(),
            self.variance,
            alternatives=tuple(other for other in variances if other != self.variance),
            follow=Follow(("code",), self.variance_of, binding=True),
            mistakes=lambda: [
                Mistake("standard_deviation", float(self.variance) ** 0.5, credit=0.5),
                Mistake("mean_square", self.variance + self.length**2, credit=0.25),
            ],
        )

    def variance_of(self, code: Code) -> Fraction:
        return length_variance(self.probabilities, code)

    def _is_optimal(self, code: Code) -> bool:
        return len(code) == len(self.code) and is_prefix_free(code) and self.length_of(code) == self.length

    def _is_valid(self, code: Code) -> bool:
        return self._is_optimal(code) and (not self.least_variance or self.variance_of(code) == self.variance)

    def _mistakes(self) -> Iterator[Mistake]:
        if self.least_variance:
            low = huffman(self.probabilities, self.radix, "low").code
            yield Mistake("placed_low", low, self._is_optimal, credit=0.6)
        yield Mistake(
            "shannon_fano_code",
            shannon_fano(self.probabilities, self.radix).code,
            lambda code: is_shannon_fano(self.probabilities, code, self.radix),
            credit=0.3,
        )
        yield from self.code_mistakes()

    def second_method(self) -> Mapping[str, Any]:
        code = huffman_by_trees(self.probabilities, self.radix)
        return self.measures_of(code) | {"variance": variance_by_pairs(self.probabilities, code)}

    def effort(self) -> int:
        return sum(map(len, self.work.stages)) + 5 * len(self.code)

    def reduction(self) -> list[Figure]:
        names = [*map(symbol, self.names), *[rich("dummy")] * self.work.dummies]
        drawings = reduction_table(self.work, names, lambda p: rich(self.numeral(p)))
        return [Figure(drawing, description="Huffman reduction table") for drawing in drawings]

    def tree(self) -> Figure:
        pairs = list(zip(self.probabilities, self.code, strict=True))
        inner = {word[:length] for word in self.code for length in range(len(word))}
        notes = {
            node: rich(self.numeral(sum((p for p, word in pairs if word.startswith(node)), Fraction())))
            for node in inner
        }
        leaves = {
            word: rich(symbol(name), f" ({self.numeral(p)})\u00a0\u00a0", Mono(word))
            for name, (p, word) in zip(self.names, pairs, strict=True)
        }
        return Figure(code_tree(leaves, notes), description="Huffman code tree")
