"""An answer as it stands in a solution, a key or a feedback sheet. Its shape decides how."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from infoexam.answers import Kind, shapes
from infoexam.document.inline import LineBreak, Math, Mono, Rich, RichLike, Text, joined, rich
from infoexam.document.model import Blocks, Matrix, MatrixEquation, Paragraph
from infoexam.document.tabular import matrix
from infoexam.templates.authoring.numerals import grouped, rounded
from infoexam.templates.authoring.part import Part


@lru_cache(maxsize=256)
def symbol(name: str) -> Rich:
    """A symbol's name for printing, with any number as a subscript: s1 becomes s₁."""
    if found := re.fullmatch("([A-Za-z])([0-9]+)", name):
        return rich(Math(f"{found[1]}_{{{found[2]}}}"))
    return rich(name)


def answer_inline(kind: Kind[Any], value: Any) -> Rich:
    """An answer as a run of text, for a line of the key or a cell of a table."""
    match kind.shape:
        case shapes.Word(group=group):
            return rich(Mono(grouped(value, group)))
        case shapes.Choice() as choice:
            return rich(choice.text(value))
        case shapes.Ticks():
            return rich(kind.text(value))
        case shapes.FreeWork(drawing):
            return rich("see the model drawing" if drawing else "see the model answer")
        case shapes.Real(ratio=True):
            return rich(Math(rf"{rounded(value)} = {rounded(100 * value, 2)}\%"))
        case shapes.Real(unit):
            return _with_unit(Math(rounded(value)), unit)
        case shapes.List(shapes.Real(unit)):
            return _with_unit(_number_row(value), unit)
        case shapes.Grid(shapes.Real()):
            return joined(LineBreak(), map(_number_row, value))
        case shapes.List(shapes.Word(group=group), stacked=True):
            return joined(LineBreak(), (Mono(grouped(row, group)) for row in value))
        case shapes.List(shapes.Word(), labels=labels) if labels:
            pairs = zip(labels, value, strict=True)
            return joined(",  ", (rich(symbol(label), "\u00a0=\u00a0", Mono(word)) for label, word in pairs))
    if (formula := kind.latex(value)) is not None:
        return rich(Math(formula))
    return rich(Mono(kind.text(value)))


def chosen_inline(part: Part, letters: str) -> Rich:
    """The options that have these letters, each on a line after its letter."""
    lines = []
    for letter in letters:
        words = part.lettered[letter].line
        lines.append(rich(f"({letter})", LineBreak() if LineBreak() in words else " ", words))
    return joined(LineBreak(), lines)


def right_inline(part: Part) -> Rich:
    """A part's right answer as a run of text. A choice has its options' words too."""
    return chosen_inline(part, part.answer) if part.options else answer_inline(part.kind, part.answer)


def answer_on_one_line(part: Part) -> Rich:
    """A part's answer with its rows run together."""
    answer = answer_inline(part.kind, part.answer)
    between_rows = Text("; " if isinstance(part.kind.shape, shapes.Grid) else ", ")
    return tuple(between_rows if isinstance(piece, LineBreak) else piece for piece in answer)


def answer_blocks(label: Rich, part: Part) -> Blocks:
    """A part's answer after its label, for the box that ends a solution. A matrix is displayed."""
    if displayed := _as_matrix(part.kind.shape, part.answer):
        return Paragraph(rich(label, ":")), MatrixEquation((displayed,))
    answer = right_inline(part)
    on_several_lines = part.options and LineBreak() in answer
    if label == rich("Answer"):  # the box has that heading already
        return (Paragraph(answer),)
    return (Paragraph(rich(label, ":", LineBreak() if on_several_lines else " ", answer)),)


def _as_matrix(shape: shapes.Shape, value: Any) -> Matrix | None:
    match shape:
        case shapes.List(shapes.Word(group=group), stacked=True):
            return matrix([grouped(row, group or 1).split() for row in value], shape.bar)
        case shapes.Grid(shapes.Real()):
            return matrix(map(rounded, row) for row in value)
    return None


def _number_row(numbers: Iterable[float]) -> Rich:
    return joined(", ", (Math(rounded(number)) for number in numbers))


def _with_unit(numbers: RichLike, unit: str) -> Rich:
    return rich(numbers, f"\u00a0{unit}".rstrip())
