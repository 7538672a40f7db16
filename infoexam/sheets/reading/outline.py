"""Finds an answer sheet by its shape alone, however faint or blurred: its corner marks and its bubbles."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import permutations

import cv2
import numpy as np
from cv2.typing import MatLike

from infoexam.sheets.layout import BUBBLE_RADIUS, CORNER_RADII, PITCH, Layout
from infoexam.sheets.reading.raster import scaled

INK_SCALE = 4.0
"""Pixels to the millimetre in a picture of ink, if the page fills it."""

# Shapes are sought at this many pixels to the millimetre, in pages of these sizes against their pictures.
_MARK_SCALE, _MARK_SIZES = 2.0, (1.0, 0.84, 0.7, 0.58)
_RING_SCALE, _RING_SIZES = 2.6, (0.98, 0.86, 0.75, 0.65, 1.15, 1.35, 1.6)
_MOST_MARKS = 10
_ENOUGH_BUBBLES = 8


@dataclass(frozen=True)
class Outline:
    """Where a sheet's four corner marks are in a picture.

    `corners` are the marks' centres, first along a short side. `depth` is how dark they are, up to 1.
    """

    corners: MatLike
    depth: float

    def placements(self, layout: Layout) -> Iterator[tuple[MatLike, bool]]:
        """The four homographies from the sheet to the picture that fit, and whether each is mirrored."""
        for order in (0, 1, 2, 3), (2, 3, 0, 1), (1, 0, 3, 2), (3, 2, 1, 0):
            seen = self.corners[list(order)]
            placement = cv2.getPerspectiveTransform(np.array(layout.corners, np.float32), seen)
            yield placement, cv2.contourArea(seen, oriented=True) < 0


def find_outline(ink: MatLike) -> Outline | None:
    """Finds a sheet's corner marks in a picture of ink.

    Three will do. Punch holes look like them, but lie in one line.
    """
    found = []
    for size in _MARK_SIZES:
        marks = _matches(ink, _corner_mark(), _MARK_SCALE, size, likeness=0.62, depth=3)
        if scored := _outline(marks, size):
            found.append(scored)
    if not found:
        return None
    _, outline = max(found, key=lambda scored: scored[0])
    return outline


def _outline(marks: MatLike, size: float) -> tuple[float, Outline] | None:
    """The likeliest three or four marks that lie as a page's corners do, after their total likeness."""
    best = None
    for first, corner, third in permutations(marks[:_MOST_MARKS], 3):
        across, down = first[:2] - corner[:2], third[:2] - corner[:2]
        width, height = float(np.hypot(*across)), float(np.hypot(*down))
        fits = 200 < height / (size * INK_SCALE) < 330 and 1.15 * width < height < 1.8 * width
        if not fits or abs(across @ down) > 0.25 * width * height:
            continue
        own, last = [first, corner, third], first[:2] + down
        if near := [mark for mark in marks if np.hypot(*(mark[:2] - last)) < 0.2 * height]:
            own.append(near[0])
            last = near[0][:2]
        likeness, depths = np.array(own).T[2:]
        alike = depths.min() > 0.35 * depths.max() and likeness.sum() > 2.45
        if alike and (best is None or likeness.sum() > best[0]):
            corners = np.array([first[:2], corner[:2], third[:2], last], np.float32)
            best = float(likeness.sum()), Outline(corners, float(np.median(depths)) / 255)
    return best


def has_bubbles(ink: MatLike) -> bool:
    """Whether there are printed rings with others beside and under them, as in no text or figure."""
    for size in _RING_SIZES:
        rings = _matches(ink, _ring(), _RING_SCALE, size, 0.55, 18)[:600, :2] / (size * INK_SCALE)
        steps = (rings[:, None] - rings) @ (1, 1j) / PITCH
        beside = np.abs(np.abs(steps) - 1) < 0.13
        # Squared, opposite steps are the same, and those at right angles are opposite.
        squared = (row[own] ** 2 for row, own in zip(steps, beside, strict=True) if own.any())
        crossing = [np.abs(np.angle(ways / ways[0])).max() > 2.7 for ways in squared]
        if sum(crossing) >= _ENOUGH_BUBBLES:
            return True
    return False


def _matches(
    ink: MatLike, shape: MatLike, scale: float, size: float, likeness: float, depth: float
) -> MatLike:
    """The x, y, likeness and depth of each place that is at least so like the shape, the best first."""
    small = scaled(ink, scale / (size * INK_SCALE)).astype(np.float32)
    if min(small.shape) <= len(shape):
        return np.zeros((0, 4))
    pattern = shape - shape.mean()
    depths = cv2.filter2D(small, -1, pattern / np.square(pattern).sum())
    variance = cv2.blur(small * small, shape.shape) - cv2.blur(small, shape.shape) ** 2
    alike = depths * pattern.std() / np.sqrt(np.maximum(variance, 0.1))
    peaks = (alike > likeness) & (depths > depth) & (alike == cv2.dilate(alike, np.ones((7, 7), np.uint8)))
    y, x = np.nonzero(peaks)
    centres = (np.c_[x, y] + 0.5) * np.divide(ink.shape, small.shape)[::-1] - 0.5
    return np.asarray(np.c_[centres, alike[peaks], depths[peaks]][np.argsort(-alike[peaks])])


def _radii(reach: int, scale: float) -> MatLike:
    return np.asarray(np.hypot(*np.mgrid[-reach : reach + 1, -reach : reach + 1]) / scale, np.float32)


@cache
def _corner_mark() -> MatLike:
    outside, inside, dot = CORNER_RADII
    radii = _radii(9, _MARK_SCALE)
    printed = ((radii < outside) & (radii > inside)) | (radii < dot)
    return cv2.GaussianBlur(printed.astype(np.float32), (0, 0), 0.9)


@cache
def _ring() -> MatLike:
    return np.asarray(np.exp(-0.5 * ((_radii(5, _RING_SCALE) - BUBBLE_RADIUS) / 0.27) ** 2), np.float32)
