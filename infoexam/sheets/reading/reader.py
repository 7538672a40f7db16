"""Reads one page: from its picture to the text of each field, or the reason to doubt it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from cv2.typing import MatLike

from infoexam.sheets.layout import Field, Layout
from infoexam.sheets.page_code import PageCode
from infoexam.sheets.reading.bubbles import HIDDEN, read_places
from infoexam.sheets.reading.field_text import FADED, fading_of, verdict
from infoexam.sheets.reading.ink import FlatPage
from infoexam.sheets.reading.locating import placements
from infoexam.sheets.reading.page_codes import FoundCode, obscure_codes, plain_codes
from infoexam.sheets.reading.pictures import SeenField, crop_png, page_jpeg, plain_jpeg
from infoexam.sheets.reading.readings import BLANK, NO_SHEET, UNKNOWN_LAYOUT, FieldReading, PageReading
from infoexam.sheets.reading.uncoded_pages import sort_page
from infoexam.sheets.stored_layouts import parse_layout

# Fewer pixels to the millimetre than this, about 75 dpi, cannot show a thin stroke.
_LEAST_SCALE = 3.0


@dataclass(frozen=True)
class _Attempt:
    """The fields as they are read with one guess at where the sheet lies in the picture."""

    page: FlatPage
    fields: list[SeenField]

    @property
    def hidden(self) -> int:
        """How many fields have a place that could not be seen."""
        return sum(any(place.doubt == HIDDEN for place in seen.every_place) for seen in self.fields)


def read_page(
    grey: MatLike, exam: str, layouts: Mapping[str, str], stem: str
) -> tuple[PageReading, dict[str, bytes]]:
    """Reads a grey picture of a page, which may or may not be a sheet of the exam with this code.

    Returns the reading, and the pictures that it names, whose names start with `stem`.
    """
    found = plain_codes(grey)
    if found:
        reading, pictures = _read_sheet(grey, found, exam, layouts, stem)
        if not reading.fault:
            return reading, pictures
    layout = parse_layout(next(iter(layouts.values())))
    seen = sort_page(grey, layout)
    if seen.showing or (not found and seen.fault in (BLANK, NO_SHEET)):
        return PageReading(fault=seen.fault), {}
    # Only now, since a code that shows through from the other side is a mirror image too.
    found = found or obscure_codes(grey)
    if found:
        return _read_sheet(grey, [*found, found[0].mirrored()], exam, layouts, stem)
    if seen.placement is None:
        return PageReading(fault=seen.fault), {}
    picture = plain_jpeg(FlatPage(grey, seen.placement, layout).picture)
    return PageReading(fault=seen.fault, picture=f"{stem}.jpg"), {f"{stem}.jpg": picture}


def _read_sheet(
    grey: MatLike, copies: Sequence[FoundCode], exam: str, layouts: Mapping[str, str], stem: str
) -> tuple[PageReading, dict[str, bytes]]:
    code = copies[0].code
    if code.exam != exam:
        return PageReading(code, "it belongs to another exam"), {}
    layout = parse_layout(layouts[code.layout]) if code.layout in layouts else None
    if layout is None or code.page > len(layout.pages):
        return PageReading(code, UNKNOWN_LAYOUT), {}
    if copies[0].scale < _LEAST_SCALE:
        return PageReading(code, "it is too small in the picture; scan it again at 150 dpi or more"), {}
    fields = layout.pages[code.page - 1]
    placed = (each for found in copies for each in placements(grey, found, layout))
    best = _best(_attempt(grey, each, layout, fields) for each in placed)
    if best is None:
        return PageReading(code, "its corner marks cannot be found; scan it again with all four in view"), {}
    return _reading(code, best, stem)


def _reading(code: PageCode, best: _Attempt, stem: str) -> tuple[PageReading, dict[str, bytes]]:
    """The text or the doubt of each field, with a picture of the page and one of each doubt."""
    fading = fading_of(best.fields, best.page.tones)
    readings, pictures, doubted = {}, {}, []
    for number, seen in enumerate(best.fields, 1):
        text, doubt = verdict(seen, fading)
        if doubt:
            name = f"{stem}-{number}.png"
            pictures[name] = crop_png(best.page.picture, seen)
            readings[seen.field.column] = FieldReading("", doubt, name, HIDDEN in doubt or doubt == FADED)
            doubted.append(seen.field)
        elif text:
            readings[seen.field.column] = FieldReading(text)
    pictures[f"{stem}.jpg"] = page_jpeg(best.page.picture, best.fields, doubted)
    shaded = best.page.tones != "threshold" and not fading.light
    return PageReading(code, "", readings, f"{stem}.jpg", fading.light, shaded), pictures


def _best(attempts: Iterable[_Attempt]) -> _Attempt | None:
    """The first in which every field is seen, or else the one in which most are."""
    best = None
    for attempt in attempts:
        if best is None or attempt.hidden < best.hidden:
            best = attempt
        if not best.hidden:
            break
    return best


def _attempt(grey: MatLike, placement: MatLike, layout: Layout, fields: Sequence[Field]) -> _Attempt:
    page = FlatPage(grey, placement, layout)
    cuts = [page.cut(grid) for field in fields for grid in field.grids]
    examiners = [field.form == "marks" for field in fields for _ in field.grids]
    places = iter(read_places(cuts, examiners, page.tones) if cuts else ())
    shifts = (cut.shift for cut in cuts)
    seen = []
    for field in fields:
        count = len(field.grids)
        seen.append(SeenField(field, list(islice(places, count)), list(islice(shifts, count))))
    return _Attempt(page, seen)
