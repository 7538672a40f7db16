"""An answer of any kind as it stands in a solution, a key or a feedback sheet."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from infoexam.answers import BitMatrix, Bits, CodeTable, Kind, Number, NumberMatrix, Numbers, Words, YesNo
from infoexam.document.inline import LineBreak, Math, Mono, Rich, rich
from infoexam.document.model import Blocks, MatrixEquation, Paragraph
from infoexam.document.tabular import matrix
from infoexam.templates.authoring.numerals import grouped, rounded
from infoexam.templates.authoring.part import Part


@lru_cache(maxsize=256)
def symbol(name: str) -> Rich:
    """A symbol's name, with any number as a subscript."""
    found = re.fullmatch("([A-Za-z])([0-9]+)", name)
    return rich(Math(f"{found[1]}_{{{found[2]}}}") if found else name)


def answer_inline(kind: Kind[Any], value: Any) -> Rich:
    match kind:
        case Bits():
            return rich(Mono(grouped(value, kind.group)))
        case BitMatrix():
            rows = [rich(LineBreak(), Mono(grouped(row, kind.group))) for row in value]
            return rich(*rows)[1:]
        case CodeTable():
            pairs = zip(kind.symbols, value, strict=True)
            return rich(*(rich(",  ", symbol(name), "\u00a0=\u00a0", Mono(word)) for name, word in pairs))[1:]
        case Words():
            return rich(Mono(", ".join(value)))
        case YesNo():
            return rich(kind.text(value))
        case Number(ratio=True):
            return rich(Math(rf"{rounded(value)} = {rounded(100 * value, 2)}\%"))
        case Number():
            return rich(Math(rounded(value)), f"\u00a0{kind.unit}".rstrip())
        case Numbers():
            return rich(_number_row(value), f"\u00a0{kind.unit}".rstrip())
        case NumberMatrix():
            return rich(*(rich(LineBreak(), _number_row(row)) for row in value))[1:]
    latex = kind.latex(value)
    return rich(Mono(kind.text(value)) if latex is None else Math(latex))


def _number_row(numbers: Iterable[float]) -> Rich:
    return rich(*(rich(", ", Math(rounded(number))) for number in numbers))[1:]


def answer_blocks(label: Rich, part: Part) -> Blocks:
    kind = part.kind
    if isinstance(kind, BitMatrix):
        rows = [grouped(row, kind.group).split() for row in part.answer] if kind.group else part.answer
        return Paragraph(rich(label, ":")), MatrixEquation((matrix(rows, kind.bar),))
    if isinstance(kind, NumberMatrix):
        return Paragraph(rich(label, ":")), MatrixEquation(
            (matrix(map(rounded, row) for row in part.answer),)
        )
    return (Paragraph(rich(label, ": ", answer_inline(kind, part.answer))),)
