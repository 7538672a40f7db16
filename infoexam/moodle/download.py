"""The layout of a quiz's responses download, whatever its language and whichever columns were ticked."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from infoexam.errors import InputError
from infoexam.files.headings import Identity, identity_columns
from infoexam.files.tables.cells import Row, Table
from infoexam.moodle.index import CODE, QUESTION_START

HOW_TO_DOWNLOAD = (
    'in the quiz, open Results, then Responses, tick "question text" and "response", and download the table'
)
_FIRST_GAP = re.compile(r"(\D{0,30})1(\s?[:：])")


@dataclass(frozen=True)
class Place:
    """The columns of one of the quiz's questions. `others` hold its text and its right answer."""

    heading: str
    response: int
    others: tuple[int, ...]


@dataclass(frozen=True)
class Download:
    """A responses download: its attempts' rows, and the columns that say who answered and what."""

    table: Table
    rows: Sequence[Row]
    identity: Identity
    places: Sequence[Place]


def is_download(table: Table) -> bool:
    """Whether its first row is split into headings as Moodle's would be."""
    return bool(table.rows) and len(table.rows[0].cells) > 2 and bool(_places(table.rows[0], table.rows[1:]))


def download_of(table: Table) -> Download:
    """Find the columns of a responses download, or say how to get one."""
    header, *rows = table.rows
    places = _places(header, rows)
    if not places:
        raise InputError(f"{table.place(header.line)}: no column of Moodle's responses; {HOW_TO_DOWNLOAD}")
    identity = identity_columns(header.texts)
    if not identity.emails:
        before = range(min(places[0].response, *places[0].others, len(header.cells)))
        emails = [column for column in before if any("@" in row.cell(column).text for row in rows)]
        names = identity.names or [
            column for column in (0, 1) if column not in (*identity.identifiers, *emails)
        ]
        identity = replace(identity, emails=emails[:1], names=names)
    if not identity.identifiers:
        raise InputError(
            f'{table.place(header.line)}: no column says who a student is; add one headed "ID number"'
        )
    return Download(table, rows, identity, places)


def _places(header: Row, rows: Sequence[Row]) -> list[Place]:
    """A question's columns stand together, as text, response and right answer, and end in its number."""

    def number(column: int) -> str:
        found = re.fullmatch(r"[^\d/]+(\d[^/]*)", header.texts[column])
        return found[1] if found else ""

    places = []
    for label, group in groupby(range(len(header.cells)), number):
        headings = {column: header.texts[column].lower() for column in group}
        response = _response_column(headings, rows) if label else None
        if response is not None:
            others = tuple(column for column in headings if column != response)
            places.append(Place(header.texts[response], response, others))
    return places


def _response_column(headings: Mapping[int, str], rows: Sequence[Row]) -> int | None:
    """Which of one question's columns holds the response: by its English heading, or else by elimination."""
    for column, heading in headings.items():
        if heading.startswith("response"):
            return column
    if not any(CODE.search(row.cell(column).text) for column in headings for row in rows):
        return None
    for column, heading in headings.items():
        if not heading.startswith(("question", "right answer")) and not _holds_question_text(column, rows):
            return column
    return None


def _holds_question_text(column: int, rows: Sequence[Row]) -> bool:
    return any(row.cell(column).text.lstrip("* \n").startswith(f"{QUESTION_START}V-") for row in rows)


def gap_texts(response: str) -> list[str]:
    """What was typed in each gap. The word for "part" may be in any language.

    >>> gap_texts("partie 1 : 1; 2; partie 2 : ; partie 3 : 0010")
    ['1; 2', '', '0010']
    """
    if (first := _FIRST_GAP.match(response)) is None:
        return []
    texts, rest = list[str](), response[first.end() :]
    while True:
        text, found, rest = rest.partition(f"; {first[1]}{len(texts) + 2}{first[2]}")
        texts.append(text.strip())
        if not found:
            return texts
