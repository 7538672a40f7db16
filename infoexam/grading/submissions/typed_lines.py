"""Reads a student's typed file line by line, where an answer may run on over several."""

import re
from dataclasses import dataclass

from infoexam.grading.submissions.columns import Columns, Match
from infoexam.grading.submissions.typed_answers import TypedAnswer, TypedFile, fact_named, flattened

_LABELLED = re.compile(r"([^:=\t]{1,150})[:=\t](.*)")
_SEPARATOR = re.compile(r"\s*(?:\([^()]*\)\s*(?=[:=]))?(?:[*\"']*\s*[:=：](?:\*\*)?|->|[,;]|[-–]\s)?")
_LIKE_A_COLUMN = re.compile(r"(?:q\w*\s*)?\d+[\w()-]{0,8}[. ]\s*[^\W\d]{2}", re.IGNORECASE)
_BLOCK_MARK = re.compile(r"[|>][+-]?")
# A comment, a rule or a code fence; but "## Q1" is a heading that names a question.
_DECORATION = re.compile(r"#(?!#* *Q\w* ?\d).*|---+|```\w*")


def read_lines(text: str, columns: Columns) -> TypedFile:
    r"""Finds the answers in a text by the labels that start its lines.

    >>> read_lines("Q1\nrate: 4/7", Columns(["1.rate", "1.distance"])).answers
    [TypedAnswer(line=2, column='1.rate', text='4/7')]
    """
    return _LineReader(columns).read(text)


@dataclass
class _OpenAnswer:
    """An answer that later lines may continue. One with no `column` is not marked.

    The first of `lines` is what followed the label, and may be empty.
    """

    line: int
    column: str
    indent: int
    lines: list[str]
    after_gap: bool = False

    @property
    def label_stands_alone(self) -> bool:
        return not self.lines[0]

    @property
    def text(self) -> str:
        lines = [line for line in self.lines if line]
        if self.label_stands_alone and all(line.startswith("- ") for line in lines):
            return flattened([_unquoted(line[2:].strip(" []")) for line in lines])
        return _unquoted("\n".join(lines))


def _unquoted(text: str) -> str:
    quoted = re.fullmatch(r"""(["'])([^"']*)\1""", text)
    return quoted[2] if quoted else text


class _LineReader:
    """`question` is the last question number that stood by itself, and `current` the latest answer."""

    def __init__(self, columns: Columns) -> None:
        self.columns = columns
        self.typed = TypedFile()
        self.opened: list[_OpenAnswer] = []
        self.current: _OpenAnswer | None = None
        self.question = ""

    def read(self, text: str) -> TypedFile:
        for number, raw in enumerate(text.split("\n"), 1):
            line = raw.strip()
            if not line and self.current:
                self.current.after_gap = True
            elif line and not _DECORATION.fullmatch(line):
                self._take(number, line, indent=len(raw) - len(raw.lstrip()))
        for answer in self.opened:
            if answer.column and answer.text:
                self.typed.answers.append(TypedAnswer(answer.line, answer.column, answer.text))
        return self.typed

    def _take(self, number: int, line: str, indent: int) -> None:
        """A line starts a part, starts a question, gives a fact, continues an answer, or is a stray."""
        if match := self._match(line):
            separator = _SEPARATOR.match(match.rest)
            value = match.rest[separator.end() :] if separator else match.rest
            self._open(number, match.column, indent, value)
            return
        labelled = _LABELLED.fullmatch(line)
        label, value = (labelled[1].strip(), labelled[2].strip()) if labelled else (line, "")
        current = self.current
        indented = current is not None and indent > current.indent
        beneath = indented or (current is not None and current.label_stands_alone)
        parts = self.columns.of_question(label)
        if parts and _starts_question(line, label, value, beneath):
            self.question = label
            self._open(number, self.columns.only_part_of(label), indent, value)
            if len(parts) > 1 and value:
                self.typed.unknown.append((number, label))
        elif labelled and not indented and (fact := fact_named(label)):
            self.typed.about.setdefault(fact, _unquoted(value))
            self.current = None
        elif labelled and self._is_unknown_part(label, beneath):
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
            if match and re.match(r"\s*(?:\([^()]*\))?\s*[:=\t]", match.rest):
                return match
        return None

    def _is_unknown_part(self, label: str, beneath: bool) -> bool:
        """Whether a label stands where a part's name would, unlike a table's ``A = 0`` or ``s1: 10``."""
        if _LIKE_A_COLUMN.match(label):
            return True
        is_word = bool(re.match(r"[^\W\d]{3}", label))
        return is_word and self.current is not None and not beneath

    def _open(self, number: int, column: str, indent: int, value: str) -> None:
        value = value.strip()
        if _BLOCK_MARK.fullmatch(value):  # as in YAML, the answer is on the lines below
            value = ""
        self.current = _OpenAnswer(number, column, indent, [value])
        self.opened.append(self.current)


def _starts_question(line: str, label: str, value: str, beneath: bool) -> bool:
    """Whether a line that begins with a question's number is not just a row of the answer above."""
    if re.match(r"\W*q", label, re.IGNORECASE):
        return True
    if value:
        return not beneath
    return bool(re.fullmatch(r"[\w(\"'-]+\)?[:.)]", line))
