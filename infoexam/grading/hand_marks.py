"""The examiner's marks from an answer sheet, sealed so that they can travel among answers.

The seal needs a random secret in the exam folder, so nothing that a student types can pass for one.
"""

import hmac
import re
import secrets
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from infoexam.exam.key import Key
from infoexam.files.headings import id_key
from infoexam.files.output.staging import write_file
from infoexam.grading.submissions.model import Answer, Collected, ExaminerMark, Notice, Submission
from infoexam.templates.authoring.numerals import marks_text

SEAL_FILE = "seal.key"
BROKEN = (
    "This looks like an examiner's mark, but its seal is not right for this student and part. It was typed "
    f"or moved, or {SEAL_FILE} was lost. Scan the sheet again, or give the marks here."
)
SEALED_WITH_THE_SEED = (
    "Some examiner's marks are from a file that release 1.0 wrote, and anyone who guessed the seed could "
    "make their seal. They count; check them, or scan the sheets again"
)

_SECRET_BYTES = 32
_MARKS = r"\d{1,4}(?:\.\d\d?)?"
_CELL = re.compile(
    rf"(?P<said>examiner: (?P<marks>{_MARKS}) of (?P<maximum>{_MARKS})) \(seal (?P<seal>\w+)\)", re.ASCII
)


class Seal:
    """Seals and opens the examiner's marks of one exam folder. The caller holds the folder's lock."""

    def __init__(self, folder: Path, key: Key) -> None:
        self._path, self._key = folder / SEAL_FILE, key
        self._former_ids = {student.id: student.former_ids for student in key.students}

    def cell(self, student: str, heading: str, marks: float, maximum: float) -> str:
        """An examiner's mark as a cell of an answers file, good only for this student and column."""
        if not self._secret:
            self._secret = secrets.token_hex(_SECRET_BYTES).encode()
            write_file(self._path, self._secret)
        said = f"examiner: {marks_text(marks)} of {marks_text(maximum)}"
        return f"{said} (seal {_sealed(self._secret, student, heading, said)})"

    def opened(self, collected: Collected) -> Collected:
        """The collected answers, with each sealed cell turned back into the examiner's mark."""
        notices = list(collected.notices)
        submissions = [self._opened(submission, notices) for submission in collected.submissions]
        return Collected(submissions, notices)

    @cached_property
    def _secret(self) -> bytes:
        """Nothing, if there is none yet or it has been cut short."""
        secret = self._path.read_bytes().strip() if self._path.is_file() else b""
        return secret if len(secret) >= _SECRET_BYTES else b""

    def _opened(self, submission: Submission, notices: list[Notice]) -> Submission:
        answers = dict(submission.answers)
        student = submission.student_id
        for heading, answer in submission.answers.items():
            cell = _CELL.fullmatch(answer.text)
            if cell is None or answer.doubt:
                continue
            if self._is_sealed(cell, self._secret, student, heading):
                answers[heading] = _mark(cell)
            elif self._key.seed_seals and self._is_sealed(
                cell, self._key.seed_digest.encode(), student, heading
            ):
                answers[heading] = _mark(cell)
                notices.append(Notice("old-seal", "", SEALED_WITH_THE_SEED))
            else:
                answers[heading] = replace(answer, doubt=BROKEN)
        return replace(submission, answers=answers)

    def _is_sealed(self, cell: re.Match[str], secret: bytes, student: str, heading: str) -> bool:
        ids = (student, *self._former_ids.get(student, ()))
        return bool(secret) and any(
            hmac.compare_digest(cell["seal"], _sealed(secret, each, heading, cell["said"])) for each in ids
        )


def _sealed(secret: bytes, student: str, heading: str, said: str) -> str:
    message = "\n".join([id_key(student), heading, said]).encode(errors="replace")
    return hmac.new(secret, message, "sha256").hexdigest()[:16]


def _mark(cell: re.Match[str]) -> Answer:
    return Answer("", examiner=ExaminerMark(float(cell["marks"]), float(cell["maximum"])))
