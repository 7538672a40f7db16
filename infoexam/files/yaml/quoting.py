"""Puts quotes round free text that YAML would refuse or cut short, such as ``Test #1: Source coding``."""

import json
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import yaml

from infoexam.files.yaml.outline import ITEM, Entry, Names, outline

_LONGEST_VALUE = 20_000
_BLOCK = re.compile(r"[|>][-+0-9]{0,2}( +#.*)?")
_HASH = re.compile(r"(?:^| +)#")
_NUMBER_SIGN = re.compile(r"#(\S*[0-9]|[A-Z]\b|[IVX]+\b| [0-9]{1,3}($|:| -| +#))")
_QUOTED = re.compile(r""""[^"]*"|'([^']|'\w)*'""")
_SETTING = re.compile(r"[a-z_]+:( |$)|- |#")
_ANY_NAME = re.compile(r"\S+( \S+){0,2}:( |$)")
_FLOW_TEXT = re.compile(
    r"\b(title|name|instructions|question|answer): +([^\s,{}\[\]\"'][^\n,{}\[\]]*: [^\n,{}\[\]]*)"
)
_FLOW_NAME = r"[^\s,:{}\"'][^,:{}]*"


@dataclass(frozen=True)
class Prose:
    """How the text at one place is read.

    A ``#`` that looks like part of it is "text", or a "doubt" to tell the reader about, or still a "comment".
    With `exact`, whatever YAML makes of it stands. `holds` is what the place may have besides text.
    A `short` text never holds what looks like another setting.
    """

    number_sign: Literal["text", "doubt", "comment"] = "text"
    exact: bool = False
    holds: Literal["", "list", "mapping"] = ""
    short: bool = False


ProseAt = Callable[[Names], Prose | None]


class Quoting:
    """`lines` keep their numbers. `doubts` has, by line number, each comment that may be meant as text.

    In a file that is `valid` as it stands, what cannot be read by itself runs on into later lines.
    """

    def __init__(self, lines: Sequence[str], prose_at: ProseAt, *, valid: bool) -> None:
        self.lines = list(lines)
        self.doubts: dict[int, str] = {}
        self._prose_at, self._valid, self._source = prose_at, valid, "\n".join(lines)
        self.entries = list(outline(lines, self._is_text))
        for entry in self.entries:
            if meant := self._meant(entry):
                self.put(entry, meant)
            if prose_at(entry.names) and re.fullmatch(r"\w.* #\S*", name := entry.names[-1]):  # "Room #: 4"
                self.lines[entry.start] = re.sub(
                    rf"^( +){re.escape(name)}", _name_in_quotes, self.lines[entry.start]
                )

    def put(self, entry: Entry, value: str) -> None:
        first, *rest = (self.lines[entry.start][: entry.column] + value).split("\n")
        self.lines[entry.start : entry.end] = [
            first,
            *rest,
            *[""] * (entry.end - entry.start - len(rest) - 1),
        ]

    def is_sound(self, entry: Entry) -> bool:
        return bool(entry.names) and _events(self._typed(entry)) is not None

    def _is_text(self, names: Names) -> bool:
        return bool((prose := self._prose_at(names)) and prose.holds != "mapping")

    def _typed(self, entry: Entry) -> str:
        return "\n".join(self.lines[entry.start : entry.end])[entry.column :]

    def _meant(self, entry: Entry) -> str | None:
        """What to put in place of the value, if anything."""
        typed, prose = self._typed(entry), self._prose_at(entry.names)
        if len(typed) > _LONGEST_VALUE or _BLOCK.fullmatch(typed.split("\n")[0]):
            return None
        if prose and not (prose.holds == "mapping" and re.match(r"\{[^}]*:|\{$", typed, re.MULTILINE)):
            return self._text(entry, typed, prose)
        return self._in_braces(entry, typed) if typed.startswith(("{", "[")) else None

    def _text(self, entry: Entry, typed: str, prose: Prose) -> str | None:
        first, *rest = (line.strip() for line in typed.split("\n"))
        kept = [
            self._without_comment(line, entry.start + offset, prose)
            for offset, line in enumerate([first, *rest])
        ]
        text = " ".join(filter(None, kept))
        unclosed = text.startswith('"') and text.count('"') == 1
        joined = prose.short and re.search(r" [a-z_]+: ", text)
        if not text or unclosed or joined or self._is_misindented(entry, first, rest):
            return None
        if self._reads_as_meant(typed, text, prose):
            return None
        return json.dumps(_unquoted(text), ensure_ascii=False)

    def _is_misindented(self, entry: Entry, first: str, rest: list[str]) -> bool:
        """Whether a line of the value looks more like an entry of its own."""
        if not self.lines[entry.start][: entry.column].strip():
            return any(map(_SETTING.match, [first, *rest]))
        return any(
            _SETTING.match(line) or (entry.names[-1] != ITEM and _ANY_NAME.match(line)) for line in rest
        )

    def _reads_as_meant(self, typed: str, text: str, prose: Prose) -> bool:
        if (events := _events(typed)) is None:
            return self._valid and typed.startswith(("'", '"', "[", "{"))
        event = events[0]
        if isinstance(event, yaml.AliasEvent):
            return f"&{event.anchor}" in self._source
        if getattr(event, "tag", None):
            return False
        if prose.exact:
            return True
        if anchor := getattr(event, "anchor", None):
            return f"*{anchor}" in self._source
        if isinstance(event, yaml.ScalarEvent):
            return bool(event.style) or "#" not in text
        return prose.holds == "list" and isinstance(event, yaml.SequenceStartEvent)

    def _without_comment(self, line: str, index: int, prose: Prose) -> str:
        quoted = _QUOTED.match(line)
        for found in _HASH.finditer(line, quoted.end() if quoted else 0):
            before, comment = line[: found.start()], line[found.end() - 1 :]
            close = len(found[0]) <= 2 and not (quoted and quoted.end() == found.start())
            is_sign = bool(_NUMBER_SIGN.match(comment)) or before.endswith((" a", " the"))
            if prose.number_sign == "text" and is_sign and close:
                continue
            if prose.number_sign != "comment" and (is_sign or (close and re.match(r"#[^\s#]", comment))):
                self.doubts[index + 1] = comment
            return before
        return line

    def _in_braces(self, entry: Entry, typed: str) -> str | None:
        """Quotes for the texts of a ``{name: text, name: text}``."""
        whole = re.fullmatch(r"\{(.*)\}( +#.*)?", typed)
        if whole and self._prose_at((*entry.names, "name")) and not re.search(r"[\[{]|: +[\"'*&]", whole[1]):
            # Nothing but texts, so a comma that no name follows is part of one.
            pairs = [
                pair.partition(": ")
                for pair in re.split(rf", *(?={_FLOW_NAME}:(?: |$)|[a-z]+:)", whole[1].strip(" ,"))
            ]
            if all(colon and self._prose_at((*entry.names, name.strip())) for name, colon, _ in pairs):
                quoted = (f"{_json(name)}: {_json(text)}" for name, _, text in pairs)
                return "{" + ", ".join(quoted) + "}"
        if _events(typed) is None and not self._valid:
            return re.sub(
                _FLOW_TEXT,
                lambda found: found[0] if _runs_on(found[2]) else f"{found[1]}: {_json(found[2])}",
                typed,
            )
        return None


def _name_in_quotes(indented: re.Match[str]) -> str:
    return indented[1] + _json(indented[0])


def _runs_on(text: str) -> bool:
    """Whether a comma is missing before another setting."""
    return bool(re.search(r" (marks|code|questions|answer|answer_any|instructions|scheme): ", text))


def _json(text: str) -> str:
    return json.dumps(
        text.strip().strip("\"'") if _QUOTED.fullmatch(text.strip()) else text.strip(), ensure_ascii=False
    )


def _events(typed: str) -> list[yaml.Event] | None:
    """What YAML makes of a value by itself, if it can read it."""
    try:
        return list(yaml.parse(f"name: {typed}".replace("\n", "\n "), yaml.BaseLoader))[4:]
    except yaml.YAMLError:
        return None


def _unquoted(text: str) -> str:
    """Without the quotes that were meant for YAML, and were spoilt by what is inside.

    >>> print(_unquoted("'Shannon's theorem'"), "/", _unquoted("'A' or 'B'"))
    Shannon's theorem / 'A' or 'B'
    """
    quote, inside = text[0], text[1:-1]
    if len(text) < 3 or quote not in "\"'" or text[-1] != quote:
        return text
    closes_early = re.match(rf"[^{quote}]*[^\s{quote}]{quote}\W.*{quote}", inside)
    return text if closes_early else inside
