"""Several YAML files made into one, in which every value still knows its own file and line."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from infoexam.files.yaml.strict import Trail, YamlFile


class Value:
    """A text, a list or a mapping, with its `line`. It never changes, so it can stand in many places.

    `count`, `characters` and `depth` measure it as it would be if it were written out.
    """

    def __init__(self, content: "str | list[Value] | dict[str, Value] | None", line: int) -> None:
        self.content, self.line = content, line
        self.text = content.strip() if isinstance(content, str) else ""
        self.items = content if isinstance(content, list) else []
        self.settings = content if isinstance(content, dict) else {}
        inside = [*self.items, *self.settings.values()]
        self.count: int = 1 + sum(each.count for each in inside)
        self.characters: int = len(self.text) + sum(each.characters for each in inside)
        self.depth: int = 1 + max((each.depth for each in inside), default=0)

    def get(self, name: str) -> "Value | None":
        """A setting of a mapping, unless it is missing or has no value."""
        value = self.settings.get(name)
        return value if value and value.content is not None else None

    def changed(self, settings: Mapping[str, "Value | None"]) -> "Value":
        """A mapping with some settings replaced, or with None taken out. Any other value stays as it is."""
        if not isinstance(self.content, dict):
            return self
        merged = {**self.settings, **settings}
        return Value({name: value for name, value in merged.items() if value}, self.line)

    def plain(self, trail: Trail, lines: dict[Trail, int]) -> Any:
        """The value as plain data. Its line, and that of all inside it, is added to `lines`."""
        lines[trail] = self.line
        if isinstance(self.content, dict):
            return {name: value.plain((*trail, name), lines) for name, value in self.settings.items()}
        if isinstance(self.content, list):
            return [item.plain((*trail, index), lines) for index, item in enumerate(self.items)]
        return self.content


@dataclass(frozen=True)
class JoinedFile(YamlFile):
    """Its lines are counted as if its files stood end to end."""

    starts: tuple[tuple[int, str], ...] = ()
    """For each file, how many lines come before it, and its name."""

    def place(self, path: Sequence[str | int] = ()) -> str:
        return self.place_of_line(self.line(path))

    def place_of_line(self, line: int) -> str:
        """The name of the file that a line is in, and its number there."""
        before, name = self.starts[bisect_left(self.starts, line, key=lambda start: start[0]) - 1]
        return f"{name}:{line - before}"


class Joining:
    """Takes in files one by one, with their faults, and makes one file of values from any of them."""

    def __init__(self, name: str) -> None:
        self._file = JoinedFile(name, None, {})
        self._lines_used = 0

    def add(self, file: YamlFile) -> Value:
        """Take in a file, and return all that it holds."""
        before = self._lines_used
        self._lines_used += max([1, *file.lines.values(), *file.faults, *file.unread])
        self._file = replace(
            self._file,
            starts=(*self._file.starts, (before, file.name)),
            faults=self._file.faults | {before + line: fault for line, fault in file.faults.items()},
            unread=self._file.unread | {before + line for line in file.unread},
        )

        def located(data: Any, trail: Trail) -> Value:
            if isinstance(data, dict):
                data = {name: located(value, (*trail, name)) for name, value in data.items()}
            elif isinstance(data, list):
                data = [located(item, (*trail, index)) for index, item in enumerate(data)]
            return Value(data, before + file.line(trail))

        return located(file.data, ())

    def place(self, value: Value) -> str:
        """Where a value was typed, such as ``bank.yaml:14``."""
        return self._file.place_of_line(value.line)

    def refuse(self, value: Value, message: str) -> None:
        """Note a value's line as one that cannot be read. Its first fault is the one that is reported."""
        self._file.faults.setdefault(value.line, message)
        self._file = replace(self._file, unread=self._file.unread | {value.line})

    def file(self, whole: Value) -> YamlFile:
        """The file that holds this value."""
        lines: dict[Trail, int] = {}
        return replace(self._file, data=whole.plain((), lines), lines=lines)
