"""Finds a sheet in a picture: its QR code says what it is and which way up, and its corner marks where."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, product
from math import pi

import cv2
import numpy as np
import zxingcpp
from cv2.typing import MatLike

from infoexam.generator.sheet.layout import CORNER_RADII, QR_SIZE, Layout
from infoexam.generator.sheet.page_code import PageCode, parse_code

# Pixels to the millimetre at which corner marks are sought.
_SEARCH_SCALE = 3.5
# Millimetres by which the code may lie from where the corner marks put it.
_CODE_SLACK = 2.5


@dataclass(frozen=True)
class Found:
    """`outline` is the code's corners in the picture, clockwise from its own top left."""

    code: PageCode
    outline: MatLike

    @property
    def scale(self) -> float:
        """Pixels to the millimetre."""
        return float(cv2.contourArea(self.outline) ** 0.5 / QR_SIZE)


def scaled(grey: MatLike, factor: float) -> MatLike:
    """Halving averages and is quick, so only what remains of the factor is left to interpolation."""
    size = max(1, round(grey.shape[1] * factor)), max(1, round(grey.shape[0] * factor))
    while grey.shape[1] > 1.6 * size[0] and min(grey.shape) > 1:
        even = grey[: grey.shape[0] // 2 * 2, : grey.shape[1] // 2 * 2]
        grey = cv2.resize(even, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    return cv2.resize(grey, size, interpolation=cv2.INTER_LINEAR)


def find_code(grey: MatLike) -> Found | None:
    for picture, binarizer in _attempts(grey):
        symbols = zxingcpp.read_barcodes(
            picture,
            zxingcpp.BarcodeFormats(zxingcpp.BarcodeFormat.QRCode),
            try_rotate=False,
            try_downscale=False,
            try_invert=False,
            binarizer=binarizer,
        )
        found = []
        for symbol in symbols:
            at = symbol.position
            corners = [(p.x, p.y) for p in (at.top_left, at.top_right, at.bottom_right, at.bottom_left)]
            if code := parse_code(symbol.text):
                found.append(Found(code, np.array(corners, np.float32) * (grey.shape[1] / picture.shape[1])))
        if found:
            # A photograph of a pile may show the code of the sheet underneath, further from the middle.
            middle = np.array(grey.shape[::-1]) / 2
            return min(found, key=lambda each: float(np.linalg.norm(_page_middle(each) - middle)))
    return None


def _page_middle(found: Found) -> MatLike:
    origin, right, _, down = found.outline
    return np.asarray(origin + ((right - origin) * -72 + (down - origin) * 140) / QR_SIZE)


def _attempts(grey: MatLike) -> Iterator[tuple[MatLike, zxingcpp.Binarizer]]:
    """The quick way that nearly always works, and then ways for a small, blurred or speckled code."""
    local, longest = zxingcpp.Binarizer.LocalAverage, max(grey.shape)
    if longest > 1900:
        yield scaled(grey, 1600 / longest), local
    yield grey, local
    for side, blur in (2800, 2.0), (2000, 2.0), (3600, 3.5):
        picture = scaled(grey, side / longest)
        yield cv2.addWeighted(picture, 2.5, cv2.GaussianBlur(picture, (0, 0), blur), -1.5, 0), local
        smooth = cv2.GaussianBlur(picture, (0, 0), blur / 2)
        yield smooth, local
        block = side // 120 * 2 + 1
        yield cv2.adaptiveThreshold(smooth, 255, cv2.ADAPTIVE_THRESH_MEAN_C, 0, block, 2), local


def is_blank(grey: MatLike) -> bool:
    """Whether nothing is on the page but specks, or what shows through from its other side."""
    small = scaled(grey, min(1, 800 / max(grey.shape)))
    height, width = small.shape
    inner = small[height // 20 : height - height // 20, width // 20 : width - width // 20]
    paper = float(np.median(inner))
    return paper > 128 and float(np.mean(inner < 0.7 * paper)) < 0.0005


def placements(grey: MatLike, found: Found, layout: Layout) -> Iterator[MatLike]:
    """Homographies from the sheet's millimetres to the picture's pixels, the likeliest first."""
    left, top, right, bottom = layout.qr
    code = np.array([(left, top), (right, top), (right, bottom), (left, bottom)], np.float32)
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
    if whole and miss(best := min(whole, key=miss)) < _CODE_SLACK:
        yield best
        return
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
    _, _, boxes, centres = cv2.connectedComponentsWithStats(dark, connectivity=4)
    outside, inside, _ = CORNER_RADII
    area, width, height = boxes[:, 4], boxes[:, 2], boxes[:, 3]
    size, fill = area / (pi * (outside**2 - inside**2) * pixels**2), area / (width * height + 1e-9)
    ringlike = (size > 0.3) & (size < 2.8) & (fill > 0.28) & (fill < 0.65)
    marks = []
    for ring in np.flatnonzero(ringlike & (np.maximum(width, height) < 1.7 * np.minimum(width, height))):
        within = np.abs(centres - centres[ring]).max(axis=1) < 0.1 * width[ring]
        dots = np.flatnonzero(within & (area > 0.07 * area[ring]) & (area < 0.4 * area[ring]))
        if len(dots):
            marks.append(((centres[ring] + centres[dots[0]]) / 2 + 0.5) / factor - 0.5)
    return np.array(marks, np.float32)
