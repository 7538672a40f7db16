"""Answers in a folder, with one file for each student."""

import os
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from infoexam.errors import InputError, MachineError
from infoexam.files.names import file_name
from infoexam.files.roster import Student
from infoexam.files.text import decode, read_bytes
from infoexam.grading.submissions.inbox import Entry, Inbox
from infoexam.grading.submissions.merging import reconcile
from infoexam.grading.submissions.model import Answer, quoted
from infoexam.grading.submissions.sheet import sheet_entries
from infoexam.grading.submissions.students import Directory
from infoexam.grading.submissions.typed_file import parse_typed

MAX_FILES = 50_000
MAX_TYPED_BYTES = 200_000
MAX_LINES_REPORTED = 20

_TABLES = {".csv", ".tsv", ".xlsx", ".xls", ".ods"}
_YAML = {".yaml", ".yml", ".json"}
_CLUTTER = re.compile(r"\..*|~\$.*|.*~|__MACOSX|Thumbs\.db|desktop\.ini", re.IGNORECASE)
_MOODLE = re.compile(r"(.+?)_(\d+)_assignsubmission_")
_CANVAS = re.compile(r"[^\W\d_][^\s_]*_(?:late_)?(\d+)_(?:\d+|text)[_.]", re.IGNORECASE)


def folder_entries(folder: Path, inbox: Inbox) -> Iterator[Entry]:
    paths = _files(folder)
    if not paths:
        raise InputError(f"{folder} holds no files; put in one text or YAML file for each student")
    stems = {file_name(student.id).casefold(): student for student in inbox.directory.students}
    for path in paths:
        relative = path.relative_to(folder)
        owner = _owner(relative, stems, inbox.directory)
        account = owner.id if owner else ""
        try:
            if path.suffix.lower() in _TABLES:
                for entry in sheet_entries(path, inbox):
                    yield replace(entry, account=account or entry.account)
            else:
                yield _typed_entry(path, relative, account, inbox)
        except (InputError, MachineError) as error:
            where = f" (in {relative.parent.as_posix()})" if relative.parent.name else ""
            inbox.report("unread", f"{error}{where}", account)


def _files(folder: Path) -> list[Path]:
    paths: list[Path] = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not _CLUTTER.fullmatch(name)]
        paths += [Path(parent, name) for name in names if not _CLUTTER.fullmatch(name)]
        if len(paths) > MAX_FILES:
            raise InputError(f"{folder} holds more than {MAX_FILES:,} files; is it the right folder?")
    return sorted(path for path in paths if path.is_file())


def _owner(relative: Path, stems: dict[str, Student], directory: Directory) -> Student | None:
    """The student that a file's name, or its folder's, gives for certain."""
    for part in relative.parts:
        if moodle := _MOODLE.match(part):
            found = directory.in_gradebook("Identifier", moodle[2]) or directory.named(moodle[1])
            if len(found) == 1:
                return found[0]
        if (canvas := _CANVAS.match(part)) and (found := directory.in_gradebook("ID", canvas[1])):
            return found[0]
    for name in (relative.stem, relative.name, *reversed(relative.parts[:-1])):
        if name.casefold() in stems:
            return stems[name.casefold()]
        if len(found := directory.exactly(name)) == 1:
            return found[0]
    return None


def _id_in_name(relative: Path, directory: Directory) -> str:
    """The id in a name such as ``EC001 answers (1).txt``, or else the whole stem."""
    words = re.split(r"[\s_(),/-]+", relative.with_name(relative.stem).as_posix())
    # A short number is more likely the test's or the copy's than the student's.
    ids = {s.id for word in words if not re.fullmatch(r"\d{0,4}", word) for s in directory.exactly(word)}
    if len(ids) == 1:
        return ids.pop()
    if not directory.students and (moodle := _MOODLE.match(relative.parts[0])):
        return moodle[1]
    return relative.stem


def _typed_entry(path: Path, relative: Path, account: str, inbox: Inbox) -> Entry:
    source = relative.as_posix()
    text, warnings = decode(read_bytes(path, MAX_TYPED_BYTES), path.name)
    typed = parse_typed(text, inbox.columns, path.suffix.lower() in _YAML)
    if not typed.answers:
        raise InputError(f'{path.name} has no answers; write lines such as "{inbox.columns.names[0]}: ..."')
    identifier = typed.about.get("id") or account or typed.about.get("email")
    identifier = identifier or _id_in_name(relative, inbox.directory)
    student_id = account or identifier
    for warning in warnings:
        inbox.report("encoding", warning, student_id)
    for line, label in typed.unknown[:MAX_LINES_REPORTED]:
        inbox.report_column(f"{source}:{line}", label, student_id)
    for line, stray in typed.unread[:MAX_LINES_REPORTED]:
        inbox.report("unread", f"{source}:{line}: {quoted(stray)} belongs to no answer", student_id)
    if (more := sum(len(lines[MAX_LINES_REPORTED:]) for lines in (typed.unknown, typed.unread))) > 0:
        inbox.report("unread", f"{source}: {more} more lines were not read", student_id)
    versions = defaultdict(list)
    for line, column, answer in typed.answers:
        versions[column].append((f"{source}:{line}", Answer(answer)))
    return Entry(
        source,
        {column: reconcile(given) for column, given in versions.items()},
        [identifier],
        account or typed.about.get("email", ""),
        typed.about.get("name", ""),
        typed.about.get("set", ""),
    )
