"""Export a question bank for Moodle."""

from os import PathLike
from pathlib import Path

from infoexam.exam.file.reader import read_exam
from infoexam.grading.decisions import before_marks_change
from infoexam.moodle.bank import Bank, write_bank
from infoexam.workers import Progress, no_progress


def export_moodle(
    exam: str | PathLike[str],
    output: str | PathLike[str],
    *,
    count: int = 20,
    jobs: int | None = 1,
    progress: Progress = no_progress,
) -> Bank:
    """Write `count` variants of each question as Moodle XML, and beside it the folder that `grade` takes."""
    source, file = read_exam(Path(exam)), Path(output)
    before_marks_change(file.parent / file.stem, source.exam)
    return write_bank(source, file, count, jobs, progress)
