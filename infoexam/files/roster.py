"""The class list, from a college's sheet or an export of Moodle or Canvas."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from infoexam.errors import InputError
from infoexam.files.cells import Row, Table
from infoexam.files.headings import id_key, squeezed, visible
from infoexam.files.roster_layout import Layout, find_layout, has_header
from infoexam.files.tables import read_table

MAX_STUDENTS = 50_000
MAX_ID_LENGTH = 100
MAX_NAME_LENGTH = 200
MAX_MISTAKES_SHOWN = 30

_CANVAS_ROWS = {"pointspossible", "studenttest", "teststudent"}
_FOOTER = re.compile(
    r"(?:(?:grand |class )?(?:totals?|strength|count|average)|(?:no\.?|number) of|signature|sign of|"
    r"(?:prepared|verified|checked|approved|generated|printed|exported) (?:by|on|at)|end of|page \d|"
    r"(?:class|course|subject) (?:teacher|co-?ordinator|advis[eo]r)|head of|staff|faculty|"
    r"h\.?o\.?d|principal|invigilator|date|notes?|source)(?![\w@/-])",
    re.IGNORECASE,
)
_ROUNDED = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)
_DATE = re.compile(r"\d{4}-\d\d-\d\d")


@dataclass(frozen=True)
class Student:
    id: str
    name: str = ""
    email: str = ""
    aliases: tuple[str, ...] = ()
    """The row's other identifiers, such as a roll number or a login."""
    gradebook: Mapping[str, str] = field(default_factory=dict, hash=False)
    """The cells that Canvas or Moodle needs back, under that system's headings."""

    def __post_init__(self) -> None:
        # So that Student(**data) from JSON equals the student that was stored.
        object.__setattr__(self, "aliases", tuple(self.aliases))


@dataclass(frozen=True)
class Roster:
    students: tuple[Student, ...]
    warnings: tuple[str, ...] = ()


def read_roster(path: Path | str) -> Roster:
    """The students in the file's order. All of its mistakes are reported at once."""
    table = read_table(path, has_header)
    layout = find_layout(table)
    if len(layout.rows) > MAX_STUDENTS:
        raise InputError(
            f"{table.name} has {len(layout.rows):,} rows; the limit is {MAX_STUDENTS:,} students"
        )
    warnings = [*table.warnings, *layout.warnings]
    mistakes: list[str] = []
    students: list[Student] = []
    lines: dict[str, int] = {}
    for row in _student_rows(table, layout, warnings):
        place = table.place(row.line)
        student = _student(row, layout)
        if mistake := _mistake(student, row, layout):
            mistakes.append(f"{place}: {mistake}")
        elif (first := lines.setdefault(id_key(student.id), row.line)) != row.line:
            mistakes.append(
                f'{place}: the id "{student.id}" is also on line {first}; give each student their own'
            )
        else:
            students.append(student)
            if not visible(row.cell(layout.identifiers[0]).text):
                warnings.append(
                    f'{place}: {student.name or "this student"} has no id, so "{student.id}" is used'
                )
    if len(mistakes) > MAX_MISTAKES_SHOWN:
        mistakes[MAX_MISTAKES_SHOWN:] = [f"and {len(mistakes) - MAX_MISTAKES_SHOWN} more"]
    if mistakes:
        raise InputError("\n".join(mistakes))
    if not students:
        raise InputError(f"{table.name} has no students; put one on each row under the headings")
    return Roster(tuple(students), tuple(warnings))


def _student_rows(table: Table, layout: Layout, warnings: list[str]) -> list[Row]:
    """The rows, without headers repeated on later pages, Canvas's own rows, totals and signatures."""
    header = [squeezed(heading) for heading in layout.headings]
    rows = []
    for row in layout.rows:
        identifiers, name = _texts(row, layout.identifiers), " ".join(_texts(row, layout.names))
        filled = [text for text in row.texts if text]
        if not (identifiers or name) or [squeezed(text) for text in row.texts] == header:
            continue
        if "ID" in layout.gradebook and squeezed(name) in _CANVAS_ROWS and not _texts(row, layout.ids):
            continue
        has_id = any(re.search(r"\d|@", text) and " " not in text and ":" not in text for text in identifiers)
        label = visible(filled[0])
        # "Date" and "Page" are surnames too: beside a real id, only a label in the first column counts.
        is_footer = _FOOTER.match(label) and (not has_id or (label != name or _is_total(label)))
        is_caption = (
            len(filled) == 1 and layout.names and label != name and label.count(" ") > 1 - (not has_id)
        ) and not re.fullmatch(r"\S{1,5}( \S{1,5})* \d+", label)
        if is_footer or is_caption or not re.search(r"\w", "".join(filled)):
            warnings.append(f'{table.place(row.line)}: skipped "{label[:60]}", which is not a student')
        else:
            rows.append(row)
    return rows


def _is_total(label: str) -> bool:
    return squeezed(label).startswith(("total", "grandtotal", "numberof", "noof"))


def _texts(row: Row, columns: Sequence[int]) -> list[str]:
    return [text for text in map(visible, row.filled(columns)) if text]


def _student(row: Row, layout: Layout) -> Student:
    identifier, *others = _texts(row, layout.identifiers) or [""]
    email = next((text for text in (identifier, *others) if "@" in text), "")
    aliases = (text for text in _texts(row, layout.aliases) if text not in (identifier, email))
    return Student(
        identifier,
        " ".join(_texts(row, layout.names)),
        email,
        tuple(dict.fromkeys(aliases)),
        {heading: row.cell(column).text for heading, column in layout.gradebook.items()},
    )


def _mistake(student: Student, row: Row, layout: Layout) -> str:
    if not student.id:
        return f'"{student.name[:60]}" has no id; add one, or delete the row'
    if len(student.id) > MAX_ID_LENGTH or len(student.name) > MAX_NAME_LENGTH:
        return f"an id may have {MAX_ID_LENGTH} characters and a name {MAX_NAME_LENGTH}; shorten this one"
    if row.cell(layout.identifiers[0]).spreadsheet:
        for pattern, change in ((_ROUNDED, "rounded"), (_DATE, "made a date of")):
            if pattern.fullmatch(student.id):
                return f'a spreadsheet {change} the id "{student.id}"; retype it in a text column'
    return ""
