"""How a scanner gave the shades of a page: as greys, cut at a threshold, or dithered."""

from typing import Literal

import cv2
import numpy as np
from cv2.typing import MatLike

Tones = Literal["grey", "threshold", "dither"]

_BESIDE = np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]], np.uint8)


def tones_of(grey: MatLike) -> Tones:
    """Tells how a picture gives its shades. A black-and-white scan is told as such even if it is a JPEG."""
    sample = grey[::7, ::7]
    if np.count_nonzero((sample > 50) & (sample < 205)) > 0.15 * np.count_nonzero(sample < 205):
        return "grey"
    dark = (grey < 128).astype(np.uint8)
    # Strokes have few pixels that stand alone, black or white; a dither is made of them.
    lone_black = np.count_nonzero(dark > cv2.dilate(dark, _BESIDE))
    lone_white = np.count_nonzero(dark < cv2.erode(dark, _BESIDE))
    return "dither" if lone_black + lone_white > 0.03 * np.count_nonzero(dark) else "threshold"
