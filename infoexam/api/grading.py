"""Grade a class, or simulate one."""

from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from infoexam.api.answer_sources import collect_answers, quiz_attempts
from infoexam.api.scanning import stage_simulated_scans
from infoexam.errors import InputError
from infoexam.exam.key import read_key
from infoexam.files.output.spreadsheets import csv_bytes
from infoexam.files.output.staging import Staging, locked
from infoexam.generator.answer_files import answer_row, header
from infoexam.generator.single_document import engine_named
from infoexam.grading.decisions import read_decisions
from infoexam.grading.grades_csv import earlier_totals
from infoexam.grading.mark_class import mark_class
from infoexam.grading.overrides import OVERRIDES_FILE, save_overrides
from infoexam.grading.results import write_results
from infoexam.grading.review_csv import REVIEW_FILE
from infoexam.grading.simulation import simulate_class
from infoexam.sheets.reading.gathering import sheet_pictures
from infoexam.workers import Progress, no_progress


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
        key, attempts = quiz_attempts(exam_folder, key, paths) or (key, None)
        decisions = read_decisions(exam_folder, results, key)
        collected = attempts or collect_answers(exam_folder, key, paths, jobs, progress)
        marked = mark_class(key, decisions.noted_in(collected), decisions.overrides, progress)
        before = earlier_totals(results)
        save_overrides(exam_folder, key, decisions.fresh)
        sheets = sheet_pictures(exam_folder, key, collected)
        warnings = write_results(marked, exam_folder, results, sheets, chosen, jobs, progress)
    totals = {script.student.id: script.total if script.present else None for script in marked.scripts}
    moved = {
        name: (before[name], total) for name, total in totals.items() if before.get(name, total) != total
    }
    notices = [notice.message for notice in (*marked.asides, *marked.notices)] + warnings
    if unconfirmed := len(marked.unconfirmed()):
        notices.append(
            f"Marks read from the examiner's bubbles: {unconfirmed}. A student could have filled one in, "
            f"so look through them in report.html, and put any right in {REVIEW_FILE}."
        )
    if decisions.fresh:
        notices.append(
            f"Moved {len(decisions.fresh)} of your decisions from {REVIEW_FILE} to {OVERRIDES_FILE}."
        )
    return Graded(results, totals, key.exam.max_marks, len(marked.doubts()), moved, tuple(notices))


def simulate(
    folder: str | PathLike[str],
    output: str | PathLike[str],
    *,
    seed: int = 0,
    copiers: int = 0,
    scans: bool = False,
    jobs: int | None = 1,
    progress: Progress = no_progress,
) -> Path:
    """Write a simulated class's answers to ``answers.csv`` in the folder `output`, and return its path.

    With `scans`, their filled sheets go in ``scans`` there, and the file has just what those carry.
    """
    return rehearse(Path(folder), Path(output), seed, copiers, None if scans else 0, jobs, progress)


def rehearse(
    folder: Path,
    target: Path,
    seed: int,
    copiers: int,
    sheets: int | None,
    jobs: int | None,
    progress: Progress,
) -> Path:
    """The first `sheets` students hand in a sheet instead of typing. With None, everyone does both."""
    if target.resolve() == folder.resolve():
        raise InputError(
            "simulated answers must not mix with real ones; use another folder, such as "
            f"{target / 'rehearsal'}"
        )
    with locked(folder):
        key = read_key(folder)
    sittings = list(simulate_class(key, seed, copiers))
    texts = {
        each.student.id: {name: answer.text for name, answer in each.answers.items()} for each in sittings
    }
    with Staging(target) as staging:
        if on_paper := [each for each in sittings if each.answers][:sheets]:
            carried = stage_simulated_scans(folder, key, on_paper, staging, jobs, progress)
            for each, cells in zip(on_paper, carried, strict=True):
                texts[each.student.id] = cells if sheets is None else {}
        rows = (answer_row(key, each.student.id, each.paper, texts[each.student.id]) for each in sittings)
        staging.write("answers.csv", csv_bytes([header(key), *rows]))
    return target / "answers.csv"
