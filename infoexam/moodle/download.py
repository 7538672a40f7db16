"""The layout of a quiz's responses download, whatever its language and whichever columns were ticked."""

import re
from collections.abc import Sequence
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
    table: Table
    rows: Sequence[Row]
    identity: Identity
    places: Sequence[Place]


def is_download(table: Table) -> bool:
    """Whether its first row is split into headings as Moodle's would be."""
    return bool(table.rows) and len(table.rows[0].cells) > 2 and bool(_places(table.rows[0], table.rows[1:]))


def download_of(table: Table) -> Download:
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

    def holds_text(column: int) -> bool:
        return any(row.cell(column).text.lstrip("* \n").startswith(f"{QUESTION_START}V-") for row in rows)

    places = []
    for label, group in groupby(range(len(header.cells)), number):
        headings = {column: header.texts[column].lower() for column in group}
        named = [column for column, heading in headings.items() if heading.startswith("response")]
        if label and not named and any(CODE.search(row.cell(c).text) for c in headings for row in rows):
            english = ("question", "right answer")
            named = [
                c for c, heading in headings.items() if not heading.startswith(english) and not holds_text(c)
            ]
        if label and named:
            places.append(
                Place(header.texts[named[0]], named[0], tuple(c for c in headings if c != named[0]))
            )
    return places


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
