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
from infoexam.sheets.reading.scan_files import SCAN_FORMATS, scan_files
from infoexam.sheets.stored_layouts import SHEETS_FILE, read_layouts
from infoexam.workers import Progress, mapped, no_progress

SCANS = "scans"

_MOST_NAMED = 30


@dataclass(frozen=True)
class Scanned:
    """What `scan` read."""

    output: Path
    """The answers file that was written."""
    pages: int
    """How many pages were read. The `notices` name the rest."""
    students: int
    """How many students' answers were found."""
    to_review: int
    """How many answers were doubtful, and will go to review."""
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

    # A row is for a student and, if the exam has sets, the set that they sat.
    owners = sorted(cells) if key.sets else [(student.id, "") for student in key.students]
    rows = [answer_row(key, *owner, cells.get(owner, {})) for owner in owners]
    content = writer([header(key), *rows])
    notices = [notice.message for notice in collected.notices]
    if backup := _back_up(target, content):
        notices.append(f"{target} had other answers in it; they are kept as {backup.name}.")
    write_file(target, content)

    explained = {notice.student_id for notice in collected.notices}
    without_answers = [student for student, set_name in owners if (student, set_name) not in cells]
    absent = [student for student in without_answers if student not in explained]
    if absent:
        notices.append(f"No answers were found for {', '.join(absent)}.")
    pages_read = sum(not page.reading.fault for page in pages)
    doubts = sum(map(_count_doubts, collected.submissions))
    return Scanned(target, pages_read, len(cells), doubts, tuple(notices))


def _back_up(target: Path, content: bytes) -> Path | None:
    """Copy the file if it has answers that writing `content` would lose, and say where the copy is."""
    if not target.is_file():
        return None
    earlier = target.read_bytes()
    if earlier == content or not is_filled(target):
        return None
    names = (target.with_name(f"{target.name}.{number}.bak") for number in count(1))
    backup = next(name for name in names if not name.exists())
    write_file(backup, earlier)
    return backup


def _count_doubts(submission: Submission) -> int:
    return sum(1 for answer in submission.answers.values() if answer.doubt)


def _cells(submission: Submission, seal: Seal) -> dict[str, str]:
    """A student's answers by column. An examiner's mark is sealed, so that typing cannot imitate it."""
    cells = {}
    for name, answer in submission.answers.items():
        if answer.examiner:
            cells[name] = seal.cell(submission.student_id, name, *answer.examiner)
        else:
            cells[name] = doubt_cell(answer)
    return cells


def read_scans(
    folder: Path, key: Key, paths: Sequence[Path], jobs: int | None, progress: Progress, *, required: bool
) -> tuple[Collected, list[Page]]:
    """Read the answers on scanned sheets, and return them with every page that was looked at.

    If they are `required`, it is a mistake for the files to hold no sheet of this exam.
    """
    files = scan_files(paths)
    if not files and not required:
        return Collected(), []
    if not files:
        named = f" in {', '.join(map(str, paths))}" if paths else ""
        raise InputError(f"there are no scans{named}; name {SCAN_FORMATS} files")
    # Imported here, since a class that typed its answers has no use for it.
    from infoexam.sheets.reading.gathering import gather

    layouts = _layouts(folder, key)
    pages = read_pages(folder, key.code, files, jobs, progress)
    collected = gather(folder, key, layouts, pages)
    if required and all(page.reading.fault for page in pages):
        reasons = [notice.message for notice in collected.notices]
        if len(reasons) > _MOST_NAMED:
            reasons[_MOST_NAMED:] = [f"and {len(reasons) - _MOST_NAMED} more"]
        raise InputError("\n".join([f"no answer sheet of the exam in {folder} could be read:", *reasons]))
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
    """Write each student's filled sheet, and yield by column the cells that scanning it gives."""
    from infoexam.sheets.simulated_sheets import SIMULATED, simulated_scans

    layouts = _layouts(folder, key)
    papers = copies(key)
    seal = Seal(folder, key)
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
        cells = {}
        for name, (field, text) in texts.items():
            if field.form == "marks":
                cells[name] = seal.cell(sitting.student.id, name, float(text), field.maximum)
            else:
                cells[name] = text
        yield cells
