"""From the places of a field to its text, or to a doubt about the field or its whole page."""

from collections.abc import Sequence
from dataclasses import dataclass

from infoexam.sheets.layout import Grid
from infoexam.sheets.reading.bubbles import HIDDEN, SPECKS, UNMARKED, Place
from infoexam.sheets.reading.pictures import SeenField
from infoexam.sheets.reading.tones import Tones
from infoexam.sheets.transcript import Unclear, transcript

FADED = "so many marks on this page are faint or unclear that none is relied on"
_PATCHY = "light marks on this page barely show, so an empty place may have lost one; scan it again in grey"

# The shares of a page's marks that are in doubt if it is faded, and thin if it is patchy.
_FADED_SHARE = 0.12
_PATCHY_SHARE = 0.06


@dataclass(frozen=True)
class Fading:
    """How far a scan may have lost a page's light marks.

    On a `faded` page any mark may have vanished or strayed. On a `patchy` one so many barely came through
    a threshold that another may have left no trace, and on a `light` one at least one did.
    """

    faded: bool
    patchy: bool
    light: bool


def fading_of(fields: Sequence[SeenField], tones: Tones) -> Fading:
    """Judges from all of a page's marks whether the scan may have lost some."""
    used = [place for seen in fields for place in seen.every_place if place != Place(None)]
    unsure = sum(place.doubt not in ("", HIDDEN) for place in used)
    faded = unsure > max(_FADED_SHARE * len(used), min(4, len(used) / 2))
    many = max(3, _PATCHY_SHARE * len(used))
    if tones != "threshold":
        # A thresholded scan that has been resized has greys again.
        crumbled = sum(place.doubt == SPECKS for place in used)
        return Fading(faded, crumbled >= many, crumbled > 1)
    thin = sum(place.thin for place in used)
    gaps = sum(_has_gap(places) for seen in fields if seen.field.form != "ticks" for places in seen.places)
    light = bool(thin or gaps) or any(place.doubt == UNMARKED for place in used)
    return Fading(faded, thin >= many or gaps > 1, light)


def _has_gap(places: Sequence[Place]) -> bool:
    """Whether an empty place lies between two marked ones."""
    marked = [index for index, place in enumerate(places) if place.symbol is not None]
    return bool(marked) and marked[-1] - marked[0] >= len(marked)


def _symbols(grid: Grid, places: Sequence[Place]) -> tuple[str, ...]:
    return tuple("" if place.symbol is None else grid.symbols[place.symbol] for place in places)


def verdict(seen: SeenField, fading: Fading) -> tuple[str, str]:
    """A field's text and the reason to doubt it, of which at most one is not empty."""
    field = seen.field
    # Most students leave some working out, so a faint page is no reason to think that it was there.
    if field.optional and all(place == Place(None) for place in seen.every_place):
        return "", ""
    grids = iter(seen.places)
    for number, entry in enumerate(field.entries, 1):
        places: list[Place] = [place for _ in entry for place in next(grids)]
        for position, place in enumerate(places, 1):
            if place.doubt:
                where = f" of entry {number}" if len(field.entries) > 1 else ""
                return "", f"on the answer sheet, place {position}{where} {place.doubt}"
    if fading.faded:
        return "", FADED
    if fading.patchy and any(place.symbol is None for place in seen.every_place):
        return "", _PATCHY
    marks = tuple(map(_symbols, field.grids, seen.places))
    try:
        return transcript(field, marks), ""
    except Unclear as unclear:
        return "", f"on the answer sheet, {unclear}"
