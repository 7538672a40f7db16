"""A source's cumulative probability as a staircase, with the midpoint of each step marked."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from infoexam.document.drawing import Drawing
from infoexam.document.inline import Math, Rich
from infoexam.figures.sketch import Sketch, label_width

HEIGHT = 42.0
LEAST_TREAD = 14.0
MAX_WIDTH = 135.0
LABEL_SIZE = 8


def cumulative_steps(
    shares: Sequence[float], names: Sequence[Rich], midpoints: Sequence[Rich]
) -> Drawing | None:
    """Draw a step of each symbol's height, with a label for its midpoint. None if it would be too wide."""
    tread = max(LEAST_TREAD, *(label_width(label) + 3 for label in (*names, *midpoints)))
    width = tread * (len(shares) + 0.6)
    if width > MAX_WIDTH:
        return None
    sketch = Sketch()
    sketch.arrow((0, 0), (width + 4, 0))
    sketch.arrow((0, 0), (0, -HEIGHT - 5))
    sketch.label((0, -HEIGHT - 7.5), Math("F"))
    for level in 0, 1:
        sketch.label_left_of((-1.5, -level * HEIGHT), str(level), LABEL_SIZE)
    sketch.line((0, -HEIGHT), (tread * len(shares), -HEIGHT), dashed=True)
    outline = [(0.0, 0.0)]
    levels = pairwise(-HEIGHT * total for total in accumulate(shares, initial=0.0))
    for place, (foot, top) in enumerate(levels):
        x, middle = tread * (place + 1), (foot + top) / 2
        outline += [(x, foot), (x, top)]
        sketch.label((x, 3), names[place])
        sketch.dot((x, middle), 0.7)
        # Under the next tread there is room beside even the smallest step.
        sketch.label_right_of((x + 1.2, min(max(middle, top + 2), -2)), midpoints[place], LABEL_SIZE)
    sketch.line(*outline, (width, -HEIGHT), width=0.45)
    return sketch.drawing()
