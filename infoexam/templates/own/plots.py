"""``{{ plot(1 - H(p), p, 0, 1) }}``: the graph of a formula, in a lecturer's text."""

import re

from infoexam.answers.formulas.evaluation import Calculator
from infoexam.answers.formulas.printing import name_latex
from infoexam.answers.formulas.tree import Call, Undefined, counter_of
from infoexam.document.inline import Math, rich
from infoexam.document.model import Figure
from infoexam.errors import InputError
from infoexam.figures.plot import plot
from infoexam.templates.own.data import Data, Recipe
from infoexam.templates.own.definition import OwnError, Trail, within

POINTS = 80
_STEPS = 20_000
_FORM = "a plot takes a formula, its letter, and that letter's first and last values: plot(H(p), p, 0, 1)"
_NAMED = re.compile(r"plot ?\( ?(?:([A-Za-z][A-Za-z0-9_]*) ?=)?")


def is_plot(slot: str) -> bool:
    """Whether what stands between two braces asks for a plot."""
    return _NAMED.match(slot) is not None


class Plot:
    """A plot that has been read. ``plot(C = 1 - H(p), p, 0, 1)`` also labels the upright axis."""

    def __init__(self, trail: Trail, text: str, recipe: Recipe) -> None:
        self._trail, self._text = trail, text
        found = _NAMED.match(text)
        assert found
        self._height = found[1]
        try:
            # It is written as a sum is, and binds its letter in the same way.
            node = recipe.formula(trail, f"sum({text[found.end() :]}").node
        except OwnError as error:
            cause = str(error).replace('"sum(', '"plot(')
            raise InputError(_FORM if "sum takes" in cause else cause) from None
        if not isinstance(node, Call) or node.operation != "sum":
            raise InputError(_FORM)
        self.node = node

    def figure(self, data: Data) -> Figure:
        """The plot for one paper's values."""
        curve, _, *ends = self.node.arguments
        letter, calculator = counter_of(self.node), Calculator(_STEPS)
        values = {name: float(value) for name, value in data.values.items()}

        def height(x: float) -> float | None:
            try:
                return float(calculator.value(curve, values | {letter: x}))
            except Undefined:
                return None

        with within(self._trail, self._text):
            first, last = (calculator.value(end, values) for end in ends)
            places = [first + (last - first) * step / POINTS for step in range(POINTS + 1)]
            points = [(x, height(x)) for x in places]
            if last - first < 1e-9 * max(abs(last), 1e-50) or sum(y is not None for _, y in points) < 2:
                raise Undefined("there is nothing to plot between these ends")
        up = rich(Math(name_latex(self._height))) if self._height else ()
        drawing = plot(points, rich(Math(name_latex(letter))), up)
        # The formula would give the answer away where a student must choose among plots.
        shape = ", ".join("none" if y is None else f"{y:.2g}" for _, y in points[:: POINTS // 4])
        return Figure(drawing, description=f"A graph against {letter}, with these heights in turn: {shape}")
