"""Finds the values of a YAML file by their indentation alone, so that it works where the parser fails."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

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


def outline(lines: Sequence[str], is_text: Callable[[Names], bool]) -> Iterator[Entry]:
    """Where `is_text`, a colon is part of the value, and does not follow a name.

    >>> [each.names for each in outline(["a:", "- b: 1", "  c: 2", "d: 3"], lambda names: False)]
    [('a', '-', 'b'), ('a', '-', 'c'), ('d',)]
    """
    holders = [(-1, "")]
    end = 0
    for start, line in enumerate(lines):
        if start < end or _IGNORED.fullmatch(line):
            continue
        column = _indent(line)
        _close(holders, column, is_item=bool(_DASH.match(line, column)))
        while dash := _DASH.match(line, column):
            holders.append((column, ITEM))
            column = dash.end()
        if not is_text(_names(holders)):
            if name := _NAME.match(line, column):
                holders.append((column, name[1].strip("\"'")))
                column = name.end()
            elif column == _indent(line) and line[column] not in "[{":
                yield Entry((), start, column, start + 1)  # a stray line
                continue
        end = _end(lines, start, holders[-1][0])
        if _NO_VALUE.fullmatch(line, column) and (
            column == len(line) or _has_more(lines, start, holders[-1])
        ):
            end = start + 1
        else:
            yield Entry(_names(holders), start, column, end)


def _names(holders: list[tuple[int, str]]) -> Names:
    return tuple(name for _, name in holders[1:])


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip(" "))


def _close(holders: list[tuple[int, str]], column: int, *, is_item: bool) -> None:
    """A list may stand straight under its name, with no more indentation."""
    while holders[-1][0] > column or (holders[-1][0] == column and (holders[-1][1] == ITEM or not is_item)):
        holders.pop()


def _following(lines: Sequence[str], start: int) -> Iterator[tuple[int, str]]:
    return (
        (index, lines[index])
        for index in range(start + 1, len(lines))
        if not _IGNORED.fullmatch(lines[index])
    )


def _has_more(lines: Sequence[str], start: int, holder: tuple[int, str]) -> bool:
    """Whether the next line belongs under this one."""
    _, line = next(_following(lines, start), (0, ""))
    column, name = holder
    return _indent(line) > column or (
        name != ITEM and _indent(line) == column and bool(_DASH.match(line, column))
    )


def _end(lines: Sequence[str], start: int, indent: int) -> int:
    end = start + 1
    for index, line in _following(lines, start):
        if _indent(line) <= indent and line.lstrip()[0] not in "]}":
            break
        end = index + 1
    return end
