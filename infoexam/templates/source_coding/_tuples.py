"""Pairs and triples such as (2, a) and (3, 1, b), as a lecturer gives them and as a student writes them."""

import re
import unicodedata
from dataclasses import dataclass

from infoexam.extension import (
    Circumstances,
    Counts,
    InputError,
    Notation,
    Parser,
    Readings,
    Symbols,
    quoted,
    with_visible_spaces,
)

MAX_TUPLES = 100

_SYMBOL = r"""(?:[Cc]\((.)\)|['"‘“](.)['"’”]|(\S))"""

Sent = tuple[tuple[int, ...], str]
"""The numbers of a pair or a triple, and its symbol, which may be missing."""


def _pattern(numbers: int) -> re.Pattern[str]:
    counts = r"\s*[,;]\s*".join([r"([0-9]{1,6})"] * numbers)
    return re.compile(rf"[(<\[⟨]\s*{counts}\s*(?:[,;]\s*{_SYMBOL}?\s*)?[)>\]⟩]")


def _tuples_in(text: str, numbers: int) -> list[Sent]:
    found = _pattern(numbers).findall(text)
    return [(tuple(map(int, each[:numbers])), with_visible_spaces("".join(each[numbers:]))) for each in found]


def tuple_list(example: str) -> Parser[list[Sent]]:
    """A parser for tuples like those of the example. Without brackets, they have semicolons between them.

    >>> tuple_list("(0,a)")("0,a; 1,b", Notation())
    [((0,), 'a'), ((1,), 'b')]
    """
    numbers = example.partition(")")[0].count(",")

    def parse(text: str, notation: Notation) -> list[Sent]:
        text = unicodedata.normalize("NFC", text)
        if text[:1].isdecimal():
            text = "".join(f"({row})" for row in re.split("[;\n]", text))
        if stray := _pattern(numbers).sub(" ", text).strip(",; \n"):
            raise InputError(f"must be written like {example}, not {quoted(stray)}")
        found = _tuples_in(text, numbers)
        if not 1 <= len(found) <= MAX_TUPLES:
            raise InputError(f"must have from 1 to {MAX_TUPLES} entries like {example}, not {len(found)}")
        if not all(symbol.isprintable() for _, symbol in found):
            raise InputError("must have only symbols that can be printed")
        return found

    return parse


def tuple_text(*entries: int | str) -> str:
    """A pair or a triple as it is printed. A space inside it would let it break across lines.

    >>> tuple_text(3, 1, "b"), tuple_text(2, "")
    ('(3,1,b)', '(2)')
    """
    return f"({','.join(str(entry) for entry in entries if entry != '')})"


@dataclass(frozen=True)
class NumberColumn(Counts):
    """The number at one `place` of tuples that have so many `numbers`. A student may write them whole."""

    numbers: int = 1
    place: int = 0

    def read(self, text: str, circumstances: Circumstances) -> Readings[tuple[int, ...]]:
        if len(found := _tuples_in(text, self.numbers)) > 1:
            text = ", ".join(str(counts[self.place]) for counts, _ in found)
        return super().read(text, circumstances)


@dataclass(frozen=True)
class SymbolColumn(Symbols):
    """The symbols of tuples that have so many `numbers`. A student may write them whole."""

    numbers: int = 1

    def read(self, text: str, circumstances: Circumstances) -> Readings[tuple[str, ...]]:
        if len(found := _tuples_in(text, self.numbers)) > 1:
            text = ", ".join(symbol for _, symbol in found if symbol)
        return super().read(text, circumstances)
