"""Text in a question's own alphabet: a string, a message of named symbols, or a list of phrases."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from random import Random

from infoexam.answers import shapes
from infoexam.answers.kind import (
    RIGHT,
    WRONG,
    Circumstances,
    Kind,
    Reading,
    Readings,
    Tolerance,
    Unreadable,
    V,
    Verdict,
)
from infoexam.answers.kinds._lists import how_many, limited, mark_entries, slip_one
from infoexam.answers.reading.spelling import SPACE, Spelled, Speller, readings_of, with_visible_spaces
from infoexam.answers.reading.spreadsheet_damage import KEPT_DIGITS

# So many wrong symbols cost all the marks. With more allowed, a guess in a small alphabet would earn some.
MAX_WRONG = 3
MAX_LOST_ZEROS = 8

_QUOTED = re.compile(r"[\"'“‘]([^\"'“”‘’\n]+)[\"'”’]")
_NUMBER_BEFORE = re.compile(r"(?<![^\s,;(\[{])\d{1,4} ?(?:[=:.)]|-+>?|→) ?")
_NUMBER_AFTER = re.compile(r" ?(?:(?:[=:]|-+>?|→) ?\d{1,4}|\(\d{1,4}\))(?![^\s,;.)\]}])")


@dataclass(frozen=True)
class Letters(Kind[str]):
    """A string of the characters in `alphabet`. In its value, a space is an underscore."""

    alphabet: str
    length: int | None = None
    max_length: int = 32

    @cached_property
    def _speller(self) -> Speller:
        return Speller(self.alphabet)

    @property
    def shape(self) -> shapes.Word:
        return shapes.Word(self.length, self.max_length, with_visible_spaces(self.alphabet))

    def read(self, text: str, circumstances: Circumstances) -> Readings[str]:
        return _read_message(text, self._speller, circumstances, "".join)

    def spells(self, text: str) -> bool:
        return self._speller.spells(text)

    def compare(self, typed: str, right: str, tolerance: Tolerance) -> Verdict:
        return _mark_message(typed, right)

    def text(self, value: str) -> str:
        return value

    def json(self, value: str) -> str:
        return _with_spaces(value, self.alphabet)

    def slip(self, value: str, rng: Random) -> str:
        return "".join(_miscopied(value, self._speller, rng))

    def hint(self) -> str:
        return f"{how_many(self.length, 'symbol')}, in order.{_space_hint(self._speller)}"


@dataclass(frozen=True)
class Symbols(Kind[Spelled]):
    """A message, as a tuple of the `names` of its symbols."""

    names: tuple[str, ...]
    count: int | None = None
    max_count: int = 16

    @cached_property
    def _speller(self) -> Speller:
        return Speller(self.names)

    @property
    def shape(self) -> shapes.List:
        return shapes.List(shapes.Choice(self._speller.alphabet), self.count, self.max_count)

    def read(self, text: str, circumstances: Circumstances) -> Readings[Spelled]:
        return _read_message(text, self._speller, circumstances, tuple)

    def spells(self, text: str) -> bool:
        return self._speller.spells(text)

    def compare(self, typed: Spelled, right: Spelled, tolerance: Tolerance) -> Verdict:
        return _mark_message(typed, right)

    def text(self, value: Spelled) -> str:
        return ", ".join(value)

    def json(self, value: Spelled) -> list[str]:
        return [" " if name == SPACE and " " in self.names else name for name in value]

    def slip(self, value: Spelled, rng: Random) -> Spelled:
        return _miscopied(value, self._speller, rng)

    def hint(self) -> str:
        return f"{how_many(self.count, 'symbol')}, in order, with commas between.{_space_hint(self._speller)}"


@dataclass(frozen=True)
class LetterWords(Kind[Spelled]):
    """Strings of the characters in `alphabet`, in order. In their values, a space is an underscore.

    A student may put the strings of `optional_start` first, or leave them out.
    """

    alphabet: str
    count: int | None = None
    max_count: int = 16
    max_length: int = 8
    optional_start: tuple[str, ...] = ()

    @cached_property
    def _speller(self) -> Speller:
        return Speller(self.alphabet)

    @property
    def shape(self) -> shapes.List:
        word = shapes.Word(max_length=self.max_length, alphabet=with_visible_spaces(self.alphabet))
        return shapes.List(word, self.count, self.max_count, optional_start=self.optional_start)

    def read(self, text: str, circumstances: Circumstances) -> Readings[Spelled]:
        ways = readings_of(text, self._speller, self._splittings)
        start = len(self.optional_start)
        shortened = [way[start:] for way in ways if sorted(way[:start]) == sorted(self.optional_start)]
        ways = list(dict.fromkeys(filter(None, [*shortened, *ways])))
        return Readings(tuple(map(Reading, ways)), benefit=True)

    def _splittings(self, text: str) -> list[Spelled]:
        ways, refusals = [], []
        for pieces in (pieces for bare in self._unnumbered(text) for pieces in self._cuts(bare)):
            try:
                words = ["".join(self._speller.letters(piece)) for piece in pieces]
                ways.append(tuple(limited([word for word in words if word])))
            except Unreadable as refusal:
                refusals.append(refusal)
        if not ways:
            raise refusals[0]
        return ways

    def _unnumbered(self, text: str) -> list[str]:
        """The text without the entries' numbers. Where digits are letters, only a sign shows a number."""
        if not any(map(str.isdecimal, self.alphabet)):
            signs = "".join(sign for sign in "=:" if sign not in self.alphabet)
            bare = [_NUMBER_BEFORE.sub("", text), _NUMBER_AFTER.sub("", text)]
            return list(dict.fromkeys(re.sub(rf"[\d{signs}]", "", each) for each in bare))
        return list(dict.fromkeys([_NUMBER_BEFORE.sub("", text), _NUMBER_AFTER.sub("", text), text]))

    def _cuts(self, text: str) -> Iterator[list[str]]:
        """The ways to part the entries, the likeliest first."""
        if not self._speller.characters & set("\"'") and len(quotes := _QUOTED.findall(text)) > 1:
            yield [with_visible_spaces(piece) for piece in quotes]
        if "," in self.alphabet:
            yield re.split(r",?\s+", text)
        breaks = re.escape("".join(sign for sign in ",;|/\n" if sign not in self.alphabet)) or "\n"
        pieces = [piece.strip() for piece in re.split(f"[{breaks}]", text)]
        if len(pieces) > 1:
            if SPACE in self._speller.alphabet:
                yield [with_visible_spaces(piece) for piece in pieces]
                # A phrase may start or end with a space, which then stands beside the separator.
                for gap in "", " ?":
                    yield list(map(with_visible_spaces, re.split(f"[{breaks}]{gap}", text)))
            yield pieces
        yield re.split(rf"[\s{breaks}]", text)
        if "-" not in self.alphabet:
            yield re.split(rf"[-→\s{breaks}]", text)

    def spells(self, text: str) -> bool:
        return self._speller.spells(text)

    def compare(self, typed: Spelled, right: Spelled, tolerance: Tolerance) -> Verdict:
        # A phrase is mostly an earlier one and one more letter, and any text has a few of the short ones.
        chance = 1 / max(4, len(self.alphabet))
        return mark_entries(typed, right, _same, chance=chance, noun=("phrase", "phrases"))

    def text(self, value: Spelled) -> str:
        return ", ".join(value)

    def json(self, value: Spelled) -> list[str]:
        return [_with_spaces(word, self.alphabet) for word in value]

    def slip(self, value: Spelled, rng: Random) -> Spelled:
        return slip_one(value, lambda word, rng: "".join(_miscopied(word, self._speller, rng)), rng)

    def hint(self) -> str:
        between = "with a comma and a space between them"
        return f"{how_many(self.count, 'phrase')}, in order, {between}.{_space_hint(self._speller)}"


def _read_message(
    text: str, speller: Speller, circumstances: Circumstances, value: Callable[[Spelled], V]
) -> Readings[V]:
    def spellings(statement: str) -> list[Spelled]:
        ways = [statement]
        if SPACE in speller.alphabet and SPACE not in statement and ", " not in statement:
            ways.insert(0, with_visible_spaces(statement))
        if "," in speller.alphabet:
            ways.append(statement.replace(", ", " "))
            ways.append(with_visible_spaces(statement))
        return [letters for way in ways if (letters := speller.letters(way))]

    found = readings_of(text, speller, spellings)
    if not (circumstances.spreadsheet and text.isdecimal()):
        return Readings(tuple(Reading(value(letters)) for letters in found), benefit=True)
    if len(text) > KEPT_DIGITS and not text[KEPT_DIGITS:].strip("0"):
        raise Unreadable("A spreadsheet may have lost the end of this answer. The original is needed.")
    zeros = range(MAX_LOST_ZEROS + 1 if "0" in speller.alphabet and text[0] != "0" else 1)
    return Readings(tuple(Reading(value(("0",) * count + found[0])) for count in zeros), literal=True)


def _mark_message(typed: Sequence[str], right: Sequence[str]) -> Verdict:
    allowed = min(MAX_WRONG, len(right) / MAX_WRONG)
    chance = 1 - allowed / len(right) if right else 1
    return mark_entries(typed, right, _same, chance=chance, noun=("symbol", "symbols"))


def _same(typed: str, right: str) -> Verdict:
    return RIGHT if typed == right else WRONG


def _miscopied(letters: Sequence[str], speller: Speller, rng: Random) -> Spelled:
    """With one letter changed, or with one more if the alphabet has no other."""
    if len(speller.alphabet) == 1 or not letters:
        return *letters, speller.alphabet[0]
    return slip_one(
        letters, lambda old, rng: rng.choice([new for new in speller.alphabet if new != old]), rng
    )


def _with_spaces(value: str, alphabet: str) -> str:
    return value.replace(SPACE, " ") if " " in alphabet else value


def _space_hint(speller: Speller) -> str:
    return f" Type {SPACE} for a space." if SPACE in speller.alphabet else ""
