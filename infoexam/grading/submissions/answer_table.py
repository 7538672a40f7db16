"""Answers in a table: our own answers.csv, or a form's export, with one row for each student."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

from infoexam.errors import InputError, some
from infoexam.exam.key import MARKS_ENDING
from infoexam.files.headings import Identity, identity_columns, is_serial
from infoexam.files.person_names import whole_name
from infoexam.files.tables.cells import ERROR_VALUE, MAX_HEADER_ROW, Row, Table, overlong_lines
from infoexam.files.tables.reader import read_tables
from infoexam.grading.submissions.absence import marks_absent
from infoexam.grading.submissions.collector import Collector, Entry
from infoexam.grading.submissions.merging import Version, reconcile
from infoexam.grading.submissions.model import Answer, cell_answer, doubted, quoted
from infoexam.grading.submissions.quiz_exports import plain_table
from infoexam.grading.submissions.table_header import Header, find_header

_MOST_NAMED = 8
_SHIFTED = "it has more cells than the header, so its answers may have shifted; quote any that hold a comma"


def table_entries(path: Path, collector: Collector) -> Iterator[Entry]:
    """An entry for each row of every worksheet that has an id column and any of the exam's columns."""
    columns, finder = collector.columns, collector.finder

    def fits(exported: Table) -> bool:
        return find_header(plain_table(exported, columns, finder), columns, finder) is not None

    for exported in read_tables(path, fits):
        table = plain_table(exported, columns, finder)
        header = find_header(table, columns, finder)
        if header is None:
            raise _not_answers(table, collector)
        for warning in table.warnings:
            collector.report("encoding", warning)
        shifted = overlong_lines(header.row, header.body)
        _check_columns(table.place(header.row.line), header, shifted, collector)
        yield from _entries(table, header, shifted, collector)


def _not_answers(table: Table, collector: Collector) -> InputError:
    def has_ids(row: Row) -> bool:
        return bool(identity_columns(row.texts).identifiers)

    likeliest = max(table.rows[:MAX_HEADER_ROW], key=lambda row: (has_ids(row), len(row.cells)))
    lacking = "none of the exam's columns" if has_ids(likeliest) else "no id column"
    about = ["id", "set"] if collector.sets else ["id"]
    wanted = some([*about, *collector.columns.names], _MOST_NAMED)
    return InputError(
        f"{table.place(likeliest.line)}: {lacking} among {quoted(', '.join(likeliest.texts))}; "
        f"expected the headings {wanted}, as in the exam's answers.csv"
    )


def _check_columns(place: str, header: Header, shifted: set[int], collector: Collector) -> None:
    """Reports the columns that will not be marked, and those that the table lacks."""
    if len(collector.sets) > 1 and header.set_column is None:
        names = ", ".join(collector.sets.values())
        raise InputError(f'{place}: no "set" column; add one with each student\'s set ({names})')
    rows = [row for row in header.body if row.line not in shifted]
    width = max(len(row.cells) for row in (header.row, *rows))
    for position in header.unexplained(width):
        heading = header.row.cell(position).text
        if heading and not is_serial(heading):
            collector.report_column(place, heading)
        elif not heading and any(row.cell(position).text for row in rows):
            message = f"{place}: column {position + 1} has no heading, and was not marked"
            collector.report("unknown-column", message)
    if all(column.endswith(MARKS_ENDING) for column in header.answers.values()):
        return  # a table of the examiner's marks, which has no need of the answers
    present = {column.removesuffix(MARKS_ENDING) for column in header.answers.values()}
    if missing := [column for column in collector.needed if column not in present]:
        collector.report("missing-column", f"{place}: no column for {some(missing, _MOST_NAMED)}")


def _entries(table: Table, header: Header, shifted: set[int], collector: Collector) -> Iterator[Entry]:
    identity, set_column = header.identity, header.set_column
    attendance = {position: header.row.cell(position).text for position in header.attendance}
    zeros_are_gone = _has_no_leading_zeros(header)
    read_cell = cache(cell_answer)  # a class gives the same few answers many times over
    for row in header.body:
        if row.cells == header.row.cells:
            continue
        source = table.place(row.line)
        answers = _answers(row, header.answers, source, read_cell)
        ids = [_without_hash(text) for text in row.filled(identity.ids + identity.logins)]
        if row.line in shifted:
            collector.report("shifted-row", f"{source}: {_SHIFTED}", ids[0] if ids else "")
            answers = doubted(answers, f"{source}: {_SHIFTED}")
        names = [text for text in row.filled(identity.names) if not ERROR_VALUE.fullmatch(text)]
        absent = any(marks_absent(heading, row.cell(at).text) for at, heading in attendance.items())
        yield Entry(
            source,
            answers,
            ids,
            account=_email(row, identity),
            name=whole_name(names),
            set_name="" if set_column is None else row.cell(set_column).text,
            called_absent=absent,
            zeros_may_be_lost=zeros_are_gone and row.cell(identity.ids[0]).spreadsheet,
        )


def _has_no_leading_zeros(header: Header) -> bool:
    """Whether there is an id column in which no id starts with a zero, as if a spreadsheet had cut them."""
    if not header.identity.ids:
        return False
    position = header.identity.ids[0]
    return not any(re.match(r"0\d", row.cell(position).text) for row in header.body)


def _answers(
    row: Row, columns: dict[int, str], source: str, read_cell: Callable[[str, bool], Answer]
) -> dict[str, Answer]:
    answers = {}
    for position, column in columns.items():
        cell = row.cell(position)
        if cell.text:
            if column in answers:
                return _with_repeats(row, columns, source)
            answers[column] = read_cell(*cell)
    return answers


def _with_repeats(row: Row, columns: dict[int, str], source: str) -> dict[str, Answer]:
    """The answers of a row whose header names a column twice."""
    given = defaultdict(list)
    for position, column in sorted(columns.items()):
        cell = row.cell(position)
        if cell.text:
            given[column].append(Version(f"{source}, column {position + 1}", cell_answer(*cell)))
    return {column: reconcile(versions) for column, versions in given.items()}


def _email(row: Row, identity: Identity) -> str:
    # Microsoft Forms writes "anonymous" for someone who was not signed in.
    emails = [text for text in row.filled(identity.emails) if text != "anonymous"]
    emails += [text for text in row.filled(identity.logins) if "@" in text]
    return emails[0] if emails else ""


def _without_hash(identifier: str) -> str:
    """Brightspace puts # before an id."""
    return identifier if ERROR_VALUE.fullmatch(identifier) else identifier.removeprefix("#")
