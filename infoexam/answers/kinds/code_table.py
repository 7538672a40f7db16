"""A source code: one codeword for each symbol."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from random import Random
from string import digits

from infoexam.answers import shapes
from infoexam.answers.kind import Circumstances, Kind, Reading, Readings, Tolerance, Unreadable, Verdict
from infoexam.answers.kinds._lists import slip_one
from infoexam.answers.kinds._word_lists import WordList, from_number, mark_words, splittings
from infoexam.answers.kinds.bits import flip_one
from infoexam.answers.reading.label_order import in_label_order, label_key
from infoexam.answers.reading.labels import unlabelled
from infoexam.answers.reading.list_layout import without_heading, without_numbering
from infoexam.answers.reading.named_labels import numbered, with_numbered_labels
from infoexam.answers.reading.quantity import numbers_in
from infoexam.answers.reading.statement import Reader, read_remarked
from infoexam.answers.reading.typed_text import normalised, quoted, refuse_hedge
from infoexam.answers.reading.word_tables import WordTable, word_table

# A symbol's name, perhaps its probability, and a sign or a space before its codeword.
_LABEL = re.compile(
    r"(?<![\w.])(?:c\((\w{1,6}) ?\)|(?![oli\d]{2,}\b|[ol]\b)([^\W\d_](?:_?\d{1,3}|[a-z])?(?:[a-z]\d)*)"
    r"|(\d{1,3})(?= ?(?:[=:]|->)))"
    r"(?: ?[(|]? ?(?:0?\.\d{1,9}|\d{1,4}/\d{1,4})\)?)?(?: ?(?:=>?|->|[-:|,]) ?| |(?=\())(?=[(\[]?[\doli])"
)
_LENGTH = re.compile(r"(?<=\d) ?\((?:(?:l|len|length)_?\d{0,2} ?[=: ] ?\d\d?|\d\d? (?:bit|digit)s?)\)")
_TITLE = re.compile(r"^(?:[a-z][a-z -]{3,40}[:=\n]|[a-z] ?= ?(?=[\[{(]))\s?")


@dataclass(frozen=True)
class CodeTable(Kind[WordList]):
    """A source code: a codeword for each of `symbols`, in their order, in the digits below `radix`.

    A symbol that a labelled answer leaves out has the empty word.
    """

    symbols: tuple[str, ...]
    radix: int = 2
    max_length: int = 8

    @property
    def shape(self) -> shapes.List:
        codeword = shapes.Word(max_length=self.max_length, alphabet=digits[: self.radix])
        return shapes.List(
            codeword,
            len(self.symbols),
            labels=self.symbols,
            box_hint="A codeword for each symbol.",
            by_label=True,
        )

    def read(self, text: str, circumstances: Circumstances) -> Readings[WordList]:
        text, names_used = with_numbered_labels(text, self.symbols)
        if not names_used:
            return read_remarked(Reader(self.read_bare, self.shape), normalised(text), circumstances)
        names = dict(zip(numbered(len(self.symbols)), self.symbols, strict=True))
        try:
            return replace(self, symbols=tuple(names)).read(text, circumstances)
        except Unreadable as error:
            raise Unreadable(
                re.sub(r"\bs\d+", lambda label: names.get(label[0], label[0]), str(error))
            ) from None

    def read_bare(self, text: str, circumstances: Circumstances) -> Readings[WordList]:
        """Read plain text that has no remark."""
        refuse_hedge(text)
        count = len(self.symbols)
        if circumstances.spreadsheet and (restored := from_number(text, count, None)):
            return restored
        if table := word_table(text, count, None, self.radix):
            return Readings((Reading(self._from_table(table, circumstances.data)),))
        text = _LENGTH.sub("", without_numbering(without_heading(text)))
        text = re.sub(" (?:and|&) ", ", ", _TITLE.sub("", text.rstrip(". ")))
        labels = list(_LABEL.finditer(text))
        if len(labels) > 1 or (labels and self._is_lone_entry(text, labels[0])):
            return Readings((Reading(self._labelled(text, labels)),))
        text, names = unlabelled(text, count)
        ways = [in_label_order(way, names, self.symbols) for way in splittings(text, count, None, self.radix)]
        return Readings(tuple(map(Reading, reversed(ways))), benefit=True)

    def _from_table(self, table: WordTable, data: tuple[float, ...]) -> WordList:
        """The table's words, placed by their symbols, or else by their probabilities in the question."""
        names = list(map(label_key, table.labels))
        if names and all(re.fullmatch(r"[^\W\d]\d*|[1-9]\d?|0", name) for name in names):
            return self._placed(names, table.words)
        probabilities, given = numbers_in(*names), data[: len(self.symbols)]
        if probabilities and sorted(probabilities) == sorted(given):
            return tuple(table.words[probabilities.index(probability)] for probability in given)
        return in_label_order(table.words, names, self.symbols)

    def _is_lone_entry(self, text: str, label: re.Match[str]) -> bool:
        """Whether the text is one symbol of the question and its codeword, and nothing else."""
        named = _name(label) in map(label_key, self.symbols)
        return named and not label.start() and text[label.end() :].isdecimal()

    def _labelled(self, text: str, labels: list[re.Match[str]]) -> WordList:
        if re.search(r"\d", before := text[: labels[0].start()]):
            raise Unreadable(f"{quoted(before.strip())} has no symbol. Label every codeword, or none.")
        names = [_name(label) for label in labels]
        ends = [*(label.start() for label in labels[1:]), len(text)]
        pieces = (text[label.end() : end] for label, end in zip(labels, ends, strict=True))
        return self._placed(names, [self._codeword(piece) for piece in pieces])

    def _placed(self, names: list[str], codewords: Sequence[str | None]) -> WordList:
        code = [""] * len(self.symbols)
        for name, place, codeword in zip(names, self._places(names), codewords, strict=True):
            if code[place] or codeword is None:
                raise Unreadable(f"The symbol {quoted(name)} has more than one codeword.")
            code[place] = codeword
        return tuple(code)

    def _codeword(self, text: str) -> str | None:
        """The one word in the text, or None if it holds several. Its digits may all be spaced."""
        first, *more = splittings(text, 1, None, self.radix)[0]
        pieces = text.strip(",;| \n()[]{}").split()
        is_broken = len(pieces) > 1 and max(map(len, pieces)) > 1
        return None if more or is_broken else first

    def _places(self, names: list[str]) -> list[int]:
        """Where each label belongs: by the question's names, or numbered from 0 or 1, or lettered from a."""
        known = [label_key(symbol) for symbol in self.symbols]
        if set(names) <= set(known):
            return [known.index(name) for name in names]
        numbers = [int(match[1]) for name in names if (match := re.fullmatch(r"\D?(\d+)", name))]
        if len(numbers) == len(names):
            places = numbers if 0 in numbers else [number - 1 for number in numbers]
        else:
            places = [ord(name) - ord("a") if len(name) == 1 else -1 for name in names]
        for name, place in zip(names, places, strict=True):
            if not 0 <= place < len(known):
                raise Unreadable(f"{quoted(name)} is not one of the symbols in the question.")
        return places

    def compare(self, typed: WordList, right: WordList, tolerance: Tolerance) -> Verdict:
        return mark_words(typed, right, noun=("codeword", "codewords"))

    def text(self, value: WordList) -> str:
        if "" in value:
            return ", ".join(self.shape.labelled(value))
        return ", ".join(value)

    def informal_text(self, value: WordList) -> str:
        if len(value) != len(self.symbols):
            return self.text(value)
        return ", ".join(self.shape.labelled(value))

    def json(self, value: WordList) -> list[str]:
        return list(value)

    def slip(self, value: WordList, rng: Random) -> WordList:
        return slip_one(value, flip_one, rng)

    def hint(self) -> str:
        first = self.symbols[0]
        return (
            f"The codewords in the order of the symbols, with commas between, or each labelled: {first}=..."
        )


def _name(label: re.Match[str]) -> str:
    return label_key(label[1] or label[2] or label[3])
