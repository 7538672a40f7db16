"""The head and foot that every printed document of an exam shares."""

from dataclasses import dataclass
from datetime import date

from infoexam.document.inline import Rich, rich, strong
from infoexam.document.model import Blocks, Document, Masthead
from infoexam.document.tabular import cell, table
from infoexam.exam.key import Key, Paper
from infoexam.exam.model import Exam
from infoexam.templates.authoring.numerals import marks_text

_MONTHS = "January February March April May June July August September October November December"


@dataclass(frozen=True)
class Copy:
    """One paper, with all that is needed to print it. A set's copy has no student on it."""

    exam: Exam
    code: str
    """The exam's `Key.code`."""
    paper: Paper
    name: str
    """The student's name."""
    is_set: bool

    @property
    def label(self) -> str:
        """What the paper is called in a heading: the student's id, or "Set A"."""
        return f"Set {self.paper.id}" if self.is_set else self.paper.id


def copies(key: Key) -> dict[str, Copy]:
    """Every paper in the key, ready to print, by its id."""
    names = {student.id: student.name for student in key.students}
    return {
        paper_id: Copy(key.exam, key.code, paper, names.get(paper_id, ""), key.sets)
        for paper_id, paper in key.papers.items()
    }


def printed_date(typed: str) -> str:
    """A date as a paper prints it. Anything but an ISO date stays as it was typed.

    >>> printed_date("2027-03-15"), printed_date("next Monday")
    ('15 March 2027', 'next Monday')
    """
    try:
        day = date.fromisoformat(typed)
    except ValueError:
        return typed
    return f"{day.day} {_MONTHS.split()[day.month - 1]} {day.year}"


def field(label: str, value: str) -> Rich:
    """One fact in the box of particulars, such as "**Date:** 15 March 2027"."""
    return rich(strong(f"{label}:"), f" {value}")


def head(exam: Exam, subtitle: str = "", student: tuple[str, str] | None = None) -> Blocks:
    """The masthead and the box of particulars, with the student's id and name if there is one."""
    duration = f"{exam.duration} minutes" if exam.duration.isdecimal() else exam.duration
    facts = [
        field("Date", printed_date(exam.date)),
        field("Duration", duration),
        field("Maximum marks", marks_text(exam.max_marks)),
        *(field(label, value) for label, value in exam.details.items()),
    ]
    rows = []
    if exam.course or exam.course_code:
        rows.append([cell(field("Course", exam.course), span=2), cell(field("Code", exam.course_code))])
    for start in range(0, len(facts), 3):
        *first, last = facts[start : start + 3]
        rows.append([*map(cell, first), cell(last, span=3 - len(first))])
    if student:
        student_id, name = student
        rows.append([cell(field("Name", name), span=2), cell(field("ID", student_id))])
    masthead = Masthead(rich(exam.title), rich(exam.institution), rich(subtitle), exam.logo)
    return masthead, table(None, rows, align="lll", widths=(0.36, 0.32, 0.32))


def exam_document(exam: Exam, label: str, blocks: Blocks) -> Document:
    """A document on the exam's size of paper, with the course, the title and `label` at each foot."""
    name = " · ".join(filter(None, [exam.course_code, exam.title, label]))
    return Document(name, blocks, name, exam.paper)
