"""A figure, laid out once as shapes that each writer draws.

Lengths are millimetres, from the top left corner, with y growing downwards. Greys run from 0 (black)
to 1 (white). Shapes are painted in order.
"""

from dataclasses import dataclass
from typing import Literal

from infoexam.document.inline import Rich

Point = tuple[float, float]

THIN = 0.2
BOLD = 0.65
BLACK = 0.0
WHITE = 1.0


@dataclass(frozen=True, slots=True)
class Line:
    """Straight segments through the points; an arrow has its tip at the last one.

    With `dots`, it is a row of discs, `width` across and that far apart: far quicker than a circle each.
    """

    points: tuple[Point, ...]
    arrow: bool = False
    dashed: bool = False
    width: float = THIN
    grey: float = BLACK
    dots: float = 0


@dataclass(frozen=True, slots=True)
class Curve:
    """A cubic Bézier curve: start, two control points, end."""

    points: tuple[Point, Point, Point, Point]
    arrow: bool = False
    dashed: bool = False
    width: float = THIN
    grey: float = BLACK


@dataclass(frozen=True, slots=True)
class Circle:
    """A `width` of 0 leaves out the outline; a `fill` of None leaves the inside clear."""

    centre: Point
    radius: float
    fill: float | None = None
    width: float = THIN
    grey: float = BLACK


@dataclass(frozen=True, slots=True)
class Rectangle:
    corner: Point
    size: Point
    fill: float | None = None
    width: float = THIN
    grey: float = BLACK


@dataclass(frozen=True, slots=True)
class Label:
    """One line of text, centred in height on `at`. A `backdrop` blanks what lies behind it."""

    at: Point
    content: Rich
    align: Literal["left", "centre", "right"] = "centre"
    size: float = 9  # points
    grey: float = BLACK
    backdrop: bool = False


Shape = Line | Curve | Circle | Rectangle | Label


@dataclass(frozen=True, slots=True)
class Drawing:
    """Every shape, labels too, lies inside `width` by `height`."""

    width: float
    height: float
    shapes: tuple[Shape, ...]
