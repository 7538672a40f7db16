"""The exam that a server holds: its key, which follows a new build, and its store."""

import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache, partial
from pathlib import Path
from typing import Annotated

from fastapi import Depends, Request

from infoexam.api.scanning import SCANS
from infoexam.errors import InputError
from infoexam.exam.key import KEY_FILE, Key, read_key
from infoexam.files.output.privacy import make_private, tighten
from infoexam.files.roster.reader import Student
from infoexam.store.web_store import WebStore
from infoexam.web.paper import WebPaper, web_paper

PAPERS_KEPT = 1_500


@dataclass(frozen=True)
class Edition:
    """One build of the exam: its key, its students by id, and the `paper` for a student's id."""

    key: Key
    students: dict[str, Student]
    paper: Callable[[str], WebPaper]


class LiveExam:
    """The exam folder that is being served. It takes up a new build without a restart.

    `trouble` says why a changed key was not taken up; the students keep the papers that they had.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.trouble = ""
        self._loading = threading.Lock()
        self._stamp = self._key_stamp()
        key = read_key(folder)
        # Before the store is opened, since SQLite gives its side files the mode of the main one.
        tighten(folder)
        _make_scans_private(folder / SCANS)
        self.store = WebStore(folder, key.code)
        self._edition = self._taken_up(key)

    def edition(self) -> Edition:
        """The latest usable build. The key is read again whenever its file has changed."""
        with self._loading:
            stamp = self._key_stamp()
            if stamp != self._stamp:
                self._reload()
                self._stamp = stamp
            return self._edition

    def role(self, secret: str) -> str | None:
        """Whose link has this secret. It is from memory, for the limits only; routes ask the store."""
        return self._roles.get(secret)

    def replace_link(self, student: str | None) -> None:
        """Gives a student a new link, or the lecturer if no student is named. The old one stops working."""
        self.store.replace_link(student)
        self._note_roles()

    def _reload(self) -> None:
        try:
            key = read_key(self.folder)
            if key.code != self._edition.key.code:
                raise InputError(f"{KEY_FILE} is now another exam's; put the earlier one back")
            self._edition = self._taken_up(key)
            self.trouble = ""
        except InputError as error:
            self.trouble = str(error)

    def _taken_up(self, key: Key) -> Edition:
        students = {student.id: student for student in key.students}
        self.store.correct_ids(key.corrected_ids)
        self.store.add_seats(students)
        self._note_roles()
        return Edition(key, students, lru_cache(PAPERS_KEPT)(partial(web_paper, key)))

    def _note_roles(self) -> None:
        roles = {seat.secret: "student" for seat in self.store.seats().values()}
        self._roles = roles | {self.store.sitting().secret: "lecturer"}

    def _key_stamp(self) -> tuple[int, ...]:
        with suppress(OSError):
            status = (self.folder / KEY_FILE).stat()
            return status.st_mtime_ns, status.st_size, status.st_ino
        return ()


def _make_scans_private(scans: Path) -> None:
    """Release 1.0.0 left uploaded scans open to all. `tighten` does not cover their folder."""
    if not scans.is_symlink():
        for path in scans.rglob("*"):
            make_private(path)


async def _live_exam(request: Request) -> LiveExam:
    live_exam: LiveExam = request.app.state.live_exam
    return live_exam


TheLiveExam = Annotated[LiveExam, Depends(_live_exam)]
