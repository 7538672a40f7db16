"""Finds the place along a branch where its label is clear of the rest of a figure."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import hypot

from infoexam.document.drawing import Point

# A label's box is taken as an ellipse; this much room, in its own radii, leaves its corners clear too.
ENOUGH = 1.45


class Clearance:
    """Keeps track of the strokes and patches of a figure, to find clear places for its labels.

    A stroke is a list of points joined by straight lines. A patch is a box that a node or a label covers.
    """

    def __init__(self, strokes: Iterable[Sequence[Point]]) -> None:
        self._strokes = [list(pairwise(stroke)) for stroke in strokes]
        self._patches: list[tuple[Point, Point]] = []

    def reserve(self, centre: Point, size: Point) -> None:
        """Keep later labels off a box of this width and height."""
        self._patches.append((centre, size))

    def place(self, own: int, spots: Sequence[Point], size: Point) -> Point:
        """Reserve the first spot with enough room, or else the roomiest. It may lie on the stroke `own`."""
        rooms: dict[Point, float] = {}
        for spot in spots:
            rooms[spot] = self._room(own, spot, size)
            if rooms[spot] >= ENOUGH:
                break
        best = max(rooms, key=rooms.__getitem__)
        self.reserve(best, size)
        return best

    def _room(self, own: int, spot: Point, size: Point) -> float:
        """The gap between a label at `spot` and the nearest thing to it, in the label's own radii."""

        def scaled(point: Point) -> Point:
            return 2 * (point[0] - spot[0]) / size[0], 2 * (point[1] - spot[1]) / size[1]

        gaps = []
        for index, stroke in enumerate(self._strokes):
            if index != own:
                gaps += [_from_origin(scaled(start), scaled(end)) for start, end in stroke]
        for (x, y), (width, height) in self._patches:
            apart = max(2 * abs(x - spot[0]) / (width + size[0]), 2 * abs(y - spot[1]) / (height + size[1]))
            # Covering a label is worse than covering a line.
            gaps.append(apart * ENOUGH if apart >= 1 else apart - 1)
        return min(gaps, default=ENOUGH)


def _from_origin(start: Point, end: Point) -> float:
    """The distance from the origin to the nearest point of a segment."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    share = min(1.0, max(0.0, -(start[0] * dx + start[1] * dy) / (dx * dx + dy * dy)))
    return hypot(start[0] + share * dx, start[1] + share * dy)
