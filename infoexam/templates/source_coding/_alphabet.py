"""A source whose symbols have names of the lecturer's choosing, and a message spelled with them."""

import re
from collections.abc import Sequence
from string import ascii_lowercase, ascii_uppercase, digits

from infoexam.extension import Draw, Given, InputError, Notation, Size, Values, distribution, quoted

MAX_ALPHABET = 26
MAX_NAME = 12


def _names(text: str, notation: Notation) -> tuple[str, ...]:
    names = tuple(re.findall(r"[^\s,;]+", text))
    if not names:
        raise InputError("must have at least one symbol, such as a,b,c")
    if not all(name.isprintable() for name in names):
        raise InputError("must have only characters that can be printed")
    return names


def _alphabet(text: str, notation: Notation) -> tuple[str, ...]:
    names = _names(text, notation)
    if len(names) == 1:
        names = tuple(names[0])  # "abc" is a, b and c
    if len(names) > MAX_ALPHABET or max(map(len, names)) > MAX_NAME:
        raise InputError(f"must have at most {MAX_ALPHABET} symbols, of at most {MAX_NAME} characters each")
    if repeated := [name for name in names if names.count(name) > 1]:
        raise InputError(f"must name each symbol once, but {quoted(repeated[0])} is repeated")
    return names


PROBABILITIES = Given(
    "probabilities", "one for each symbol, such as 0.5,0.3,0.2", distribution(1, MAX_ALPHABET)
)
ALPHABET = Given("alphabet", "the symbols, in the order of their ranges from 0, such as a,b,c", _alphabet)
NAMES = Given("names", "another word for the alphabet", _alphabet, optional=True)
MESSAGE = Given("message", "the symbols to encode, such as bac or s2,s1,s3", _names)
SYMBOLS = Size("symbols", "how many symbols the source has", (3, 4, 4), 2, 6)


def alphabet_in(given: Values) -> tuple[str, ...] | None:
    """The symbols' names, under whichever of their two words they were given."""
    if ALPHABET in given and NAMES in given:
        raise NAMES.error("is another word for alphabet; give only one of them")
    return given.get(ALPHABET) or given.get(NAMES)


def spelled(pieces: Sequence[str], alphabet: Sequence[str]) -> list[str]:
    """The symbols of a message, which may be run together; an unknown character stands for itself."""
    pattern = "|".join([*map(re.escape, sorted(alphabet, key=len, reverse=True)), "."])
    return re.findall(pattern, " ".join(pieces).replace(" ", "\n"))


def check_spaces(given: Values, alphabet: Sequence[str]) -> None:
    """Refuse a message of words whose spaces would be lost, although the alphabet has a symbol for them."""
    pieces = given[MESSAGE]
    has_words = len(pieces) > 1 and " " in given.typed[MESSAGE.name] and not set(pieces) <= set(alphabet)
    for name in "_", "space":
        if has_words and name in alphabet and name not in spelled(pieces, alphabet):
            raise MESSAGE.error(
                f"has spaces, which only stand between symbols; write {name} for each of them"
            )


def alphabet_for(draw: Draw) -> Sequence[str]:
    """The first letters or digits if they can spell a fixed message, and otherwise its own symbols."""
    probabilities, pieces = draw.fixed.get(PROBABILITIES), draw.fixed.get(MESSAGE) or ()
    symbols = pieces if len(pieces) > 1 else "".join(pieces)
    used = sorted(set(symbols), key=lambda name: (len(name), name))
    size = len(probabilities) if probabilities else max(len(used), draw.size(SYMBOLS))
    for letters in ascii_lowercase, ascii_uppercase, digits:
        if size <= len(letters) and set(used) <= set(letters[:size]):
            return letters[:size]
    if probabilities and len(used) != size:
        raise ALPHABET.error(f"is needed, to name the {size} symbols that the probabilities belong to")
    return used
