"""Gathers a class's answers from whatever holds them."""

from collections.abc import Sequence
from pathlib import Path

from infoexam.api.scanning import SCANS, read_scans
from infoexam.generator.key import Key
from infoexam.generator.workers import Progress, no_progress
from infoexam.grading.marking import expected
from infoexam.grading.submissions.collect import merge, read_submissions
from infoexam.grading.submissions.model import Collected
from infoexam.grading.submissions.web_answers import uploaded_files, web_submissions
from infoexam.scanning.files import is_scan

_TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")


def collect_answers(
    folder: Path, key: Key, paths: Sequence[Path] = (), jobs: int | None = 1, progress: Progress = no_progress
) -> Collected:
    """From the named files, or else from every source in the exam folder."""
    wanted = expected(key)
    files = paths or [*_answer_files(folder), *uploaded_files(folder)]
    typed = [] if paths else [web_submissions(folder, key)]
    typed += [read_submissions(path, wanted) for path in files if not is_scan(path)]
    scans = [path for path in files if is_scan(path)]
    if not paths and (folder / SCANS).is_dir():
        scans.append(folder / SCANS)
    scanned, _ = read_scans(folder, key, scans, jobs, progress, required=bool(scans) and scans == list(paths))
    return merge([*typed, scanned])


def _answer_files(folder: Path) -> list[Path]:
    """``answers.csv`` and its like, and a folder ``answers`` with a file for each student."""
    return sorted(
        path
        for path in folder.iterdir()
        if path.stem.lower() == "answers" and (path.suffix.lower() in _TABLES or path.is_dir())
    )
