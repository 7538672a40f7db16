"""Finding the words in a list or matrix of bits, however they were set apart, and marking them."""

import re
from collections.abc import Sequence
from math import ceil

from infoexam.answers.kind import Reading, Readings, Unreadable, Verdict
from infoexam.answers.kinds._lists import MAX_ENTRIES, limited, mark_entries
from infoexam.answers.kinds.bits import compare_words, in_groups
from infoexam.answers.reading.polynomial_notation import as_digits
from infoexam.answers.reading.spreadsheet_damage import DIGITS_LOST, number_digits, zeroed_digits
from infoexam.answers.reading.typed_text import quoted

WordList = tuple[str, ...]

# From the strongest break to the weakest. What is not a break at one level joins bits into a word.
_MORE_BREAKS = ("", ",", ",|", ",-", ", ", ",| ", ",| -")
_BREAKS = tuple(re.compile(f"[;\n/\\])}}{more}]") for more in _MORE_BREAKS)
_NOT_DIGIT = re.compile(r"\D")
_RUN_TOGETHER = "The words have run together, as happens in a spreadsheet, and cannot be told apart."


def splittings(text: str, count: int | None, length: int | None, radix: int = 2) -> list[WordList]:
    """The ways to cut unlabelled text into words that best fit the known sizes, the coarsest first.

    >>> splittings("[1 0 0; 0 1 1]", None, 3), splittings("100011", 2, 3)
    ([('100', '011')], [('100', '011')])
    """
    stray = re.search(rf"[^0-{radix - 1}oli\s,;|/&()\[\]{{}}-][^\s,;]*|(?<![^\s,;(\[])-\d", text)
    if stray or not re.search(r"\d", text):
        digits = "0 and 1" if radix == 2 else f"the digits 0 to {radix - 1}"
        raise Unreadable(f"{quoted(stray[0] if stray else text)} could not be read. Use only {digits}.")
    text = as_digits(text)
    ways = [_cut(text, breaks) for breaks in _BREAKS]
    if length:
        ways += _cut_to_length(ways, length)
    usable = [way for way in dict.fromkeys(ways) if len(way) <= MAX_ENTRIES]
    if not usable:
        usable = [tuple(limited(list(ways[0])))]
    fits = {way: _fit(way, count, length) for way in usable}
    best = max(fits.values())
    return [way for way in usable if fits[way] == best]


def _cut(text: str, breaks: re.Pattern[str]) -> WordList:
    words = (_NOT_DIGIT.sub("", piece) for piece in breaks.split(text))
    return tuple(filter(None, words))


def _cut_to_length(ways: list[WordList], length: int) -> list[WordList]:
    """Each way again, with words that ran together cut apart."""
    is_evenly_spaced = len(set(map(len, ways[-1]))) == 1
    recut = []
    for way in ways:
        if all(len(word) % length == 0 for word in way) and (len(way) > 1 or is_evenly_spaced):
            recut.append(tuple(in_groups("".join(way), length)))
    return recut


def _fit(words: WordList, count: int | None, length: int | None) -> tuple[bool, int, bool]:
    """Greater is better: most words of the right length, then the count, then having been cut at all."""
    mostly_right_length = 2 * sum(len(word) == length for word in words) > len(words)
    count_error = abs(len(words) - count) if count else 0
    return mostly_right_length, -count_error, len(words) > 1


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
    whole_words = ceil(len(digits) / length)
    words = tuple(in_groups(digits.zfill(whole_words * length), length))
    restored = len(digits) % length or (count and len(words) < count)
    note = "A spreadsheet had made one number of this list; its leading zeros were put back."
    options = [Reading(words, note if restored else "")]
    if count is None or len(words) < count:
        # Zero words at the front leave no trace in the number.
        options.insert(0 if count else 1, Reading(("0" * length, *words), note))
    return Readings(tuple(options), benefit=count is not None, literal=True)


def mark_words(
    typed: Sequence[str],
    right: Sequence[str],
    free_bits: int | None = None,
    ordered: bool = True,
    noun: tuple[str, str] = ("word", "words"),
) -> Verdict:
    """Part marks for a list of words, each right or wrong. Words of zeros are no evidence of work."""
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
