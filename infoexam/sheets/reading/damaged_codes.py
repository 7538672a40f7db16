"""Tells which code a damaged QR code most likely was, by laying each of the exam's over what is left."""

from collections.abc import Sequence

import cv2
import numpy as np
from cv2.typing import MatLike

from infoexam.sheets.layout import QR_SIZE, Layout
from infoexam.sheets.page_code import PageCode, qr_modules
from infoexam.sheets.reading.ink import SCALE

# Millimetres by which the code may lie off its place, on a page that was laid out by its corner marks.
_SLACK = 3.0
# The best code must fit this well, and so much better than the next.
_LEAST_FIT = 0.3
_LEAD = 0.035


def likeliest_code(picture: bytes, layout: Layout, codes: Sequence[PageCode]) -> PageCode | None:
    """Which of the codes a page's damaged QR code was, if one fits clearly best.

    `picture` is a file of the flattened page, which may be upside down.
    """
    page = cv2.imdecode(np.frombuffer(picture, np.uint8), cv2.IMREAD_GRAYSCALE)
    if page is None or not codes:
        return None
    left, top, right, bottom = layout.qr
    side = round((QR_SIZE + 2 * _SLACK) * SCALE)
    centre = np.array([left + right, top + bottom]) * SCALE / 2
    zones = [_detail(cv2.getRectSubPix(each, (side, side), centre)) for each in (page, cv2.flip(page, -1))]
    patterns = [_pattern(code) for code in codes]
    scores = np.array([max(_fit(zone, pattern) for zone in zones) for pattern in patterns])
    second, best = np.sort(np.r_[scores, 0])[-2:]
    return codes[int(scores.argmax())] if best > max(_LEAST_FIT, second + _LEAD) else None


def _fit(zone: MatLike, pattern: MatLike) -> float:
    return float(cv2.matchTemplate(zone, pattern, cv2.TM_CCOEFF_NORMED).max())


def _pattern(code: PageCode) -> MatLike:
    modules = np.array([list(row) for row in qr_modules(code)], np.uint8)
    side = round(QR_SIZE * SCALE)
    return _detail(cv2.resize(modules, (side, side), interpolation=cv2.INTER_AREA))


def _detail(picture: MatLike) -> MatLike:
    """Without broad patches of dark or light, such as whatever covers the code."""
    shades = picture.astype(np.float32)
    return cv2.GaussianBlur(shades, (0, 0), 1) - cv2.GaussianBlur(shades, (0, 0), 4)
