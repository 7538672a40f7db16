"""Tells a class list's students from its captions, totals, signatures, staff and former students."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from infoexam.errors import InputError, some
from infoexam.files import heading_words
from infoexam.files.headings import identity_columns, squeezed, word_set
from infoexam.files.roster.enrolment import Enrolment
from infoexam.files.roster.footers import Footers, id_shape, is_caption, label_of
from infoexam.files.roster.gradebook import PARTICIPANT
from infoexam.files.roster.layout import Layout
from infoexam.files.tables.cells import ERROR_VALUE, Row, Table

MOST_NAMED = 30
_FEWEST_FOR_A_PATTERN = 3

_CANVAS_TEST_STUDENT = word_set("Test Student, Student Test")
_STAND_IN_LOGIN = re.compile(r"[0-9a-f]{40}|.*_previewuser|zzdemo.*|zzstudent.*", re.IGNORECASE)
_GROUPS = word_set(heading_words.GROUPS)


def student_rows(table: Table, layout: Layout, warnings: list[str]) -> list[Row]:
    """Pick out the rows that get a paper. Whatever might have been a student, and is not, gets a warning."""
    rows = [row for row in _without_headers(table, layout) if _names_someone(row, layout)]
    footers = Footers(layout, rows)
    people = []
    for row in rows:
        if footers.is_footer(row) or is_caption(row, layout):
            warnings.append(
                f'{table.place(row.line)}: skipped "{label_of(row)[:60]}", which is not a student'
            )
        else:
            people.append(row)
    students = _enrolled(table, layout, people, warnings)
    warnings += _possible_teachers(table, layout, students)
    warnings += _odd_ids(table, layout, students)
    return students


def _who(row: Row, layout: Layout) -> str:
    return " ".join(filter(None, [layout.id_in(row)[:40], layout.name_in(row)[:60]]))


def _words(texts: Iterable[str]) -> list[str]:
    return [word for word in map(squeezed, texts) if word]


def _without_headers(table: Table, layout: Layout) -> list[Row]:
    """A header may come again, on a later page or over another section."""
    header = _words(layout.headings)
    return [
        row
        for row in layout.rows
        if _words(row.texts) != header and not _is_reworded_header(table, row, layout)
    ]


def _is_reworded_header(table: Table, row: Row, layout: Layout) -> bool:
    """One that moves the columns is refused."""
    if not layout.headings or re.search(r"[\d@]", "".join(row.texts)):
        return False
    again = identity_columns(row.texts)
    if not (again.ids and again.names):
        return False
    if again.names != layout.names or not set(layout.ids[:1]) <= set(again.ids):
        raise InputError(
            f"{table.place(row.line)}: the list starts again here with its columns in another order; "
            "put all students under one set of headings"
        )
    return True


def _names_someone(row: Row, layout: Layout) -> bool:
    if not (layout.id_in(row) or layout.name_in(row)):
        # An id whose formula failed is a student's, and is reported as a mistake.
        return any(ERROR_VALUE.fullmatch(text) for text in row.filled(layout.identifiers))
    return not _is_systems_own(row, layout)


def _is_systems_own(row: Row, layout: Layout) -> bool:
    """Whether a learning system made the row up, for its maximum marks or a teacher's view as a student."""
    system = layout.gradebook.system
    if not system:
        return False
    if system == "canvas":
        if layout.identifiers_in(row, layout.ids):
            return False
        is_points_row = not layout.id_in(row) and row in layout.rows[:2]
        if is_points_row or squeezed(layout.name_in(row)) in _CANVAS_TEST_STUDENT:
            return True
    return any(map(_STAND_IN_LOGIN.fullmatch, layout.identifiers_in(row, layout.logins)))


def _enrolled(table: Table, layout: Layout, rows: Sequence[Row], warnings: list[str]) -> list[Row]:
    """The rows without those who are certainly staff or gone."""
    # A worksheet's status is that of the submission.
    is_worksheet = PARTICIPANT in layout.own_columns
    enrolment = Enrolment(() if is_worksheet else layout.headings, rows)
    students, skipped, doubtful = [], [], []
    for row in rows:
        standing = enrolment.standing(row)
        if standing and standing.certain:
            skipped.append(f"{_who(row, layout)} ({standing.said})")
            continue
        students.append(row)
        if standing:
            doubtful.append(f"{_who(row, layout)} ({standing.said})")
    if skipped:
        warnings.append(
            f"{table.name}: skipped {some(skipped, MOST_NAMED)}. To give one a paper, clear that cell"
        )
    if doubtful:
        warnings.append(
            f"{table.name}: kept {some(doubtful, MOST_NAMED)}. Delete the row of any who will not sit"
        )
    return students


def _rows_with_ids(layout: Layout, rows: Sequence[Row], columns: list[int]) -> list[tuple[Row, str]]:
    """Each row that has an id in those columns, with the first such id."""
    found = []
    for row in rows:
        if ids := layout.identifiers_in(row, columns):
            found.append((row, ids[0]))
    return found


def _possible_teachers(table: Table, layout: Layout, rows: Sequence[Row]) -> list[str]:
    """Moodle's list of participants has the teachers too, and no roles. One with no id is named anyway."""
    ends_with_groups = layout.headings and squeezed(layout.headings[-1]) in _GROUPS
    if not (rows and layout.emails and ends_with_groups):
        return []
    lead = f"{table.name}: Moodle lists teachers among the participants"
    numbered = _rows_with_ids(layout, rows, layout.ids)
    if not numbered:
        return [f"{lead}; delete their rows, or filter by the role Student before you download"]
    usual, _ = _usual_shape(numbered)
    unlike = [_who(row, layout) for row, identifier in numbered if id_shape(identifier) != usual]
    if unlike and len(unlike) * 3 <= len(rows):
        return [f"{lead}, and {some(unlike, MOST_NAMED)} may be one; if so, delete the row"]
    return []


def _usual_shape(numbered: list[tuple[Row, str]]) -> tuple[str, int]:
    """The commonest shape of id, and how many have it."""
    return Counter(id_shape(identifier) for _, identifier in numbered).most_common(1)[0]


def _odd_ids(table: Table, layout: Layout, rows: Sequence[Row]) -> list[str]:
    """Where nearly all ids are of one pattern, a row with another and little else may be no student's."""
    numbered = _rows_with_ids(layout, rows, layout.ids[:1])
    if not numbered:
        return []
    usual, count = _usual_shape(numbered)
    is_pattern = count >= _FEWEST_FOR_A_PATTERN and count * 4 >= len(numbered) * 3 and "9" in usual
    if not is_pattern:
        return []
    odd = [_who(row, layout) for row, identifier in numbered if _is_odd(row, identifier, usual, layout)]
    if not odd:
        return []
    return [f"{table.name}: kept {some(odd, MOST_NAMED)}, with an id unlike the others. Check the row"]


def _is_odd(row: Row, identifier: str, usual_shape: str, layout: Layout) -> bool:
    if not identifier.strip("0"):
        return True
    shape = id_shape(identifier)
    if shape == usual_shape:
        return False
    lacks_digits = "9" not in shape
    lacks_name = bool(layout.names) and not layout.name_in(row)
    return lacks_digits or lacks_name
