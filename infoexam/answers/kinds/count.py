"""A whole number that must be exact: a distance, a length, how many errors."""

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
from infoexam.answers.reading.bounds import Bound, bound_named, without_bound
from infoexam.answers.reading.claims import says_none
from infoexam.answers.reading.number_remarks import with_unit_unbracketed
from infoexam.answers.reading.quantity import read_quantity
from infoexam.answers.reading.remarks import Cut
from infoexam.answers.reading.statement import Reader, read_remarked
from infoexam.answers.reading.typed_text import normalised, refuse_hedge, without_working
from infoexam.answers.reading.vocabulary import CARDINALS

MAX_COUNT = 10**15

_WORDS = CARDINALS | {"none": 0, "nil": 0, "no": 0, "single": 1, "double": 2, "triple": 3}
_WORD = re.compile(rf"\b(?:{'|'.join(_WORDS)})\b")
_COUNTED = re.compile(r"(?:bit|error|stage|state|symbol|word)s?\b")
# What is counted, and the words that people put round a count.
_FILLER = re.compile(
    r"-?(?<![a-z])(?:(?:bit|error|stage|state|symbol|digit|path|survivor|word|codeword|pattern|vector|position"
    r"|flip[- ]?flop|place|check|register|detect|correct|input|output)s?"
    r"|it|can|be|only|all|any|long|parity|message|surviving|detected|corrected|per)\b"
)


@dataclass(frozen=True)
class Count(Kind[int]):
    """A whole number. `maximum` sizes its field on a form; a larger answer is simply wrong.

    `bound` is as for a `Number`.
    """

    maximum: int = 99
    bound: Bound | None = None

    @property
    def shape(self) -> shapes.Whole:
        return shapes.Whole(self.maximum)

    def read(self, text: str, circumstances: Circumstances) -> Readings[int]:
        text = normalised(text)
        if text.isdecimal():
            return self.read_bare(text, circumstances)
        text = without_bound(text, self.bound or bound_named(circumstances.asked), whole=True)
        reader = Reader(self.read_bare, self.shape, belongs_to_value=_qualifies)
        return read_remarked(reader, with_unit_unbracketed(text, ""), circumstances)

    def read_bare(self, text: str, circumstances: Circumstances) -> Readings[int]:
        """Read plain text that has no remark."""
        if says_none(text, circumstances.asked):
            return Readings((Reading(0),))
        refuse_hedge(text)
        if re.search("[a-z]", text):
            text = text.replace("twenty-", "twenty ")
            text = _WORD.sub(lambda match: str(_WORDS[match[0]]), _FILLER.sub(" ", without_working(text)))
        readings = read_quantity(" ".join(text.split()), circumstances, unit="", ratio=False)
        whole = tuple(
            Reading(round(option.value), option.note, option.unlikely)
            for option in readings.options
            if _is_whole(option.value)
        )
        if not whole:
            raise Unreadable("The answer here is a whole number, of at most 15 digits.")
        return Readings(whole, readings.benefit)

    def compare(self, typed: int, right: int, tolerance: Tolerance) -> Verdict:
        if typed == right:
            return RIGHT
        if abs(typed - right) == 1:
            return Verdict(0.0, "The count is out by one.", near=True, loose=True)
        return Verdict(0.0)

    def text(self, value: int) -> str:
        return str(value)

    def json(self, value: int) -> int:
        return int(value)

    def latex(self, value: int) -> str:
        return str(value)

    def slip(self, value: int, rng: Random) -> int:
        if value <= 0:
            return value + 1
        if value >= self.maximum:
            return value - 1
        return value + rng.choice((-1, 1))

    def hint(self) -> str:
        return "A whole number, in digits."


def _qualifies(cut: Cut) -> bool:
    """Whether the next word says what is counted, or makes the last one no count, as in "no clue"."""
    last_word = cut.statement.rpartition(" ")[2]
    leads_on = last_word in ("no", "one", "cannot", "can't", "not")
    return not cut.paused and (leads_on or _COUNTED.match(cut.remark) is not None)


def _is_whole(number: float) -> bool:
    return abs(number - round(number)) < 1e-9 and abs(number) <= MAX_COUNT
