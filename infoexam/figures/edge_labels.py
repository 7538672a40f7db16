"""Puts a label on each edge of a diagram, where it touches no other edge and no other label."""

from collections.abc import Iterable, Sequence
from itertools import chain, pairwise, product
from typing import NamedTuple

from infoexam.document.drawing import WHITE, Curve, Label, Line, Point, Rectangle, Shape
from infoexam.document.inline import Rich, RichLike, rich
from infoexam.figures.sketch import MM_PER_POINT, along, label_width, point_on

SIZE = 8.5
MARGIN = 0.5
CLEARANCE = 0.4
CURVE_PIECES = 12

Edge = Line | Curve


class Box(NamedTuple):
    """An upright rectangle that a label must keep out of."""

    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, centre: Point, half_width: float, half_height: float) -> "Box":
        x, y = centre
        return cls(x - half_width, y - half_height, x + half_width, y + half_height)


class Transition(NamedTuple):
    """A labelled arrow from the symbol or state of one row to that of one column."""

    start: int
    end: int
    label: Rich


def transitions_in(labels: Sequence[Sequence[RichLike | None]]) -> list[Transition]:
    """List the arrows of a matrix of labels, which has None where there is no arrow."""
    transitions = []
    for start, row in enumerate(labels):
        transitions += [Transition(start, end, rich(label)) for end, label in enumerate(row) if label]
    return transitions


def edge_labels(
    edges: Sequence[Edge], texts: Sequence[Rich], shares: Sequence[float], occupied: Iterable[Box] = ()
) -> list[Shape] | None:
    """Label every edge, or return None if some label has no clear place.

    Each label stands at the first of `shares` of the way along its edge that is clear.
    """
    paths = [_segments(edge) for edge in edges]
    shapes: list[Shape] = []
    taken = list(occupied)
    for index, (edge, text) in enumerate(zip(edges, texts, strict=True)):
        others = list(chain(*paths[:index], *paths[index + 1 :]))
        # The gap in the edge is wider than the label, or its end would read as a minus sign.
        width, height = label_width(text, SIZE) + 2 * MARGIN, SIZE * MM_PER_POINT
        for x, y in _places(edge, shares):
            box = Box.around((x, y), width / 2 + CLEARANCE, height / 2 + CLEARANCE)
            if _is_clear(box, taken, others):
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
    start, end = edge.points
    return [along(start, end, share) for share in shares]


def _segments(edge: Edge) -> list[tuple[Point, Point]]:
    pieces = CURVE_PIECES if isinstance(edge, Curve) else 1
    return list(pairwise(_places(edge, (step / pieces for step in range(pieces + 1)))))


def _is_clear(box: Box, taken: Iterable[Box], segments: Iterable[tuple[Point, Point]]) -> bool:
    if any(_overlap(box, *other) for other in taken):
        return False
    return not any(_cuts(box, start, end) for start, end in segments)


def _overlap(box: Box, left: float, top: float, right: float, bottom: float) -> bool:
    return box.left < right and left < box.right and box.top < bottom and top < box.bottom


def _cuts(box: Box, start: Point, end: Point) -> bool:
    """A segment cuts a box if their bounds overlap and the box has corners on both sides of it."""
    (x0, y0), (x1, y1) = start, end
    if not _overlap(box, min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)):
        return False
    corners = product((box.left, box.right), (box.top, box.bottom))
    sides = {(x1 - x0) * (y - y0) > (y1 - y0) * (x - x0) for x, y in corners}
    return len(sides) == 2
