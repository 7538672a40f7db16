"""Labels that a lecturer chose, such as `sun`, `#` or `0`, turned into s1, s2 before a list is read."""

import re
from collections.abc import Sequence

from infoexam.answers.kind import MAX_ANSWER_LENGTH

_USUAL = re.compile(r"(?:[A-Za-z][0-9]+)+")
_BEFORE = r"""(?<![^\s,;|(\[{"'‘“])"""
_QUOTE = r"""["'‘’“”]?"""
_PROBABILITY = r"(?: ?\([0-9./]{1,9}\))?"
_BEFORE_A_SIGN = rf"(?=\)?{_PROBABILITY} ?(?:[=:→⇒↦]|-+>))"
_BEFORE_A_VALUE = r"(?=\)?[ \t]*(?:[-–|,(][ \t]*)?(?<![^\s\-–|,(])\.?\d)"
# The letters of a text that are called by a word, and how else a student may show them.
_SIGNS = {"space": ("_", "␣", "' '", '" "'), "comma": (",",), "semicolon": (";",), "colon": ("':'", '":"')}


def numbered(count: int) -> tuple[str, ...]:
    """The labels that `with_numbered_labels` writes."""
    return tuple(f"s{number}" for number in range(1, count + 1))


def with_numbered_labels(text: str, names: Sequence[str]) -> tuple[str, int]:
    """The text with each name that labels an entry replaced, and how many different names there were.

    A name that is no word could be part of a value, so it counts only before a sign such as =.
    Capitals matter only if they tell two names apart.

    >>> with_numbered_labels("Rain 10, 0=0, #: 11", ["0", "rain", "#"])
    ('s2 10, s1=0, s3: 11', 3)
    """
    is_told_by_case = len({name.casefold() for name in names}) < len(names)
    if len(text) > MAX_ANSWER_LENGTH or (all(map(_USUAL.fullmatch, names)) and not is_told_by_case):
        return text, 0
    labels, found = numbered(len(names)), set()

    def label(match: re.Match[str]) -> str:
        place = (match.lastindex or 0) - 1
        found.add(place)
        return labels[place]

    pattern = _BEFORE + "(?:" + "|".join(_as_a_label(name, names) for name in names) + ")"
    return re.sub(pattern, label, text, flags=0 if is_told_by_case else re.IGNORECASE), len(found)


def _as_a_label(name: str, names: Sequence[str]) -> str:
    signs = [sign for sign in _SIGNS.get(name, ()) if sign not in names]
    forms = "|".join([re.escape(name), *(re.escape(sign) + _unless_a_separator(sign) for sign in signs)])
    after = f"(?:{_BEFORE_A_SIGN}|{_BEFORE_A_VALUE})" if name[0].isalpha() else _BEFORE_A_SIGN
    return f"{_QUOTE}({forms}){_QUOTE}{after}"


def _unless_a_separator(sign: str) -> str:
    """A bare comma before a value only parts two entries, so as a label it needs a sign after it."""
    return f"(?={_QUOTE}{_BEFORE_A_SIGN})" if sign in ",;" else ""
