"""The extension of a source to blocks of symbols, and what a Huffman code on the blocks gains."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import product
from math import isclose, prod
from typing import Any

from infoexam.extension import (
    NAMES,
    Draw,
    Follow,
    Mistake,
    Number,
    Numbers,
    Part,
    Size,
    drawing_part,
)
from infoexam.solvers.entropy import entropy
from infoexam.solvers.source_extension import extension
from infoexam.templates._calculation import EARLIER, Pen, entropy_in_steps, route_of
from infoexam.templates._calculation_slips import derived_by, one_slip, worked_by
from infoexam.templates._huffman_by_trees import huffman_by_trees
from infoexam.templates._sources import (
    is_unearned_efficiency,
    source_text,
    symbol_count,
    wrong_base,
)
from infoexam.templates.information._block_code_parts import (
    block_length_part,
    code_part,
    huffman_length,
    own_block_length,
)
from infoexam.templates.information._block_code_steps import MERGE, LengthInSteps
from infoexam.templates.information._extended_source import (
    MAX_BLOCKS_BY_HAND,
    ORDER,
    PROBABILITIES,
    ExtendedSource,
)
from infoexam.templates.information._second_method import entropy_by_natural_logs, merged_sums
from infoexam.templates.information._shown_steps import shown_in
from infoexam.templates.information._spread_draws import draw_varied_row

# More numbers than this would not fit on an answer sheet.
MAX_BLOCKS_ASKED = 9

SYMBOLS = Size("symbols", "how many symbols the source has", (2, 3, 4), 2, 4)
BLOCK_SIZE = Size("order", "how many symbols make a block", (2, 2, 2), 2, 4)


class SourceExtension(ExtendedSource):
    """Gives a source and a block size, and asks for the blocks' entropy and for their Huffman code's gain."""

    id = "source-extension"
    title = "Extension of a source"
    position = 40
    marks = 10
    givens = (PROBABILITIES, ORDER, NAMES)
    options = (SYMBOLS, BLOCK_SIZE)
    part_names = (
        "extended_probabilities",
        "entropy",
        "extended_entropy",
        "merges",
        "code",
        "draw_tree",
        "length_per_block",
        "length_per_symbol",
        "efficiency",
        "redundancy",
    )
    radix = 2

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        order = draw.fixed.get(ORDER) or draw.size(BLOCK_SIZE)
        if PROBABILITIES in draw.fixed:
            return {"order": str(order)}
        count = symbol_count(draw, SYMBOLS)
        while (
            count > 2
            and count**order > MAX_BLOCKS_BY_HAND
            and not (draw.is_set(SYMBOLS) or NAMES in draw.fixed)
        ):
            count -= 1
        source = draw_varied_row(draw.dice, count, parts=100, least=3)
        if len(set(source)) < count:
            return None
        # The blocks must shorten the code, but not so far that the entropy would pass for its length.
        if draw.fussy and order > 1 and count**order <= MAX_BLOCKS_BY_HAND:
            length = huffman_length(extension(source, order).probabilities) / order
            margin = 0.015 if length >= 1 else 0.003
            if not entropy(source) + margin < length < huffman_length(source) - margin:
                return None
        return {"probabilities": source_text(source), "order": str(order)}

    def make_parts(self) -> Iterator[Part]:
        blocks = self.extension.probabilities
        yield Part(
            "extended_probabilities",
            Numbers(len(blocks), labels=self.block_labels, ratio=True),
            blocks,
            weight=2.5,
            usual=len(blocks) <= MAX_BLOCKS_ASKED,
            mistakes=lambda: [Mistake("sorted_order", tuple(sorted(blocks, reverse=True)), credit=0.75)],
            rounding=(route_of(self._blocks_in_steps),),
        )
        yield self.entropy_part(weight=1.5)
        extended = Part(
            "extended_entropy",
            Number("bits/block"),
            self.extended_entropy,
            follow=Follow(("entropy",), lambda bits: self.order * bits),
            mistakes=lambda: (
                Mistake("per_symbol", self.entropy, attempt=False),
                Mistake("raised", self.entropy**self.order),
                *wrong_base(self.extended_entropy),
            ),
            rounding=(route_of(lambda pen: entropy_in_steps(self._blocks_in_steps(pen), pen)),),
        )
        yield derived_by(extended, lambda pen: self.order * self.entropy_in_steps(pen))
        yield from self._code_parts()

    def _code_parts(self) -> Iterator[Part]:
        steps = LengthInSteps(
            list(map(float, self.coded_probabilities)), list(map(len, self.work.code)), self.order
        )
        methods = [one_slip(each) for each in (steps.from_blocks, steps.from_tree, steps.from_sums)]
        if self.merges:
            yield Part("merges", Numbers(len(self.merges)), self.merges, checkpoint=True)
            places = range(1, len(self.merges) + 1)
            methods += [
                shown_in("merges", MERGE, places, each) for each in (steps.from_tree, steps.from_sums)
            ]
        if self.design:
            yield code_part(self.design, with_merges=bool(self.merges))
            yield drawing_part("draw_tree")
        yield block_length_part(
            self.coded_probabilities, self.work.code, len(self.extension.blocks), with_code=bool(self.design)
        )
        length = Part(
            "length_per_symbol",
            Number("bits/symbol"),
            self.length,
            weight=4.5,
            follow=Follow(("length_per_block", "extended_probabilities"), self._length_from),
            mistakes=lambda: (
                Mistake("per_block", self.block_length, credit=0.75),
                Mistake("single_symbols", self.single_length, attempt=False),
                Mistake("the_bound", self.entropy, attempt=False),
            ),
            methods=tuple(methods),
        )
        yield worked_by(length, steps.from_lengths)
        efficiency = Part(
            "efficiency",
            Number(ratio=True),
            self.efficiency,
            weight=0.5,
            follow=Follow(("entropy", "length_per_symbol"), self._efficiency_from),
            mistakes=lambda: (
                Mistake("inverted", 1 / self.efficiency),
                Mistake("mixed_lengths", self.efficiency / self.order, credit=0.25),
            ),
        )
        yield derived_by(efficiency, lambda pen: self.entropy_in_steps(pen) / steps.from_lengths(pen))
        redundancy = Part(
            "redundancy",
            Number(ratio=True),
            max(0.0, 1 - self.efficiency),
            weight=0.5,
            usual=False,
            follow=Follow(("efficiency",), lambda own: 1 - own or None),
        )
        yield derived_by(redundancy, lambda pen: 1 - self.entropy_in_steps(pen) / steps.from_lengths(pen))

    def _blocks_in_steps(self, pen: Pen) -> list[float]:
        written = [pen(float(p), EARLIER) for p in self.probabilities]
        return [pen(prod(written[each] for each in block), EARLIER) for block in self.extension.blocks]

    def _length_from(self, block_length: float, blocks: Sequence[float]) -> float | None:
        if not isclose(block_length, self.block_length):
            return block_length / self.order
        return own_block_length(blocks, len(self.extension.blocks)) / self.order

    def _efficiency_from(self, bits: float, length: float) -> float | None:
        own = bits / length
        return None if is_unearned_efficiency(own, self.efficiency) else own

    def second_method(self) -> Mapping[str, Any]:
        """Sum the blocks' entropy term by term, and find the length without building a code."""
        given = self.parsed_givens()
        order = given[ORDER]
        blocks = [1.0]
        for _ in range(order):
            blocks = [block * float(p) for block, p in product(blocks, given[PROBABILITIES])]
        bits = entropy_by_natural_logs(blocks)
        merges = merged_sums(blocks)
        length = sum(merges)
        return {
            "code": huffman_by_trees(list(map(Fraction, blocks)), radix=2),
            "extended_probabilities": tuple(blocks),
            "entropy": bits / order,
            "extended_entropy": bits,
            "merges": merges,
            "length_per_block": length,
            "redundancy": (length - bits) / length,
            "length_per_symbol": length / order,
            "efficiency": bits / length,
        }

    def effort(self) -> int:
        return sum(map(len, self.work.stages)) + 3 * len(self.coded)
