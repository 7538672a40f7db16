"""What Lempel-Ziv encoding and decoding share: the kind of code book, and the drawing of its phrases."""

from itertools import count, islice

from infoexam.extension import Draw, Given, Pick, Size, Template, one_of
from infoexam.solvers.lempel_ziv import Phrases, first_entries, numbered, pointer_width

CODEBOOK = Given(
    "codebook",
    "prestored, with 0 and 1 at positions 1 and 2, or empty",
    one_of("prestored", "empty"),
    default="prestored",
)
PHRASES = Size("phrases", "how many phrases the sequence has", (5, 7, 9), 3, 20)
ENDING = Pick(
    "ending", "whether the last phrase is whole", ("whole", "whole", "unfinished"), ("whole", "unfinished")
)


def shortest_lengths(phrases: int, prestored: bool) -> list[int]:
    """List the lengths of so many new phrases if each is as short as it can be.

    >>> shortest_lengths(7, prestored=False)
    [1, 1, 2, 2, 2, 2, 3]
    """
    lengths = (length for length in count(2 if prestored else 1) for _ in range(2**length))
    return list(islice(lengths, phrases))


def draw_phrases(draw: Draw) -> Phrases | None:
    """Draw a parse, with the number of phrases, their total length and the pointer width that a class shares.

    So the work is even, and neither the stated width nor the answer sheet tells anything about one paper.
    """
    prestored = draw.fixed[CODEBOOK] == "prestored"
    size = draw.size(PHRASES)
    unfinished = draw.pick(ENDING) == "unfinished"
    length = sum(shortest_lengths(size, prestored)) + size // 2
    width = (size if prestored else size - 1).bit_length()
    # Tried here, not by the caller, so that a range of sizes is not biased towards those that fit oftenest.
    for _ in range(200):
        pieces = _grown(draw, size - 1 if unfinished else size, prestored)
        if unfinished:
            pieces.append(draw.dice.choice(pieces))
        if not draw.fussy:
            return numbered(pieces, prestored)
        sequence = "".join(pieces)
        if len(sequence) == length and length / 4 <= sequence.count("1") <= 3 * length / 4:
            phrases = numbered(pieces, prestored)
            if pointer_width(phrases) == width:
                return phrases
    return None


def _grown(draw: Draw, size: int, prestored: bool) -> list[str]:
    """Phrases that are each new, and each an earlier entry with one more bit."""
    unused = [stem + bit for stem in first_entries(prestored).values() for bit in "01"]
    pieces = []
    for _ in range(size):
        pieces.append(unused.pop(draw.dice.below(len(unused))))
        unused += [pieces[-1] + "0", pieces[-1] + "1"]
    return pieces


class CodeBook(Template):
    """The base of the two Lempel-Ziv templates. In `solve`, each sets `prestored`, `phrases` and `width`."""

    options = (PHRASES, ENDING)
    prestored: bool
    phrases: Phrases
    width: int

    @property
    def sequence(self) -> str:
        return "".join(phrase.text for phrase in self.phrases)

    @property
    def blocks(self) -> tuple[str, ...]:
        return tuple(phrase.block(self.width) for phrase in self.phrases)

    @property
    def unfinished(self) -> bool:
        """Whether the sequence ends before its last phrase has a new bit."""
        return not self.phrases[-1].bit

    @property
    def _stored_bits(self) -> tuple[str, ...]:
        """The entries that the code book starts with, from position 1."""
        return ("0", "1") if self.prestored else ()

    @property
    def first_position(self) -> int:
        """Where the first phrase is stored."""
        return max(first_entries(self.prestored)) + 1

    def effort(self) -> int:
        return len(self.sequence) + 3 * len(self.phrases)
