"""Gathers a class's answers from whatever holds them."""

from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

from infoexam.api.scanning import SCANS, read_scans
from infoexam.errors import InputError, some
from infoexam.exam.key import Key
from infoexam.files.archives import is_archive, unpacked
from infoexam.files.tables.reader import read_table
from infoexam.grading.hand_marks import Seal
from infoexam.grading.mark_class import expected
from infoexam.grading.submissions.collect import merge, read_submissions
from infoexam.grading.submissions.model import Collected, Notice
from infoexam.moodle.attempts import read_attempts
from infoexam.moodle.download import HOW_TO_DOWNLOAD, is_download
from infoexam.moodle.index import INDEX_FILE, read_index
from infoexam.sheets.reading.scan_files import is_scan
from infoexam.store.submissions import uploaded_files, web_submissions
from infoexam.workers import Progress, no_progress

_MOST_NAMED = 8
_TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods", ".zip")


def collect_answers(
    folder: Path, key: Key, paths: Sequence[Path] = (), jobs: int | None = 1, progress: Progress = no_progress
) -> Collected:
    """Gather a class's answers from the named files, or else from every source in the exam folder."""
    wanted = expected(key)
    seal = Seal(folder, key)
    if paths:
        sources, collected = paths, []
    else:
        collected = [web_submissions(folder, key)]
        sources = [*_answer_files(folder), *uploaded_files(folder)]
    with ExitStack() as archives:
        files = [archives.enter_context(unpacked(path)) if is_archive(path) else path for path in sources]
        scans = []
        for path in files:
            if is_scan(path):
                scans.append(path)
            else:
                collected.append(seal.opened(read_submissions(path, wanted)))
        collected += [_tables_among_scans(path, files) for path in scans if path.is_dir()]
        only_scans = bool(paths) and scans == files
        if not paths and (folder / SCANS).is_dir():
            scans.append(folder / SCANS)
        scanned, _ = read_scans(folder, key, scans, jobs, progress, required=only_scans)
    return merge([*collected, scanned])


def _tables_among_scans(folder: Path, named: Sequence[Path]) -> Collected:
    """A notice of any tables in a folder of scans, which is read as scans alone."""
    others = (path for path in sorted(folder.rglob("[!.~]*")) if path not in named)
    tables = [path.name for path in others if path.suffix.lower() in _TABLES]
    said = (
        f"{folder.name} was read for its scans, without {some(tables, _MOST_NAMED)}; name any table as well"
    )
    return Collected(notices=[Notice("unread", "", said)] if tables else [])


def quiz_attempts(folder: Path, key: Key, paths: Sequence[Path]) -> tuple[Key, Collected] | None:
    """Read a class from Moodle's downloads, with a key that has the paper each student was given.

    None if this is not the folder of a Moodle bank, or the files are not Moodle's.
    """
    if not (folder / INDEX_FILE).exists():
        return None
    files = paths or _answer_files(folder, "responses")
    if not files:
        raise InputError(f"name Moodle's responses file after {folder}; {HOW_TO_DOWNLOAD}")
    # A simulated class comes as a table of our own, with the variants' numbers as sets.
    if all(read_table(path, is_download).rows[0].texts[:2] == ["id", "set"] for path in files):
        return None
    return read_attempts(files, key, read_index(folder, key))


def _answer_files(folder: Path, stem: str = "answers") -> list[Path]:
    """``answers.csv`` and its like, and a folder ``answers`` with a file for each student."""
    return sorted(
        path
        for path in folder.iterdir()
        if path.stem.lower() == stem and (path.suffix.lower() in _TABLES or path.is_dir())
    )
