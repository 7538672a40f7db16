"""Read scanned answer sheets."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from os import PathLike
from pathlib import Path

from infoexam.errors import InputError
from infoexam.exam.heading import copies
from infoexam.exam.key import Key, read_key
from infoexam.files.output.spreadsheets import csv_bytes, text_workbook
from infoexam.files.output.staging import Staging, locked, write_file
from infoexam.generator.answer_files import answer_row, header, is_filled
from infoexam.grading.hand_marks import Seal
from infoexam.grading.simulation import Sitting
from infoexam.grading.submissions.model import Collected, Submission, doubt_cell
from infoexam.sheets.page_code import short_hash
from infoexam.sheets.reading.batch import Page, read_pages
from infoexam.sheets.reading.gathering import gather
from infoexam.sheets.reading.scan_files import SCAN_FORMATS, scan_files
from infoexam.sheets.simulated_sheets import SIMULATED, simulated_scans
from infoexam.sheets.stored_layouts import SHEETS_FILE, read_layouts
from infoexam.workers import Progress, mapped, no_progress

SCANS = "scans"

_MOST_NAMED = 30


@dataclass(frozen=True)
class Scanned:
    """`pages` counts those that were read, and `notices` name the rest."""

    output: Path
    pages: int
    students: int
    to_review: int
    notices: tuple[str, ...]


def scan(
    folder: str | PathLike[str],
    files: str | PathLike[str] | Sequence[str | PathLike[str]],
    output: str | PathLike[str],
    *,
    jobs: int | None = 1,
    progress: Progress = no_progress,
) -> Scanned:
    """Read PDFs and pictures, or folders of them, into an answers file (.csv or .xlsx)."""
    exam_folder, target = Path(folder), Path(output)
    paths = [Path(files)] if isinstance(files, str | PathLike) else list(map(Path, files))
    writer = {".csv": csv_bytes, ".xlsx": text_workbook}.get(target.suffix.lower())
    if writer is None:
        raise InputError(f"{target}: the name must end in .csv or .xlsx")
    with locked(exam_folder):
        key = read_key(exam_folder)
        if target.resolve() in (exam_folder.resolve() / name for name in ("key.csv", "overrides.csv")):
            raise InputError(f"{target} is one of the exam's own files; choose another name")
        collected, pages = read_scans(exam_folder, key, paths, jobs, progress, required=True)
        seal = Seal(exam_folder, key)
        cells = {(each.student_id, each.set_name): _cells(each, seal) for each in collected.submissions}
    owners = sorted(cells) if key.sets else [(student.id, "") for student in key.students]
    content = writer([header(key), *(answer_row(key, *own, cells.get(own, {})) for own in owners)])
    notices = [notice.message for notice in collected.notices]
    if target.is_file() and (earlier := target.read_bytes()) != content and is_filled(target):
        names = (target.with_name(f"{target.name}.{number}.bak") for number in count(1))
        write_file(kept := next(name for name in names if not name.exists()), earlier)
        notices.append(f"{target} had other answers in it; they are kept as {kept.name}.")
    write_file(target, content)
    named = {notice.student_id for notice in collected.notices}
    if absent := [
        student for student, name in owners if (student, name) not in cells and student not in named
    ]:
        notices.append(f"No answers were found for {', '.join(absent)}.")
    doubts = sum(bool(answer.doubt) for each in collected.submissions for answer in each.answers.values())
    return Scanned(target, sum(not page.reading.fault for page in pages), len(cells), doubts, tuple(notices))


def _cells(submission: Submission, seal: Seal) -> dict[str, str]:
    student = submission.student_id
    return {
        name: seal.cell(student, name, *answer.examiner) if answer.examiner else doubt_cell(answer)
        for name, answer in submission.answers.items()
    }


def read_scans(
    folder: Path, key: Key, paths: Sequence[Path], jobs: int | None, progress: Progress, *, required: bool
) -> tuple[Collected, list[Page]]:
    """If they are `required`, it is a mistake for the files to hold no sheet of this exam."""
    files = scan_files(paths)
    if not files and not required:
        return Collected(), []
    if not files:
        named = f" in {', '.join(map(str, paths))}" if paths else ""
        raise InputError(f"there are no scans{named}; name {SCAN_FORMATS} files")
    layouts = _layouts(folder, key)
    pages = read_pages(folder, key.code, files, jobs, progress)
    collected = gather(folder, key, layouts, pages)
    if required and all(page.reading.fault for page in pages):
        reasons = [notice.message for notice in collected.notices]
        more = [f"and {len(reasons) - _MOST_NAMED} more"] * (len(reasons) > _MOST_NAMED)
        lead = f"no answer sheet of the exam in {folder} could be read:"
        raise InputError("\n".join([lead, *reasons[:_MOST_NAMED], *more]))
    return collected, pages


def _layouts(folder: Path, key: Key) -> dict[str, str]:
    if layouts := read_layouts(folder):
        return layouts
    if key.exam.answer_sheet:
        raise InputError(f"{folder} has no {SHEETS_FILE}; build the exam again over this folder")
    raise InputError(
        f"the exam in {folder} has no answer sheets; set answer_sheet: true, build again and print them"
    )


def stage_simulated_scans(
    folder: Path,
    key: Key,
    sittings: Sequence[Sitting],
    staging: Staging,
    jobs: int | None,
    progress: Progress,
) -> Iterator[dict[str, str]]:
    """Stages each student's filled sheet, and yields by column the cells that scanning it gives."""
    layouts, papers, seal = _layouts(folder, key), copies(key), Seal(folder, key)
    # Someone who is absent this time must not keep the sheet of an earlier rehearsal.
    for earlier in (staging.folder / SCANS).glob(f"{SIMULATED}*.png"):
        staging.remove(f"{SCANS}/{earlier.name}")
    tasks = [(papers[each.paper], each) for each in sittings]
    results = zip(sittings, mapped(simulated_scans, tasks, len(tasks), jobs), strict=True)
    for done, (sitting, (pictures, layout, texts)) in enumerate(results, 1):
        if short_hash(layout) not in layouts:
            raise InputError(f"the sheets in {folder} are not up to date; build the exam again over it")
        for name, data in pictures.items():
            staging.write(f"{SCANS}/{name}", data)
        progress("Filling in sheets", done, len(tasks))
        yield {
            name: seal.cell(sitting.student.id, name, float(text), field.maximum)
            if field.form == "marks"
            else text
            for name, (field, text) in texts.items()
        }
