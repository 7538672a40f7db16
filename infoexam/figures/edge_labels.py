"""Puts a label on each edge of a diagram, where it touches no other edge and no other label."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from infoexam.document.drawing import WHITE, Curve, Label, Line, Point, Rectangle, Shape
from infoexam.document.inline import Rich
from infoexam.figures.sketch import MM_PER_POINT, label_width, point_on

SIZE = 8.5
MARGIN = 0.5
CLEARANCE = 0.4
CURVE_PIECES = 12

Edge = Line | Curve
Box = tuple[float, float, float, float]


def edge_labels(
    edges: Sequence[Edge], texts: Sequence[Rich], shares: Sequence[float], occupied: Iterable[Box] = ()
) -> list[Shape] | None:
    """Each label stands at the first of `shares` of the way along its edge that is clear; None if none is."""
    paths = [_segments(edge) for edge in edges]
    shapes: list[Shape] = []
    taken = list(occupied)
    for index, (edge, text) in enumerate(zip(edges, texts, strict=True)):
        others = [segment for other, path in enumerate(paths) if other != index for segment in path]
        # The gap in the edge is wider than the label, or its end would read as a minus sign.
        width, height = label_width(text, SIZE) + 2 * MARGIN, SIZE * MM_PER_POINT
        half_width, half_height = width / 2 + CLEARANCE, height / 2 + CLEARANCE
        for x, y in _places(edge, shares):
            box = x - half_width, y - half_height, x + half_width, y + half_height
            if not any(_overlap(box, other) for other in taken) and not any(_cuts(box, *s) for s in others):
                gap = Rectangle((x - width / 2, y - height / 2), (width, height), WHITE, width=0)
                shapes += gap, Label((x, y), text, size=SIZE)
                taken.append(box)
                break
        else:
            return None
    return shapes


def _places(edge: Edge, shares: Iterable[float]) -> list[Point]:
    if isinstance(edge, Curve):
        return [point_on(edge, share) for share in shares]
    (x0, y0), (x1, y1) = edge.points
    return [(x0 + share * (x1 - x0), y0 + share * (y1 - y0)) for share in shares]


def _segments(edge: Edge) -> list[tuple[Point, Point]]:
    pieces = CURVE_PIECES if isinstance(edge, Curve) else 1
    return list(pairwise(_places(edge, (step / pieces for step in range(pieces + 1)))))


def _overlap(one: Box, other: Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def _cuts(box: Box, start: Point, end: Point) -> bool:
    """A segment cuts a box if their bounds overlap and the box has corners on both sides of it."""
    (x0, y0), (x1, y1) = start, end
    if not _overlap(box, (min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))):
        return False
    sides = {(x1 - x0) * (y - y0) > (y1 - y0) * (x - x0) for x in box[::2] for y in box[1::2]}
    return len(sides) == 2
