"""What a decision was made on: the maximum at the time, and the answer that the lecturer saw.

It is kept in the decision's own row, and names that row's student, part and marks. So once a row is edited or
copied, its basis no longer applies to it.
"""

import re
from hashlib import sha256
from typing import NamedTuple

from infoexam.grading.submissions.model import Answer
from infoexam.templates.authoring.numerals import marks_text

UNDECIDED = "?"  # in review.csv, before the marks that were awarded
NO_MARKS = "-"  # for a decision that gives only an answer

_MAX_LENGTH = 400
_TEXT = re.compile(
    r"(?P<student>.+) (?P<place>\S+): (?P<marks>\S+) of (?P<maximum>[0-9]{1,4}(?:\.[0-9]+)?)"
    r"(?: \[(?P<seen>\w+)\])?",
    re.DOTALL,
)


class Basis(NamedTuple):
    """What the ``basis`` column records of one decision. `seen` is an `answer_digest`.

    >>> basis = Basis("EC 1", "3a.code", "2", 2.5, "f00d12")
    >>> basis.text, parse_basis(basis.text) == basis
    ('EC 1 3a.code: 2 of 2.5 [f00d12]', True)
    """

    student: str
    place: str
    marks: str
    maximum: float
    seen: str = ""

    @property
    def text(self) -> str:
        said = f"{self.student} {self.place}: {self.marks} of {marks_text(self.maximum)}"
        return f"{said} [{self.seen}]" if self.seen else said


def parse_basis(text: str) -> Basis | None:
    """Read a ``basis`` cell back, or give None if it is empty or spoilt."""
    found = _TEXT.fullmatch(text.strip()[:_MAX_LENGTH])
    if found is None:
        return None
    seen = found["seen"] or ""
    return Basis(found["student"], found["place"], found["marks"], float(found["maximum"]), seen)


def answer_digest(answer: Answer | None) -> str:
    """A short code by which to tell later whether an answer has changed.

    The answer's own text would not do, since a spreadsheet would change it on its way through.
    """
    answer = answer or Answer("")
    texts = sorted(" ".join(text.split()) for text in answer.rivals or [answer.text])
    return sha256(repr((texts, answer.examiner)).encode()).hexdigest()[:6]
