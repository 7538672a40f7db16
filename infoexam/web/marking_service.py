"""The lecturer's work on an exam folder: marking as `infoexam grade` does, decisions, and the results."""

import os
import threading
from collections.abc import Container, Hashable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import Annotated, TypeVar

from fastapi import Depends, Request

from infoexam.api.answer_sources import collect_answers
from infoexam.api.grading import Graded, grade
from infoexam.errors import InputError
from infoexam.exam.key import Key
from infoexam.files.output.staging import locked
from infoexam.grading.decision_basis import answer_digest
from infoexam.grading.decision_check import Decider
from infoexam.grading.decisions import read_decisions
from infoexam.grading.mark_class import mark_class, with_marks
from infoexam.grading.overrides import place_of, read_overrides, save_overrides
from infoexam.grading.review_csv import REVIEW_FILE
from infoexam.grading.script import Marked, Override
from infoexam.sheets.reading.batch import READINGS
from infoexam.store.database import STORE_FILE
from infoexam.web.live_exam import LiveExam

Label = TypeVar("Label")

_NOT_SOURCES = ("papers", "solutions", "results", READINGS)


class MarkingService:
    """The marks are kept until a file or an answer changes."""

    def __init__(self, live_exam: LiveExam, jobs: int | None) -> None:
        self.live_exam, self.folder, self.results = live_exam, live_exam.folder, live_exam.folder / "results"
        self.jobs = jobs
        self._working = threading.RLock()
        self._marked: tuple[Hashable, Marked] | None = None
        self._written: tuple[Hashable, Graded] | None = None

    @contextmanager
    def alone(self) -> Iterator[Key]:
        """No other request, and no command, works on the folder meanwhile."""
        with self._working, locked(self.folder):
            key = self.live_exam.edition().key
            if self.live_exam.trouble:
                raise InputError(self.live_exam.trouble)
            yield key

    def marked(self) -> Marked:
        with self._working:
            stamp = self._stamp()
            if self._marked is None or self._marked[0] != stamp:
                with self.alone() as key:
                    decisions = read_decisions(self.folder, self.results, key)
                    collected = decisions.noted_in(collect_answers(self.folder, key, jobs=self.jobs))
                    self._marked = stamp, mark_class(key, collected, decisions.overrides)
            return self._marked[1]

    def decide(self, rows: Mapping[Label, Mapping[str, str]]) -> dict[Label, str]:
        """Saves rows of overrides.csv, and says why for each that it refuses.

        With neither marks nor an answer, a row removes a decision.
        """
        decisions, refused = [], {}
        with self.alone() as key:
            decider, in_review = Decider(key), set(map(place_of, self._in_review(key)))
            for label, cells in rows.items():
                try:
                    decisions.append(self._as_seen(_decision(decider, cells, in_review)))
                except InputError as error:
                    refused[label] = str(error)
            before = self._stamp()
            save_overrides(self.folder, key, decisions)
            # Marking a class takes seconds, and a lecturer gives hundreds of marks by hand.
            marked = self._marked[1] if self._marked and self._marked[0] == before else None
            for decision in decisions:
                marked = marked and with_marks(marked, decision)
            if marked:
                notices = read_decisions(self.folder, self.results, key).among(marked.notices)
                self._marked = (before[0], self._file_stamps()), replace(marked, notices=notices)
        return refused

    def _as_seen(self, decision: Override) -> Override:
        """With a digest of the answer that the pages have been showing."""
        scripts = self._marked[1].scripts if self._marked else ()
        script = next((each for each in scripts if each.student.id == decision.student), None)
        part = script and script.part(decision.question, decision.part)
        return replace(decision, seen=answer_digest(part.submitted)) if part else decision

    def write_results(self) -> None:
        with self.alone():
            answers = self.live_exam.store.last_change()
            graded = grade(self.folder, jobs=self.jobs)
            self._written = (answers, self._file_stamps()), graded

    def written(self) -> Graded | None:
        """The results that were last written, if they are still true."""
        return self._written[1] if self._written and self._written[0] == self._stamp() else None

    def _in_review(self, key: Key) -> list[Override]:
        return read_overrides(self.results / REVIEW_FILE, key)

    def _stamp(self) -> tuple[Hashable, Hashable]:
        return self.live_exam.store.last_change(), self._file_stamps()

    def _file_stamps(self) -> Hashable:
        stamps = []
        for path in (*_files(self.folder), self.results / REVIEW_FILE):
            with suppress(OSError):
                status = path.stat()
                stamps.append((path, status.st_mtime_ns, status.st_size, status.st_ino))
        return frozenset(stamps)


def _files(folder: Path) -> Iterator[Path]:
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if name not in _NOT_SOURCES and name[0] != "."]
        yield from (Path(parent, name) for name in names if not name.startswith((".", "~", STORE_FILE)))


def _decision(decider: Decider, cells: Mapping[str, str], in_review: Container[tuple[str, ...]]) -> Override:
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
