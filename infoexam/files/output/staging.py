"""Safe output: one command at a time on a folder, and all of its files replaced or none.

Nearly all that is written is a secret or a mark, so a file is private unless its writer says otherwise.
"""

import errno
import os
import secrets
import shutil
import threading
import time
import warnings
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path
from types import TracebackType
from typing import BinaryIO, Self

from infoexam import interrupts
from infoexam.errors import MachineError
from infoexam.files.output.privacy import create_private, make_private_folder, tighten
from infoexam.files.output.swap import (
    WARNING_FILE,
    WORK_PREFIX,
    check_place_for_file,
    check_place_for_folder,
    inside,
    remove_if_empty,
    swap,
    undo,
)
from infoexam.files.output.syncing import sync_file, sync_folders

LOCK_NAME = ".infoexam.lock"
LOCK_WAIT_SECONDS = 10.0
_PART_PREFIX = ".infoexam-part-"
_ABANDONED_AFTER_SECONDS = 60


class InterruptedRun(UserWarning):
    """An earlier command was stopped while it replaced a folder's files, and that has been undone."""


class _Busy(MachineError):
    """Another command holds the folder's lock."""


class _Held(threading.local):
    """The folders that this thread has locked, so that it can ask for one again."""

    def __init__(self) -> None:
        self.folders: set[Path] = set()


_held = _Held()


@contextmanager
def locked(folder: Path | str, wait: float = LOCK_WAIT_SECONDS) -> Iterator[None]:
    """Have the folder to oneself, with any interrupted run undone and its secrets made private first.

    A missing folder is made, and removed again if nothing is put in it.
    """
    from filelock import FileLock, Timeout

    folder = Path(folder)
    with _explained(folder):
        check_place_for_folder(folder)
        key = folder.resolve()
        made = [path for path in (folder, *folder.parents) if not path.exists()]
    # A folder that cannot be written to can still be read, and needs no lock.
    is_read_only = not made and not os.access(folder, os.W_OK)
    if key in _held.folders or is_read_only:
        _refuse_mixed(folder)
        yield
        return
    lock = FileLock(key / LOCK_NAME)
    with _explained(folder):
        make_private_folder(folder)
        try:
            lock.acquire(timeout=wait)
        except Timeout:
            raise _Busy(
                f"another infoexam command is working on {folder}; let it finish, then run this one again"
            ) from None
    _held.folders.add(key)
    try:
        with _explained(folder):
            _recover(folder)
            tighten(key)
        yield
    finally:
        _held.folders.discard(key)
        with suppress(OSError):
            if made and all(path.name == LOCK_NAME for path in folder.iterdir()):
                (folder / LOCK_NAME).unlink()
        lock.release()
        remove_if_empty(made)


def settle(folder: Path) -> None:
    """Undo any interrupted run and make the secrets private, as `locked` does, without keeping the folder.

    A folder that is busy has had this done already.
    """
    with suppress(_Busy), locked(folder, wait=0):
        pass


def _recover(folder: Path) -> None:
    for work in sorted(folder.glob(f"{WORK_PREFIX}*")):
        if undo(folder, work):
            warnings.warn(
                f"An earlier command was stopped while it replaced the files in {folder}. They have been put "
                "back as they were before it. If you printed or sent any since, check them against the new.",
                InterruptedRun,
                stacklevel=1,
            )
    _refuse_mixed(folder)
    # Such as the results, which only `grade` would otherwise open.
    for inner in sorted({work.parent for work in folder.glob(f"*/{WORK_PREFIX}*")}):
        settle(inner)


def _refuse_mixed(folder: Path) -> None:
    if (folder / WARNING_FILE).exists():
        raise MachineError(
            f"a command was stopped while it replaced the files in {folder}, so they may be a mix of old and "
            "new. That cannot be undone here: the folder is read-only, or was copied without its hidden "
            f"files. Use the original folder; or else delete {WARNING_FILE} and run that command again"
        )


class Staging:
    """Collects a run's files, and puts them all in the folder when the block ends without an error.

    The folder is locked meanwhile::

        with Staging(folder) as staging:
            staging.remove("papers")
            staging.write("papers/A1.pdf", pdf)
    """

    def __init__(self, folder: Path | str) -> None:
        self.folder = Path(folder)
        self._work = self.folder.absolute() / f"{WORK_PREFIX}{secrets.token_hex(4)}"
        self._removals: list[Path] = []
        self._block: AbstractContextManager[None] = self._staged()

    def __enter__(self) -> Self:
        self._block.__enter__()
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self._block.__exit__(kind, error, trace)

    def path(self, relative: Path | str) -> Path:
        """Where any process may write what is to become ``folder / relative``. Its parent exists."""
        path = inside(self._work / "new", relative)
        check_place_for_folder((self.folder / relative).parent)
        make_private_folder(path.parent)
        return path

    def open(self, relative: Path | str) -> BinaryIO:
        """Open for writing what is to become ``folder / relative``."""
        return create_private(self.path(relative))

    def write(self, relative: Path | str, data: bytes) -> None:
        """Write what is to become ``folder / relative``."""
        with _explained(self.folder / relative), self.open(relative) as file:
            file.write(data)

    def remove(self, relative: Path | str) -> None:
        """Delete a file, or a folder's files, if there; whatever this run writes is kept."""
        self._removals.append(inside(self.folder, relative))

    @contextmanager
    def _staged(self) -> Iterator[None]:
        with locked(self.folder), _explained(self.folder):
            try:
                make_private_folder(self._work)
                make_private_folder(self._work / "new")
                yield
                interrupts.check()  # if a library swallowed it, a file may have been cut short
                swap(self.folder, self._work, self._removals)
            finally:
                try:
                    with interrupts.held():
                        undo(self.folder, self._work)
                except OSError as error:
                    raise MachineError(
                        f"{_trouble(error, self.folder)}. The next run puts the earlier output back"
                    ) from error


def write_file(path: Path | str, data: bytes, *, private: bool = True) -> None:
    """Replace one file in one step, making its folder if need be.

    One that is not `private` keeps the mode that it had, or gets the usual one.
    """
    path = Path(path)
    with _explained(path):
        check_place_for_file(path)
        if path.exists() and not path.is_file():  # a pipe or a device must not be replaced
            path.write_bytes(data)
            return
        target = path.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        _remove_abandoned_parts(target.parent)
        part = target.with_name(f"{_PART_PREFIX}{secrets.token_hex(4)}")
        try:
            with create_private(part) if private else part.open("xb") as file:
                file.write(data)
            sync_file(part)
            if not private:
                with suppress(OSError):
                    shutil.copymode(target, part)
            interrupts.check()
            part.replace(target)
            sync_folders([target.parent])
        finally:
            part.unlink(missing_ok=True)


def _remove_abandoned_parts(folder: Path) -> None:
    for leftover in folder.glob(f"{_PART_PREFIX}*"):
        with suppress(OSError):
            if time.time() - leftover.stat().st_mtime > _ABANDONED_AFTER_SECONDS:
                leftover.unlink()


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise MachineError(f"{_trouble(error, path)}. Nothing was changed") from error


def _users_file(error: OSError) -> str | None:
    """The file that the error names, unless it is one of our hidden ones."""
    for name in (error.filename, error.filename2):
        if name and ".infoexam" not in str(name):
            return str(name)
    return None


def _trouble(error: OSError, path: Path) -> str:
    place = _users_file(error) or path
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return f"the disk is full, so {place} could not be written; free some space and run the command again"
    if isinstance(error, PermissionError):
        return (
            f"cannot write {place}: it is open in another program, such as Excel, or is read-only; "
            "close it and run the command again"
        )
    return f"cannot write {place}: {error.strerror or error}; check the folder and run the command again"
