"""The ways to set one field as a rectangle: its title, and under that its grids in one or more lines."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from math import ceil

from infoexam.document.drawing import Label
from infoexam.document.fitting import POINT, rich_width
from infoexam.document.inline import Inline, Rich, Text, rich
from infoexam.sheets.layout import BOX_DEPTH, BOXES, PITCH, Field, Grid
from infoexam.sheets.printing.fields import Plan

TITLE_SIZE = 7.5
SMALL_SIZE = 6.5
LINE = 2.9
GAP = 1.8
_LINE_GAP = 1.2
# Between optional working and the dashed line at its right, which must not be taken for a mark.
_FENCE_GAP = 1.8
_LEGEND = 2.4
_POWER = 6.2
_RUNS_ON = rich("→")
_TIMES_TEN = rich("×10^")
# `rich_width` errs on the wide side by more than this.
_TIGHTER = 0.92
# Small type is set wider than that estimate, enough for a long name to reach the bubbles before it.
_SHORT_NAME, _WIDER_IN_SMALL_TYPE = 3, 1.25
# More lines than any title is allowed.
_TOO_MANY_LINES = 9


@dataclass(frozen=True, slots=True)
class Block:
    """One way to set a field, with its labels. Its corner is at (0, 0) until it is `moved`.

    It `wraps` if a word is broken over lines.
    """

    field: Field
    labels: tuple[Label, ...]
    group: int
    wraps: bool

    @property
    def width(self) -> float:
        return self.field.bounds[2] - self.field.bounds[0]

    @property
    def height(self) -> float:
        return self.field.bounds[3] - self.field.bounds[1]

    def moved(self, dx: float, dy: float) -> "Block":
        entries = tuple(tuple(_moved(grid, dx, dy) for grid in entry) for entry in self.field.entries)
        left, top, right, bottom = self.field.bounds
        bounds = round(left + dx, 1), round(top + dy, 1), round(right + dx, 1), round(bottom + dy, 1)
        labels = tuple(_moved_label(label, dx, dy) for label in self.labels)
        return Block(replace(self.field, entries=entries, bounds=bounds), labels, self.group, self.wraps)


@dataclass(frozen=True, slots=True)
class _Tile:
    """Grids of one entry that stay side by side."""

    entry: int
    grids: tuple[Grid, ...]
    labels: tuple[Label, ...]
    width: float
    height: float


def _moved(grid: Grid, dx: float, dy: float) -> Grid:
    return Grid(grid.symbols, grid.places, grid.across, round(grid.x + dx, 1), round(grid.y + dy, 1))


def _moved_label(label: Label, dx: float, dy: float) -> Label:
    return Label((label.at[0] + dx, label.at[1] + dy), label.content, label.align, label.size)


def width_of(content: Rich, size: float) -> float:
    """About how many millimetres a line of text takes at this size in points."""
    return rich_width(content) * size * POINT * _TIGHTER


@lru_cache(maxsize=1024)
def blocks_for(plan: Plan, title: Rich, room: float, lines: int) -> tuple[Block, ...]:
    """Every way to set a field within `room` millimetres, from the widest to the narrowest.

    A tall grid starts `lines` lines down, level with its neighbours.
    """
    title = rich(title, f" ({plan.note})" if plan.note else "")
    room -= _FENCE_GAP if plan.field.optional else 0
    found: list[Block] = []
    for variant in _variants(plan):
        tiles = list(_tiles(variant))
        for per_row in _row_lengths(tiles, len(plan.field.entries), room):
            found.append(_block(variant, title, tiles, per_row, room, lines))
    return tuple(found)


def _row_lengths(tiles: list[_Tile], entries: int, room: float) -> Iterator[int]:
    """Each number of tiles to a row that fits the room and leaves the rows even, the largest first."""
    if sum(tile.width + GAP for tile in tiles) <= room + GAP:
        most = len(tiles)
    else:
        step = max(tile.width for tile in tiles) + GAP
        most = min(len(tiles), int((room + GAP) // step))
    row_counts = {ceil(len(tiles) / length) for length in range(1, most + 1)}
    lengths = {ceil(len(tiles) / rows) for rows in row_counts}
    runs = len(tiles) // entries
    for length in sorted(lengths, reverse=True):
        # An entry of several runs never starts in the middle of a line that it cannot finish.
        if entries == 1 or length % runs == 0 or runs % length == 0:
            yield length


def _variants(plan: Plan) -> Iterator[Plan]:
    """A short whole number may also lie on its side, to go among rows of bits."""
    yield plan
    field = plan.field
    if field.form == "wholes" and len(field.entries) == 1 and field.grids[0].places <= 3:
        yield replace(plan, field=replace(field, entries=((replace(field.grids[0], across=True),),)))


def _tiles(plan: Plan) -> Iterator[_Tile]:
    """A tile for each run of each entry. A number is one run, its power of ten included."""
    field = plan.field
    caption_width = max((width_of(caption, SMALL_SIZE) for caption in plan.captions), default=0)
    # A word's short caption stands beside its boxes, as does any whose line above is taken by heads.
    short = field.form == "words" and caption_width <= 5
    beside = bool(plan.captions) and (short or bool(plan.heads))
    above = bool(plan.captions) and not beside
    top = LINE if above or plan.heads or field.grids[0].across else 0.0
    box_middle = top + BOX_DEPTH / 2
    for index, entry in enumerate(field.entries):
        symbol_width = max(width_of(rich(symbol), SMALL_SIZE) for symbol in entry[0].symbols)
        if max(map(len, entry[0].symbols)) > _SHORT_NAME:
            symbol_width *= _WIDER_IN_SMALL_TYPE
        legend = max(_LEGEND, symbol_width + 0.8)
        if beside:
            legend = max(legend, caption_width + 0.6)
        least_width = legend + caption_width if above else legend
        heads = iter(plan.heads)
        runs = [entry] if field.form in ("numbers", "marks") else [(grid,) for grid in entry]
        for number, run in enumerate(runs):
            grids, labels = _side_by_side(run, heads, legend, top)
            if number > 0:
                labels.append(Label((legend - 0.2, box_middle), _RUNS_ON, "right", SMALL_SIZE))
            elif beside:
                labels.append(Label((legend - 0.5, box_middle), plan.captions[index], "right", SMALL_SIZE))
            elif above:
                labels.append(Label((legend, LINE / 2 - 0.4), plan.captions[index], "left", SMALL_SIZE))
            width = max(grids[-1].bounds[2], least_width)
            height = max(grid.bounds[3] for grid in grids)
            yield _Tile(index, tuple(grids), tuple(labels), width, height)


def _side_by_side(
    run: tuple[Grid, ...], heads: Iterator[Rich], legend: float, top: float
) -> tuple[list[Grid], list[Label]]:
    """A run's grids placed from the left, and their labels. Each place takes the next of `heads`, if any."""
    placed: list[Grid] = []
    labels: list[Label] = []
    x = 0.0
    for grid in run:
        if grid.across:
            x += BOXES + 2 if placed else BOXES
        elif placed:
            x += _POWER
            labels.append(Label((x - 0.2, top + BOX_DEPTH / 2), _TIMES_TEN, "right", SMALL_SIZE))
        else:
            x += legend
        for place, head in zip(range(grid.places), heads, strict=False):
            labels.append(Label((x + (place + 0.5) * PITCH, LINE / 2), head, size=SMALL_SIZE))
        placed.append(_moved(grid, x, top if grid.across else top + BOXES))
        x = placed[-1].bounds[2]
    return placed, labels


def _block(plan: Plan, title: Rich, tiles: list[_Tile], per_row: int, room: float, lines: int) -> Block:
    rows = [tiles[start : start + per_row] for start in range(0, len(tiles), per_row)]
    first = tiles[0].grids[0]
    tall = len(first.symbols) > 4 and not first.across
    if tall:
        # A line of captions or heads above its boxes is taken from the title's.
        lines -= round((first.y - BOXES) / LINE)
    text, width = _title_lines(title, max(map(_row_width, rows)), room, lines)
    labels = [Label((1, (i + 0.5) * LINE), line, "left", TITLE_SIZE) for i, line in enumerate(text)]
    y = LINE * (lines if tall else len(text)) + 0.4
    entries: list[list[Grid]] = [[] for _ in plan.field.entries]
    for row in rows:
        x = 0.0
        for tile in row:
            entries[tile.entry] += [_moved(grid, x, y) for grid in tile.grids]
            labels += [_moved_label(label, x, y) for label in tile.labels]
            x += tile.width + GAP
        y += max(tile.height for tile in row) + _LINE_GAP
    width += _FENCE_GAP if plan.field.optional else 0
    field = replace(plan.field, entries=tuple(map(tuple, entries)), bounds=(0, 0, width, y - _LINE_GAP))
    runs = len(tiles) // len(entries)
    return Block(field, tuple(labels), plan.group, wraps=per_row < runs)


def _row_width(row: list[_Tile]) -> float:
    return sum(tile.width + GAP for tile in row) - GAP


def _title_lines(title: Rich, width: float, room: float, most: int) -> tuple[list[Rich], float]:
    """The title in no more than `most` lines, and the block's width once it has grown to hold them."""
    text = wrapped(title, width - 1, TITLE_SIZE)
    while len(text) > most and width < room:
        width = min(room, width + 2)
        text = wrapped(title, width - 1, TITLE_SIZE)
    return text[:most], width


def wrapped(content: Rich, width: float, size: float) -> list[Rich]:
    """Breaks text into lines between its words.

    Where a word is too long for any line, empty lines are added, so that the text seems not to fit.
    """
    lines: list[list[Inline]] = [[]]
    for word in _words(content):
        line = lines[-1]
        if not line or not isinstance(word, Text):
            line.append(word)
        elif word.text.startswith(" ") and width_of((*line, word), size) > width:
            lines.append([Text(word.text[1:])])
        elif isinstance(line[-1], Text):
            line[-1] = Text(line[-1].text + word.text)
        else:
            line.append(word)
    text: list[Rich] = [tuple(line) for line in lines]
    if any(width_of(line, size) > width for line in text):
        text += [()] * _TOO_MANY_LINES
    return text


def _words(content: Rich) -> Iterator[Inline]:
    """Each word with the space before it. A formula is one word."""
    for piece in content:
        if isinstance(piece, Text):
            yield from map(Text, re.findall(r" ?[^ ]+| ", piece.text))
        else:
            yield piece
