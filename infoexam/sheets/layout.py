"""Where a sheet's bubbles are and what they stand for: all that a reader of scans needs to know.

Lengths are millimetres from the page's top left corner. Sheets that are already printed depend on these
constants, so a change to any of them needs a new format of ``sheets.json``.
"""

from dataclasses import dataclass
from typing import Literal

from infoexam.document.drawing import Point

PITCH = 4.2
BUBBLE_RADIUS = 1.65
# A box for writing in is one pitch wide and this deep, and stands this far from its bubbles.
BOX_DEPTH = 5.0
BOX_GAP = 0.5
BOXES = BOX_DEPTH + BOX_GAP

CORNER_INSET = 11.0
# A corner mark is a dot in a ring: the radii of the ring's outside, its inside and the dot.
CORNER_RADII = (3.6, 2.4, 1.2)
QR_SIZE = 21.0
# The spare copy of the code is a rectangular Micro QR code, of 59 modules by 11.
SPARE_SIZE = (59 * 0.66, 11 * 0.66)

TICK = "x"

Form = Literal["words", "numbers", "wholes", "choices", "ticks", "polynomials", "marks", "id"]
Rectangle = tuple[float, float, float, float]
"""Left, top, right and bottom."""


@dataclass(frozen=True, slots=True)
class Grid:
    """A block of bubbles for `places` characters, each with a box and a bubble for every one of `symbols`.

    A place is a column under its box or, with `across`, a row to the right of it. `x` and `y` are the
    corner of the square that holds the first bubble.
    """

    symbols: tuple[str, ...]
    places: int
    across: bool = False
    x: float = 0
    y: float = 0

    def centre(self, place: float, symbol: float) -> Point:
        """Where the bubble for this place and symbol is. Fractions give the points between bubbles."""
        column, row = (symbol, place) if self.across else (place, symbol)
        return self.x + (column + 0.5) * PITCH, self.y + (row + 0.5) * PITCH

    def box_centre(self, place: float) -> Point:
        return self.centre(place, -0.5 - (BOX_GAP + BOX_DEPTH / 2) / PITCH)

    @property
    def bounds(self) -> Rectangle:
        """The rectangle round the bubbles and their boxes."""
        right, bottom = self.centre(self.places - 0.5, len(self.symbols) - 0.5)
        if self.across:
            return self.x - BOXES, self.y, right, bottom
        return self.x, self.y - BOXES, right, bottom


Entry = tuple[Grid, ...]
"""One word, number or polynomial. A number's second grid is its power of ten; other grids just run on."""


@dataclass(frozen=True, slots=True)
class Field:
    """The answer to one part, whose `column` in an answers file is NUMBER.PART.

    A matrix of numbers has `row` entries in each row. A polynomial has a place for each of `terms`, and
    so has a field of ticks, whose one symbol is `TICK`.
    The examiner's marks are out of `maximum`, and for a `theory` question or a part too big for bubbles.
    An `optional` field holds working, and has no marks.
    """

    column: str
    form: Form
    entries: tuple[Entry, ...]
    bounds: Rectangle = (0, 0, 0, 0)
    row: int = 0
    terms: tuple[str, ...] = ()
    maximum: float = 0
    theory: bool = False
    optional: bool = False

    @property
    def grids(self) -> list[Grid]:
        return [grid for entry in self.entries for grid in entry]


@dataclass(frozen=True, slots=True)
class Layout:
    """A whole answer sheet: the size of its paper, and the fields on each of its pages."""

    width: float
    height: float
    pages: tuple[tuple[Field, ...], ...]

    @property
    def corners(self) -> tuple[Point, ...]:
        """The centres of the corner marks, clockwise from the top left."""
        right, bottom = self.width - CORNER_INSET, self.height - CORNER_INSET
        return (CORNER_INSET, CORNER_INSET), (right, CORNER_INSET), (right, bottom), (CORNER_INSET, bottom)

    @property
    def qr(self) -> Rectangle:
        right, top = self.width - CORNER_INSET - 7.5, 7.5
        return right - QR_SIZE, top, right, top + QR_SIZE

    @property
    def spare_code(self) -> Rectangle:
        """At the foot, as far from the QR code as can be. Sheets printed by release 1.0.0 have none."""
        width, height = SPARE_SIZE
        left, middle = CORNER_INSET + 10, self.height - CORNER_INSET
        return left, middle - height / 2, left + width, middle + height / 2
