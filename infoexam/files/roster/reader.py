"""The class list, from a college's sheet or the export of a learning system."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from infoexam.errors import InputError
from infoexam.files.headings import id_key
from infoexam.files.roster.gradebook import Gradebook
from infoexam.files.roster.layout import Layout, find_layout, has_header
from infoexam.files.roster.rows import student_rows
from infoexam.files.tables.cells import ERROR_VALUE, Row
from infoexam.files.tables.reader import read_table

MAX_STUDENTS = 50_000
MAX_ID_LENGTH = 100
MAX_NAME_LENGTH = 200
MAX_MISTAKES_SHOWN = 30

_ROUNDED = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)
_DATE = re.compile(r"\d{4}-\d\d-\d\d")


@dataclass(frozen=True)
class Student:
    """One person on the class list. The `id` names their paper and their marks."""

    id: str
    name: str = ""
    email: str = ""
    aliases: tuple[str, ...] = ()
    """The row's other identifiers, such as a roll number or a login."""
    gradebook: Mapping[str, str] = field(default_factory=dict, hash=False)
    """The cells that Canvas or Moodle needs back, under that system's headings."""
    login: str = ""
    stand_in: bool = False
    """Whether the id is an email or a login, for want of a student number."""
    former_ids: tuple[str, ...] = ()
    """What the id was before it was corrected. Older answers and decisions may still use these."""

    def __post_init__(self) -> None:
        # So that Student(**data) from JSON equals the student that was stored.
        object.__setattr__(self, "aliases", tuple(self.aliases))
        object.__setattr__(self, "former_ids", tuple(self.former_ids))

    @property
    def number(self) -> str:
        """The student number, if the id is one."""
        return "" if self.stand_in or "@" in self.id else self.id

    @property
    def label(self) -> str:
        """The id and the name, for a message."""
        return f"{self.id} ({self.name})" if self.name else self.id


@dataclass(frozen=True)
class Roster:
    """A class list as it was read: its students, what was guessed or skipped, and the system it came from."""

    students: tuple[Student, ...]
    warnings: tuple[str, ...] = ()
    gradebook: Gradebook = field(default_factory=Gradebook)


def read_roster(path: Path | str) -> Roster:
    """Read a class list from a CSV file, a workbook or a web page, keeping the order of its students.

    All of its mistakes are reported at once, in one `InputError`.
    """
    table = read_table(path, has_header)
    layout = find_layout(table)
    if len(layout.rows) > MAX_STUDENTS:
        raise InputError(
            f"{table.name} has {len(layout.rows):,} rows; the limit is {MAX_STUDENTS:,} students"
        )
    warnings = [*table.warnings, *layout.warnings]
    mistakes: list[str] = []
    students: list[Student] = []
    line_of_id: dict[str, int] = {}
    for row in student_rows(table, layout, warnings):
        place = table.place(row.line)
        student = _student(row, layout)
        if mistake := _mistake(student, row, layout):
            mistakes.append(f"{place}: {mistake}")
        elif first := line_of_id.get(id_key(student.id)):
            mistakes.append(
                f'{place}: the id "{student.id}" is also on line {first}; give each student their own'
            )
        else:
            line_of_id[id_key(student.id)] = row.line
            students.append(student)
            warnings += (f"{place}: {warning}" for warning in _warnings(student, row, layout))
    if len(mistakes) > MAX_MISTAKES_SHOWN:
        mistakes[MAX_MISTAKES_SHOWN:] = [f"and {len(mistakes) - MAX_MISTAKES_SHOWN} more"]
    if mistakes:
        raise InputError("\n".join(mistakes))
    if not students:
        lead = f"{table.name} has no students; put one on each row under the headings"
        raise InputError("\n".join([lead, *warnings[:MAX_MISTAKES_SHOWN]]))
    return Roster(tuple(students), tuple(warnings), layout.gradebook)


def _student(row: Row, layout: Layout) -> Student:
    identifiers = layout.identifiers_in(row, layout.identifiers)
    identifier = identifiers[0] if identifiers else ""
    emails = [text for text in identifiers if "@" in text]
    email = emails[0] if emails else ""
    aliases = [text for text in layout.identifiers_in(row, layout.aliases) if text not in (identifier, email)]
    logins = layout.identifiers_in(row, layout.logins)
    return Student(
        id=identifier,
        name=layout.name_in(row),
        email=email,
        aliases=tuple(dict.fromkeys(aliases)),
        gradebook={heading: row.cell(column).text for heading, column in layout.own_columns.items()},
        login=logins[0] if logins else "",
        stand_in=not layout.identifiers_in(row, layout.ids),
    )


def _error_in(row: Row, columns: list[int]) -> str:
    """The first spreadsheet error, such as #REF!, in those columns, or "" if there is none."""
    return next(filter(ERROR_VALUE.fullmatch, row.filled(columns)), "")


def _mistake(student: Student, row: Row, layout: Layout) -> str:
    """What keeps the row from being used, or "" if nothing does."""
    if error := _error_in(row, layout.identifiers[:1]):
        whose = f' of "{student.name[:60]}"' if student.name else ""
        return f"the id{whose} is the spreadsheet error {error}; mend its formula, or type the id"
    if not student.id:
        return f'"{student.name[:60]}" has no id; add one, or delete the row'
    if len(student.id) > MAX_ID_LENGTH or len(student.name) > MAX_NAME_LENGTH:
        return f"an id may have {MAX_ID_LENGTH} characters and a name {MAX_NAME_LENGTH}; shorten this one"
    if row.cell(layout.identifiers[0]).spreadsheet:
        for pattern, change in ((_ROUNDED, "rounded"), (_DATE, "made a date of")):
            if pattern.fullmatch(student.id):
                return f'a spreadsheet {change} the id "{student.id}"; retype it in a text column'
    return ""


def _warnings(student: Student, row: Row, layout: Layout) -> Iterator[str]:
    if error := _error_in(row, layout.names):
        yield f"the name of {student.id} holds the spreadsheet error {error}, which was left out; mend it"
    if layout.has_ids and not layout.identifiers_in(row, layout.identifiers[:1]):
        advice = "; if this is a teacher, delete the row" if student.stand_in else ""
        yield f'{student.name or "this student"} has no id, so "{student.id}" is used{advice}'
