"""The graph of a function, with round numbers along its axes."""

from collections.abc import Sequence
from itertools import groupby
from math import ceil, floor, log10

from infoexam.document.drawing import Drawing
from infoexam.document.inline import Rich
from infoexam.figures.sketch import Sketch

_TICK = 0.8


def plot(points: Sequence[tuple[float, float | None]], across: Rich, up: Rich, width: float = 52) -> Drawing:
    """Join the points in order, with a gap where one has no height. `across` and `up` label it."""
    height = width * 0.55
    heights = [y for _, y in points if y is not None]
    left, right = points[0][0], points[-1][0]
    y_ticks = _ticks(min(0, *heights), max(0, *heights), outwards=True)
    bottom, top = y_ticks[0], y_ticks[-1]

    def at(x: float, y: float) -> tuple[float, float]:
        return width * (x - left) / (right - left), -height * (y - bottom) / (top - bottom)

    sketch = Sketch()
    sketch.arrow(at(left, 0), (width + 4, at(left, 0)[1]))
    sketch.arrow((0, 0), (0, -height - 4))
    sketch.label_right_of((width + 5, at(left, 0)[1]), across)
    if up:
        sketch.label((0, -height - 6.5), up)
    for tick in _ticks(left, right, outwards=False):
        x, y = at(tick, 0)
        sketch.line((x, y), (x, y + _TICK))
        if x or not bottom:  # it would cross the other axis
            sketch.label((x, y + 3), _label(tick), 8)
    for tick in y_ticks:
        y = at(left, tick)[1]
        sketch.line((-_TICK, y), (0, y))
        sketch.label_left_of((-1.5, y), _label(tick), 8)
    for _, run in groupby(points, lambda point: point[1] is None):
        if len(curve := [at(x, y) for x, y in run if y is not None]) > 1:
            sketch.line(*curve, width=0.45)
    return sketch.drawing()


def _label(value: float) -> str:
    return f"{value + 0.0:g}".replace("-", "−")


def _ticks(low: float, high: float, outwards: bool) -> list[float]:
    """Up to six round numbers within a range, or reaching just beyond it.

    >>> _ticks(0, 1, outwards=False), _ticks(0, 17, outwards=True)
    ([0.0, 0.5, 1.0], [0, 5, 10, 15, 20])
    """
    if high - low < 1e-100:
        high = low + 1
    power = 10 ** floor(log10((high - low) / 4))
    step = next(power * factor for factor in (1, 2, 5, 10) if (high - low) / (power * factor) <= 4.001)
    down, up = (floor, ceil) if outwards else (ceil, floor)
    return [step * count for count in range(down(round(low / step, 6)), up(round(high / step, 6)) + 1)]
