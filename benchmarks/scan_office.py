"""A simulated office scanner in its grey and black-and-white modes, and the backs of the pages fed to it."""

from random import Random

import cv2
import numpy as np
from cv2.typing import MatLike
from PIL import Image

MODES = ("grey", "threshold", "dither")

_BAYER = np.array([[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]]) * 16 + 8


def office_scan(page: MatLike, scale: float, mode: str, threshold: float, dust: int, rng: Random) -> MatLike:
    """With `dust` specks of up to a third of a millimetre. `scale` is pixels to the millimetre."""
    height, width = page.shape
    page = page.copy()
    for _ in range(dust):
        x, y, size = rng.randrange(width), rng.randrange(height), rng.uniform(0.1, 0.33) * scale
        page[y : y + max(1, round(size)), x : x + max(1, round(size * rng.uniform(0.6, 1)))] = 0
    skew = cv2.getRotationMatrix2D((width / 2, height / 2), rng.uniform(-1.5, 1.5), 1)
    page = cv2.warpAffine(page, skew, (width, height), flags=cv2.INTER_CUBIC, borderValue=(255,))
    page = cv2.GaussianBlur(page, (0, 0), rng.uniform(0.03, 0.06) * scale)
    noise = np.random.default_rng(rng.getrandbits(32)).standard_normal(page.shape, np.float32)
    # Some scanners take the paper for pure white, and others leave it a light grey.
    paper = rng.choice((235, 248, 265))
    page = (page * np.float32((paper - 10) / 255) + 10 + 3 * noise).clip(0, 255).astype(np.uint8)
    if mode == "threshold":
        return cv2.threshold(page, threshold, 255, cv2.THRESH_BINARY)[1]
    if mode == "dither" and rng.random() < 0.3:
        screen = np.tile(_BAYER, (height // 4 + 1, width // 4 + 1))[:height, :width]
        return np.where(page > screen, 255, 0).astype(np.uint8)
    if mode == "dither":
        return np.array(Image.fromarray(page).convert("1").convert("L"))
    return page


def back_of(front: MatLike, scale: float, showing: float, rng: Random) -> MatLike:
    """The other side of a page, through which the share `showing` of its print is seen."""
    through = cv2.GaussianBlur(cv2.flip(front, 1), (0, 0), rng.uniform(0.1, 0.3) * scale)
    return cv2.convertScaleAbs(through, alpha=showing, beta=255 * (1 - showing))


def handled(page: MatLike, scale: float, rng: Random) -> MatLike:
    """With punch holes, a staple, the scanner's dark edges, and a streak from dirt on its glass."""
    page = page.copy()
    height, width = page.shape
    for y in rng.choice([(-40, 40), (-120, -40, 40, 120)]):
        cv2.circle(page, (round(12 * scale), round(height / 2 + y * scale)), round(3 * scale), (20,), -1)
    staple = np.array([(5, 24), (13, 16)]) * scale
    cv2.polylines(page, [staple.astype(np.int32)], False, (40,), round(0.5 * scale))
    page[:, -round(rng.uniform(1, 5) * scale) :] = 25
    page[-round(rng.uniform(1, 5) * scale) :] = 25
    if rng.random() < 0.5:
        x = rng.randrange(width)
        page[:, x] = np.minimum(page[:, x], 110)
    return page
