"""The extension of a source to blocks of symbols, and what a Huffman code on the blocks gains."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import product
from math import isclose, prod
from typing import Any

from infoexam.extension import (
    NAMES,
    CellLike,
    Draw,
    Figure,
    Follow,
    Given,
    Math,
    Mistake,
    Mono,
    Number,
    Numbers,
    Part,
    Rich,
    Size,
    Table,
    Template,
    Values,
    distribution,
    drawing_part,
    rich,
    solved,
    table,
    whole,
)
from infoexam.figures.huffman_reduction import reduction_table
from infoexam.solvers.entropy import entropy
from infoexam.solvers.huffman import huffman
from infoexam.solvers.source_code import average_length
from infoexam.solvers.source_extension import extension
from infoexam.templates._calculation import EARLIER, Pen, entropy_in_steps, route_of
from infoexam.templates._calculation_slips import derived_by, one_slip, worked_by
from infoexam.templates._huffman_by_trees import huffman_by_trees
from infoexam.templates._source_forms import MAX_SYMBOLS
from infoexam.templates._sources import (
    SourceTemplate,
    block_names,
    block_symbol,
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
from infoexam.templates.information._entropy_working import WritesSums
from infoexam.templates.information._second_method import entropy_by_natural_logs, merged_sums
from infoexam.templates.information._shown_steps import shown_in
from infoexam.templates.information._spread_draws import draw_varied_row

MAX_ORDER = 8
MAX_BLOCKS = 256
LEAST_PROBABILITY = 1e-30
MAX_BLOCKS_LISTED = 64
MAX_BLOCKS_BY_HAND = 16
# In characters. A longer probability would not fit in the reduction table.
LONGEST_IN_REDUCTION = 10
# More numbers than this would not fit on an answer sheet.
MAX_BLOCKS_ASKED = 9

PROBABILITIES = Given("probabilities", "one for each symbol, such as 0.8,0.2", distribution(least=2))
ORDER = Given("order", "how many symbols make a block", whole(1, MAX_ORDER))
SYMBOLS = Size("symbols", "how many symbols the source has", (2, 3, 4), 2, 4)
BLOCK_SIZE = Size("order", "how many symbols make a block", (2, 2, 2), 2, 4)


class SourceExtension(SourceTemplate, WritesSums):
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

    def solve(self, given: Values) -> None:
        self.probabilities, self.order = given[PROBABILITIES], given[ORDER]
        if max(self.probabilities) == 1:
            raise PROBABILITIES.error("must give two or more symbols a chance; a certain one needs no code")
        count = len(self.probabilities) ** self.order
        if count > MAX_BLOCKS:
            raise ORDER.error(
                f"gives {count} blocks, and the limit is {MAX_BLOCKS}; lower it or use fewer symbols"
            )
        if min(filter(None, self.probabilities)) ** self.order < LEAST_PROBABILITY:
            raise ORDER.error(
                f"gives a block a probability below the limit of {LEAST_PROBABILITY:g}; lower it"
            )
        self.extension = extension(self.probabilities, self.order)
        # A block that never occurs gets no word.
        self.coded = [index for index, p in enumerate(self.extension.probabilities) if p]
        self.coded_probabilities = [self.extension.probabilities[index] for index in self.coded]
        self.work = huffman(self.coded_probabilities)
        self.block_length = average_length(self.coded_probabilities, self.work.code)
        self.length = self.block_length / self.order
        self.extended_entropy = self.order * self.entropy
        self.efficiency = self.entropy / self.length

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

    @property
    def single_length(self) -> Fraction:
        """The average length of a Huffman code on the symbols themselves, for comparison."""
        return huffman_length(self.probabilities)

    @property
    def merges(self) -> tuple[Fraction, ...]:
        """The sum made at each merge, unless there are too many to write out, or only the last."""
        if not 2 < len(self.coded) <= MAX_BLOCKS_BY_HAND:
            return ()
        return tuple(stage[-2].probability + stage[-1].probability for stage in self.work.stages)

    @property
    def is_listed(self) -> bool:
        """Whether the blocks are few enough for the solution to list."""
        return len(self.extension.blocks) <= MAX_BLOCKS_LISTED

    @cached_property
    def block_labels(self) -> tuple[str, ...]:
        return block_names(self.names, self.order)

    def block_name(self, index: int) -> Rich:
        return block_symbol(self.block_labels[index])

    @cached_property
    def design(self) -> Template | None:
        """The blocks' Huffman code as a problem of its own, unless they are many or one has no word."""
        if not len(self.coded) == len(self.extension.blocks) <= MAX_SYMBOLS:
            return None
        return solved("huffman", self.given, self.notation)

    def block_table(self) -> Table:
        """Work out each block's probability as a product."""
        rows: list[list[CellLike]] = []
        for index, block in enumerate(self.extension.blocks):
            factors = r" \times ".join(self.short(self.probabilities[each]) for each in block)
            probability = self.short(self.extension.probabilities[index])
            rows.append([self.block_name(index), Math(factors), Math(probability)])
        return table(["Block", "Product", "Probability"], rows)

    def code_table(self) -> Table:
        rows = zip(self.coded, self.coded_probabilities, self.work.code, strict=True)
        return table(
            ["Block", "Probability", "Codeword", "Length"],
            [[self.block_name(index), Math(self.short(p)), Mono(word), len(word)] for index, p, word in rows],
        )

    def reduction(self) -> list[Figure]:
        """Draw the blocks' reduction table, unless it would be too large to read."""
        if len(self.coded) > MAX_BLOCKS_BY_HAND:
            return []
        if any(len(self.numeral(p)) > LONGEST_IN_REDUCTION for p in self.coded_probabilities):
            return []
        names = list(map(self.block_name, self.coded))
        drawings = reduction_table(self.work, names, lambda p: rich(self.numeral(p)))
        return [Figure(drawing, description="Huffman reduction table") for drawing in drawings]

    def equal_blocks(self) -> list[tuple[Fraction, int]]:
        """Each probability that blocks have, with how many have it; none if they are too many to add up."""
        groups = sorted(Counter(self.coded_probabilities).items(), reverse=True)
        are_short = all(len(self.numeral(p)) <= LONGEST_IN_REDUCTION for p, _ in groups)
        return groups if are_short and self.order > 1 and len(groups) <= MAX_BLOCKS_BY_HAND else []

    def weight_by_length(self) -> list[tuple[Fraction, int]]:
        """The total probability of the codewords of each length."""
        totals: dict[int, Fraction] = defaultdict(Fraction)
        for p, word in zip(self.coded_probabilities, self.work.code, strict=True):
            totals[len(word)] += p
        return [(totals[length], length) for length in sorted(totals)]
