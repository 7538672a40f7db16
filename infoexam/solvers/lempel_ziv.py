"""Lempel-Ziv coding of a binary sequence, with a code book that starts with 0 and 1 or empty."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Phrase:
    """One piece of a parse: the entry at `pointer`, and then the new `bit`.

    An unfinished last phrase has no new bit.
    """

    text: str
    pointer: int
    bit: str

    def block(self, width: int) -> str:
        """What is sent for this phrase: its pointer in `width` bits, and then its new bit."""
        return f"{self.pointer:0{width}b}{self.bit}"


Phrases = tuple[Phrase, ...]


class UnknownPointer(LookupError):
    """A block points at a position that the code book does not have yet."""

    def __init__(self, number: int, pointer: int) -> None:
        super().__init__(number, pointer)
        self.number, self.pointer = number, pointer


def first_entries(prestored: bool) -> dict[int, str]:
    """The code book before any phrase, by position. An empty one has only the empty word, at 0."""
    return {1: "0", 2: "1"} if prestored else {0: ""}


def parse(sequence: str, prestored: bool = True) -> Phrases:
    """Cut a sequence into phrases, each the shortest piece that is not yet in the code book.

    >>> [(phrase.text, phrase.pointer) for phrase in parse("11111000001")]
    [('11', 2), ('111', 3), ('00', 1), ('000', 5), ('1', 2)]
    """
    stored = set(first_entries(prestored).values())
    pieces = [""]
    for bit in sequence:
        pieces[-1] += bit
        if pieces[-1] not in stored:
            stored.add(pieces[-1])
            pieces.append("")
    return numbered([piece for piece in pieces if piece], prestored)


def numbered(pieces: Sequence[str], prestored: bool = True) -> Phrases:
    """Find the pointers for any parse, right or not. Raises `KeyError` for a piece that extends no entry."""
    positions = {text: position for position, text in first_entries(prestored).items()}
    last_stored = max(positions.values())
    phrases = []
    for number, text in enumerate(pieces, 1):
        unfinished = number == len(pieces) and text in positions
        stem = text if unfinished else text[:-1]
        phrases.append(Phrase(text, positions[stem], text[len(stem) :]))
        positions.setdefault(text, last_stored + number)
    return tuple(phrases)


def broken_rules(pieces: Sequence[str], prestored: bool = True) -> list[int]:
    """Which pieces of a parse, from 1, are not the shortest new one, by the code book that it builds.

    >>> broken_rules(["11", "11", "10", "000"]), broken_rules(["11", "111", "00", "000"])
    ([2, 4], [])
    """
    stored = set(first_entries(prestored).values())
    broken = []
    for number, text in enumerate(pieces, 1):
        # Only the last piece may repeat an entry, since the sequence can end there.
        too_short = text in stored and number < len(pieces)
        too_long = text not in stored and text[:-1] not in stored
        if too_short or too_long:
            broken.append(number)
        stored.add(text)
    return broken


def pointer_width(phrases: Iterable[Phrase]) -> int:
    """The fewest bits that hold the largest pointer."""
    return max(1, *(phrase.pointer.bit_length() for phrase in phrases))


def decode(blocks: Iterable[str], width: int, prestored: bool = True) -> Phrases:
    """Rebuild the phrases from blocks whose pointers have `width` bits. Raises `UnknownPointer`.

    >>> [phrase.text for phrase in decode(["0101", "0111", "0010", "101"], 3)]
    ['11', '111', '00', '00']
    """
    book = first_entries(prestored)
    phrases = []
    for number, block in enumerate(blocks, 1):
        pointer, bit = int(block[:width], 2), block[width:]
        if pointer not in book:
            raise UnknownPointer(number, pointer)
        phrases.append(Phrase(book[pointer] + bit, pointer, bit))
        book[next(reversed(book)) + 1] = phrases[-1].text
    return tuple(phrases)
