"""Tells a student how their text was read. It never sees the right answer."""

from dataclasses import dataclass
from typing import Any

from infoexam.answers import (
    MAX_ANSWER_LENGTH,
    BitMatrix,
    Bits,
    Circumstances,
    CodeTable,
    Kind,
    Number,
    Unreadable,
    is_blank,
)
from infoexam.answers.reading.typed_text import counted
from infoexam.templates.authoring.numerals import grouped
from infoexam.web.fields import Field

MAX_SHOWN = 600


@dataclass(frozen=True)
class Echo:
    """`doubtful` text would go to the lecturer as it stands, or could."""

    words: str = ""
    doubtful: bool = False


def echo(field: Field, text: str) -> Echo:
    if len(text) > MAX_ANSWER_LENGTH:
        return Echo(
            f"Not saved: this has {len(text):,} characters, and the limit is {MAX_ANSWER_LENGTH:,}.", True
        )
    if not text or field.kind.by_hand:
        return Echo()
    if is_blank(text):
        return Echo("Read as no answer.")
    try:
        readings = field.kind.read(text, Circumstances(data=field.data))
    except Unreadable as error:
        return Echo(str(error), True)
    shown = list(dict.fromkeys(_shown(field.kind, option.value) for option in readings.options[:4]))
    if len(shown) > 1 and not (readings.benefit or readings.literal):
        return Echo(f"This could be read as {' or as '.join(shown)}. Write it so that it is clear.", True)
    return Echo(f"Read as {shown[0]}")


def _shown(kind: Kind[Any], value: Any) -> str:
    match kind:
        case Bits():
            words = f"{grouped(value, kind.group)} ({counted(len(value), 'bit')})"
        case BitMatrix():
            words = f"{kind.text(value)} ({counted(len(value), 'row')})"
        case CodeTable() if len(value) == len(kind.symbols):
            words = ", ".join(
                f"{name}\u00a0=\u00a0{word}" for name, word in zip(kind.symbols, value, strict=True) if word
            )
        case Number():
            words = f"{kind.text(value)} {kind.unit}".strip()
        case _:
            words = kind.text(value)
    return words if len(words) <= MAX_SHOWN else words[:MAX_SHOWN] + "…"
