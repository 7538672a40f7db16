"""Whose a file is, from the name that a student or a learning system gave it."""

import re
from pathlib import Path

from infoexam.files.output.safe_names import file_name
from infoexam.files.roster.gradebook import PARTICIPANT
from infoexam.files.roster.reader import Student
from infoexam.grading.submissions.student_finder import StudentFinder

_MOODLE = re.compile(r"(.+?)_(\d+)_assignsubmission_")
_CANVAS = re.compile(r"[^\W\d_][^\s_]*_(?:late_)?(\d+)_(?:\d+|text)[_.]", re.IGNORECASE)
_BLACKBOARD = re.compile(r".*_([^_]+)_attempt_\d{4}(?:-\d\d){5}")
_BRIGHTSPACE = re.compile(r"\d+-\d+ - (.+?) ?- ")
_SAKAI = re.compile(r"[^(),]+, [^()]+\(([^()]+)\)")


class FileOwners:
    """Tells whose each file of a folder is, from its path within that folder."""

    def __init__(self, finder: StudentFinder) -> None:
        self.finder = finder
        self._stems = {
            file_name(identifier).casefold(): student
            for student in finder.students
            for identifier in (*student.former_ids, student.id)
        }

    def owner(self, relative: Path) -> Student | None:
        """The student that a file's name, or its folder's, gives for certain."""
        for part in relative.parts:
            if len(found := self._as_downloaded(part)) == 1:
                return found[0]
        for name in (relative.stem, relative.name, *reversed(relative.parts[:-1])):
            if name.casefold() in self._stems:
                return self._stems[name.casefold()]
            if len(found := self.finder.exactly(name)) == 1:
                return found[0]
        return None

    def _as_downloaded(self, name: str) -> list[Student]:
        """Whose a file or folder is, if a learning system gave it its name."""
        finder = self.finder
        if moodle := _MOODLE.match(name):
            return finder.in_gradebook(PARTICIPANT, moodle[2]) or finder.named(moodle[1])
        if blackboard := _BLACKBOARD.match(name):
            return finder.exactly(blackboard[1])
        if brightspace := _BRIGHTSPACE.match(name):
            return finder.named(brightspace[1])
        if sakai := _SAKAI.fullmatch(name):
            return finder.exactly(sakai[1])
        canvas = _CANVAS.match(name)
        return finder.in_gradebook("ID", canvas[1]) if canvas else []

    def id_in(self, relative: Path) -> str:
        """The id in a name such as ``EC001 answers (1).txt``, or else the whole stem."""
        # A short number is more likely the test's or the copy's than the student's.
        words = [word for word in _words(relative) if not re.fullmatch(r"\d{0,4}", word)]
        ids = {student.id for word in words for student in self.finder.exactly(word)}
        if len(ids) == 1:
            return ids.pop()
        if not self.finder.students and (moodle := _MOODLE.match(relative.parts[0])):
            return moodle[1]
        return relative.stem

    def name_in(self, relative: Path) -> str:
        """A student's whole name, if the file's name has one, as ``EC001 Student Alpha.txt`` does."""
        words = _words(relative)[:20]
        for length in 5, 4, 3, 2:
            for start in range(len(words) - length + 1):
                name = " ".join(words[start : start + length])
                if self.finder.named(name):
                    return name
        return ""


def _words(relative: Path) -> list[str]:
    return re.split(r"[\s_(),/-]+", relative.with_name(relative.stem).as_posix())


def is_receipt(relative: Path) -> bool:
    """Whether it is a note that Blackboard, Brightspace or Sakai adds to a download."""
    is_known = relative.as_posix() == "index.html" or relative.name == "timestamp.txt"
    return is_known or bool(_BLACKBOARD.fullmatch(relative.stem))
