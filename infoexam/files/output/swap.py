"""Moves staged files into a folder under a journal, so that a swap cut short can be undone.

A work folder holds ``new/`` (the staged files), ``old/`` (those that they displace) and the journal.
The swap counts as done once the journal is gone. Until then, `undo` restores the earlier output
from any point, even that of an earlier `undo`. For as long as the folder may hold a mix of the two,
a file in it says so.
"""

import json
import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from infoexam.errors import InputError, MachineError
from infoexam.files.output.privacy import create_private, make_private, make_private_folder
from infoexam.files.output.syncing import sync_file, sync_files, sync_folders

WORK_PREFIX = ".infoexam-staging-"
WARNING_FILE = "INCOMPLETE-DO-NOT-USE.txt"
_WARNING = """\
An infoexam command was stopped while it replaced the files in this folder.
Some are old, some are new, and some may be missing. Do not print, send or import any of them.

Run that command again. It puts the earlier files back, removes this note, and does its work afresh.
"""
_JOURNAL = "journal.json"

Stamp = list[int]
"""A file's size and time, by which `undo` knows that it is still the one that was staged."""


def inside(folder: Path, relative: Path | str) -> Path:
    """Join a path to a folder, refusing one that would lead out of it."""
    path = Path(relative)
    if path.anchor or ".." in path.parts or not path.parts:
        raise ValueError(f"{relative} is not a path inside {folder}")
    return folder / path


def check_place_for_folder(path: Path) -> None:
    """Refuse a path at which no folder can be made, because a file is in the way."""
    for folder in (path, *path.parents):
        if folder.is_dir():
            return
        if folder.exists():
            raise InputError(
                f"{folder} is a file, but a folder is needed there; move it or choose another name"
            )


def check_place_for_file(path: Path) -> None:
    """Refuse a path at which no file can be written, because a folder or a file is in the way."""
    if path.is_dir():
        raise InputError(
            f"{path} is a folder, but a file is to be written there; move it or choose another name"
        )
    check_place_for_folder(path.parent)


def swap(folder: Path, work: Path, removals: Iterable[Path]) -> None:
    """Move the files in ``work/new`` into the folder. Those they replace, and `removals`, are moved out."""
    staged = {path.relative_to(work / "new").as_posix(): _stamp(path) for path in _files(work / "new")}
    removals = list(removals)
    files = _moves_in_order(folder, staged, removals)
    for name in staged:
        check_place_for_file(folder / name)
    made = sorted(parent.as_posix() for parent in _parents(staged) if not (folder / parent).exists())
    _secure(work / "new", staged)
    _begin(folder, work, {"files": files, "folders": made})
    for name in made:
        make_private_folder(folder / name)
    for index, (name, stamp) in enumerate(files.items()):
        if os.path.lexists(folder / name):
            (folder / name).replace(work / "old" / str(index))
        if stamp:
            (work / "new" / name).replace(folder / name)
    _end(folder, work, files)
    for removal in removals:
        if removal.is_dir():
            remove_if_empty(sorted([removal, *removal.rglob("*")], reverse=True))


def _moves_in_order(folder: Path, staged: dict[str, Stamp], removals: list[Path]) -> dict[str, Stamp | None]:
    """Every file that the swap touches. One with no stamp is only removed."""
    doomed: set[str] = set()
    for removal in removals:
        doomed.update(path.relative_to(folder).as_posix() for path in _files(removal))
    files: dict[str, Stamp | None] = dict.fromkeys(sorted(doomed - staged.keys()))
    # The hidden records of what is up to date go last.
    for name in sorted(staged, key=lambda name: name.startswith(".")):
        files[name] = staged[name]
    return files


def _parents(names: Iterable[str]) -> set[Path]:
    parents: set[Path] = set()
    for name in names:
        parents.update(Path(name).parents)
    return parents


def _secure(new: Path, names: Iterable[str]) -> None:
    """Private and on the disk, whoever wrote them. The few at the top, with the key, get the full sync."""
    paths = [new / name for name in names]
    for path in paths:
        make_private(path)
    sync_files(path for path in paths if path.parent != new)
    for path in paths:
        if path.parent == new:
            sync_file(path)


def _begin(folder: Path, work: Path, journal: dict[str, object]) -> None:
    (work / "old").mkdir()
    with create_private(work / "draft") as draft:
        draft.write(json.dumps(journal).encode())
    sync_file(work / "draft")
    (work / "draft").replace(work / _JOURNAL)
    (folder / WARNING_FILE).write_text(_WARNING, encoding="utf-8")
    sync_folders([work, folder])


def _end(folder: Path, work: Path, names: Iterable[str]) -> None:
    """The warning goes first, so that one without a journal shows that the journal was lost."""
    sync_folders(folder / parent for parent in _parents(names))
    (folder / WARNING_FILE).unlink(missing_ok=True)
    sync_folders([folder])
    (work / _JOURNAL).unlink()
    sync_folders([work])


def undo(folder: Path, work: Path) -> bool:
    """Put back whatever an unfinished swap displaced, and clear the work folder away.

    Returns whether there was such a swap.
    """
    unfinished = (work / _JOURNAL).exists()
    if unfinished:
        _roll_back(folder, work)
    shutil.rmtree(work, ignore_errors=True)
    return unfinished


def _roll_back(folder: Path, work: Path) -> None:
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
    _end(folder, work, journal["files"])


def remove_if_empty(folders: Iterable[Path]) -> None:
    """Remove, in the order given, each folder that has nothing in it."""
    for folder in folders:
        with suppress(OSError):
            folder.rmdir()


def _files(path: Path) -> list[Path]:
    """The file itself, or all the files under a folder. A link counts as a file."""
    if path.is_dir() and not path.is_symlink():
        return [file for child in sorted(path.iterdir()) for file in _files(child)]
    return [path] if os.path.lexists(path) else []


def _stamp(path: Path) -> Stamp:
    # Whole seconds, so that a folder copied after the interruption is still recognised.
    status = path.stat()
    return [status.st_size, int(status.st_mtime)]
