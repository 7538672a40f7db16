"""Chooses the columns of ids and of names by what they hold, where the headings leave it in doubt.

Every guess adds a line to `warnings`, so that the lecturer can check it.
"""

import re
from collections.abc import Iterable, Sequence

from infoexam.files.headings import is_place_in_class, squeezed
from infoexam.files.tables.cells import Row

_WHOLE_NUMBER = re.compile(r"\d+(?:\.0)?")
_SEAT = re.compile(r"\d{1,3}")
_SHORT_NUMBER = re.compile(r"\d{1,5}")
# At least four characters with a digit among them, but not a date or a decimal.
_LIKE_A_STUDENT_NUMBER = re.compile(
    r"(?!\d\d?[-./]\d\d?[-./]\d\d|\d{4}-\d\d-|\d+\.\d+$)(?=.*\d)\w[\w./-]{3,}"
)
# Headings over numbers that are not ids, and over words that are not the student's name.
_OTHER_NUMBERS = re.compile(
    "phone|mobil|tel|cell|contact|whatsapp|handy|year|total|mark|score|grade|zip|pin|fee"
)
_OTHER_WORDS = re.compile(
    "father|mother|parent|guardian|teacher|mentor|course|subject|college|branch|department|programme|group"
    "|faculty|staff|instructor|advis|tutor|section|status|role|gender|remark|comment|address|city"
)


class Columns:
    """Says what each column of a class list seems to hold. Columns are counted from 0."""

    def __init__(self, rows: Sequence[Row], headings: Sequence[str] = ()) -> None:
        self.rows = rows
        self.headings = headings

    def filled(self, column: int) -> list[str]:
        """The texts in the column, without the empty ones."""
        return [text for row in self.rows if (text := row.cell(column).text)]

    def word(self, column: int) -> str:
        """The column's heading, squeezed."""
        return squeezed(self.headings[column])

    def quoted(self, columns: Iterable[int]) -> str:
        """The columns' headings, for a message."""
        return " and ".join(f'"{self.headings[column][:60]}"' for column in columns)

    def mostly(self, pattern: re.Pattern[str], column: int) -> bool:
        """Whether most cells match. Not all need to, since totals and captions are still among the rows."""
        texts = self.filled(column)
        matching = [text for text in texts if pattern.fullmatch(text)]
        return len(matching) * 2 > len(texts)

    def counts_rows(self, column: int) -> bool:
        """Whether it holds just 1, 2, 3 and so on."""
        texts = (row.cell(column).text.rstrip(".") for row in self.rows)
        return bool(self.rows) and all(text == str(number) for number, text in enumerate(texts, 1))

    def holds_ids(self, column: int) -> bool:
        """Whether at least half of the rows have something in it, and no two the same."""
        texts = self.filled(column)
        return bool(texts) and len(set(texts)) == len(texts) and len(texts) * 2 >= len(self.rows)

    def holds_emails(self, column: int) -> bool:
        return self.holds_ids(column) and all(re.fullmatch(r"\S+@\S+", text) for text in self.filled(column))

    def holds_words(self, column: int) -> bool:
        """Whether most rows have something in it, and none a digit or an @."""
        texts = self.filled(column)
        return len(texts) * 2 > len(self.rows) and not any(re.search(r"[\d@]", text) for text in texts)

    def holds_names(self, column: int) -> bool:
        """Whether every cell has a letter and, unlike sections or grades, they seldom repeat."""
        texts = self.filled(column)
        return len(set(texts)) * 2 > len(texts) and all(re.search(r"[^\W\d]", text) for text in texts)

    def holds_student_numbers(self, column: int) -> bool:
        return (
            self.holds_ids(column)
            and self.mostly(_LIKE_A_STUDENT_NUMBER, column)
            and not _OTHER_NUMBERS.search(self.word(column))
        )


def ranked_ids(columns: Columns, headed: list[int], others: list[int], warnings: list[str]) -> list[int]:
    """Put the columns that are `headed` as ids in order, best first. There must be at least one.

    `others` may hold ids too, under headings that do not say so.
    """
    ids = [column for column in headed if columns.filled(column)] or headed
    first, *rest = ids
    if columns.word(first) != "id":
        rivals = [column for column in rest if not is_place_in_class(columns.headings[column])]
    elif rest and columns.counts_rows(first):
        return rest
    else:
        # A database numbers its rows under "ID", beside the number that the students know.
        may_number_rows = columns.mostly(_WHOLE_NUMBER, first)
        if may_number_rows and rest and _outranks_row_numbers(columns, rest[0], first):
            ids = [*rest, first]
        rivals = ids[1:]
        if may_number_rows and not rest and columns.mostly(_SHORT_NUMBER, first):
            rivals = others
    taken = columns.filled(ids[0])
    passed_over = [column for column in rivals if columns.filled(column) not in ([], taken)]
    if passed_over:
        warnings.append(
            f'the ids were taken from "{columns.headings[ids[0]]}", not from {columns.quoted(passed_over)}; '
            "if that is wrong, delete the column that was taken"
        )
    return ids


def _outranks_row_numbers(columns: Columns, column: int, numbers: int) -> bool:
    """A seat in the hall, or a place in the class, does not."""
    is_seat = columns.mostly(_SEAT, column) and not columns.mostly(_SEAT, numbers)
    return columns.holds_ids(column) and not is_seat and not is_place_in_class(columns.headings[column])


def guessed_ids(columns: Columns, likely: list[int], warnings: list[str]) -> list[int]:
    """Where no heading says "id", take the `likely` column if there is only one."""
    if len(likely) == 1:
        warnings.append(f"the column {columns.quoted(likely)} was taken as the students' ids")
        return likely
    if likely:
        warnings.append(f'the ids may be under {columns.quoted(likely)}; head the right column "id"')
    return []


def name_columns(columns: Columns, headed: list[int], spare: list[int], warnings: list[str]) -> list[int]:
    """Choose the columns of names: those `headed` so or, if they are none or only half, `spare` ones."""
    spare = [column for column in spare if not _OTHER_WORDS.search(columns.word(column))]
    if _starts_with_two_names(columns, headed, spare):
        guessed = [0, 1]
    elif headed:
        return headed
    else:
        guessed = _guessed_names(columns, spare)
    if guessed:
        warnings.append(f"the students' names were taken from {columns.quoted(guessed)}")
    elif len(columns.headings) > 1 and spare:
        warnings.append('no column is headed "name", so papers will carry ids alone')
    return guessed


def _starts_with_two_names(columns: Columns, headed: list[int], spare: list[int]) -> bool:
    """Learning systems start a row with the two parts of the name, and have an email further on."""
    unknown = [column for column in (0, 1) if column not in headed]
    if not unknown or not set(headed) <= {0, 1}:
        return False
    if not any(map(columns.holds_emails, range(2, len(columns.headings)))):
        return False
    if not all(column in spare and columns.holds_words(column) for column in unknown):
        return False
    # Beside a heading that is known, only one with other letters than ASCII is taken for the other part.
    return not headed or not columns.headings[unknown[0]].isascii()


def _guessed_names(columns: Columns, spare: list[int]) -> list[int]:
    possible = [column for column in spare if columns.holds_names(column)]
    for column in possible:
        if "name" in columns.word(column):
            return [column]
    if len(spare) == 1:
        return possible
    return [column for column in possible if columns.holds_words(column)][:2]
