"""A question answered by yes or no, or by one of those for each of several things."""

import re
from dataclasses import dataclass
from functools import partial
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
from infoexam.answers.kinds._lists import how_many, limited, mark_entries, slip_one
from infoexam.answers.reading.claims import claimed
from infoexam.answers.reading.label_order import in_label_order
from infoexam.answers.reading.labels import unlabelled
from infoexam.answers.reading.statement import Reader, read_remarked
from infoexam.answers.reading.typed_text import is_blank, normalised, sides

_PROPERTY = (
    r"(?:an? )?(?:perfect|prefix(?:[- ]free)?|instantaneous|uniquely decodable|catastrophic|linear"
    r"|(?:valid )?code ?word|valid)(?: code)?"
)
_SUBJECT = r"(?:it|this|the code)"
_YES = re.compile(
    rf"y|t|1|yeah|yep|ja|s[ií]|sim|oui|evet|да|是|[✓✔☑✅]|{_SUBJECT} (?:is|does|can)|(?:{_SUBJECT}(?: is"
    rf"|'s) )?{_PROPERTY}"
)
_NO = re.compile(
    rf"n|f|0|nope|nein|nee|n[aã]o|invalid|hay[iı]r|нет|否|不是|[✗✘❌]|(?:{_SUBJECT}(?:'s| is| does"
    rf"| can)? ?)?(?:not|n'?t|non)(?:[- ]?{_PROPERTY})?"
)
_SECOND_THOUGHT = re.compile(r"\W*(?:or|maybe|perhaps|yes)\b")
_OUTRIGHT = {"yes": True, "true": True, "no": False, "false": False}


@dataclass(frozen=True)
class YesNo(Kind[bool]):
    """Yes or no, which a reason may follow."""

    @property
    def shape(self) -> shapes.Choice:
        return shapes.Choice(("yes", "no"), (True, False))

    def read(self, text: str, circumstances: Circumstances) -> Readings[bool]:
        text = normalised(text)
        answer = _answer(text, circumstances.asked)
        if answer is None and re.search("[=:]", text):
            answer = _answer(sides(text)[-1], circumstances.asked)
        # "No error" says that a word is a codeword, and so may mean yes.
        if answer is None or is_blank(text) or re.match(r"no errors?\b", text):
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


@dataclass(frozen=True)
class YesNos(Kind[tuple[bool, ...]]):
    """Yes or no for each of `count` things, in order."""

    count: int

    @property
    def shape(self) -> shapes.List:
        return shapes.List(YesNo().shape, self.count)

    def read(self, text: str, circumstances: Circumstances) -> Readings[tuple[bool, ...]]:
        return read_remarked(Reader(self.read_bare, self.shape), normalised(text), circumstances)

    def read_bare(self, text: str, circumstances: Circumstances) -> Readings[tuple[bool, ...]]:
        """Read plain text that has no remark."""
        if re.search(r"\w ?\([^()]*\)$", text):  # left for `read_remarked` to weigh
            raise Unreadable("This could not be read as a list of yes and no.")
        text, labels = unlabelled(text, self.count)
        entries = [entry.strip(" .[]()") for entry in re.split(r"[,;/|\n]", text) if entry.strip()]
        if len(entries) == 1 < self.count:
            entries = list(entries[0]) if re.fullmatch("[yntf01]+", entries[0]) else entries[0].split()
        values = tuple(YesNo().read(entry, circumstances).options[0].value for entry in limited(entries))
        return Readings((Reading(in_label_order(values, labels)),))

    def compare(self, typed: tuple[bool, ...], right: tuple[bool, ...], tolerance: Tolerance) -> Verdict:
        # The same answer for them all gets this share with no work.
        chance = max(map(right.count, right)) / len(right) if len(set(right)) > 1 else 0.5
        entry = partial(YesNo().compare, tolerance=tolerance)
        return mark_entries(typed, right, entry, chance=chance, noun=("answer", "answers"))

    def text(self, value: tuple[bool, ...]) -> str:
        return ", ".join(map(YesNo().text, value))

    def json(self, value: tuple[bool, ...]) -> list[bool]:
        return list(map(bool, value))

    def slip(self, value: tuple[bool, ...], rng: Random) -> tuple[bool, ...]:
        return slip_one(value, YesNo().slip, rng)

    def hint(self) -> str:
        return f"{how_many(self.count, 'answer')}, each yes or no, in order, with commas between."


def _answer(text: str, asked: str) -> bool | None:
    first, *rest = re.findall("[a-z]+|$", text)
    if first in _OUTRIGHT:
        # In "yes, no word starts another" the second word is part of the reason.
        hedge = re.search(
            r"(?:\bor|\band|\bmaybe|i mean|/) ?(?:yes|no|not|true|false|the opposite)\W*$", text
        )
        contradiction = len(rest) == 2 and _OUTRIGHT.get(rest[0]) == (not _OUTRIGHT[first])
        denied = claimed(text.removeprefix(first).strip(" ,;.-()"), asked) == (not _OUTRIGHT[first])
        return None if hedge or contradiction or denied else _OUTRIGHT[first]
    claim, *reason = re.split(
        r"[,;(!](?! but (?:can ?|it can ?)?not correct)|\.(?!\d)| (?:because|since|as|-) ", text, maxsplit=1
    )
    claim = claim.strip().removesuffix(".0")
    if _YES.fullmatch(claim):
        return True
    if _NO.fullmatch(claim):
        return False
    return None if reason and _SECOND_THOUGHT.match(reason[0]) else claimed(claim, asked)
