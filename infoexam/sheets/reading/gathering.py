"""Puts pages together as each student's submission, and names every page that does not fit."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from infoexam.exam.key import Key
from infoexam.files.output.safe_names import file_name
from infoexam.grading.submissions.model import (
    LEFT_FOR_THE_EXAMINER,
    Answer,
    Collected,
    ExaminerMark,
    Notice,
    Submission,
)
from infoexam.sheets.layout import Field, Layout
from infoexam.sheets.page_code import PageCode
from infoexam.sheets.printing.fields import ID_COLUMN
from infoexam.sheets.reading.batch import Page
from infoexam.sheets.reading.lost_last_mark import CUT_SHORT, cut_short
from infoexam.sheets.reading.paper_codes import papers_by_code
from infoexam.sheets.reading.readings import FieldReading, PageReading
from infoexam.sheets.reading.unread_pages import (
    MissingPage,
    UnreadPages,
    missing_text,
    sources_text,
)
from infoexam.sheets.stored_layouts import parse_layout

_BY_HAND = f"the answer sheet cannot hold this answer, and {LEFT_FOR_THE_EXAMINER}"
_UNKNOWN = "unknown-"
_MOST_QUOTED = 4


@dataclass(frozen=True)
class _SheetPage:
    """A page that was read, with its code and the layout that the code names."""

    source: str
    reading: PageReading
    code: PageCode
    layout: Layout

    @property
    def fields(self) -> tuple[Field, ...]:
        return self.layout.pages[self.code.page - 1]

    @property
    def has_answers(self) -> bool:
        return bool(self.reading.fields.keys() - {ID_COLUMN})


class _FieldScan(NamedTuple):
    """A field as it was read on one scan of its page."""

    field: Field
    page: _SheetPage
    read: FieldReading


def gather(folder: Path, key: Key, layouts: Mapping[str, str], pages: Sequence[Page]) -> Collected:
    """Makes a submission of each student's pages, with a notice for each page that is unread or missing."""
    papers = papers_by_code(key)
    sheets: dict[tuple[str, str], list[tuple[PageCode, Page]]] = defaultdict(list)
    read: list[Page] = []
    unread: list[Page] = []
    notices: list[Notice] = []
    for page in pages:
        code, fault = page.reading.code, page.reading.fault
        if code and not fault and (code.paper not in papers or code.layout not in layouts):
            fault = "it is for a paper that this exam folder does not have"
        if fault or not code:
            unread.append(Page(page.source, replace(page.reading, fault=fault)))
            continue
        read.append(page)
        paper = papers[code.paper]
        student = _bubbled_id(page, notices) if key.sets else paper
        if student:
            sheets[student, paper].append((code, page))

    submissions, gaps = [], []
    for (student, paper), coded in sheets.items():
        own = [
            _SheetPage(page.source, page.reading, code, parse_layout(layouts[code.layout]))
            for code, page in coded
        ]
        notices += _page_notices(student, own)
        answers = _answers(own)
        answers |= _shortened(key, paper, own, answers)
        if not student.startswith(_UNKNOWN):
            for code, columns in _lacking(own):
                gaps.append(MissingPage(student, code))
                answers |= dict.fromkeys(columns, Answer("", doubt=missing_text(code.page)))
        if answers:
            submissions.append(Submission(student, answers, _sources(own), paper if key.sets else ""))
    about_unread = UnreadPages(folder, key, layouts, read, unread, gaps).notices()
    return Collected(submissions, [*about_unread, *notices])


def _bubbled_id(page: Page, notices: list[Notice]) -> str:
    """A page whose id is in doubt is kept under a stand-in, so that its answers are not lost."""
    read = page.reading.fields.get(ID_COLUMN, FieldReading(doubt="no id is filled in"))
    if read.text:
        return read.text
    if not page.reading.fields:
        notices.append(Notice("unread", "", f"{page.source} is an answer sheet with nothing filled in"))
        return ""
    student = _UNKNOWN + file_name(page.source)
    message = (
        f"{page.source}: the id cannot be read ({read.doubt}; see {read.picture or page.reading.picture}), "
        f"so its answers are under {student}. Put the id right in the file that `infoexam scan` writes"
    )
    notices.append(Notice("doubtful-id", student, message))
    return student


def _sources(pages: Sequence[_SheetPage]) -> str:
    return sources_text([page.source for page in pages])


def _page_notices(student: str, pages: Sequence[_SheetPage]) -> Iterator[Notice]:
    """Says where a student's sheet, or a page of it, is empty or was scanned more than once."""
    if not any(page.has_answers for page in pages):
        yield Notice("unread", student, f"{student}: no answer is filled in on the sheet ({_sources(pages)})")
        return
    copies: dict[tuple[str, int], list[_SheetPage]] = defaultdict(list)
    for page in pages:
        copies[page.code.layout, page.code.page].append(page)
    for (_, number), same in copies.items():
        if not any(page.has_answers for page in same):
            message = f"{student}: no answer is filled in on page {number} of the sheet ({same[0].source})"
            yield Notice("unread", student, message)
        if len(same) > 1:
            message = f"{student}: page {number} of the sheet is repeated ({_sources(same)})"
            yield Notice("repeated", student, f"{message}; any difference goes to review")


def _answers(pages: Sequence[_SheetPage]) -> dict[str, Answer]:
    """The answers on a student's pages, by column."""
    if not any(page.has_answers for page in pages):
        return {}
    scans: dict[str, list[_FieldScan]] = defaultdict(list)
    for page in pages:
        for field in page.fields:
            read = page.reading.fields.get(field.column, FieldReading())
            scans[field.column].append(_FieldScan(field, page, read))
    scans.pop(ID_COLUMN, None)
    answers = {}
    for column, own in scans.items():
        if answer := _settled(_best_scans(own)):
            answers[column] = answer
    return answers


def _best_scans(scans: list[_FieldScan]) -> list[_FieldScan]:
    """A scan on which a field can be seen replaces one where it cannot."""
    scans = [scan for scan in scans if not scan.read.hidden] or scans
    if any(scan.page.reading.shaded for scan in scans):
        # What a threshold left in doubt, a grey scan settles.
        scans = [scan for scan in scans if not (scan.page.reading.light and scan.read.doubt)]
    return scans


def _settled(scans: Sequence[_FieldScan]) -> Answer | None:
    """One answer from every scan of a field, or None if it is blank."""
    for scan in scans:
        if scan.read.doubt:
            return Answer("", doubt=scan.read.doubt, picture=scan.read.picture)
    if len({scan.read.text for scan in scans}) > 1:
        said = [f'{scan.page.source} has "{scan.read.text}"' for scan in scans[:_MOST_QUOTED]]
        return Answer("", doubt=" but ".join(said), picture=scans[-1].page.reading.picture)
    field, _, read = scans[0]
    if field.form != "marks":
        return Answer(read.text) if read.text else None
    if read.text:
        return Answer("", examiner=ExaminerMark(float(read.text), field.maximum))
    # A theory question waits for the lecturer anyway; any other part would pass for a blank.
    return None if field.theory else Answer("", doubt=_BY_HAND)


def _shortened(
    key: Key, paper: str, pages: Sequence[_SheetPage], answers: Mapping[str, Answer]
) -> dict[str, Answer]:
    """The answers that may have lost their last mark, unless a grey scan of the page has them too."""
    scanned_in_grey = {page.code for page in pages if page.reading.shaded}
    at_risk = [page for page in pages if page.reading.light and page.code not in scanned_in_grey]
    texts, pictures = {}, {}
    for page in at_risk:
        for field in page.fields:
            answer = answers.get(field.column)
            if answer and not answer.doubt:
                texts[field] = answer.text
                pictures[field] = page.reading.picture
    doubted = {}
    for field in cut_short(key, paper, texts):
        doubt = f'the sheet reads "{texts[field]}", but {CUT_SHORT}'
        doubted[field.column] = Answer("", doubt=doubt, picture=pictures[field])
    return doubted


def _lacking(pages: Sequence[_SheetPage]) -> Iterator[tuple[PageCode, list[str]]]:
    """Each page of the sheet that has columns which are on none of these pages, with those columns."""
    present = {field.column for page in pages for field in page.fields}
    layouts = {replace(page.code, page=1): page.layout for page in pages}
    for first, layout in layouts.items():
        for number, fields in enumerate(layout.pages, 1):
            if lost := [field.column for field in fields if field.column not in present]:
                yield replace(first, page=number), lost
