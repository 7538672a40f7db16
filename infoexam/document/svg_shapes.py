"""The outlines of a drawing as SVG, which both browsers and Typst read, and the geometry of arrows."""

import math
from collections.abc import Iterable
from functools import lru_cache

from infoexam.document.drawing import Circle, Curve, Line, Point, Rectangle

Outline = Line | Curve | Circle | Rectangle

DASH = (1.2, 0.9)  # millimetres of ink, then of gap
# A dot is a dash with round ends. Not every printer draws one of no length at all.
DOT = 0.01
# In ems: a label's baseline lies this far below its point, which centres digits and capitals.
BASELINE_DROP = 0.34
# By a label's alignment: how much of its width lies left of its point.
SHARE_ON_LEFT = {"left": 0.0, "centre": 0.5, "right": 1.0}


def number(value: float) -> str:
    """A length to the micrometre, never with an exponent."""
    return f"{value:.3f}".rstrip("0").rstrip(".")


def shaft_and_head(shape: Line | Curve) -> tuple[tuple[Point, ...], tuple[Point, ...]]:
    """The points to stroke, stopping inside any arrowhead, and the corners of that head."""
    points: tuple[Point, ...] = shape.points
    if not shape.arrow:
        return points, ()
    before_tip = [point for point in points if point != points[-1]]
    if not before_tip:
        return points, ()
    behind = before_tip[-1]
    x, y = points[-1]
    distance = math.dist(behind, points[-1])
    dx, dy = (x - behind[0]) / distance, (y - behind[1]) / distance
    length = 1.5 + 1.5 * shape.width
    half = 0.33 * length  # of the head's base
    stop = min(0.8 * length, distance)  # how far short of the tip the shaft ends
    base_x, base_y = x - dx * length, y - dy * length
    head = ((x, y), (base_x - dy * half, base_y + dx * half), (base_x + dy * half, base_y - dx * half))
    return (*points[:-1], (x - dx * stop, y - dy * stop)), head


def colour(grey: float | None) -> str:
    """A shade of grey as SVG and Typst write it.

    >>> colour(0), colour(0.2), colour(None)
    ('#000000', '#333333', 'none')
    """
    if grey is None:
        return "none"
    level = round(255 * min(1, max(0, grey)))
    return f"#{level:02x}{level:02x}{level:02x}"


def _points(points: tuple[Point, ...]) -> str:
    return " ".join(f"{number(x)},{number(y)}" for x, y in points)


def svg_outlines(shapes: Iterable[Outline]) -> str:
    """Write shapes as SVG. Neighbouring lines of one style become one path, which is quicker to print."""
    pieces: list[str] = []
    style = None
    for source in map(svg_outline, shapes):
        path, joinable, rest = source.partition("' fill='none' stroke-linejoin")
        has_arrowhead = "<" in rest
        if joinable and rest == style and not has_arrowhead:
            pieces.insert(-1, path.removeprefix("<path d='"))
        else:
            pieces += path, joinable + rest
            style = rest
    return "".join(pieces)


@lru_cache(maxsize=8192)
def svg_outline(shape: Outline) -> str:
    """Write one shape as SVG."""
    stroke = f" stroke='{colour(shape.grey)}' stroke-width='{number(shape.width)}'" if shape.width > 0 else ""
    if isinstance(shape, Circle):
        x, y = map(number, shape.centre)
        return f"<circle cx='{x}' cy='{y}' r='{number(shape.radius)}' fill='{colour(shape.fill)}'{stroke}/>"
    if isinstance(shape, Rectangle):
        x, y, width, height = map(number, (*shape.corner, *shape.size))
        return f"<path d='M{x},{y}h{width}v{height}H{x}z' fill='{colour(shape.fill)}'{stroke}/>"
    return _svg_line(shape, stroke)


def _svg_line(shape: Line | Curve, stroke: str) -> str:
    if len(shape.points) < 2:
        return ""
    shaft, head = shaft_and_head(shape)
    command = "C" if isinstance(shape, Curve) else "L"
    path = f"M{_points(shaft[:1])}{command}{_points(shaft[1:])}"
    dash = f" stroke-dasharray='{DASH[0]} {DASH[1]}'" if shape.dashed else ""
    if isinstance(shape, Line) and shape.dots:
        dash = f" stroke-linecap='round' stroke-dasharray='{DOT} {number(shape.dots - DOT)}'"
    tip = f"<path d='M{_points(head)}z' fill='{colour(shape.grey)}'/>" if head else ""
    return f"<path d='{path}' fill='none' stroke-linejoin='round'{stroke}{dash}/>{tip}"
