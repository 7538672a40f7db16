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
NO_MARKS = "-"

_TEXT = re.compile(r"(.+) (\S+): (\S+) of ([0-9]{1,4}(?:\.[0-9]+)?)(?: \[(\w+)\])?", re.DOTALL)


class Basis(NamedTuple):
    """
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
    found = _TEXT.fullmatch(text.strip()[:400])
    return found and Basis(found[1], found[2], found[3], float(found[4]), found[5] or "")


def answer_digest(answer: Answer | None) -> str:
    """A digest, since a spreadsheet would change the answer's own text on its way through."""
    texts = sorted(" ".join(text.split()) for text in (answer.rivals or [answer.text])) if answer else [""]
    examiner = answer.examiner if answer else None
    return sha256(repr((texts, examiner)).encode()).hexdigest()[:6]
