"""Tells a student how their text was read. It never sees the right answer."""

from dataclasses import dataclass
from typing import Any

from infoexam.answers import MAX_ANSWER_LENGTH, Circumstances, Kind, Unreadable, is_blank, shapes
from infoexam.errors import counted
from infoexam.templates.authoring.numerals import grouped
from infoexam.web.fields import Field

MAX_SHOWN = 600
MAX_READINGS_SHOWN = 4


@dataclass(frozen=True)
class Preview:
    """The line under a field. `doubtful` text would go to the lecturer as it stands, or could."""

    words: str = ""
    doubtful: bool = False


def preview(field: Field, text: str) -> Preview:
    """Say how the text in a field will be read, or why it cannot be."""
    if len(text) > MAX_ANSWER_LENGTH:
        too_long = f"Not saved: this has {len(text):,} characters, and the limit is {MAX_ANSWER_LENGTH:,}."
        return Preview(too_long, doubtful=True)
    if not text or field.kind.by_hand:
        return Preview()
    if is_blank(text, field.kind):
        return Preview("Read as no answer.")
    try:
        readings = field.kind.read(text, Circumstances(data=field.data))
    except Unreadable as error:
        return Preview(str(error), doubtful=True)
    values = [option.value for option in readings.options[:MAX_READINGS_SHOWN]]
    shown = list(dict.fromkeys(_shortened(_read_back(field.kind, value)) for value in values))
    if len(shown) > 1 and not (readings.benefit or readings.literal):
        ambiguous = f"This could be read as {' or as '.join(shown)}. Write it so that it is clear."
        return Preview(ambiguous, doubtful=True)
    return Preview(f"Read as {shown[0]}")


def _read_back(kind: Kind[Any], value: Any) -> str:
    """The value with what helps a student to check it: its size, its labels or its unit."""
    match shape := kind.shape:
        case shapes.Word(alphabet=alphabet, group=group):
            size = counted(len(value), "bit" if alphabet == shapes.BINARY else "character")
            return f"{grouped(value, group)} ({size})"
        case shapes.Real(unit):
            return f"{kind.text(value)} {unit}".strip()
        case shapes.List(stacked=True):
            return f"{kind.text(value)} ({counted(len(value), 'row')})"
        case shapes.List(shapes.Word(), by_label=True) if len(value) == len(shape.labels):
            return ", ".join(shape.labelled(value, "\u00a0=\u00a0"))
    return kind.text(value)


def _shortened(words: str) -> str:
    return words if len(words) <= MAX_SHOWN else words[:MAX_SHOWN] + "…"
