"""A discrete channel: inputs at the left, outputs at the right, and an arrow for each transition."""

from collections.abc import Sequence
from math import dist

from infoexam.document.drawing import Drawing, Line, Point, Shape
from infoexam.document.inline import Math, RichLike, rich
from infoexam.figures.edge_labels import SIZE, Transition, edge_labels, transitions_in
from infoexam.figures.sketch import Sketch, along, label_width

MAX_SYMBOLS = 8
MAX_TRANSITIONS = 25

# Widths and row gaps to try with straight arrows, the most compact first.
LAYOUTS = ((55, 16), (70, 19), (85, 23), (100, 27))
CASCADE_LAYOUTS = ((42, 16), (50, 19), (55, 23), (58, 30))
MAX_CASCADE_WIDTH = 135
MAX_HEIGHT = 80
# Labels are easiest to trace in one column. Those of a small diagram may stand in the middle instead.
COLUMNS = tuple((share,) for share in (0.25, 0.3, 0.35, 0.22, 0.19, 0.5, 0.7))
SMALL = 4
LANE = 4.4
TIP_GAP = 1.6

Labels = Sequence[Sequence[RichLike | None]]


def can_draw(matrix: Sequence[Sequence[object]]) -> bool:
    """Whether a channel has few enough symbols and transitions for a diagram that can be read."""
    transitions = sum(bool(entry) for row in matrix for entry in row)
    return max(len(matrix), len(matrix[0])) <= MAX_SYMBOLS and transitions <= MAX_TRANSITIONS


def channel_diagram(
    labels: Labels,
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
    _name_ends(sketch, left, inputs or _numbered("x", counts[0]), right, outputs or _numbered("y", counts[1]))
    return sketch.drawing()


def cascade_diagram(first: Labels, second: Labels, names: Sequence[Sequence[RichLike]]) -> Drawing | None:
    """Draw two channels in series, or return None if they are too crowded to stand side by side.

    `names` has those of the inputs, of the symbols between the channels, and of the outputs.
    """
    inputs, middle, outputs = names
    room = [max(label_width(rich(name), 10) for name in column) for column in names]
    between = room[1] + 4
    for width, gap in CASCADE_LAYOUTS:
        if 2 * width + sum(room) > MAX_CASCADE_WIDTH:
            return None
        height = _height(gap, max(map(len, names)))
        left, right = _column(0, len(inputs), height), _column(2 * width + between, len(outputs), height)
        arriving, leaving = _column(width, len(middle), height), _column(width + between, len(middle), height)
        before = _arrows(transitions_in(first), left, arriving)
        after = _arrows(transitions_in(second), leaving, right)
        if before and after:
            sketch = Sketch()
            sketch.add(*before, *after)
            _name_ends(sketch, left, inputs, right, outputs)
            for (x, y), name in zip(arriving, middle, strict=True):
                sketch.dot((x, y), 0.8)
                sketch.label((x + between / 2, y), name, 10)
                sketch.dot((x + between, y), 0.8)
            return sketch.drawing()
    return None


def _numbered(letter: str, count: int) -> list[Math]:
    return [Math(f"{letter}_{{{number}}}") for number in range(1, count + 1)]


def _name_ends(
    sketch: Sketch,
    left: list[Point],
    inputs: Sequence[RichLike],
    right: list[Point],
    outputs: Sequence[RichLike],
) -> None:
    for (x, y), name in zip(left, inputs, strict=True):
        sketch.dot((x, y), 0.8)
        sketch.label_left_of((x - 2, y), name, 10)
    for (x, y), name in zip(right, outputs, strict=True):
        sketch.dot((x, y), 0.8)
        sketch.label_right_of((x + 2, y), name, 10)


def _height(gap: float, symbols: int) -> float:
    return min(gap * max(symbols - 1, 1.3), MAX_HEIGHT)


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
    for width, gap in LAYOUTS:
        height = _height(gap, max(counts))
        left, right = _column(0, counts[0], height), _column(width, counts[1], height)
        if arrows := _arrows(transitions, left, right):
            sketch.add(*arrows)
            return left, right
    return None


def _arrows(transitions: list[Transition], left: list[Point], right: list[Point]) -> list[Shape] | None:
    """Straight arrows between two columns, with their labels; or None if those would not fit."""
    texts = [transition.label for transition in transitions]
    edges = [Line((left[i], _short_of(left[i], right[j])), arrow=True) for i, j, _ in transitions]
    for shares in ((0.5, 0.25), *COLUMNS) if len(transitions) <= SMALL else COLUMNS:
        if labels := edge_labels(edges, texts, shares):
            return [*edges, *labels]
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
