"""A surface on which a figure is laid out at any coordinates, and then cropped to what was drawn."""

import re
from dataclasses import replace

from infoexam.document.drawing import (
    BLACK,
    THIN,
    WHITE,
    Circle,
    Curve,
    Drawing,
    Label,
    Line,
    Point,
    Rectangle,
    Shape,
)
from infoexam.document.inline import Emphasis, Math, Mono, Rich, RichLike, Strong, Text, rich

MM_PER_POINT = 0.3528
PADDING = 1.0
ADDER_RADIUS = 2.4


class Sketch:
    """Millimetres, with y growing downwards."""

    def __init__(self) -> None:
        self.shapes: list[Shape] = []

    def add(self, *shapes: Shape) -> None:
        self.shapes.extend(shapes)

    def line(self, *points: Point, dashed: bool = False, width: float = THIN, grey: float = BLACK) -> None:
        self.add(Line(points, False, dashed, width, grey))

    def arrow(self, *points: Point, dashed: bool = False, width: float = THIN, grey: float = BLACK) -> None:
        self.add(Line(points, True, dashed, width, grey))

    def label(self, at: Point, content: RichLike, size: float = 9, *, backdrop: bool = False) -> None:
        self.add(Label(at, rich(content), "centre", size, backdrop=backdrop))

    def label_left_of(self, at: Point, content: RichLike, size: float = 9) -> None:
        self.add(Label(at, rich(content), "right", size))

    def label_right_of(self, at: Point, content: RichLike, size: float = 9) -> None:
        self.add(Label(at, rich(content), "left", size))

    def dot(self, at: Point, radius: float = 0.55) -> None:
        """A node, or a junction of wires."""
        self.add(Circle(at, radius, fill=BLACK, width=0))

    def box(self, centre: Point, size: Point, content: RichLike = "") -> None:
        """A flip-flop or a block of a circuit."""
        self.add(Rectangle((centre[0] - size[0] / 2, centre[1] - size[1] / 2), size, WHITE, 0.3))
        if content:
            self.label(centre, content)

    def adder(self, centre: Point) -> None:
        """A modulo-2 adder."""
        x, y = centre
        arm = ADDER_RADIUS * 0.6
        self.add(Circle(centre, ADDER_RADIUS, WHITE, 0.3))
        self.line((x - arm, y), (x + arm, y))
        self.line((x, y - arm), (x, y + arm))

    def drawing(self) -> Drawing:
        points = [point for shape in self.shapes for point in _extent(shape)]
        left, top = (min(axis) - PADDING for axis in zip(*points, strict=True))
        right, bottom = (max(axis) + PADDING for axis in zip(*points, strict=True))
        return Drawing(right - left, bottom - top, tuple(_moved(shape, -left, -top) for shape in self.shapes))


def label_width(content: Rich, size: float = 9) -> float:
    """A generous estimate in millimetres, since only the typesetter knows the true width."""
    return _ems(content) * size * MM_PER_POINT


def _ems(content: Rich) -> float:
    total = 0.0
    for element in content:
        match element:
            case Text(text):
                total += sum(0.75 if character.isupper() else 0.51 for character in text)
            case Mono(text):
                total += 0.6 * len(text)
            case Math(latex):
                printed = re.sub(r"\\(math..|text|[td]?frac|bar|left|right)|[\s{}^_]", "", latex)
                printed = re.sub(r"\\[a-zA-Z]+", "W", printed)
                total += sum(1.3 if c in "=+-" else 0.8 if c.isupper() else 0.52 for c in printed)
            case Strong(inner) | Emphasis(inner):
                total += 1.15 * _ems(inner)
    return total


def _extent(shape: Shape) -> tuple[Point, ...]:
    match shape:
        case Line(points):
            return points
        case Curve():
            return tuple(point_on(shape, step / 8) for step in range(9))
        case Circle((x, y), radius):
            return (x - radius, y - radius), (x + radius, y + radius)
        case Rectangle((x, y), (width, height)):
            return (x, y), (x + width, y + height)
        case Label((x, y), content, align, size):
            width, half = label_width(content, size), size * MM_PER_POINT * 0.7
            left = x - width * {"left": 0, "centre": 0.5, "right": 1}[align]
            return (left, y - half), (left + width, y + half)


def point_on(curve: Curve, share: float) -> Point:
    """The point a share of the way along a curve, where its label goes."""
    rest = 1 - share
    weights = rest**3, 3 * rest**2 * share, 3 * rest * share**2, share**3
    pairs = list(zip(weights, curve.points, strict=True))
    return sum(w * x for w, (x, _) in pairs), sum(w * y for w, (_, y) in pairs)


def _moved(shape: Shape, dx: float, dy: float) -> Shape:
    def move(point: Point) -> Point:
        return point[0] + dx, point[1] + dy

    match shape:
        case Label():
            return Label(move(shape.at), shape.content, shape.align, shape.size, shape.grey, shape.backdrop)
        case Line():
            return Line(tuple(map(move, shape.points)), shape.arrow, shape.dashed, shape.width, shape.grey)
        case Curve((start, first, second, end)):
            return replace(shape, points=(move(start), move(first), move(second), move(end)))
        case Circle(centre, radius, fill, width, grey):
            return Circle(move(centre), radius, fill, width, grey)
        case Rectangle(corner):
            return replace(shape, corner=move(corner))
