"""The web form's field for a part, chosen by the shape of its answer alone."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from infoexam.answers import Kind, numbers_in, shapes
from infoexam.document.inline import Rich
from infoexam.document.model import Blocks
from infoexam.templates.authoring.printed_answer import symbol
from infoexam.templates.authoring.printed_options import TICK_ALL
from infoexam.templates.authoring.solution_layout import Worked

MAX_ROWS = 8
USUAL_ROWS = 4


@dataclass(frozen=True)
class Control:
    """What the student types into, as ``pages/_fields.html`` draws it.

    `keyboard` is the one that a phone offers. `boxes` has a label for each box of a row of them, and
    `options` the text and the label of each radio button or check box.
    """

    style: Literal["line", "number", "lines", "prose", "boxes", "choice", "ticks"]
    hint: str
    keyboard: str = "text"
    rows: int = 2
    boxes: tuple[Rich, ...] = ()
    options: tuple[tuple[str, str], ...] = ()
    unit: str = ""


def control_for(kind: Kind[Any]) -> Control:
    """The control that suits a kind's shape. A plain line will do for any."""
    shape, hint = kind.shape, kind.hint()
    match shape:
        case shapes.FreeWork(drawing=True):
            # The tick tells the examiner to expect a drawing, and which of a choice was answered.
            return Control("choice", hint, options=(("Drawn on paper", "I have drawn it on paper"),))
        case shapes.FreeWork():
            return Control("prose", hint, rows=MAX_ROWS)
        case shapes.Choice(names):
            return Control("choice", "", options=tuple((name, _option_label(name)) for name in names))
        case shapes.Ticks(names):
            return Control("ticks", TICK_ALL, options=tuple((name, name) for name in names))
        case shapes.Real(unit):
            # A phone's number pad has no minus sign and no e.
            keyboard = "text" if shape.signed or shape.significant else "decimal"
            return Control("number", hint, keyboard, unit=unit)
        case shapes.Whole():
            return Control("number", hint, _keyboard(shape))
        case shapes.Word():
            return Control("line", hint, _keyboard(shape))
        case shapes.List(cell, labels=labels) if len(labels) == shape.count and len(labels) > 1:
            return Control("boxes", shape.box_hint, _keyboard(cell), boxes=tuple(map(symbol, labels)))
        case shapes.List(stacked=True, count=rows) | shapes.Grid(rows=rows):
            height = min(rows or USUAL_ROWS, MAX_ROWS)
            return Control("lines", f"{hint} Or put each row on its own line.", rows=height)
        case shapes.List(shapes.Word()):
            return Control("lines", hint)
    return Control("line", hint)


def _keyboard(cell: shapes.Cell) -> str:
    """The number pad, if digits are all that a student could want."""
    match cell:
        case shapes.Whole(names=()):
            return "numeric"
        case shapes.Word(other_forms=False) if cell.alphabet.isdigit():
            return "numeric"
    return "text"


def _option_label(name: str) -> str:
    """A word such as "yes" gets a capital; a symbol such as "x" or "dB" stays as it is."""
    is_word = len(name) > 1 and name.isalpha() and name.islower()
    return name.capitalize() if is_word else name


@dataclass(frozen=True)
class Field:
    """One part of a question as a page asks for it. No answer is here.

    `data` holds the question's numbers, which the reader of an expression needs. An `optional` field holds
    working, and has no marks. `offers` has what a choice prints after each of its letters.
    """

    name: str
    label: Rich
    kind: Kind[Any]
    control: Control
    data: tuple[float, ...]
    optional: bool = False
    offers: tuple[Blocks, ...] = ()

    def text(self, boxes: Sequence[str]) -> str:
        """What was typed into the boxes, as the one text that is kept and marked."""
        if self.control.style == "ticks":
            return ", ".join(filter(None, boxes))
        if self.control.style != "boxes":
            return "\n".join(boxes).replace("\r\n", "\n").strip()
        entries = [" ".join(box.split()) for box in boxes]
        is_complete = all(entries) and len(entries) == len(self.control.boxes)
        match self.kind.shape:
            case shapes.List(by_label=True) as shape if not is_complete:
                return "\n".join(shape.labelled(entries))
        return "\n".join(entries).rstrip()

    def boxes(self, text: str) -> list[str]:
        """What each box shows for a text that was kept: the reverse of `text`."""
        if self.control.style == "ticks":
            return text.split(", ")
        if self.control.style != "boxes":
            return [text]
        lines, count = text.split("\n"), len(self.control.boxes)
        match self.kind.shape:
            case shapes.List(by_label=True, labels=labels) if len(lines) < count:
                return [_entry_labelled(label, lines) for label in labels]
        return (lines + [""] * count)[:count]


def _entry_labelled(label: str, lines: Sequence[str]) -> str:
    for line in lines:
        if line.startswith(f"{label}="):
            return line.removeprefix(f"{label}=")
    return ""


def fields_of(worked: Worked, prefix: str = "") -> tuple[Field, ...]:
    """A field for each part that a question asks, named by `prefix` and the part."""
    problem = worked.problem
    data = numbers_in(*problem.given.values())
    fields = []
    for name in worked.marks:
        part = problem.parts[name]
        control, offers = control_for(part.kind), tuple(option.blocks for option in part.options)
        optional = name in worked.checkpoints
        fields.append(Field(prefix + name, worked.caption(name), part.kind, control, data, optional, offers))
    return tuple(fields)
