"""Moves staged files into a folder under a journal, so that a swap cut short can be undone.

A work folder holds ``new/`` (the staged files), ``old/`` (those that they displace) and the journal.
The swap counts as done once the journal is gone. Until then, `undo` restores the earlier output
from any point, even that of an earlier `undo`.
"""

import json
import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from infoexam.errors import InputError, MachineError

WORK_PREFIX = ".infoexam-staging-"
_JOURNAL = "journal.json"


def inside(folder: Path, relative: Path | str) -> Path:
    path = Path(relative)
    if path.anchor or ".." in path.parts or not path.parts:
        raise ValueError(f"{relative} is not a path inside {folder}")
    return folder / path


def check_place_for_folder(path: Path) -> None:
    for folder in (path, *path.parents):
        if folder.is_dir():
            return
        if folder.exists():
            raise InputError(
                f"{folder} is a file, but a folder is needed there; move it or choose another name"
            )


def check_place_for_file(path: Path) -> None:
    if path.is_dir():
        raise InputError(
            f"{path} is a folder, but a file is to be written there; move it or choose another name"
        )
    check_place_for_folder(path.parent)


def swap(folder: Path, work: Path, removals: Iterable[Path]) -> None:
    staged = {path.relative_to(work / "new").as_posix(): _stamp(path) for path in _files(work / "new")}
    removals = list(removals)
    doomed = {path.relative_to(folder).as_posix() for removal in removals for path in _files(removal)}
    for name in staged:
        check_place_for_file(folder / name)
    # A file with no stamp is only removed.
    files = dict.fromkeys(sorted(doomed - staged.keys())) | staged
    parents = {parent for name in staged for parent in Path(name).parents}
    made = sorted(parent.as_posix() for parent in parents if not (folder / parent).exists())
    (work / "old").mkdir()
    with (work / "draft").open("w", encoding="utf-8") as draft:
        json.dump({"files": files, "folders": made}, draft)
        draft.flush()
        os.fsync(draft.fileno())
    (work / "draft").replace(work / _JOURNAL)
    for name in made:
        (folder / name).mkdir(exist_ok=True)
    for index, (name, stamp) in enumerate(files.items()):
        if os.path.lexists(folder / name):
            (folder / name).replace(work / "old" / str(index))
        if stamp:
            (work / "new" / name).replace(folder / name)
    (work / _JOURNAL).unlink()
    for removal in removals:
        remove_if_empty(sorted([removal, *removal.rglob("*")], reverse=True) if removal.is_dir() else ())


def undo(folder: Path, work: Path) -> None:
    """Put back whatever an unfinished swap displaced, and clear the work folder away."""
    if (work / _JOURNAL).exists():
        try:
            journal = json.loads((work / _JOURNAL).read_text(encoding="utf-8"))
            files = [(name, inside(folder, name), stamp) for name, stamp in journal["files"].items()]
            made = [inside(folder, name) for name in journal["folders"]]
        except (ValueError, KeyError, TypeError, AttributeError):
            raise MachineError(
                f"{work / _JOURNAL} is damaged, so an interrupted run cannot be undone; "
                f"move {work.name} out of {folder} (it holds the earlier files) and run the command again"
            ) from None
        for index, (name, target, stamp) in reversed(list(enumerate(files))):
            staged, earlier = work / "new" / name, work / "old" / str(index)
            # A file that was edited after the interruption holds someone's work, and stays.
            if stamp and not staged.exists() and target.exists() and _stamp(target) == stamp:
                target.replace(staged)
            if os.path.lexists(earlier) and not target.exists():
                target.parent.mkdir(parents=True, exist_ok=True)
                earlier.replace(target)
        remove_if_empty(reversed(made))
        (work / _JOURNAL).unlink()
    shutil.rmtree(work, ignore_errors=True)


def remove_if_empty(folders: Iterable[Path]) -> None:
    for folder in folders:
        with suppress(OSError):
            folder.rmdir()


def _files(path: Path) -> list[Path]:
    if path.is_dir() and not path.is_symlink():
        return [file for child in sorted(path.iterdir()) for file in _files(child)]
    return [path] if os.path.lexists(path) else []


def _stamp(path: Path) -> list[int]:
    # Whole seconds, so that a folder copied after the interruption is still recognised.
    status = path.stat()
    return [status.st_size, int(status.st_mtime)]
