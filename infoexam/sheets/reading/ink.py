"""Flattens a sheet, lines each grid up with its printed rings, and cuts out every bubble and box."""

from dataclasses import dataclass
from functools import lru_cache

import cv2
import numpy as np
from cv2.typing import MatLike
from numpy.typing import NDArray

from infoexam.sheets.layout import BOX_DEPTH, BOX_GAP, BUBBLE_RADIUS, PITCH, Grid, Layout
from infoexam.sheets.reading.raster import scaled
from infoexam.sheets.reading.tones import tones_of

Array = NDArray[np.float32]

# The pixels across a bubble's square, and to a millimetre, on the flattened page.
CELL = 24
SCALE = CELL / PITCH

_BOXES = round((BOX_DEPTH + BOX_GAP) * SCALE / 2) * 2
# In half-size pixels: how far a curl in the paper may move a grid, and the white border of its pattern.
_REACH = 9
_BORDER = 2

_Y, _X = (np.mgrid[:CELL, :CELL].reshape(2, -1) - (CELL - 1) / 2) / SCALE
OFFSETS = _X + 1j * _Y
"""Millimetres right and down from the bubble's centre, for each pixel of a cell."""
RADII = np.hypot(_X, _Y)
QUADRANTS = 2 * (_Y > 0) + (_X > 0)
# The rows and columns of a box that are clear of its frame, and of most of what strays in from next door.
_BOX_ROWS, _BOX_COLUMNS = np.s_[5 : _BOXES - 7], np.s_[5 : CELL - 5]
BOX_OFFSETS = (1j, 1) @ np.mgrid[_BOX_ROWS, _BOX_COLUMNS].reshape(2, -1) / SCALE


def _ring(blur: float, dx: float = 0) -> Array:
    ring = np.exp(-0.5 * ((np.hypot(_X - dx, _Y) - BUBBLE_RADIUS) / blur) ** 2)
    return np.asarray(ring, np.float32)


# Against these three, a cell gives the strength of its ring and how far right and down of true that lies.
_EDGE = _ring(0.3) * (RADII - BUBBLE_RADIUS) / RADII * (RADII < 2.2)
_PROBES = np.stack([_ring(0.3) - _ring(0.3).mean(), _EDGE * _X, _EDGE * _Y], axis=1).astype(np.float32)
_ONE_PIXEL = _ring(0.2, 1 / SCALE) @ _PROBES
_CORE = RADII < 1.0


@dataclass(frozen=True)
class CutGrid:
    """A grid's darkness, from 0 to 1: `cells` by place, symbol and pixel, and `boxes` by place and pixel.

    `shift` is how many pixels right and down of its place on the flat page the grid was found.
    """

    cells: Array
    boxes: Array
    shift: tuple[float, float]


class FlatPage:
    """A sheet from which grids can be cut. `picture` is it seen square on, with its lighting evened out."""

    def __init__(self, grey: MatLike, placement: MatLike, layout: Layout) -> None:
        size = round(layout.width * SCALE / 4) * 4, round(layout.height * SCALE / 4) * 4
        corners = cv2.perspectiveTransform(np.array([layout.corners], np.float32), placement)[0]
        pixels = (cv2.contourArea(corners) / cv2.contourArea(np.array(layout.corners, np.float32))) ** 0.5
        self.tones = tones_of(grey)
        if self.tones == "dither":
            grey = cv2.GaussianBlur(grey, (0, 0), max(0.9, 0.7 * pixels / SCALE))
        elif pixels > 1.5 * SCALE:
            # Sampled straight from a much finer picture, a thin stroke could fall between the pixels.
            grey = cv2.GaussianBlur(grey, (3, 3), 0) if pixels < 2.5 * SCALE else cv2.blur(grey, (3, 3))
        to_millimetres = np.array([[1, 0, 0.5], [0, 1, 0.5], [0, 0, SCALE]]) / SCALE
        flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
        flat = cv2.warpPerspective(grey, placement @ to_millimetres, size, flags=flags, borderValue=(255,))
        # Closing wipes out print and marks, and keeps the edge of a shadow where it is.
        paper = cv2.morphologyEx(scaled(flat, 0.25), cv2.MORPH_CLOSE, np.ones((9, 9), np.uint8))
        self.picture = cv2.divide(flat, cv2.resize(paper, size), scale=255)
        self._ink = cv2.bitwise_not(self.picture)
        self._lines = cv2.morphologyEx(scaled(self._ink, 0.5), cv2.MORPH_TOPHAT, np.ones((5, 5), np.uint8))
        dots = [
            cv2.getRectSubPix(self._ink, (5, 5), (x * SCALE, y * SCALE)).mean() for x, y in layout.corners
        ]
        self._black = float(np.clip(np.median(dots), 128, 255))

    def cut(self, grid: Grid) -> CutGrid:
        """Cuts out a grid's bubbles and boxes, once it is lined up with its printed rings."""
        places, symbols = grid.places, len(grid.symbols)
        # Everything is worked out as if the boxes were on top, and `turn` maps that on to the page.
        turn = np.array([[0.0, 1], [1, 0]]) if grid.across else np.eye(2)
        origin = np.array([grid.x, grid.y]) * SCALE - turn @ (0, _BOXES)
        where = np.c_[turn, origin + self._shift(grid, origin)]
        centres = (np.mgrid[:places, :symbols].reshape(2, -1).T + 0.5) * CELL + (0, _BOXES)
        middle = centres.mean(axis=0)
        terms = np.c_[centres - middle, np.ones(len(centres))]
        for _ in range(4):
            patch = self._patch(where, places * CELL, symbols * CELL + _BOXES)
            squares = patch[_BOXES:].reshape(symbols, CELL, places, CELL).transpose(2, 0, 1, 3)
            cells = squares.reshape(places * symbols, -1)
            drift = _drift(cells, terms)
            if np.abs(terms @ drift).max() < 0.3:
                break
            where = where + turn @ np.c_[drift[:2].T, drift[2] - middle @ drift[:2]]
        boxes = patch[_BOX_ROWS].reshape(-1, places, CELL)[:, :, _BOX_COLUMNS].transpose(1, 0, 2)
        dx, dy = where @ (*middle, 1) - (turn @ middle + origin)
        return CutGrid(cells.reshape(places, symbols, -1), boxes.reshape(places, -1), (dx, dy))

    def _patch(self, where: MatLike, width: int, height: int) -> Array:
        patch = cv2.warpAffine(
            self._ink, where, (width, height), flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
        )
        return np.multiply(patch, 1 / self._black, dtype=np.float32)

    def _shift(self, grid: Grid, origin: MatLike) -> MatLike:
        """Where the grid's whole pattern fits best. Its boxes keep it from slipping by a row."""
        pattern = _pattern(grid.places, len(grid.symbols), grid.across)
        size = np.array(pattern.shape[::-1]) + 2 * _REACH
        centre = origin / 2 - _BORDER - _REACH + (size - 1) / 2
        window = cv2.getRectSubPix(self._lines, size.tolist(), centre.tolist(), patchType=cv2.CV_32F)
        best = cv2.minMaxLoc(cv2.matchTemplate(window, pattern, cv2.TM_CCORR))[3]
        return np.asarray(2.0 * (np.array(best) - _REACH))


def _drift(cells: Array, terms: MatLike) -> MatLike:
    """The plane that best gives, from `terms`, how many pixels each empty bubble's ring is off true."""
    probed, core = cells @ _PROBES, cells[:, _CORE].mean(axis=1)
    empty = (core < core.min() + 0.04) & (probed[:, 0] > 0)
    if not empty.any():
        return np.zeros((3, 2))
    strength = probed[empty, 0].mean() * _ONE_PIXEL[1] / _ONE_PIXEL[0]
    offsets, known = np.clip(probed[empty, 1:] / strength, -2, 2), terms[empty]
    # The penalty keeps a few bubbles close together from tilting the whole grid.
    return np.linalg.solve(known.T @ known + np.diag([6000, 6000, 0.3]), known.T @ offsets)


@lru_cache(maxsize=256)
def _pattern(places: int, symbols: int, across: bool) -> MatLike:
    """What is printed for a grid, at half size and with a mean of zero."""
    rings = np.tile(_ring(0.18).reshape(CELL, CELL), (symbols, places))
    pattern = np.pad(np.vstack([np.zeros((_BOXES, places * CELL), np.float32), rings]), 2 * _BORDER)
    top, bottom = 2 * _BORDER, 2 * _BORDER + round(BOX_DEPTH * SCALE)
    for left in range(2 * _BORDER, 2 * _BORDER + places * CELL, CELL):
        for inset in 0, 1:
            cv2.rectangle(pattern, (left - inset, top - inset), (left + CELL - inset, bottom - inset), (1.0,))
    half = scaled(np.ascontiguousarray(pattern.T if across else pattern), 0.5)
    return np.asarray(half - half.mean())
