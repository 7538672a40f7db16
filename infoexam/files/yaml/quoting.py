"""Puts quotes round free text that YAML would refuse or cut short, such as ``Test #1: Source coding``."""

import json
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import yaml

from infoexam.files.yaml.outline import ITEM, Entry, Names, outline

_LONGEST_VALUE = 20_000
# The start of a block of text, which needs no quotes.
_BLOCK = re.compile(r"[|>][-+0-9]{0,2}( +#.*)?")
_HASH = re.compile(r"(?:^| +)#")
# A # that means "number", as in #1, #B or #IV.
_NUMBER_SIGN = re.compile(r"#(\S*[0-9]|[A-Z]\b|[IVX]+\b| [0-9]{1,3}($|:| -| +#))")
_QUOTED = re.compile(r""""[^"]*"|'([^']|'\w)*'""")
_SETTING = re.compile(r"[a-z_]+:( |$)|- |#")
_ANY_NAME = re.compile(r"\S+( \S+){0,2}:( |$)")
# Between braces: a setting whose text holds a colon or a question mark, and any name.
_FLOW_TEXT = re.compile(
    r"\b(title|name|instructions|question|answer|text|ask|says): +"
    r"([^\s,{}\[\]\"'][^\n,{}\[\]]*(?:: |\?)[^\n,{}\[\]]*)"
)
_FLOW_NAME = r"[^\s,:{}\"'][^,:{}]*"


@dataclass(frozen=True)
class Prose:
    """How the free text at one place in a file is read.

    Attributes:
        number_sign: What to make of a ``#`` that looks like part of the text. It is "text", or a comment
            that raises a "doubt" to tell the writer about, or just a "comment".
        exact: Whether whatever YAML makes of the value stands.
        holds: What the place may have besides text.
        short: Whether the text is too short ever to hold what looks like another setting.
    """

    number_sign: Literal["text", "doubt", "comment"] = "text"
    exact: bool = False
    holds: Literal["", "list", "mapping"] = ""
    short: bool = False


ProseAt = Callable[[Names], Prose | None]
"""How the value that the names lead to is read, or None if it is not free text."""


class Quoting:
    """A file's `lines`, with quotes put where they were meant. Every line keeps its number.

    `doubts` has, by line number, each comment that may be meant as text. In a file that is `valid` as it
    stands, what cannot be read by itself runs on into later lines, and is left alone.

    >>> Quoting(["title: Test #1: Codes"], lambda names: Prose() if names else None, valid=False).lines
    ['title: "Test #1: Codes"']
    """

    def __init__(self, lines: Sequence[str], prose_at: ProseAt, *, valid: bool) -> None:
        self.lines = list(lines)
        self.doubts: dict[int, str] = {}
        self._prose_at = prose_at
        self._valid = valid
        self._source = "\n".join(lines)
        self.entries = list(outline(lines, self._is_text))
        for entry in self.entries:
            if meant := self._meant(entry):
                self.put(entry, meant)
            if prose_at(entry.names):
                self._quote_name(entry)

    def entry_on(self, line: int) -> Entry | None:
        """The value that is on a line, counted from 1."""
        for entry in self.entries:
            if entry.start < line <= entry.end:
                return entry
        return None

    def put(self, entry: Entry, value: str) -> None:
        """Replace a value, leaving blank any of its lines that the new one does not need."""
        lines = (self.lines[entry.start][: entry.column] + value).split("\n")
        blanks = [""] * (entry.end - entry.start - len(lines))
        self.lines[entry.start : entry.end] = lines + blanks

    def is_sound(self, entry: Entry) -> bool:
        """Whether YAML can read the value by itself."""
        return bool(entry.names) and _events(self._typed(entry)) is not None

    def _quote_name(self, entry: Entry) -> None:
        """In "Room #: 4", YAML would take the end of the name for a comment."""
        name = entry.names[-1]
        if re.fullmatch(r"\w.* #\S*", name):
            line = self.lines[entry.start]
            self.lines[entry.start] = re.sub(rf"^( +){re.escape(name)}", _name_in_quotes, line)

    def _is_text(self, names: Names) -> bool:
        prose = self._prose_at(names)
        return prose is not None and prose.holds != "mapping"

    def _typed(self, entry: Entry) -> str:
        return "\n".join(self.lines[entry.start : entry.end])[entry.column :]

    def _meant(self, entry: Entry) -> str | None:
        """What to put in place of the value, if anything."""
        typed, prose = self._typed(entry), self._prose_at(entry.names)
        if len(typed) > _LONGEST_VALUE or _BLOCK.fullmatch(typed.split("\n")[0]):
            return None
        if prose:
            is_mapping = prose.holds == "mapping" and re.match(r"\{[^}]*:|\{$", typed, re.MULTILINE)
            if not is_mapping:
                return self._text(entry, typed, prose)
        return self._in_braces(entry, typed) if typed.startswith(("{", "[")) else None

    def _text(self, entry: Entry, typed: str, prose: Prose) -> str | None:
        """The text in quotes, unless it needs none or they would hide a mistake."""
        lines = [line.strip() for line in typed.split("\n")]
        kept = [self._without_comment(line, index, prose) for index, line in enumerate(lines, entry.start)]
        text = " ".join(filter(None, kept))
        is_unclosed = text.startswith('"') and text.count('"') == 1
        holds_a_setting = prose.short and re.search(r" [a-z_]+: ", text)
        if not text or is_unclosed or holds_a_setting or self._is_misindented(entry, lines):
            return None
        if self._reads_as_meant(typed, text, prose):
            return None
        return json.dumps(_unquoted(text), ensure_ascii=False)

    def _is_misindented(self, entry: Entry, lines: list[str]) -> bool:
        """Whether a line of the value looks more like an entry of its own."""
        starts_its_line = not self.lines[entry.start][: entry.column].strip()
        if starts_its_line:
            return any(map(_SETTING.match, lines))
        for line in lines[1:]:
            if _SETTING.match(line) or (entry.names[-1] != ITEM and _ANY_NAME.match(line)):
                return True
        return False

    def _reads_as_meant(self, typed: str, text: str, prose: Prose) -> bool:
        """Whether YAML takes the value as it was meant. A * or & is meant for it if it has its partner."""
        events = _events(typed)
        if events is None:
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
        """The line up to the first # that starts a comment. One that might not is noted in `doubts`."""
        quoted = _QUOTED.match(line)
        for found in _HASH.finditer(line, quoted.end() if quoted else 0):
            before, comment = line[: found.start()], line[found.end() - 1 :]
            follows_quotes = quoted is not None and quoted.end() == found.start()
            is_set_off = found[0].startswith("  ") or follows_quotes
            is_sign = bool(_NUMBER_SIGN.match(comment)) or before.endswith((" a", " the"))
            if prose.number_sign == "text" and is_sign and not is_set_off:
                continue
            is_hashtag = not is_set_off and re.match(r"#[^\s#]", comment)
            if prose.number_sign != "comment" and (is_sign or is_hashtag):
                self.doubts[index + 1] = comment
            return before
        return line

    def _in_braces(self, entry: Entry, typed: str) -> str | None:
        """Quotes for the texts of a ``{name: text, name: text}``."""
        if quoted := self._mapping_of_texts(entry, typed):
            return quoted
        if _events(typed) is None and not self._valid:
            return _FLOW_TEXT.sub(_setting_in_quotes, typed)
        return None

    def _mapping_of_texts(self, entry: Entry, typed: str) -> str | None:
        """Where braces hold nothing but texts, a comma that no name follows is part of one."""
        whole = re.fullmatch(r"\{(.*)\}( +#.*)?", typed)
        if not whole or not self._prose_at((*entry.names, "name")):
            return None
        inside = whole[1]
        if re.search(r"[\[{]|: +[\"'*&]", inside):  # a collection, a quote or an alias
            return None
        pairs = []
        for pair in re.split(rf", *(?={_FLOW_NAME}:(?: |$)|[a-z]+:)", inside.strip(" ,")):
            name, colon, text = pair.partition(": ")
            if not colon or not self._prose_at((*entry.names, name.strip())):
                return None
            pairs.append(f"{_json(name)}: {_json(text)}")
        return "{" + ", ".join(pairs) + "}"


def _name_in_quotes(indented: re.Match[str]) -> str:
    return indented[1] + _json(indented[0])


def _setting_in_quotes(setting: re.Match[str]) -> str:
    name, text = setting.groups()
    return setting[0] if _runs_on(text) else f"{name}: {_json(text)}"


def _runs_on(text: str) -> bool:
    """Whether a comma is missing before another setting."""
    return bool(
        re.search(r" (marks|code|questions|answer|answer_any|instructions|scheme|right|share): ", text)
    )


def _json(text: str) -> str:
    """The text in double quotes, in place of any that it had."""
    text = text.strip()
    if _QUOTED.fullmatch(text):
        text = text.strip("\"'")
    return json.dumps(text, ensure_ascii=False)


def _events(typed: str) -> list[yaml.Event] | None:
    """What YAML makes of a value by itself, if it can read it."""
    try:
        events = list(yaml.parse(f"name: {typed}".replace("\n", "\n "), yaml.BaseLoader))
    except yaml.YAMLError:
        return None
    return events[4:]  # after the starts of the stream, the document and the mapping, and the name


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
