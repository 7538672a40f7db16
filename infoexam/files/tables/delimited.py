"""CSV and its relatives: any separator, quoted cells and ragged rows."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache
from itertools import islice

from infoexam.errors import InputError
from infoexam.files.tables.cells import MAX_HEADER_ROW, MAX_ROWS, Row, Table, check_size, text_cell

_SEPARATORS = "\t;,|"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t ]*(?=\n|$)', re.IGNORECASE)
_QUOTED = re.compile(r'(?<![^\n\t;,| ])"[^"]*(?:""[^"]*)*"')
_SAMPLE_CHARACTERS = 50_000


def parse_delimited(text: str, name: str, fits: Callable[[Table], bool] | None = None) -> Table:
    """Split the text at its likeliest separator, preferring one that gives a table that ``fits``."""
    if declared := _DECLARED.match(text):
        text, separators = text[declared.end() :], [declared[1]]
    else:
        separators = _likely_separators(text)
    if text.count("\n") > 11 * MAX_ROWS:  # Excel can write out all of a sheet's million empty rows
        check_size(name, text.count("\n"), 1)
    lines = [line + "\n" for line in text.split("\n")]
    separator = separators[0]
    if fits and len(separators) > 1:
        separator = _first_that_fits(separators, lines, name, fits) or separator
    return Table(name, tuple(_rows(lines, separator, name)))


def _first_that_fits(
    separators: list[str], lines: list[str], name: str, fits: Callable[[Table], bool]
) -> str | None:
    for separator in separators:
        try:
            top = tuple(islice(_rows(lines, separator, name), MAX_HEADER_ROW))
        except InputError:
            continue
        if fits(Table(name, top)):
            return separator
    return None


def _likely_separators(text: str) -> list[str]:
    """The separators in the text: first the one on most lines, and most evenly."""
    # Quoted cells go before the sample is cut, or the tabs in half of one would count.
    lines = _QUOTED.sub("", text)[:_SAMPLE_CHARACTERS].split("\n")
    if len(text) > _SAMPLE_CHARACTERS and len(lines) > 2:
        lines.pop()  # it may be cut short

    def likelihood(separator: str) -> tuple[int, int]:
        counts = Counter(line.count(separator) for line in lines if separator in line.strip(" "))
        return counts.total(), max(counts.values(), default=0)

    present = [separator for separator in _SEPARATORS if any(likelihood(separator))]
    return sorted(present, key=likelihood, reverse=True) or [","]


def _rows(lines: list[str], separator: str, name: str) -> Iterator[Row]:
    cell = cache(text_cell)
    count = width = 0
    for line, fields in _records(lines, separator, name):
        written = len(fields)
        while fields and not fields[-1].strip():
            fields.pop()
        if fields:
            count += 1
            width = max(width, len(fields))
            check_size(name, count, width)
            yield Row(line, tuple(map(cell, fields)), written)


def _records(lines: list[str], separator: str, name: str) -> Iterator[tuple[int, list[str]]]:
    """Each record's first line and its fields. A stray quote that spoils only its own line is forgiven."""
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    while reader.line_num < len(lines):
        start = reader.line_num
        try:
            yield start + 1, next(reader)
        except csv.Error as error:
            if "field limit" in str(error) or reader.line_num > start + 1:
                # Reading on would swallow other students' rows into this cell.
                raise InputError(
                    f'{name}:{start + 1}: a quote (") is never closed, or a cell is too long; mend the row'
                ) from None
            yield start + 1, next(csv.reader([lines[start]], delimiter=separator, skipinitialspace=True))
