"""Turns each row or file into a student's submission, or into a notice of why it is not one."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from infoexam.files.headings import id_key, visible
from infoexam.files.person_names import likeness, script_of
from infoexam.files.roster.reader import MAX_ID_LENGTH, MAX_NAME_LENGTH, Student
from infoexam.grading.submissions.absence import say_absent, without_empty
from infoexam.grading.submissions.columns import Columns
from infoexam.grading.submissions.model import (
    Answer,
    Expected,
    Notice,
    NoticeKind,
    Submission,
    doubted,
    quoted,
)
from infoexam.grading.submissions.student_finder import StudentFinder

_MOST_IDS_NAMED = 5


@dataclass(frozen=True)
class Entry:
    """A row or a file, before anyone knows whose it is."""

    source: str
    answers: Mapping[str, Answer]
    ids: Sequence[str] = ()
    """What was typed as an id, best first."""
    account: str = ""
    """The email of a form, or the owner of a file: harder to get wrong than a typed id."""
    name: str = ""
    set_name: str = ""
    zeros_may_be_lost: bool = False
    called_absent: bool = False


class Collector:
    """Gathers the submissions and notices of one source, as its reader hands over each `Entry`."""

    def __init__(self, expected: Expected) -> None:
        self.columns = Columns(expected.columns, expected.optional)
        unneeded = {*expected.withdrawn, *expected.optional}
        self.needed = [name for name in self.columns.names if name not in unneeded]
        self.finder = StudentFinder(expected.students)
        self.sets = {_set_key(name): name for name in expected.sets}
        self.submissions: list[Submission] = []
        self.notices: list[Notice] = []

    def report(self, kind: NoticeKind, message: str, student_id: str = "") -> None:
        """Adds a notice for the lecturer."""
        self.notices.append(Notice(kind, student_id, message))

    def report_column(self, place: str, heading: str, student_id: str = "") -> None:
        """Adds a notice that a heading is none of the exam's columns."""
        hint = self.columns.hint(heading)
        message = f"{place}: {quoted(heading)} is not one of the exam's columns, and was not marked"
        if hint.endswith("?"):
            message += f"; {hint}"
        self.report("unknown-column", message, student_id)

    def add(self, entry: Entry) -> None:
        """Makes an entry a student's submission, or a notice of why it is not. A blank one is passed over."""
        answers = without_empty(entry.answers)
        if not answers:
            return
        student, doubt = self._owner(entry)
        if student is None:
            return
        doubt = doubt or self._other_id(entry, student) or self._other_name(entry, student)
        only_zeros = all(answer.text == "0" for answer in answers.values())
        is_absent = say_absent(answers.values()) or (entry.called_absent and only_zeros)
        if (is_absent or entry.called_absent) and not doubt:
            # Someone who is called absent beside real answers gets both submissions, which `merge` reports.
            self.submissions.append(Submission(student.id, {}, entry.source, name=student.name or entry.name))
            if is_absent:
                return
        set_name = self._set(entry, student)
        if set_name is None:
            return
        if doubt:
            self.report("doubtful-id", f"{entry.source}: {doubt}; its answers go to review", student.id)
            answers = doubted(answers, f"{entry.source}: {doubt}")
        name = student.name or visible(entry.name)[:MAX_NAME_LENGTH]
        self.submissions.append(Submission(student.id, answers, entry.source, set_name, name))

    def _owner(self, entry: Entry) -> tuple[Student | None, str]:
        """Whose entry it is, and any reason to doubt that."""
        typed = [text for text in map(visible, (*entry.ids, entry.account)) if text]
        if not typed:
            self._report_missing_id(entry)
            return None, ""
        first = typed[0]
        if not self.finder.students and len(first) <= MAX_ID_LENGTH:
            return Student(first), ""
        fitting = self.finder.exactly(first) or self.finder.loosely(first)
        student = fitting[0] if len(fitting) == 1 else self._first_certain(typed)
        if student is None:
            self._report_unknown(entry, first, fitting)
            return None, ""
        holders = self.finder.exactly(entry.account) if entry.account else []
        if len(holders) == 1 and holders[0] is not student:
            return holders[0], f"it comes from {holders[0].label} but gives the id of {student.label}"
        if self.finder.exactly(first) != [student]:
            self.report(
                "restored-id", f"{entry.source}: {quoted(first)} was read as {student.id}", student.id
            )
        elif entry.zeros_may_be_lost and not holders and first.isdecimal():
            return student, self._lost_zeros(first, student)
        return student, ""

    def _first_certain(self, typed: Sequence[str]) -> Student | None:
        """The owner of the first of these ids that is exactly one student's."""
        for text in typed:
            found = self.finder.exactly(text)
            if len(found) == 1:
                return found[0]
        return None

    def _lost_zeros(self, typed: str, student: Student) -> str:
        """A doubt, if a spreadsheet may have made this student's id out of a classmate's."""
        classmates = [other for other in self.finder.loosely(typed) if other is not student]
        longer = [other.id for other in classmates if other.id.startswith("0")]
        if not longer:
            return ""
        return f"the id {typed} may be {' or '.join(longer[:_MOST_IDS_NAMED])} without its zeros"

    def _other_id(self, entry: Entry, student: Student) -> str:
        """A doubt, if the row has a second id and that is a classmate's."""
        for typed in entry.ids[1:]:
            found = self.finder.exactly(typed)
            if found and student not in found and student in self.finder.exactly(entry.ids[0]):
                return f"it gives the ids of both {student.label} and {found[0].label}"
        return ""

    def _other_name(self, entry: Entry, student: Student) -> str:
        """A doubt, if the name is a classmate's. One that is nobody's at all is only reported."""
        name = visible(entry.name)
        if other := self.finder.better_named(name, student):
            return f"it gives the id of {student.label} but the name of {other.label}"
        comparable = script_of(name) and script_of(name) == script_of(student.name)
        if comparable and not likeness(name, student.name) and not self.finder.exactly(name):
            message = f"{entry.source}: marked as {student.label}, though it gives the name {quoted(name)}"
            self.report("other-name", message, student.id)
        return ""

    def _report_missing_id(self, entry: Entry) -> None:
        who = f" ({quoted(entry.name)})" if entry.name else ""
        message = f"{entry.source}: answers with no id{who} were not marked; add the id"
        self.report("missing-id", message + self._closest("", entry.name))

    def _report_unknown(self, entry: Entry, typed: str, fitting: Sequence[Student]) -> None:
        who = quoted(typed) + (f" ({quoted(entry.name)})" if entry.name else "")
        if fitting:
            ids = " or ".join(student.id for student in fitting[:_MOST_IDS_NAMED])
            message = f"{entry.source}: {who} could be {ids}, so was not marked; type the whole id, as text"
            self.report("doubtful-id", message, typed)
        else:
            message = f"{entry.source}: {who} is not on the roster, so was not marked"
            self.report("unknown-id", message + self._closest(typed, entry.name), typed[:MAX_ID_LENGTH])

    def _closest(self, typed: str, name: str) -> str:
        student = self.finder.closest(typed, name)
        return f"; the closest is {student.label}" if student else ""

    def _set(self, entry: Entry, student: Student) -> str | None:
        """The name of the entry's set: empty if the exam has no sets, and None if it is not known."""
        if not self.sets:
            return ""
        if len(self.sets) == 1 and not entry.set_name:
            return next(iter(self.sets.values()))
        name = self.sets.get(_set_key(entry.set_name))
        if name is None:
            given = f"the unknown set {quoted(entry.set_name)}" if entry.set_name else "no set"
            known = ", ".join(self.sets.values())
            message = f"{entry.source}: {student.id} gives {given}, so was not marked; the sets are {known}"
            self.report("unknown-set", message, student.id)
        return name


def is_set_heading(word: str) -> bool:
    """Whether a heading, once `squeezed`, asks which set of questions the student had."""
    return bool(re.fullmatch(r"(?:your)?(?:question)?(?:paper)?set(?:name|code|no|letter)?", word))


def _set_key(name: str) -> str:
    return re.sub(r"^set|[\W_]", "", id_key(name))
