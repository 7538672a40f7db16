"""Finds where a sheet lies in a picture, from its code and its corner marks."""

from collections.abc import Iterator
from itertools import combinations, product
from math import pi

import cv2
import numpy as np
from cv2.typing import MatLike

from infoexam.sheets.layout import CORNER_RADII, Layout
from infoexam.sheets.reading.page_codes import FoundCode
from infoexam.sheets.reading.raster import scaled

# Pixels to the millimetre at which corner marks are sought.
_SEARCH_SCALE = 3.5
# Millimetres by which the code may lie from where the corner marks put it.
_CODE_SLACK = 2.5


def placements(grey: MatLike, found: FoundCode, layout: Layout) -> Iterator[MatLike]:
    """Homographies from the sheet's millimetres to the picture's pixels, the likeliest first."""
    code = found.printed(layout)
    corners = np.array(layout.corners, np.float32)
    marks = _corner_marks(grey, found.scale)
    if len(marks) < 3:
        return
    # The code alone shows roughly where each mark should be, and less surely the further off it is.
    rough = np.linalg.lstsq(np.c_[found.outline, np.ones(4)], code, rcond=None)[0]
    on_sheet = np.c_[marks, np.ones(len(marks))] @ rough
    near = []
    for corner in corners:
        misses = np.linalg.norm(on_sheet - corner, axis=1)
        reach = 2 + 0.45 * np.linalg.norm(corner - code.mean(axis=0))
        near.append([index for index in np.argsort(misses)[:3] if misses[index] < reach])

    def miss(homography: MatLike) -> float:
        placed = cv2.perspectiveTransform(code[None], homography)[0]
        return float(np.linalg.norm(placed - found.outline, axis=1).max() / found.scale)

    fours = (list(choice) for choice in product(*near) if len(set(choice)) == 4)
    whole = [cv2.getPerspectiveTransform(corners, marks[choice]) for choice in fours]
    yield from (each for each in sorted(whole, key=miss)[:2] if miss(each) < _CODE_SLACK)
    # A staple or a torn corner has taken one mark.
    for kept in map(list, combinations(range(4), 3)):
        if all(near[index] for index in kept):
            seen = marks[[near[index][0] for index in kept]]
            flat = np.vstack([cv2.getAffineTransform(corners[kept], seen), (0, 0, 1)])
            tilted = cv2.findHomography(np.vstack([corners[kept], code]), np.vstack([seen, found.outline]))[0]
            yield from (each for each in (flat, tilted) if each is not None and miss(each) < _CODE_SLACK)


def _corner_marks(grey: MatLike, scale: float) -> MatLike:
    """The centre of every dot in a ring of about the right size."""
    small = scaled(grey, min(1, _SEARCH_SCALE / scale))
    factor = np.array(small.shape[::-1]) / grey.shape[::-1]
    pixels = scale * factor[0]
    dark = cv2.adaptiveThreshold(
        small, 255, cv2.ADAPTIVE_THRESH_MEAN_C, cv2.THRESH_BINARY_INV, int(5 * pixels) * 2 + 3, 12
    )
    _, labels, boxes, centres = cv2.connectedComponentsWithStats(dark, connectivity=4)
    outside, inside, _ = CORNER_RADII
    area, width, height = boxes[:, 4], boxes[:, 2], boxes[:, 3]
    size, fill = area / (pi * (outside**2 - inside**2) * pixels**2), area / (width * height + 1e-9)
    ringlike = (size > 0.3) & (size < 2.8) & (fill > 0.28) & (fill < 0.65)
    marks = []
    for ring in np.flatnonzero(ringlike & (np.maximum(width, height) < 1.7 * np.minimum(width, height))):
        within = np.abs(centres - centres[ring]).max(axis=1) < 0.1 * width[ring]
        dots = np.flatnonzero(within & (area > 0.07 * area[ring]) & (area < 0.4 * area[ring]))
        left, top = boxes[ring, :2]
        if len(dots) and _is_round(labels[top : top + height[ring], left : left + width[ring]] == ring):
            marks.append(((centres[ring] + centres[dots[0]]) / 2 + 0.5) / factor - 0.5)
    return np.array(marks, np.float32)


def _is_round(shape: MatLike) -> bool:
    """The eyes of a QR code are dots in rings too, but square ones."""
    hull = cv2.convexHull(cv2.findNonZero(shape.astype(np.uint8)))
    width, height = cv2.minAreaRect(hull)[1]
    return cv2.contourArea(hull) < 0.91 * width * height
