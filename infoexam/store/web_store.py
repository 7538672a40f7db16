"""What the server keeps for an exam: its phase, each student's link, their answers and their receipts."""

import json
import secrets
import sqlite3
import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from typing import Literal

from infoexam.errors import InputError
from infoexam.store.database import Database

Phase = Literal["waiting", "open", "closed"]

MAX_RECEIPTS = 50
# No i, l, o or u, since a link may be typed from a printed slip. Each letter is five bits.
_LETTERS = "0123456789abcdefghjkmnpqrstvwxyz"
_SECRET_LETTERS = 26
# A seat's extra time is 0, or one of these. It is suspended while an exam is closed that never opened.
_GIVEN, _SUSPENDED = 1, 2


def _random_word(length: int = _SECRET_LETTERS) -> str:
    return "".join(secrets.choice(_LETTERS) for _ in range(length))


def digest(text: str) -> str:
    """A short fingerprint of a text, by which a change to it is noticed."""
    return sha256(text.encode()).hexdigest()[:16]


class NotAcceptingAnswers(Exception):
    """The exam is not open for this student, or they have submitted."""


@dataclass(frozen=True)
class Sitting:
    """The state of the exam as a whole, with its `code` and the `secret` in the lecturer's link.

    `marks` and `solutions` are what the lecturer has released; `extra` counts students on extra time.
    """

    code: str
    secret: str
    phase: Phase
    marks: bool
    solutions: bool
    extra: int

    @property
    def is_over(self) -> bool:
        """Whether nobody can write any more, so that marks and solutions may be shown."""
        return self.phase == "closed" and not self.extra


@dataclass(frozen=True)
class Seat:
    """One student's place in the exam: the `secret` in their link, and whether they may write."""

    student: str
    secret: str
    extra_time: bool
    submitted: bool
    may_write: bool


@dataclass(frozen=True)
class SavedAnswer:
    """An answer in the store. `question` is a digest of the question's data when it was typed."""

    text: str
    question: str
    time: float


@dataclass(frozen=True)
class Edit:
    """An answer to be saved. `seen` is the digest of the text that the page last had from the server."""

    text: str
    seen: str
    question: str


@dataclass(frozen=True)
class Receipt:
    """The proof that a student submitted, with their answers as they were then."""

    code: str
    time: float
    answers: dict[str, str]


class WebStore:
    """Every read and change of an exam's ``web.sqlite``, each in a transaction of its own."""

    def __init__(self, folder: Path, code: str, *, writable: bool = True) -> None:
        """`code` is the key's. A store that is only read, and was never started, `is_empty`."""
        self._database = Database(folder, writable=writable)
        self.is_empty = self._database.is_new and not writable
        try:
            if writable:
                self._database.create(code, _random_word())
            if not self.is_empty and self.sitting().code != code:
                raise InputError(
                    f"{self._database.path} holds the links and answers of another exam; move it out of the "
                    "folder, or put that exam's key.json back"
                )
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        self._database.close()

    def sitting(self) -> Sitting:
        with self._database.reading() as connection:
            row = connection.execute(
                "SELECT code, secret, phase, marks, solutions, "
                f"(SELECT count(*) FROM seats WHERE extra_time = {_GIVEN}) FROM exam"
            ).fetchone()
        if row is None:
            raise self._database.damaged()
        return Sitting(*row)

    def set_phase(self, phase: Phase) -> None:
        """Opens or closes the exam, which takes back whatever was released."""
        with self._database.writing() as connection:
            (before,) = connection.execute("SELECT phase FROM exam").fetchone()
            if phase != before:
                extra = _SUSPENDED if (before, phase) == ("waiting", "closed") else _GIVEN
                connection.execute("UPDATE seats SET extra_time = ? WHERE extra_time", (extra,))
                connection.execute("UPDATE exam SET phase = ?, marks = 0, solutions = 0", (phase,))

    def release(self, what: Literal["marks", "solutions"], released: bool) -> bool:
        """Shows or hides the marks or the solutions. Returns False if the exam is not closed."""
        return self._change(f"UPDATE exam SET {what} = ? WHERE phase = 'closed'", released)

    def set_extra_time(self, student: str, extra: bool) -> None:
        self._change("UPDATE seats SET extra_time = ? WHERE student = ?", _GIVEN if extra else 0, student)

    def replace_link(self, student: str | None) -> None:
        """Gives a student a new secret, or the lecturer if no student is named."""
        if student is None:
            self._change("UPDATE exam SET secret = ?", _random_word())
        else:
            self._change("UPDATE seats SET secret = ? WHERE student = ?", _random_word(), student)

    def _change(self, statement: str, *values: object) -> bool:
        with self._database.writing() as connection:
            return connection.execute(statement, values).rowcount > 0

    def add_seats(self, students: Iterable[str]) -> None:
        """Gives a link to each of these students who has none."""
        rows = [(student, _random_word()) for student in students]
        with self._database.writing() as connection:
            connection.executemany("INSERT OR IGNORE INTO seats (student, secret) VALUES (?, ?)", rows)

    def correct_ids(self, now_by_former: Mapping[str, str]) -> None:
        """A student whose id was corrected keeps their link, answers and receipts."""
        with self._database.writing() as connection:
            for former, now in now_by_former.items():
                # Answers under both ids stay apart, and are compared when they are marked.
                if not _seats(connection, "WHERE student = ?", former) or _answers(connection, now):
                    continue
                connection.execute("DELETE FROM seats WHERE student = ?", (now,))
                for table in "seats", "answers", "receipts":
                    connection.execute(f"UPDATE {table} SET student = ? WHERE student = ?", (now, former))

    def seats(self) -> dict[str, Seat]:
        """Every seat, by student's id."""
        with self._database.reading() as connection:
            return {seat.student: seat for seat in _seats(connection)}

    def seat(self, secret: str) -> Seat | None:
        """The seat whose link has this secret."""
        with self._database.reading() as connection:
            found = _seats(connection, "WHERE seats.secret = ?", secret)
        return found[0] if found else None

    def answers(self, student: str) -> dict[str, SavedAnswer]:
        """What a student has saved, by column."""
        with self._database.reading() as connection:
            return _answers(connection, student)

    def last_change(self) -> tuple[int, float]:
        """Differs after any answer was saved or any script was submitted."""
        with self._database.reading() as connection:
            return tuple(
                connection.execute(
                    "SELECT (SELECT count(*) FROM seats WHERE submitted), max(time) FROM answers"
                ).fetchone()
            )

    def save(self, student: str, edits: Mapping[str, Edit], tab: str = "", turn: int = 0) -> set[str]:
        """Keeps the edits, except those that would overwrite another page's, whose columns it returns.

        A page with a script numbers its saves, so that one whose reply was lost is no clash with the next.
        """
        clashes = set()
        with self._database.writing() as connection:
            _check_accepting(connection, student)
            for name, edit in edits.items():
                text, last_tab, last_turn = connection.execute(
                    "SELECT text, tab, turn FROM answers WHERE student = ? AND name = ?", (student, name)
                ).fetchone() or ("", "", 0)
                if tab and tab == last_tab:
                    if turn < last_turn:
                        continue
                elif edit.text == text or (not tab and digest(edit.text) == edit.seen):
                    continue  # a plain form sends its untouched fields too
                elif digest(text) != edit.seen:
                    clashes.add(name)
                    continue
                connection.execute(
                    "INSERT OR REPLACE INTO answers VALUES (?, ?, ?, ?, ?, ?, ?)",
                    (student, name, edit.text, edit.question, time.time(), tab, turn),
                )
        return clashes

    def submit(self, student: str) -> None:
        """Ends a student's writing, and gives them a receipt."""
        with self._database.writing() as connection:
            _check_accepting(connection, student)
            texts = {name: saved.text for name, saved in _answers(connection, student).items() if saved.text}
            code = f"{_random_word(4)}-{_random_word(4)}".upper()
            connection.execute(
                "INSERT INTO receipts VALUES (?, ?, ?, ?)", (student, code, time.time(), json.dumps(texts))
            )
            connection.execute(
                "DELETE FROM receipts WHERE rowid IN "
                "(SELECT rowid FROM receipts WHERE student = ? ORDER BY rowid DESC LIMIT -1 OFFSET ?)",
                (student, MAX_RECEIPTS),
            )
            connection.execute("UPDATE seats SET submitted = 1 WHERE student = ?", (student,))

    def take_back(self, student: str) -> None:
        """Lets a student who has submitted go on writing."""
        with self._database.writing() as connection:
            connection.execute("UPDATE seats SET submitted = 0 WHERE student = ?", (student,))
            _check_accepting(connection, student)

    def receipts(self, student: str) -> list[Receipt]:
        """A student's receipts, the newest first."""
        with self._database.reading() as connection:
            rows = connection.execute(
                "SELECT code, time, answers FROM receipts WHERE student = ? ORDER BY rowid DESC", (student,)
            ).fetchall()
        return [Receipt(code, when, json.loads(answers)) for code, when, answers in rows]


def _seats(connection: sqlite3.Connection, condition: str = "", *values: str) -> list[Seat]:
    rows = connection.execute(
        "SELECT student, seats.secret, extra_time, submitted, "
        f"phase = 'open' OR (phase = 'closed' AND extra_time = {_GIVEN}) FROM seats, exam {condition}",
        values,
    )
    return [Seat(student, secret, *map(bool, flags)) for student, secret, *flags in rows]


def _answers(connection: sqlite3.Connection, student: str) -> dict[str, SavedAnswer]:
    rows = connection.execute("SELECT name, text, question, time FROM answers WHERE student = ?", (student,))
    return {name: SavedAnswer(*rest) for name, *rest in rows}


def _check_accepting(connection: sqlite3.Connection, student: str) -> None:
    """Inside the transaction that writes, so that no answer slips in after the exam is closed."""
    seat = _seats(connection, "WHERE student = ?", student)[0]
    if seat.submitted or not seat.may_write:
        raise NotAcceptingAnswers
