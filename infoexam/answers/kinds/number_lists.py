"""Lists and matrices of real numbers."""

import re
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from random import Random

from infoexam.answers import shapes
from infoexam.answers.kind import Circumstances, Kind, Reading, Readings, Tolerance, Unreadable, V, Verdict
from infoexam.answers.kinds._lists import how_many, limited, mark_entries, slip_one, stands_for_all
from infoexam.answers.kinds.number import Number, unit_phrase, with_unit
from infoexam.answers.number_printing import number_latex
from infoexam.answers.reading.label_order import in_label_order
from infoexam.answers.reading.labels import unlabelled
from infoexam.answers.reading.named_labels import numbered, with_numbered_labels
from infoexam.answers.reading.number_remarks import is_part_of_number
from infoexam.answers.reading.remarks import Cut
from infoexam.answers.reading.statement import Reader, read_remarked
from infoexam.answers.reading.typed_text import normalised
from infoexam.errors import counted

Row = tuple[float, ...]
Rows = tuple[Row, ...]

_SPACE = r"(?<=[\d%)a-z]) (?=[-+]?\.?\d)"
# From the breaks that leave decimal commas and expressions whole to those that do not.
_BREAKS = tuple(map(re.compile, (";", ";|, ", f";|, |{_SPACE}", "[;,]", f"[;,]|{_SPACE}")))
# Slashes that may part entries or rows, and not be a fraction's: those with spaces or beside a decimal.
_SLASHES = (r" /+ |//|\\", r"/(?=\d*[.,]\d)|(?<=[.,]\d)/|(?<=[.,]\d\d)/")
_SIDE_BY_SIDE = re.compile(r"\d%?[ ,;]+\.?\d")
_ROW_ENDS = (*_SLASHES, "/", " - ")


@dataclass(frozen=True)
class Numbers(Kind[Row]):
    """`count` real numbers in order. A form shows any `labels`, and a student may use them in any order."""

    count: int
    unit: str = ""
    labels: tuple[str, ...] = ()
    ratio: bool = False
    signed: bool = False

    @property
    def entry(self) -> Number:
        return Number(self.unit, self.ratio, signed=self.signed)

    @property
    def shape(self) -> shapes.List:
        hint = f"A number{unit_phrase(self.unit)} in each box, such as 0.123 or 4/7."
        return shapes.List(self.entry.shape, self.count, labels=self.labels, box_hint=hint)

    def read(self, text: str, circumstances: Circumstances) -> Readings[Row]:
        relabelled, names_used = with_numbered_labels(text, self.labels)
        if names_used == self.count:
            return replace(self, labels=numbered(self.count)).read(relabelled, circumstances)
        reader = Reader(self.read_bare, self.shape, self.agreed, self.is_unit_of_entry)
        return read_remarked(reader, normalised(text), circumstances)

    def agreed(self, one: Row, other: Row) -> Row | None:
        """The numbers that count if two lists are forms of one answer, or else None."""
        shared = [self.entry.agreed(a, b) for a, b in zip(one, other, strict=False)]
        row = tuple(number for number in shared if number is not None)
        return row if len(row) == len(one) == len(other) else None

    def is_unit_of_entry(self, cut: Cut) -> bool:
        """Whether what looks like a remark on the list may be the unit of its last number."""
        return is_part_of_number(cut, self.unit)

    def read_bare(self, text: str, circumstances: Circumstances) -> Readings[Row]:
        """Read plain text that has no remark on the whole list."""
        text, labels = unlabelled(text, self.count)
        if circumstances.spreadsheet and self.count > 1 and re.fullmatch(r"\d{4,}(?:\.\d+)?", text):
            raise Unreadable("A spreadsheet may have made one number of this list. The original is needed.")
        entries = self._entries(_without_brackets(text), replace(circumstances, asked=""))
        readings = _side_by_side(in_label_order(entries, labels, self.labels))
        readings.sort(key=lambda reading: self.ratio and max(reading.value) > 1)
        return Readings(tuple(readings), all(entry.benefit for entry in entries))

    def _entries(self, text: str, circumstances: Circumstances) -> list[Readings[float]]:
        """The entries under the way of cutting the text that can be read and comes nearest to the count."""
        ways = sorted(dict.fromkeys(self._cuts(text)), key=lambda way: abs(len(way) - self.count))
        failures = []
        for way in ways:
            # In far too few entries, what passes for a remark may be the missing ones.
            is_enough = len(way) >= self.count or 1 < len(way) == self.count - 1
            read = self.entry.read if is_enough else self.entry.read_bare
            try:
                return [read(entry, circumstances) for entry in limited(list(way))]
            except Unreadable as failure:
                failures.append(failure)
        raise failures[0]

    def _cuts(self, text: str) -> Iterator[tuple[str, ...]]:
        for breaks in _BREAKS:
            yield tuple(entry for piece in breaks.split(text) if (entry := piece.strip(" ,")))
        if re.fullmatch(r"0,\d+(?:,0,\d+)+", text):
            yield tuple(re.findall(r"0,\d+", text))
        parted = re.sub("|".join(_SLASHES) + ("" if self.signed else "| - "), "; ", text)
        if parted != text:
            yield from (way for way in self._cuts(parted) if len(way) == self.count)

    def compare(self, typed: Row, right: Row, tolerance: Tolerance) -> Verdict:
        entry = self.entry
        return mark_entries(
            typed, right, lambda a, b: entry.compare(a, b, tolerance), graded=True, noun=("value", "values")
        )

    def reason_to_review(self, typed: Row, right: Row, tolerance: Tolerance) -> str:
        return stands_for_all(typed, right, lambda a, b: self.entry.compare(a, b, tolerance))

    def text(self, value: Row) -> str:
        return ", ".join(map(self.entry.text, value))

    def json(self, value: Row) -> list[float]:
        return [self.entry.json(number) for number in value]

    def latex(self, value: Row) -> str:
        return with_unit(r",\ ".join(map(number_latex, value)), self.unit)

    def slip(self, value: Row, rng: Random) -> Row:
        place = rng.choice([i for i, number in enumerate(value) if number] or [0])
        return (*value[:place], self.entry.slip(value[place], rng), *value[place + 1 :])

    def hint(self) -> str:
        unit = unit_phrase(self.unit)
        return f"{how_many(self.count, 'number')}{unit}, in order, with commas between, such as 0.123, 4/7."

    def fingerprint(self, value: Row) -> Hashable:
        return tuple(map(self.entry.fingerprint, value))


def _side_by_side(entries: Sequence[Readings[V]]) -> list[Reading[tuple[V, ...]]]:
    """A student writes every entry in one way, so all are read in their first way, or all in their last."""
    first, last_likely, last = [], [], []
    for entry in entries:
        likely = [option for option in entry.options if not option.unlikely]
        first.append(likely[0])
        last_likely.append(likely[-1])
        last.append(entry.options[-1])
    readings: dict[tuple[V, ...], Reading[tuple[V, ...]]] = {}
    for way in first, last_likely, last:
        values = tuple(each.value for each in way)
        note = max(each.note for each in way)  # any note that is not empty
        unlikely = any(each.unlikely for each in way)
        readings.setdefault(values, Reading(values, note, unlikely))
    return list(readings.values())


def _without_brackets(text: str) -> str:
    """The list with `;` for every line break and closing bracket. Brackets of arithmetic stay."""
    if "log" not in text:
        text = re.sub(r"(?<![\w^/*])\(([^()]*(?:[,;]|\d \d)[^()]*)\)", r"\1;", text)
    text = re.sub(r"^\(((?:[^()]|\([^()]*\))*)\)$", r"\1", text)
    return re.sub(r"[\[{|& ]+", " ", re.sub(r"[\]}\n]", ";", text)).strip(" ;")


@dataclass(frozen=True)
class NumberMatrix(Kind[Rows]):
    """A matrix of real numbers, such as a channel's."""

    rows: int
    columns: int

    @property
    def flat(self) -> Numbers:
        return Numbers(self.rows * self.columns)

    @property
    def shape(self) -> shapes.Grid:
        return shapes.Grid(shapes.Real(), self.rows, self.columns)

    def read(self, text: str, circumstances: Circumstances) -> Readings[Rows]:
        reader = Reader(self.read_bare, self.shape, self._agreed, self.flat.is_unit_of_entry)
        return read_remarked(reader, normalised(text), circumstances)

    def _agreed(self, one: Rows, other: Rows) -> Rows | None:
        entries = self.flat.agreed(_flattened(one), _flattened(other))
        return self._folded(entries) if entries else None

    def read_bare(self, text: str, circumstances: Circumstances) -> Readings[Rows]:
        """Read plain text that has no remark on the whole matrix."""
        text, labels = unlabelled(text, self.flat.count)
        text = re.sub(r"(?<![\d/])(\d+/\d+)/(?=\d+/\d)|; ?/", r"\1;", _without_brackets(text))
        if parted := self._with_rows_parted(text):
            with suppress(Unreadable):
                if self._fits(as_it_stands := self._from_lines(text, labels, circumstances)):
                    return as_it_stands
        return self._from_lines(parted or text, labels, circumstances)

    def _with_rows_parted(self, text: str) -> str:
        """The text with `;` for the slashes or dashes that could end its rows, or else nothing."""
        for row_end in _ROW_ENDS:
            rows = re.split(row_end, text, maxsplit=self.rows)
            # A row has two numbers side by side, which the pieces of a fraction do not.
            if len(rows) == self.rows and all(map(_SIDE_BY_SIDE.search, rows)):
                return ";".join(row.replace(";", ",") for row in rows)
        return ""

    def _fits(self, readings: Readings[Rows]) -> bool:
        return [len(row) for row in readings.options[0].value] == [self.columns] * self.rows

    def _from_lines(self, text: str, labels: list[str], circumstances: Circumstances) -> Readings[Rows]:
        lines = [line for line in text.split(";") if line.strip(" ,")]
        lines = list(in_label_order(lines, labels))
        whole = self.flat.read_bare(text, circumstances)
        has_one_entry_a_line = len(lines) == self.flat.count == len(whole.options[0].value)
        if len(lines) > 1 and not has_one_entry_a_line:
            rows = [Numbers(self.columns).read_bare(line.strip(), circumstances) for line in lines]
            return Readings(tuple(_side_by_side(rows)), all(row.benefit for row in rows))
        folded = (Reading(self._folded(each.value), each.note, each.unlikely) for each in whole.options)
        return Readings(tuple(folded), whole.benefit)

    def _folded(self, entries: Row) -> Rows:
        return tuple(entries[i : i + self.columns] for i in range(0, len(entries), self.columns))

    def compare(self, typed: Rows, right: Rows, tolerance: Tolerance) -> Verdict:
        verdict = self.flat.compare(_flattened(typed), _flattened(right), tolerance)
        if verdict.score == 1 and list(map(len, typed)) != list(map(len, right)):
            shape = f"{counted(len(right), 'row')} of {len(right[0])}"
            return Verdict(0.5, f"The values are right, but the matrix should have {shape}.", True)
        return verdict

    def text(self, value: Rows) -> str:
        return "; ".join(map(self.flat.text, value))

    def json(self, value: Rows) -> list[list[float]]:
        return [self.flat.json(row) for row in value]

    def latex(self, value: Rows) -> str:
        body = r" \\ ".join(" & ".join(map(number_latex, row)) for row in value)
        return rf"\begin{{bmatrix}} {body} \end{{bmatrix}}"

    def slip(self, value: Rows, rng: Random) -> Rows:
        return slip_one(value, self.flat.slip, rng)

    def hint(self) -> str:
        size = f"{counted(self.rows, 'row')} of {counted(self.columns, 'number')}"
        return f"{size}, with commas within a row and ; between rows, such as 1, 2; 3, 4."

    def fingerprint(self, value: Rows) -> Hashable:
        return tuple(map(self.flat.fingerprint, value))


def _flattened(rows: Rows) -> Row:
    return tuple(number for row in rows for number in row)
