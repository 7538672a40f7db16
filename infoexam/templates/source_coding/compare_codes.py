"""The Shannon-Fano and Huffman codes of one source, compared by their efficiencies."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from infoexam.extension import NAMES, Draw, Follow, Method, Part, Size, Trace, Values, drawing_part
from infoexam.solvers.huffman import huffman
from infoexam.solvers.shannon_fano import shannon_fano
from infoexam.solvers.source_code import Code, average_length, efficiency
from infoexam.templates._huffman_by_trees import huffman_by_trees
from infoexam.templates._source_forms import COUNTS, DATA, ORDER, TEXT, draw_stated
from infoexam.templates._sources import Source, symbol_count
from infoexam.templates._stated_sources import StatedSource
from infoexam.templates.source_coding._code_design import PROBABILITIES, CodeDesign
from infoexam.templates.source_coding._code_draws import Hundredths, Shape, draw_coded_source, is_optimal
from infoexam.templates.source_coding._second_method import (
    length_by_nodes,
    shannon_fano_by_trial,
)
from infoexam.templates.source_coding.huffman import HuffmanCode
from infoexam.templates.source_coding.shannon_fano import ShannonFanoCode, untied_code

# With fewer than five symbols the two methods are equally good.
SYMBOLS = Size("symbols", "how many symbols the source has", (7, 8, 9), 5, 12)


def _fits(hundredths: Hundredths, shape: Shape) -> bool:
    """Whether a Huffman code has this shape, and beats the only Shannon-Fano code."""
    split = untied_code(hundredths) if is_optimal(hundredths, shape) else None
    return split is not None and not is_optimal(hundredths, tuple(map(len, split)))


def _fits_splits(hundredths: Hundredths, shape: Shape) -> bool:
    """Whether the only Shannon-Fano code has this shape, and a Huffman code beats it."""
    if is_optimal(hundredths, shape):
        return False
    return tuple(sorted(map(len, untied_code(hundredths) or ()))) == shape


def _with_more_chance(method: Method) -> Method:
    """Few shapes suit a source whose two codes differ, so a guess is about twice as often a slip away."""

    def trace(code: Code | None) -> Trace | None:
        found = method.trace(code)
        return found and replace(found, chance=min(1, 2 * found.chance))

    return Method(trace)


class CompareCodes(StatedSource):
    """Asks for both codes of one source and their efficiencies, with the parts of their own templates.

    A drawn source is one for which Huffman's code is the shorter.
    """

    id = "compare-codes"
    title = "Shannon-Fano and Huffman codes compared"
    marks = 10
    position = 40
    givens = (PROBABILITIES, TEXT, COUNTS, ORDER, NAMES)
    options = (SYMBOLS, DATA)
    part_names = (
        "probabilities",
        "shannon_fano_code",
        "huffman_code",
        "draw_tree",
        "entropy",
        "shannon_fano_length",
        "huffman_length",
        "shannon_fano_efficiency",
        "huffman_efficiency",
    )

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        return draw_stated(draw, lambda: cls._draw_source(draw))

    @staticmethod
    def _draw_source(draw: Draw) -> Source | None:
        # A spread of Huffman shapes leaves few Shannon-Fano ones, so half the draws choose the latter.
        fits = draw.dice.choice([_fits, _fits_splits])
        source = draw_coded_source(draw, symbol_count(draw, SYMBOLS), 2, fits)
        if source is None or average_length(source, shannon_fano(source).code) == sum(huffman(source).sums):
            return None
        return source

    def solve(self, given: Values) -> None:
        self.take_source(given, PROBABILITIES)
        self.fano = ShannonFanoCode(self.given, self.notation)
        self.huffman = HuffmanCode(self.given, self.notation)

    @property
    def _designs(self) -> dict[str, CodeDesign]:
        return {"shannon_fano": self.fano, "huffman": self.huffman}

    def make_parts(self) -> Iterator[Part]:
        for method, design in self._designs.items():
            code = design.own_parts["code"]
            # A slip costs only one of the two codes, so their working is not asked for.
            methods = tuple(_with_more_chance(each) for each in code.methods if not each.needs)
            yield replace(code, name=f"{method}_code", weight=3, methods=methods)
        yield drawing_part("draw_tree")
        yield self.entropy_part(weight=2)
        for method, design in self._designs.items():
            follow = Follow((f"{method}_code",), design.length_of, binding=True)
            length = design.own_parts["average_length"]
            yield replace(length, name=f"{method}_length", weight=1, usual=False, follow=follow)
        for method, design in self._designs.items():
            follow = Follow(
                ("entropy", f"{method}_code"),
                lambda entropy, code: efficiency(entropy, average_length(self.probabilities, code)),
                binding=True,
            )
            yield replace(
                design.own_parts["efficiency"], name=f"{method}_efficiency", weight=1, follow=follow
            )

    def second_method(self) -> Mapping[str, Any]:
        probabilities = self.source_afresh()
        fano_code = shannon_fano_by_trial(probabilities, radix=2)
        huffman_code = huffman_by_trees(probabilities, radix=2)
        bits = self.entropy_by_product()
        return {
            "shannon_fano_code": fano_code,
            "huffman_code": huffman_code,
            "probabilities": probabilities,
            "entropy": bits,
            "shannon_fano_length": length_by_nodes(probabilities, fano_code),
            "huffman_length": length_by_nodes(probabilities, huffman_code),
            "shannon_fano_efficiency": bits / length_by_nodes(probabilities, fano_code),
            "huffman_efficiency": bits / length_by_nodes(probabilities, huffman_code),
        }

    def effort(self) -> int:
        """Both codes, with the entropy worked out only once."""
        return self.fano.effort() + self.huffman.effort() - 3 * len(self.probabilities)
