"""Answers in a table: our own answers.csv, or a form's export, with one row for each student."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

from infoexam.errors import InputError, some
from infoexam.files.headings import Identity, identity_columns, is_serial, squeezed, word_set
from infoexam.files.person_names import whole_name
from infoexam.files.tables.cells import ERROR_VALUE, MAX_HEADER_ROW, Row, Table, overlong_lines
from infoexam.files.tables.reader import read_tables
from infoexam.grading.submissions.absence import is_attendance_heading, marks_absent
from infoexam.grading.submissions.collector import Collector, Entry, is_set_heading
from infoexam.grading.submissions.columns import Columns
from infoexam.grading.submissions.merging import reconcile
from infoexam.grading.submissions.model import Answer, cell_answer, doubted, quoted
from infoexam.grading.submissions.quiz_exports import plain_table

_MOST_NAMED = 8
_ROWS_SAMPLED = 40
_FORM_COLUMNS = word_set(
    "Timestamp, Score, Total score, Section, ID, Start time, Completion time, Total points, Quiz feedback, "
    "Last modified time, Grade posted time, End-of-Line Indicator, State, Status, Started, Started on, "
    "Completed, Time taken, Duration, Zeitstempel, Startzeit, Fertigstellungszeit, Horodateur, "
    "Heure de début, Heure de fin, Marca temporal, Hora de inicio, Hora de finalización, Carimbo de data/hora"
)
_FORM_MARKING = re.compile(r"^(?:points|feedback) [-–] |\[(?:score|feedback)\]$", re.IGNORECASE)
_SHIFTED = "it has more cells than the header, so its answers may have shifted; quote any that hold a comma"


def sheet_entries(path: Path, collector: Collector) -> Iterator[Entry]:
    """The rows of every worksheet that has an id column and any of the exam's."""

    def fits(table: Table) -> bool:
        return _header_index(plain_table(table, collector.columns, collector.finder), collector) is not None

    for exported in read_tables(path, fits):
        table = plain_table(exported, collector.columns, collector.finder)
        index = _header_index(table, collector)
        if index is None:
            raise _not_answers(table, collector)
        for warning in table.warnings:
            collector.report("encoding", warning)
        yield from _entries(table, table.rows[index], table.rows[index + 1 :], collector)


def _header_index(table: Table, collector: Collector) -> int | None:
    for index, row in enumerate(table.rows[:MAX_HEADER_ROW]):
        if (
            _answer_columns(row, collector.columns)
            and _identity(row, table.rows[index + 1 :], collector).identifiers
        ):
            return index
    return None


def _identity(header: Row, rows: Sequence[Row], collector: Collector) -> Identity:
    """What the headings say, checked against the roster: "ID" may be a form's or a database's own number."""
    identity = identity_columns(header.texts)
    answers = _answer_columns(header, collector.columns)
    sample = rows[:_ROWS_SAMPLED]

    def holds_students(column: int) -> bool:
        texts = [text for row in sample if (text := row.cell(column).text)]
        return sum(bool(collector.finder.exactly(text)) for text in texts) * 2 > len(texts)

    def counts_responses(column: int) -> bool:
        """A form's own number is followed by the times when the response was started and sent."""
        times = (row.cell(column + step).text for row in sample for step in (1, 2))
        return column == 0 and bool(sample) and all(re.search(r"\d:\d\d", text) for text in times)

    ids = [column for column in identity.ids if not counts_responses(column)]
    if len(ids) > 1:
        ids = list(filter(holds_students, ids)) or ids
    if not ids and not identity.emails and not identity.logins:
        unknown = [
            column
            for column, heading in enumerate(header.texts)
            if column not in answers and not is_serial(heading) and column not in identity.ids
        ]
        # Short numbers fit a roster of roll numbers by chance.
        ids = [
            c
            for c in unknown
            if holds_students(c) and all(len(row.cell(c).text) not in (1, 2) for row in sample)
        ]
    return replace(identity, ids=ids, names=[column for column in identity.names if column not in ids])


def _answer_columns(header: Row, columns: Columns) -> dict[int, str]:
    """The exam's column at each position. A heading that just starts with a name yields to the name."""
    whole: dict[int, str] = {}
    partial: dict[int, str] = {}
    for position, heading in enumerate(header.texts):
        if _FORM_MARKING.search(heading):
            continue
        if match := columns.match(heading):
            (whole if match.is_whole else partial)[position] = match.column
        elif len(parts := columns.of_question(heading)) == 1:
            partial[position] = parts[0]
    taken = set(whole.values())
    return whole | {position: column for position, column in partial.items() if column not in taken}


def _not_answers(table: Table, collector: Collector) -> InputError:
    top = table.rows[:MAX_HEADER_ROW]
    header = max(top, key=lambda row: (bool(identity_columns(row.texts).identifiers), len(row.cells)))
    lacking = "none of the exam's columns" if identity_columns(header.texts).identifiers else "no id column"
    wanted = ["id", *(["set"] if collector.sets else []), *collector.columns.names]
    return InputError(
        f"{table.place(header.line)}: {lacking} among {quoted(', '.join(header.texts))}; "
        f"expected the headings {some(wanted, _MOST_NAMED)}, as in the exam's answers.csv"
    )


def _entries(table: Table, header: Row, rows: Sequence[Row], collector: Collector) -> Iterator[Entry]:
    identity = _identity(header, rows, collector)
    positions = _answer_columns(header, collector.columns)
    sets = [position for position, text in enumerate(header.texts) if is_set_heading(squeezed(text))][:1]
    if len(collector.sets) > 1 and not sets:
        names = ", ".join(collector.sets.values())
        raise InputError(
            f'{table.place(header.line)}: no "set" column; add one with each student\'s set ({names})'
        )
    shifted = overlong_lines(header, rows)
    whole_rows = [row for row in rows if row.line not in shifted]
    used = {*positions, *identity.identifiers, *identity_columns(header.texts).ids, *identity.names, *sets}
    attendance = [position for position, text in enumerate(header.texts) if is_attendance_heading(text)]
    _report_columns(table, header, whole_rows, {*used, *attendance}, collector)
    present = set(positions.values())
    if missing := [column for column in collector.needed if column not in present]:
        collector.report(
            "missing-column", f"{table.place(header.line)}: no column for {some(missing, _MOST_NAMED)}"
        )
    keeps_zeros = any(re.match(r"0\d", row.cell(c).text) for c in identity.ids[:1] for row in rows)
    answer = cache(cell_answer)  # a class gives the same few answers many times over
    for row in rows:
        if row.cells == header.cells:
            continue
        source = table.place(row.line)
        cells = [(position, cell) for position in positions if (cell := row.cell(position)).text]
        answers = {positions[position]: answer(*cell) for position, cell in cells}
        if len(answers) < len(cells):
            answers = _with_repeats(row, positions, source)
        ids = [_without_hash(text) for text in row.filled(identity.ids + identity.logins)]
        if row.line in shifted:
            collector.report("shifted-row", f"{source}: {_SHIFTED}", "".join(ids[:1]))
            answers = doubted(answers, f"{source}: {_SHIFTED}")
        # Microsoft Forms writes "anonymous" for someone who was not signed in.
        emails = [text for text in row.filled(identity.emails) if text != "anonymous"]
        emails += [text for text in row.filled(identity.logins) if "@" in text]
        yield Entry(
            source,
            answers,
            ids,
            account="".join(emails[:1]),
            name=whole_name([text for text in row.filled(identity.names) if not ERROR_VALUE.fullmatch(text)]),
            set_name="".join(row.filled(sets)),
            called_absent=any(marks_absent(header.cell(c).text, row.cell(c).text) for c in attendance),
            zeros_may_be_lost=not keeps_zeros and any(row.cell(c).spreadsheet for c in identity.ids[:1]),
        )


def _without_hash(identifier: str) -> str:
    """Brightspace puts # before an id."""
    return identifier if ERROR_VALUE.fullmatch(identifier) else identifier.removeprefix("#")


def _with_repeats(row: Row, positions: dict[int, str], source: str) -> dict[str, Answer]:
    """The answers of a row whose header names a column twice."""
    given = defaultdict(list)
    for position, column in sorted(positions.items()):
        if (cell := row.cell(position)).text:
            given[column].append((f"{source}, column {position + 1}", cell_answer(*cell)))
    return {column: reconcile(versions) for column, versions in given.items()}


def _report_columns(
    table: Table, header: Row, rows: Sequence[Row], used: set[int], collector: Collector
) -> None:
    place = table.place(header.line)
    for position in range(max(len(row.cells) for row in (header, *rows))):
        heading = header.cell(position).text
        if position in used or squeezed(heading) in _FORM_COLUMNS or _FORM_MARKING.search(heading):
            continue
        if heading and not is_serial(heading):
            collector.report_column(place, heading)
        elif not heading and any(row.cell(position).text for row in rows):
            collector.report(
                "unknown-column", f"{place}: column {position + 1} has no heading, and was not marked"
            )
