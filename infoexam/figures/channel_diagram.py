"""A discrete channel: inputs at the left, outputs at the right, and an arrow for each transition."""

from collections.abc import Sequence
from math import dist

from infoexam.document.drawing import Drawing, Line, Point
from infoexam.document.inline import Math, RichLike
from infoexam.figures.edge_labels import SIZE, Transition, edge_labels, transitions_in
from infoexam.figures.sketch import Sketch, along, label_width

MAX_SYMBOLS = 8
MAX_TRANSITIONS = 25

# Widths and row gaps to try with straight arrows, the most compact first.
LAYOUTS = ((55, 16), (70, 19), (85, 23), (100, 27))
MAX_HEIGHT = 80
# Labels are easiest to trace in one column. Those of a small diagram may stand in the middle instead.
COLUMNS = tuple((share,) for share in (0.25, 0.3, 0.35, 0.22, 0.19, 0.5, 0.7))
SMALL = 4
LANE = 4.4
TIP_GAP = 1.6


def can_draw(matrix: Sequence[Sequence[object]]) -> bool:
    """Whether a channel has few enough symbols and transitions for a diagram that can be read."""
    transitions = sum(bool(entry) for row in matrix for entry in row)
    return max(len(matrix), len(matrix[0])) <= MAX_SYMBOLS and transitions <= MAX_TRANSITIONS


def channel_diagram(
    labels: Sequence[Sequence[RichLike | None]],
    inputs: Sequence[RichLike] = (),
    outputs: Sequence[RichLike] = (),
) -> Drawing:
    """Draw a channel from the labels of its arrows: a row for each input, with None for no transition.

    The symbols are x1, x2, ... and y1, y2, ... unless they are named.

    >>> p, q = Math("p"), Math("1 - p")
    >>> channel_diagram([[q, p], [p, q]], ["0", "1"], ["0", "1"]).width < 125
    True
    """
    counts = len(labels), len(labels[0])
    transitions = transitions_in(labels)
    sketch = Sketch()
    left, right = _straight(sketch, transitions, counts) or _in_lanes(sketch, transitions, counts)
    for index, (x, y) in enumerate(left):
        sketch.dot((x, y), 0.8)
        sketch.label_left_of((x - 2, y), inputs[index] if inputs else Math(f"x_{{{index + 1}}}"), 10)
    for index, (x, y) in enumerate(right):
        sketch.dot((x, y), 0.8)
        sketch.label_right_of((x + 2, y), outputs[index] if outputs else Math(f"y_{{{index + 1}}}"), 10)
    return sketch.drawing()


def _column(x: float, count: int, height: float) -> list[Point]:
    if count == 1:
        return [(x, height / 2)]
    return [(x, height * (index / (count - 1))) for index in range(count)]


def _short_of(start: Point, end: Point) -> Point:
    """Where an arrow stops, so that its tip does not touch the dot at its end."""
    return along(end, start, TIP_GAP / dist(start, end))


def _straight(
    sketch: Sketch, transitions: list[Transition], counts: tuple[int, int]
) -> tuple[list[Point], list[Point]] | None:
    """Draw straight arrows and return the inputs' and outputs' places; or None if no labels would fit."""
    texts = [transition.label for transition in transitions]
    label_places = ((0.5, 0.25), *COLUMNS) if len(transitions) <= SMALL else COLUMNS
    for width, gap in LAYOUTS:
        height = min(gap * max(max(counts) - 1, 1.3), MAX_HEIGHT)
        left, right = _column(0, counts[0], height), _column(width, counts[1], height)
        edges = [Line((left[i], _short_of(left[i], right[j])), arrow=True) for i, j, _ in transitions]
        for shares in label_places:
            if labels := edge_labels(edges, texts, shares):
                sketch.add(*edges, *labels)
                return left, right
    return None


def _in_lanes(
    sketch: Sketch, transitions: list[Transition], counts: tuple[int, int]
) -> tuple[list[Point], list[Point]]:
    """Each arrow runs level under its label before any two cross, so that this always fits."""
    lane_end = 12 + max(label_width(each.label, SIZE) for each in transitions)
    # Half a lane is left between one input's arrows and the next one's.
    levels = [LANE * (place + each.start / 2) for place, each in enumerate(transitions)]
    left = []
    for index in range(counts[0]):
        own = [level for level, each in zip(levels, transitions, strict=True) if each.start == index]
        left.append((0.0, (own[0] + own[-1]) / 2))
    right = _column(max(lane_end + 40, 90), counts[1], levels[-1])
    for level, (i, j, text) in zip(levels, transitions, strict=True):
        bend = lane_end, level
        sketch.arrow(left[i], (9, level), bend, _short_of(bend, right[j]))
        sketch.label_right_of((10.5, level - LANE / 2 + 0.2), text, SIZE)
    return left, right
