"""A text of any letters that is to be compressed: how it is given, drawn, and asked for."""

import re
import unicodedata
from collections.abc import Iterable
from string import ascii_lowercase

from infoexam.extension import (
    Bits,
    Draw,
    Given,
    InputError,
    Letters,
    LetterWords,
    Notation,
    Size,
    Words,
    quoted,
    with_visible_spaces,
)

MAX_TEXT = 200
MAX_LETTERS = 64
BINARY = "01"
USUAL_PHRASE = 5
"""The room in a field for a phrase or an entry, unless one needs more."""


def _checked(letters: str) -> str:
    if stray := [c for c in letters if not c.isprintable() or unicodedata.category(c).startswith("M")]:
        raise InputError(f"must have only letters that print by themselves, not U+{ord(stray[0]):04X}")
    if {" ", "_"} <= set(letters):
        raise InputError("must not have both spaces and underscores, since a space is printed as _")
    return letters


def letter_text(text: str, notation: Notation) -> str:
    """The parser for a text. Single letters with a comma after each are a list of its letters.

    >>> letter_text("to be, or", Notation()), letter_text("a, b, a", Notation())
    ('to be, or', 'aba')
    """
    text = re.sub(r"\s", " ", unicodedata.normalize("NFC", text))
    if re.fullmatch("[^, ](?:, ?[^, ])+", text):
        text = re.sub("[, ]", "", text)
    if not 1 <= len(text) <= MAX_TEXT:
        raise InputError(f"must have from 1 to {MAX_TEXT} letters, not {len(text)}")
    return _checked(text)


def letter_list(text: str, notation: Notation) -> str:
    """The parser for different letters, run together or in a list, in which "space" and "comma" are letters.

    >>> letter_list("space, a, b", Notation()), letter_list("xyz", Notation())
    (' ab', 'xyz')
    """
    if re.search(r"(^|,)\s*,", text):
        raise InputError("has nothing before one of its commas; write a space as _ and a comma as comma")
    names = re.findall(r"[^\s,]+", unicodedata.normalize("NFC", text))
    if len(names) > 1:
        names = [{"space": " ", "comma": ","}.get(name.lower(), name) for name in names]
        if long := [name for name in names if len(name) > 1]:
            raise InputError(f"must each be one letter or sign, not {quoted(long[0])}")
    letters = "".join(names)
    if not 1 <= len(letters) <= MAX_LETTERS:
        raise InputError(f"must have from 1 to {MAX_LETTERS} letters, such as a,b,c")
    if repeated := [letter for letter in letters if letters.count(letter) > 1]:
        raise InputError(f"must name each letter once, but {quoted(repeated[0])} is repeated")
    return _checked(letters)


TEXT = Given("text", "the letters to encode, such as abbababac", letter_text)
LETTER_NAMES = Given("names", "the letters of a drawn text, such as x,y,z", letter_list, optional=True)


def letters_option(defaults: tuple[int, int, int]) -> Size:
    """The option for the size of a drawn text's alphabet."""
    return Size("letters", "how many different letters a drawn text has", defaults, 2, 8)


def drawn_alphabet(draw: Draw, option: Size, names: Given[str] = LETTER_NAMES) -> str:
    """The lecturer's letters, or else a, b, c, ... A space is an underscore, which no parser strips off."""
    letters = draw.fixed.get(names) or ascii_lowercase[: draw.size(option)]
    if len(letters) < option.low:
        raise names.error(f"must have at least {option.low} letters, unless you give the text too")
    return with_visible_spaces(letters)


def alphabet_of(letters: Iterable[str]) -> str:
    """The different letters, sorted, which puts a space first."""
    return "".join(sorted(set(letters)))


def string_kind(alphabet: str, max_length: int) -> Bits | Letters:
    """The kind for a text. Bits have more ways to be written, and to be spoiled by a spreadsheet."""
    if set(alphabet) <= set(BINARY):
        return Bits(max_length=max_length)
    return Letters(alphabet, max_length=max_length)


def phrases_kind(
    alphabet: str, count: int | None, max_count: int, max_length: int, stored: Iterable[str] = ()
) -> Words | LetterWords:
    """The kind for a list of phrases, which a student may start with the `stored` letters."""
    start = tuple(stored)
    if set(alphabet) <= set(BINARY):
        # Any two parses share short phrases, so only a bit or two of each is evidence.
        return Words(count, max_count=max_count, max_length=max_length, optional_start=start, free_bits=2)
    return LetterWords(alphabet, count, max_count, max_length, start)


def room_for(needed: int, usual: int) -> int:
    """The size of a field: the `usual` one, which drawn problems fit, doubled until the answer fits too.

    >>> room_for(3, usual=5), room_for(11, usual=5)
    (5, 20)
    """
    return usual if needed <= usual else room_for(needed, 2 * usual)
