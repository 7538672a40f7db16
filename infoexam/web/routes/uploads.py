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

from infoexam.answers.reading.typed_text import counted
from infoexam.api.answer_sources import collect_answers
from infoexam.api.scanning import SCANS
from infoexam.errors import InputError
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
    scans = scan_files([folder / SCANS]) if (folder / SCANS).is_dir() else []
    return {storable(path.relative_to(folder).as_posix()): path for path in (*uploaded_files(folder), *scans)}


@router.post("/upload")
def upload(visit: AsLecturer, files: Annotated[list[UploadFile], Depends(_files)]) -> Response:
    if not files:
        return _upload_page(visit, "Choose at least one file.")
    marking, notes = visit.marking, list[str]()
    try:
        with marking.alone() as key, Staging(marking.folder) as staging:
            staged = list(_staged(files, staging, notes))
            # Read before they are kept, so that an unusable file never stops the marking of the rest.
            for group in [p for p in staged if not is_scan(p)], [p for p in staged if is_scan(p)]:
                if group:
                    found = collect_answers(marking.folder, key, group, marking.jobs)
                    files_read = counted(len(group), "file")
                    notes.append(
                        f"Read answers of {counted(len(found.submissions), 'student')} from {files_read}."
                    )
                    notes += [notice.message for notice in found.notices]
    except InputError as error:
        return _upload_page(visit, f"Nothing was kept. {error}")
    return _upload_page(visit, notes=notes)


def _staged(files: list[UploadFile], staging: Staging, notes: list[str]) -> Iterator[Path]:
    """A file never replaces another of its name: two scanners both call theirs scan.pdf."""
    earlier = list(_kept(staging.folder).values())
    for file in files:
        name = _safe_name(file.filename or "")
        place = f"{SCANS if is_scan(Path(name)) else UPLOADS}/{name}"
        path = next(
            staging.path(each)
            for each in _numbered(place)
            if not (staging.folder / each).exists() and not staging.path(each).exists()
        )
        with create_private(path) as target:
            shutil.copyfileobj(file.file, target)
        if twin := next((each for each in earlier if filecmp.cmp(each, path, shallow=False)), None):
            notes.append(f"{name} is here already, as {twin.name}.")
            path.unlink()
        else:
            earlier.append(path)
            yield path


def _safe_name(sent: str) -> str:
    r"""
    >>> _safe_name(r"..\\Section B (final).XLSX")
    'Section-B-final.xlsx'
    """
    stem, ending = re.split(r"(\.[A-Za-z0-9]{1,5}$|$)", re.split(r"[/\\]", sent)[-1], maxsplit=1)[:2]
    return file_name("-".join(re.findall("[A-Za-z0-9]+", stem)) or "file") + ending.lower()


def _numbered(place: str) -> Iterator[str]:
    path = Path(place)
    yield place
    yield from (path.with_stem(f"{path.stem}-{number}").as_posix() for number in count(2))


@router.post("/remove")
def remove(visit: AsLecturer, form: Form) -> Response:
    """The file is only set aside, since it may be the one copy."""
    folder = visit.marking.folder
    with visit.marking.alone():
        if (path := _kept(folder).get(form.get("name", ""))) is None:
            raise HTTPException(404, "No such file is kept.")
        make_private_folder(folder / REMOVED)
        places = (folder / each for each in _numbered(f"{REMOVED}/{path.name}"))
        path.rename(next(place for place in places if not place.exists()))
    return go_to(f"{visit.home}/upload")
