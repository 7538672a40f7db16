"""Finds a class list's header, and which of its columns hold what."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from infoexam.errors import InputError
from infoexam.files.headings import identity_columns, is_place_in_class, is_serial, squeezed
from infoexam.files.roster.gradebook import PARTICIPANT, Gradebook, recognise
from infoexam.files.tables.cells import MAX_HEADER_ROW, Row, Table, overlong_lines

_WHOLE_NUMBER = re.compile(r"\d+(?:\.0)?")
_SEAT = re.compile(r"\d{1,3}")
_SHORT_NUMBER = re.compile(r"\d{1,5}")
_LIKE_AN_ID = re.compile(r"(?=.*[\d@])[\w@./+-]+")
_LIKE_A_STUDENT_NUMBER = re.compile(
    r"(?!\d\d?[-./]\d\d?[-./]\d\d|\d{4}-\d\d-|\d+\.\d+$)(?=.*\d)\w[\w./-]{3,}"
)
_OTHER_NUMBERS = re.compile(
    "phone|mobil|tel|cell|contact|whatsapp|handy|year|total|mark|score|grade|zip|pin|fee"
)
_OTHER_WORDS = re.compile(
    "father|mother|parent|guardian|teacher|mentor|course|subject|college|branch|department|programme|group"
    "|faculty|staff|instructor|advis|tutor|section|status|role|gender|remark|comment|address|city"
)


@dataclass(frozen=True)
class Layout:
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
        return self.ids + self.emails + self.logins

    @cached_property
    def has_numbered_ids(self) -> bool:
        """Whether ids have digits. Among logins, "nan" and "na" are people."""
        return bool(self.ids) and any(map(_LIKE_AN_ID.fullmatch, _filled(self.rows, self.ids[0])))

    @cached_property
    def has_ids(self) -> bool:
        """Whether anyone has an id in the best column. One that is empty for all is just not in use."""
        return any(row.filled(self.identifiers[:1]) for row in self.rows)

    @property
    def identifiers(self) -> list[int]:
        """Where to look for a student's id, in order."""
        own = [self.own_columns[name] for name in ("ID", PARTICIPANT) if name in self.own_columns]
        return self.aliases + own


def has_header(table: Table) -> bool:
    return _header_index(table) is not None


def find_layout(table: Table) -> Layout:
    if (index := _header_index(table)) is not None:
        return _under(table.rows[index], table.rows[index + 1 :])
    if layout := _without_header(table):
        return layout
    top = max(table.rows[:MAX_HEADER_ROW], key=lambda row: len(row.cells))
    below = table.rows[table.rows.index(top) + 1 :]
    if not re.search(r"\d{3}|@", "".join(top.texts)) and (layout := _under(top, below)).identifiers:
        return layout
    raise InputError(
        f'{table.place(top.line)}: no column of student ids among "{", ".join(top.texts)[:200]}"; '
        'head one column "id" (or USN, Roll No, Reg. No.) and another "name"'
    )


def _header_index(table: Table) -> int | None:
    """The first row that names both ids and names or, failing that, ids."""
    found = []
    for index, row in enumerate(table.rows[:MAX_HEADER_ROW]):
        identity = identity_columns(row.texts)
        if identity.identifiers or recognise(row, ())[1]:
            found.append((not identity.names, not identity.ids, index))
    return min(found)[-1] if found else None


def _under(header: Row, rows: Sequence[Row]) -> Layout:
    warnings = []
    if lines := sorted(overlong_lines(header, rows)):
        shown = ", ".join(map(str, lines[:10]))
        warnings.append(
            f"more cells than headings on line {shown}; put quotes round a name that holds a comma"
        )
    header, rows = _in_one_block(header, rows)
    gradebook, own = recognise(header, rows)
    identity = identity_columns(header.texts)
    taken = {*identity.identifiers, *identity.names, *own.values()}
    spare = [c for c, text in enumerate(header.texts) if c not in taken and text and not is_serial(text)]
    emails = identity.emails or [column for column in spare if _holds_emails(rows, column)][:1]
    spare = [column for column in spare if column not in emails]
    headed = [column for column in identity.ids if column != own.get(PARTICIPANT)]
    unheaded = _like_student_numbers(header, rows, spare)
    ids = _best_ids(header, rows, headed, unheaded + identity.logins, warnings)
    ids = ids or _guessed_ids(header, unheaded, warnings)
    spare = [column for column in spare if column not in ids]
    names = identity.names
    if gradebook.system == "moodle" and 1 in spare:
        names = [1]
    elif rows:
        names = _names(header, rows, names, spare, warnings)
    return Layout(rows, ids, names, emails, identity.logins, own, gradebook, header.texts, tuple(warnings))


def _in_one_block(header: Row, rows: Sequence[Row]) -> tuple[Row, Sequence[Row]]:
    """A list that is printed in two or three blocks across the page, with the blocks one under another."""
    words = [squeezed(text) for text in header.texts]
    starts = [column for column, word in enumerate(words) if word and word == next(filter(None, words))]
    width = starts[1] - starts[0] if len(starts) > 1 else 0

    def block(row: Row, start: int) -> Row:
        return Row(row.line, row.cells[start : start + width])

    headings = {tuple(filter(None, words[start : start + width])) for start in starts}
    if not width or len(headings) > 1 or not identity_columns(block(header, starts[0]).texts).identifiers:
        return header, rows
    stacked = [block(row, start) for start in starts for row in rows]
    return block(header, starts[0]), [row for row in stacked if any(row.texts)]


def _best_ids(
    header: Row, rows: Sequence[Row], ids: list[int], others: list[int], warnings: list[str]
) -> list[int]:
    """The columns of ids, best first. Where the choice is not plain, the lecturer is told of it.

    `others` may hold ids too, under headings that do not say so.
    """
    ids = [column for column in ids if _filled(rows, column)] or ids
    is_plain = bool(ids) and squeezed(header.texts[ids[0]]) == "id"
    if is_plain and len(ids) > 1 and _counts_rows(rows, ids[0]):
        return ids[1:]
    # A database numbers its rows under "ID", beside the number that the students know.
    is_row_number = is_plain and _mostly(_WHOLE_NUMBER, rows, ids[0])
    if is_row_number and len(ids) > 1 and _outranks_row_numbers(header, rows, ids[1], ids[0]):
        ids = [*ids[1:], ids[0]]
    rivals = [column for column in ids[1:] if is_plain or not is_place_in_class(header.texts[column])]
    if is_row_number and len(ids) == 1 and _mostly(_SHORT_NUMBER, rows, ids[0]):
        rivals = others
    if passed_over := [
        header.texts[c] for c in rivals if _filled(rows, c) not in ([], _filled(rows, ids[0]))
    ]:
        warnings.append(
            f'the ids were taken from "{header.texts[ids[0]]}", not from {_listed(passed_over)}; '
            "if that is wrong, delete the column that was taken"
        )
    return ids


def _outranks_row_numbers(header: Row, rows: Sequence[Row], column: int, numbers: int) -> bool:
    """A seat in the hall, or a place in the class, does not."""
    is_seat = _mostly(_SEAT, rows, column) and not _mostly(_SEAT, rows, numbers)
    return _holds_ids(rows, column) and not is_seat and not is_place_in_class(header.texts[column])


def _like_student_numbers(header: Row, rows: Sequence[Row], columns: list[int]) -> list[int]:
    return [
        column
        for column in columns
        if _holds_ids(rows, column)
        and _mostly(_LIKE_A_STUDENT_NUMBER, rows, column)
        and not _OTHER_NUMBERS.search(squeezed(header.texts[column]))
    ]


def _guessed_ids(header: Row, likely: list[int], warnings: list[str]) -> list[int]:
    headings = _listed([header.texts[column] for column in likely])
    if len(likely) == 1:
        warnings.append(f"the column {headings} was taken as the students' ids")
        return likely
    if likely:
        warnings.append(f'the ids may be under {headings}; head the right column "id"')
    return []


def _names(
    header: Row, rows: Sequence[Row], names: list[int], spare: list[int], warnings: list[str]
) -> list[int]:
    """The columns of names, where the headings do not say or say only half."""
    spare = [column for column in spare if not _OTHER_WORDS.search(squeezed(header.texts[column]))]
    unknown = [column for column in (0, 1) if column not in names]
    # Learning systems start a row with the two parts of the name.
    if (
        unknown
        and set(names) <= {0, 1}
        and any(_holds_emails(rows, column) for column in range(2, len(header.cells)))
        and all(column in spare and _holds_words(rows, column) for column in unknown)
        and not (names and header.texts[unknown[0]].isascii())
    ):
        guessed = [0, 1]
    elif names:
        return names
    else:
        possible = [column for column in spare if _holds_names(rows, column)]
        named = [column for column in possible if "name" in squeezed(header.texts[column])]
        guessed = named[:1] or (possible if len(spare) == 1 else [])
        guessed = guessed or [column for column in possible if _holds_words(rows, column)][:2]
    if guessed:
        headings = _listed([header.texts[column] for column in guessed])
        warnings.append(f"the students' names were taken from {headings}")
    elif len(header.cells) > 1 and spare:
        warnings.append('no column is headed "name", so papers will carry ids alone')
    return guessed


def _without_header(table: Table) -> Layout | None:
    """A bare list: one column of ids, perhaps with serial numbers, names and emails."""
    rows = table.rows
    columns = [c for c in range(max(len(row.cells) for row in rows)) if _filled(rows, c)]
    emails = [c for c in columns if all("@" in row.cell(c).text for row in rows)]
    ids = [c for c in columns if c not in emails and all(map(_LIKE_AN_ID.fullmatch, _filled(rows, c)))]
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


def _listed(headings: Sequence[str]) -> str:
    return " and ".join(f'"{heading[:60]}"' for heading in headings)


def _filled(rows: Sequence[Row], column: int) -> list[str]:
    return [text for row in rows if (text := row.cell(column).text)]


def _mostly(pattern: re.Pattern[str], rows: Sequence[Row], column: int) -> bool:
    """Not every cell, since totals and captions are still among the rows."""
    texts = _filled(rows, column)
    return sum(bool(pattern.fullmatch(text)) for text in texts) * 2 > len(texts)


def _counts_rows(rows: Sequence[Row], column: int) -> bool:
    return bool(rows) and all(row.cell(column).text.rstrip(".") == str(n) for n, row in enumerate(rows, 1))


def _holds_ids(rows: Sequence[Row], column: int) -> bool:
    """At least half of the rows have one, and no two the same."""
    texts = _filled(rows, column)
    return bool(texts) and len(set(texts)) == len(texts) and len(texts) * 2 >= len(rows)


def _holds_emails(rows: Sequence[Row], column: int) -> bool:
    return _holds_ids(rows, column) and all(re.fullmatch(r"\S+@\S+", text) for text in _filled(rows, column))


def _holds_words(rows: Sequence[Row], column: int) -> bool:
    texts = _filled(rows, column)
    return len(texts) * 2 > len(rows) and not any(re.search(r"[\d@]", text) for text in texts)


def _holds_names(rows: Sequence[Row], column: int) -> bool:
    """Names are words, and unlike sections or grades they seldom repeat."""
    texts = _filled(rows, column)
    return len(set(texts)) * 2 > len(texts) and all(re.search(r"[^\W\d]", text) for text in texts)
