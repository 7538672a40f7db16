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
_LEGEND = 2.4
_POWER = 6.2
_RUNS_ON = rich("→")
_TIMES_TEN = rich("×10^")
# `rich_width` errs on the wide side by more than this.
_TIGHTER = 0.92


@dataclass(frozen=True, slots=True)
class Block:
    """A field and its labels, from a corner at (0, 0) until it is `moved`. It `wraps` if a word is broken."""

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
    return rich_width(content) * size * POINT * _TIGHTER


@lru_cache(maxsize=1024)
def blocks_for(plan: Plan, title: Rich, room: float, lines: int) -> tuple[Block, ...]:
    """From the widest to the narrowest. A tall grid starts `lines` lines down, level with its neighbours."""
    title = rich(title, f" ({plan.note})" if plan.note else "")
    found: list[Block] = []
    for variant in _variants(plan):
        tiles = list(_tiles(variant))
        step = max(tile.width for tile in tiles) + GAP
        most = min(len(tiles), int((room + GAP) // step))
        if sum(tile.width + GAP for tile in tiles) <= room + GAP:
            most = len(tiles)
        counts = {ceil(len(tiles) / ceil(len(tiles) / count)) for count in range(1, most + 1)}
        runs = len(tiles) // len(plan.field.entries)
        for count in sorted(counts, reverse=True):
            # An entry of several runs never starts in the middle of a line that it cannot finish.
            if len(plan.field.entries) == 1 or count % runs == 0 or runs % count == 0:
                found.append(_block(variant, title, tiles, count, room, lines))
    return tuple(found)


def _variants(plan: Plan) -> Iterator[Plan]:
    """A short whole number may also lie on its side, to go among rows of bits."""
    yield plan
    field = plan.field
    if field.form == "wholes" and len(field.entries) == 1 and field.grids[0].places <= 3:
        yield replace(plan, field=replace(field, entries=((replace(field.grids[0], across=True),),)))


def _tiles(plan: Plan) -> Iterator[_Tile]:
    field = plan.field
    caption_width = max((width_of(caption, SMALL_SIZE) for caption in plan.captions), default=0)
    above = bool(plan.captions) and (field.form != "words" or caption_width > 5)
    top = LINE * (above or bool(plan.heads) or field.grids[0].across)
    for index, entry in enumerate(field.entries):
        beside = bool(plan.captions) and (not above or bool(plan.heads))
        symbols = max(width_of(rich(each), SMALL_SIZE) for each in entry[0].symbols)
        legend = max(_LEGEND, symbols + 0.8, (caption_width + 0.6) * beside)
        heads = iter(plan.heads)
        for number, grids in enumerate([entry] if field.form in ("numbers", "marks") else zip(entry)):
            placed: list[Grid] = []
            labels: list[Label] = []
            x = 0.0
            for grid in grids:
                x += (BOXES + 2 * bool(placed)) if grid.across else _POWER if placed else legend
                grid = _moved(grid, x, top + BOXES * (not grid.across))
                if placed and not grid.across:
                    labels.append(Label((x - 0.2, top + BOX_DEPTH / 2), _TIMES_TEN, "right", SMALL_SIZE))
                for place, head in zip(range(grid.places), heads, strict=False):
                    labels.append(Label((x + (place + 0.5) * PITCH, LINE / 2), head, size=SMALL_SIZE))
                placed.append(grid)
                x = grid.bounds[2]
            if plan.captions and not number:
                at = (legend - 0.5, top + BOX_DEPTH / 2) if beside else (legend, LINE / 2 - 0.4)
                labels.append(Label(at, plan.captions[index], "right" if beside else "left", SMALL_SIZE))
            if number:
                labels.append(Label((legend - 0.2, top + BOX_DEPTH / 2), _RUNS_ON, "right", SMALL_SIZE))
            width = max(x, legend + caption_width * (not beside))
            yield _Tile(index, tuple(placed), tuple(labels), width, max(grid.bounds[3] for grid in placed))


def _block(plan: Plan, title: Rich, tiles: list[_Tile], count: int, room: float, lines: int) -> Block:
    rows = [tiles[start : start + count] for start in range(0, len(tiles), count)]
    width = max(sum(tile.width + GAP for tile in row) - GAP for row in rows)
    first = tiles[0].grids[0]
    tall = len(first.symbols) > 4 and not first.across
    above = round((first.y - BOXES) / LINE) if tall else 0
    while len(text := wrapped(title, width - 1, TITLE_SIZE)) > lines - above and width < room:
        width = min(room, width + 2)
    text = text[: lines - above]
    labels = [Label((1, (i + 0.5) * LINE), line, "left", TITLE_SIZE) for i, line in enumerate(text)]
    y = LINE * (lines - above if tall else len(text)) + 0.4
    entries: list[list[Grid]] = [[] for _ in plan.field.entries]
    for row in rows:
        x = 0.0
        for tile in row:
            entries[tile.entry] += [_moved(grid, x, y) for grid in tile.grids]
            labels += [_moved_label(label, x, y) for label in tile.labels]
            x += tile.width + GAP
        y += max(tile.height for tile in row) + _LINE_GAP
    field = replace(plan.field, entries=tuple(map(tuple, entries)), bounds=(0, 0, width, y - _LINE_GAP))
    return Block(field, tuple(labels), plan.group, count < len(tiles) // len(entries))


def wrapped(content: Rich, width: float, size: float) -> list[Rich]:
    """Lines that break between words. Where a word is too long for any, empty lines are added."""
    words: list[Inline] = []
    for piece in content:
        words += map(Text, re.findall(r" ?[^ ]+| ", piece.text)) if isinstance(piece, Text) else [piece]
    lines: list[list[Inline]] = [[]]
    for word in words:
        breaks = isinstance(word, Text) and word.text.startswith(" ")
        if lines[-1] and isinstance(word, Text) and breaks and width_of((*lines[-1], word), size) > width:
            lines.append([Text(word.text[1:])])
        elif lines[-1] and isinstance(word, Text) and isinstance(last := lines[-1][-1], Text):
            lines[-1][-1] = Text(last.text + word.text)
        else:
            lines[-1].append(word)
    overlong = any(width_of(tuple(line), size) > width for line in lines)
    return [*map(tuple, lines), *[()] * (9 * overlong)]
