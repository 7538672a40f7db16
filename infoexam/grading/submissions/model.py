"""What is looked for in an answers file, and what is found."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from infoexam.files.roster.reader import Student
from infoexam.files.tables.cells import ERROR_VALUE

_DOUBT = "?? "
_PICTURE = re.compile(r" \[picture: (.{1,1000})\]$")

PASSED_OVER = "passed-over"
"""The kind of a notice that asks nothing of the lecturer, and so is only printed."""

LEFT_FOR_THE_EXAMINER = "its examiner's bubbles are empty; mark it by hand"
"""How the doubt ends on a part that is answered in the booklet, since a sheet has no field for it."""

NoticeKind = Literal[
    "unknown-id",
    "missing-id",
    "restored-id",
    "doubtful-id",
    "repeated",
    "unknown-column",
    "missing-column",
    "unknown-set",
    "shifted-row",
    "unread",
    "encoding",
    "other-name",
    "absent",
]


@dataclass(frozen=True)
class Expected:
    """Who may have answered and what was asked: all that a reader of answers needs to know of the exam."""

    students: Sequence[Student]
    """With none, any id is accepted."""
    columns: Sequence[str]
    """Each is NUMBER.PART, such as ``3a.code``."""
    sets: Sequence[str] = ()
    withdrawn: Collection[str] = ()
    """Those of the columns that a file need no longer have."""
    optional: Collection[str] = ()
    """Those that hold optional working, which a file never needed."""


class ExaminerMark(NamedTuple):
    """What the examiner's bubbles say, and the maximum that was printed beside them."""

    marks: float
    maximum: float

    @property
    def share(self) -> float:
        return self.marks / self.maximum if self.maximum else 0.0


@dataclass(frozen=True, slots=True)
class Answer:
    """What a student gave for one part, as text, before it is read or marked."""

    text: str
    spreadsheet: bool = False
    """Whether a spreadsheet may have made a number or a date of what was typed."""
    doubt: str = ""
    """Why this answer must go to review."""
    picture: str = ""
    rivals: tuple[str, ...] = ()
    """Every text given, ``text`` included, where their disagreement is the only doubt."""
    examiner: ExaminerMark | None = None


@dataclass(frozen=True)
class Submission:
    """One student's answers, from one source or, after `merge`, from all of them."""

    student_id: str
    answers: Mapping[str, Answer]
    """By column; blanks are left out. There are none if the source says that the student was absent."""
    source: str
    set_name: str = ""
    name: str = ""


@dataclass(frozen=True)
class Notice:
    """Something that the lecturer should know about the answers, such as an id that is not on the roster."""

    kind: NoticeKind | str
    student_id: str
    """Empty where the notice is about a whole file."""
    message: str


@dataclass(frozen=True)
class Collected:
    """The submissions that were read, and the notices that reading them gave."""

    submissions: Sequence[Submission] = ()
    notices: Sequence[Notice] = ()


def doubt_cell(answer: Answer) -> str:
    """An answer as the cell that `cell_answer` reads back.

    >>> doubt_cell(Answer("", doubt="two marks for bit 3", picture="crops/7.png"))
    '?? two marks for bit 3 [picture: crops/7.png]'
    """
    if not answer.doubt:
        return answer.text
    picture = f" [picture: {answer.picture}]" if answer.picture else ""
    return _DOUBT + answer.doubt + picture


def cell_answer(text: str, spreadsheet: bool) -> Answer:
    """The answer in a table's cell. An error value, or a cell from `doubt_cell`, goes to review."""
    if ERROR_VALUE.fullmatch(text):
        return Answer(text, doubt=f"The spreadsheet shows the error {text} here. The original is needed.")
    if not text.startswith(_DOUBT):
        return Answer(text, spreadsheet)
    picture = ""
    if found := _PICTURE.search(text):
        picture = found[1]
        text = text[: found.start()]
    reason = text[len(_DOUBT) :].strip()
    return Answer("", doubt=reason or "marked as doubtful", picture=picture)


def doubted(answers: Mapping[str, Answer], reason: str) -> dict[str, Answer]:
    """The answers, all sent to review for this reason, besides any that they had."""
    in_doubt = {}
    for column, answer in answers.items():
        reasons = filter(None, (reason, answer.doubt))
        in_doubt[column] = replace(answer, doubt="; ".join(reasons), rivals=(), examiner=None)
    return in_doubt


def quoted(text: str) -> str:
    """Someone's text, short enough for a message."""
    line = " ".join(text[:200].split())
    return f'"{line}"' if len(line) <= 80 else f'"{line[:79]}…"'
