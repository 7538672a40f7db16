"""LZW coding: only indices are sent, and each adds its phrase and the next letter as an entry."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Dictionary:
    """The `entries` by index, and the index that the next one will get."""

    entries: Mapping[int, str]
    next_index: int

    def extended(self, phrases: Sequence[str]) -> "Dictionary":
        """This dictionary with more entries."""
        added = dict(enumerate(phrases, self.next_index))
        return Dictionary({**self.entries, **added}, self.next_index + len(phrases))

    def indices(self) -> dict[str, int]:
        """Each phrase's index. Of two equal entries, which only a slip makes, the first counts."""
        return {phrase: index for index, phrase in reversed(list(self.entries.items()))}


@dataclass(frozen=True)
class Step:
    """One `code`, the `phrase` that it stands for, and the new `entry` that starts with that phrase.

    The last step has no letter after it, and so an empty entry.
    """

    code: int
    phrase: str
    entry: str


Steps = tuple[Step, ...]


class UnknownCode(LookupError):
    """A code, at a `place` counted from 1, that the decoder's dictionary cannot have yet."""

    def __init__(self, place: int, code: int) -> None:
        super().__init__(place, code)
        self.place, self.code = place, code


def encode(text: str, start: Dictionary) -> Steps:
    """Send the longest stored phrase that the rest of the text starts with, again and again.

    >>> [step.code for step in encode("ababab", Dictionary({1: "a", 2: "b"}, 3))]
    [1, 2, 3, 3]
    """
    indices = start.indices()
    steps: list[Step] = []
    phrase = text[:1]
    for letter in text[1:]:
        if phrase + letter in indices:
            phrase += letter
            continue
        indices[phrase + letter] = start.next_index + len(steps)
        steps.append(Step(indices[phrase], phrase, phrase + letter))
        phrase = letter
    return (*steps, Step(indices[phrase], phrase, "")) if phrase else ()


def decode(codes: Sequence[int], start: Dictionary) -> Steps:
    """Rebuild the encoder's steps. Raises `UnknownCode`.

    >>> [step.phrase for step in decode([1, 2, 3, 5], Dictionary({1: "a", 2: "b"}, 3))]
    ['a', 'b', 'ab', 'aba']
    """
    book = dict(start.entries)
    phrases: list[str] = []
    for place, code in enumerate(codes):
        if phrases:
            unfinished = start.next_index + place - 1
            # A code may name the very entry that it completes, which then ends as it starts.
            book[unfinished] = phrases[-1] + book.get(code, phrases[-1])[0]
        if code not in book:
            raise UnknownCode(place + 1, code)
        phrases.append(book[code])
    entries = (book.get(start.next_index + place, "") for place in range(len(codes)))
    return tuple(map(Step, codes, phrases, entries))


def codes_of(steps: Iterable[Step]) -> tuple[int, ...]:
    """What is sent."""
    return tuple(step.code for step in steps)


def text_of(steps: Iterable[Step]) -> str:
    """The text that the steps cover."""
    return "".join(step.phrase for step in steps)


def entries_of(steps: Iterable[Step]) -> tuple[str, ...]:
    """What the steps add to the dictionary, in order."""
    return tuple(step.entry for step in steps if step.entry)
