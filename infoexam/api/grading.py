"""Grade a class, or simulate one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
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
from infoexam.grading.adjusted_totals import capped_totals
from infoexam.grading.decisions import read_decisions
from infoexam.grading.mark_class import mark_class
from infoexam.grading.moved_totals import compare_totals
from infoexam.grading.overrides import OVERRIDES_FILE, save_overrides
from infoexam.grading.results import write_results
from infoexam.grading.review_csv import REVIEW_FILE
from infoexam.grading.simulation import simulate_class
from infoexam.sheets.reading.feedback_pages import sheet_pictures
from infoexam.workers import Progress, no_progress


@dataclass(frozen=True)
class Graded:
    """What `grade` found."""

    folder: Path
    """Where the results were written."""
    totals: dict[str, float | None]
    """Each student's total by id; None for one who was absent."""
    max_marks: float
    to_review: int
    """How many answers wait for the lecturer's decision in ``review.csv``."""
    moved: dict[str, tuple[float | None, float | None]]
    """The old and the new total of each student whose total changed since the last grading."""
    notices: tuple[str, ...]
    """What the lecturer should be told."""
    adjustments: dict[str, float] = field(default_factory=dict)
    """What bonuses and penalties added to the total of each student who has any."""
    incomplete: dict[str, list[str]] = field(default_factory=dict)
    """For each student whose total is incomplete, the parts that are still to be marked by hand."""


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
    """Mark the answers, or all that the exam folder holds, and write the results.

    They go to `output`, or else to ``results`` in the exam folder. `feedback` adds a PDF for each student.
    """
    exam_folder = Path(folder)
    results = exam_folder / "results" if output is None else Path(output)
    paths = [Path(answers)] if isinstance(answers, str | PathLike) else list(map(Path, answers))
    feedback_engine = engine_named(engine) if feedback else None
    with locked(exam_folder), locked(results):
        key = read_key(exam_folder)
        attempts = None
        if quiz := quiz_attempts(exam_folder, key, paths):
            key, attempts = quiz
        decisions = read_decisions(exam_folder, results, key)
        collected = attempts or collect_answers(exam_folder, key, paths, jobs, progress)
        marked = mark_class(
            key, decisions.noted_in(collected), decisions.overrides, progress, decisions.adjustments
        )
        comparison = compare_totals(marked, results)
        save_overrides(exam_folder, key, decisions.fresh)
        sheets = sheet_pictures(exam_folder, key, collected)
        warnings = write_results(
            marked, comparison, exam_folder, results, sheets, feedback_engine, jobs, progress
        )
    totals = {script.student.id: script.total if script.present else None for script in marked.scripts}
    moved = {move.student.id: move.totals for move in comparison.moves}
    adjustments = {each.student.id: each.net_adjustment for each in marked.scripts if each.adjustments}
    notices = [notice.message for notice in (*marked.asides, *marked.notices)]
    notices += [*capped_totals(marked.scripts), *comparison.notices, *warnings]
    notices += _review_notices(len(marked.unconfirmed()), len(decisions.fresh))
    incomplete = {script.student.id: script.unmarked for script in marked.incomplete}
    return Graded(
        results,
        totals,
        key.exam.max_marks,
        len(marked.doubts()),
        moved,
        tuple(notices),
        adjustments,
        incomplete,
    )


def _review_notices(unconfirmed_marks: int, fresh_decisions: int) -> Iterator[str]:
    if unconfirmed_marks:
        yield (
            f"Marks read from the examiner's bubbles: {unconfirmed_marks}. A student could have filled one "
            f"in, so look through them in report.html, and put any right in {REVIEW_FILE}."
        )
    if fresh_decisions:
        yield f"Moved {fresh_decisions} of your decisions from {REVIEW_FILE} to {OVERRIDES_FILE}."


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
    sheets = None if scans else 0
    return rehearse(Path(folder), Path(output), seed, copiers, sheets, jobs, progress)


def rehearse(
    folder: Path,
    target: Path,
    seed: int,
    copiers: int,
    sheets: int | None,
    jobs: int | None,
    progress: Progress,
) -> Path:
    """Simulate a class of whom the first `sheets` hand in an answer sheet, and the rest type their answers.

    With None, everyone does both. It returns the path of the typed answers.
    """
    if target.resolve() == folder.resolve():
        raise InputError(
            "simulated answers must not mix with real ones; use another folder, such as "
            f"{target / 'rehearsal'}"
        )
    with locked(folder):
        key = read_key(folder)
    sittings = list(simulate_class(key, seed, copiers))
    texts = {}
    for sitting in sittings:
        texts[sitting.student.id] = {name: answer.text for name, answer in sitting.answers.items()}
    present = [sitting for sitting in sittings if sitting.answers]
    on_paper = present[:sheets]
    with Staging(target) as staging:
        if on_paper:
            scanned = stage_simulated_scans(folder, key, on_paper, staging, jobs, progress)
            for sitting, cells in zip(on_paper, scanned, strict=True):
                texts[sitting.student.id] = cells if sheets is None else {}
        rows = (answer_row(key, each.student.id, each.paper, texts[each.student.id]) for each in sittings)
        staging.write("answers.csv", csv_bytes([header(key), *rows]))
    return target / "answers.csv"
