"""Finds a class list's header, and which of its columns hold what."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from infoexam.errors import InputError
from infoexam.files.headings import identity_columns, is_serial, squeezed, visible, word_set
from infoexam.files.person_names import whole_name
from infoexam.files.roster.columns import Columns, guessed_ids, name_columns, ranked_ids
from infoexam.files.roster.gradebook import PARTICIPANT, Gradebook, recognise
from infoexam.files.tables.cells import ERROR_VALUE, MAX_HEADER_ROW, Row, Table, overlong_lines

_LIKE_AN_ID = re.compile(r"(?=.*[\d@])[\w@./+-]+")
_NO_ID = word_set("n/a, null, nan, none, nil, tba, tbd, new, pending, not allotted, not assigned")


@dataclass(frozen=True)
class Layout:
    """Where a class list keeps each thing, and how to read it from a row.

    `rows` are those under the header. `ids`, `emails` and `logins` are columns, counted from 0, with the best
    first. `names` is one column, or one for each part of the name.
    """

    rows: Sequence[Row]
    ids: list[int]
    names: list[int]
    emails: list[int] = field(default_factory=list)
    logins: list[int] = field(default_factory=list)
    own_columns: dict[str, int] = field(default_factory=dict)
    """Those with a learning system's own names for a student."""
    gradebook: Gradebook = field(default_factory=Gradebook)
    headings: Sequence[str] = ()
    warnings: tuple[str, ...] = ()

    @property
    def aliases(self) -> list[int]:
        """The columns with anything that a student may give as their id."""
        return self.ids + self.emails + self.logins

    @property
    def identifiers(self) -> list[int]:
        """Where to look for a student's id, in order."""
        own = [self.own_columns[name] for name in ("ID", PARTICIPANT) if name in self.own_columns]
        return self.aliases + own

    @cached_property
    def has_ids(self) -> bool:
        """Whether anyone has an id in the best column. One that is empty for all is just not in use."""
        return any(row.filled(self.identifiers[:1]) for row in self.rows)

    @cached_property
    def _has_numbered_ids(self) -> bool:
        return bool(self.ids) and any(map(_LIKE_AN_ID.fullmatch, Columns(self.rows).filled(self.ids[0])))

    def identifiers_in(self, row: Row, columns: Sequence[int]) -> list[str]:
        """The ids, emails or logins in those columns, without placeholders and the spreadsheet's errors."""
        # Among logins, and among ids with no digits, "nan" and "na" are people.
        placeholders = _NO_ID if self._has_numbered_ids and columns != self.logins else ()
        found = []
        for text in _values(row, columns):
            if self.gradebook.system == "brightspace":  # its # only keeps Excel from dropping zeros
                text = text.removeprefix("#")
            # A script that reads a column with gaps makes 7001.0 of 7001.
            text = re.sub(r"^(\d+)\.0$", r"\1", text)
            word = squeezed(text)
            if word and word not in placeholders:
                found.append(text)
        return found

    def id_in(self, row: Row) -> str:
        """The best identifier that the row has, or "" if it has none."""
        found = self.identifiers_in(row, self.identifiers)
        return found[0] if found else ""

    def name_in(self, row: Row) -> str:
        """The row's whole name. A dot or a dash that stands in for a part of it is left out."""
        return whole_name([part for part in _values(row, self.names) if part.strip(".-")])


def _values(row: Row, columns: Sequence[int]) -> list[str]:
    return [text for text in map(visible, row.filled(columns)) if not ERROR_VALUE.fullmatch(text)]


def has_header(table: Table) -> bool:
    """Whether a row near the top has the headings of a class list."""
    return _header_index(table) is not None


def find_layout(table: Table) -> Layout:
    """Work out a class list's layout: by its headings, or else by what its columns hold."""
    index = _header_index(table)
    if index is not None:
        return _under(table.rows[index], table.rows[index + 1 :])
    if layout := _without_header(table):
        return layout
    # The widest row may be a header in words that are not known, unless it holds an id or an email.
    top = max(table.rows[:MAX_HEADER_ROW], key=lambda row: len(row.cells))
    if not re.search(r"\d{3}|@", "".join(top.texts)):
        layout = _under(top, table.rows[table.rows.index(top) + 1 :])
        if layout.identifiers:
            return layout
    raise InputError(
        f'{table.place(top.line)}: no column of student ids among "{", ".join(top.texts)[:200]}"; '
        'head one column "id" (or USN, Roll No, Reg. No.) and another "name"'
    )


def _header_index(table: Table) -> int | None:
    """The first row that names both ids and names or, failing that, ids."""
    lacks = {}
    for index, row in enumerate(table.rows[:MAX_HEADER_ROW]):
        identity = identity_columns(row.texts)
        _, own_columns = recognise(row, ())
        if identity.identifiers or own_columns:
            lacks[index] = (not identity.names, not identity.ids)
    return min(lacks, key=lambda index: lacks[index], default=None)


def _under(header: Row, rows: Sequence[Row]) -> Layout:
    """Each column has one use. Those whose headings say it come first; the rest are `spare`, for guesses."""
    warnings = []
    if lines := sorted(overlong_lines(header, rows)):
        shown = ", ".join(map(str, lines[:10]))
        warnings.append(
            f"more cells than headings on line {shown}; put quotes round a name that holds a comma"
        )
    header, rows = _in_one_block(header, rows)
    columns = Columns(rows, header.texts)
    gradebook, own = recognise(header, rows)
    identity = identity_columns(header.texts)
    taken = {*identity.identifiers, *identity.names, *own.values()}
    spare = []
    for column, heading in enumerate(header.texts):
        if heading and column not in taken and not is_serial(heading):
            spare.append(column)

    emails = identity.emails or list(filter(columns.holds_emails, spare))[:1]
    spare = [column for column in spare if column not in emails]

    headed = [column for column in identity.ids if column != own.get(PARTICIPANT)]
    likely = list(filter(columns.holds_student_numbers, spare))
    if headed:
        ids = ranked_ids(columns, headed, likely + identity.logins, warnings)
    else:
        ids = guessed_ids(columns, likely, warnings)
    spare = [column for column in spare if column not in ids]

    names = identity.names
    if gradebook.system == "moodle" and 1 in spare:  # a worksheet has the name second, in any language
        names = [1]
    elif rows:
        names = name_columns(columns, names, spare, warnings)
    return Layout(rows, ids, names, emails, identity.logins, own, gradebook, header.texts, tuple(warnings))


def _in_one_block(header: Row, rows: Sequence[Row]) -> tuple[Row, Sequence[Row]]:
    """A list that is printed in two or three blocks across the page, with the blocks one under another."""
    words = [squeezed(text) for text in header.texts]
    if not any(words):
        return header, rows
    first_word = next(filter(None, words))
    starts = [column for column, word in enumerate(words) if word == first_word]
    if len(starts) == 1:
        return header, rows
    width = starts[1] - starts[0]

    def block(row: Row, start: int) -> Row:
        return Row(row.line, row.cells[start : start + width])

    headings = {tuple(filter(None, words[start : start + width])) for start in starts}
    first_header = block(header, starts[0])
    if len(headings) > 1 or not identity_columns(first_header.texts).identifiers:
        return header, rows
    stacked: list[Row] = []
    for start in starts:
        stacked += (block(row, start) for row in rows)
    return first_header, [row for row in stacked if any(row.texts)]


def _without_header(table: Table) -> Layout | None:
    """A bare list: one column of ids, perhaps with serial numbers, names and emails."""
    rows = table.rows
    columns = Columns(rows)
    emails, ids, names = [], [], []
    for column in range(max(len(row.cells) for row in rows)):
        texts = columns.filled(column)
        if not texts:
            continue
        if len(texts) == len(rows) and all("@" in text for text in texts):
            emails.append(column)
        elif all(map(_LIKE_AN_ID.fullmatch, texts)):
            ids.append(column)
        else:
            names.append(column)
    if len(ids) == 2 and columns.counts_rows(ids[0]):
        ids = ids[1:]
    identifiers = ids + emails
    if not identifiers or len(ids) > 1 or len(names) > 1 or not all(map(columns.holds_names, names)):
        return None
    first = rows[0].cell(identifiers[0]).text
    if not first:
        return None
    warning = f'{table.name} has no headings, so "{first}" was taken as the first student\'s id'
    return Layout(rows, ids, names, emails, warnings=(warning,))
