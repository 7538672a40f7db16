"""A question answered by yes or no."""

import re
from dataclasses import dataclass
from random import Random

from infoexam.answers import shapes
from infoexam.answers.kind import (
    RIGHT,
    Circumstances,
    Kind,
    Reading,
    Readings,
    Tolerance,
    Unreadable,
    Verdict,
)
from infoexam.answers.reading.typed_text import is_blank, normalised, sides

_PROPERTY = (
    r"(?:an? )?(?:perfect|prefix(?:[- ]free)?|instantaneous|uniquely decodable|catastrophic)(?: code)?"
)
_SUBJECT = r"(?:it|this|the code)"
_YES = re.compile(rf"y|t|1|yeah|yep|[✓✔☑✅]|{_SUBJECT} (?:is|does|can)|(?:{_SUBJECT}(?: is|'s) )?{_PROPERTY}")
_NO = re.compile(
    rf"n|f|0|nope|[✗✘❌]|(?:{_SUBJECT}(?:'s| is| does| can)? ?)?(?:not|n'?t|non)(?:[- ]?{_PROPERTY})?"
)
_OUTRIGHT = {"yes": True, "true": True, "no": False, "false": False}


@dataclass(frozen=True)
class YesNo(Kind[bool]):
    """Yes or no, which a reason may follow."""

    @property
    def shape(self) -> shapes.Choice:
        return shapes.Choice(("yes", "no"), (True, False))

    def read(self, text: str, circumstances: Circumstances) -> Readings[bool]:
        text = normalised(text)
        answer = _answer(text)
        if answer is None and re.search("[=:]", text):
            answer = _answer(sides(text)[-1])
        if answer is None or is_blank(text):
            raise Unreadable("This could not be read as either yes or no.")
        return Readings((Reading(answer),))

    def compare(self, typed: bool, right: bool, tolerance: Tolerance) -> Verdict:
        return RIGHT if typed == right else Verdict(0.0, near=True)

    def text(self, value: bool) -> str:
        return "yes" if value else "no"

    def json(self, value: bool) -> bool:
        return bool(value)

    def slip(self, value: bool, rng: Random) -> bool:
        return not value

    def hint(self) -> str:
        return "Yes or no."


def _answer(text: str) -> bool | None:
    first, *rest = re.findall("[a-z]+|$", text)
    if first in _OUTRIGHT:
        # In "yes, no word starts another" the second word is part of the reason.
        hedge = re.search(r"(?:\bor|\band|\bmaybe|/) ?(?:yes|no|not|true|false)\W*$", text)
        contradiction = len(rest) == 2 and _OUTRIGHT.get(rest[0]) == (not _OUTRIGHT[first])
        return None if hedge or contradiction else _OUTRIGHT[first]
    claim = re.split(r"[,;(!]|\.(?!\d)| because | since | as ", text)[0].strip().removesuffix(".0")
    if _YES.fullmatch(claim):
        return True
    return False if _NO.fullmatch(claim) else None
