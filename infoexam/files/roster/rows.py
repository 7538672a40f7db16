"""Tells a class list's students from its captions, totals, signatures, staff and former students."""

import re
from collections import Counter
from collections.abc import Sequence

from infoexam.errors import InputError, some
from infoexam.files import heading_words
from infoexam.files.headings import identity_columns, squeezed, visible, word_set
from infoexam.files.person_names import whole_name
from infoexam.files.roster.enrolment import Enrolment
from infoexam.files.roster.gradebook import PARTICIPANT
from infoexam.files.roster.layout import Layout
from infoexam.files.tables.cells import ERROR_VALUE, Row, Table

MOST_NAMED = 30
_FEWEST_FOR_A_PATTERN = 3

_COUNT = re.compile(
    r"(?:grand |class )?(?:totals?|strength|count|average)|(?:no\.?|number) of|summe|gesamt|anzahl|totale"
    "|合计|总计|合計|總計|итого|всего",
    re.IGNORECASE,
)
_FOOTER = re.compile(
    rf"(?:{_COUNT.pattern}|signature|sign of|"
    r"(?:prepared|verified|checked|approved|generated|printed|exported) "
    r"(?:by|on|at)|end of|page \d+|(?:class|course|subject) (?:teacher|co-?ordinator|advis[eo]r)|head of|"
    r"staff|faculty|h\.?o\.?d|principal|invigilator|date|notes?|source|unterschrift|datum|"
    r"co-?ordinator|verified|(?:boys|girls)(?=:)|(?:start|end)HISsheet)(?![\w@/'’-])",
    re.IGNORECASE,
)
_NO_ID = word_set("n/a, null, nan, none, nil, tba, tbd, new, pending, not allotted, not assigned")
_CANVAS_TEST_STUDENT = word_set("Test Student, Student Test")
_STAND_IN_LOGIN = re.compile(r"[0-9a-f]{40}|.*_previewuser|zzdemo.*|zzstudent.*", re.IGNORECASE)
_GROUPS = word_set(heading_words.GROUPS)


def identifiers_in(row: Row, columns: Sequence[int], layout: Layout) -> list[str]:
    """The ids, emails or logins in those columns, without placeholders and the spreadsheet's errors."""
    texts = [text for text in map(visible, row.filled(columns)) if not ERROR_VALUE.fullmatch(text)]
    if layout.gradebook.system == "brightspace":  # its # only keeps Excel from dropping zeros
        texts = [text.removeprefix("#") for text in texts]
    # A script that reads a column with gaps makes 7001.0 of 7001.
    texts = [re.sub(r"^(\d+)\.0$", r"\1", text) for text in texts]
    placeholders = _NO_ID if layout.has_numbered_ids and columns != layout.logins else ()
    return [text for text in texts if (word := squeezed(text)) and word not in placeholders]


def name_in(row: Row, layout: Layout) -> str:
    parts = [text for text in map(visible, row.filled(layout.names)) if not ERROR_VALUE.fullmatch(text)]
    return whole_name([part for part in parts if part.strip(".-")])


def student_rows(table: Table, layout: Layout, warnings: list[str]) -> list[Row]:
    """Whatever might have been a student, and is left out, gets a warning."""
    rows = [row for row in layout.rows if not _is_header(table, row, layout) and _names_someone(row, layout)]
    ids = Counter(_first_id(row, layout) for row in rows)
    shapes = Counter(map(_shape, ids.elements()))
    people = []
    for row in rows:
        if _is_footer(row, layout, ids, shapes) or _is_caption(row, layout):
            label = visible(next(filter(None, row.texts)))
            warnings.append(f'{table.place(row.line)}: skipped "{label[:60]}", which is not a student')
        else:
            people.append(row)
    students = _enrolled(table, layout, people, warnings)
    warnings += [*_possible_teachers(table, layout, students), *_odd_ids(table, layout, students)]
    return students


def _first_id(row: Row, layout: Layout) -> str:
    return next(iter(identifiers_in(row, layout.identifiers, layout)), "")


def _who(row: Row, layout: Layout) -> str:
    return " ".join(filter(None, [_first_id(row, layout)[:40], name_in(row, layout)[:60]]))


def _shape(identifier: str) -> str:
    """
    >>> _shape("1RV22EC001"), _shape("15/03/2027")
    ('9A9A9', '9/9/9')
    """
    return re.sub(r"\d+", "9", re.sub(r"[^\W\d]+", "A", identifier))


def _is_header(table: Table, row: Row, layout: Layout) -> bool:
    """A header may come again on a later page or over another section, but not with its columns moved."""
    if list(filter(None, map(squeezed, row.texts))) == list(filter(None, map(squeezed, layout.headings))):
        return True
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
    """False for an empty row, and for a learning system's own rows."""
    if not (_first_id(row, layout) or name_in(row, layout)):
        return any(ERROR_VALUE.fullmatch(text) for text in row.filled(layout.identifiers))
    system, has_number = layout.gradebook.system, bool(identifiers_in(row, layout.ids, layout))
    if system == "canvas" and not has_number:
        is_points_row = not _first_id(row, layout) and row in layout.rows[:2]
        if is_points_row or squeezed(name_in(row, layout)) in _CANVAS_TEST_STUDENT:
            return False
    logins = identifiers_in(row, layout.logins, layout)
    is_numbered_in_canvas = system == "canvas" and has_number
    return not system or is_numbered_in_canvas or not any(map(_STAND_IN_LOGIN.fullmatch, logins))


def _is_footer(row: Row, layout: Layout, ids: Counter[str], shapes: Counter[str]) -> bool:
    """Date, Page and Count are surnames too, so a row with an id like its classmates' is a student's."""
    identifier, name = _first_id(row, layout), name_in(row, layout)
    label = visible(next(filter(None, row.texts)))
    if not re.search(r"\w", identifier + name):
        return True
    if not _FOOTER.match(label):
        return False
    has_two_names = len(row.filled(layout.names)) > 1
    if not identifier:
        return not has_two_names
    is_bare = not name or (len(layout.names) > 1 and not has_two_names and identifier.isdecimal())
    if is_bare and _COUNT.fullmatch(label):
        return True
    is_like_the_others = shapes[_shape(identifier)] > 1
    if label == identifier:
        return not (is_like_the_others and shapes[_shape(identifier)] * 2 > shapes.total())
    if identifier.isdecimal() and int(identifier[:9]) < ids.total() and not has_two_names:
        # It may be the size of the class, or a roll number that takes its place among the others.
        is_in_turn = ids[identifier] == 1 and str(int(identifier[:9]) - 1) in (*ids, "0")
        return not is_like_the_others or bool((_COUNT.fullmatch if is_in_turn else _COUNT.match)(label))
    if is_like_the_others or has_two_names:
        return False
    is_a_date = re.fullmatch(r"\d{1,4}[-./]\d\d?[-./]\d{2,4}", identifier)
    return label != name or bool(is_a_date) or not re.search(r"\d|@", identifier)


def _is_caption(row: Row, layout: Layout) -> bool:
    """Words such as "Section B", alone in the column of ids."""
    label, *others = map(visible, filter(None, row.texts))
    if others or not layout.names or label == name_in(row, layout) or " " not in label:
        return False
    return not re.fullmatch(r"\S{1,5}( \S{1,5})* \d+", label)  # an id with spaces


def _enrolled(table: Table, layout: Layout, rows: Sequence[Row], warnings: list[str]) -> list[Row]:
    # A worksheet's status is that of the submission.
    enrolment = Enrolment(() if PARTICIPANT in layout.own_columns else layout.headings, rows)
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


def _possible_teachers(table: Table, layout: Layout, rows: Sequence[Row]) -> list[str]:
    """Moodle's list of participants has the teachers too, and no roles. One with no id is named anyway."""
    if not rows or not layout.emails or not layout.headings or squeezed(layout.headings[-1]) not in _GROUPS:
        return []
    numbers = [(row, identifiers_in(row, layout.ids, layout)) for row in rows]
    shapes = Counter(_shape(found[0]) for _, found in numbers if found)
    lead = f"{table.name}: Moodle lists teachers among the participants"
    if not shapes:
        return [f"{lead}; delete their rows, or filter by the role Student before you download"]
    usual = shapes.most_common(1)[0][0]
    unlike = [_who(row, layout) for row, found in numbers if found and _shape(found[0]) != usual]
    if unlike and len(unlike) * 3 <= len(rows):
        return [f"{lead}, and {some(unlike, MOST_NAMED)} may be one; if so, delete the row"]
    return []


def _odd_ids(table: Table, layout: Layout, rows: Sequence[Row]) -> list[str]:
    """Where nearly all ids are of one pattern, a row with another and little else may be no student's."""
    ids = [(row, found[0]) for row in rows if (found := identifiers_in(row, layout.ids[:1], layout))]
    usual, count = next(iter(Counter(_shape(text) for _, text in ids).most_common(1)), ("", 0))
    if count < _FEWEST_FOR_A_PATTERN or count * 4 < len(ids) * 3 or "9" not in usual:
        return []
    odd = [
        _who(row, layout)
        for row, text in ids
        if not text.strip("0")
        or (
            _shape(text) != usual and ("9" not in _shape(text) or (layout.names and not name_in(row, layout)))
        )
    ]
    if not odd:
        return []
    return [f"{table.name}: kept {some(odd, MOST_NAMED)}, with an id unlike the others. Check the row"]
