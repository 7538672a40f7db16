"""A quantity for each symbol of a source, as a stem above its name."""

from collections.abc import Sequence
from math import ceil

from infoexam.document.drawing import Drawing
from infoexam.document.inline import Rich
from infoexam.figures.sketch import Sketch, label_width

HEIGHT = 36.0
MAX_WIDTH = 120.0
LEAST_GAP = 9.0
MOST_TICKS = 8


def stem_plot(names: Sequence[Rich], values: Sequence[float], quantity: Rich) -> Drawing | None:
    """Plot values of 0 or more, each with its number, or return None if the names would not fit."""
    gap = max(LEAST_GAP, *(label_width(name) + 2 for name in names))
    if gap * len(names) > MAX_WIDTH:
        return None
    gap = max(gap, min(14, MAX_WIDTH / len(names)))
    top = max(1, ceil(max(values)))
    scale = HEIGHT / top
    sketch = Sketch()
    sketch.line((0, 0), (gap * (len(names) + 0.25), 0))
    sketch.arrow((0, 0), (0, -HEIGHT - 5))
    sketch.label((0, -HEIGHT - 8), quantity)
    for tick in range(0, top + 1, ceil(top / MOST_TICKS)):
        sketch.line((-1, -tick * scale), (0, -tick * scale))
        sketch.label_left_of((-2, -tick * scale), str(tick), 8)
    for place, (name, value) in enumerate(zip(names, values, strict=True)):
        x, y = gap * (place + 0.75), -value * scale
        sketch.line((x, 0), (x, y), width=0.45)
        sketch.dot((x, y), 0.8)
        sketch.label((x, y - 3), f"{value:.2f}", 8)
        sketch.label((x, 3.5), name)
    return sketch.drawing()
