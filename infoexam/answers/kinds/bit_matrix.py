"""A binary matrix, held as its rows."""

import re
from dataclasses import dataclass
from random import Random

from infoexam.answers import shapes
from infoexam.answers.kind import Circumstances, Kind, Reading, Readings, Tolerance, Verdict
from infoexam.answers.kinds._lists import how_many, slip_one
from infoexam.answers.kinds._word_lists import WordList, from_number, mark_words, splittings
from infoexam.answers.kinds.bits import flip_one, in_groups
from infoexam.answers.reading.label_order import in_label_order
from infoexam.answers.reading.labels import unlabelled
from infoexam.answers.reading.statement import Reader, read_remarked
from infoexam.answers.reading.typed_text import normalised
from infoexam.answers.reading.word_tables import word_table
from infoexam.errors import counted

# LaTeX's matrix environments take no more columns than this; an array takes any number.
_MATRIX_COLUMNS = 10


@dataclass(frozen=True)
class BitMatrix(Kind[WordList]):
    """Rows of bits, of which `free_bits` in each take work to find (by default all).

    It is printed with a bar after column `bar`, or with its columns in groups of `group`.
    """

    rows: int | None = None
    columns: int | None = None
    max_rows: int = 8
    max_columns: int = 16
    free_bits: int | None = None
    bar: int | None = None
    group: int = 0

    @property
    def shape(self) -> shapes.List:
        row = shapes.Word(self.columns, self.max_columns, group=self.group)
        return shapes.List(row, self.rows, self.max_rows, stacked=True, bar=self.bar)

    def read(self, text: str, circumstances: Circumstances) -> Readings[WordList]:
        return read_remarked(Reader(self.read_bare, self.shape), normalised(text), circumstances)

    def read_bare(self, text: str, circumstances: Circumstances) -> Readings[WordList]:
        """Read plain text that has no remark."""
        # A row of ones is a repetition code's whole generator matrix, not rows that ran together.
        is_lone_row = self.rows is None and not text.strip("1")
        may_be_damaged = circumstances.spreadsheet and not is_lone_row
        if may_be_damaged and (restored := from_number(text, self.rows, self.columns)):
            return restored
        if self.columns and (table := word_table(text, self.rows, self.columns)):
            text, labels = ",".join(table.words), table.labels
        else:
            text, labels = unlabelled(_without_form(text), self.rows)
        ways = splittings(text, self.rows, self.columns)
        ways.sort(key=_is_ragged)
        if regrouped := self._regrouped(ways[0]):
            ways.insert(0, regrouped)
        ways += [in_label_order(way, labels) for way in ways]
        return Readings(tuple(map(Reading, dict.fromkeys(ways))), benefit=True)

    def _regrouped(self, words: WordList) -> WordList | None:
        """The rows that were meant by one unbroken run of bits, or the one row meant by single bits."""
        if self.rows and not self.columns and len(words) == 1 and len(words[0]) % self.rows == 0:
            return tuple(in_groups(words[0], len(words[0]) // self.rows))
        if self.rows is None and all(len(word) == 1 for word in words):
            return ("".join(words),)
        return None

    def compare(self, typed: WordList, right: WordList, tolerance: Tolerance) -> Verdict:
        return mark_words(typed, right, self.free_bits, noun=("row", "rows"))

    def text(self, value: WordList) -> str:
        return ", ".join(value)

    def json(self, value: WordList) -> list[str]:
        return list(value)

    def latex(self, value: WordList) -> str:
        cells = [in_groups(row, self.group or 1) for row in value]
        body = r" \\ ".join(" & ".join(row) for row in cells)
        width = max(map(len, cells), default=0)
        bar = (self.bar or 0) // (self.group or 1)
        if not 0 < bar < width and width <= _MATRIX_COLUMNS:
            return rf"\begin{{bmatrix}} {body} \end{{bmatrix}}"
        layout = f"{'c' * bar}|{'c' * (width - bar)}" if 0 < bar < width else "c" * width
        return rf"\left[\begin{{array}}{{{layout}}} {body} \end{{array}}\right]"

    def slip(self, value: WordList, rng: Random) -> WordList:
        return slip_one(value, flip_one, rng)

    def hint(self) -> str:
        size = f" of {counted(self.columns, 'bit')}" if self.columns else ""
        return f"{how_many(self.rows, 'row')}{size}, from the top, with a comma and a space between them."


def _without_form(text: str) -> str:
    """The text without "[I | P] =", and with a bar for a colon between bits, unless rows are labelled."""
    if not re.match(r"r|[a-z]+ ?1 ?:", text):
        text = re.sub(r"(?<=[01]) ?: ?(?=[01])", "|", text)
    return re.sub(r"\[[^\[\]]{0,12}p[^\[\]]{0,12}\] ?=", "", text)


def _is_ragged(rows: WordList) -> bool:
    return len(set(map(len, rows))) > 1
