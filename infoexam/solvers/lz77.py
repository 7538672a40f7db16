"""LZ77 coding: each triple copies a piece of the recent text, and then adds one symbol."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple


class Triple(NamedTuple):
    """Copy `length` letters from `offset` places back, and then write `symbol`. No match has offset 0."""

    offset: int
    length: int
    symbol: str


Triples = tuple[Triple, ...]


@dataclass(frozen=True)
class Window:
    """How many letters the search buffer holds, and how many the look-ahead buffer does."""

    search: int
    lookahead: int


class BadOffset(LookupError):
    """The triple at a `place`, counted from 1, reaches back past the `known` letters."""

    def __init__(self, place: int, known: int) -> None:
        super().__init__(place, known)
        self.place, self.known = place, known


def match_length(text: str, position: int, offset: int, lookahead: int) -> int:
    """How far the text from `position` repeats that from `offset` back, leaving a symbol in the look-ahead.

    >>> match_length("abababa", 2, offset=2, lookahead=9), match_length("abababa", 2, offset=2, lookahead=4)
    (4, 3)
    """
    most = min(lookahead, len(text) - position) - 1 if 0 < offset <= position else 0
    length = 0
    while length < most and text[position + length - offset] == text[position + length]:
        length += 1
    return length


def matches(text: str, position: int, window: Window) -> list[Triple]:
    """The triple for each offset that matches at all, the nearest first, after the one for no match."""
    found = [Triple(0, 0, text[position])]
    for offset in range(1, min(window.search, position) + 1):
        if length := match_length(text, position, offset, window.lookahead):
            found.append(Triple(offset, length, text[position + length]))
    return found


def encode(text: str, window: Window, start: int = 0, *, farthest: bool = False) -> Triples:
    """Encode the text from `start` on. Of equally long matches the nearest wins, or else the `farthest`.

    >>> [tuple(triple) for triple in encode("aacaacab", Window(6, 5))]
    [(0, 0, 'a'), (1, 1, 'c'), (3, 4, 'b')]
    """
    triples = []
    position = start
    while position < len(text):
        found = matches(text, position, window)
        triples.append(max(found[::-1] if farthest else found, key=lambda triple: triple.length))
        position += triples[-1].length + 1
    return tuple(triples)


def decode(triples: Iterable[Triple]) -> str:
    """Rebuild the text, a letter at a time, so that a copy may overlap itself. Raises `BadOffset`.

    >>> decode([Triple(0, 0, "a"), Triple(1, 3, "b")])
    'aaaab'
    """
    letters: list[str] = []
    for place, (offset, length, symbol) in enumerate(triples, 1):
        if length and not 0 < offset <= len(letters):
            raise BadOffset(place, len(letters))
        for _ in range(length):
            letters.append(letters[-offset])
        letters.append(symbol)
    return "".join(letters)
