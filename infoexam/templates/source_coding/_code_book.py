"""What Lempel-Ziv encoding and decoding share: the kind of code book, and the drawing of its phrases."""

from collections.abc import Hashable, Mapping
from itertools import count, islice

from infoexam.extension import Draw, Given, Pick, Size, Template, Values, one_of, with_visible_spaces
from infoexam.solvers.lempel_ziv import Phrase, Phrases, first_entries, numbered, pointer_width
from infoexam.templates.source_coding._letter_text import BINARY, LETTER_NAMES, drawn_alphabet, letters_option
from infoexam.templates.source_coding._tuples import tuple_text

CODEBOOK = Given(
    "codebook",
    "prestored, with 0 and 1 at positions 1 and 2, or empty, which is the default for letters",
    one_of("prestored", "empty"),
    default="prestored",
)
PHRASES = Size("phrases", "how many phrases the sequence has", (5, 7, 9), 3, 20)
ENDING = Pick(
    "ending", "whether the last phrase is whole", ("whole", "whole", "unfinished"), ("whole", "unfinished")
)
LETTERS = letters_option((2, 2, 2))


def is_prestored(given: Values, is_text: bool) -> bool:
    """Whether the code book starts with every letter. For a text it does only if the lecturer says so."""
    return given[CODEBOOK] == "prestored" and (CODEBOOK in given or not is_text)


def draw_alphabet(draw: Draw) -> str:
    """Bits, unless the lecturer names letters, sets their number, or asks for the part that lists them."""
    if LETTER_NAMES not in draw.fixed and not draw.is_set(LETTERS):
        return "abc" if "symbols" in draw.parts else BINARY
    return drawn_alphabet(draw, LETTERS)


def shortest_lengths(phrases: int, prestored: bool, letters: int = 2) -> list[int]:
    """List the lengths of so many new phrases if each is as short as it can be.

    >>> shortest_lengths(7, prestored=False)
    [1, 1, 2, 2, 2, 2, 3]
    """
    lengths = (length for length in count(2 if prestored else 1) for _ in range(letters**length))
    return list(islice(lengths, phrases))


def draw_phrases(draw: Draw, alphabet: str) -> Phrases | None:
    """Draw a parse, with the number of phrases, their total length and the pointer width that a class shares.

    So the work is even, and neither the stated width nor the answer sheet tells anything about one paper.
    """
    prestored = is_prestored(draw.fixed, alphabet != BINARY)
    stored = "".join(sorted(alphabet)) if prestored else ""
    size = draw.size(PHRASES)
    unfinished = draw.pick(ENDING) == "unfinished"
    length = sum(shortest_lengths(size, prestored, len(alphabet))) + size // 2
    width = (size if prestored else size - 1).bit_length()
    # Tried here, not by the caller, so that a range of sizes is not biased towards those that fit oftenest.
    for _ in range(200):
        pieces = _grown(draw, size - 1 if unfinished else size, alphabet, stored)
        if unfinished:
            pieces.append(draw.dice.choice(pieces))
        if not draw.fussy:
            return numbered(pieces, stored)
        sequence = "".join(pieces)
        if alphabet != BINARY:
            if len(sequence) >= length and len(set(sequence)) >= min(len(alphabet), size - 1):
                return numbered(pieces, stored)
        elif len(sequence) == length and length / 4 <= sequence.count("1") <= 3 * length / 4:
            phrases = numbered(pieces, stored)
            if pointer_width(phrases) == width:
                return phrases
    return None


def _grown(draw: Draw, size: int, alphabet: str, stored: str) -> list[str]:
    """Phrases that are each new, and each an earlier entry with one more bit."""
    unused = [stem + bit for stem in first_entries(stored).values() for bit in alphabet]
    pieces = []
    for _ in range(size):
        pieces.append(unused.pop(draw.dice.below(len(unused))))
        unused += [pieces[-1] + bit for bit in alphabet]
    return pieces


class CodeBook(Template):
    """The base of both Lempel-Ziv templates. `solve` opens the book, and sets `phrases` and `width`."""

    options = (PHRASES, ENDING, LETTERS)
    phrases: Phrases
    width: int

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        return super().identity({name: text for name, text in given.items() if name != "names"})

    def _open_book(self, given: Values, letters: str | None) -> None:
        """Start the code book for a text that has these `letters`, or else for bits."""
        self.is_text = letters is not None
        self.alphabet = letters or BINARY
        self.prestored = is_prestored(given, self.is_text)
        visible = with_visible_spaces(self.alphabet)
        self.stored = visible if self.prestored else ""
        size = max(1, (len(visible) - 1).bit_length())
        self.letter_bits = {letter: f"{place:0{size}b}" for place, letter in enumerate(visible)}

    @property
    def unit(self) -> str:
        """What the sequence is made of."""
        return "letter" if self.is_text else "bit"

    @property
    def sequence(self) -> str:
        return "".join(phrase.text for phrase in self.phrases)

    @property
    def blocks(self) -> tuple[str, ...]:
        return tuple(map(self.block_of, self.phrases))

    def block_of(self, phrase: Phrase) -> str:
        """A phrase's pointer in binary, and then the bits of its new letter."""
        return f"{phrase.pointer:0{self.width}b}{self.letter_bits.get(phrase.bit, '')}"

    @property
    def pairs(self) -> tuple[str, ...]:
        """Each phrase's pointer and new letter, as they are printed."""
        return tuple(tuple_text(phrase.pointer, phrase.bit) for phrase in self.phrases)

    @property
    def unfinished(self) -> bool:
        """Whether the sequence ends before its last phrase has a new bit."""
        return not self.phrases[-1].bit

    @property
    def first_position(self) -> int:
        """Where the first phrase is stored."""
        return max(first_entries(self.stored)) + 1

    def effort(self) -> int:
        return len(self.sequence) + 3 * len(self.phrases)
