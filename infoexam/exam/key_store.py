"""Keeps a folder's key with a spare copy, and builds on it only if it knows all that was issued there."""

import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from infoexam.errors import InputError, some
from infoexam.exam.key import KEY_FILE, MAX_KEY_BYTES, Key, key_bytes, read_key
from infoexam.exam.lost_key import SPARE, SPARE_KEY, how_to_restore, solved_papers, traces
from infoexam.files.output.safe_names import file_name
from infoexam.files.output.staging import Staging
from infoexam.files.text import read_bytes

_MOST_NAMED = 5
_COLUMN = re.compile(rb"\b[0-9]+[a-z-]*\.[a-z]\w*")


def stage_key(key: Key, staging: Staging) -> None:
    """Write the key and its spare copy."""
    data = key_bytes(key)
    staging.write(KEY_FILE, data)
    staging.write(SPARE_KEY, data)


def earlier_key(folder: Path, papers: Iterable[str]) -> Key | None:
    """The key that a build over this folder must keep to; None if the folder has issued nothing.

    A key that is lost, or older than the rest of the folder, is refused.
    `papers` are the ids about to be issued.
    """
    if (folder / KEY_FILE).exists():
        key = read_key(folder)
        _check_against_spare(key, folder)
        _check_against_output(key, folder)
        return key
    if found := traces(folder, papers):
        raise InputError(
            f"{folder} holds an issued exam ({some(found, _MOST_NAMED)}), but its {KEY_FILE} is gone. "
            "Without it, questions would be drawn again, and might differ from those that students have.\n"
            f"{how_to_restore(folder)}.\nIf nothing was handed out, use a new folder"
        )
    return None


def _check_against_spare(key: Key, folder: Path) -> None:
    """Refuse a key that lacks something in the spare. A spare that is missing or damaged says nothing."""
    try:
        if _spare_is_identical(folder):
            return
        spare = read_key(folder / SPARE)
    except InputError:
        return
    unknown = sorted({paper for paper, *_ in _issued(spare) - _issued(key)})
    if unknown:
        raise InputError(
            f"{folder / KEY_FILE} is an older copy, or another exam's: it lacks questions that were issued "
            f"here to {some(unknown, _MOST_NAMED)}.\n{how_to_restore(folder)}"
        )


def _spare_is_identical(folder: Path) -> bool:
    """It nearly always is, and comparing the bytes is far quicker than parsing them."""
    key, spare = folder / KEY_FILE, folder / SPARE_KEY
    return spare.is_file() and read_bytes(spare, MAX_KEY_BYTES) == read_bytes(key, MAX_KEY_BYTES)


def _issued(key: Key) -> set[tuple[str, str, str, str]]:
    """Every question on every paper, as the paper's id, the question's id, its template and its data."""
    return {
        (paper.id, question, item.template, repr(sorted(item.given.items())))
        for paper in key.papers.values()
        for question, item in paper.items.items()
    }


def _check_against_output(key: Key, folder: Path) -> None:
    """Refuse a key that lacks a paper or a column that the folder has.

    This is for a folder from before there was a spare, or one whose spare came back from the same backup.
    """
    late = sorted(solved_papers(folder) - set(map(file_name, key.papers)))
    lacks = [f"papers/{stem}.pdf" for stem in late]
    with suppress(OSError), (folder / "key.csv").open("rb") as file:
        columns = {name.decode() for name in _COLUMN.findall(file.readline())}
        if columns - set(key.issued_columns):
            lacks.append("key.csv")
    if lacks:
        raise InputError(
            f"{folder / KEY_FILE} is older than the rest of the folder: it lacks questions that are in "
            f"{some(lacks, _MOST_NAMED)}. Restore a later copy.\n"
            "If there is none, move those files out of the folder and build again. "
            "Their questions are then drawn afresh, so compare the new with the old"
        )
