"""Builds an exam folder, or brings one up to date."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from pathlib import Path

from infoexam.document.fonts import font_warnings
from infoexam.document.output import Engine
from infoexam.exam.file.reader import ExamFile
from infoexam.exam.key import Key
from infoexam.exam.key_store import earlier_key, stage_key
from infoexam.files.output.safe_names import file_name
from infoexam.files.output.staging import Staging
from infoexam.files.roster.reader import Roster
from infoexam.generator.answer_files import stage_answer_files
from infoexam.generator.corrected_ids import with_corrected_ids
from infoexam.generator.issuing import issue
from infoexam.generator.typesetting import typeset, warm_up
from infoexam.workers import Progress, Workers

# Anyone can redraw the papers of an exam whose seed is in an example.
_PUBLISHED_SEEDS = ("change-this-secret",)


@dataclass(frozen=True)
class Built:
    """`typeset` counts the papers that were new or had changed."""

    folder: Path
    papers: int
    typeset: int
    max_marks: float
    notices: tuple[str, ...]


def build_folder(
    source: ExamFile,
    folder: Path,
    roster: Roster,
    sets: Sequence[str],
    renamed: Mapping[str, str],
    engine: Engine,
    tex: bool,
    jobs: int | None,
    progress: Progress,
) -> Built:
    students, notices = roster.students, list[str]()
    with Staging(folder) as staging, Workers(jobs) as workers:
        earlier = earlier_key(folder, sets or [student.id for student in students])
        if not earlier:
            warm_up(workers, source.exam, len(sets or students), engine)
        corrected = with_corrected_ids(earlier, students, renamed, notices)
        key, drawing_notices = issue(source, students, sets, corrected, progress, roster.gradebook)
        notices += drawing_notices
        _remove_papers(earlier.papers.keys() - key.papers.keys() if earlier else (), staging)
        notices += [] if earlier else seed_warnings(source)
        notices += font_warnings(_typed_texts(key))
        stage_key(key, staging)
        notices += stage_answer_files(key, staging)
        count = typeset(key, staging, engine, tex, workers, progress)
    return Built(folder, len(key.papers), count, key.exam.max_marks, tuple(notices))


def _remove_papers(former_ids: Iterable[str], staging: Staging) -> None:
    for folder, stem, ending in product(("papers", "solutions"), map(file_name, former_ids), ("pdf", "tex")):
        staging.remove(f"{folder}/{stem}.{ending}")


def seed_warnings(source: ExamFile) -> list[str]:
    warning = "The seed is the example's own. For a real exam, set a secret one and use a new folder."
    return [warning] if source.seed in _PUBLISHED_SEEDS else []


def _typed_texts(key: Key) -> list[str]:
    """Everything on a paper that a person typed."""
    exam = key.exam.model_dump_json(exclude={"logo"})
    return [exam, *(f"{student.id} {student.name}" for student in key.students)]
