"""The cyclotomic cosets of a field as an answer: {0}, {1, 2, 4}, {3, 6, 5}."""

import re
from dataclasses import dataclass
from random import Random

from infoexam.extension import (
    RIGHT,
    WRONG,
    Circumstances,
    Kind,
    Reading,
    Readings,
    Tolerance,
    Unreadable,
    Verdict,
    mark_entries,
    normalised,
    refuse_hedge,
)

Classes = tuple[tuple[int, ...], ...]

_NAME = re.compile(r"\b[b-z] ?_? ?(?:\d{1,3}|\(\d{1,3}\)) ?[=:]")
_BREAK = re.compile(r"[][(){};|\n]")
_MEMBER = re.compile(r"a\^?(\d{1,4})|(a)|(\d{1,4})")
_NOT_COSETS = "This could not be read as cosets. Put each in brackets, with commas between its members."


@dataclass(frozen=True)
class Cosets(Kind[Classes]):
    """Sets of exponents in any order, which may be typed as powers of α. The set of 0 may be left out."""

    def read(self, text: str, circumstances: Circumstances) -> Readings[Classes]:
        text = normalised(text).rstrip(". ")
        refuse_hedge(text)
        text = re.sub(r"alpha|α", "a", _NAME.sub(";", re.sub(r"^[a-z ]{2,}[:=]|\band\b", " ", text)))
        text = re.sub(r" ?\^ ?(?:\((\d+)\)|(\d+))", r"^\1\2", text)
        groups = [members for group in _BREAK.split(text) if (members := re.findall(r"[^\s,]+", group))]
        if len(groups) < 2 and not _BREAK.search(text):
            raise Unreadable(_NOT_COSETS)
        as_powers = "a" in text
        # Among the elements, 0 is a class of its own that has no exponent.
        kept = [group for group in groups if not (as_powers and group == ["0"])]
        if not kept:
            raise Unreadable(_NOT_COSETS)
        return Readings(
            (Reading(tuple(tuple(_exponent(each, as_powers) for each in group) for group in kept)),)
        )

    def compare(self, typed: Classes, right: Classes, tolerance: Tolerance) -> Verdict:
        return mark_entries(
            _worked(typed),
            _worked(right),
            lambda own, wanted: RIGHT if own == wanted else WRONG,
            ordered=False,
            noun=("non-zero coset", "non-zero cosets"),
        )

    def text(self, value: Classes) -> str:
        return ", ".join("{" + ", ".join(map(str, coset)) + "}" for coset in value)

    def json(self, value: Classes) -> list[list[int]]:
        return list(map(list, value))

    def slip(self, value: Classes, rng: Random) -> Classes:
        *others, (*start, last) = value
        return (*others, (*start, last + rng.randint(1, 2)))

    def hint(self) -> str:
        return "Each set of exponents in brackets, such as {2, 9}, {4, 7, 20}."


def _exponent(member: str, as_powers: bool) -> int:
    found = _MEMBER.fullmatch(member)
    if not found or (as_powers and found[3] not in (None, "1")):
        raise Unreadable(_NOT_COSETS)
    if found[3]:
        return 0 if as_powers else int(found[3])
    return int(found[1] or 1)


def _worked(cosets: Classes) -> list[tuple[int, ...]]:
    """The different cosets, but for that of 0, which takes no work."""
    return sorted({tuple(sorted(set(coset))) for coset in cosets} - {(0,)})
