"""Puts pages together as each student's submission, and names every page that does not fit."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from infoexam.exam.key import Key
from infoexam.files.output.safe_names import file_name
from infoexam.grading.submissions.model import Answer, Collected, ExaminerMark, Notice, Submission
from infoexam.sheets.layout import Field
from infoexam.sheets.page_code import PageCode
from infoexam.sheets.printing.fields import ID_COLUMN
from infoexam.sheets.reading.batch import Page, kept_readings
from infoexam.sheets.reading.lost_last_mark import CUT_SHORT, cut_short
from infoexam.sheets.reading.readings import FieldReading, PageReading
from infoexam.sheets.reading.unread_pages import Gap, Stack, listed, missing, papers_by_code
from infoexam.sheets.stored_layouts import parse_layout
from infoexam.templates.authoring.numerals import marks_text

# A page read earlier goes with a student's feedback if this share of its answers are those being marked.
_AGREEMENT = 0.8
_BY_HAND = "this part is too big for the answer sheet, and its examiner's bubbles are empty; mark it by hand"

Coded = tuple[PageCode, Page]


def gather(folder: Path, key: Key, layouts: Mapping[str, str], pages: Sequence[Page]) -> Collected:
    papers = papers_by_code(key)
    sheets: dict[tuple[str, str], list[Coded]] = defaultdict(list)
    read, unread, notices = list[Page](), list[Page](), list[Notice]()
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
    for (student, paper), own in sheets.items():
        answers = _answers(key, layouts, student, own, notices)
        answers |= _shortened(key, layouts, paper, own, answers)
        for code, columns in _lacking(layouts, own) if not student.startswith("unknown-") else ():
            gaps.append(Gap(student, code))
            answers |= dict.fromkeys(columns, Answer("", doubt=missing(code.page)))
        if answers:
            source = listed([page.source for _, page in own])
            submissions.append(Submission(student, answers, source, paper * key.sets))
    return Collected(submissions, [*Stack(folder, key, layouts, read, unread, gaps).notices(), *notices])


def _shortened(
    key: Key, layouts: Mapping[str, str], paper: str, pages: Sequence[Coded], answers: Mapping[str, Answer]
) -> dict[str, Answer]:
    """The answers that may have lost their last mark, unless a grey scan of the page has them too."""
    sure = {code for code, page in pages if page.reading.shaded}
    pictures = {
        field: page.reading.picture
        for code, page in pages
        if page.reading.light and code not in sure
        for field in parse_layout(layouts[code.layout]).pages[code.page - 1]
        if field.column in answers and not answers[field.column].doubt
    }
    read = {field: answers[field.column].text for field in pictures}
    return {
        field.column: Answer(
            "", doubt=f'the sheet reads "{read[field]}", but {CUT_SHORT}', picture=pictures[field]
        )
        for field in cut_short(key, paper, read)
    }


def _lacking(layouts: Mapping[str, str], pages: Sequence[Coded]) -> Iterator[tuple[PageCode, list[str]]]:
    """Each page of a sheet that has columns which are on none of these."""
    fields = (field for code, _ in pages for field in parse_layout(layouts[code.layout]).pages[code.page - 1])
    present = {field.column for field in fields}
    for first in dict.fromkeys(replace(code, page=1) for code, _ in pages):
        for number, own in enumerate(parse_layout(layouts[first.layout]).pages, 1):
            if lost := [field.column for field in own if field.column not in present]:
                yield replace(first, page=number), lost


def _bubbled_id(page: Page, notices: list[Notice]) -> str:
    """A page whose id is in doubt is kept under a stand-in, so that its answers are not lost."""
    read = page.reading.fields.get(ID_COLUMN, FieldReading(doubt="no id is filled in"))
    if read.text:
        return read.text
    if not page.reading.fields:
        notices.append(Notice("unread", "", f"{page.source} is an answer sheet with nothing filled in"))
        return ""
    student = f"unknown-{file_name(page.source)}"
    message = (
        f"{page.source}: the id cannot be read ({read.doubt}; see {read.picture or page.reading.picture}), "
        f"so its answers are under {student}. Put the id right in the file that `infoexam scan` writes"
    )
    notices.append(Notice("doubtful-id", student, message))
    return student


def _answers(
    key: Key, layouts: Mapping[str, str], student: str, pages: Sequence[Coded], notices: list[Notice]
) -> dict[str, Answer]:
    if not any(page.reading.fields.keys() - {ID_COLUMN} for _, page in pages):
        where = listed([page.source for _, page in pages])
        notices.append(Notice("unread", student, f"{student}: no answer is filled in on the sheet ({where})"))
        return {}
    copies: dict[tuple[str, int], list[Page]] = defaultdict(list)
    versions: dict[str, list[tuple[Field, Page]]] = defaultdict(list)
    for code, page in pages:
        copies[code.layout, code.page].append(page)
        for field in parse_layout(layouts[code.layout]).pages[code.page - 1]:
            versions[field.column].append((field, page))
    answers = {}
    for heading, given in versions.items():
        if heading != ID_COLUMN and (answer := _settled(given)):
            answers[heading] = answer
    for (_, number), same in copies.items():
        if not any(page.reading.fields.keys() - {ID_COLUMN} for page in same):
            message = f"{student}: no answer is filled in on page {number} of the sheet ({same[0].source})"
            notices.append(Notice("unread", student, message))
        if len(same) > 1:
            where = listed([page.source for page in same])
            message = (
                f"{student}: page {number} of the sheet is repeated ({where}); any difference goes to review"
            )
            notices.append(Notice("repeated", student, message))
    return answers


def _settled(given: Sequence[tuple[Field, Page]]) -> Answer | None:
    """One answer from every scan of a field. A scan on which it can be seen replaces one where it cannot."""
    readings = [(field, page, page.reading.fields.get(field.column, FieldReading())) for field, page in given]
    readings = [each for each in readings if not each[2].hidden] or readings
    if any(page.reading.shaded for _, page, _ in readings):
        # What a threshold left in doubt, a grey scan settles.
        readings = [each for each in readings if not (each[1].reading.light and each[2].doubt)]
    field, _, read = next((each for each in readings if each[2].doubt), readings[0])
    if read.doubt:
        return Answer("", doubt=read.doubt, picture=read.picture)
    if len({each.text for _, _, each in readings}) > 1:
        said = " but ".join(f'{page.source} has "{each.text}"' for _, page, each in readings[:4])
        return Answer("", doubt=said, picture=readings[-1][1].reading.picture)
    if field.form != "marks":
        return Answer(read.text) if read.text else None
    if read.text:
        return Answer("", examiner=ExaminerMark(float(read.text), field.maximum))
    # A theory question waits for the lecturer anyway; any other part would pass for a blank.
    return None if field.theory else Answer("", doubt=_BY_HAND)


def sheet_pictures(folder: Path, key: Key, collected: Collected) -> dict[str, list[Path]]:
    """By id, the pages that the answers were read from, even if they have been through a file since."""
    papers = papers_by_code(key)
    answers = {submission.student_id: submission.answers for submission in collected.submissions}
    best: dict[str, dict[int, tuple[int, int, PageReading]]] = defaultdict(dict)
    for reading in kept_readings(folder):
        if reading.code is None or reading.code.exam != key.code or reading.code.paper not in papers:
            continue
        student = (
            reading.fields.get(ID_COLUMN, FieldReading()).text if key.sets else papers[reading.code.paper]
        )
        own = answers.get(student, {})
        fields = [(own.get(name), read) for name, read in reading.fields.items() if name != ID_COLUMN]
        agreeing = sum(answer is not None and _agrees(answer, read) for answer, read in fields)
        pages = best[student]
        if agreeing >= pages.get(reading.code.page, (0,))[0]:
            pages[reading.code.page] = agreeing, len(fields), reading
    return {
        student: [folder / pages[number][2].picture for number in sorted(pages)]
        for student, pages in best.items()
        if sum(each[0] for each in pages.values())
        >= max(1, _AGREEMENT * sum(each[1] for each in pages.values()))
    }


def _agrees(answer: Answer, read: FieldReading) -> bool:
    if read.doubt:
        return answer.picture == read.picture
    if answer.examiner and read.text == marks_text(answer.examiner.marks):
        return True
    return read.text in (answer.text, *answer.rivals)
