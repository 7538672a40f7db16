"""The state diagram of a convolutional encoder, with each branch labelled input/output."""

from collections.abc import Collection
from math import atan2, cos, dist, pi, sin

from infoexam.document.drawing import BOLD, THIN, Curve, Drawing, Point
from infoexam.document.inline import Mono, rich
from infoexam.figures.clearance import Clearance
from infoexam.figures.encoder_labels import EncoderLabels
from infoexam.figures.sketch import Sketch, along, label_width, point_on
from infoexam.solvers.convolutional import Branch

MAX_DIAGRAM_BRANCHES = 16
RADIUS = 5.2
LOOP = 13.0
SIZE = 8.5
# How far along a branch its label may stand, from the middle outwards.
_LABEL_SHARES = sorted((step / 40 for step in range(8, 33)), key=lambda share: abs(share - 0.48))

# For one input these layouts have no crossing branches.
_PLACES: dict[int, tuple[Point, ...]] = {
    2: ((0, 0), (42, 0)),
    4: ((0, 0), (34, -21), (34, 21), (68, 0)),
    8: ((0, 0), (20, -24), (42, 0), (94, -24), (20, 24), (72, 0), (94, 24), (114, 0)),
}
_PLACES_FOR_TWO_INPUTS = ((0.0, 0.0), (48.0, -34.0), (48.0, 34.0), (96.0, 0.0))


def state_diagram(labels: EncoderLabels, bold: Collection[Branch] = ()) -> Drawing:
    """Draw the state diagram of an encoder that has at most `MAX_DIAGRAM_BRANCHES` branches."""
    sketch, encoder = Sketch(), labels.encoder
    places = _PLACES[encoder.states] if encoder.k == 1 else _PLACES_FOR_TWO_INPUTS
    radius = max(RADIUS, *(label_width(labels.name(state)) / 2 + 1.4 for state in range(encoder.states)))
    # Long names need larger circles, and those need to stand further apart.
    spread = 1 + (radius - RADIUS) / 18
    places = tuple((spread * x, spread * y) for x, y in places)
    middle = along(places[0], places[-1], 0.5)
    joined = {(branch.start, branch.end) for branch in encoder.branches}
    curves = []
    for branch in encoder.branches:
        start, end = places[branch.start], places[branch.end]
        has_return = (branch.end, branch.start) in joined
        points = _loop(start, middle, radius) if start == end else _arc(start, end, radius, bent=has_return)
        width = BOLD if branch in bold else THIN
        curves.append(Curve(points, arrow=True, dashed=branch.input == "1", width=width))
    sketch.add(*curves)
    clearance = Clearance([point_on(curve, step / 10) for step in range(11)] for curve in curves)
    for state, (x, y) in enumerate(places):
        sketch.circle((x, y), radius)
        sketch.label((x, y - 1.8), labels.name(state))
        sketch.label((x, y + 2), Mono(labels.state_bits(state)), 8)
        clearance.reserve((x, y), (2 * radius, 2 * radius))
    for index, (branch, curve) in enumerate(zip(encoder.branches, curves, strict=True)):
        text = rich(Mono(f"{branch.input}/{branch.output}"))
        size = label_width(text, SIZE) + 0.6, 3.2
        if branch.start == branch.end:
            x, y = point_on(curve, 0.5)
            dx, dy = _direction(middle, places[branch.start])
            sketch.label((x + dx * (size[0] / 2 + 0.6), y + dy * 2.4), text, SIZE)
        else:
            spot = clearance.place(index, [point_on(curve, share) for share in _LABEL_SHARES], size)
            sketch.label(spot, text, SIZE, backdrop=True)
    return sketch.drawing()


def _direction(start: Point, end: Point) -> Point:
    length = dist(start, end)
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


def _polar(centre: Point, radius: float, angle: float) -> Point:
    return centre[0] + radius * cos(angle), centre[1] + radius * sin(angle)


def _loop(centre: Point, middle: Point, radius: float) -> tuple[Point, Point, Point, Point]:
    """From a state back to itself, on the side away from the middle of the figure."""
    out = atan2(centre[1] - middle[1], centre[0] - middle[0])
    leave, come = out - 0.5, out + 0.5
    far = radius + LOOP
    return (
        _polar(centre, radius, leave),
        _polar(centre, far, leave),
        _polar(centre, far, come),
        _polar(centre, radius, come),
    )


def _arc(start: Point, end: Point, radius: float, bent: bool) -> tuple[Point, Point, Point, Point]:
    """Straight, or bent to one side where another branch runs the opposite way."""
    heading, length = atan2(end[1] - start[1], end[0] - start[0]), dist(start, end)
    turn = min(0.55, 20 / length) if bent else 0
    leave, come = heading - turn, heading + pi + turn
    reach = radius + (length - 2 * radius) / 3
    return (
        _polar(start, radius, leave),
        _polar(start, reach, leave),
        _polar(end, reach, come),
        _polar(end, radius, come),
    )
