"""The state diagram of a Markov source: states round a circle, and an arrow for each transition."""

from cmath import exp, pi
from collections.abc import Sequence

from infoexam.document.drawing import WHITE, Circle, Curve, Drawing, Point
from infoexam.document.inline import RichLike, rich
from infoexam.figures.edge_labels import SIZE, edge_labels
from infoexam.figures.sketch import Sketch, label_width

MAX_STATES = 6
STATE_RADIUS = 4.5
KEEP_CLEAR = STATE_RADIUS + 2  # room for an arrowhead
MAX_WIDTH = 135
LOOP_REACH = 17.0
RING_RADII = (20, 25, 30, 36, 43)
SHARES = (0.5, 0.42, 0.58, 0.35, 0.65, 0.3, 0.7, 0.25, 0.2)


def markov_diagram(labels: Sequence[Sequence[RichLike | None]], states: Sequence[RichLike]) -> Drawing | None:
    """`labels` has a row for each state left, with None for no transition. Too crowded a source gets None."""
    count = len(states)
    if count > MAX_STATES:
        return None
    # Places are complex numbers. The first state is at the left, and the rest follow clockwise.
    start = pi if count < 3 else 1.5 * pi - (1 + count % 2) * pi / count
    outwards = [exp(1j * (start + 2 * pi * index / count)) for index in range(count)]
    moves = [(i, j, rich(text)) for i, row in enumerate(labels) for j, text in enumerate(row) if text]
    between = [move for move in moves if move[0] != move[1]]
    widest = max((label_width(text, SIZE) for _, _, text in between), default=0)
    for radius in (radius for radius in RING_RADII if radius >= 1.5 * widest):
        centres = [radius * direction for direction in outwards]
        arcs = [_arc(centres[i], centres[j], bool(labels[j][i])) for i, j, _ in between]
        discs = [
            (x - KEEP_CLEAR, y - KEEP_CLEAR, x + KEEP_CLEAR, y + KEEP_CLEAR) for x, y in map(_point, centres)
        ]
        if (placed := edge_labels(arcs, [text for _, _, text in between], SHARES, discs)) is None:
            continue
        sketch = Sketch()
        sketch.add(*arcs, *placed)
        for i, _, text in (move for move in moves if move[0] == move[1]):
            sketch.add(_loop(centres[i], outwards[i]))
            clear = abs(outwards[i].real) * label_width(text, SIZE) / 2 + abs(outwards[i].imag) * 1.6 + 1.2
            sketch.label(_point(centres[i] + outwards[i] * (0.72 * LOOP_REACH + clear)), text, SIZE)
        for centre, name in zip(centres, states, strict=True):
            sketch.add(Circle(_point(centre), STATE_RADIUS, WHITE, 0.3))
            sketch.label(_point(centre), name, 10)
        drawing = sketch.drawing()
        return drawing if drawing.width <= MAX_WIDTH else None
    return None


def _point(place: complex) -> Point:
    return place.real, place.imag


def _arc(start: complex, end: complex, has_return: bool) -> Curve:
    """It bows to its left if another comes back, and is straight if not."""
    length = abs(end - start)
    along = (end - start) / length
    turn = exp(-0.32j if has_return else 0j)
    leaving, arriving = along * turn, -along / turn
    return Curve(
        (
            _point(start + leaving * STATE_RADIUS),
            _point(start + leaving * length * 0.38),
            _point(end + arriving * length * 0.38),
            _point(end + arriving * STATE_RADIUS),
        ),
        arrow=True,
    )


def _loop(centre: complex, outwards: complex) -> Curve:
    leaving, arriving = outwards * exp(-0.55j), outwards * exp(0.55j)
    return Curve(
        (
            _point(centre + leaving * STATE_RADIUS),
            _point(centre + leaving * LOOP_REACH),
            _point(centre + arriving * LOOP_REACH),
            _point(centre + arriving * STATE_RADIUS),
        ),
        arrow=True,
    )
