"""The field for a part, chosen by its kind of answer alone."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from infoexam.answers import (
    BitMatrix,
    Bits,
    CodeTable,
    Count,
    Kind,
    Manual,
    Number,
    NumberMatrix,
    Numbers,
    Words,
    YesNo,
    numbers_in,
)
from infoexam.document.inline import Rich, rich
from infoexam.templates.authoring.printed_answer import symbol
from infoexam.templates.authoring.solution_layout import Worked

MAX_ROWS = 8


@dataclass(frozen=True)
class Control:
    """`boxes` has a label for each box of a row of them; `keyboard` is the one that a phone offers."""

    shape: Literal["line", "number", "lines", "prose", "boxes", "choice"]
    hint: str
    keyboard: str = "text"
    rows: int = 2
    boxes: tuple[Rich, ...] = ()
    unit: str = ""


def control_for(kind: Kind[Any]) -> Control:
    match kind:
        case Manual():
            return Control("prose", kind.hint(), rows=MAX_ROWS)
        case YesNo():
            return Control("choice", "")
        case CodeTable():
            boxes = tuple(map(symbol, kind.symbols))
            return Control("boxes", "A codeword for each symbol.", "numeric", boxes=boxes)
        case Numbers() if len(kind.labels) == kind.count > 1:
            hint = f"A number{f' in {kind.unit}' if kind.unit else ''} in each box, such as 0.123 or 4/7."
            return Control("boxes", hint, boxes=tuple(map(symbol, kind.labels)))
        case Number():
            # A phone's number pad has no minus sign and no e.
            keyboard = "text" if kind.signed or kind.significant else "decimal"
            return Control("number", kind.hint(), keyboard, unit=kind.unit)
        case Count():
            return Control("number", kind.hint(), "numeric")
        case Bits():
            return Control("line", kind.hint(), "numeric" if kind.ascending is None else "text")
        case BitMatrix() | NumberMatrix():
            rows = min(kind.rows or 4, MAX_ROWS)
            return Control("lines", f"{kind.hint()} Or put each row on its own line.", rows=rows)
        case Words():
            return Control("lines", kind.hint())
    return Control("line", kind.hint())


@dataclass(frozen=True)
class Field:
    """`data` holds the question's numbers, which the reader of an expression needs. No answer is here."""

    name: str
    label: Rich
    kind: Kind[Any]
    control: Control
    data: tuple[float, ...]

    def text(self, boxes: Sequence[str]) -> str:
        """What was typed into the boxes, as the one text that is kept and marked."""
        if self.control.shape != "boxes":
            return "\n".join(boxes).replace("\r\n", "\n").strip()
        entries = [" ".join(box.split()) for box in boxes]
        if isinstance(self.kind, CodeTable) and not (all(entries) and len(entries) == len(self.kind.symbols)):
            pairs = zip(self.kind.symbols, entries, strict=False)
            return "\n".join(f"{name}={entry}" for name, entry in pairs if entry)
        return "\n".join(entries).rstrip()

    def boxes(self, text: str) -> list[str]:
        """The other way: what each box shows."""
        if self.control.shape != "boxes":
            return [text]
        lines, count = text.split("\n"), len(self.control.boxes)
        if isinstance(self.kind, CodeTable) and len(lines) < count:
            return [
                next((line[len(name) + 1 :] for line in lines if line.startswith(f"{name}=")), "")
                for name in self.kind.symbols
            ]
        return (lines + [""] * count)[:count]


def fields_of(worked: Worked, prefix: str = "") -> tuple[Field, ...]:
    problem = worked.problem
    data = tuple(number for text in problem.given.values() for number in numbers_in(text))
    return tuple(
        Field(
            prefix + name,
            rich(f"{worked.numeral(name)} ".lstrip(), worked.label(name)),
            problem.parts[name].kind,
            control_for(problem.parts[name].kind),
            data,
        )
        for name in worked.marks
    )
