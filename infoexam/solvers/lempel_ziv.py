"""Lempel-Ziv (LZ78) coding of bits or letters. The code book starts with the `stored` ones, or empty."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Phrase:
    """One piece of a parse: the entry at `pointer`, and then the new `bit`, or letter.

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


def first_entries(stored: str) -> dict[int, str]:
    """The code book before any phrase, by position. An empty one has only the empty word, at 0."""
    return dict(enumerate(stored, 1)) or {0: ""}


def parse(sequence: str, stored: str = "01") -> Phrases:
    """Cut a sequence into phrases, each the shortest piece that is not yet in the code book.

    >>> [(phrase.text, phrase.pointer) for phrase in parse("11111000001")]
    [('11', 2), ('111', 3), ('00', 1), ('000', 5), ('1', 2)]
    """
    known = set(first_entries(stored).values())
    pieces = [""]
    for bit in sequence:
        pieces[-1] += bit
        if pieces[-1] not in known:
            known.add(pieces[-1])
            pieces.append("")
    return numbered([piece for piece in pieces if piece], stored)


def numbered(pieces: Sequence[str], stored: str = "01") -> Phrases:
    """Find the pointers for any parse, right or not. Raises `KeyError` for a piece that extends no entry."""
    positions = {text: position for position, text in first_entries(stored).items()}
    last_stored = max(positions.values())
    phrases = []
    for number, text in enumerate(pieces, 1):
        unfinished = number == len(pieces) and text in positions
        stem = text if unfinished else text[:-1]
        phrases.append(Phrase(text, positions[stem], text[len(stem) :]))
        positions.setdefault(text, last_stored + number)
    return tuple(phrases)


def broken_rules(pieces: Sequence[str], stored: str = "01") -> list[int]:
    """Which pieces of a parse, from 1, are not the shortest new one, by the code book that it builds.

    >>> broken_rules(["11", "11", "10", "000"]), broken_rules(["11", "111", "00", "000"])
    ([2, 4], [])
    """
    known = set(first_entries(stored).values())
    broken = []
    for number, text in enumerate(pieces, 1):
        # Only the last piece may repeat an entry, since the sequence can end there.
        too_short = text in known and number < len(pieces)
        too_long = text not in known and text[:-1] not in known
        if too_short or too_long:
            broken.append(number)
        known.add(text)
    return broken


def pointer_width(phrases: Iterable[Phrase]) -> int:
    """The fewest bits that hold the largest pointer."""
    return max(1, *(phrase.pointer.bit_length() for phrase in phrases))


def rebuilt(pairs: Iterable[tuple[int, str]], stored: str = "01") -> Phrases:
    """Rebuild the phrases from their pointers and new letters. Raises `UnknownPointer`.

    >>> [phrase.text for phrase in rebuilt([(0, "a"), (1, "b"), (2, "")], stored="")]
    ['a', 'ab', 'ab']
    """
    book = first_entries(stored)
    phrases = []
    for number, (pointer, bit) in enumerate(pairs, 1):
        if pointer not in book:
            raise UnknownPointer(number, pointer)
        phrases.append(Phrase(book[pointer] + bit, pointer, bit))
        book[next(reversed(book)) + 1] = phrases[-1].text
    return tuple(phrases)
