"""Measures the ink that has been added to each bubble and box, against the page's empty bubbles."""

from dataclasses import dataclass

import numpy as np

from infoexam.sheets.layout import BUBBLE_RADIUS
from infoexam.sheets.reading.crossed_bubbles import crossings
from infoexam.sheets.reading.ink import BOX_OFFSETS, OFFSETS, QUADRANTS, RADII, Array, CutGrid
from infoexam.sheets.reading.specks import Counts, count_specks

_INSIDE = RADII < 1.25
_CLEAR_OF_RING = RADII < 1.15
_CORE = RADII < 0.9
_RING = np.abs(RADII - BUBBLE_RADIUS) < 0.2
_RIM = [(RADII > 1.2) & (RADII < 1.9) & (quadrant == QUADRANTS) for quadrant in range(4)]
_CORNERS = [(RADII > 2.3) & (quadrant == QUADRANTS) for quadrant in range(4)]
# A wide figure in the box before may stray this many millimetres into an empty one.
_OWN_BOX = BOX_OFFSETS.real > 1.2

BOX_AGAINST_BUBBLE = float(_OWN_BOX.sum() / _CLEAR_OF_RING.sum())
"""How much more room there is for specks in a box."""


@dataclass(frozen=True)
class Paper:
    """An empty bubble on this page: what is `printed`, the strength of its `ring`, and the scanner's noise.

    `grain` is its usual darkest stroke. Noise seldom reaches `amount` over the whole bubble, `depth` in a
    stroke, or `speck` in a pixel.
    """

    printed: Array
    ring: float
    grain: float
    amount: float
    depth: float
    speck: float


@dataclass(frozen=True)
class Ink:
    """For each bubble of a grid, what has been added to the print, from 0 (nothing) to 1 (black).

    `amount` is the mean inside it and `core` the mean of its middle; `depth` is that of its darkest
    stroke; `spill` is the ink in the third and the second darkest of the corners round it. `ring` is the
    print itself, and `rim` the ink along it but for its darkest quarter.

    For each place, `written` is the darkest stroke in its box, and `crossing` the `crossings`
    of its darkest bubble.
    """

    amount: Array
    core: Array
    depth: Array
    spill: Array
    ring: Array
    rim: Array
    specks: Counts
    written: Array
    box_specks: Counts
    crossing: Array


def paper_of(cells: Array) -> Paper:
    """Learns from all of a page's bubbles what an empty one looks like, and how noisy the scan is."""
    inside = cells[:, _INSIDE].mean(axis=1)
    # At least half of the bubbles are empty, since each place has two or more.
    emptiest = inside <= np.quantile(inside, 0.45)
    printed = cells[emptiest].mean(axis=0)
    ring = float(printed[_RING].mean() - printed[_CORE].mean())
    added = cells[emptiest][::2] - printed
    depths, pixels = _darkest(added[:, _INSIDE]), added[:, _CLEAR_OF_RING].max(axis=1)
    low, middle = np.quantile(inside, (0.05, 0.45))
    amount = float(middle - printed[_INSIDE].mean() + 3.5 * (middle - low))
    return Paper(printed, ring, float(np.median(depths)), amount, _seldom(depths), _seldom(pixels))


def _seldom(noise: Array) -> float:
    """Well beyond the usual, but not drawn up by the few that have dust."""
    middle, high = np.quantile(noise, (0.5, 0.85))
    return float(1.3 * high + 3 * (high - middle))


def _darkest(pixels: Array, count: int = 16) -> Array:
    """The mean of the darkest half square millimetre, which is more than a speck of dust covers."""
    return np.asarray(np.sort(pixels, axis=-1)[..., -count:].mean(axis=-1))


def measured(cut: CutGrid, paper: Paper) -> Ink:
    """Measures what was added to the print in each bubble and box of a grid."""
    added, boxes = cut.cells - paper.printed, cut.boxes - np.median(paper.printed[_CORE])
    inside, speck = added[..., _INSIDE], max(0.13, paper.speck)
    amount = inside.mean(axis=-1)
    corners = np.stack([_darkest(added[..., corner], 6) for corner in _CORNERS], axis=-1)
    return Ink(
        amount,
        added[..., _CORE].mean(axis=-1),
        _darkest(inside),
        np.sort(corners, axis=-1)[..., 1:3],
        cut.cells[..., _RING].mean(axis=-1) - cut.cells[..., _CORE].mean(axis=-1),
        np.sort([added[..., part].mean(axis=-1) for part in _RIM], axis=0)[:3].mean(axis=0),
        count_specks(added[..., _CLEAR_OF_RING], OFFSETS[_CLEAR_OF_RING], speck),
        _darkest(boxes, 24),
        count_specks(boxes[:, _OWN_BOX], BOX_OFFSETS[_OWN_BOX], speck),
        crossings(added[np.arange(len(added)), amount.argmax(axis=1)]),
    )
