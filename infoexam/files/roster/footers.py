"""Recognises the totals, signatures and captions that stand among the students of a class list."""

import re
from collections import Counter
from collections.abc import Sequence

from infoexam.files.headings import visible
from infoexam.files.roster.layout import Layout
from infoexam.files.tables.cells import Row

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
_DATE = re.compile(r"\d{1,4}[-./]\d\d?[-./]\d{2,4}")
_ID_WITH_SPACES = re.compile(r"\S{1,5}( \S{1,5})* \d+")


def id_shape(identifier: str) -> str:
    """The pattern that classmates' ids share, with 9 for each run of digits and A for each run of letters.

    >>> id_shape("1RV22EC001"), id_shape("15/03/2027")
    ('9A9A9', '9/9/9')
    """
    return re.sub(r"\d+", "9", re.sub(r"[^\W\d]+", "A", identifier))


def label_of(row: Row) -> str:
    """The first thing that is written in a row."""
    return visible(next(filter(None, row.texts)))


class Footers:
    """Tells a footer, such as a total or a signature, from the students in `rows`.

    Date, Page and Count are surnames too, so a row with an id like its classmates' is a student's.
    """

    def __init__(self, layout: Layout, rows: Sequence[Row]) -> None:
        self._layout = layout
        self._ids = Counter(map(layout.id_in, rows))
        self._shapes = Counter(map(id_shape, self._ids.elements()))
        self._size = len(rows)

    def is_footer(self, row: Row) -> bool:
        identifier = self._layout.id_in(row)
        name = self._layout.name_in(row)
        label = label_of(row)
        if not re.search(r"\w", identifier + name):  # a rule, or a line to sign on
            return True
        if not _FOOTER.match(label):
            return False
        has_two_names = len(row.filled(self._layout.names)) > 1
        if not identifier:
            return not has_two_names
        lacks_a_name = len(self._layout.names) > 1 and not has_two_names
        is_bare = not name or (lacks_a_name and identifier.isdecimal())
        if is_bare and _COUNT.fullmatch(label):
            return True
        alike = self._shapes[id_shape(identifier)]  # itself included
        if label == identifier:
            is_like_most = alike > 1 and alike * 2 > self._size
            return not is_like_most
        if has_two_names:
            return False
        if identifier.isdecimal() and int(identifier[:9]) < self._size:
            return alike == 1 or self._gives_size_of_class(label, identifier)
        if alike > 1:
            return False
        may_be_an_id = re.search(r"\d|@", identifier) and not _DATE.fullmatch(identifier)
        return label != name or not may_be_an_id

    def _gives_size_of_class(self, label: str, number: str) -> bool:
        """A small number may instead be a roll number, if it takes its place among the others."""
        previous = str(int(number[:9]) - 1)
        is_in_turn = self._ids[number] == 1 and (previous == "0" or previous in self._ids)
        return bool(_COUNT.fullmatch(label) if is_in_turn else _COUNT.match(label))


def is_caption(row: Row, layout: Layout) -> bool:
    """Whether the row is only words such as "Section B", in the column of ids."""
    label, *others = map(visible, filter(None, row.texts))
    if others or not layout.names or label == layout.name_in(row) or " " not in label:
        return False
    return not _ID_WITH_SPACES.fullmatch(label)
