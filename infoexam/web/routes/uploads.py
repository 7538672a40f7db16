"""Scans and answer files from the lecturer. They stay in the exam folder, where `grade` reads them."""

import filecmp
import re
import shutil
from collections.abc import AsyncIterator, Collection, Iterator
from itertools import count
from pathlib import Path
from typing import Annotated

from fastapi import APIRouter, Depends, HTTPException, Request, Response
from starlette.datastructures import UploadFile
from starlette.formparsers import MultiPartParser

from infoexam.api.answer_sources import collect_answers
from infoexam.api.scanning import SCANS
from infoexam.errors import InputError, counted
from infoexam.files.output.privacy import create_private, make_private_folder
from infoexam.files.output.safe_names import file_name
from infoexam.files.output.staging import Staging
from infoexam.sheets.reading.scan_files import SCAN_FORMATS, is_scan, scan_files
from infoexam.store.submissions import UPLOADS, uploaded_files
from infoexam.web import limits
from infoexam.web.forms import Form, storable
from infoexam.web.rendering import go_to
from infoexam.web.routes.lecturer import PREFIX, AsLecturer, LecturerVisit

REMOVED = "removed"

router = APIRouter(prefix=PREFIX)

# A larger file waits on the disk, open, until the whole upload is in; so at most 25 are open.
MultiPartParser.spool_max_size = limits.MAX_UPLOAD_BYTES // 25


async def _files(visit: AsLecturer, request: Request) -> AsyncIterator[list[UploadFile]]:
    """Nothing is read until the link is known to be the lecturer's."""
    async with request.form(max_files=limits.MAX_UPLOAD_FILES) as form:
        yield [each for each in form.getlist("files") if isinstance(each, UploadFile) and each.filename]


@router.get("/upload")
def upload_page(visit: AsLecturer) -> Response:
    """Shows the form for uploading, and the files that are kept."""
    return _upload_page(visit)


def _upload_page(visit: LecturerVisit, error: str = "", notes: Collection[str] = ()) -> Response:
    kept = _kept(visit.marking.folder)
    return visit.page(
        "upload",
        400 if error else 200,
        kept=kept,
        error=error,
        notes=notes,
        limits=limits,
        scan_formats=SCAN_FORMATS,
    )


def _kept(folder: Path) -> dict[str, Path]:
    """The uploaded answer files and scans, by the name that the page shows."""
    scans = scan_files([folder / SCANS]) if (folder / SCANS).is_dir() else []
    return {storable(path.relative_to(folder).as_posix()): path for path in (*uploaded_files(folder), *scans)}


@router.post("/upload")
def upload(visit: AsLecturer, files: Annotated[list[UploadFile], Depends(_files)]) -> Response:
    """Keeps the uploaded files in the exam folder: all of them, or none if any is unusable."""
    if not files:
        return _upload_page(visit, "Choose at least one file.")
    marking = visit.marking
    notes: list[str] = []
    try:
        with marking.alone() as key, Staging(marking.folder) as staging:
            staged = list(_staged(files, staging, notes))
            answer_files = [path for path in staged if not is_scan(path)]
            scans = [path for path in staged if is_scan(path)]
            # Read before they are kept, so that an unusable file never stops the marking of the rest.
            for group in answer_files, scans:
                if group:
                    found = collect_answers(marking.folder, key, group, marking.jobs)
                    students = counted(len(found.submissions), "student")
                    notes.append(f"Read answers of {students} from {counted(len(group), 'file')}.")
                    notes += [notice.message for notice in found.notices]
    except InputError as error:
        return _upload_page(visit, f"Nothing was kept. {error}")
    return _upload_page(visit, notes=notes)


def _staged(files: list[UploadFile], staging: Staging, notes: list[str]) -> Iterator[Path]:
    """Writes each file to the staging folder. A copy of one that is kept already only gets a note."""
    earlier = list(_kept(staging.folder).values())
    for file in files:
        name = _safe_name(file.filename or "")
        folder = SCANS if is_scan(Path(name)) else UPLOADS
        path = _unused_path(staging, f"{folder}/{name}")
        with create_private(path) as target:
            shutil.copyfileobj(file.file, target)
        if twin := _twin_of(path, earlier):
            notes.append(f"{name} is here already, as {twin.name}.")
            path.unlink()
        else:
            earlier.append(path)
            yield path


def _unused_path(staging: Staging, wanted: str) -> Path:
    """A file never replaces another of its name: two scanners both call theirs scan.pdf."""

    def is_unused(place: str) -> bool:
        return not (staging.folder / place).exists() and not staging.path(place).exists()

    return staging.path(next(filter(is_unused, _numbered(wanted))))


def _twin_of(path: Path, others: list[Path]) -> Path | None:
    for other in others:
        if filecmp.cmp(other, path, shallow=False):
            return other
    return None


def _safe_name(sent: str) -> str:
    r"""
    >>> _safe_name(r"..\\Section B (final).XLSX")
    'Section-B-final.xlsx'
    """
    name = re.split(r"[/\\]", sent)[-1]
    stem, ending, _ = re.split(r"(\.[A-Za-z0-9]{1,5}$|$)", name, maxsplit=1)
    return file_name("-".join(re.findall("[A-Za-z0-9]+", stem)) or "file") + ending.lower()


def _numbered(place: str) -> Iterator[str]:
    """The place, and then the same with -2, -3 and so on before its ending."""
    path = Path(place)
    yield place
    yield from (path.with_stem(f"{path.stem}-{number}").as_posix() for number in count(2))


@router.post("/remove")
def remove(visit: AsLecturer, form: Form) -> Response:
    """Takes an uploaded file out of the marking. It is only set aside, since it may be the one copy."""
    folder = visit.marking.folder
    with visit.marking.alone():
        if (path := _kept(folder).get(form.get("name", ""))) is None:
            raise HTTPException(404, "No such file is kept.")
        make_private_folder(folder / REMOVED)
        places = (folder / each for each in _numbered(f"{REMOVED}/{path.name}"))
        path.rename(next(place for place in places if not place.exists()))
    return go_to(f"{visit.home}/upload")
