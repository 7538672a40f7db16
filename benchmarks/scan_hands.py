"""Simulated students' hands: the shape, the pen and the aim with which a sheet is filled in."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import cos, pi, sin
from random import Random

import cv2
import numpy as np
from cv2.typing import MatLike

from infoexam.sheets.layout import BUBBLE_RADIUS, Field, Grid
from infoexam.sheets.transcript import Marks

SHAPES = ("solid", "scribble", "partial", "tick", "cross")
PENS = ("black", "blue", "pencil")
TRAPS = ("double", "corrected", "cancelled", "faint", "only written")

Stroke = Sequence[tuple[float, float]]

_FRACTION_BITS = 4


@dataclass(frozen=True)
class Hand:
    """`nib` and `aim`, the most that marks lean off centre, are in millimetres. `darkness` is from 0 to 1."""

    shape: str
    pen: str
    darkness: float
    nib: float
    aim: float
    uses_boxes: bool


class Writer:
    """Writes on a page of `scale` pixels to the millimetre."""

    def __init__(self, blank: MatLike, scale: float, hand: Hand, rng: Random) -> None:
        self.blank, self.scale, self.hand, self.rng = blank, scale, hand, rng
        self.ink = np.zeros_like(blank)
        angle = rng.uniform(0, 2 * pi)
        self.lean = 0.6 * hand.aim * cos(angle), 0.6 * hand.aim * sin(angle)

    def fill(self, field: Field, marks: Marks, trap: str = "") -> None:
        """A `trap` spoils the last mark in a way that must go to review."""
        places = [
            (grid, place, grid.symbols.index(symbol))
            for grid, symbols in zip(field.grids, marks, strict=True)
            for place, symbol in enumerate(symbols)
            if symbol
        ]
        for number, (grid, place, symbol) in enumerate(places, 1):
            if self.hand.uses_boxes or trap == "only written":
                self._write(grid, place, grid.symbols[symbol])
            if trap and number == len(places):
                self._trap(grid, place, symbol, trap)
            else:
                self._mark(grid.centre(place, symbol))

    def page(self) -> MatLike:
        """Grey, or in colour for blue ink."""
        ink = self.ink
        if self.hand.pen == "pencil":
            grain = np.random.default_rng(self.rng.getrandbits(32)).integers(170, 256, (256, 256), np.uint8)
            tiled = np.tile(grain, (ink.shape[0] // 256 + 1, ink.shape[1] // 256 + 1))
            ink = cv2.multiply(ink, tiled[: ink.shape[0], : ink.shape[1]], scale=1 / 212)
        shares = (0.35, 0.95, 1.0) if self.hand.pen == "blue" else (1.0,)
        layers = [cv2.convertScaleAbs(ink, alpha=-share, beta=255) for share in shares]
        return cv2.merge([cv2.multiply(self.blank, layer, scale=1 / 255) for layer in layers])

    def _trap(self, grid: Grid, place: int, symbol: int, trap: str) -> None:
        own, other = (grid.centre(place, index % len(grid.symbols)) for index in (symbol, symbol + 1))
        if trap == "faint":
            self._mark(own, 0.3)
        elif trap != "only written":
            self._mark(own)
        if trap in ("double", "corrected"):
            self._mark(other)
        if trap in ("corrected", "cancelled"):
            reach = self.rng.uniform(1.9, 2.5)
            for side in 1, -1:
                self._stroke(own, [(-reach, -reach * side), (reach, reach * side)], self._pressure())

    def _pressure(self) -> float:
        return min(1.0, self.hand.darkness * self.rng.uniform(0.88, 1.08))

    def _mark(self, centre: tuple[float, float], share: float = 1) -> None:
        rng, darkness, wobble = self.rng, share * self._pressure(), 0.4 * self.hand.aim
        at = tuple(c + lean + rng.uniform(-wobble, wobble) for c, lean in zip(centre, self.lean, strict=True))
        size, turn = BUBBLE_RADIUS * rng.uniform(0.88, 1.08), rng.uniform(-0.25, 0.25)

        def turned(points: Stroke) -> Stroke:
            return [
                (size * (x * cos(turn) - y * sin(turn)), size * (x * sin(turn) + y * cos(turn)))
                for x, y in points
            ]

        match self.hand.shape:
            case "solid" | "partial":
                start, part = (
                    rng.uniform(0, 2 * pi),
                    rng.uniform(0.55, 0.75) if self.hand.shape == "partial" else 1,
                )
                angles = [start + 2 * pi * part * step / 14 for step in range(15)]
                edge = [(cos(a) * (r := rng.uniform(0.9, 1.04)), sin(a) * r) for a in angles]
                cv2.fillPoly(
                    self.ink, [self._pixels(at, turned(edge))], (255 * darkness,), cv2.LINE_AA, _FRACTION_BITS
                )
            case "scribble":
                heights = np.linspace(-0.85, 0.85, rng.randint(8, 13))
                self._stroke(
                    at,
                    turned([((-1) ** i * (0.9 - y * y) ** 0.5, y) for i, y in enumerate(heights)]),
                    darkness,
                )
            case "tick":
                self._stroke(at, turned([(-0.7, -0.05), (-0.2, 0.6), (0.95, -0.95)]), darkness)
            case _:
                for side in 1, -1:
                    self._stroke(at, turned([(-0.72, -0.72 * side), (0.72, 0.72 * side)]), darkness)

    def _pixels(self, at: Sequence[float], points: Stroke) -> MatLike:
        return np.round(((np.array(points) + at) * self.scale - 0.5) * 2**_FRACTION_BITS).astype(np.int32)

    def _stroke(self, at: Sequence[float], points: Stroke, darkness: float) -> None:
        """Drawn four times as finely, since OpenCV's own thin lines come out wider than asked."""
        left, top = (round((each - 3.5) * self.scale) for each in at)
        side = round(7 * self.scale)
        fine = np.zeros((4 * side, 4 * side), np.uint8)
        pixels = np.round(((np.array(points) + at) * self.scale - (left, top)) * 4).astype(np.int32)
        cv2.polylines(fine, [pixels], False, (255 * darkness,), round(4 * self.hand.nib * self.scale) - 1)
        patch = self.ink[top : top + side, left : left + side]
        np.maximum(patch, cv2.resize(fine, (side, side), interpolation=cv2.INTER_AREA), out=patch)

    def _write(self, grid: Grid, place: int, symbol: str) -> None:
        x, y = (each + self.rng.uniform(-0.3, 0.3) for each in grid.box_centre(place))
        corner, size = (round((x - 1.2) * self.scale), round((y + 1.5) * self.scale)), 0.135 * self.scale
        shade = (255 * self._pressure(),)
        cv2.putText(self.ink, symbol[-1], corner, cv2.FONT_HERSHEY_SIMPLEX, size, shade, 1, cv2.LINE_AA)


def filled_page(
    blank: MatLike,
    scale: float,
    fields: Sequence[Field],
    marks: Mapping[str, Marks],
    traps: Mapping[str, str],
    hand: Hand,
    rng: Random,
) -> MatLike:
    writer = Writer(blank, scale, hand, rng)
    for field in fields:
        if field.column in marks:
            writer.fill(field, marks[field.column], traps.get(field.column, ""))
    return writer.page()
