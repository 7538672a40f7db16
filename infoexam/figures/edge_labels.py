"""Puts a label on each edge of a diagram, where it touches no other edge and no other label."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from infoexam.document.drawing import Curve, Label, Line, Point
from infoexam.document.inline import Rich
from infoexam.figures.sketch import MM_PER_POINT, label_width, point_on

SIZE = 8.5
CLEARANCE = 0.6
CURVE_PIECES = 12

Edge = Line | Curve
Box = tuple[float, float, float, float]


def edge_labels(edges: Sequence[Edge], texts: Sequence[Rich], shares: Sequence[float]) -> list[Label] | None:
    """Each label stands at the first of `shares` of the way along its edge that is clear; None if none is."""
    paths = [_segments(edge) for edge in edges]
    labels: list[Label] = []
    taken: list[Box] = []
    for index, (edge, text) in enumerate(zip(edges, texts, strict=True)):
        others = [segment for other, path in enumerate(paths) if other != index for segment in path]
        half_width, half_height = label_width(text, SIZE) / 2 + CLEARANCE, SIZE * MM_PER_POINT / 2 + CLEARANCE
        for x, y in _places(edge, shares):
            box = x - half_width, y - half_height, x + half_width, y + half_height
            if not any(_overlap(box, other) for other in taken) and not any(_cuts(box, *s) for s in others):
                labels.append(Label((x, y), text, size=SIZE, backdrop=True))
                taken.append(box)
                break
        else:
            return None
    return labels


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
