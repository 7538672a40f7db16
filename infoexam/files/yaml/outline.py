"""Finds the values of a YAML file by their indentation alone, so that it works where the parser fails."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

Names = tuple[str, ...]
"""The names that lead to a value, with `ITEM` for an entry of a list."""

ITEM = "-"

_IGNORED = re.compile(r"\s*(#.*)?|(---|\.\.\.)( .*)?")
_DASH = re.compile(r"-( +|$)")
_NAME = re.compile(r"""("[^"]*"|'[^']*'|[^\s\[{"'].*?) *:( +|$)""")
_NO_VALUE = re.compile(r"(&\S+)? *(#.*)?")


@dataclass(frozen=True)
class Entry:
    """A value that starts at `column` of the line at index `start`, and whose last line is before `end`."""

    names: Names
    start: int
    column: int
    end: int


class _Holder(NamedTuple):
    """A name or a list's dash, which holds what is indented under it."""

    column: int
    name: str


def outline(lines: Sequence[str], is_text: Callable[[Names], bool]) -> Iterator[Entry]:
    """Find each value, with the names that lead to it.

    Where `is_text`, a colon is part of the value, and does not follow a name.

    >>> [each.names for each in outline(["a:", "- b: 1", "  c: 2", "d: 3"], lambda names: False)]
    [('a', '-', 'b'), ('a', '-', 'c'), ('d',)]
    """
    holders = [_Holder(-1, "")]  # the file itself
    end = 0
    for start, line in enumerate(lines):
        if start < end or _IGNORED.fullmatch(line):
            continue
        column = _indent(line)
        _close(holders, column, is_item=bool(_DASH.match(line, column)))
        while dash := _DASH.match(line, column):
            holders.append(_Holder(column, ITEM))
            column = dash.end()
        if not is_text(_names(holders)):
            if name := _NAME.match(line, column):
                holders.append(_Holder(column, name[1].strip("\"'")))
                column = name.end()
            elif column == _indent(line) and line[column] not in "[{":
                yield Entry((), start, column, start + 1)  # a stray line
                continue
        if not _only_opens(lines, start, column, holders[-1]):
            end = _end(lines, start, holders[-1].column)
            yield Entry(_names(holders), start, column, end)


def _only_opens(lines: Sequence[str], start: int, column: int, holder: _Holder) -> bool:
    """Whether the line has no value from `column` on. A comment may be one, if nothing comes under it."""
    line = lines[start]
    if column == len(line):
        return True
    return bool(_NO_VALUE.fullmatch(line, column)) and _has_more(lines, start, holder)


def _names(holders: list[_Holder]) -> Names:
    return tuple(holder.name for holder in holders[1:])


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip(" "))


def _close(holders: list[_Holder], column: int, *, is_item: bool) -> None:
    """Drop the holders that a line which starts at `column` is not under."""
    while not _is_under(holders[-1], column, is_item=is_item):
        holders.pop()


def _is_under(holder: _Holder, column: int, *, is_item: bool) -> bool:
    """A list may stand straight under its name, with no more indentation."""
    if column == holder.column:
        return is_item and holder.name != ITEM
    return column > holder.column


def _following(lines: Sequence[str], start: int) -> Iterator[tuple[int, str]]:
    for index in range(start + 1, len(lines)):
        if not _IGNORED.fullmatch(lines[index]):
            yield index, lines[index]


def _has_more(lines: Sequence[str], start: int, holder: _Holder) -> bool:
    """Whether the next line belongs under this one."""
    _, line = next(_following(lines, start), (0, ""))
    column = _indent(line)
    return _is_under(holder, column, is_item=bool(_DASH.match(line, column)))


def _end(lines: Sequence[str], start: int, indent: int) -> int:
    """The index after the last line of a value whose holder is at `indent`."""
    end = start + 1
    for index, line in _following(lines, start):
        if _indent(line) <= indent and line.lstrip()[0] not in "]}":
            break
        end = index + 1
    return end
