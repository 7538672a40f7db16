"""Reads every page of some files on all cores, keeping what was read so that none is read twice."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

from pydantic import TypeAdapter

from infoexam.files.output.staging import Staging
from infoexam.sheets.reading.readings import PageReading
from infoexam.sheets.reading.scan_files import BadScan, page_indices
from infoexam.sheets.stored_layouts import SHEETS_FILE, read_layouts
from infoexam.version import __version__
from infoexam.workers import Progress, cores, mapped

READINGS = "readings"
# Raised whenever a page may be read otherwise than before, so that what was kept of it is not trusted.
READER = 2
# Starting a process costs about as much as reading this many pages.
_PAGES_FOR_A_JOB = 6


@dataclass(frozen=True, slots=True)
class Page:
    """A scanned page and what was read from it. `source` names the file, and the page if it has several."""

    source: str
    reading: PageReading


@dataclass(frozen=True, slots=True)
class _Task:
    folder: Path
    exam: str
    path: Path
    index: int
    stem: str


@cache
def _adapter() -> TypeAdapter[PageReading]:
    return TypeAdapter(PageReading)


def read_pages(
    folder: Path, exam: str, files: Sequence[Path], jobs: int | None, progress: Progress
) -> list[Page]:
    """Reads every page of the files, in order, after a `Page` for each file that cannot be opened.

    `exam` is the code of the exam in `folder`. A page that was read before is taken from ``readings/``.
    """
    contents: dict[Path, Sequence[int]] = {}
    pages: list[Page] = []
    for path in files:
        try:
            contents[path] = page_indices(path)
        except (BadScan, OSError) as error:
            pages.append(Page(path.name, PageReading(fault=_reason(error))))
    names = [path.name for path in files]
    sources: list[tuple[str, str]] = []
    readings: dict[str, PageReading] = {}
    tasks: dict[str, _Task] = {}
    for path, indices in contents.items():
        name = path.name if names.count(path.name) == 1 else str(path)
        digest = _digest(path, exam)
        for number, index in enumerate(indices, 1):
            stem = f"{READINGS}/{digest}-{number}"
            sources.append((f"{name}, page {number}" if len(indices) > 1 else name, stem))
            if kept := _kept(folder, folder / f"{stem}.json"):
                readings[stem] = kept
            else:
                tasks[stem] = _Task(folder, exam, path, index, stem)
    if tasks:
        readings |= _read_and_keep(folder, list(tasks.values()), jobs, progress)
    return pages + [Page(source, readings[stem]) for source, stem in sources]


def _read_and_keep(
    folder: Path, tasks: Sequence[_Task], jobs: int | None, progress: Progress
) -> dict[str, PageReading]:
    """Each task's reading by its stem, which is also saved in the folder with its pictures."""
    readings = {}
    workers = min(jobs or cores(), max(1, len(tasks) // _PAGES_FOR_A_JOB))
    with Staging(folder) as staging:
        results = mapped(_read, tasks, len(tasks), workers)
        for task, (reading, pictures) in zip(tasks, results, strict=True):
            readings[task.stem] = reading
            for name, data in pictures.items():
                staging.write(name, data)
            # A page that failed for want of its layout is tried again once that has been restored.
            if not reading.fault or not reading.code:
                staging.write(f"{task.stem}.json", _adapter().dump_json(reading, exclude_defaults=True))
            progress("Reading scans", len(readings), len(tasks))
    return readings


def kept_readings(folder: Path) -> Iterator[PageReading]:
    """Every page that has been read for this folder, the latest last."""
    for path in sorted((folder / READINGS).glob("*.json"), key=lambda path: path.stat().st_mtime_ns):
        if (reading := _kept(folder, path)) and not reading.fault:
            yield reading


def _kept(folder: Path, path: Path) -> PageReading | None:
    """An earlier reading, if it is sound and its pictures are all still there."""
    try:
        reading = _adapter().validate_json(path.read_bytes())
    except (OSError, ValueError):
        return None
    pictures = [reading.picture, *(field.picture for field in reading.fields.values())]
    return reading if all((folder / name).is_file() for name in pictures if name) else None


def _digest(path: Path, exam: str) -> str:
    with path.open("rb") as file:
        content = hashlib.file_digest(file, "sha256").hexdigest()
    return hashlib.sha256(f"{__version__} {READER} {exam} {content}".encode()).hexdigest()[:16]


def _reason(error: Exception) -> str:
    return f"it cannot be opened ({error.strerror})" if isinstance(error, OSError) else str(error)


@lru_cache(maxsize=1)
def _layouts(folder: Path, modified: int) -> dict[str, str]:
    return read_layouts(folder)


def _read(task: _Task) -> tuple[PageReading, dict[str, bytes]]:
    import cv2
    from numpy.linalg import LinAlgError

    from infoexam.sheets.reading.raster import grey_page
    from infoexam.sheets.reading.reader import read_page

    # The pages already keep every core busy.
    cv2.setNumThreads(1)
    layouts = _layouts(task.folder, (task.folder / SHEETS_FILE).stat().st_mtime_ns)
    try:
        return read_page(grey_page(task.path, task.index), task.exam, layouts, task.stem)
    except (BadScan, OSError) as error:
        return PageReading(fault=_reason(error)), {}
    except (cv2.error, LinAlgError):
        return PageReading(fault="it is too distorted to be read; scan it again"), {}
