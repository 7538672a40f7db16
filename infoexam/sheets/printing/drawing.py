"""A sheet's pages as drawings, which every engine prints at their true size."""

import re
from collections.abc import Iterator
from functools import lru_cache

from infoexam.document.drawing import BLACK, WHITE, Circle, Drawing, Label, Line, Point, Shape
from infoexam.document.inline import Rich, rich, strong
from infoexam.sheets.layout import (
    BOX_DEPTH,
    BOX_GAP,
    BUBBLE_RADIUS,
    CORNER_RADII,
    PITCH,
    Grid,
    Layout,
)
from infoexam.sheets.page_code import PageCode, qr_modules
from infoexam.sheets.printing.blocks import LINE, width_of
from infoexam.sheets.printing.sheet import BETWEEN, SIDE, Band, Sheet

RING = 0.2

_LEFT = 17.5
_HOW = (
    (
        "Write",
        " each answer in its boxes from the left, one digit or point to a box. Leave spare boxes empty.",
    ),
    (
        "Fill",
        " the matching bubble under each box, darkly, in pen or soft pencil. Only the bubbles are read.",
    ),
    (
        "To correct",
        ", put a large X through the wrong bubble, fill the right one and mend the box. A person checks.",
    ),
)
_LEGENDS = {"-": "−", ".": "•", "0.25": "¼", "0.5": "½", "0.75": "¾"}


def sheet_drawings(sheet: Sheet) -> tuple[Drawing, ...]:
    """A drawing of each page of a blank answer sheet."""
    layout = sheet.layout
    drawings = []
    for number, bands in enumerate(sheet.pages, 1):
        own = *_corners(layout), *_codes(layout, sheet.code(number))
        shapes = *own, *_body(bands, layout.width), *_head(sheet, number)
        drawings.append(Drawing(layout.width, layout.height, shapes))
    return tuple(drawings)


def _corners(layout: Layout) -> Iterator[Shape]:
    outside, inside, dot = CORNER_RADII
    for centre in layout.corners:
        yield Circle(centre, (outside + inside) / 2, width=outside - inside)
        yield Circle(centre, dot, BLACK, width=0)


def _codes(layout: Layout, code: PageCode) -> Iterator[Shape]:
    for (left, top, right, _), spare in (layout.qr, False), (layout.spare_code, True):
        for index, row in enumerate(qr_modules(code, spare=spare)):
            module = (right - left) / len(row)
            for run in re.finditer(b"\0+", row):
                yield _dark_run(left, top, module, index, *run.span())


@lru_cache(maxsize=8192)
def _dark_run(left: float, top: float, module: float, row: int, start: int, end: int) -> Line:
    y = top + (row + 0.5) * module
    # Rows overlap a little, or a screen would show seams between them.
    return Line(((left + start * module, y), (left + end * module, y)), width=module + 0.02)


def _head(sheet: Sheet, page: int) -> Iterator[Shape]:
    copy, layout = sheet.copy, sheet.layout
    room = layout.qr[0] - 3 - _LEFT
    which = f"Answer sheet {page} of {len(sheet.pages)}"
    exam = " · ".join(filter(None, [copy.exam.course_code, copy.exam.title]))
    yield _fitted((_LEFT, 9.5), which, exam, 11, room)
    yield _fitted((_LEFT, 15), copy.label, f"Name: {'_' * 40}" if copy.is_set else copy.name, 11, room)
    for index, (verb, rest) in enumerate(_HOW):
        yield Label((SIDE + 1, 20.6 + index * 3.4), rich(strong(verb), rest), "left", 8)
    foot = "Hand this sheet in. Keep the four corner marks and both codes clean."
    yield Label((layout.spare_code[2] + 6, layout.corners[2][1]), rich(foot), "left", 7.5)


def _fitted(at: Point, lead: str, rest: str, size: float, room: float) -> Label:
    """Smaller, and then shorter, where a long title or name would reach the code."""

    def line(length: int) -> Rich:
        return rich(strong(_cut(lead, length)), f"\u2003{_cut(rest, length)}" if rest else "")

    length = 120
    while width_of(line(length), 7) > 0.9 * room:
        length -= 5
    return Label(at, line(length), "left", min(size, 0.9 * room / width_of(line(length), 1)))


def _cut(text: str, length: int) -> str:
    return text if len(text) <= length else f"{text[:length]}…"


@lru_cache(maxsize=64)
def _body(bands: tuple[Band, ...], page_width: float) -> tuple[Shape, ...]:
    """Lines of one sort come together, and labels last, which is the order that is quickest to typeset."""
    lines: list[Line] = []
    labels: list[Label] = []
    for band in bands:
        y = min(block.field.bounds[1] for block in band) - BETWEEN / 3
        lines.append(Line(((SIDE, y), (page_width - SIDE, y)), width=0.3))
        for block in band:
            labels += block.labels
            if block.field.optional:  # or its rows of numbers would seem to run on into the next field
                _, top, right, bottom = block.field.bounds
                lines.append(Line(((right, top), (right, bottom)), dashed=True, width=0.3))
            for grid in block.field.grids:
                lines += [*_bubbles(grid), *_boxes(grid, block.group)]
                labels += _legend(grid) if block.field.form != "ticks" else ()
    return *sorted(lines, key=lambda line: -line.width), *labels


def _bubbles(grid: Grid) -> Iterator[Line]:
    """Each line of rings is a line of dark dots with smaller white ones on top."""
    places, symbols = grid.places, len(grid.symbols)
    # A little over the last centre, so that rounding cannot drop its dot.
    if symbols > places:
        lines = [(grid.centre(place, 0), grid.centre(place, symbols - 0.9)) for place in range(places)]
    else:
        lines = [(grid.centre(0, symbol), grid.centre(places - 0.9, symbol)) for symbol in range(symbols)]
    # Poppler moves a line that is dead straight onto its pixels, which would make the rings lopsided.
    lines = [(start, (x + 0.003, y + 0.003)) for start, (x, y) in lines]
    for width, grey in (2 * BUBBLE_RADIUS + RING, BLACK), (2 * BUBBLE_RADIUS - RING, WHITE):
        yield from (Line(ends, width=width, grey=grey, dots=PITCH) for ends in lines)


def _boxes(grid: Grid, group: int) -> Iterator[Line]:
    """The boxes for writing in, with a heavier line after each `group` of them."""
    near, far = -0.5 - BOX_GAP / PITCH, -0.5 - (BOX_GAP + BOX_DEPTH) / PITCH
    # One line goes up and down between the boxes, and then round them all.
    points = []
    for edge in range(grid.places + 1):
        start, end = (far, near) if edge % 2 else (near, far)
        points += [grid.centre(edge - 0.5, start), grid.centre(edge - 0.5, end)]
    last = grid.places - 0.5
    points += [grid.centre(*corner) for corner in ((last, far), (-0.5, far), (-0.5, near), (last, near))]
    yield Line(tuple(points), width=RING)
    if group > 1:
        for edge in range(group, grid.places, group):
            yield Line((grid.centre(edge - 0.5, near), grid.centre(edge - 0.5, far)), width=0.5)


def _legend(grid: Grid) -> Iterator[Label]:
    """Beside the bubbles, not in them, where print could be taken for a light tick."""
    for index, symbol in enumerate(grid.symbols):
        x, y = grid.centre(-0.5, index)
        text = rich(_LEGENDS.get(symbol, symbol))
        if grid.across:
            yield Label((x, y - LINE / 2 + 0.2), text, size=7)
        else:
            yield Label((x - 0.2, y), text, "right", 7)
