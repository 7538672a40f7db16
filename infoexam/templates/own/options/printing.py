"""A made option as the paper prints it. Every option of a part is printed to the same figures."""

from collections.abc import Sequence
from typing import Any

from infoexam.answers import shapes
from infoexam.answers.number_rule import magnitude
from infoexam.document.inline import LineBreak, Math, Rich, joined, rich
from infoexam.templates.authoring.part import Part
from infoexam.templates.authoring.printed_answer import answer_inline
from infoexam.templates.own.options.numbers import FIGURES, figures_needed, to_figures


def printed(part: Part, value: Any) -> Rich:
    """A value that this part could have, as an option."""
    match part.kind.shape:
        case shapes.Real(unit):
            return rich(_number(value, figures_needed(part)), _spaced(unit))
        case shapes.List(shapes.Real(unit)):
            return rich(_row(value), _spaced(unit))
        case shapes.Grid(shapes.Real()):
            return joined(LineBreak(), map(_row, value))
    if isinstance(value, float):
        return rich(_number(value, figures_needed(part)))
    return answer_inline(part.kind, value)


def _spaced(unit: str) -> str:
    return f"\u00a0{unit}" if unit else ""


def _row(numbers: Sequence[float]) -> Rich:
    return joined(", ", (_number(number, FIGURES) for number in numbers))


def _number(value: float, figures: int) -> Math:
    """With its last zeros, since a shorter number would stand out."""
    value = to_figures(value, figures) + 0.0
    size = magnitude(value)
    if not -4 <= size < 6:
        return Math(rf"{value / 10.0**size:.{figures - 1}f} \times 10^{{{size}}}")
    return Math(f"{value:.{max(0, figures - 1 - size)}f}")
