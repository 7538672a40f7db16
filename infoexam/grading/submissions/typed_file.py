"""One student's answers, typed as lines such as ``1.entropy: 1.846`` or as YAML."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from infoexam.errors import InputError
from infoexam.files.headings import identity_columns, squeezed
from infoexam.files.yaml.strict import parse_yaml
from infoexam.grading.submissions.collector import is_set_heading
from infoexam.grading.submissions.columns import Columns, Match

_LABELLED = re.compile(r"([^:=\t]{1,150})[:=\t](.*)")
_SEPARATOR = re.compile(r"\s*(?:\([^()]*\)\s*(?=[:=]))?(?:[*\"']*\s*[:=：](?:\*\*)?|->|[,;]|[-–]\s)?")
_LIKE_A_COLUMN = re.compile(r"(?:q\w*\s*)?\d+[\w()-]{0,8}[. ]\s*[^\W\d]{2}", re.IGNORECASE)
_BLOCK_MARK = re.compile(r"[|>][+-]?")


@dataclass
class Typed:
    """What a file says; the numbers are its lines."""

    answers: list[tuple[int, str, str]] = field(default_factory=list)
    """Line, column and text."""
    about: dict[str, str] = field(default_factory=dict)
    """Any of id, email, name and set."""
    unknown: list[tuple[int, str]] = field(default_factory=list)
    unread: list[tuple[int, str]] = field(default_factory=list)


def parse_typed(text: str, columns: Columns, is_yaml: bool) -> Typed:
    """Students' YAML is often not quite YAML, so reading line by line is always the fallback."""
    by_line = _LineReader(columns).read(text)
    if not is_yaml and by_line.answers and not re.search(r"^\W*\w+\W*:\s*\{", text, re.MULTILINE):
        return by_line
    try:
        file = parse_yaml(text, "")
    except InputError:
        return by_line
    typed = Typed()
    # YAML folds a matrix's lines into one.
    unfolded = {(column, " ".join(answer.split())): answer for _, column, answer in by_line.answers}
    for trail, label, value in _leaves(file.data, (), "", columns):
        line, answer = file.lines.get(trail, 1), _flattened(value)
        if column := _column(label, columns):
            if answer:
                typed.answers.append((line, column, unfolded.get((column, answer), answer)))
        elif fact := _fact(label):
            typed.about.setdefault(fact, answer)
        elif answer:
            typed.unknown.append((line, label))
    found = {column for _, column, _ in typed.answers}
    return typed if found >= {column for _, column, _ in by_line.answers} else by_line


def _leaves(
    data: Any, trail: tuple[str | int, ...], prefix: str, columns: Columns
) -> Iterator[tuple[tuple[str | int, ...], str, Any]]:
    """Each answer with its full label: ``1: {entropy: 2}`` is labelled ``1.entropy``."""
    if isinstance(data, list):
        for index, item in enumerate(data):
            yield from _leaves(item, (*trail, index), prefix, columns)
    for key, value in data.items() if isinstance(data, dict) else ():
        label = prefix + key
        inner = value if isinstance(value, list) else [value]
        names = [name for item in inner if isinstance(item, dict) for name in item]
        parts = columns.of_question(label)
        if names and (len(parts) > 1 or any(columns.match(f"{label}.{name}") for name in names)):
            if not columns.match(label):
                yield from _leaves(value, (*trail, key), f"{label}.", columns)
                continue
        elif names and not trail and not re.search(r"\d", label):  # a wrapper such as "answers:"
            yield from _leaves(value, (key,), "", columns)
            continue
        yield (*trail, key), label, value


def _column(label: str, columns: Columns) -> str:
    if (match := columns.match(label)) and match.is_whole:
        return match.column
    parts = columns.of_question(label)
    return parts[0] if len(parts) == 1 else ""


def _flattened(value: Any) -> str:
    """
    >>> _flattened([["1", "0"], ["0", "1"]]), _flattened({"A": "0", "B": "10"})
    ('1, 0; 0, 1', 'A=0, B=10')
    """
    if isinstance(value, dict):
        return ", ".join(f"{key}={_flattened(item)}" if item else key for key, item in value.items())
    if isinstance(value, list):
        items = [_flattened(item) for item in value]
        are_rows = any(isinstance(item, list) for item in value) or any(re.search("[ ,]", i) for i in items)
        return ("; " if are_rows else ", ").join(items)
    return str(value or "").strip()


def _fact(label: str) -> str:
    identity = identity_columns([label])
    facts = {
        "id": identity.ids or identity.logins,
        "email": identity.emails,
        "name": identity.names,
        "set": is_set_heading(squeezed(label)),
    }
    return next((fact for fact, found in facts.items() if found), "")


@dataclass
class _Open:
    """An answer that later lines may continue."""

    line: int
    column: str
    indent: int
    lines: list[str]
    after_gap: bool = False

    @property
    def text(self) -> str:
        lines = [line for line in self.lines if line]
        if not self.lines[0] and all(line.startswith("- ") for line in lines):
            return _flattened([_unquoted(line[2:].strip(" []")) for line in lines])
        return _unquoted("\n".join(lines))


def _unquoted(text: str) -> str:
    return quoted[2] if (quoted := re.fullmatch(r"""(["'])([^"']*)\1""", text)) else text


class _LineReader:
    def __init__(self, columns: Columns) -> None:
        self.columns = columns
        self.typed = Typed()
        self.opened: list[_Open] = []
        self.current: _Open | None = None
        self.question = ""

    def read(self, text: str) -> Typed:
        for number, raw in enumerate(text.split("\n"), 1):
            line = raw.strip()
            if not line and self.current:
                self.current.after_gap = True
            elif line and not re.fullmatch(r"#(?!#* *Q\w* ?\d).*|---+|```\w*", line):
                self._line(number, line, len(raw) - len(raw.lstrip()))
        self.typed.answers = [(o.line, o.column, o.text) for o in self.opened if o.column and o.text]
        return self.typed

    def _line(self, number: int, line: str, indent: int) -> None:
        labelled = _LABELLED.fullmatch(line)
        label, value = (labelled[1].strip(), labelled[2].strip()) if labelled else (line, "")
        current = self.current
        beneath = current is not None and (indent > current.indent or not current.lines[0])
        if match := self._match(line):
            separator = _SEPARATOR.match(match.rest)
            self._open(number, match.column, indent, match.rest[separator.end() if separator else 0 :])
        elif (parts := self.columns.of_question(label)) and _starts_question(line, label, value, beneath):
            self.question = label
            self._open(number, parts[0] if len(parts) == 1 else "", indent, value)
            if len(parts) > 1 and value:
                self.typed.unknown.append((number, label))
        elif labelled and not (current and indent > current.indent) and (fact := _fact(label)):
            self.typed.about.setdefault(fact, _unquoted(value))
            self.current = None
        elif labelled and (_LIKE_A_COLUMN.match(label) or self._is_unknown_part(label, indent)):
            self.typed.unknown.append((number, label))
            self._open(number, "", indent, value)
        elif current and current.column and (beneath or not current.after_gap):
            current.lines.append(line)
        elif self.opened or labelled:
            self.typed.unread.append((number, line))

    def _match(self, line: str) -> Match | None:
        if match := self.columns.match(line):
            return match
        # Under a question's number a part's name is enough, but not a sentence that starts with it.
        if self.question and _LABELLED.fullmatch(line):
            match = self.columns.match(f"{self.question}.{line}")
        return match if match and re.match(r"\s*(?:\([^()]*\))?\s*[:=\t]", match.rest) else None

    def _is_unknown_part(self, label: str, indent: int) -> bool:
        """Whether a word stands where a part's name would, unlike a table's ``A = 0`` or ``s1: 10``."""
        current = self.current
        beside = current is not None and indent <= current.indent and bool(current.lines[0])
        return beside and bool(re.match(r"[^\W\d]{3}", label))

    def _open(self, number: int, column: str, indent: int, value: str) -> None:
        value = value.strip()
        self.current = _Open(number, column, indent, ["" if _BLOCK_MARK.fullmatch(value) else value])
        self.opened.append(self.current)


def _starts_question(line: str, label: str, value: str, beneath: bool) -> bool:
    """Whether a line that begins with a question's number is not just a row of the answer above."""
    if re.match(r"\W*q", label, re.IGNORECASE):
        return True
    return not beneath if value else bool(re.fullmatch(r"[\w(\"'-]+\)?[:.)]", line))
