"""A simulated pencil: strokes of uneven pressure that leave graphite on the peaks of the paper's grain."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import cos, pi, radians, sin
from random import Random

import cv2
import numpy as np
from cv2.typing import MatLike

from infoexam.sheets.layout import BUBBLE_RADIUS, Field, Grid
from infoexam.sheets.transcript import Marks

STYLES = ("spiral", "zigzag", "partial", "tick", "cross")
CANCELLINGS = ("large X", "small X", "thin X", "X over a light fill")
PENCIL_TRAPS = ("light", "only written", *CANCELLINGS)

Point = tuple[float, float]

# Each mark is drawn on a square of this many millimetres, at this many pixels to one.
_SIDE = 8
_FINE = 20
_GRAPHITE = 0.8
# Where the pencil goes for each character, in a box from (0, 0) to (2, 4). Any other is written as a 2.
_GLYPHS = {
    "0": [(1, 0), (0.2, 0.8), (0, 2.4), (0.8, 4), (1.8, 3.2), (2, 1.2), (1, 0)],
    "1": [(1.2, 0), (0.9, 4)],
    "2": [(0.1, 0.8), (1, 0), (1.9, 0.9), (0, 4), (2, 3.9)],
    "3": [(0.2, 0.3), (1.7, 0.5), (0.8, 1.9), (2, 2.9), (1.2, 4), (0, 3.6)],
    "4": [(1, 0), (0, 2.6), (2, 2.6), (1.5, 2.6), (1.5, 1.4), (1.4, 4)],
    "5": [(1.9, 0), (0.4, 0.1), (0.2, 1.7), (1.7, 2), (1.8, 3.5), (0, 3.9)],
    "6": [(1.6, 0), (0.2, 1.8), (0.3, 3.8), (1.8, 3.6), (1.7, 2.1), (0.2, 2.5)],
    "7": [(0, 0.1), (2, 0), (0.7, 4)],
    "8": [(1.7, 0.3), (0.3, 0.4), (1.9, 3.1), (1, 4), (0.1, 3.1), (1.7, 0.3)],
    "9": [(1.8, 0.2), (0.3, 0.3), (0.3, 1.7), (1.8, 1.5), (1.8, 0.2), (1.4, 4)],
    ".": [(0.9, 3.5), (1.2, 3.7), (0.9, 3.8)],
    "-": [(0.1, 2), (1.9, 1.9)],
}


@dataclass(frozen=True)
class Pencil:
    """A `pressure` of 1 blackens nearly all the grain, and it varies from mark to mark by about `unevenness`.

    `lead` is the width of a stroke in millimetres.
    """

    style: str
    pressure: float
    unevenness: float
    lead: float
    uses_boxes: bool


class PencilWriter:
    """Writes on a page of `scale` pixels to the millimetre."""

    def __init__(self, blank: MatLike, scale: float, pencil: Pencil, rng: Random) -> None:
        self.page, self.scale, self.pencil, self.rng = blank.copy(), scale, pencil, rng
        noise = np.random.default_rng(rng.getrandbits(32)).standard_normal((600, 600), np.float32)
        self._grain = _unit(_unit(cv2.GaussianBlur(noise, (0, 0), 1.2)) + 0.5 * _smooth(noise.T, 3.5))
        self._sway = _smooth(noise[::-1], 14)

    def fill(self, field: Field, marks: Marks, trap: str = "") -> None:
        """A `trap` spoils the last mark in a way that must go to review."""
        places = [
            (grid, place, symbol)
            for grid, symbols in zip(field.grids, marks, strict=True)
            for place, symbol in enumerate(symbols)
            if symbol
        ]
        for number, (grid, place, symbol) in enumerate(places, 1):
            self.answer(grid, place, symbol, trap if number == len(places) else "")

    def answer(self, grid: Grid, place: int, symbol: str, trap: str = "") -> None:
        rng, pencil = self.rng, self.pencil
        centre = grid.centre(place, grid.symbols.index(symbol))
        usual = pencil.pressure * rng.lognormvariate(0, pencil.unevenness)
        light = rng.uniform(0.25, 0.45)
        if pencil.uses_boxes or trap == "only written":
            self._write(grid.box_centre(place), symbol, light if trap == "light" else usual)
        if trap != "only written":
            self.mark(centre, light if trap in ("light", "X over a light fill") else usual)
        if trap in CANCELLINGS:
            self._cancel(centre, trap, usual)

    def mark(self, centre: Point, pressure: float) -> None:
        rng, style = self.rng, self.pencil.style
        size = BUBBLE_RADIUS * rng.uniform(0.82, 1.08)
        slant = rng.gauss(0, 0.15) if style in ("tick", "cross") else rng.gauss(-0.8, 0.5)
        turn = size * np.array([[cos(slant), sin(slant)], [-sin(slant), cos(slant)]])
        off = rng.gauss(0, 0.15), rng.gauss(0, 0.15)
        strokes = [np.array(stroke) @ turn + off for stroke in self._shape()]
        self._draw(centre, strokes, pressure, self.pencil.lead)

    def _shape(self) -> list[list[Point]]:
        """In a bubble of radius 1."""
        rng, style = self.rng, self.pencil.style
        passes = round(rng.uniform(3.4, 5.2) / self.pencil.lead)
        if style == "spiral":
            angles = np.linspace(0, pi * passes, 6 * passes)
            radii = [0.92 * (1 - angle / angles[-1]) + rng.gauss(0, 0.05) for angle in angles]
            return [[(r * cos(angle), r * sin(angle)) for r, angle in zip(radii, angles, strict=True)]]
        if style == "tick":
            return [[(-0.7, -0.05), (-0.2, 0.6), (rng.uniform(0.8, 1.2), -rng.uniform(0.8, 1.2))]]
        if style == "cross":
            return [[(-0.7, -0.7 * side), (0.7, 0.7 * side)] for side in (1, -1)]
        heights = np.linspace(-0.9, 0.9, 2 * passes)
        heights = heights[: round(len(heights) * (rng.uniform(0.5, 0.75) if style == "partial" else 1))]
        return [[((-1) ** i * (0.9 - y * y) ** 0.5 + rng.gauss(0, 0.1), y) for i, y in enumerate(heights)]]

    def _cancel(self, centre: Point, how: str, pressure: float) -> None:
        rng = self.rng
        reach = rng.uniform(2.0, 2.5) if how == "small X" else rng.uniform(2.4, 3.3)
        lead = rng.uniform(0.2, 0.3) if how == "thin X" else self.pencil.lead
        middle = np.array([rng.gauss(0, 0.2), rng.gauss(0, 0.2)])
        for degrees in 45, 135:
            angle = radians(degrees + rng.gauss(0, 8))
            way, bend = np.array([cos(angle), sin(angle)]), (rng.gauss(0, 0.07), rng.gauss(0, 0.07))
            ends = [middle + side * reach * rng.uniform(0.88, 1.12) * way for side in (-1, 1)]
            self._draw(centre, [np.array([ends[0], middle + bend, ends[1]])], 1.1 * pressure, lead)

    def _write(self, centre: Point, symbol: str, pressure: float) -> None:
        rng = self.rng
        glyph = np.array(_GLYPHS.get(symbol[-1], _GLYPHS["2"])) - (1, 2)
        lean = np.array([[rng.uniform(0.8, 1.3), 0], [-rng.uniform(0, 0.25), rng.uniform(0.65, 1)]])
        stroke = glyph @ lean + (rng.gauss(0, 0.4), rng.gauss(0, 0.3))
        self._draw(centre, [stroke], pressure, 0.8 * self.pencil.lead)

    def _draw(self, centre: Point, strokes: Sequence[MatLike], pressure: float, lead: float) -> None:
        side = _SIDE * _FINE
        passes = np.zeros((side, side), np.float32)
        for stroke in strokes:
            points = np.round((stroke + _SIDE / 2) * _FINE).astype(np.int32)
            for start in range(0, len(points) - 1, 3):
                piece = np.zeros_like(passes)
                cv2.polylines(piece, [points[start : start + 4]], False, (1.0,), round(lead * _FINE) - 1)
                passes += piece * self.rng.uniform(0.8, 1.1)
        # Going over a place again darkens it less than the first stroke did.
        force = pressure * cv2.GaussianBlur(passes**0.3, (0, 0), 0.8) * (1 + 0.13 * self._some(self._sway))
        deposit = _GRAPHITE * np.tanh(1.25 * force * np.exp(0.42 * self._some(self._grain)))
        left, top = (round((each - _SIDE / 2) * self.scale) for each in centre)
        size = round(_SIDE * self.scale)
        patch = self.page[top : top + size, left : left + size]
        patch[:] = patch * (1 - cv2.resize(deposit, (size, size), interpolation=cv2.INTER_AREA))

    def _some(self, texture: MatLike) -> MatLike:
        side = _SIDE * _FINE
        x, y = (self.rng.randrange(len(texture) - side) for _ in range(2))
        return texture[y : y + side, x : x + side]


def _unit(noise: MatLike) -> MatLike:
    return noise / noise.std()


def _smooth(noise: MatLike, pixels: float) -> MatLike:
    return _unit(cv2.GaussianBlur(np.ascontiguousarray(noise), (0, 0), pixels))
