"""The files of the lecturer's own marks: ``overrides.csv``, and decisions typed into ``review.csv``."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from infoexam.errors import InputError, at
from infoexam.exam.key import Key
from infoexam.files.headings import id_key, squeezed
from infoexam.files.output.spreadsheets import csv_bytes
from infoexam.files.output.staging import write_file
from infoexam.files.tables.cells import Row, Table
from infoexam.files.tables.reader import read_table
from infoexam.grading.decision_check import BASIS, COLUMNS, Decider
from infoexam.grading.script import Override
from infoexam.templates.authoring.numerals import marks_text

OVERRIDES_FILE = "overrides.csv"
MAX_MISTAKES_SHOWN = 30

_REQUIRED = {"id", "question", "marks"}
_ALSO_HEADED = {"mark": "marks", "comments": "comment", "parts": "part", "studentid": "id"}

Place = tuple[str, str, str]


def place_of(decision: Override) -> Place:
    return id_key(decision.student), decision.question, decision.part


@dataclass(frozen=True)
class DecisionFile:
    table: Table
    header: Row
    rows: list[Row]

    @cached_property
    def names(self) -> list[str]:
        return _names(self.header)

    def cells(self, row: Row) -> dict[str, str]:
        """Of two columns with one heading, the later that is filled counts."""
        return {name: text for name, text in zip(self.names, row.texts, strict=False) if text}

    def decisions(self, decider: Decider) -> list[tuple[Row, Override | None]]:
        """Each row, with its decision if it has one. All mistakes are reported together."""
        decisions, mistakes = [], []
        for row in self.rows:
            try:
                with at(self.table.place(row.line)):
                    decisions.append((row, decider.override(self.cells(row))))
            except InputError as error:
                mistakes.append(str(error))
        if mistakes:
            raise InputError("\n".join(mistakes[:MAX_MISTAKES_SHOWN]))
        return decisions

    def write(self, path: Path, rows: Iterable[tuple[list[str], dict[str, str]]]) -> None:
        """Each row is its cells as they were, and those to set by heading. Other columns stay."""
        rows = list(rows)
        headings = self.header.texts + [""] * (
            max((len(old) for old, _ in rows), default=0) - len(self.names)
        )
        names = self.names + [""] * (len(headings) - len(self.names))
        added = [name for name in (*COLUMNS, BASIS) if name not in names]
        names, lines = names + added, [headings + added]
        for old, new in rows:
            padded = old + [""] * (len(names) - len(old))
            lines.append([new.get(name, text) for name, text in zip(names, padded, strict=True)])
        write_file(path, csv_bytes(lines))


def _names(header: Row) -> list[str]:
    words = [squeezed(text) for text in header.texts]
    return [word if _ALSO_HEADED.get(word) in (None, *words) else _ALSO_HEADED[word] for word in words]


def _header(table: Table) -> Row | None:
    return next((row for row in table.rows if set(_names(row)) >= _REQUIRED), None)


def read_decision_file(path: Path) -> DecisionFile:
    """The file may be missing or empty."""
    if not path.is_file() or not path.read_bytes().strip():
        return DecisionFile(Table(path.name, ()), Row(1, ()), [])
    table = read_table(path, lambda candidate: _header(candidate) is not None)
    if (header := _header(table)) is None:
        raise InputError(
            f"{table.name} needs the columns id, question, part, marks and comment; add that header"
        )
    rows = [row for row in table.rows if row.line > header.line and row.cells != header.cells]
    return DecisionFile(table, header, rows)


def read_overrides(path: Path, key: Key) -> list[Override]:
    """The filled rows. Where two decide one part, the later counts."""
    return [decision for _, decision in read_decision_file(path).decisions(Decider(key)) if decision]


def save_overrides(folder: Path, key: Key, decisions: Iterable[Override]) -> None:
    """Add to ``overrides.csv``, replacing earlier rows for the same parts and keeping all else in it.

    A decision with neither marks nor an answer only removes. The caller holds the folder's lock.
    """
    new = {place_of(each): each for each in decisions}
    if not new:
        return
    file, decider = read_decision_file(folder / OVERRIDES_FILE), Decider(key)
    rows = [
        (row.texts, dict[str, str]())
        for row, old in file.decisions(decider)
        if not old or place_of(old) not in new
    ]
    for each in new.values():
        if each.marks is not None or each.answer:
            marks = "" if each.marks is None else marks_text(each.marks)
            texts = each.student, each.question, each.part, marks, each.comment, each.answer
            rows.append(([], dict(zip(COLUMNS, texts, strict=True)) | {BASIS: decider.basis(each).text}))
    file.write(folder / OVERRIDES_FILE, rows)


def record_maxima(path: Path, key: Key) -> None:
    """Before the maxima change, write beside each mark what it was given out of.

    Mistakes in the file are left for `grade` to report. The caller holds the folder's lock.
    """
    try:
        file = read_decision_file(path)
    except InputError:
        return
    decider, rows = Decider(key), []
    for row in file.rows:
        cells, new = file.cells(row), {}
        with suppress(InputError):
            decision = decider.override(cells)
            if decision and not decision.given and not decision.seen:
                new = {BASIS: decider.basis(decision).text}
        rows.append((row.texts, {} if new.get(BASIS) == cells.get(BASIS) else new))
    if any(new for _, new in rows):
        file.write(path, rows)
