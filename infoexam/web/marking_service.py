"""The lecturer's work on an exam folder: marking as `infoexam grade` does, decisions, and the results."""

import os
import threading
from collections.abc import Container, Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, TypeVar

from fastapi import Depends, Request

from infoexam.api.answer_sources import collect_answers
from infoexam.api.grading import Graded, grade
from infoexam.errors import InputError
from infoexam.exam.key import Key
from infoexam.files.output.staging import locked
from infoexam.grading.adjustment_rows import read_adjustment
from infoexam.grading.decision_basis import answer_digest
from infoexam.grading.decision_check import Decider
from infoexam.grading.decisions import read_decisions
from infoexam.grading.mark_class import mark_class, with_marks
from infoexam.grading.overrides import place_of, read_overrides, remove_adjustment, save_overrides
from infoexam.grading.review_csv import REVIEW_FILE
from infoexam.grading.script import Marked, Override
from infoexam.sheets.reading.batch import READINGS
from infoexam.store.database import STORE_FILE
from infoexam.web.live_exam import LiveExam
from infoexam.web.script_view import script_of

Label = TypeVar("Label")

_NOT_SOURCES = ("papers", "solutions", "results", READINGS)


@dataclass(frozen=True)
class _Stamp:
    """Differs once an answer in the store, or a file that marking reads, has changed."""

    answers: Hashable
    files: Hashable


class MarkingService:
    """Marks the class for the lecturer's pages, saves their decisions and writes the results.

    The marks are kept until a file or an answer changes.
    """

    def __init__(self, live_exam: LiveExam, jobs: int | None) -> None:
        self.live_exam = live_exam
        self.folder = live_exam.folder
        self.results = live_exam.folder / "results"
        self.jobs = jobs
        self._working = threading.RLock()
        self._marked: Marked | None = None
        self._marked_at: _Stamp | None = None
        # One value, since it is read without the lock.
        self._written: tuple[_Stamp, Graded] | None = None

    @contextmanager
    def alone(self) -> Iterator[Key]:
        """Gives the key, and keeps every other request and command out of the folder meanwhile."""
        with self._working, locked(self.folder):
            key = self.live_exam.edition().key
            if self.live_exam.trouble:
                raise InputError(self.live_exam.trouble)
            yield key

    def marked(self) -> Marked:
        """The class's marks as they stand. It is marked again only if something has changed."""
        with self._working:
            stamp = self._stamp()
            if self._marked is None or self._marked_at != stamp:
                with self.alone() as key:
                    decisions = read_decisions(self.folder, self.results, key)
                    collected = decisions.noted_in(collect_answers(self.folder, key, jobs=self.jobs))
                    self._marked = mark_class(
                        key, collected, decisions.overrides, adjustments=decisions.adjustments
                    )
                    self._marked_at = stamp
            return self._marked

    def decide(self, rows: Mapping[Label, Mapping[str, str]]) -> dict[Label, str]:
        """Saves rows of overrides.csv, and says why for each that it refuses.

        With neither marks nor an answer, a row removes a decision.
        """
        decisions, refused = [], {}
        with self.alone() as key:
            decider = Decider(key)
            fresh = read_overrides(self.results / REVIEW_FILE, key)
            in_review = {place_of(each) for each in fresh if isinstance(each, Override)}
            for label, cells in rows.items():
                try:
                    decisions.append(self._as_seen(_decision(decider, cells, in_review)))
                except InputError as error:
                    refused[label] = str(error)
            before = self._stamp()
            save_overrides(self.folder, key, decisions)
            self._amend_marks(key, decisions, before)
        return refused

    def adjust(self, cells: Mapping[str, str], *, remove: bool = False) -> None:
        """Saves the bonus or penalty that a row of overrides.csv would give, or removes it."""
        with self.alone() as key:
            adjustment = read_adjustment(cells, Decider(key))
            if adjustment is None:
                raise InputError("give marks, or a percentage, above 0")
            if not remove:
                save_overrides(self.folder, key, [adjustment])
            elif adjustment in read_overrides(self.results / REVIEW_FILE, key):
                raise InputError(
                    f"it is in results/{REVIEW_FILE}; write the results, and then remove it here"
                )
            else:
                remove_adjustment(self.folder, key, adjustment)

    def _amend_marks(self, key: Key, decisions: Iterable[Override], before: _Stamp) -> None:
        """Puts decisions into the kept marks, if those were up to date `before` they were saved.

        Marking a class again takes seconds, and a lecturer gives hundreds of marks by hand.
        """
        if self._marked is None or self._marked_at != before:
            return
        marked = self._marked
        for decision in decisions:
            amended = with_marks(marked, decision)
            if amended is None:
                return
            marked = amended
        notices = read_decisions(self.folder, self.results, key).among(marked.notices)
        self._marked = replace(marked, notices=notices)
        self._marked_at = _Stamp(before.answers, self._file_stamps())

    def _as_seen(self, decision: Override) -> Override:
        """The decision, with a digest of the answer that the pages have been showing."""
        if self._marked is None:
            return decision
        script = script_of(self._marked, decision.student)
        part = script.part(decision.question, decision.part) if script else None
        if part is None:
            return decision
        return replace(decision, seen=answer_digest(part.submitted))

    def write_results(self) -> None:
        """Does what `infoexam grade` does."""
        with self.alone():
            answers = self.live_exam.store.last_change()
            graded = grade(self.folder, jobs=self.jobs)
            self._written = _Stamp(answers, self._file_stamps()), graded

    def written(self) -> Graded | None:
        """The results that were last written, if they are still true."""
        if self._written is None:
            return None
        stamp, graded = self._written
        return graded if stamp == self._stamp() else None

    def _stamp(self) -> _Stamp:
        return _Stamp(self.live_exam.store.last_change(), self._file_stamps())

    def _file_stamps(self) -> Hashable:
        stamps = []
        for path in (*_source_files(self.folder), self.results / REVIEW_FILE):
            with suppress(OSError):
                status = path.stat()
                stamps.append((path, status.st_mtime_ns, status.st_size, status.st_ino))
        return frozenset(stamps)


def _source_files(folder: Path) -> Iterator[Path]:
    """The files of an exam folder that the marks may depend on, other than the store."""
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if name not in _NOT_SOURCES and name[0] != "."]
        yield from (Path(parent, name) for name in names if not name.startswith((".", "~", STORE_FILE)))


def _decision(decider: Decider, cells: Mapping[str, str], in_review: Container[tuple[str, ...]]) -> Override:
    """The decision that a row gives, unless review.csv already has one for the same place."""
    # With stand-in marks, even a row that removes a decision says which student and part it is for.
    place = decider.override({**cells, "marks": "0", "answer": ""})
    assert place is not None
    if place_of(place) in in_review:
        raise InputError(
            f"results/{REVIEW_FILE} has a decision on this, which would win; "
            "write the results to take it up, and then change it here"
        )
    return decider.override(cells) or Override(place.student, place.question, place.part, None)


async def _marking_service(request: Request) -> MarkingService:
    marking: MarkingService = request.app.state.marking
    return marking


TheMarkingService = Annotated[MarkingService, Depends(_marking_service)]
