"""Packs a question's fields, in reading order, into as low a band of the page as can be found."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from infoexam.document.inline import Rich
from infoexam.sheets.printing.blocks import GAP, Block, blocks_for
from infoexam.sheets.printing.fields import Plan

Titled = tuple[Plan, Rich]

_BELOW = 1.4
_KEPT = 12
_ROUNDING = 0.01
# A word is best read in one line, so breaking one must save this many millimetres.
_WRAP_COST = 12.0


class _Spot(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float
    block: Block


_Packing = tuple[_Spot, ...]


@lru_cache(maxsize=512)
def packed(fields: tuple[Titled, ...], room: float, gap: float = GAP) -> tuple[Block, ...]:
    """Sets each field as a block, placed from a corner at (0, 0) and at least `gap` from the others."""
    best = min((_packing(fields, room, gap, lines) for lines in (2, 3)), key=_cost)
    return tuple(spot.block.moved(spot.left, spot.top) for spot in best)


def depth(blocks: Sequence[Block]) -> float:
    """How far down the lowest of the blocks reaches."""
    return max(block.field.bounds[3] for block in blocks)


def _packing(fields: tuple[Titled, ...], room: float, gap: float, lines: int) -> _Packing:
    """A beam search. The best start for each width so far is kept, since a narrow one may end lower."""
    kept: list[_Packing] = [()]
    for plan, title in fields:
        blocks = blocks_for(plan, title, room, lines)
        grown: list[_Packing] = []
        for done, block in product(kept, blocks):
            grown += [(*done, spot) for spot in _spots(done, block, room, gap)]
        by_width: dict[int, _Packing] = {}
        for packing in sorted(grown, key=_cost):
            by_width.setdefault(int(packing[-1].right // 6), packing)
        kept = list(by_width.values())[:_KEPT]
    return kept[0]


def _spots(done: _Packing, block: Block, room: float, gap: float) -> Iterator[_Spot]:
    """Beside the last field, or under it, or at the left under all that are in the way."""
    last = done[-1] if done else None
    lefts = (last.right + gap, last.left, 0.0) if last else (0.0,)
    for left in dict.fromkeys(lefts):
        right = left + block.width
        if right > room + _ROUNDING:
            continue
        top: float = 0
        if last and left <= last.left:
            top = last.bottom + _BELOW
        for spot in done:
            if spot.left < right + gap - _ROUNDING and left < spot.right + gap - _ROUNDING:
                top = max(top, spot.bottom + _BELOW)
        yield _Spot(left, top, right, top + block.height, block)


def _cost(packing: _Packing) -> float:
    """The depth; between equals, the one whose fields end highest."""
    penalties = [0.02 * spot.bottom + (_WRAP_COST if spot.block.wraps else 0) for spot in packing]
    return max(spot.bottom for spot in packing) + sum(penalties)
