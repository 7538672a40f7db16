"""The givens of `prefix-code`: a code, its lengths or several codes, and a source or a message."""

import re

from infoexam.extension import (
    Circumstances,
    Given,
    InputError,
    Notation,
    Symbols,
    Unreadable,
    quoted,
    split_entries,
    whole,
)
from infoexam.solvers.source_code import Code
from infoexam.templates.source_coding._code_design import MAX_RADIX, PROBABILITIES

MAX_WORDS = 32
MAX_WORD_LENGTH = 16
MAX_CODES = 6
MAX_MESSAGE = 30
MAX_DIGITS = 64


def _code(text: str, notation: Notation) -> Code:
    words = tuple(split_entries(text.replace(";", ",")))
    if set("".join(words)) - set(map(str, range(MAX_RADIX))):
        raise InputError(f"must be words of code digits with commas between them, not {quoted(text)}")
    if not 1 <= len(words) <= MAX_WORDS:
        raise InputError(f"must have from 1 to {MAX_WORDS} words, not {len(words)}")
    longest = max(map(len, words))
    if longest > MAX_WORD_LENGTH:
        raise InputError(f"must have at most {MAX_WORD_LENGTH} digits in a word, not {longest}")
    return words


def _codes(text: str, notation: Notation) -> tuple[Code, ...]:
    rows = [row for row in re.split("[;\n]", text) if row.strip()]
    if not 2 <= len(rows) <= MAX_CODES:
        raise InputError(f"must list from 2 to {MAX_CODES} codes with ; between them, not {len(rows)}")
    codes = tuple(_code(row, notation) for row in rows)
    sizes = sorted(set(map(len, codes)))
    if len(sizes) > 1:
        raise InputError(f"must each have a word for every symbol, not {sizes[0]} and {sizes[-1]} words")
    return codes


def _lengths(text: str, notation: Notation) -> tuple[int, ...]:
    entries = split_entries(text.replace(";", ","))
    if not 2 <= len(entries) <= MAX_WORDS:
        raise InputError(f"must list from 2 to {MAX_WORDS} lengths, not {len(entries)}")
    return tuple(whole(1, MAX_WORD_LENGTH)(entry, notation) for entry in entries)


def _digits(text: str, notation: Notation) -> str:
    digits = "".join(split_entries(text))
    if set(digits) - set(map(str, range(MAX_RADIX))) or not 1 <= len(digits) <= MAX_DIGITS:
        raise InputError(f"must be from 1 to {MAX_DIGITS} code digits, not {quoted(text)}")
    return digits


CODE = Given("code", "one word for each symbol, such as 0,10,110,111", _code)
CODES = Given("codes", "several to compare, such as 0,10,11; 0,01,11", _codes, optional=True)
LENGTHS = Given("lengths", "of the words, in place of the code", _lengths, optional=True)
SOURCE = Given("probabilities", PROBABILITIES.help, PROBABILITIES.parse, optional=True)
MESSAGE = Given("message", "symbols to encode, such as s2,s1,s3", lambda text, _: text, optional=True)
BITS = Given("bits", "code digits to decode", _digits, optional=True)
FORMS = (CODE, CODES, LENGTHS)


def message_places(text: str, names: tuple[str, ...]) -> tuple[int, ...]:
    """Which symbols a typed message holds. Their names may run together, or have commas between."""
    try:
        message = Symbols(names).read(text, Circumstances()).options[0].value
    except Unreadable:
        raise MESSAGE.error(
            f"must be made of the symbols {', '.join(names)}, not {quoted(text)}; or set names"
        ) from None
    if len(message) > MAX_MESSAGE:
        raise MESSAGE.error(f"must have at most {MAX_MESSAGE} symbols, not {len(message)}")
    return tuple(map(names.index, message))
