"""Decides which bubbles of a page are marked, against the page's own print and the writer's own hand."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from infoexam.generator.sheet.layout import BUBBLE_RADIUS
from infoexam.scanning.ink import QUADRANTS, RADII, Array, Cut

HIDDEN = "is hidden, or too blurred or creased to be seen"
FAINT = "has a faint or stray mark"
DOUBLE = "has more than one mark"
CROSSED = "has a mark that may be crossed out"
UNMARKED = "has writing in its box but no mark"

_INSIDE = RADII < 1.25
_CORE = RADII < 0.9
_RING = np.abs(RADII - BUBBLE_RADIUS) < 0.2
_CORNERS = [(RADII > 2.3) & (quadrant == QUADRANTS) for quadrant in range(4)]
# With fewer marks than this, a page says nothing reliable about its writer's hand.
_ENOUGH = 5


class Place(NamedTuple):
    """`symbol` is the index of the darkest bubble, if any is marked at all."""

    symbol: int | None
    doubt: str = ""


@dataclass(frozen=True)
class _Ink:
    """For each bubble of a grid, what has been added to the print, from 0 (nothing) to 1 (black).

    `amount` is the mean inside it and `core` the mean of its middle; `depth` is that of its darkest
    stroke; `spill` is the ink in the third and the second darkest of the corners round it. `ring` is the
    print itself, and `written` the darkest stroke in each place's box.
    """

    amount: Array
    core: Array
    depth: Array
    spill: Array
    ring: Array
    written: Array


@dataclass(frozen=True)
class _Hand:
    """A usual mark on this page."""

    amount: float
    depth: float
    spill: tuple[float, float]


# Where there is no hand to go by, only a firm mark is sure.
_UNKNOWN_HAND = _Hand(0.3, 0.65, (0.0, 0.0))


def read_places(cuts: Sequence[Cut], examiners: Sequence[bool]) -> list[list[Place]]:
    """The places of each grid. Those that the examiner fills are in another hand than the rest."""
    cells = np.concatenate([cut.cells.reshape(-1, len(RADII)) for cut in cuts])
    inside = cells[:, _INSIDE].mean(axis=1)
    # At least half of the bubbles are empty, since each place has two or more.
    empty = cells[inside <= np.quantile(inside, 0.4)]
    printed = empty.mean(axis=0)
    ring = float(printed[_RING].mean() - printed[_CORE].mean())
    grain = float(np.median(_darkest((empty[::4] - printed)[:, _INSIDE])))
    inks = [_measured(cut, printed) for cut in cuts]
    own = _hand([ink for ink, other in zip(inks, examiners, strict=True) if not other])
    return [
        _places(ink, _UNKNOWN_HAND if other else own, ring, grain)
        for ink, other in zip(inks, examiners, strict=True)
    ]


def _darkest(pixels: Array, count: int = 16) -> Array:
    """The mean of the darkest half square millimetre, which is more than a speck of dust covers."""
    return np.asarray(np.sort(pixels, axis=-1)[..., -count:].mean(axis=-1))


def _measured(cut: Cut, printed: Array) -> _Ink:
    added = cut.cells - printed
    inside = added[..., _INSIDE]
    corners = np.stack([_darkest(added[..., corner], 6) for corner in _CORNERS], axis=-1)
    return _Ink(
        inside.mean(axis=-1),
        added[..., _CORE].mean(axis=-1),
        _darkest(inside),
        np.sort(corners, axis=-1)[..., 1:3],
        cut.cells[..., _RING].mean(axis=-1) - cut.cells[..., _CORE].mean(axis=-1),
        _darkest(cut.boxes, 24) - np.median(printed[_CORE]),
    )


def _hand(inks: Sequence[_Ink]) -> _Hand:
    marks = [
        (ink.amount[place, best], ink.depth[place, best], *ink.spill[place, best])
        for ink in inks
        for place, best in enumerate(ink.amount.argmax(axis=1))
        if ink.amount[place, best] > 0.05 and ink.depth[place, best] > 0.17
    ]
    if len(marks) < _ENOUGH:
        return _UNKNOWN_HAND
    amount, depth, *spills = np.array(marks).T
    third, second = np.quantile(spills, 0.75, axis=1)
    return _Hand(float(np.median(amount)), float(np.median(depth)), (third, second))


def _places(ink: _Ink, hand: _Hand, ring: float, grain: float) -> list[Place]:
    firm = (ink.depth > max(0.2, 0.55 * hand.depth)) & (ink.amount > max(0.05, 0.3 * hand.amount))
    trace = (ink.amount > max(0.035, 0.08 * hand.amount, 0.6 * grain)) | (
        ink.depth > max(0.13, 0.4 * hand.depth, 3 * grain)
    )
    # Beside a firm mark, the tail of a tick that only reaches into the edge of a bubble is no rival.
    rival = firm | (ink.core > max(0.04, 0.12 * hand.amount, 0.11 * hand.depth, 0.8 * grain))
    least = max(0.1, 0.3 * hand.depth, 3 * grain)
    # A tick or cross that is off centre reaches two corners, but adds no ink inside as an X does.
    heavy = ink.amount > min(0.75 * hand.depth, 1.3 * hand.amount)
    crossed = ink.spill[..., 0] > max(least, 2.5 * hand.spill[0])
    crossed |= heavy & (ink.spill[..., 1] > max(1.4 * least, 2.5 * hand.spill[1]))
    if hand is not _UNKNOWN_HAND:
        # Someone who ticks or crosses cancels a mark by blacking it out.
        crossed |= ink.amount > max(2 * hand.amount, hand.amount + 0.1)
    seen = (ink.ring > max(0.02, 0.3 * ring)) | trace
    places = []
    for place, best in enumerate(ink.amount.argmax(axis=1).tolist()):
        if not seen[place].all():
            places.append(Place(None, HIDDEN))
        elif not trace[place].any():
            written = ink.written[place] > max(0.15, 0.35 * hand.depth, 3 * grain)
            places.append(Place(None, UNMARKED * bool(written)))
        elif not firm[place, best]:
            places.append(Place(best, FAINT))
        elif rival[place].sum() > 1:
            places.append(Place(best, DOUBLE))
        else:
            places.append(Place(best, CROSSED * bool(crossed[place, best])))
    return places
