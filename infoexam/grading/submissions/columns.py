"""Recognises the exam's columns in headings as people write them."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from infoexam.errors import suggestion

_LONGEST_NAME = 150
_WORD = re.compile(r"\d+|[^\W\d_]+")
_QUESTION = re.compile(
    r"\W*(?:(?:answer|ans|response|question|que?s?|qn|q)\W*(?:no\W*)?(?=\d))?", re.IGNORECASE
)


class Match(NamedTuple):
    """The column that a heading starts with, and the rest of the heading."""

    column: str
    rest: str
    """What follows the column's name."""

    @property
    def is_whole(self) -> bool:
        """Whether nothing follows but punctuation and a remark in brackets."""
        return not _WORD.search(re.sub(r"\([^()]*\)|\[[^][]*\]", "", self.rest))


class Columns:
    """Finds which of the exam's columns a heading means, whatever its case and punctuation.

    >>> columns = Columns(["1.entropy", "1.average_length", "2(b).message"])
    >>> columns.match("Q1 Average length (bits)").column, columns.match("2b message").column
    ('1.average_length', '2(b).message')
    """

    def __init__(self, columns: Sequence[str], optional: Collection[str] = ()) -> None:
        self.names = list(columns)
        self._exact = set(columns)
        self._by_key: dict[str, list[str]] = defaultdict(list)
        self._by_number: dict[str, list[str]] = defaultdict(list)
        for column in columns:
            self._by_key[_key(column)].append(column)
            if column not in optional:  # "Q3: 101" answers a question's only part, whatever working it has
                self._by_number[_key(column.rpartition(".")[0])].append(column)

    def match(self, heading: str) -> Match | None:
        """The longest column name that the heading starts with."""
        if heading in self._exact:
            return Match(heading, "")
        for key, end in reversed(list(_prefixes(heading))):
            found = self._by_key.get(key, ())
            # "1.entropy_rate" and "1.p2" are other parts, not "1.entropy" and "1.p" with a remark.
            if len(found) == 1 and not re.match(r"\w", heading[end : end + 1]):
                return Match(found[0], heading[end:])
        return None

    def of_question(self, heading: str) -> Sequence[str]:
        """The scored columns of the question that the heading names, if it is a number such as ``Q3``."""
        return self._by_number.get(_key(heading), ())

    def only_part_of(self, heading: str) -> str:
        """The column of the question that the heading names, if that question has just one part."""
        parts = self.of_question(heading)
        return parts[0] if len(parts) == 1 else ""

    def hint(self, heading: str) -> str:
        """A suggestion for a heading that matches no column, if it has a number as a column would."""
        return suggestion(heading, self.names) if re.search(r"\d", heading) else ""


def _key(name: str) -> str:
    return max((key for key, _ in _prefixes(name)), key=len, default="")


def _prefixes(heading: str) -> Iterator[tuple[str, int]]:
    """The heading up to each word's end, without case or punctuation, and where that word ends."""
    start = _QUESTION.match(heading[:_LONGEST_NAME])
    key = ""
    for word in _WORD.finditer(heading, start.end() if start else 0, _LONGEST_NAME):
        text = unicodedata.normalize("NFKC", word[0]).casefold()
        key += f".{text}" if key[-1:].isdigit() and text.isdigit() else text  # 1-1 is not 11
        yield key, word.end()
