"""Finding the words in a list or matrix of bits, however they were set apart, and marking them."""

import re
from collections.abc import Sequence

from infoexam.answers.entries import MAX_ENTRIES, limited, mark_entries
from infoexam.answers.kind import Reading, Readings, Unreadable, Verdict
from infoexam.answers.kinds.bits import compare_words, in_groups
from infoexam.answers.reading.polynomial_notation import as_digits
from infoexam.answers.reading.spreadsheet_damage import DIGITS_LOST, number_digits, zeroed_digits
from infoexam.answers.reading.typed_text import quoted

WordList = tuple[str, ...]

# From the strongest break to the weakest. What is not a break at one level joins bits into a word.
_BREAKS = tuple(re.compile(f"[;\n/\\])}}{more}]") for more in ("", ",", ",|", ", ", ",| "))
_NOT_DIGIT = re.compile(r"\D")
_RUN_TOGETHER = "The words have run together, as happens in a spreadsheet, and cannot be told apart."


def splittings(text: str, count: int | None, length: int | None, radix: int = 2) -> list[WordList]:
    """The ways to cut unlabelled text into words that best fit the known sizes, the coarsest first.

    >>> splittings("[1 0 0; 0 1 1]", None, 3), splittings("100011", 2, 3)
    ([('100', '011')], [('100', '011')])
    """
    stray = re.search(rf"[^0-{radix - 1}oli\s,;|/&()\[\]{{}}][^\s,;]*", text)
    if stray or not re.search(r"\d", text):
        digits = "0 and 1" if radix == 2 else f"the digits 0 to {radix - 1}"
        raise Unreadable(f"{quoted(stray[0] if stray else text)} could not be read. Use only {digits}.")
    text = as_digits(text)
    ways = [
        tuple(word for piece in breaks.split(text) if (word := _NOT_DIGIT.sub("", piece)))
        for breaks in _BREAKS
    ]
    if length:
        ways += [
            tuple(piece for word in way for piece in in_groups(word, length))
            for way in ways
            if all(len(word) % length == 0 for word in way)
            and (len(way) > 1 or len(set(map(len, ways[-1]))) == 1)
        ]
    ways = [way for way in dict.fromkeys(ways) if len(way) <= MAX_ENTRIES] or [tuple(limited(list(ways[0])))]
    fits = [_fit(way, count, length) for way in ways]
    return [way for way, fit in zip(ways, fits, strict=True) if fit == max(fits)]


def _fit(words: WordList, count: int | None, length: int | None) -> tuple[bool, int, bool]:
    right_length = 2 * sum(len(word) == length for word in words) > len(words)
    return right_length, -abs(len(words) - count) if count else 0, len(words) > 1


def from_number(text: str, count: int | None, length: int | None) -> Readings[WordList] | None:
    """The words of a list that a spreadsheet took for one number, or None if this is not such a cell."""
    if length == 3 and re.fullmatch(r"1[01]?(?:,[01]{3})+", text):
        text = text.replace(",", "")
    digits = number_digits(text)
    if digits is None or (count == 1 and not length):
        return None
    if not length:
        if len(digits) <= 3:
            return None
        raise Unreadable(_RUN_TOGETHER)
    if zeroed_digits(digits):
        raise Unreadable(DIGITS_LOST)
    words = tuple(in_groups(digits.zfill(-(-len(digits) // length) * length), length))
    restored = len(digits) % length or (count and len(words) < count)
    note = "A spreadsheet had made one number of this list; its leading zeros were put back."
    options = [Reading(words, note if restored else "")]
    if count is None or len(words) < count:
        # Zero words at the front leave no trace in the number.
        options.insert(0 if count else 1, Reading(("0" * length, *words), note))
    return Readings(tuple(options), count is not None, literal=True)


def mark_words(
    typed: Sequence[str],
    right: Sequence[str],
    free_bits: int | None = None,
    ordered: bool = True,
    noun: tuple[str, str] = ("word", "words"),
) -> Verdict:
    telling = [word for word in right if word.strip("0")] or right
    chance = sum(2.0 ** -(len(word) if free_bits is None else free_bits) for word in telling)
    return mark_entries(
        typed,
        right,
        _whole_word,
        ordered=ordered,
        chance=chance / (len(telling) or 1),
        telling=len(telling),
        noun=noun,
    )


def _whole_word(typed: str, right: str) -> Verdict:
    verdict = compare_words(typed, right)
    return verdict if verdict.score == 1 else Verdict(0.0, near=verdict.near)
