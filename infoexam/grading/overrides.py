"""The lecturer's own marks: ``overrides.csv``, and decisions typed into ``review.csv``."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path

from infoexam.errors import InputError, at, suggestion
from infoexam.files.cells import Row, Table
from infoexam.files.headings import id_key, squeezed
from infoexam.files.spreadsheets import csv_bytes
from infoexam.files.staging import write_file
from infoexam.files.tables import read_table
from infoexam.generator.key import Key
from infoexam.grading.script import Override
from infoexam.templates.numerals import marks_text

OVERRIDES_FILE = "overrides.csv"
COLUMNS = ("id", "question", "part", "marks", "comment", "answer")

_REQUIRED = {"id", "question", "marks"}


class Decider:
    """Checks a decision against the key, and puts it in the key's own spelling."""

    def __init__(self, key: Key) -> None:
        self.key = key
        self._ids = {id_key(student.id): student.id for student in key.students}
        self._unpadded: dict[str, list[str]] = {}
        for student in key.students:
            self._unpadded.setdefault(student.id.lstrip("0"), []).append(student.id)
        self._questions = {squeezed(q.id): q for q in key.exam.questions}
        self._questions |= {
            prefix + squeezed(q.number): q for q in key.exam.questions for prefix in ("", "q")
        }

    def override(self, cells: Mapping[str, str]) -> Override | None:
        """None if neither marks nor an answer is filled in."""
        typed_id, number, part, marks, comment, answer = (cells.get(name, "").strip() for name in COLUMNS)
        if not marks and not answer:
            return None
        student = self._student(typed_id)
        if (question := self._questions.get(squeezed(number))) is None:
            numbers = ", ".join(each.number for each in self.key.exam.questions)
            raise InputError(f'there is no question "{number}"; choose from {numbers}')
        papers = self.key.papers.values() if self.key.sets else [self.key.papers[student]]
        items = [paper.items[question.id] for paper in papers]
        # A part that has been dropped keeps its override, in case it comes back.
        maxima = {name: question.marks for item in items for name in item.dropped}
        maxima |= {name: share for item in items for name, share in item.marks.items()}
        name = next((name for name in maxima if squeezed(name) == squeezed(part)), "")
        if part and not name:
            raise InputError(f'question {question.number} has no part "{part}"; {suggestion(part, maxima)}')
        if answer and not name:
            raise InputError("an answer needs its part; fill that in")
        value = _marks(marks, maxima.get(name, question.marks)) if marks else None
        return Override(student, question.number, name, value, comment, answer)

    def _student(self, typed: str) -> str:
        if not typed:
            raise InputError("the id is empty; fill it in, or clear the row")
        if self.key.sets:
            return typed
        if found := self._ids.get(id_key(typed)):
            return found
        if len(unpadded := self._unpadded.get(typed, [])) == 1:
            return unpadded[0]
        advice = suggestion(typed, self._ids.values())
        raise InputError(
            f'no student has the id "{typed}"; {advice if "?" in advice else "see key.csv for the ids"}'
        )


def _marks(text: str, maximum: float) -> float:
    plain = text.replace(",", ".").replace("½", ".5").replace(" ", "")
    if not re.fullmatch(r"[0-9]{1,4}\.?[0-9]*|\.[0-9]+", plain) or round(float(plain), 2) > maximum:
        raise InputError(f'marks must be a number from 0 to {marks_text(maximum)}, not "{text[:40]}"')
    return round(float(plain), 2)


def _header(table: Table) -> Row | None:
    return next((row for row in table.rows if set(map(squeezed, row.texts)) >= _REQUIRED), None)


def _rows(path: Path) -> tuple[Table, list[str], list[Row]]:
    table = read_table(path, lambda candidate: _header(candidate) is not None)
    if (header := _header(table)) is None:
        raise InputError(
            f"{table.name} needs the columns id, question, part, marks and comment; add that header"
        )
    return (
        table,
        [squeezed(text) for text in header.texts],
        [row for row in table.rows if row.line > header.line],
    )


def _is_empty(path: Path) -> bool:
    return not path.is_file() or not path.read_bytes().strip()


def read_overrides(path: Path, key: Key) -> list[Override]:
    """The filled rows of a file that may be missing. Where two rows decide one part, the later counts."""
    if _is_empty(path):
        return []
    table, names, rows = _rows(path)
    decider, overrides, mistakes = Decider(key), [], []
    for row in rows:
        try:
            with at(table.place(row.line)):
                overrides.append(decider.override(dict(zip(names, row.texts, strict=False))))
        except InputError as error:
            mistakes.append(str(error))
    if mistakes:
        raise InputError("\n".join(mistakes[:30]))
    return [override for override in overrides if override]


def save_overrides(folder: Path, key: Key, decisions: Iterable[Override]) -> None:
    """Add to ``overrides.csv``, replacing earlier rows for the same parts and keeping all else in it.

    A decision with neither marks nor an answer only removes. The caller holds the folder's lock.
    """
    new = {(id_key(each.student), each.question, each.part): each for each in decisions}
    if not new:
        return
    path = folder / OVERRIDES_FILE
    names, kept = list(COLUMNS), []
    if not _is_empty(path):
        _, names, rows = _rows(path)
        decider = Decider(key)
        for row in rows:
            old = decider.override(dict(zip(names, row.texts, strict=False)))
            if old is None or (id_key(old.student), old.question, old.part) not in new:
                kept.append(row.texts)
        names += [""] * (max(map(len, kept), default=0) - len(names))
        names += [name for name in COLUMNS if name not in names]
    for each in new.values():
        if each.marks is not None or each.answer:
            marks = "" if each.marks is None else marks_text(each.marks)
            cells = dict(
                zip(
                    COLUMNS,
                    (each.student, each.question, each.part, marks, each.comment, each.answer),
                    strict=True,
                )
            )
            kept.append([cells.get(name, "") for name in names])
    write_file(path, csv_bytes([names, *kept]))
