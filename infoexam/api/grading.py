"""Grade a class, or simulate one."""

from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from infoexam.api.sources import collect_answers
from infoexam.errors import InputError
from infoexam.files.spreadsheets import csv_bytes
from infoexam.files.staging import Staging, locked
from infoexam.generator.answer_files import answer_row, header
from infoexam.generator.key import read_key
from infoexam.generator.saving import engine_named
from infoexam.generator.workers import Progress, no_progress
from infoexam.grading.grades import earlier_totals
from infoexam.grading.marking import mark_class
from infoexam.grading.overrides import OVERRIDES_FILE, read_overrides, save_overrides
from infoexam.grading.results import write_results
from infoexam.grading.review import REVIEW_FILE
from infoexam.grading.simulation import simulate_class


@dataclass(frozen=True)
class Graded:
    """Totals are by id, and None for an absent student.

    `moved` has the old and the new of each that changed.
    """

    folder: Path
    totals: dict[str, float | None]
    max_marks: float
    to_review: int
    moved: dict[str, tuple[float | None, float | None]]
    notices: tuple[str, ...]


def grade(
    folder: str | PathLike[str],
    answers: str | PathLike[str] | Sequence[str | PathLike[str]] = (),
    *,
    output: str | PathLike[str] | None = None,
    feedback: bool = True,
    engine: str = "typst",
    jobs: int | None = 1,
    progress: Progress = no_progress,
) -> Graded:
    """Mark the answers, or all that the exam folder holds, and write the results."""
    exam_folder = Path(folder)
    results = exam_folder / "results" if output is None else Path(output)
    paths = [Path(answers)] if isinstance(answers, str | PathLike) else list(map(Path, answers))
    chosen = engine_named(engine) if feedback else None
    with locked(exam_folder), locked(results):
        key = read_key(exam_folder)
        decided = read_overrides(results / REVIEW_FILE, key)
        overrides = [*read_overrides(exam_folder / OVERRIDES_FILE, key), *decided]
        marked = mark_class(key, collect_answers(exam_folder, key, paths), overrides, progress)
        before = earlier_totals(results)
        save_overrides(exam_folder, key, decided)
        warnings = write_results(marked, results, lambda student: (), chosen, jobs, progress)
    totals = {script.student.id: script.total if script.present else None for script in marked.scripts}
    moved = {
        name: (before[name], total) for name, total in totals.items() if before.get(name, total) != total
    }
    notices = [notice.message for notice in marked.notices] + warnings
    if decided:
        notices.append(f"Moved {len(decided)} of your decisions from {REVIEW_FILE} to {OVERRIDES_FILE}.")
    return Graded(results, totals, key.exam.max_marks, len(marked.doubts()), moved, tuple(notices))


def simulate(
    folder: str | PathLike[str], output: str | PathLike[str], *, seed: int = 0, copiers: int = 0
) -> Path:
    """Write a simulated class's answers to ``answers.csv`` in the folder `output`, and return its path."""
    exam_folder, target = Path(folder), Path(output)
    if target.resolve() == exam_folder.resolve():
        raise InputError(
            "simulated answers must not mix with real ones; use another folder, such as "
            f"{target / 'rehearsal'}"
        )
    with locked(exam_folder):
        key = read_key(exam_folder)
    rows = [
        answer_row(
            key, each.student.id, each.paper, {name: answer.text for name, answer in each.answers.items()}
        )
        for each in simulate_class(key, seed, copiers)
    ]
    with Staging(target) as staging:
        staging.write("answers.csv", csv_bytes([header(key), *rows]))
    return target / "answers.csv"
