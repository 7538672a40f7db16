"""The files of the lecturer's own marks: ``overrides.csv``, and decisions typed into ``review.csv``."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from infoexam.errors import InputError, at
from infoexam.exam.key import Key
from infoexam.files.headings import id_key, squeezed
from infoexam.files.output.spreadsheets import csv_bytes
from infoexam.files.output.staging import write_file
from infoexam.files.tables.cells import Row, Table
from infoexam.files.tables.reader import read_table
from infoexam.grading.adjustment_rows import adjustment_cells, is_adjustment, read_adjustment
from infoexam.grading.decision_check import BASIS, COLUMNS, Decider
from infoexam.grading.script import Adjustment, Override
from infoexam.templates.authoring.numerals import marks_text

OVERRIDES_FILE = "overrides.csv"
MAX_MISTAKES_SHOWN = 30

_REQUIRED = {"id", "question", "marks"}
_ALSO_HEADED = {"mark": "marks", "comments": "comment", "parts": "part", "studentid": "id"}

Decision = Override | Adjustment
"""What one row decides: a part or a question, or a bonus or a penalty."""


class Place(NamedTuple):
    """What a decision is about. A later decision in the same place replaces an earlier one."""

    student: str
    question: str
    part: str


def place_of(decision: Override) -> Place:
    """A decision's place, however its student's id is spelt."""
    return Place(id_key(decision.student), decision.question, decision.part)


class EditedRow(NamedTuple):
    """A row to write: its cells as they were, and those to set, by heading."""

    old: list[str]
    changes: Mapping[str, str]


@dataclass(frozen=True)
class DecisionFile:
    """A file of decisions as the lecturer left it, so that it can be rewritten with nothing lost."""

    table: Table
    header: Row
    rows: list[Row]

    @cached_property
    def names(self) -> list[str]:
        """The heading of each column, in the spelling of `COLUMNS` if it is one of those."""
        return _names(self.header)

    def cells(self, row: Row) -> dict[str, str]:
        """A row's filled cells, by heading. Of two columns with one heading, the later counts."""
        return {name: text for name, text in zip(self.names, row.texts, strict=False) if text}

    def decisions(self, decider: Decider) -> list[tuple[Row, Decision | None]]:
        """Each row, with its decision if it has one. All mistakes are reported together."""
        decisions, mistakes = [], []
        for row in self.rows:
            try:
                with at(self.table.place(row.line)):
                    decisions.append((row, _decision(self.cells(row), decider)))
            except InputError as error:
                mistakes.append(str(error))
        if mistakes:
            raise InputError("\n".join(mistakes[:MAX_MISTAKES_SHOWN]))
        return decisions

    def write(self, path: Path, rows: Sequence[EditedRow]) -> None:
        """Write these rows under this file's header, with any of our columns that it lacks."""
        widest = max((len(row.old) for row in rows), default=0)
        added = [name for name in (*COLUMNS, BASIS) if name not in self.names]
        names = _padded(self.names, widest) + added
        lines = [_padded(self.header.texts, widest) + added]
        for row in rows:
            old = zip(names, _padded(row.old, len(names)), strict=True)
            lines.append([row.changes.get(name, text) for name, text in old])
        write_file(path, csv_bytes(lines))


def _decision(cells: Mapping[str, str], decider: Decider) -> Decision | None:
    return read_adjustment(cells, decider) if is_adjustment(cells, decider) else decider.override(cells)


def _padded(cells: list[str], width: int) -> list[str]:
    return cells + [""] * (width - len(cells))


def _names(header: Row) -> list[str]:
    """Another heading stands for one of ours only if the file lacks ours."""
    words = [squeezed(text) for text in header.texts]
    synonyms = {other: ours for other, ours in _ALSO_HEADED.items() if ours not in words}
    return [synonyms.get(word, word) for word in words]


def _header(table: Table) -> Row | None:
    for row in table.rows:
        if _REQUIRED.issubset(_names(row)):
            return row
    return None


def read_decision_file(path: Path) -> DecisionFile:
    """Read ``overrides.csv`` or ``review.csv``, either of which may be missing or empty."""
    if not path.is_file() or not path.read_bytes().strip():
        return DecisionFile(Table(path.name, ()), Row(1, ()), [])
    table = read_table(path, lambda candidate: _header(candidate) is not None)
    header = _header(table)
    if header is None:
        raise InputError(
            f"{table.name} needs the columns id, question, part, marks and comment; add that header"
        )
    rows = [row for row in table.rows if row.line > header.line and row.cells != header.cells]
    return DecisionFile(table, header, rows)


def read_overrides(path: Path, key: Key) -> list[Decision]:
    """The decisions in a file, in its order. Where two decide one part, the later counts."""
    return [decision for _, decision in read_decision_file(path).decisions(Decider(key)) if decision]


def save_overrides(folder: Path, key: Key, decisions: Sequence[Decision]) -> None:
    """Add to ``overrides.csv``, replacing earlier rows for the same parts and keeping all else in it.

    A decision with neither marks nor an answer only removes. A bonus or a penalty that is there already is
    not added again. The caller holds the folder's lock.
    """
    if not decisions:
        return
    new = {place_of(each): each for each in decisions if isinstance(each, Override)}
    file = read_decision_file(folder / OVERRIDES_FILE)
    decider = Decider(key)
    decided = file.decisions(decider)
    rows = []
    for row, old in decided:
        if not isinstance(old, Override) or place_of(old) not in new:
            rows.append(EditedRow(row.texts, {}))
    for decision in new.values():
        if decision.marks is not None or decision.answer:
            rows.append(EditedRow([], _cells_of(decision, decider)))
    for adjustment in new_adjustments(decisions, [old for _, old in decided]):
        rows.append(EditedRow([], adjustment_cells(adjustment, decider)))
    file.write(folder / OVERRIDES_FILE, rows)


def new_adjustments(decisions: Iterable[Decision], kept: Sequence[Decision | None]) -> list[Adjustment]:
    """The bonuses and penalties that are not yet `kept`. A file saved twice must not give one twice."""
    return [each for each in decisions if isinstance(each, Adjustment) and each not in kept]


def remove_adjustment(folder: Path, key: Key, adjustment: Adjustment) -> None:
    """Take the row of one bonus or penalty out of ``overrides.csv``. The caller holds the folder's lock."""
    file = read_decision_file(folder / OVERRIDES_FILE)
    found = next((row for row, old in file.decisions(Decider(key)) if old == adjustment), None)
    if found is None:
        raise InputError(f"{OVERRIDES_FILE} has no such {adjustment.kind} now")
    file.write(folder / OVERRIDES_FILE, [EditedRow(row.texts, {}) for row in file.rows if row != found])


def _cells_of(decision: Override, decider: Decider) -> dict[str, str]:
    return {
        "id": decision.student,
        "question": decision.question,
        "part": decision.part,
        "marks": "" if decision.marks is None else marks_text(decision.marks),
        "comment": decision.comment,
        "answer": decision.answer,
        BASIS: decider.basis(decision).text,
    }


def record_maxima(path: Path, key: Key) -> None:
    """Before the maxima change, write beside each mark what it was given out of.

    Mistakes in the file are left for `grade` to report. The caller holds the folder's lock.
    """
    try:
        file = read_decision_file(path)
    except InputError:
        return
    decider = Decider(key)
    rows = [EditedRow(row.texts, _missing_basis(file.cells(row), decider)) for row in file.rows]
    if any(row.changes for row in rows):
        file.write(path, rows)


def _missing_basis(cells: Mapping[str, str], decider: Decider) -> dict[str, str]:
    """The basis cell to add to a row, if it has a decision and no basis that still holds."""
    try:
        decision = _decision(cells, decider)
    except InputError:
        return {}
    if not isinstance(decision, Override) or decision.given or decision.seen:
        return {}
    basis = decider.basis(decision).text
    return {} if basis == cells.get(BASIS) else {BASIS: basis}
