"""The state diagram of a Markov source: states round a circle, and an arrow for each transition."""

from cmath import exp, pi
from collections.abc import Sequence

from infoexam.document.drawing import Curve, Drawing, Point
from infoexam.document.inline import Rich, RichLike, rich
from infoexam.figures.edge_labels import SIZE, Box, edge_labels, transitions_in
from infoexam.figures.sketch import Sketch, label_width

MAX_STATES = 6
STATE_RADIUS = 4.5
ARROWHEAD = 2
MAX_WIDTH = 135
LOOP_REACH = 12.5  # beyond the edge of the state
RING_RADII = (20, 25, 30, 36, 43)
SHARES = (0.5, 0.42, 0.58, 0.35, 0.65, 0.3, 0.7, 0.25, 0.2)


def markov_diagram(labels: Sequence[Sequence[RichLike | None]], states: Sequence[RichLike]) -> Drawing | None:
    """Draw a Markov source, or return None if it is too crowded to read.

    `labels` has a row for each state left, with None where there is no transition.
    """
    if len(states) > MAX_STATES:
        return None
    outwards = _directions(len(states))
    transitions = transitions_in(labels)
    loops = [each for each in transitions if each.start == each.end]
    between = [each for each in transitions if each.start != each.end]
    texts = [each.label for each in between]
    widest = max((label_width(text, SIZE) for text in texts), default=0)
    size = max(STATE_RADIUS, *(label_width(rich(name), 10) / 2 + 1 for name in states))
    for radius in RING_RADII:
        if radius < 1.5 * widest:
            continue
        centres = [(radius + size - STATE_RADIUS) * direction for direction in outwards]
        arcs = [_arc(centres[i], centres[j], size, has_return=bool(labels[j][i])) for i, j, _ in between]
        discs = [Box.around(_point(centre), size + ARROWHEAD, size + ARROWHEAD) for centre in centres]
        placed = edge_labels(arcs, texts, SHARES, discs)
        if placed is None:
            continue
        sketch = Sketch()
        sketch.add(*arcs, *placed)
        for loop in loops:
            _loop(sketch, centres[loop.start], size, outwards[loop.start], loop.label)
        for centre, name in zip(centres, states, strict=True):
            sketch.circle(_point(centre), size)
            sketch.label(_point(centre), name, 10)
        drawing = sketch.drawing()
        return drawing if drawing.width <= MAX_WIDTH else None
    return None


def _directions(count: int) -> list[complex]:
    """From the middle to each state, as complex numbers. The first is at the left; the rest go clockwise."""
    start = pi if count < 3 else 1.5 * pi - (1 + count % 2) * pi / count
    return [exp(1j * (start + 2 * pi * index / count)) for index in range(count)]


def _point(place: complex) -> Point:
    return place.real, place.imag


def _arc(start: complex, end: complex, size: float, has_return: bool) -> Curve:
    """It bows to its left if another comes back, and is straight if not."""
    length = abs(end - start)
    along = (end - start) / length
    turn = exp(-0.32j if has_return else 0j)
    leaving, arriving = along * turn, -along / turn
    return Curve(
        (
            _point(start + leaving * size),
            _point(start + leaving * length * 0.38),
            _point(end + arriving * length * 0.38),
            _point(end + arriving * size),
        ),
        arrow=True,
    )


def _loop(sketch: Sketch, centre: complex, size: float, outwards: complex, label: Rich) -> None:
    """From a state back to itself, on the outside of the ring, with its label beyond it."""
    leaving, arriving = outwards * exp(-0.55j), outwards * exp(0.55j)
    reach = size + LOOP_REACH
    sketch.curve(
        _point(centre + leaving * size),
        _point(centre + leaving * reach),
        _point(centre + arriving * reach),
        _point(centre + arriving * size),
        arrow=True,
    )
    clear = abs(outwards.real) * label_width(label, SIZE) / 2 + abs(outwards.imag) * 1.6 + 1.2
    sketch.label(_point(centre + outwards * (0.72 * reach + (size - STATE_RADIUS) / 5 + clear)), label, SIZE)
