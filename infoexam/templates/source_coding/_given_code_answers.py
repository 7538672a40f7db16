"""The kinds of answer that only questions about a given code need."""

import re
from dataclasses import dataclass
from string import digits

from infoexam.extension import (
    Bits,
    Circumstances,
    Count,
    Reading,
    Readings,
    Symbols,
    Tolerance,
    Unreadable,
    Verdict,
    Words,
    YesNo,
    YesNos,
    normalised,
    refuse_hedge,
    shapes,
)

_BETWEEN_WORDS = re.compile(r"[\s,|/.*+()\[\]{}-]+")
_BETWEEN_FORMS = re.compile(r"[=:;\n]|->|\b(?:or|and|as|is)\b")
_CODE_NUMBER = r"\b(?:c|code) ?_?(\d)\b"


def _forms(text: str) -> list[list[str]]:
    """The runs of digits in each side of a statement such as "0110 = 01|10", if the side has nothing else."""
    sides = (_BETWEEN_WORDS.sub(" ", side).split() for side in _BETWEEN_FORMS.split(normalised(text)))
    return [runs for runs in sides if runs and all(map(str.isdecimal, runs))]


@dataclass(frozen=True)
class CodeDigits(Bits):
    """A string of the digits below `radix`. It may be split into words, even in several ways."""

    radix: int = 2

    @property
    def shape(self) -> shapes.Word:
        return shapes.Word(self.length, self.max_length, digits[: self.radix])

    def read(self, text: str, circumstances: Circumstances) -> Readings[str]:
        strings = {"".join(runs) for runs in _forms(text)}
        is_ours = len(strings) == 1 and set(max(strings)) <= set(self.shape.alphabet)
        # A bare number may have been through a spreadsheet, which `Bits` allows for.
        is_number = circumstances.spreadsheet and re.fullmatch(r"[01]+|\d\.\d+e.*", text.lower())
        if is_ours and not is_number:
            return Readings((Reading(strings.pop()),))
        if self.radix > 2 and not is_number:
            raise Unreadable(f"This could not be read as one string of the digits 0 to {self.radix - 1}.")
        return super().read(text, circumstances)

    def hint(self) -> str:
        return f"One string of the digits 0 to {self.radix - 1}. Spaces between its words are ignored."


@dataclass(frozen=True)
class Decoded(Symbols):
    """A message of named symbols. It may also be given as the words of `code`, with spaces between."""

    code: tuple[str, ...] = ()

    def read(self, text: str, circumstances: Circumstances) -> Readings[tuple[str, ...]]:
        try:
            return super().read(text, circumstances)
        except Unreadable:
            splits = {tuple(runs) for runs in _forms(text) if len(runs) > 1 and set(runs) <= set(self.code)}
            if len(splits) != 1:
                raise
        return Readings((Reading(tuple(self.names[self.code.index(word)] for word in splits.pop())),))


@dataclass(frozen=True)
class Suffixes(Words):
    """Dangling suffixes in any order, perhaps set by set, as in "D1 = {1, 11}, D2 = {0}"."""

    ordered: bool = False
    radix: int = 2

    @property
    def shape(self) -> shapes.List:
        word = shapes.Word(max_length=self.max_length, alphabet=digits[: self.radix])
        return shapes.List(word, max_count=self.max_count, ordered=False)

    def read(self, text: str, circumstances: Circumstances) -> Readings[tuple[str, ...]]:
        plain = re.sub(r"[^\W\d]+ ?\(?\d+\)? ?[=:]|\b(?:and|empty)\b|[∅øεφ]", " ", normalised(text))
        refuse_hedge(plain)
        suffixes = re.sub(r"[,;{}()\[\]]|\.$", " ", plain).split()
        if suffixes and set("".join(suffixes)) <= set(digits[: self.radix]):
            return Readings((Reading(tuple(dict.fromkeys(suffixes))),))
        return super().read(text, circumstances)


@dataclass(frozen=True)
class CodeNumber(Count):
    """Which of several codes, by its number: "2", "code 2" or "C2"."""

    def read(self, text: str, circumstances: Circumstances) -> Readings[int]:
        return super().read(re.sub(_CODE_NUMBER, r"\1", normalised(text)), circumstances)

    def compare(self, typed: int, right: int, tolerance: Tolerance) -> Verdict:
        return Verdict(float(typed == right))

    def hint(self) -> str:
        return "The number of the code."


@dataclass(frozen=True)
class YesNoForEach(YesNos):
    """Yes or no for each of `count` codes, or the names of those for which it is yes."""

    @property
    def shape(self) -> shapes.List:
        labels = tuple(f"Code {number}" for number in range(1, self.count + 1))
        return shapes.List(YesNo().shape, self.count, labels=labels, box_hint="Yes or no in each box.")

    def read(self, text: str, circumstances: Circumstances) -> Readings[tuple[bool, ...]]:
        plain = normalised(text).rstrip(".")
        refuse_hedge(plain)
        if values := self._from_names(plain):
            return Readings((Reading(values),))
        return super().read(self._in_order(plain), circumstances)

    def _from_names(self, text: str) -> tuple[bool, ...]:
        """From "all", "none" or "only C2 and C3". Bare numbers could as well be 1 for yes."""
        if every := re.fullmatch(r"(all|both|none|neither)(?: of them| are| is)?", text):
            return (every[1] in ("all", "both"),) * self.count
        numbers = set(map(int, re.findall(r"\d+", text)))
        rest = re.sub(r"\b(?:codes?|only|and)\b|\bc(?=_?\d)|[\d\s,;&_]", "", text)
        is_named = re.search("[a-z]", text) or len(re.findall(r"\d", text)) == len(numbers)
        if numbers and not rest and is_named and numbers <= set(range(1, self.count + 1)):
            return tuple(number in numbers for number in range(1, self.count + 1))
        return ()

    def _in_order(self, text: str) -> str:
        """The entries of "C2: yes, C1 is not" without their codes, if every code has one."""
        _, *labelled = re.split(rf"{_CODE_NUMBER} ?(?:[=:)-]|is\b)?", text)
        entries = sorted(zip(map(int, labelled[::2]), labelled[1::2], strict=True))
        if [number for number, _ in entries] != list(range(1, self.count + 1)):
            return text
        return ", ".join(entry.strip(" ,;\n") for _, entry in entries)
