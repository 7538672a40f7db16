"""Reads one page: from its picture to the text of each field, or the reason to doubt it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from cv2.typing import MatLike

from infoexam.generator.sheet.layout import Field, Layout
from infoexam.generator.sheet.store import parse_layout
from infoexam.generator.sheet.transcript import Unclear, transcript
from infoexam.scanning.bubbles import HIDDEN, Place, read_places
from infoexam.scanning.ink import FlatPage
from infoexam.scanning.locating import find_code, is_blank, placements
from infoexam.scanning.pictures import Seen, crop_png, page_jpeg
from infoexam.scanning.readings import BLANK, UNKNOWN_LAYOUT, FieldReading, PageReading

# Where this share of a page's marks is in doubt, others may have vanished or strayed altogether.
_FADED_SHARE = 0.12
_FADED = "so many marks on this page are faint or unclear that none is relied on"
# Fewer pixels to the millimetre than this, about 75 dpi, cannot show a thin stroke.
_LEAST_SCALE = 3.0


@dataclass(frozen=True)
class _Attempt:
    page: FlatPage
    fields: list[Seen]

    @property
    def hidden(self) -> int:
        return sum(any(place.doubt == HIDDEN for place in seen.every_place) for seen in self.fields)


def read_page(
    grey: MatLike, exam: str, layouts: Mapping[str, str], stem: str
) -> tuple[PageReading, dict[str, bytes]]:
    """The reading, and the pictures that it names, whose names start with `stem`."""
    found = find_code(grey)
    if found is None:
        unread = "it has no readable QR code; if it is an answer sheet, scan it again"
        return PageReading(fault=BLANK if is_blank(grey) else unread), {}
    code = found.code
    if code.exam != exam:
        return PageReading(code, "it belongs to another exam"), {}
    layout = parse_layout(layouts[code.layout]) if code.layout in layouts else None
    if layout is None or code.page > len(layout.pages):
        return PageReading(code, UNKNOWN_LAYOUT), {}
    if found.scale < _LEAST_SCALE:
        return PageReading(code, "it is too small in the picture; scan it again at 150 dpi or more"), {}
    fields = layout.pages[code.page - 1]
    attempts = (_attempt(grey, each, layout, fields) for each in placements(grey, found, layout))
    best = min(attempts, key=lambda attempt: attempt.hidden, default=None)
    if best is None:
        return PageReading(code, "its corner marks cannot be found; scan it again with all four in view"), {}
    doubts = [place.doubt for seen in best.fields for place in seen.every_place if place != (None, "")]
    unsure = sum(doubt not in ("", HIDDEN) for doubt in doubts)
    faded = unsure > max(_FADED_SHARE * len(doubts), min(4, len(doubts) / 2))
    readings, pictures, doubted = {}, {}, []
    for number, seen in enumerate(best.fields, 1):
        text, doubt = _verdict(seen, faded)
        if doubt:
            name = f"{stem}-{number}.png"
            pictures[name] = crop_png(best.page.picture, seen)
            readings[seen.field.column] = FieldReading("", doubt, name, HIDDEN in doubt or doubt == _FADED)
            doubted.append(seen.field)
        elif text:
            readings[seen.field.column] = FieldReading(text)
    pictures[f"{stem}.jpg"] = page_jpeg(best.page.picture, best.fields, doubted)
    return PageReading(code, "", readings, f"{stem}.jpg"), pictures


def _attempt(grey: MatLike, placement: MatLike, layout: Layout, fields: Sequence[Field]) -> _Attempt:
    page = FlatPage(grey, placement, layout)
    cuts = [page.cut(grid) for field in fields for grid in field.grids]
    examiners = [field.form == "marks" for field in fields for _ in field.grids]
    places, shifts = iter(read_places(cuts, examiners) if cuts else ()), (cut.shift for cut in cuts)
    return _Attempt(
        page,
        [
            Seen(field, [next(places) for _ in field.grids], [next(shifts) for _ in field.grids])
            for field in fields
        ],
    )


def _verdict(seen: Seen, faded: bool) -> tuple[str, str]:
    """The text, or the doubt."""
    field = seen.field
    marks = tuple(
        tuple("" if place.symbol is None else grid.symbols[place.symbol] for place in places)
        for grid, places in zip(field.grids, seen.places, strict=True)
    )
    grids = iter(seen.places)
    for number, entry in enumerate(field.entries, 1):
        places: list[Place] = [place for _ in entry for place in next(grids)]
        for position, place in enumerate(places, 1):
            if place.doubt:
                where = f" of entry {number}" * (len(field.entries) > 1)
                return "", f"on the answer sheet, place {position}{where} {place.doubt}"
    if faded:
        return "", _FADED
    try:
        return transcript(field, marks), ""
    except Unclear as unclear:
        return "", f"on the answer sheet, {unclear}"
