"""Gets what was written on to the disk, so that a power cut cannot leave a new name on an empty file."""

import errno
import os
import sys
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

# A file system commits the requests that reach it together in one go.
_AT_ONCE = 16
_UNSUPPORTED = (errno.EINVAL, errno.ENOTSUP, errno.EOPNOTSUPP, errno.ENOSYS)


def sync_file(path: Path, *, full: bool = True) -> None:
    """Wait until a file is on the disk.

    On macOS only a `full` sync empties the drive's own cache. It is slow, but serves all files so far.
    """
    with path.open("r+b") as file:  # Windows syncs only what is open for writing
        _sync(file.fileno(), full)


def sync_files(paths: Iterable[Path]) -> None:
    """Send many files to the disk at once. One full sync must follow."""
    with ThreadPoolExecutor(_AT_ONCE) as pool:
        list(pool.map(lambda path: sync_file(path, full=False), paths))


def sync_folders(paths: Iterable[Path]) -> None:
    """Make the renames in some folders last. Windows and some shares cannot, which is no reason to stop."""
    for path in paths:
        with suppress(OSError):
            descriptor = os.open(path, os.O_RDONLY)
            try:
                _sync(descriptor, full=True)
            finally:
                os.close(descriptor)


def _sync(descriptor: int, full: bool) -> None:
    if full and sys.platform != "win32":
        import fcntl

        if hasattr(fcntl, "F_FULLFSYNC"):
            with suppress(OSError):  # a share may offer only the plain one
                fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)
                return
    try:
        os.fsync(descriptor)
    except OSError as error:
        if error.errno not in _UNSUPPORTED:
            raise
