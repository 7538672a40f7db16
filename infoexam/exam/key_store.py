"""Keeps a folder's key with a spare copy, and builds on it only if it knows all that was issued there."""

import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from infoexam.errors import InputError, some
from infoexam.exam.key import KEY_FILE, Key, key_bytes, read_key
from infoexam.exam.lost_key import SPARE, SPARE_KEY, how_to_restore, solved_papers, traces
from infoexam.files.output.safe_names import file_name
from infoexam.files.output.staging import Staging

_MOST_NAMED = 5
_COLUMN = re.compile(rb"\b[0-9]+[a-z-]*\.[a-z]\w*")


def stage_key(key: Key, staging: Staging) -> None:
    data = key_bytes(key)
    staging.write(KEY_FILE, data)
    staging.write(SPARE_KEY, data)


def earlier_key(folder: Path, papers: Iterable[str]) -> Key | None:
    """None for a folder that has issued nothing. `papers` are the ids that are about to be issued."""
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
    try:
        spare = read_key(folder / SPARE)
    except InputError:
        return
    if unknown := dict.fromkeys(paper for paper, *_ in sorted(_issued(spare) - _issued(key))):
        raise InputError(
            f"{folder / KEY_FILE} is an older copy, or another exam's: it lacks questions that were issued "
            f"here to {some(list(unknown), _MOST_NAMED)}.\n{how_to_restore(folder)}"
        )


def _issued(key: Key) -> set[tuple[str, str, str, str]]:
    return {
        (paper.id, question, item.template, repr(sorted(item.given.items())))
        for paper in key.papers.values()
        for question, item in paper.items.items()
    }


def _check_against_output(key: Key, folder: Path) -> None:
    """For a folder from before there was a spare, or one whose spare came back from the same backup."""
    late = sorted(solved_papers(folder) - set(map(file_name, key.papers)))
    lacks = [f"papers/{stem}.pdf" for stem in late]
    with suppress(OSError), (folder / "key.csv").open("rb") as file:
        if {name.decode() for name in _COLUMN.findall(file.readline())} - set(key.issued_columns):
            lacks.append("key.csv")
    if lacks:
        raise InputError(
            f"{folder / KEY_FILE} is older than the rest of the folder: it lacks questions that are in "
            f"{some(lacks, _MOST_NAMED)}. Restore a later copy.\n"
            "If there is none, move those files out of the folder and build again. "
            "Their questions are then drawn afresh, so compare the new with the old"
        )
