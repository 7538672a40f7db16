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
# The pen that draws round a box or a circle, a little heavier than a wire.
OUTLINE = 0.3


class Sketch:
    """A blank surface on which to draw a figure, for print and for the web alike.

    Points are (x, y) in millimetres, with y growing downwards. Put the origin anywhere: `drawing` crops
    to what was drawn. Later shapes cover earlier ones. A `width` is that of the pen, a `grey` or a `fill`
    runs from 0 (black) to 1 (white), and the `size` of a label is in points.

    >>> sketch = Sketch()
    >>> sketch.arrow((-20, 0), (-10, 0))
    >>> sketch.box((0, 0), (20, 8), "Encoder")
    >>> drawing = sketch.drawing()
    >>> drawing.width, drawing.height  # 30 by 8, and a margin of 1 all round
    (32.0, 10.0)
    """

    def __init__(self) -> None:
        self.shapes: list[Shape] = []

    def add(self, *shapes: Shape) -> None:
        """Draw shapes that were made beforehand, such as those of another sketch."""
        self.shapes.extend(shapes)

    def place(self, drawing: Drawing, corner: Point) -> None:
        """Draw a finished drawing with its top left corner at a point."""
        self.add(*(_moved(shape, *corner) for shape in drawing.shapes))

    def line(self, *points: Point, dashed: bool = False, width: float = THIN, grey: float = BLACK) -> None:
        """Join two or more points with straight lines."""
        self.add(Line(points, False, dashed, width, grey))

    def arrow(self, *points: Point, dashed: bool = False, width: float = THIN, grey: float = BLACK) -> None:
        """Join two or more points with straight lines, and put an arrowhead at the last."""
        self.add(Line(points, True, dashed, width, grey))

    def curve(
        self,
        start: Point,
        first_control: Point,
        second_control: Point,
        end: Point,
        *,
        arrow: bool = False,
        dashed: bool = False,
        width: float = THIN,
        grey: float = BLACK,
    ) -> None:
        """Draw a smooth (Bézier) curve from `start` to `end`, pulled towards the two control points."""
        self.add(Curve((start, first_control, second_control, end), arrow, dashed, width, grey))

    def circle(
        self, centre: Point, radius: float, *, fill: float | None = WHITE, width: float = OUTLINE
    ) -> None:
        """Draw a circle, such as a state. It hides what is behind it unless `fill` is None."""
        self.add(Circle(centre, radius, fill, width))

    def rectangle(
        self, corner: Point, size: Point, *, fill: float | None = WHITE, width: float = OUTLINE
    ) -> None:
        """Draw a rectangle from its top left corner. It hides what is behind it unless `fill` is None."""
        self.add(Rectangle(corner, size, fill, width))

    def label(self, at: Point, content: RichLike, size: float = 9, *, backdrop: bool = False) -> None:
        """Write one line of text or a formula, centred on a point. A `backdrop` blanks what is behind it."""
        self.add(Label(at, rich(content), "centre", size, backdrop=backdrop))

    def label_left_of(self, at: Point, content: RichLike, size: float = 9) -> None:
        """Write a label that ends at a point."""
        self.add(Label(at, rich(content), "right", size))

    def label_right_of(self, at: Point, content: RichLike, size: float = 9) -> None:
        """Write a label that starts at a point."""
        self.add(Label(at, rich(content), "left", size))

    def dot(self, at: Point, radius: float = 0.55) -> None:
        """Mark a node, or a junction of wires, with a black dot."""
        self.circle(at, radius, fill=BLACK, width=0)

    def box(self, centre: Point, size: Point, content: RichLike = "") -> None:
        """Draw a flip-flop or a block of a diagram: a rectangle of this width and height, with its name."""
        self.rectangle((centre[0] - size[0] / 2, centre[1] - size[1] / 2), size)
        if content:
            self.label(centre, content)

    def adder(self, centre: Point) -> None:
        """Draw a modulo-2 adder: a plus in a circle of radius 2.4."""
        x, y = centre
        arm = ADDER_RADIUS * 0.6
        self.circle(centre, ADDER_RADIUS)
        self.line((x - arm, y), (x + arm, y))
        self.line((x, y - arm), (x, y + arm))

    def drawing(self) -> Drawing:
        """Finish the sketch: crop it to what was drawn, ready to go into a `Figure`."""
        points = [point for shape in self.shapes for point in _extent(shape)]
        xs, ys = zip(*points, strict=True)
        left, top = min(xs) - PADDING, min(ys) - PADDING
        right, bottom = max(xs) + PADDING, max(ys) + PADDING
        return Drawing(right - left, bottom - top, tuple(_moved(shape, -left, -top) for shape in self.shapes))


def label_width(content: Rich, size: float = 9) -> float:
    """Estimate a label's width in millimetres, generously, since only the typesetter knows the true one."""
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
                total += sum(map(_ems_in_formula, printed))
            case Strong(inner) | Emphasis(inner):
                total += 1.15 * _ems(inner)
    return total


def _ems_in_formula(character: str) -> float:
    if character in "=+-":
        return 1.3
    return 0.8 if character.isupper() else 0.52


def _extent(shape: Shape) -> tuple[Point, ...]:
    """Points that any box round the shape must hold."""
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


def along(start: Point, end: Point, share: float) -> Point:
    """Find the point a share of the way along a straight line.

    >>> along((0, 0), (8, 4), 0.25)
    (2.0, 1.0)
    """
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def point_on(curve: Curve, share: float) -> Point:
    """Find the point a share of the way along a curve, such as the place for its label."""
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
