"""Spreadsheet number formats that make a code of a cell, such as ``00000`` or ``"EC"000``."""

import re
from dataclasses import dataclass
from functools import lru_cache

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|.', re.DOTALL)
_BELOW = re.compile(r"\[<(=?)(\d{1,15})\]")
_DIGIT_PLACES = ("0", "#")
# These round, group or scale. What was typed is then worth more than what is shown.
_ARITHMETIC = set(".,%/?@$€£¥") | set("dehmsyg")

Section = tuple[str, ...]
"""The tokens of a format between two semicolons."""


@dataclass(frozen=True)
class CodeFormat:
    """A number format that pads a number with zeros or adds text to a cell."""

    sections: tuple[Section, ...]

    def shown(self, value: object) -> str:
        r"""What a cell shows, or nothing if the format makes no code of this value.

        >>> [code_format(each).shown(123) for each in ("00000", '"EC"0000', r"00\/00")]
        ['00123', 'EC0123', '01/23']
        """
        if isinstance(value, str):
            return self._shown_text(value) if value.strip() else ""
        if isinstance(value, bool) or not isinstance(value, int | float):
            return ""
        if not 0 <= value < 1e15 or value != int(value):
            return ""
        for section in self.sections:
            if _applies(section, value):
                return _with_digits(section, str(int(value))) if _pads_or_adds(section) else ""
        return ""

    def _shown_text(self, text: str) -> str:
        for section in self.sections:
            if "@" in section:  # which stands for the text
                return "".join(text if token == "@" else _literal(token) for token in section).strip()
        return ""


@lru_cache(maxsize=1024)
def code_format(number_format: str) -> CodeFormat | None:
    """Read a spreadsheet's number format. It is None if it neither pads a number nor adds text to a cell.

    >>> code_format("#,##0"), code_format("0.00"), code_format("@")
    (None, None, None)
    """
    sections: list[Section] = [()]
    for token in _TOKEN.findall(number_format[:255]):
        if token == ";":
            sections.append(())
        else:
            sections[-1] += (token,)
    makes_codes = any(_adds_to_text(section) or _pads_or_adds(section) for section in sections)
    return CodeFormat(tuple(sections)) if makes_codes else None


def _adds_to_text(section: Section) -> bool:
    return "@" in section and "".join(map(_literal, section)).strip() != "@"


def _literal(token: str) -> str:
    """A colour, a condition and spacing show nothing."""
    return "" if token[0] in "[_*" else token.strip('"').removeprefix("\\")


def _applies(section: Section, value: float) -> bool:
    """A section may be only for numbers under a limit, as in ``[<=9999]0000``."""
    for token in section:
        if condition := _BELOW.fullmatch(token):
            or_equal, limit = condition[1], int(condition[2])
            return value <= limit if or_equal else value < limit
    return True


def _pads_or_adds(section: Section) -> bool:
    if any(token.lower() in _ARITHMETIC or token.startswith(("[>", "[=")) for token in section):
        return False
    adds = any(_literal(token) for token in section if token not in _DIGIT_PLACES)
    pads = section.count("0") > 1
    has_digits = any(token in _DIGIT_PLACES for token in section)
    return pads or (adds and has_digits)


def _with_digits(section: Section, digits: str) -> str:
    """Fill the section's places with the digits, from the right."""
    places_left = sum(token in _DIGIT_PLACES for token in section)
    shown = []
    for token in reversed(section):
        if token not in _DIGIT_PLACES:
            shown.append(_literal(token))
            continue
        places_left -= 1
        taken = digits[-1:] if places_left else digits  # the first place takes all that is left
        digits = digits.removesuffix(taken)
        shown.append(taken or token.strip("#"))
    return "".join(reversed(shown)).strip()
