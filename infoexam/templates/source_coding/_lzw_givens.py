"""The givens of an LZW problem, the dictionary that they start it with, and the drawing of its text."""

from dataclasses import replace

from infoexam.extension import (
    Draw,
    Given,
    InputError,
    Notation,
    Size,
    Values,
    quoted,
    split_entries,
    whole,
    with_visible_spaces,
)
from infoexam.solvers.lzw import Dictionary
from infoexam.templates.source_coding._letter_text import (
    LETTER_NAMES,
    TEXT,
    USUAL_PHRASE,
    alphabet_of,
    drawn_alphabet,
    letter_list,
    letters_option,
)

MAX_CODES = 120
MAX_INDEX = 4095
# No alphabet is spelled so, since it has a letter twice.
ASCII = "ascii"
ASCII_ENTRIES = 256
LETTERS_A_CODE = 1.7


def _codes(text: str, notation: Notation) -> tuple[int, ...]:
    entries = split_entries(text.replace(";", ","))
    if not 1 <= len(entries) <= MAX_CODES:
        raise InputError(f"must list from 1 to {MAX_CODES} indices, not {len(entries)}")
    return tuple(whole(0, 2 * MAX_INDEX)(entry, notation) for entry in entries)


def _alphabet(text: str, notation: Notation) -> str:
    return ASCII if text.lower() == ASCII else letter_list(text, notation)


CODES = Given("codes", "in place of the text, the indices to decode, such as 1,2,3,5", _codes)
ALPHABET = Given(
    "alphabet", "the dictionary's first entries, such as a,b,c, or ascii", _alphabet, optional=True
)
NAMES = replace(LETTER_NAMES, help="another word for the alphabet")
FIRST_INDEX = Given("first_index", "the index of the first letter", whole(0, MAX_INDEX), default="1")
NEXT_INDEX = Given(
    "next_index", "the index of the first new entry, if not the next", whole(1, MAX_INDEX), optional=True
)
LETTERS = letters_option((3, 3, 3))
SIZE = Size("codes", "how many codes are sent", (9, 12, 15), 4, 24)


def first_letters(given: Values) -> dict[int, str]:
    """The letters that the dictionary starts with, by index. Of ASCII, only those that are used."""
    if ALPHABET in given and NAMES in given:
        raise NAMES.error("is another word for alphabet; give only one of them")
    named = ALPHABET if ALPHABET in given else NAMES
    alphabet, text = given.get(named), given.get(TEXT) or ""
    if alphabet == ASCII:
        return _ascii_letters(given)
    if not (alphabet or text):
        raise ALPHABET.error("is needed to decode: the dictionary's first entries, such as a,b,c")
    alphabet = alphabet or alphabet_of(text)
    if " " in text:
        alphabet = alphabet.replace("_", " ")
    if strays := set(with_visible_spaces(text)) - set(with_visible_spaces(alphabet)):
        raise named.error(f"must have every letter of the text, but lacks {quoted(min(strays))}")
    return dict(enumerate(alphabet, given[FIRST_INDEX]))


def _ascii_letters(given: Values) -> dict[int, str]:
    if FIRST_INDEX in given:
        raise FIRST_INDEX.error("does not go with alphabet=ascii, in which each letter has its own code")
    source = TEXT if TEXT in given else CODES
    used = set(map(ord, given[TEXT])) if TEXT in given else {c for c in given[CODES] if c < ASCII_ENTRIES}
    if strays := [code for code in used if not ord(" ") <= code <= ord("~")]:
        raise source.error(
            f"must use only the ASCII codes 32 to 126, which can be printed, not {min(strays)}"
        )
    if {ord(" "), ord("_")} <= used:
        raise source.error("must not have both spaces and underscores, since a space is printed as _")
    return {code: chr(code) for code in sorted(used)}


def first_new_index(given: Values) -> int:
    """Where the first new entry goes."""
    least = ASCII_ENTRIES if given.get(ALPHABET) == ASCII else max(first_letters(given)) + 1
    index = given.get(NEXT_INDEX) or least
    if index < least:
        raise NEXT_INDEX.error(f"must be at least {least}, to come after the letters, not {index}")
    return index


def starting_dictionary(given: Values) -> Dictionary:
    """The dictionary before any code is sent."""
    letters = {index: with_visible_spaces(letter) for index, letter in first_letters(given).items()}
    return Dictionary(letters, first_new_index(given))


def usual_codes(letters: int) -> int:
    """The most codes that a drawn text of so many letters has."""
    return 2 * letters // 3 + 1


def draw_text(draw: Draw) -> str | None:
    """Draw a text that soon repeats itself, so that its codes are not just those of its letters."""
    named = ALPHABET if draw.fixed.get(ALPHABET) not in (None, ASCII) else NAMES
    alphabet, size = drawn_alphabet(draw, LETTERS, named), draw.size(SIZE)
    # Only a hard problem has the code that names the entry which the decoder is still making.
    early = draw.dice.between(size // 3, size - 1) if draw.difficulty == "hard" else None
    stored, phrases = list(alphabet), [draw.dice.choice(alphabet)]
    while len(phrases) < size:
        last = phrases[-1]
        is_long = len("".join(phrases)) > LETTERS_A_CODE * len(phrases)
        choices = [last + last[0]] if len(phrases) == early else _usable(stored, alphabet, is_long)
        # The match before a phrase must end where that phrase starts.
        fitting = [phrase for phrase in choices if last + phrase[0] not in stored]
        if not fitting:
            return None
        phrases.append(draw.dice.choice(fitting))
        stored.append(last + phrases[-1][0])
    text = "".join(phrases)
    if len(set(text)) < min(len(alphabet), size // 3):
        return None
    is_even_work = size <= usual_codes(len(text)) and (len(text) <= 2 * size or draw.is_set(SIZE))
    is_short = max(map(len, stored)) <= USUAL_PHRASE
    return text if (is_even_work and is_short) or not draw.fussy else None


def _usable(stored: list[str], alphabet: str, is_long: bool) -> list[str]:
    """The entries that some letter could end as a match.

    Single letters come oftener if the text so far `is_long` for its codes, and otherwise longer entries do.
    """
    usable = [entry for entry in stored if any(entry + letter not in stored for letter in alphabet)]
    return usable + 2 * [entry for entry in usable if (len(entry) == 1) == is_long]
