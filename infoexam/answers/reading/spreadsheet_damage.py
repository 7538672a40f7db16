"""Undoing what a spreadsheet does to a cell: fractions made dates, and bit strings made numbers."""

import re

from infoexam.answers.kind import Unreadable

KEPT_DIGITS = 15
RESTORED = "A spreadsheet had made a number of this answer; its leading zeros were put back."
DIGITS_LOST = "A spreadsheet made a number of these bits and lost some of them. The original is needed."

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = f"({'|'.join(_MONTHS)})[a-z]{{0,6}}"
_ISO = re.compile(r"\d\d(\d\d)-(\d\d)-(\d\d)(?:[ t]00:00(?::00)?)?")
_NUMERIC = re.compile(r"(\d\d?)([-/.])(\d\d?)\2(?:19|20)?\d\d(?: 0?0:00(?::00)?)?")
_DAY_FIRST = re.compile(rf"(\d\d?)[-/ ]{_MONTH}(?:[-/ ]\d{{2,4}})?")
_MONTH_FIRST = re.compile(rf"{_MONTH}[-/ ](\d\d?)(?:(?:[-/ ]|, )\d{{2,4}})?")
_SCIENTIFIC = re.compile(r"1(?:[.,](\d+))?e\+?(\d{1,3})")


def date_fractions(text: str) -> list[tuple[int, int]]:
    """The fractions that a spreadsheet would have turned into this date; none if it is not a date.

    >>> date_fractions("08-mar"), date_fractions("jan-32")
    ([(3, 8), (8, 3)], [(1, 32)])
    """
    as_year = []
    if match := _ISO.fullmatch(text):
        year, month, day = map(int, match.groups())
        # 3/16 and 1/32 may be taken for a month and a year.
        as_year = [(month, year)] if day == 1 and year in (16, 32, 64) else []
    elif match := _NUMERIC.fullmatch(text):
        month, day = int(match[1]), int(match[3])
    elif match := _DAY_FIRST.fullmatch(text):
        month, day = _MONTHS.index(match[2]) + 1, int(match[1])
    elif match := _MONTH_FIRST.fullmatch(text):
        month, day = _MONTHS.index(match[1]) + 1, int(match[2])
    else:
        return []
    orders = [(month, day)] if day > 31 else sorted({(month, day), (day, month)})
    return [*as_year, *orders] if month and day else []


def number_digits(text: str) -> str | None:
    """The bits of a cell that looks as a spreadsheet writes a number, or None if it does not."""
    if match := re.fullmatch(r"(0|1[01]*)(?:\.0)?", text):
        return match[1]
    if match := _SCIENTIFIC.fullmatch(text):
        digits = "1" + (match[1] or "")
        if len(digits) != int(match[2]) + 1 or len(digits) > KEPT_DIGITS or digits.strip("01"):
            raise Unreadable(DIGITS_LOST)
        return digits
    return None


def zeroed_digits(digits: str) -> int:
    """How many of the last digits may be zeros only because a spreadsheet keeps no more than fifteen."""
    end = digits[KEPT_DIGITS:]
    return 0 if "1" in end else len(end)
