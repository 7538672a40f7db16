"""A source in blocks, with their Huffman code, worked out and set out for the wording."""

from collections import Counter, defaultdict
from fractions import Fraction
from functools import cached_property

from infoexam.extension import (
    CellLike,
    Figure,
    Given,
    Math,
    Mono,
    Rich,
    Table,
    Template,
    Values,
    distribution,
    rich,
    solved,
    table,
    whole,
)
from infoexam.figures.huffman_reduction import reduction_table
from infoexam.solvers.huffman import huffman
from infoexam.solvers.source_code import average_length
from infoexam.solvers.source_extension import extension
from infoexam.templates._source_forms import MAX_SYMBOLS
from infoexam.templates._sources import (
    SourceTemplate,
    block_names,
    block_symbol,
)
from infoexam.templates.information._block_code_parts import (
    huffman_length,
)
from infoexam.templates.information._entropy_working import WritesSums

MAX_ORDER = 8
MAX_BLOCKS = 256
LEAST_PROBABILITY = 1e-30
MAX_BLOCKS_LISTED = 64
MAX_BLOCKS_BY_HAND = 16
# In characters. A longer probability would not fit in the reduction table.
LONGEST_IN_REDUCTION = 10

PROBABILITIES = Given("probabilities", "one for each symbol, such as 0.8,0.2", distribution(least=2))
ORDER = Given("order", "how many symbols make a block", whole(1, MAX_ORDER))


class ExtendedSource(SourceTemplate, WritesSums):
    """The base of `source-extension`: the blocks, their code, and the tables and figures that show them."""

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
