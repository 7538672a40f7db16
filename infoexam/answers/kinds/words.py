"""A list of binary words: codewords, syndromes, phrases."""

import re
from collections.abc import Hashable
from dataclasses import dataclass
from random import Random

from infoexam.answers import shapes
from infoexam.answers.kind import Circumstances, Kind, Reading, Readings, Tolerance, Verdict
from infoexam.answers.kinds._lists import how_many, slip_one
from infoexam.answers.kinds._word_lists import WordList, from_number, mark_words, splittings
from infoexam.answers.kinds.bits import flip_one
from infoexam.answers.reading.described_words import ALL_ZEROS
from infoexam.answers.reading.label_order import in_label_order
from infoexam.answers.reading.labels import unlabelled
from infoexam.answers.reading.statement import Reader, read_remarked
from infoexam.answers.reading.typed_text import normalised
from infoexam.answers.reading.word_tables import word_table
from infoexam.errors import counted

_DASHED_PAIR = re.compile(r"(?<![\w-])(?<!- )(\w{1,24}) ?- ?([01]+)(?![\w-]| -)")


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
        return read_remarked(Reader(self.read_bare, self.shape), normalised(text), circumstances)

    def read_bare(self, text: str, circumstances: Circumstances) -> Readings[WordList]:
        """Read plain text that has no remark."""
        if circumstances.spreadsheet and (restored := from_number(text, self.count, self.length)):
            return restored
        text, labels = self._words_and_labels(text)
        ways = splittings(text, None if self.optional_start else self.count, self.length)
        # Spaces part words, unless they stand between all the bits.
        ways.sort(key=lambda way: (all(len(word) == 1 for word in way), -len(way)))
        ways += [ordered for way in ways if (ordered := _in_counting_order(way, labels))]
        ways += [ordered for way in ways if (ordered := _in_pattern_order(way, labels))]
        ways += [in_label_order(way, labels) for way in ways]
        ways += [way[1:] for way in ways if self._starts_from_rest(way)]
        start = len(self.optional_start)
        if start:
            ways = [way[start:] for way in ways if self._starts(way)] + ways
        return Readings(tuple(Reading(way) for way in dict.fromkeys(ways)), benefit=True)

    def _starts(self, words: WordList) -> bool:
        start = len(self.optional_start)
        return len(words) > start and sorted(words[:start]) == sorted(self.optional_start)

    def _starts_from_rest(self, words: WordList) -> bool:
        """Whether the one word too many is the zeros that a register starts from."""
        return self.ordered and len(words) - 1 == self.count and not words[0].strip("0")

    def _words_and_labels(self, text: str) -> tuple[str, list[str]]:
        if self.length and text.strip("01, "):
            text = re.sub(rf"\b{ALL_ZEROS}(?![\w ]*[:=])\b", "0" * self.length, text)
        if "-" in text and not re.search(r"\d\d", text):
            text = re.sub("(?<=[01]) (?=[01])", "", text)
        if table := word_table(text, self.count, self.length):
            return ",".join(table.words), table.labels
        # A dash in each entry stands after a label, unless the word is as long as both sides together.
        pairs = _DASHED_PAIR.findall(text)
        if len(pairs) == self.count and all(len(word) == self.length for _, word in pairs):
            text = _DASHED_PAIR.sub(r"\1=\2", text)
        return unlabelled(text, self.count)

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
