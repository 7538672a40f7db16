"""A list of binary words: codewords, syndromes, phrases."""

from collections.abc import Hashable
from dataclasses import dataclass
from random import Random

from infoexam.answers import shapes
from infoexam.answers.kind import Circumstances, Kind, Reading, Readings, Tolerance, Verdict
from infoexam.answers.kinds._lists import how_many, slip_one, unlabelled
from infoexam.answers.kinds._word_lists import WordList, from_number, mark_words, splittings
from infoexam.answers.kinds.bits import flip_one
from infoexam.answers.reading.typed_text import normalised
from infoexam.errors import counted


@dataclass(frozen=True)
class Words(Kind[WordList]):
    """Binary words, of which `free_bits` in each take work to find (by default all).

    A student may put the words of `optional_start` first, or leave them out.
    """

    count: int | None = None
    length: int | None = None
    max_count: int = 16
    max_length: int = 8
    ordered: bool = True
    optional_start: tuple[str, ...] = ()
    free_bits: int | None = None

    @property
    def shape(self) -> shapes.List:
        word = shapes.Word(self.length, self.max_length)
        return shapes.List(word, self.count, self.max_count, self.ordered, self.optional_start)

    def read(self, text: str, circumstances: Circumstances) -> Readings[WordList]:
        text = normalised(text)
        if circumstances.spreadsheet and (restored := from_number(text, self.count, self.length)):
            return restored
        text, labels = self._two_columns(text) or unlabelled(text)
        ways = splittings(text, None if self.optional_start else self.count, self.length)
        # Spaces part words, unless they stand between all the bits.
        ways.sort(key=lambda way: (all(len(word) == 1 for word in way), -len(way)))
        ways += [ordered for way in ways if (ordered := _in_counting_order(way, labels))]
        ways += [ordered for way in ways if (ordered := _in_pattern_order(way, labels))]
        start = len(self.optional_start)
        if start:
            ways = [way[start:] for way in ways if self._starts(way)] + ways
        return Readings(tuple(Reading(way) for way in dict.fromkeys(ways)), benefit=True)

    def _starts(self, words: WordList) -> bool:
        start = len(self.optional_start)
        return len(words) > start and sorted(words[:start]) == sorted(self.optional_start)

    def _two_columns(self, text: str) -> tuple[str, list[str]] | None:
        """The words and labels of a pasted table, in which each line has a label and then a word."""
        lines = [line.replace("|", " ").split() for line in text.split("\n")]
        if len(lines) < 2 or not all(map(self._is_label_and_word, lines)):
            return None
        return ",".join(word for _, word in lines), [label for label, _ in lines]

    def _is_label_and_word(self, line: list[str]) -> bool:
        if len(line) != 2:
            return False
        label, word = line
        return label.isalnum() and len(word) == self.length and len(label) != self.length

    def compare(self, typed: WordList, right: WordList, tolerance: Tolerance) -> Verdict:
        return mark_words(typed, right, self.free_bits, self.ordered)

    def text(self, value: WordList) -> str:
        return ", ".join(value)

    def json(self, value: WordList) -> list[str]:
        return list(value)

    def slip(self, value: WordList, rng: Random) -> WordList:
        return slip_one(value, flip_one, rng)

    def hint(self) -> str:
        size = f" of {counted(self.length, 'bit')}" if self.length else ""
        order = "in order" if self.ordered else "in any order"
        return f"{how_many(self.count, 'word')}{size}, {order}, with a comma and a space between them."

    def fingerprint(self, value: WordList) -> Hashable:
        return tuple(value if self.ordered else sorted(value))


def _in_counting_order(words: WordList, labels: list[str]) -> WordList:
    """The words sorted by their labels, if those are all the messages of one length."""
    width = len(labels[0]) if labels else 0
    if len(words) != 2**width or sorted(labels) != [f"{i:0{width}b}" for i in range(len(words))]:
        return ()
    return tuple(word for _, word in sorted(zip(labels, words, strict=True)))


def _in_pattern_order(words: WordList, labels: list[str]) -> WordList:
    """The words sorted by their labels, if those are error patterns of one weight, from the left."""
    has_a_label_each = len(words) == len(set(labels)) == len(labels)
    are_patterns = len(set(map(len, labels))) == 1 and not "".join(labels).strip("01")
    weights = {label.count("1") for label in labels} - {0}
    if not (has_a_label_each and are_patterns and len(weights) == 1):
        return ()
    pairs = sorted(zip(labels, words, strict=True), key=lambda pair: (pair[0].count("1"), -int(pair[0], 2)))
    return tuple(word for _, word in pairs)
