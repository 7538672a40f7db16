"""An own formula as a student works it on paper, so that rounding is allowed for and a slip is traced."""

from collections.abc import Callable, Mapping, Sequence
from math import floor, log10
from typing import Any

from infoexam.answers.formulas.evaluation import Calculator
from infoexam.answers.formulas.printing import name_latex
from infoexam.answers.formulas.tree import Node, names_in
from infoexam.templates._calculation import (
    EARLIER,
    RESULT,
    Pen,
    Step,
    entropy_in_steps,
    log2_in_steps,
)
from infoexam.templates.own.data import Data

NAMED = Step("named")
WRITTEN = Step("written")
# A student writes down the result of these before going on.
_WRITTEN_DOWN = ("/", "^", "ln", "log", "log10", "exp", "sqrt", "Q", "Qinv", "erf", "erfc")


class _OnPaper(Calculator):
    def __init__(self, pen: Pen) -> None:
        super().__init__()
        self._pen = pen

    def apply(self, operation: str, arguments: Sequence[Any]) -> float:
        result = super().apply(operation, arguments)
        if operation == "H":
            shares = arguments if len(arguments) > 1 else (arguments[0], 1 - arguments[0])
            return entropy_in_steps(shares, self._pen)
        if operation == "log2" and result != round(result):
            return log2_in_steps(arguments[0], self._pen)
        return self._pen(result, WRITTEN, result) if operation in _WRITTEN_DOWN else result


def with_figures_kept(write: Callable[[float], float], value: float) -> float:
    """A value as it is written down, with a power of ten if it is small."""
    scale = 10.0 ** floor(log10(abs(value))) if 1e-300 < abs(value) < 0.1 else 1
    return write(value / scale) * scale


def calculation_of(
    formulas: Sequence[Node], data: Data, earlier: Mapping[str, float]
) -> Callable[[Pen], list[float]]:
    """The work for some formulas, from the drawn values and the right answers to `earlier` parts."""
    lets = data.recipe.lets_for(name for formula in formulas for name in names_in(formula))

    def calculation(pen: Pen) -> list[float]:
        paper = _OnPaper(pen)
        values: dict[str, Any] = {
            **data.numbers,
            **{name: pen(each, EARLIER) for name, each in earlier.items()},
        }
        for name in lets:
            values[name] = pen(paper.value(data.recipe.lets[name].node, values), NAMED, name_latex(name))
        return [pen(paper.value(formula, values), RESULT) for formula in formulas]

    return calculation
