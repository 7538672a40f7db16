"""Sorts a page that has no readable code: a blank back, a page of questions, or perhaps an answer sheet."""

from dataclasses import dataclass

import cv2
import numpy as np
from cv2.typing import MatLike

from infoexam.sheets.layout import Layout
from infoexam.sheets.reading.outline import INK_SCALE, Outline, find_outline, has_bubbles
from infoexam.sheets.reading.raster import scaled
from infoexam.sheets.reading.readings import BLANK, NO_CODE, NO_SHEET, UNCLEAR

# What is less dark than this, out of 1, may be showing through from the other side.
_SHOWING = 0.45
# Punch holes, staples and the scanner's own edges lie within this many millimetres of the edge.
_MARGIN = 17
_LEAST_SIDE = 700
_MOST_BLOTS = 15
# The share of a page that a streak from a dirty glass may cover.
_STREAK = 0.003


@dataclass(frozen=True)
class UncodedPage:
    """What a page with no code seems to be, said as the `fault` for which it is not read.

    `placement` maps the sheet's millimetres to the picture's pixels, if it is a sheet and was found.

    A blank page may have a sheet `showing` through it.
    """

    fault: str
    placement: MatLike | None = None
    showing: bool = False


def sort_page(grey: MatLike, layout: Layout) -> UncodedPage:
    """Tells a blank page or a page of questions from an answer sheet whose code is lost.

    Only a clear picture of paper with no sign of a sheet is passed over. Any layout will do.
    """
    factor = INK_SCALE * layout.height / max(grey.shape)
    small = scaled(grey, factor)
    # Wider than a corner mark, which would otherwise pass for a shadow.
    paper = cv2.morphologyEx(cv2.blur(small, (5, 5)), cv2.MORPH_CLOSE, np.ones((41, 41), np.uint8))
    ink = cv2.bitwise_not(cv2.divide(small, paper, scale=255))
    if outline := find_outline(ink):
        placement, mirrored = _way_up(ink, outline, layout)
        if mirrored and (outline.depth < _SHOWING or not has_bubbles(ink)):
            return UncodedPage(BLANK, showing=True)
        return UncodedPage(NO_CODE, np.diag([1 / factor, 1 / factor, 1]) @ placement)
    margin = round(_MARGIN * INK_SCALE)
    inner = np.s_[margin:-margin, margin:-margin]
    if min(small.shape) < 3 * margin or np.median(small[inner]) < 110:
        return UncodedPage(UNCLEAR)
    if has_bubbles(ink):
        return UncodedPage(NO_CODE)
    strokes, blots = _without_blots(ink[inner])
    if blots > _MOST_BLOTS:
        return UncodedPage(UNCLEAR)
    if _covered(strokes) < _STREAK:
        return UncodedPage(BLANK)
    return UncodedPage(NO_SHEET if max(grey.shape) >= _LEAST_SIDE and _is_clear(strokes) else UNCLEAR)


def _without_blots(ink: MatLike) -> tuple[MatLike, int]:
    """The ink without solid patches, such as holes and edges, and how many might be filled bubbles."""
    disc = cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (7, 7))
    solid = cv2.morphologyEx((ink > 110).astype(np.uint8), cv2.MORPH_OPEN, disc)
    sizes = cv2.connectedComponentsWithStats(solid)[2][1:, 2:4] / INK_SCALE
    strokes = np.where(cv2.dilate(solid, disc), np.uint8(np.median(ink)), ink)
    return strokes, int(((sizes > 2) & (sizes < 4.2)).all(axis=1).sum())


def _way_up(ink: MatLike, outline: Outline, layout: Layout) -> tuple[MatLike, bool]:
    """The sheet's placement and whether it is mirrored, by where the QR code is or what is left of it.

    Only a plain case is called mirrored.
    """
    left, top, right, bottom = layout.qr
    zone = np.array([[1, 0, left], [0, 1, top], [0, 0, 1]])
    size, flags = (round(right - left), round(bottom - top)), cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
    smooth = cv2.blur(ink, (5, 5)).astype(np.float32) - float(np.median(ink))
    best: dict[bool, tuple[float, MatLike]] = {}
    for placement, mirrored in outline.placements(layout):
        code = cv2.warpPerspective(smooth, placement @ zone, size, flags=flags) / (255 * outline.depth)
        # What is darker than the corner marks is no print of the sheet, but a staple or a blot.
        darkness = float(np.mean(code * (code < 1.2)))
        if mirrored not in best or darkness > best[mirrored][0]:
            best[mirrored] = darkness, placement
    mirrored = best[True][0] > max(0.2, 1.5 * best[False][0])
    return best[mirrored][1], mirrored


def _covered(ink: MatLike) -> float:
    """The share that is printed or written on, leaving out dust."""
    dark = (cv2.blur(ink, (2, 2)) > 255 * 0.3).astype(np.uint8)
    areas = cv2.connectedComponentsWithStats(dark)[2][1:, cv2.CC_STAT_AREA]
    return float(areas[areas > 0.8 * INK_SCALE**2].sum() / dark.size)


def _is_clear(ink: MatLike) -> bool:
    """Whether it is mostly bare paper, with strokes so sharp that bubbles would have been seen."""
    fine, coarse = (cv2.GaussianBlur(ink.astype(np.float32), (0, 0), blur) for blur in (0.6, 3))
    strokes = fine - float(np.median(fine))
    inked = strokes > 0.5 * np.quantile(strokes, 0.999)
    return float(np.median(coarse)) < 50 and float(np.mean((fine - coarse)[inked] / strokes[inked])) > 0.25
