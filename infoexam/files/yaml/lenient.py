"""A YAML file read as its writer meant it, and read on past a line that is wrong."""

import re
import warnings
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from infoexam.errors import InputError
from infoexam.files.text import read_text
from infoexam.files.yaml.quoting import ProseAt, Quoting
from infoexam.files.yaml.strict import MAX_YAML_BYTES, NotYaml, YamlFile, parse_leniently, tidied

_MOST_BROKEN_LINES = 20
_TAB_WIDTHS = (2, 4, 8)
# The indentation of a line, with the dashes of any lists.
_LEAD = re.compile(r"[ \t]*(?:-[ \t]+)*")
_UNREAD = "[[]]"  # takes the place of a broken value


class DoubtfulYaml(UserWarning):
    """Something that was typed is not used, and may have been meant."""


def read_yaml(path: Path, prose_at: ProseAt, name: str = "") -> YamlFile:
    """Read a file that a person typed, forgiving tabs and missing quotes where the meaning is clear.

    `prose_at` says which places hold free text. A value that cannot be read is noted in `faults`.
    `name` is what messages call the file, if not its own name.
    """
    name = name or path.name
    lines = tidied(read_text(path, MAX_YAML_BYTES)).split("\n")
    valid = _parsed(lines, name) is not None
    if not valid and any("\t" in line for line in lines):
        lines = _without_tabs(lines, name, prose_at)
    quoting = Quoting(lines, prose_at, valid=valid)
    for line, comment in quoting.doubts.items():
        warnings.warn(
            f'{name}:{line}: "{comment[:60]}" is read as a comment, and is not printed. '
            'To print it, put quotes round the whole text; to keep it as a comment, start it with "  # ".',
            DoubtfulYaml,
            stacklevel=2,
        )
    return _past_broken_lines(quoting, name)


def _parsed(lines: list[str], name: str) -> YamlFile | None:
    with suppress(NotYaml):
        return parse_leniently("\n".join(lines), name)
    return None


def _without_tabs(lines: list[str], name: str, prose_at: ProseAt) -> list[str]:
    """Tabs that indent are read too, unless the meaning depends on how wide they are."""
    readings, meanings = [], []
    if any("\t" in _lead(line) for line in lines):
        for width in _TAB_WIDTHS:
            spaced = [_spaced(line, _lead(line).expandtabs(width)) for line in lines]
            if file := _parsed(Quoting(spaced, prose_at, valid=False).lines, name):
                readings.append(spaced)
                meanings.append(file.data)
    if readings and all(meaning == meanings[0] for meaning in meanings):
        return readings[0]
    return [_spaced(line, _lead(line)) for line in lines]


def _lead(line: str) -> str:
    found = _LEAD.match(line)
    return found[0] if found else ""


def _spaced(line: str, lead: str) -> str:
    """The line with a new lead, and with spaces for its other tabs. Two keep a comment a comment."""
    rest = line[len(_lead(line)) :].replace("\t#", "  #")
    return lead + re.sub(r" *\t[ \t]*", " ", rest)


def _past_broken_lines(quoting: Quoting, name: str) -> YamlFile:
    """A value that is broken in itself is left unread. After any other fault, the rest is anyone's guess."""
    faults: dict[int, str] = {}
    unread: set[int] = set()
    while True:
        try:
            file = parse_leniently("\n".join(quoting.lines), name)
        except NotYaml as error:
            faults.setdefault(error.line, str(error))
            entry = quoting.entry_on(error.line)
            is_hopeless = error.line in unread or len(faults) > _MOST_BROKEN_LINES
            if is_hopeless or entry is None or quoting.is_sound(entry):
                raise InputError("\n".join(faults.values())) from None
            unread.update(range(entry.start + 1, entry.end + 1))
            quoting.put(entry, _UNREAD if entry.names else "")
        else:
            return replace(file, faults=file.faults | faults, unread=frozenset(unread))
