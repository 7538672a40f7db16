"""The length of a Huffman code for a source's blocks, as students work it out step by step."""

from bisect import insort
from collections.abc import Sequence
from dataclasses import dataclass
from math import fsum

from infoexam.templates._calculation import CARRY, EARLIER, OF_A_TERM, RESULT, Fault, Pen, Step

BLOCK = Step("block")
MERGE = Step("merge", (CARRY,))
# Its value is the place, counted from the least likely, of the entry that is merged with the least.
PARTNER = Step("partner", (Fault("passed_over", 1, lambda place: (place + 1,)),))
WORD_LENGTH = Step("word_length", (Fault("miscounted", 1, lambda length: (length - 1, length + 1)),))
WEIGHTED_LENGTH = Step("weighted_length", OF_A_TERM)
BLOCK_LENGTH = Step("block_length")


@dataclass(frozen=True)
class LengthInSteps:
    """The calculations of the length per symbol. `lengths` are those of the key's words for the `blocks`."""

    blocks: Sequence[float]
    lengths: Sequence[int]
    order: int

    def from_blocks(self, pen: Pen) -> float:
        """Only the blocks' probabilities can slip."""
        return self._mean([pen(p, BLOCK, p) for p in self.blocks], self.lengths)

    def from_lengths(self, pen: Pen) -> float:
        """The code is right, and each word's length is counted and weighted."""
        terms = []
        for p, length in zip(self.blocks, self.lengths, strict=True):
            terms.append(pen(pen(p, EARLIER) * pen(length, WORD_LENGTH, p), WEIGHTED_LENGTH, p))
        return pen(pen(fsum(terms), BLOCK_LENGTH) / self.order, RESULT)

    def from_tree(self, pen: Pen) -> float:
        """The code comes from the merges, so a slip in one may change some lengths."""
        return self._mean(self.blocks, self._merged(pen)[1])

    def from_sums(self, pen: Pen) -> float:
        """Each merge adds a bit to all that it holds, so the merges' sums add up to the length of a block."""
        return fsum(self._merged(pen)[0]) / self.order

    def _merged(self, pen: Pen) -> tuple[list[float], list[int]]:
        """The sum at each merge, and the length of each block's word."""
        entries = sorted((p, [index]) for index, p in enumerate(self.blocks))
        sums, lengths = [], [0] * len(self.blocks)
        for merge in range(1, len(self.blocks)):
            place = min(round(pen(2, PARTNER, merge)), len(entries))
            (more, others), (least, held) = entries.pop(place - 1), entries.pop(0)
            sums.append(pen(least + more, MERGE, merge))
            for index in held + others:
                lengths[index] += 1
            insort(entries, (sums[-1], held + others))
        return sums, lengths

    def _mean(self, blocks: Sequence[float], lengths: Sequence[int]) -> float:
        return fsum(p * length for p, length in zip(blocks, lengths, strict=True)) / self.order
