"""YAML read as it was typed: every scalar stays a string, and every value knows its line."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import yaml

from infoexam.errors import InputError

MAX_YAML_BYTES = 1_000_000
MAX_YAML_DEPTH = 40
MAX_YAML_VALUES = 50_000  # with every alias written out
MAX_YAML_CHARACTERS = 5_000_000  # likewise

Trail = tuple[str | int, ...]
"""The names, and the places in lists, that lead to a value."""

_INDENT = re.compile(r"^[ \xa0]*(?:-[ \xa0]+)*(?:[\w.-]+:[ \xa0]+)?", re.MULTILINE)
_ADVICE = {
    "mapping values are not allowed": 'check the indentation, and put quotes round text that holds ": "',
    "could not find expected ':'": 'write "name: value", with a space after the colon',
    "expected <block end>": "line this up with the entries beside it, and check its quotes",
    "unknown escape": "use single quotes round text that holds a backslash",
    "cannot start any token": "put quotes round this text",
    "undefined alias": "put quotes round text that starts with *",
    "end of stream": "close the quote",
    "expected ',' or": "close the bracket, or add the missing comma, or put quotes round text with ? or {{",
}


class NotYaml(InputError):
    """A fault of punctuation or indentation."""

    def __init__(self, message: str, line: int = 1) -> None:
        super().__init__(message)
        self.line = line


@dataclass(frozen=True)
class YamlFile:
    """A file's `data`, with the line of each value so that a message can point at it.

    `faults` are by line, and did not stop the reading. Nothing on the `unread` lines is in `data`.
    """

    name: str
    data: Any
    lines: dict[Trail, int] = field(repr=False)
    faults: dict[int, str] = field(default_factory=dict)
    unread: frozenset[int] = frozenset()

    def place(self, path: Sequence[str | int] = ()) -> str:
        """Where a value was typed, or else the nearest value round it.

        >>> parse_yaml("a: 1\\nb:\\n  - 0011", "exam.yaml").place(["b", 0, "marks"])
        'exam.yaml:3'
        """
        return f"{self.name}:{self.line(path)}"

    def line(self, path: Sequence[str | int]) -> int:
        """The line of a value, or else of the nearest value round it."""
        trail = tuple(path)
        while trail and trail not in self.lines:
            trail = trail[:-1]
        return self.lines.get(trail, 1)

    def trail_to(self, trail: Trail, name: str) -> Trail:
        """The trail to `name` in the mapping or the list at `trail`."""
        value = self.data
        with suppress(LookupError, TypeError):
            for step in trail:
                value = value[step]
        if isinstance(value, list):
            for index, item in enumerate(value):
                if item == name or (isinstance(item, dict) and name in item):
                    return (*trail, index)
        return (*trail, name)


def parse_yaml(text: str, name: str) -> YamlFile:
    """Parse YAML, refusing any fault. `name` is the file's, for messages.

    >>> parse_yaml("bits: 0011\\np: [0.10, no]\\nlogo:", "exam.yaml").data
    {'bits': '0011', 'p': ['0.10', 'no'], 'logo': None}
    """
    if len(text) > MAX_YAML_BYTES:
        raise InputError(f"{name} is larger than the limit of {MAX_YAML_BYTES / 1e6:g} MB")
    file = parse_leniently(tidied(text), name)
    if file.faults:
        raise InputError("\n".join(file.faults.values()))
    return file


def tidied(text: str) -> str:
    """The text without what copying and pasting adds to it. Every line keeps its number."""
    # Text pasted from a web page is indented with no-break spaces, and PyYAML trips on a trailing tab.
    text = _INDENT.sub(lambda indent: indent[0].replace("\xa0", " "), text)
    text = "\n".join(line.rstrip(" \t\xa0") for line in text.split("\n"))
    return re.sub(r"\A```\w*$|^```\s*\Z", "", text, flags=re.MULTILINE)  # a fence copied with an example


def parse_leniently(text: str, name: str) -> YamlFile:
    """Parse YAML, reading on past a name that is given twice: the first is kept, the second is a fault."""
    try:
        root = _Composer(text, name).only_document()
    except yaml.MarkedYAMLError as error:
        raise _explained(error, text, name) from None
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise InputError(f"{name}:{line}: an invisible control character; type the line again") from None
    builder = _Builder(name)
    data = None if root is None else builder.value(root, (), 0)
    return YamlFile(name, data, builder.lines, builder.faults)


def _mistake(name: str, where: Any, message: str) -> InputError:
    return InputError(f"{name}:{where.start_mark.line + 1}: {message}")


def _explained(error: yaml.MarkedYAMLError, text: str, name: str) -> NotYaml:
    problem = error.problem or "this cannot be read"
    mark = error.problem_mark
    # An unclosed quote or bracket is noticed lines after the place that needs mending.
    if error.context_mark and re.search("flow (seq|map)|quoted|simple key", error.context or ""):
        mark = error.context_mark
    line = mark.line + 1 if mark else 1
    if "'\\t'" in problem:
        return NotYaml(f"{name}:{line}: YAML does not allow a tab here; use spaces", line)
    message = f"{name}:{line}: not valid YAML ({problem}); {_advice(problem)}"
    typed = "".join(text.split("\n")[line - 1 : line]).strip()[:60]
    return NotYaml(f"{message}: {typed}" if typed else message, line)


def _advice(problem: str) -> str:
    for cause, fix in _ADVICE.items():
        if cause in problem:
            return fix
    return "check its punctuation"


class _Composer(yaml.BaseLoader):
    """PyYAML's composer, stopped before it goes too deep or too far."""

    def __init__(self, text: str, name: str) -> None:
        super().__init__(text)
        self.file_name = name
        self.depth = 0
        self.values = 0

    def only_document(self) -> yaml.Node | None:
        root = None
        while self.check_node():
            node = self.get_node()
            if node is not None and node.value != "":
                if root is not None:
                    raise _mistake(self.file_name, node, 'a second document starts here; remove the "---"')
                root = node
        return root

    def compose_node(self, parent: Any, index: Any) -> Any:
        event = self.peek_event()  # type: ignore[no-untyped-call]
        if tag := getattr(event, "tag", None):
            tag = tag.replace("tag:yaml.org,2002:", "!!")
            mistake = _mistake(
                self.file_name, event, f"the tag {tag} is not allowed; remove it, or use quotes"
            )
            raise NotYaml(str(mistake), event.start_mark.line + 1)
        self.depth += 1
        self.values += 1
        _check_size(self.file_name, event, self.depth, self.values)
        node = super().compose_node(parent, index)
        self.depth -= 1
        return node


def _check_size(name: str, where: Any, depth: int, values: int) -> None:
    if depth > MAX_YAML_DEPTH:
        raise _mistake(name, where, f"nested more than {MAX_YAML_DEPTH} deep, or an alias holds itself")
    if values > MAX_YAML_VALUES:
        raise _mistake(name, where, f"more than {MAX_YAML_VALUES:,} values, with aliases written out")


class _Builder:
    """Turns nodes into plain data, with a fresh copy for each alias."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.lines: dict[Trail, int] = {}
        self.faults: dict[int, str] = {}
        self.values = 0
        self.characters = 0

    def value(self, node: yaml.Node, trail: Trail, depth: int) -> Any:
        self.values += 1
        _check_size(self.name, node, depth, self.values)
        self.lines.setdefault(trail, node.start_mark.line + 1)
        if isinstance(node, yaml.MappingNode):
            return self._mapping(node, trail, depth + 1)
        if isinstance(node, yaml.SequenceNode):
            return [self.value(item, (*trail, index), depth + 1) for index, item in enumerate(node.value)]
        self.characters += len(node.value)
        if self.characters > MAX_YAML_CHARACTERS:
            raise _mistake(self.name, node, f"aliases expand past {MAX_YAML_CHARACTERS:,} characters")
        is_left_out = node.value == "" and not getattr(node, "style", None)  # unlike ""
        return None if is_left_out else node.value

    def _mapping(self, node: yaml.MappingNode, trail: Trail, depth: int) -> dict[str, Any]:
        data: dict[str, Any] = {}
        seen: dict[str, int] = {}
        merged: list[yaml.Node] = []
        for key, item in node.value:
            if not isinstance(key, yaml.ScalarNode):
                raise _mistake(
                    self.name, key, "a name must be plain text; quote text that starts with { or ["
                )
            if key.value == "<<" and not key.style:
                merged += item.value if isinstance(item, yaml.SequenceNode) else [item]
                continue
            if key.value in seen:
                twice = f'"{key.value}" is already given on line {seen[key.value]}; keep one'
                self.faults[key.start_mark.line + 1] = str(_mistake(self.name, key, twice))
                continue
            seen[key.value] = key.start_mark.line + 1
            self.lines.setdefault((*trail, key.value), seen[key.value])
            data[key.value] = self.value(item, (*trail, key.value), depth)
        for source in merged:
            if not isinstance(source, yaml.MappingNode):
                raise _mistake(self.name, source, '"<<" takes a mapping, or a list of mappings')
            for name, inherited in self.value(source, trail, depth).items():
                data.setdefault(name, inherited)
        return data
