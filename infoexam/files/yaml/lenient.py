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
_LEAD = re.compile(r"[ \t]*(?:-[ \t]+)*")
_UNREAD = "[[]]"


class DoubtfulYaml(UserWarning):
    """Something that was typed is not used, and may have been meant."""


def read_yaml(path: Path, prose_at: ProseAt) -> YamlFile:
    lines = tidied(read_text(path, MAX_YAML_BYTES)).split("\n")
    valid = _parsed(lines, path.name) is not None
    if not valid and any("\t" in line for line in lines):
        lines = _without_tabs(lines, path.name, prose_at)
    quoting = Quoting(lines, prose_at, valid=valid)
    for line, comment in quoting.doubts.items():
        warnings.warn(
            f'{path.name}:{line}: "{comment[:60]}" is read as a comment, and is not printed. '
            'To print it, put quotes round the whole text; to keep it as a comment, start it with "  # ".',
            DoubtfulYaml,
            stacklevel=2,
        )
    return _past_broken_lines(quoting, path.name)


def _parsed(lines: list[str], name: str) -> YamlFile | None:
    with suppress(NotYaml):
        return parse_leniently("\n".join(lines), name)
    return None


def _without_tabs(lines: list[str], name: str, prose_at: ProseAt) -> list[str]:
    """Tabs that indent are read too, unless the meaning depends on how wide they are."""
    readings = []
    for width in _TAB_WIDTHS if any("\t" in _lead(line) for line in lines) else ():
        spaced = [_spaced(line, _lead(line).expandtabs(width)) for line in lines]
        if file := _parsed(Quoting(spaced, prose_at, valid=False).lines, name):
            readings.append((spaced, file.data))
    if readings and all(data == readings[0][1] for _, data in readings):
        return readings[0][0]
    return [_spaced(line, _lead(line)) for line in lines]


def _lead(line: str) -> str:
    return found[0] if (found := _LEAD.match(line)) else ""


def _spaced(line: str, lead: str) -> str:
    return lead + re.sub(r" *\t[ \t]*", " ", line[len(_lead(line)) :].replace("\t#", "  #"))


def _past_broken_lines(quoting: Quoting, name: str) -> YamlFile:
    """A value that is broken in itself is left unread. After any other fault, the rest is anyone's guess."""
    faults: dict[int, str] = {}
    unread: set[int] = set()
    while True:
        try:
            file = parse_leniently("\n".join(quoting.lines), name)
        except NotYaml as error:
            again = error.line in unread
            faults.setdefault(error.line, str(error))
            entry = next((each for each in quoting.entries if each.start < error.line <= each.end), None)
            if again or not entry or quoting.is_sound(entry) or len(faults) > _MOST_BROKEN_LINES:
                raise InputError("\n".join(faults.values())) from None
            unread.update(range(entry.start + 1, entry.end + 1))
            quoting.put(entry, _UNREAD if entry.names else "")
        else:
            return replace(file, faults=file.faults | faults, unread=frozenset(unread))
