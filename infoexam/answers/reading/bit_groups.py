"""One word that is written in groups, with arrows, colons or slashes between, or as a path in a trellis."""

import re

from infoexam.answers.kind import Reading, Readings
from infoexam.answers.reading.patterns import pattern
from infoexam.answers.reading.polynomial_notation import bare_bits
from infoexam.answers.reading.typed_text import unnamed

_LABEL = pattern(r"(?s)^.*=(?!>)|^[^\d:]*:")
_BETWEEN_GROUPS = pattern(r"-{1,3}>|=>|[>:/]|\bthen\b")


def joined_groups(text: str, length: int | None) -> Readings[str] | None:
    """The word that plain text gives in groups, if it does. An arrow may also lead to the answer.

    >>> joined_groups("11 -> 10 -> 11", 6).options[0].value, joined_groups("11 -> 1011", 4)
    ('111011', None)
    """
    stated = _LABEL.sub("", text).strip("<>. ")
    pieces = _BETWEEN_GROUPS.split(unnamed(stated) if stated[:3].isalpha() else stated)
    groups = [bare_bits(piece) or "" for piece in pieces]
    if len(groups) < 2 or not all(groups):
        return None
    word = "".join(groups)
    may_lead_to_last = "/" not in stated and length in (None, len(groups[-1]))
    if len(word) == length or (len(groups) > 2 and not may_lead_to_last):
        return Readings((Reading(word),))
    if length is None and may_lead_to_last:
        return Readings((Reading(word), Reading(groups[-1])), benefit=True)
    return None


def outputs_alone(path: str) -> str:
    """A path through a trellis without its states and inputs: `a -11-> b -10-> c`, or `1/11, 0/10`."""
    branches = re.findall(r"(?:^|-> ?)(?:[a-z]|s\d) ?-+ ?\(?([01/]+)\)? ?-*(?=->)", path)
    if len(branches) == path.count("->") > 1:
        path = " ".join(branches)
    if len(inputs := re.findall(r"(?<![\d/])[01]/(?=[01]{2})", path)) == path.count("/") and inputs:
        path = re.sub("[01]/", "", path)
    return path.replace(" and ", ", ") if re.match(r"[01]+, [01]", path) else path
