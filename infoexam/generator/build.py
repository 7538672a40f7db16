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
from infoexam.generator.key_pdf import marked_by_hand, question_forms
from infoexam.generator.typesetting import typeset, warm_up
from infoexam.workers import Progress, Workers

# Anyone can redraw the papers of an exam whose seed is in an example.
_PUBLISHED_SEEDS = ("change-this-secret",)


@dataclass(frozen=True)
class Built:
    """What `build` did."""

    folder: Path
    papers: int
    """How many papers the folder has."""
    typeset: int
    """How many of them were new or had changed."""
    max_marks: float
    notices: tuple[str, ...]
    """What the lecturer should be told."""
    by_hand: tuple[str, ...] = ()
    """The parts that an examiner marks, such as ``3a.draw_tree``."""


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
    """Draw the key, then write the answer files and the PDFs. If anything fails, the folder is unchanged.

    The papers are for the `roster`, or else for the named `sets`. `renamed` maps wrong ids to right ones.
    """
    students = roster.students
    paper_ids = sets or [student.id for student in students]
    notices: list[str] = []
    with Staging(folder) as staging, Workers(jobs) as workers:
        earlier = earlier_key(folder, paper_ids)
        if not earlier:
            warm_up(workers, source.exam, len(paper_ids), engine)

        corrected = with_corrected_ids(earlier, students, renamed, notices)
        key, drawing_notices = issue(source, students, sets, corrected, progress, roster.gradebook)
        notices += drawing_notices
        if earlier:
            _remove_papers(earlier.papers.keys() - key.papers.keys(), staging)
        else:
            notices += seed_warnings(source)
        notices += font_warnings(_typed_texts(key))

        stage_key(key, staging)
        notices += stage_answer_files(key, staging)
        changed = typeset(key, staging, engine, tex, workers, progress)
    by_hand = tuple(marked_by_hand(key.exam, question_forms(key)))
    return Built(folder, len(key.papers), changed, key.exam.max_marks, tuple(notices), by_hand)


def _remove_papers(former_ids: Iterable[str], staging: Staging) -> None:
    """Take away the files that are named after ids which have been corrected."""
    for folder, stem, ending in product(("papers", "solutions"), map(file_name, former_ids), ("pdf", "tex")):
        staging.remove(f"{folder}/{stem}.{ending}")


def seed_warnings(source: ExamFile) -> list[str]:
    """A warning if the exam's seed is no secret."""
    if source.seed in _PUBLISHED_SEEDS:
        return ["The seed is the example's own. For a real exam, set a secret one and use a new folder."]
    return []


def _typed_texts(key: Key) -> list[str]:
    """Everything on a paper that a person typed."""
    exam = key.exam.model_dump_json(exclude={"logo"})
    return [exam, *(f"{student.id} {student.name}" for student in key.students)]
