"""Build exams and handouts."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path

from infoexam.errors import InputError
from infoexam.exam.file.reader import read_exam
from infoexam.files.output.staging import locked
from infoexam.files.roster.reader import Roster, read_roster
from infoexam.generator.build import Built, build_folder
from infoexam.generator.handout import (
    Handout,
    draw_examples,
    exam_handout,
    handout_document,
    handout_notices,
    named_topics,
)
from infoexam.generator.issuing import set_names
from infoexam.generator.single_document import engine_named, save_document
from infoexam.grading.decisions import before_marks_change
from infoexam.notation import DEFAULT_STYLE, notation_for
from infoexam.workers import Progress, no_progress


def build(
    exam: str | PathLike[str],
    output: str | PathLike[str],
    *,
    roster: str | PathLike[str] | None = None,
    sets: int | None = None,
    rename: Mapping[str, str] | None = None,
    engine: str = "typst",
    tex: bool = False,
    jobs: int | None = 1,
    progress: Progress = no_progress,
) -> Built:
    """Write papers, solutions and the key for a roster, or for a number of sets.

    `rename` maps an id that was wrong to the one that the roster has now; the student keeps their paper.
    `jobs=None` uses all cores. With more than one job, a script must call this from under
    ``if __name__ == "__main__":``.
    """
    if (roster is None) == (sets is None):
        raise InputError(
            "give either --roster FILE, for a paper each, or --sets N, for Set A, Set B and so on"
        )
    chosen_engine = engine_named(engine)
    source = read_exam(Path(exam))
    class_list = Roster(()) if roster is None else read_roster(Path(roster))
    set_letters = [] if sets is None else set_names(sets)
    folder = Path(output)
    with locked(folder):
        before_marks_change(folder, source.exam)
        built = build_folder(
            source, folder, class_list, set_letters, rename or {}, chosen_engine, tex, jobs, progress
        )
    return replace(built, notices=(*class_list.warnings, *built.notices))


def handout(
    source: str | PathLike[str] | Sequence[str],
    output: str | PathLike[str],
    *,
    count: int = 3,
    practice: bool = False,
    seed: int = 1,
    style: str | None = None,
    notation: Mapping[str, str] | None = None,
    engine: str = "typst",
    progress: Progress = no_progress,
) -> tuple[str, ...]:
    """Write `count` worked examples of each template, or practice problems, as .pdf, .tex or .html.

    `source` is an exam file, or names of templates or families; "all" gives the whole course.
    An exam's handout shares no problem with it. The notices returned say what had to change for that.
    """
    names = [str(source)] if isinstance(source, str | PathLike) else list(source)
    content = _handout_of(names)
    base_notation = notation_for(style) if style else content.notation
    content = replace(content, notation=base_notation.changed(notation or {}))
    drawn = draw_examples(content, count, seed, progress)
    save_document(handout_document(content, drawn, practice, progress), Path(output), engine)
    if not content.exam:
        return ()
    return tuple(handout_notices(drawn, count))


def _handout_of(names: Sequence[str]) -> Handout:
    if not any(name.lower().endswith((".yaml", ".yml")) for name in names):
        return Handout(named_topics(names), notation_for(DEFAULT_STYLE))
    if len(names) > 1:
        raise InputError("give one exam file, or names of templates, but not both")
    return exam_handout(read_exam(Path(names[0])).exam)
