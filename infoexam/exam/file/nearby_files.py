"""The files that an exam file may read. It may come from a stranger, so they are all below its folder."""

import os
import posixpath
import stat
from pathlib import Path, PureWindowsPath

from infoexam.errors import InputError


def name_from(folder: str, name: str) -> str:
    r"""A name that was typed in a file of a sub-folder, as the exam file itself would have to give it.

    >>> name_from("banks", r"..\figures\tree.png"), name_from("banks", "/etc/passwd")
    ('figures/tree.png', '/etc/passwd')
    """
    name = name.strip().replace("\\", "/")
    return name if PureWindowsPath(name).anchor else posixpath.normpath(posixpath.join(folder, name))


def file_below(folder: Path, name: str) -> Path:
    """The regular file of this name in the exam file's `folder`, or in a folder under it.

    Every name that leads outside gets one message, so that none tells what is there.
    """
    shown = f'"{name[:120]}"'
    outside = InputError(
        f"{shown} is outside the exam file's folder; "
        "copy the file into that folder or one under it, and give its path from there"
    )
    relative = name_from("", name)
    if PureWindowsPath(relative).anchor or relative.split("/")[0] == "..":
        raise outside
    try:
        root = Path(os.path.realpath(folder))
        path = Path(os.path.realpath(root / relative))
        mode = path.stat().st_mode if path.is_relative_to(root) else None
    except (OSError, ValueError):
        raise InputError(f"there is no file {shown} in the exam file's folder; check its name") from None
    if mode is None:
        raise outside
    if not stat.S_ISREG(mode):
        what = "a folder" if stat.S_ISDIR(mode) else "not an ordinary file"
        raise InputError(f"{shown} is {what}; give the name of a file")
    return path
