"""Files and folders that only their owner can open. A disk that has no such modes is used as it is."""

import os
import stat
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

_FILE_MODE = 0o600
# On Windows this mode would replace the access list that the folder inherits, as from a share.
_FOLDER_MODE = 0o777 if os.name == "nt" else 0o700
_OTHERS = stat.S_IRWXG | stat.S_IRWXO

# What release 1.0.0 left open, and what an editor or a copy opens up again, by a file that shows the kind
# of folder. The folder itself may be the lecturer's own, and is left alone.
_SECRETS = {
    "key.json": (
        *("key.*", "seal.key", "exam.yaml", "sheets.json", "moodle.json", "web.sqlite*", "spare", ".typeset"),
        *("print.pdf", "papers", "solutions", "answers.*", "readings", "uploads", "removed", "simulated"),
        *("overrides.csv", "results"),
    ),
    "review.csv": (
        *("review.csv", "grades.csv", "grades.xlsx", "moodle.csv", "canvas.csv", "report.html"),
        *("brightspace.csv", "blackboard.csv", "moved.csv", "feedback", ".feedback.json"),
    ),
}


def create_private(path: Path) -> BinaryIO:
    """Open a file for writing that only its owner can read, from the moment that it exists."""
    file = open(path, "wb", opener=lambda name, flags: os.open(name, flags, _FILE_MODE))  # noqa: SIM115
    with suppress(OSError):
        path.chmod(_FILE_MODE)  # the umask may have taken the owner's own rights
    return file


def make_private_folder(path: Path) -> None:
    """Make a folder that only its owner can open. One that is there already stays as it is."""
    if not path.is_dir():
        path.mkdir(_FOLDER_MODE, parents=True, exist_ok=True)


def make_private(path: Path) -> bool:
    """Take away other people's rights to a file or folder, and return whether it is then private.

    What a link points to is not ours to change.
    """
    with suppress(OSError):
        mode = path.lstat().st_mode
        if mode & _OTHERS and not stat.S_ISLNK(mode):
            path.chmod(stat.S_IMODE(mode) & ~_OTHERS)
        return stat.S_ISLNK(mode) or not path.stat().st_mode & _OTHERS
    return False


def tighten(folder: Path) -> None:
    """Make the secrets of an exam folder, a bank's folder or a folder of results private."""
    for sign, patterns in _SECRETS.items():
        # Where one mode does not hold, none will, and a share would be slow to refuse each in turn.
        if make_private(folder / sign):
            for pattern in patterns:
                for path in _with_contents(folder, pattern):
                    make_private(path)
    if (folder / "moodle.json").exists():
        make_private(folder)
        make_private(folder.parent / f"{folder.name}.xml")


def _with_contents(folder: Path, pattern: str) -> Iterator[Path]:
    for path in folder.glob(pattern):
        yield path
        if not path.is_symlink():
            for parent, folders, files in os.walk(path):
                yield from (Path(parent, name) for name in (*folders, *files))
