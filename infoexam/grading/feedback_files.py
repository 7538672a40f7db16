"""Keeps a results folder's feedback PDFs true to the marks, typesetting only those that have changed."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from infoexam.document.fonts import font_warnings
from infoexam.document.output import Engine, to_pdf
from infoexam.exam.key import Paper
from infoexam.exam.model import Exam
from infoexam.files.output.safe_names import file_name
from infoexam.files.output.staging import Staging
from infoexam.grading.feedback import feedback_document
from infoexam.grading.script import Marked, Script
from infoexam.version import __version__
from infoexam.workers import Progress, mapped

STAMPS = ".feedback.json"

Sheets = Mapping[str, Sequence[Path]]
"""The pictures of a student's scanned pages, by id."""


@dataclass(frozen=True)
class _Feedback:
    """All that a worker process needs to typeset one student's feedback."""

    exam: Exam
    paper: Paper
    script: Script
    sheets: Sequence[Path]


class _Stamp(NamedTuple):
    """What one PDF was made from, and by which engine."""

    digest: str
    engine: str


def stage_feedback(
    marked: Marked,
    staging: Staging,
    sheets: Sheets,
    engine: Engine | None,
    jobs: int | None,
    progress: Progress,
) -> list[str]:
    """Typeset what has changed, remove what no longer agrees with the marks, and return any warnings.

    Without an `engine` it only removes.
    """
    before = _read_stamps(staging.folder)
    if engine is None and not before:
        return []
    key = marked.key
    exam_text = __version__ + key.exam.model_dump_json()
    stamps: dict[str, _Stamp] = {}
    stale: dict[str, _Feedback] = {}
    for script in marked.scripts:
        if not script.present:
            continue
        name = f"feedback/{file_name(script.student.id)}.pdf"
        task = _Feedback(key.exam, key.papers[script.paper], script, sheets.get(script.student.id, ()))
        digest = _digest(exam_text, task)
        if _still_holds(before.get(name), digest, engine) and (staging.folder / name).is_file():
            stamps[name] = before[name]
        elif engine:
            stamps[name] = _Stamp(digest, engine)
            stale[name] = task
    for name in before.keys() - stamps.keys():
        staging.remove(name)
    if engine:
        pdfs = mapped(partial(_feedback_pdf, engine), stale.values(), len(stale), jobs)
        for done, (name, pdf) in enumerate(zip(stale, pdfs, strict=True), 1):
            staging.write(name, pdf)
            progress("Writing feedback", done, len(stale))
    staging.write(STAMPS, json.dumps(stamps).encode())
    return font_warnings(text for task in stale.values() for text in _typed_texts(task.script))


def _digest(exam_text: str, task: _Feedback) -> str:
    pictures = [(path.name, path.stat().st_mtime_ns) for path in task.sheets]
    source = f"{exam_text}{task.paper!r}{task.script!r}{pictures}"
    return sha256(source.encode(errors="replace")).hexdigest()


def _still_holds(stamp: _Stamp | None, digest: str, engine: Engine | None) -> bool:
    return stamp is not None and stamp.digest == digest and engine in (stamp.engine, None)


def _read_stamps(folder: Path) -> dict[str, _Stamp]:
    """By file name. A stamp can get its file removed, so one that points outside ``feedback`` is ignored."""
    try:
        stored = json.loads((folder / STAMPS).read_bytes())
        stamps = {name: _Stamp(*stamp) for name, stamp in stored.items()}
        return {name: stamp for name, stamp in stamps.items() if name == f"feedback/{Path(name).name}"}
    except (OSError, ValueError, TypeError, AttributeError):
        return {}


def _feedback_pdf(engine: Engine, task: _Feedback) -> bytes:
    pictures = [path.read_bytes() for path in task.sheets]
    return to_pdf(feedback_document(task.exam, task.paper, task.script, pictures), engine)


def _typed_texts(script: Script) -> list[str]:
    """The texts that people typed, which may have characters that no font has."""
    parts = [part for question in script.questions for part in question.parts]
    comments = [part.override.comment for part in parts if part.override]
    answers = [part.answer.text for part in parts if part.answer]
    reasons = [each.given.reason for each in script.adjustments]
    return [script.student.name, *comments, *reasons, *answers]
