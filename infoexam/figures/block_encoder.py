"""The encoder of a linear block code: a wire for each message bit, and an adder for each check bit."""

from collections.abc import Sequence
from math import hypot

from infoexam.document.drawing import Drawing
from infoexam.document.inline import Math
from infoexam.figures.sketch import ADDER_RADIUS, Sketch
from infoexam.solvers.gf2_matrix import ones, transpose

CELL = 9.0
ROW = 6.0
TAP_GAP = 2.6


def block_encoder(generator: Sequence[str], message_letter: str, codeword_letter: str) -> Drawing:
    """The message register stands at the left, and the codeword register lies below."""
    sketch = Sketch()
    fan = (len(generator) - 1) * ROW + 4
    adders, register = fan + 9, fan + 19
    left, ends = CELL / 2 + 4, {}
    for place, column in enumerate(transpose(generator), 1):
        taps = ones(column)
        width = max(CELL, (len(taps) + 1) * TAP_GAP)
        centre, left = left + width / 2, left + width
        sketch.box((centre, register), (width, ROW), Math(f"{codeword_letter}_{{{place}}}"))
        for order, row in enumerate(taps):
            x = ends[row] = centre + (order - (len(taps) - 1) / 2) * TAP_GAP
            sketch.dot((x, row * ROW))
            if len(taps) == 1:
                sketch.arrow((x, row * ROW), (x, register - ROW / 2))
                continue
            share = ADDER_RADIUS / hypot(x - centre, adders - fan)
            rim = centre + (x - centre) * share, adders - (adders - fan) * share
            # More arrowheads than this run into each other at the rim.
            (sketch.arrow if len(taps) <= 3 else sketch.line)((x, row * ROW), (x, fan), rim)
        if len(taps) > 1:
            sketch.adder((centre, adders))
            sketch.arrow((centre, adders + ADDER_RADIUS), (centre, register - ROW / 2))
    for row, end in sorted(ends.items()):
        sketch.line((CELL / 2, row * ROW), (end, row * ROW))
        sketch.box((0, row * ROW), (CELL, ROW), Math(f"{message_letter}_{{{row + 1}}}"))
    sketch.arrow((0, -ROW / 2 - 5), (0, -ROW / 2))
    sketch.label((0, -ROW / 2 - 7), "message", 8)
    sketch.arrow((CELL / 2 + 4, register), (-CELL / 2, register))
    sketch.label((0, register - 2.8), "to channel", 8)
    return sketch.drawing()
