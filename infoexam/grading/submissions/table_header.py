"""Finds the header of a table of answers, and tells which columns hold ids, names and answers."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from infoexam.exam.key import MARKS_ENDING
from infoexam.files.headings import Identity, identity_columns, is_serial, squeezed, word_set
from infoexam.files.tables.cells import MAX_HEADER_ROW, Row, Table
from infoexam.grading.submissions.absence import is_attendance_heading
from infoexam.grading.submissions.collector import is_set_heading
from infoexam.grading.submissions.columns import Columns
from infoexam.grading.submissions.student_finder import StudentFinder

_ROWS_SAMPLED = 40
_TIME = re.compile(r"\d:\d\d")
_FORM_COLUMNS = word_set(
    "Timestamp, Score, Total score, Section, ID, Start time, Completion time, Total points, Quiz feedback, "
    "Last modified time, Grade posted time, End-of-Line Indicator, State, Status, Started, Started on, "
    "Completed, Time taken, Duration, Zeitstempel, Startzeit, Fertigstellungszeit, Horodateur, "
    "Heure de début, Heure de fin, Marca temporal, Hora de inicio, Hora de finalización, Carimbo de data/hora"
)
_FORM_MARKING = re.compile(r"^(?:points|feedback) [-–] |\[(?:score|feedback)\]$", re.IGNORECASE)


@dataclass(frozen=True)
class Header:
    """What each column of a table holds. Columns are given by position, from 0."""

    row: Row
    body: Sequence[Row]
    """The rows under it."""
    identity: Identity
    answers: dict[int, str]
    """The exam's column at each position that has one."""

    @property
    def set_column(self) -> int | None:
        for position, heading in enumerate(self.row.texts):
            if is_set_heading(squeezed(heading)):
                return position
        return None

    @property
    def attendance(self) -> list[int]:
        return [position for position, heading in enumerate(self.row.texts) if is_attendance_heading(heading)]

    def unexplained(self, width: int) -> list[int]:
        """Those of the first `width` columns that are neither read nor a form's own, as a timestamp is."""
        headed_as_ids = identity_columns(self.row.texts).ids
        about = *self.identity.identifiers, *headed_as_ids, *self.identity.names, self.set_column
        used = {*self.answers, *about, *self.attendance}
        unused = [position for position in range(width) if position not in used]
        return [position for position in unused if not _is_forms_own(self.row.cell(position).text)]


def find_header(table: Table, columns: Columns, finder: StudentFinder) -> Header | None:
    """The first of a table's top rows that has an id column and any of the exam's columns."""
    for index, row in enumerate(table.rows[:MAX_HEADER_ROW]):
        answers = _answer_columns(row, columns)
        if not answers:
            continue
        body = table.rows[index + 1 :]
        identity = _identity(row, body[:_ROWS_SAMPLED], answers, finder)
        if identity.identifiers:
            return Header(row, body, identity, answers)
    return None


def _is_forms_own(heading: str) -> bool:
    return squeezed(heading) in _FORM_COLUMNS or bool(_FORM_MARKING.search(heading))


def _answer_columns(header: Row, columns: Columns) -> dict[int, str]:
    """The exam's column at each position. A heading that just starts with a name yields to the name."""
    whole: dict[int, str] = {}
    partial: dict[int, str] = {}
    for position, heading in enumerate(header.texts):
        if _FORM_MARKING.search(heading):
            continue
        match = columns.match(heading)
        if match and match.rest.strip().lower() == MARKS_ENDING:
            whole[position] = match.column + MARKS_ENDING
        elif match and match.is_whole:
            whole[position] = match.column
        elif match:
            partial[position] = match.column
        elif column := columns.only_part_of(heading):
            partial[position] = column
    taken = set(whole.values())
    return whole | {position: column for position, column in partial.items() if column not in taken}


def _identity(header: Row, sample: Sequence[Row], answers: dict[int, str], finder: StudentFinder) -> Identity:
    """What the headings say, checked against the roster: "ID" may be a form's or a database's own number."""
    identity = identity_columns(header.texts)
    ids = [position for position in identity.ids if not _counts_responses(position, sample)]
    if len(ids) > 1:
        ids = [position for position in ids if _holds_students(position, sample, finder)] or ids
    if not ids and not identity.emails and not identity.logins:
        # No heading says where the ids are, so only the cells can.
        for position, heading in enumerate(header.texts):
            if position in answers or position in identity.ids or is_serial(heading):
                continue
            if _holds_students(position, sample, finder) and not _has_short_cells(position, sample):
                ids.append(position)
    names = [position for position in identity.names if position not in ids]
    return replace(identity, ids=ids, names=names)


def _holds_students(position: int, sample: Sequence[Row], finder: StudentFinder) -> bool:
    """Whether most of a column's filled cells are on the roster."""
    texts = [row.cell(position).text for row in sample]
    filled = [text for text in texts if text]
    known = [text for text in filled if finder.exactly(text)]
    return 2 * len(known) > len(filled)


def _has_short_cells(position: int, sample: Sequence[Row]) -> bool:
    """Short numbers fit a roster of roll numbers by chance."""
    return any(len(row.cell(position).text) in (1, 2) for row in sample)


def _counts_responses(position: int, sample: Sequence[Row]) -> bool:
    """A form's own number comes first, followed by the times when the response was started and sent."""
    if position != 0 or not sample:
        return False
    return all(_TIME.search(row.cell(1).text) and _TIME.search(row.cell(2).text) for row in sample)
