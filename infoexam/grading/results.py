"""Writes a marked class's results folder."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from hashlib import sha256
from pathlib import Path

from infoexam.document.fonts import font_warnings
from infoexam.document.output import Engine, to_pdf
from infoexam.exam.key import Paper
from infoexam.exam.model import Exam
from infoexam.files.output.safe_names import file_name
from infoexam.files.output.staging import Staging
from infoexam.grading.feedback import feedback_document
from infoexam.grading.grades_csv import GRADES_FILE, grades_csv
from infoexam.grading.reports.gradebooks import GRADEBOOK_FILES, gradebook_warnings
from infoexam.grading.review_csv import REVIEW_FILE, review_csv
from infoexam.grading.script import Marked, Script
from infoexam.version import __version__
from infoexam.workers import Progress, mapped

STAMPS = ".feedback.json"

Sheets = Mapping[str, Sequence[Path]]
"""The pictures of a student's scanned pages, by id."""


@dataclass(frozen=True)
class _Feedback:
    exam: Exam
    paper: Paper
    script: Script
    sheets: Sequence[Path]


def write_results(
    marked: Marked,
    exam_folder: Path,
    folder: Path,
    sheets: Sheets,
    engine: Engine | None,
    jobs: int | None,
    progress: Progress,
) -> list[str]:
    """Without an `engine` no feedback is typeset. Returns any warnings."""
    # Imported here, since the processes that typeset feedback have no use for numpy.
    from infoexam.grading.reports.files import report_files

    with Staging(folder) as staging:
        staging.write(GRADES_FILE, grades_csv(marked))
        staging.write(REVIEW_FILE, review_csv(marked, exam_folder, folder))
        for name in GRADEBOOK_FILES:  # an earlier roster may have come from another system
            staging.remove(name)
        for name, content in report_files(marked).items():
            staging.write(name, content)
        return gradebook_warnings(marked) + _stage_feedback(marked, staging, sheets, engine, jobs, progress)


def _stage_feedback(
    marked: Marked,
    staging: Staging,
    sheets: Sheets,
    engine: Engine | None,
    jobs: int | None,
    progress: Progress,
) -> list[str]:
    """Typesets what has changed, and removes what no longer agrees with the marks."""
    key, before = marked.key, _read_stamps(staging.folder)
    if engine is None and not before:
        return []
    exam_stamp = __version__ + key.exam.model_dump_json()
    stamps, stale = {}, {}
    for script in filter(lambda script: script.present, marked.scripts):
        name = f"feedback/{file_name(script.student.id)}.pdf"
        task = _Feedback(key.exam, key.papers[script.paper], script, sheets.get(script.student.id, ()))
        pictures = [(path.name, path.stat().st_mtime_ns) for path in task.sheets]
        stamp = sha256(f"{exam_stamp}{task.paper!r}{script!r}{pictures}".encode(errors="replace")).hexdigest()
        earlier, by = before.get(name, ("", ""))
        if earlier == stamp and engine in (by, None) and (staging.folder / name).is_file():
            stamps[name] = stamp, by
        elif engine:
            stamps[name], stale[name] = (stamp, engine), task
    for name in before.keys() - stamps.keys():
        staging.remove(name)
    if engine:
        pdfs = mapped(partial(_feedback_pdf, engine), stale.values(), len(stale), jobs)
        for done, (name, pdf) in enumerate(zip(stale, pdfs, strict=True), 1):
            staging.write(name, pdf)
            progress("Writing feedback", done, len(stale))
    staging.write(STAMPS, json.dumps(stamps).encode())
    return font_warnings(text for task in stale.values() for text in _typed_texts(task.script))


def _read_stamps(folder: Path) -> dict[str, tuple[str, str]]:
    try:
        stamps = json.loads((folder / STAMPS).read_bytes())
        return {
            name: (stamp, by) for name, (stamp, by) in stamps.items() if name == f"feedback/{Path(name).name}"
        }
    except (OSError, ValueError, TypeError, AttributeError):
        return {}


def _feedback_pdf(engine: Engine, task: _Feedback) -> bytes:
    pictures = [path.read_bytes() for path in task.sheets]
    return to_pdf(feedback_document(task.exam, task.paper, task.script, pictures), engine)


def _typed_texts(script: Script) -> list[str]:
    parts = [part for question in script.questions for part in question.parts]
    comments = [part.override.comment for part in parts if part.override]
    return [script.student.name, *comments, *(part.answer.text for part in parts if part.answer)]
