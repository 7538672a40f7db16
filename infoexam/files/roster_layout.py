"""Finds a class list's header, and which of its columns hold what."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from infoexam.errors import InputError
from infoexam.files.cells import MAX_HEADER_ROW, Row, Table, overlong_lines
from infoexam.files.headings import identity_columns, is_serial, squeezed

_CANVAS = ("Student", "ID", "SIS User ID", "SIS Login ID", "Section")
_MOODLE = ("Identifier",)
_LIKE_AN_ID = re.compile(r"(?=.*[\d@])[\w@./+-]+")


@dataclass(frozen=True)
class Layout:
    rows: Sequence[Row]
    ids: list[int]
    names: list[int]
    contacts: list[int] = field(default_factory=list)
    """Emails and logins, which stand in for a missing id."""
    gradebook: dict[str, int] = field(default_factory=dict)
    headings: Sequence[str] = ()
    warnings: tuple[str, ...] = ()

    @property
    def aliases(self) -> list[int]:
        return self.ids + self.contacts

    @property
    def identifiers(self) -> list[int]:
        """Where to look for a student's id, in order."""
        return self.aliases + [
            self.gradebook[name] for name in ("ID", "Identifier") if name in self.gradebook
        ]


def has_header(table: Table) -> bool:
    return _header_index(table) is not None


def find_layout(table: Table) -> Layout:
    index = _header_index(table)
    layout = _without_header(table) if index is None else _under(table.rows[index], table.rows[index + 1 :])
    if layout is None:
        top = max(table.rows[:MAX_HEADER_ROW], key=lambda row: len(row.cells))
        raise InputError(
            f'{table.place(top.line)}: no column of student ids among "{", ".join(top.texts)[:200]}"; '
            'head one column "id" (or USN, Roll No, Reg. No.) and another "name"'
        )
    return layout


def _header_index(table: Table) -> int | None:
    """The first row that names both ids and names or, failing that, ids."""
    found = []
    for index, row in enumerate(table.rows[:MAX_HEADER_ROW]):
        layout = _under(row, ())
        if layout.identifiers:
            found.append((not layout.names, not layout.ids, index))
    return min(found)[-1] if found else None


def _under(header: Row, rows: Sequence[Row]) -> Layout:
    identity = identity_columns(header.texts)
    words = [squeezed(text) for text in header.texts]
    marks_of_canvas = {"student", "lastname"}, {"id"}, {"sisloginid", "sisuserid"}
    system = _CANVAS if all(names.intersection(words) for names in marks_of_canvas) else _MOODLE
    gradebook = {name: words.index(squeezed(name)) for name in system if squeezed(name) in words}
    ids = identity.ids
    if len(ids) > 1 and words[ids[0]] == "id" and _counts_rows(rows, ids[0]):
        ids = ids[1:]
    ids = [column for column in ids if not rows or any(row.cell(column).text for row in rows)] or ids
    names, warnings = identity.names, []
    if not names and rows:
        known = {*identity.identifiers, *gradebook.values()}
        spare = [c for c, text in enumerate(header.texts) if c not in known and text and not is_serial(text)]
        names = [c for c in spare if "name" in words[c] or len(spare) == 1 if _holds_names(rows, c)][:1]
        if names:
            warnings.append(f'the column "{header.cells[names[0]].text}" was taken as the students\' names')
        elif spare:
            warnings.append('no column is headed "name", so papers will carry ids alone')
    if lines := sorted(overlong_lines(header, rows)):
        shown = ", ".join(map(str, lines[:10]))
        warnings.append(
            f"more cells than headings on line {shown}; put quotes round a name that holds a comma"
        )
    return Layout(
        rows, ids, names, identity.emails + identity.logins, gradebook, header.texts, tuple(warnings)
    )


def _without_header(table: Table) -> Layout | None:
    """A bare list: one column of ids, perhaps with serial numbers, names and emails."""
    rows = table.rows
    columns = [c for c in range(max(len(row.cells) for row in rows)) if any(row.cell(c).text for row in rows)]
    emails = [c for c in columns if all("@" in row.cell(c).text for row in rows)]
    ids = [
        c
        for c in columns
        if c not in emails and all(_LIKE_AN_ID.fullmatch(row.cell(c).text or "0") for row in rows)
    ]
    names = [c for c in columns if c not in ids + emails]
    if len(ids) == 2 and _counts_rows(rows, ids[0]):
        ids = ids[1:]
    if len(ids) > 1 or not ids + emails or len(names) > 1 or not all(_holds_names(rows, c) for c in names):
        return None
    first = rows[0].cell((ids + emails)[0]).text
    if not first:
        return None
    warning = f'{table.name} has no headings, so "{first}" was taken as the first student\'s id'
    return Layout(rows, ids, names, emails, warnings=(warning,))


def _counts_rows(rows: Sequence[Row], column: int) -> bool:
    return bool(rows) and all(row.cell(column).text.rstrip(".") == str(n) for n, row in enumerate(rows, 1))


def _holds_names(rows: Sequence[Row], column: int) -> bool:
    """Names are words, and unlike sections or grades they seldom repeat."""
    texts = [text for row in rows if (text := row.cell(column).text)]
    return len(set(texts)) * 2 > len(texts) and all(re.search(r"[^\W\d]", text) for text in texts)
