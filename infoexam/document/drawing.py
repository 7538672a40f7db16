"""A figure, laid out once as shapes that each writer draws.

Lengths are millimetres, from the top left corner, with y growing downwards. Greys run from 0 (black)
to 1 (white). Shapes are painted in order.
"""

from dataclasses import dataclass
from typing import Literal

from infoexam.document.inline import Rich

Point = tuple[float, float]

# Widths of lines.
THIN = 0.2
BOLD = 0.65
# Greys.
BLACK = 0.0
WHITE = 1.0


@dataclass(frozen=True, slots=True)
class Line:
    """A straight line or arrow, which may bend at points on its way.

    Attributes:
        points: The (x, y) of its start, of each bend and of its end, in millimetres.
        arrow: Whether it has an arrowhead, with the tip at the last point.
        dashed: Whether it is dashed.
        width: Its thickness, in millimetres.
        grey: Its shade, from 0 (black) to 1 (white).
        dots: If not 0, the line is a row of discs, `width` across and this many millimetres apart.
            That is far quicker to print than a circle each.
    """

    points: tuple[Point, ...]
    arrow: bool = False
    dashed: bool = False
    width: float = THIN
    grey: float = BLACK
    dots: float = 0


@dataclass(frozen=True, slots=True)
class Curve:
    """A curved line or arrow: a cubic Bézier curve.

    Attributes:
        points: The (x, y) of its start, its two control points and its end, in millimetres.
        arrow: Whether it has an arrowhead, with the tip at its end.
        dashed: Whether it is dashed.
        width: Its thickness, in millimetres.
        grey: Its shade, from 0 (black) to 1 (white).
    """

    points: tuple[Point, Point, Point, Point]
    arrow: bool = False
    dashed: bool = False
    width: float = THIN
    grey: float = BLACK


@dataclass(frozen=True, slots=True)
class Circle:
    """A circle or a disc, such as a state or a node of a tree.

    Attributes:
        centre: The (x, y) of its centre, in millimetres.
        radius: Its radius, in millimetres.
        fill: The shade inside, from 0 (black) to 1 (white), or None to let what is behind show through.
        width: The thickness of its outline, in millimetres, or 0 for no outline.
        grey: The shade of its outline.
    """

    centre: Point
    radius: float
    fill: float | None = None
    width: float = THIN
    grey: float = BLACK


@dataclass(frozen=True, slots=True)
class Rectangle:
    """An upright rectangle, such as a stage of a shift register.

    Attributes:
        corner: The (x, y) of its top left corner, in millimetres.
        size: Its width and height, in millimetres.
        fill: The shade inside, from 0 (black) to 1 (white), or None to let what is behind show through.
        width: The thickness of its outline, in millimetres, or 0 for no outline.
        grey: The shade of its outline.
    """

    corner: Point
    size: Point
    fill: float | None = None
    width: float = THIN
    grey: float = BLACK


@dataclass(frozen=True, slots=True)
class Label:
    """One line of text in a drawing. It never wraps.

    Attributes:
        at: The (x, y) where it stands, in millimetres. The text is centred in height on this point.
        content: The text, as `rich` makes it.
        align: Which part of the text is at that point: its left end, its centre or its right end.
        size: The size of its type, in points.
        grey: Its shade, from 0 (black) to 1 (white).
        backdrop: Whether it blanks out what lies behind it, so that it can stand on a line.
    """

    at: Point
    content: Rich
    align: Literal["left", "centre", "right"] = "centre"
    size: float = 9
    grey: float = BLACK
    backdrop: bool = False


Shape = Line | Curve | Circle | Rectangle | Label


@dataclass(frozen=True, slots=True)
class Drawing:
    """A picture made of shapes, which every writer draws alike. `Figure` places one in the text.

    Positions are millimetres from the top left corner, with y growing downwards.

    Attributes:
        width: Its width, in millimetres. Every shape, labels too, must lie inside the width and height.
        height: Its height, in millimetres.
        shapes: The lines, curves, circles, rectangles and labels. Each is painted over those before it.

    An arrow that points at a circle is::

        Drawing(30, 10, (Line(((0, 5), (24, 5)), arrow=True), Circle((27, 5), radius=2.5)))
    """

    width: float
    height: float
    shapes: tuple[Shape, ...]
