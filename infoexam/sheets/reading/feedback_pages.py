"""Chooses the scanned pages that go with each student's feedback."""

from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from infoexam.exam.key import Key
from infoexam.grading.submissions.model import Answer, Collected
from infoexam.sheets.printing.fields import ID_COLUMN
from infoexam.sheets.reading.batch import kept_readings
from infoexam.sheets.reading.paper_codes import papers_by_code
from infoexam.sheets.reading.readings import FieldReading, PageReading
from infoexam.templates.authoring.numerals import marks_text

# A page read earlier goes with a student's feedback if this share of its answers are those being marked.
_AGREEMENT = 0.8


class _Candidate(NamedTuple):
    """A scan of a page: how many answers it has, and how many of them are those being marked."""

    picture: str
    answers: int
    agreeing: int


def sheet_pictures(folder: Path, key: Key, collected: Collected) -> dict[str, list[Path]]:
    """By id, the pages that the answers were read from, even if they have been through a file since."""
    papers = papers_by_code(key)
    answers = {submission.student_id: submission.answers for submission in collected.submissions}
    best: dict[str, dict[int, _Candidate]] = defaultdict(dict)  # by student and page
    for reading in kept_readings(folder):
        code = reading.code
        if code is None or code.exam != key.code or code.paper not in papers:
            continue
        student = reading.fields.get(ID_COLUMN, FieldReading()).text if key.sets else papers[code.paper]
        candidate = _candidate(reading, answers.get(student, {}))
        earlier = best[student].get(code.page)
        if earlier is None or candidate.agreeing >= earlier.agreeing:
            best[student][code.page] = candidate
    pictures = {}
    for student, by_number in best.items():
        pages = [by_number[number] for number in sorted(by_number)]
        agreeing = sum(page.agreeing for page in pages)
        if agreeing and agreeing >= _AGREEMENT * sum(page.answers for page in pages):
            pictures[student] = [folder / page.picture for page in pages]
    return pictures


def _candidate(reading: PageReading, answers: Mapping[str, Answer]) -> _Candidate:
    fields = {column: read for column, read in reading.fields.items() if column != ID_COLUMN}
    agreeing = sum(column in answers and _agrees(answers[column], read) for column, read in fields.items())
    return _Candidate(reading.picture, len(fields), agreeing)


def _agrees(answer: Answer, read: FieldReading) -> bool:
    if read.doubt:
        return answer.picture == read.picture
    if answer.examiner and read.text == marks_text(answer.examiner.marks):
        return True
    return read.text in (answer.text, *answer.rivals)
