"""People's names: putting one together, and telling whether two are the same person's."""

import re
import unicodedata
from collections.abc import Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import chain

MAX_WORDS = 12
SAME_PERSON = 0.8
"""The `likeness` of a name that is only shortened, reordered or misspelt is at least this."""

_SHORTENED = 0.9
_LEAST_FOR_A_SLIP = 0.7
_SHORTEST_TO_VARY = 4
# Letters that are no plain letter with an accent, and so survive the stripping of accents.
_PLAIN = str.maketrans({"ł": "l", "ø": "o", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe", "'": "", "’": ""})


def whole_name(parts: Sequence[str]) -> str:
    """Join the parts of a name, unless one of them is the whole name already.

    >>> whole_name(["Student", "Alpha"]), whole_name(["Student Alpha", "Alpha"])
    ('Student Alpha', 'Student Alpha')
    """
    every_word = set(chain(*map(name_words, parts)))
    # A list may have the surname again in a column of its own, to sort by.
    for part in parts:
        if len(every_word) > 1 and set(name_words(part)) == every_word:
            return part
    return " ".join(parts)


@lru_cache(maxsize=4096)
def name_words(name: str) -> tuple[str, ...]:
    """The words of a name, without case, accents or punctuation.

    >>> name_words("O'Neil, Éva")
    ('oneil', 'eva')
    """
    letters = unicodedata.normalize("NFKD", name[:200].casefold()).translate(_PLAIN)
    plain = "".join(letter for letter in letters if not unicodedata.category(letter).startswith("M"))
    return tuple(re.findall(r"[^\W_]+", unicodedata.normalize("NFC", plain))[:MAX_WORDS])


def name_key(name: str) -> str:
    """A key to look a name up by, which is the same for "Last, First" as for "First Last"."""
    return " ".join(sorted(name_words(name)))


def word_likeness(typed: str, known: str, *, strict: bool = False) -> float:
    """How like a known word a typed one is, from 0 to 1.

    An initial or a shortened word is nearly the word, and so is one with a slip in it.
    When `strict`, a short known word must be typed as it is: "Seun" is not "S", nor "Liz" "Li".
    """
    if typed == known:
        return 1
    if typed.isdigit() or known.isdigit() or (strict and len(known) < _SHORTEST_TO_VARY):
        return 0
    is_nickname = not strict and len(typed) > 2 and typed in known
    if is_nickname or typed.startswith(known) or known.startswith(typed):
        return _SHORTENED
    ratio = SequenceMatcher(None, typed, known).ratio()
    return min(ratio, _SHORTENED) if ratio >= _LEAST_FOR_A_SLIP else 0


def likeness(typed: str, known: str) -> float:
    """How much of the typed name is in the known one, from 0 to 1.

    >>> likeness("alpha, S.", "Student Alpha"), likeness("Student Beta", "Student Alpha")
    (0.95, 0.5)
    """
    typed_words, known_words = name_words(typed), name_words(known)
    if not typed_words or not known_words:
        return 0
    if "".join(typed_words) in ("".join(known_words), "".join(reversed(known_words))):
        return 1
    best = [_best_likeness(word, known_words) for word in typed_words]
    return sum(best) / len(best)


def _best_likeness(typed: str, known_words: Sequence[str]) -> float:
    return max(word_likeness(typed, known) for known in known_words)


def may_be_one_person(first: str, second: str) -> bool:
    """Whether two names are alike enough to be one person's. A missing name fits anyone."""
    return not (first and second) or max(likeness(first, second), likeness(second, first)) >= SAME_PERSON


def script_of(name: str) -> str:
    """The alphabet that a name starts in, or "" if it has no letter.

    >>> script_of("Éva"), script_of("Ева")
    ('LATIN', 'CYRILLIC')
    """
    letter = next(filter(str.isalpha, name), "")
    return unicodedata.name(letter, "").partition(" ")[0] if letter else ""
