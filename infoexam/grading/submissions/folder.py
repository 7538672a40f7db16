"""Answers in a folder, with one file for each student."""

import os
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from infoexam.errors import InputError, MachineError
from infoexam.exam.key import MARKS_ENDING
from infoexam.files.archives import MAX_FILES
from infoexam.files.tables.web_pages import is_markup, page_lines
from infoexam.files.text import decode, read_bytes
from infoexam.grading.submissions.answer_table import table_entries
from infoexam.grading.submissions.collector import Collector, Entry
from infoexam.grading.submissions.download_names import FileOwners, is_receipt
from infoexam.grading.submissions.merging import Version, reconcile
from infoexam.grading.submissions.model import Answer, quoted
from infoexam.grading.submissions.typed_answers import TypedFile
from infoexam.grading.submissions.typed_file import parse_typed

MAX_TYPED_BYTES = 200_000
MAX_LINES_REPORTED = 20

_TABLES = {".csv", ".tsv", ".xlsx", ".xls", ".ods"}
_YAML = {".yaml", ".yml", ".json"}
_CLUTTER = re.compile(r"\..*|~\$.*|.*~|__MACOSX|Thumbs\.db|desktop\.ini", re.IGNORECASE)
# Canvas repeats a page's title, with the student's name, above what they typed.
_CANVAS_HEADING = re.compile(r"(<title>([^<]{1,500})</title>.{0,2000}?)<h1>\2</h1>", re.DOTALL)
_BLACKBOARD_TEXT = re.compile(r"^Submission Field:\n(.*?)^Comments:$", re.DOTALL | re.MULTILINE)


def folder_entries(folder: Path, collector: Collector) -> Iterator[Entry]:
    """An entry for each typed file in a folder, and each row of its tables. A bad file gets a notice."""
    paths = _files(folder)
    if not paths:
        raise InputError(f"{folder.name} holds no files; put in one text or YAML file for each student")
    owners = FileOwners(collector.finder)
    for path in paths:
        relative = path.relative_to(folder)
        owner = owners.owner(relative)
        account = owner.id if owner else ""
        try:
            if path.suffix.lower() in _TABLES:
                for entry in table_entries(path, collector):
                    yield replace(_without_marks(entry, account, collector), account=account or entry.account)
            elif typed := _typed_entry(path, relative, account, owners, collector):
                yield typed
        except (InputError, MachineError) as error:
            collector.report("unread", _why_unread(error, path, relative), account)


def _without_marks(entry: Entry, account: str, collector: Collector) -> Entry:
    """A table in a folder may be a student's own, so it cannot give marks."""
    answers = {name: answer for name, answer in entry.answers.items() if not name.endswith(MARKS_ENDING)}
    if len(answers) < len(entry.answers):
        message = (
            f"{entry.source}: marks in a folder of answers are not counted, since a student may have typed "
            "them; if they are yours, name this table by itself"
        )
        collector.report("unread", message, account)
    return replace(entry, answers=answers)


def _why_unread(error: Exception, path: Path, relative: Path) -> str:
    """The error without the file's full path, which for an unpacked archive is only a temporary one."""
    message = str(error).replace(str(path), path.name)
    return f"{message} (in {relative.parent.as_posix()})" if relative.parent.name else message


def _files(folder: Path) -> list[Path]:
    paths: list[Path] = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not _CLUTTER.fullmatch(name)]
        paths += [Path(parent, name) for name in names if not _CLUTTER.fullmatch(name)]
        if len(paths) > MAX_FILES:
            raise InputError(f"{folder} holds more than {MAX_FILES:,} files; is it the right folder?")
    return sorted(path for path in paths if path.is_file())


def _what_was_typed(text: str) -> str:
    """Without what a learning system puts round the text of its answer box."""
    if field := _BLACKBOARD_TEXT.search(text):
        text = field[1]
    return page_lines(_CANVAS_HEADING.sub(r"\1", text)) if is_markup(text) else text


def _typed_entry(
    path: Path, relative: Path, account: str, owners: FileOwners, collector: Collector
) -> Entry | None:
    source = relative.as_posix()
    text, warnings = decode(read_bytes(path, MAX_TYPED_BYTES), path.name)
    if path.suffix.lower() in (".html", ".htm") and not is_markup(text):
        text = f"<p>{text}"
    typed = parse_typed(_what_was_typed(text), collector.columns, path.suffix.lower() in _YAML)
    if not typed.answers:
        # Blackboard's receipt also holds what was typed in its box, and figures there may be answers.
        if is_receipt(relative) and not re.search(r"\d", "".join(_BLACKBOARD_TEXT.findall(text))):
            return None
        example = collector.columns.names[0]
        raise InputError(f'{path.name} has no answers; write lines such as "{example}: ..."')
    identifier = typed.about.get("id") or account or typed.about.get("email") or owners.id_in(relative)
    student_id = account or identifier
    for warning in warnings:
        collector.report("encoding", warning, student_id)
    _report_strays(typed, source, student_id, collector)
    versions = defaultdict(list)
    for answer in typed.answers:
        versions[answer.column].append(Version(f"{source}:{answer.line}", Answer(answer.text)))
    return Entry(
        source,
        {column: reconcile(given) for column, given in versions.items()},
        [identifier],
        account=account or typed.about.get("email", ""),
        name=typed.about.get("name") or owners.name_in(relative),
        set_name=typed.about.get("set", ""),
    )


def _report_strays(typed: TypedFile, source: str, student_id: str, collector: Collector) -> None:
    for line, label in typed.unknown[:MAX_LINES_REPORTED]:
        collector.report_column(f"{source}:{line}", label, student_id)
    for line, stray in typed.unread[:MAX_LINES_REPORTED]:
        collector.report("unread", f"{source}:{line}: {quoted(stray)} belongs to no answer", student_id)
    more = len(typed.unknown[MAX_LINES_REPORTED:]) + len(typed.unread[MAX_LINES_REPORTED:])
    if more:
        collector.report("unread", f"{source}: {more} more lines were not read", student_id)
