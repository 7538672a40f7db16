"""What is peculiar to remarks on a real number: units in brackets, ratios, comparisons, and rounded forms."""

import math
import re

from infoexam.answers.kind import Unreadable
from infoexam.answers.number_rule import Typed
from infoexam.answers.reading.patterns import pattern
from infoexam.answers.reading.remarks import Cut
from infoexam.answers.reading.units import Converted, in_unit, is_unit
from infoexam.answers.reading.vocabulary import is_about_the_course

# How far apart two forms may be, as a share of the value, if one was rounded or converted.
MAX_ROUNDING = 0.05
MAX_CONVERSION = 0.012

_NUMBER = r"\d{1,12}(?:[.,]\d{1,12})?"
_RATIO = pattern(
    rf"(?<![\w.,/^])((?:10\^)?{_NUMBER})(?::| : |(: | to "
    rf"| is to )(?=1\b(?![.,]\d)))({_NUMBER})(?::00)?(?![\w/:^]|[.,]\d)"
)
_COMPARISON = pattern(
    r" ?(?:(<=?|≤|(?:is )?(?:below|(?:less|smaller) than(?: or equal to)?))|(?<![-=])>=?|≥"
    r"|(?:is )?(?:above|exceeds|(?:greater|more) than))"
    r" ?(?:1(?:\.0+)?|one)$"
)
_BRACKETED_UNIT = pattern(
    r"(?<=\d)( ?[a-z/]{1,24})?(?:,? ?[(\[](?:in )?([^\d()\[\]]{1,40})[)\]]|,? in (\S+)$)"
)
_MARGIN = pattern(
    r"(-? ?)(?<![\d.,])([\d.,]{1,24} ?(?:db|decibels?)) (?:(below|under|short|less|lower)|above|over|more"
    r"|higher|greater)\b"
    r"(?: than| of)?(?! ?\d)"
)
_OPENS_A_REMARK = pattern(
    r"(?:an?|as|at|by|for|from|in|is|of|on|so|to|the|with|when|which|if|using|after|only|needed|required"
    r"|rounded|recurring|average|overall|here)\b"
)


def with_unit_unbracketed(text: str, asked_unit: str) -> str:
    """Plain text with `26.6 (in kbps)` as `26.6 kbps`. A second name for the same unit is dropped."""

    def unbracketed(found: re.Match[str]) -> str:
        first, second = found[1] or "", found[2] or found[3]
        if second != "%" and not is_unit(second):
            return found[0]
        return first if first and _is_same(first.strip(), second, asked_unit) else f"{first} {second}"

    return _BRACKETED_UNIT.sub(unbracketed, re.sub(r"(?<=[a-z]/)\(([a-z ]{4,40})\)", r"\1", text))


def _is_same(one: str, other: str, asked_unit: str) -> bool:
    try:
        first, second = (in_unit(Typed(1), unit, asked_unit)[0].value for unit in (one, other))
    except Unreadable:
        return False
    return first == second


def with_margin_signed(text: str) -> str:
    """Plain text with `3 dB below the minimum` as `-3 dB, the minimum`."""
    return _MARGIN.sub(lambda found: f"{' -' if found[3] else found[1]}{found[2]}, from", text).strip()


def with_ratio_divided(text: str) -> str:
    """Plain text with `1000:1` as `1000`, and `4:7` as `4/7`. `0.5 to 1` is a range, and stays."""

    def divided(found: re.Match[str]) -> str:
        first, in_words, second = found.groups()
        if in_words and re.match(r"0|1$", first):
            return found[0]
        return first if second in ("1", "01") else f"{first}/{second}"

    return _RATIO.sub(divided, text)


def compared_with_one(text: str) -> tuple[str, int]:
    """Plain text without a closing `< 1` or `> 1`, and -1 or 1 for the side of 1 that it claims, or 0."""
    if found := re.match(r"1 ?(?:(>=?|≥)|<=?|≤) ?(?=[\d./]+$)", text):
        return text[found.end() :], -1 if found[1] else 1
    found = _COMPARISON.search(text[-40:])
    if not found:
        return text, 0
    return text[: -len(found[0])], -1 if found[1] else 1


def is_part_of_number(cut: Cut, asked_unit: str) -> bool:
    """Whether what follows a number may be its unit or its arithmetic, and so is no remark."""
    words = (
        re.sub(r"^\(?(?:(?:measured |expressed )?in |an? |per |each )?", "", cut.remark).rstrip(").").split()
    )
    if words and is_unit(words[0]) and (len(words) == 1 or not cut.paused):
        return True
    if cut.link != "words" or cut.paused or not cut.statement[-1].isdigit():
        return False
    # Straight after the digits, a word that we do not know may be a unit that we do not know.
    is_known = _OPENS_A_REMARK.match(cut.remark) or is_about_the_course(cut.remark)
    return not is_known and (bool(asked_unit) or not cut.remark.isascii())


def finer_form(one: float, other: float) -> float | None:
    """`0.967 (96.7%)` is one answer, and its finer form counts. `2.3 or 2.4` is two, which gives None."""
    coarser = max(_step(one), _step(other))
    if abs(one - other) <= min(coarser / 2, MAX_ROUNDING * abs(one)) + 1e-9 * abs(one):
        return min(one, other, key=_step)
    return None


def converted_form(one: float, other: float, in_decibels: bool) -> float | None:
    """The one in the unit asked for, if the other is the same in other units, as in `31 (14.9 dB)`."""
    for value, converted in (one, other), (other, one):
        if in_decibels and converted > 0:
            if abs(10 * math.log10(converted) - value) <= 10 * math.log10(1 + MAX_CONVERSION):
                return value
        elif isinstance(converted, Converted) and math.isclose(value, converted, rel_tol=MAX_CONVERSION):
            return value
    return None


def _step(value: float) -> float:
    return 10.0**value.place if isinstance(value, Typed) and value.place is not None else 0.0
