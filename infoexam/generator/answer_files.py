"""The blank answer files, and ``key.csv``, which is the same table filled in."""

from collections.abc import Iterator
from pathlib import Path

from infoexam.errors import InputError
from infoexam.exam.key import Key, Paper, column, problem_of
from infoexam.files.output.spreadsheets import csv_bytes, text_workbook
from infoexam.files.output.staging import Staging
from infoexam.files.tables.reader import read_tables

ANSWER_FILES = ("answers.csv", "answers.xlsx")


def header(key: Key) -> list[str]:
    """The first row of an answers file."""
    if key.sets:
        return ["id", "set", *key.table_columns]
    return ["id", *key.table_columns]


def key_texts(key: Key, paper: Paper) -> dict[str, str]:
    """By column, what a student with every mark would type."""
    texts: dict[str, str] = {}
    for question in key.exam.standing:
        item = paper.items[question.id]
        parts = problem_of(key.exam, item).parts
        for name in item.marks:
            part = parts[name]
            texts[column(question, name)] = part.kind.text(part.answer)
    return texts


def answer_row(key: Key, student: str, paper: str, texts: dict[str, str]) -> list[str]:
    """A student's row under the `header`, from their `texts` by column. `paper` is shown only for sets."""
    cells = [texts.get(name, "") for name in key.table_columns]
    if key.sets:
        return [student, paper, *cells]
    return [student, *cells]


def stage_answer_files(key: Key, staging: Staging) -> Iterator[str]:
    """Write ``key.csv`` and the blank files. Yield a notice for each that was left, being filled in."""
    filled = [answer_row(key, name, name, key_texts(key, paper)) for name, paper in key.papers.items()]
    staging.write("key.csv", csv_bytes([header(key), *filled]))
    blank = [header(key), *(answer_row(key, student.id, "", {}) for student in key.students)]
    for name, writer in zip(ANSWER_FILES, (csv_bytes, text_workbook), strict=True):
        if is_filled(staging.folder / name):
            yield f"{name} has answers in it and was left as it is; key.csv shows any new row or column."
        else:
            staging.write(name, writer(blank))


def is_filled(path: Path) -> bool:
    """Whether it holds anything but a header and ids. What cannot be read is never overwritten."""
    if not path.exists():
        return False
    try:
        for table in read_tables(path):
            if any(any(row.texts[1:]) for row in table.rows[1:]):
                return True
    except InputError:
        return True
    return False
