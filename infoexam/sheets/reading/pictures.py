"""Pictures of what was read: a page for the student's feedback, and a doubtful field for the lecturer."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import cv2
from cv2.typing import MatLike

from infoexam.sheets.layout import Field, Grid
from infoexam.sheets.reading.bubbles import Place
from infoexam.sheets.reading.ink import CELL, SCALE

# Blue, green and red, as OpenCV has them.
_READ = (40, 150, 0)
_DOUBTED = (0, 90, 255)
_CROP_MARGIN = 2.5


@dataclass(frozen=True)
class SeenField:
    """A field as it was read: the places of each grid, and the pixels by which each grid lay off true."""

    field: Field
    places: Sequence[Sequence[Place]]
    shifts: Sequence[tuple[float, float]]

    @property
    def every_place(self) -> list[Place]:
        return [place for places in self.places for place in places]

    def located(self) -> Iterator[tuple[Grid, int, Place, tuple[float, float]]]:
        """Each place, with its grid, its index in that grid, and the grid's shift."""
        for grid, places, shift in zip(self.field.grids, self.places, self.shifts, strict=True):
            yield from ((grid, index, place, shift) for index, place in enumerate(places))


def _pixel(point: tuple[float, float], shift: tuple[float, float]) -> tuple[int, int]:
    return round(point[0] * SCALE + shift[0] - 0.5), round(point[1] * SCALE + shift[1] - 0.5)


def page_jpeg(flat: MatLike, fields: Sequence[SeenField], doubted: Sequence[Field]) -> bytes:
    """The flattened page, with a ring round each mark that was read and a frame round each doubt."""
    picture = cv2.cvtColor(flat, cv2.COLOR_GRAY2BGR)
    for seen in fields:
        if seen.field in doubted:
            left, top, right, bottom = seen.field.bounds
            corners = (
                _pixel((left, top), seen.shifts[0]),
                _pixel((right + 0.5, bottom + 0.5), seen.shifts[-1]),
            )
            cv2.rectangle(picture, *corners, _DOUBTED, 3)
            continue
        for grid, index, place, shift in seen.located():
            if place.symbol is not None:
                cv2.circle(picture, _pixel(grid.centre(index, place.symbol), shift), CELL // 2, _READ, 3)
    height, width = flat.shape
    cv2.rectangle(picture, (110, height - 85), (width - 110, height - 40), (255, 255, 255), cv2.FILLED)
    notes = [(130, "Green rings: the marks that were read.", _READ)]
    if doubted:
        notes.append((width // 2 + 30, "Orange frames: left to the lecturer.", _DOUBTED))
    for left, note, colour in notes:
        cv2.putText(picture, note, (left, height - 55), cv2.FONT_HERSHEY_SIMPLEX, 0.7, colour, 2, cv2.LINE_AA)
    return plain_jpeg(picture)


def plain_jpeg(picture: MatLike) -> bytes:
    """A picture as a JPEG that is small enough to keep for every page."""
    return cv2.imencode(".jpg", picture, [cv2.IMWRITE_JPEG_QUALITY, 55])[1].tobytes()


def crop_png(flat: MatLike, seen: SeenField) -> bytes:
    """A doubtful field with its title and boxes. A bar points out each doubtful place."""
    left, top, right, bottom = seen.field.bounds
    x0, y0 = (max(0, each) for each in _pixel((left - _CROP_MARGIN, top - _CROP_MARGIN), seen.shifts[0]))
    x1, y1 = _pixel((right + _CROP_MARGIN, bottom + _CROP_MARGIN), seen.shifts[-1])
    picture = cv2.cvtColor(flat[y0:y1, x0:x1], cv2.COLOR_GRAY2BGR)
    for grid, index, place, (dx, dy) in seen.located():
        if place.doubt:
            ends = (grid.centre(index + side, len(grid.symbols) - 0.4) for side in (-0.4, 0.4))
            start, end = (_pixel(each, (dx - x0, dy - y0)) for each in ends)
            cv2.line(picture, start, end, _DOUBTED, 4)
    return cv2.imencode(".png", picture)[1].tobytes()
