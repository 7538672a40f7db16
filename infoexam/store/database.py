"""``web.sqlite``: its tables, its format number, and transactions that are on the disk when they end."""

import os
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from infoexam.errors import InputError, MachineError

FORMAT = 1
STORE_FILE = "web.sqlite"

_APPLICATION_ID = int.from_bytes(b"IExm")
_WAIT_SECONDS = 10
_TABLES = (
    """exam (code TEXT NOT NULL, secret TEXT NOT NULL, phase TEXT NOT NULL DEFAULT 'waiting',
        marks INTEGER NOT NULL DEFAULT 0, solutions INTEGER NOT NULL DEFAULT 0)""",
    """seats (student TEXT PRIMARY KEY, secret TEXT NOT NULL UNIQUE,
        extra_time INTEGER NOT NULL DEFAULT 0, submitted INTEGER NOT NULL DEFAULT 0)""",
    """answers (student TEXT, name TEXT, text TEXT NOT NULL, question TEXT NOT NULL, time REAL NOT NULL,
        tab TEXT NOT NULL, turn INTEGER NOT NULL, PRIMARY KEY (student, name)) WITHOUT ROWID""",
    "receipts (student TEXT NOT NULL, code TEXT NOT NULL, time REAL NOT NULL, answers TEXT NOT NULL)",
)


class Database:
    """The open file, as one connection that threads take turns on. Other processes may have it open too."""

    def __init__(self, folder: Path, *, writable: bool) -> None:
        self.path = folder / STORE_FILE
        self._turn = threading.Lock()
        with self._explained():
            if writable:
                # It holds every link, so other users of the machine may not read it.
                self.path.touch(0o600)
            self._file = self.path.stat()
            self._connection = sqlite3.connect(
                self._address(writable),
                _WAIT_SECONDS,
                isolation_level=None,
                check_same_thread=False,
                uri=True,
            )
            try:
                self.is_new = self._check()
                if writable:
                    self._connection.execute("PRAGMA journal_mode = WAL")
                    self._connection.execute("PRAGMA synchronous = FULL")
            except BaseException:
                self._connection.close()
                raise

    def _address(self, writable: bool) -> str:
        # In a read-only folder SQLite cannot make the side files that even a reader needs.
        frozen = not (writable or os.access(self.path.parent, os.W_OK) or Path(f"{self.path}-wal").exists())
        # The host of a Windows share goes in the path, where SQLite accepts it.
        uri = self.path.absolute().as_uri().replace("file://", "", 1)
        if not uri.startswith("/"):
            uri = f"//{uri}"
        mode = "immutable=1" if frozen else "mode=rw"
        return f"file://{uri}?{mode}"

    def _value(self, query: str) -> Any:
        return self._connection.execute(query).fetchone()[0]

    def _check(self) -> bool:
        """Whether the file is still empty. Raises if it is damaged, foreign or of a newer format."""
        application = self._value("PRAGMA application_id")
        version = self._value("PRAGMA user_version")
        tables = self._value("SELECT count(*) FROM sqlite_master")
        if not (application or version or tables):
            return True
        if application == _APPLICATION_ID and version > FORMAT:
            raise InputError(f"{self.path} has format {version}, from a newer infoexam; upgrade to open it")
        sound = self._value("PRAGMA quick_check(1)") == "ok"
        if (application, version, sound) != (_APPLICATION_ID, FORMAT, True):
            raise self.damaged()
        return False

    def create(self, code: str, secret: str) -> None:
        """Makes the tables for the exam with this code and lecturer's secret, unless they are there."""
        with self.writing() as connection:
            if connection.execute("PRAGMA user_version").fetchone()[0]:
                return  # another server was quicker
            for table in _TABLES:
                connection.execute(f"CREATE TABLE {table}")
            connection.execute("CREATE INDEX receipts_by_student ON receipts (student)")
            connection.execute("INSERT INTO exam (code, secret) VALUES (?, ?)", (code, secret))
            connection.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
            connection.execute(f"PRAGMA user_version = {FORMAT}")

    @contextmanager
    def reading(self, begin: str = "BEGIN") -> Iterator[sqlite3.Connection]:
        """A transaction that sees the file as it was at one moment."""
        with self._turn, self._explained(), self._connection:
            self._connection.execute(begin)
            yield self._connection

    @contextmanager
    def writing(self) -> Iterator[sqlite3.Connection]:
        """A transaction that is on the disk when it ends, or is undone if it raises."""
        # SQLite would go on writing to a deleted file, and every answer would be lost with the process.
        if not (self.path.exists() and os.path.samestat(self._file, self.path.stat())):
            raise MachineError(f"{self.path} was moved or deleted; put it back, or start the server again")
        with self.reading("BEGIN IMMEDIATE") as connection:
            yield connection

    def close(self) -> None:
        with self._turn:
            self._connection.close()

    def damaged(self) -> InputError:
        """The error to raise when the file does not hold what it should."""
        return InputError(
            f"{self.path} is damaged, or is not from infoexam. Restore it from a copy, or move it out of the "
            "folder to go on without the answers and links in it"
        )

    @contextmanager
    def _explained(self) -> Iterator[None]:
        """Turns SQLite's errors into ones that say what to do."""
        try:
            yield
        except (sqlite3.DatabaseError, OSError) as error:
            code = getattr(error, "sqlite_errorcode", 0) & 0xFF
            if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR):
                raise self.damaged() from error
            cause = getattr(error, "strerror", None) or error
            raise MachineError(
                f"cannot use {self.path} ({cause}); check that the disk has room and is not read-only"
            ) from error
