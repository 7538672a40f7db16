"""Finds the column of words in a table that also has labels, probabilities, lengths or weights."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from infoexam.answers.reading.list_layout import without_numbering, without_title
from infoexam.answers.reading.patterns import pattern
from infoexam.answers.reading.remarks import refuse_change
from infoexam.answers.reading.vocabulary import with_ordinals_in_digits

Column = tuple[str, ...]

_CELL = pattern(r"\d*\.\d+|0,\d+(?= )|\d+/\d+|[^\W_]+(?:_\w+|\^\(?\d+\)?)?")
_ROW_ENDS = tuple(
    map(pattern, (r"\n", r"[;\n]", r"[;\n]|,(?![^()]{0,40}\))", r" (?=[^\W\d_]+[_ ]?\d)", r"[|/]"))
)
_TITLE = pattern(r"^[a-z][a-z -]{3,40}[:=] ?(?=\S+ \S)")
_CLOSING_REMARK = pattern(r"\s\((?=[^()]*[a-z])([^()]{1,80})\)$")
_ONE_COLUMN = pattern(r"\d+(?:, ?\d+)*")
_DENIAL = pattern(r"\b(?:not|or|maybe|reversed?|inverted|except)\b|[+?]")


class WordTable(NamedTuple):
    """The words of a table, and the first other column that tells its rows apart, if one does."""

    words: Column
    labels: list[str]


def word_table(text: str, count: int | None, length: int | None, radix: int = 2) -> WordTable | None:
    """The table in plain text, if it is one and just one of its columns can be the words.

    >>> word_table("s1 0.5 0 1; s2 0.3 10 2; s3 0.2 11 2", 3, None)
    WordTable(words=('0', '10', '11'), labels=['s1', 's2', 's3'])
    """
    if _ONE_COLUMN.fullmatch(text) or _DENIAL.search(text.replace("-+", "")):
        return None
    text = with_ordinals_in_digits(without_numbering(text)).replace(" and ", ", ")
    for each in dict.fromkeys((text, without_title(text), _TITLE.sub("", text))):
        for columns in _layouts(each, count):
            if table := _table(columns, count, length, radix):
                return table
    remark = _CLOSING_REMARK.search(text)
    if remark and (table := word_table(text[: remark.start()] + ".", count, length, radix)):
        refuse_change(remark[1])
        return table
    return None


def _layouts(text: str, count: int | None) -> Iterator[list[Column]]:
    """The columns under each way of cutting the text into rows of one size."""
    for row_end in _ROW_ENDS:
        rows = [cells for row in row_end.split(text) if (cells := tuple(_CELL.findall(row)))]
        if len(rows) < 2:
            continue
        body = rows if any(map(str.isdecimal, rows[0])) else rows[1:]
        if len(body) > 1 and len(set(map(len, body))) == 1 and len(body[0]) > 1:
            yield list(zip(*body, strict=True))
        elif len(body) > 1 and min(map(len, body)) > 2:
            # The stages of a Shannon-Fano table make its rows ragged. Its words and lengths come last.
            labels, words, lengths = zip(*((row[0], *row[-2:]) for row in body), strict=True)
            if "".join(words).isdecimal() and _measures(lengths, words) and max(map(len, words)) > 1:
                yield [labels, words, lengths]
        # A table may lie on its side, perhaps with a heading at the start of each line.
        lines = [row[1:] if row[0].isalpha() and len(row) - 1 == count else row for row in rows]
        if "\n" in text and all(len(line) == count for line in lines):
            yield lines


def _table(columns: list[Column], count: int | None, length: int | None, radix: int) -> WordTable | None:
    digits = "0123456789"[:radix]
    candidates = [column for column in columns if not "".join(column).strip(digits)]
    if length:
        candidates = [column for column in candidates if _mostly([len(word) == length for word in column])]
    elif len(candidates) > 1:
        candidates = [column for column in candidates if not _is_tally(column, candidates)]
    if len(candidates) != 1:
        return None
    words = candidates[0]
    others = [column for column in columns if column is not words]
    if not all(_may_stand_beside(column, words, length) for column in others):
        return None
    if length and sum(set(column) <= {"0", "1"} for column in others) >= max(2, length):
        return None  # The words may be those columns, with spaces between their bits.
    if not length and _names_a_symbol_twice(others[0]):
        return None
    telling = [column for column in others if len(set(column)) == len(words) and not _measures(column, words)]
    labels = [label.removesuffix("th") for label in telling[0]] if telling else []
    is_named = bool(labels) and labels[0][:1].isalpha()
    return WordTable(words, labels) if length or is_named or count in (None, len(words)) else None


def _names_a_symbol_twice(column: Column) -> bool:
    return all(re.fullmatch(r"[a-z]\d+", cell) for cell in column) and len(set(column)) < len(column)


def _is_tally(column: Column, candidates: list[Column]) -> bool:
    """Whether digits that could be words only give the length or weight of each word in another column."""
    longer = (other for other in candidates if max(map(len, other)) > 1 and other is not column)
    return any(_measures(column, other) for other in longer)


def _measures(column: Column, words: Column) -> bool:
    pairs = list(zip(column, words, strict=True))
    are_lengths = _mostly([cell == str(len(word)) for cell, word in pairs])
    return are_lengths or _mostly([cell == str(word.count("1")) for cell, word in pairs])


def _may_stand_beside(column: Column, words: Column, length: int | None) -> bool:
    """Whether a column is something other than more words, of which some are mistyped."""
    size = length or 0
    if size > 2:
        return not any(len(cell) == size and not cell.strip("01oli") for cell in column)
    are_bits = [not cell.strip("01oli") and (len(cell) == size or not size) for cell in column]
    counts_up = [cell.lstrip("0") for cell in column[1:3]] in (["1", "2"], ["2", "3"], ["2"])
    is_one_letter = len(set(column)) == 1 and column[0].isalpha()
    return not _mostly(are_bits) or counts_up or is_one_letter or _measures(column, words)


def _mostly(facts: list[bool]) -> bool:
    return 2 * sum(facts) > len(facts)
