"""Decides which bubbles of a page are marked, against the page's own print and the writer's own hand."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from infoexam.sheets.reading.ink import RADII, CutGrid
from infoexam.sheets.reading.ink_measures import BOX_AGAINST_BUBBLE, Ink, Paper, measured, paper_of
from infoexam.sheets.reading.specks import beyond_dust
from infoexam.sheets.reading.tones import Tones

HIDDEN = "is hidden, or too blurred or creased to be seen"
FAINT = "has a faint or stray mark"
SPECKS = "has specks that may be what is left of a light mark"
DOUBLE = "has more than one mark"
CROSSED = "has a mark that may be crossed out"
UNMARKED = "has writing in its box but no mark"

# With fewer marks than this, a page says nothing reliable about its writer's hand.
_ENOUGH = 5


class Place(NamedTuple):
    """What was read for one character. `symbol` is the index of its darkest bubble, if any is marked.

    A `thin` mark is far from solid black, or much less than the writer's usual one.
    """

    symbol: int | None
    doubt: str = ""
    thin: bool = False


@dataclass(frozen=True)
class _Hand:
    """A usual mark on this page, in the measures of `Ink`.

    Its marks seldom look more like an X than `crossing`.
    """

    amount: float
    depth: float
    spill: tuple[float, float]
    crossing: tuple[float, float]


# Where there is no hand to go by, only a firm mark is sure.
_UNKNOWN_HAND = _Hand(0.3, 0.65, (0.0, 0.0), (1.0, 0.1))


def read_places(cuts: Sequence[CutGrid], examiners: Sequence[bool], tones: Tones) -> list[list[Place]]:
    """Reads the places of each grid on a page.

    `examiners` says of each grid whether the examiner fills it, and so in another hand than the rest.
    """
    paper = paper_of(np.concatenate([cut.cells.reshape(-1, len(RADII)) for cut in cuts]))
    inks = [measured(cut, paper) for cut in cuts]
    own = _hand([ink for ink, other in zip(inks, examiners, strict=True) if not other], paper)
    dust = float(np.mean(np.concatenate([ink.specks.ravel() for ink in inks]) == 1))
    grids = [
        _places(ink, _UNKNOWN_HAND if other else own, paper, dust)
        for ink, other in zip(inks, examiners, strict=True)
    ]
    _doubt_endings(grids, inks, dust, tones)
    return grids


def _doubt_endings(grids: Sequence[list[Place]], inks: Sequence[Ink], dust: float, tones: Tones) -> None:
    """The place just after a mark is where a lost one would pass unnoticed, so less is enough there."""
    crumbled = any(place.doubt == SPECKS for places in grids for place in places)
    rim = _thickened(inks) if tones == "threshold" else np.inf
    for places, ink in zip(grids, inks, strict=True):
        # Where one mark has crumbled and dust is scarce, even a lone speck may be another.
        specked = ink.specks.any(axis=1) & (crumbled and dust * ink.specks.shape[1] < 0.1)
        for index in np.flatnonzero(specked | (ink.rim.max(axis=1) > rim)):
            if index and places[index - 1].symbol is not None and places[index] == Place(None):
                places[index] = Place(None, SPECKS, thin=True)


def _thickened(inks: Sequence[Ink]) -> float:
    """More ink than an empty bubble's rim has. Pencil too light for a threshold still thickens the ring."""
    rims = np.concatenate([ink.rim[ink.amount < 0.03] for ink in inks])
    if len(rims) < 10 * _ENOUGH:
        return np.inf
    middle, high = np.quantile(rims, (0.5, 0.95))
    return float(middle + max(0.015, 2.4 * (high - middle)))


def _hand(inks: Sequence[Ink], paper: Paper) -> _Hand:
    """The writer's usual mark, from the darkest bubble of each place that is plainly marked."""
    marks = []
    for ink in inks:
        for place, best in enumerate(ink.amount.argmax(axis=1)):
            amount, depth = ink.amount[place, best], ink.depth[place, best]
            if amount > max(0.05, paper.amount) and depth > 0.17:
                marks.append((amount, depth, *ink.spill[place, best], *ink.crossing[place]))
    if len(marks) < _ENOUGH:
        return _UNKNOWN_HAND
    amount, depth, _, _, whole, ends = np.median(marks, axis=0).tolist()
    _, _, third, second, high_whole, high_ends = np.quantile(marks, 0.75, axis=0).tolist()
    crossing = (
        max(1.6 * whole, whole + 3 * (high_whole - whole) + 0.13 * depth),
        max(2.5 * ends, ends + 4 * (high_ends - ends) + 0.105 * depth),
    )
    return _Hand(amount, depth, (third, second), crossing)


def _places(ink: Ink, hand: _Hand, paper: Paper, dust: float) -> list[Place]:
    """Reads one grid. `dust` is the share of the page's bubbles that hold one speck."""
    firm = (ink.depth > max(0.2, 0.55 * hand.depth)) & (ink.amount > max(0.05, 0.3 * hand.amount))
    trace = ink.amount > max(0.035, 0.08 * hand.amount, paper.amount)
    trace |= ink.depth > max(0.13, 0.4 * hand.depth, paper.depth)
    # Beside a firm mark, the tail of a tick that only reaches into the edge of a bubble is no rival.
    rival = firm | (ink.core > max(0.04, 0.12 * hand.amount, 0.11 * hand.depth, 1.3 * paper.amount))
    thin = (ink.depth < 0.7) | (ink.amount < 0.4 * hand.amount)
    seen = (ink.ring > max(0.02, 0.3 * paper.ring)) | trace
    crossed = _crossed(ink, hand, paper)
    remains = _remains(ink, hand, paper, dust)
    places = []
    for place, best in enumerate(ink.amount.argmax(axis=1).tolist()):
        if not seen[place].all():
            places.append(Place(None, HIDDEN))
        elif not trace[place].any():
            places.append(Place(None, remains[place], thin=remains[place] == SPECKS))
        elif not firm[place, best]:
            places.append(Place(best, FAINT, thin=True))
        elif rival[place].sum() > 1:
            places.append(Place(best, DOUBLE))
        else:
            doubt = CROSSED if crossed[place, best] else ""
            places.append(Place(best, doubt, bool(thin[place, best])))
    return places


def _remains(ink: Ink, hand: _Hand, paper: Paper, dust: float) -> list[str]:
    """For each place, any reason to think that it was answered although it has no mark."""
    box_dust = dust * BOX_AGAINST_BUBBLE
    specks = ink.specks.max(axis=1)
    written = ink.written > max(0.15, 0.35 * hand.depth, paper.depth)
    written |= ink.box_specks >= beyond_dust(box_dust)
    specked = specks >= beyond_dust(dust)
    specked |= specks + ink.box_specks >= beyond_dust(box_dust + dust * ink.specks.shape[1] / 2)
    reasons = [""] * len(specks)
    for place in np.flatnonzero(written):
        reasons[place] = UNMARKED
    for place in np.flatnonzero(specked & (specks > 0)):
        reasons[place] = SPECKS
    return reasons


def _crossed(ink: Ink, hand: _Hand, paper: Paper) -> NDArray[np.bool_]:
    """For each bubble, whether its mark may have been cancelled."""
    whole, ends = ink.crossing.T[..., None]
    crossed = (whole > hand.crossing[0]) | (ends > hand.crossing[1])
    # A plain X over a filled bubble cancels it, even if most of the page's marks have one.
    filled = ink.amount > 0.75 * ink.depth
    plain_x = (whole > 0.34 * ink.depth) | (ends > 0.23 * ink.depth)
    crossed = crossed | (filled & plain_x)
    least = max(0.1, 0.3 * hand.depth, 3 * paper.grain)
    crossed |= ink.spill[..., 0] > max(least, 2.5 * hand.spill[0])
    # A tick or cross that is off centre reaches two corners, but adds no ink inside as an X does.
    heavy = ink.amount > min(0.75 * hand.depth, 1.3 * hand.amount)
    crossed |= heavy & (ink.spill[..., 1] > max(1.4 * least, 2.5 * hand.spill[1]))
    if hand is _UNKNOWN_HAND:
        fainter_x = (ink.amount > 0.6 * ink.depth) & (whole > 0.27 * ink.depth)
        return np.asarray(crossed | fainter_x)
    # Someone who ticks or crosses cancels a mark by blacking it out.
    blacked_out = ink.amount > max(2 * hand.amount, hand.amount + 0.1)
    return np.asarray(crossed | blacked_out)
