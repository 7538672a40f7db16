"""The intervals of an arithmetic code: a bar for each symbol, its chosen share enlarged into the next."""

from collections.abc import Sequence
from itertools import accumulate

from infoexam.document.drawing import Drawing
from infoexam.document.inline import Rich
from infoexam.figures.sketch import Sketch, label_width

WIDTH = 105.0
BAR = 5.0
PITCH = 11.5
SHADE = 0.82


def nested_intervals(
    shares: Sequence[float], names: Sequence[Rich], message: Sequence[int], ends: Sequence[tuple[Rich, Rich]]
) -> Drawing:
    """Draw how each symbol of a message narrows the interval.

    `ends` labels the bar of each symbol of the message, and then the final interval.
    """
    cuts = [WIDTH * total for total in accumulate(shares, initial=0.0)]
    sketch = Sketch()
    for row, (low, high) in enumerate(ends):
        y = row * PITCH
        sketch.label_left_of((-1.5, y + BAR / 2), low)
        sketch.label_right_of((WIDTH + 1.5, y + BAR / 2), high)
        if row == len(message):
            sketch.rectangle((0, y), (WIDTH, BAR), fill=SHADE)
            sketch.label((WIDTH / 2, y + BAR / 2), "the whole message")
            break
        for symbol, name in enumerate(names):
            left, right = cuts[symbol : symbol + 2]
            if right > left:
                sketch.rectangle((left, y), (right - left, BAR), fill=SHADE if symbol == message[row] else 1)
            if label_width(name) + 1 < right - left:
                sketch.label(((left + right) / 2, y + BAR / 2), name)
        sketch.line((cuts[message[row]], y + BAR), (0, y + PITCH), dashed=True)
        sketch.line((cuts[message[row] + 1], y + BAR), (WIDTH, y + PITCH), dashed=True)
    return sketch.drawing()
