"""The encoder of a linear block code: a wire for each message bit, and an adder for each check bit."""

from collections.abc import Sequence
from math import hypot

from infoexam.document.drawing import Drawing
from infoexam.document.inline import Math
from infoexam.figures.sketch import ADDER_RADIUS, Sketch, along
from infoexam.solvers.gf2_matrix import ones, transpose

CELL = 9.0
ROW = 6.0
TAP_GAP = 2.6
# More arrowheads than this run into each other at an adder's rim.
MAX_ARROWHEADS = 3


def block_encoder(generator: Sequence[str], message: Sequence[str], codeword: Sequence[str]) -> Drawing:
    """Draw the encoder of G, with the named bits of the message at the left and of the codeword below."""
    sketch = Sketch()
    fan = (len(generator) - 1) * ROW + 4  # the height at which wires turn towards their adder
    adders, register = fan + 9, fan + 19
    left = CELL / 2 + 4
    last_taps = {}
    for name, column in zip(codeword, transpose(generator), strict=True):
        taps = ones(column)
        width = max(CELL, (len(taps) + 1) * TAP_GAP)
        centre = left + width / 2
        left += width
        sketch.box((centre, register), (width, ROW), Math(name))
        for order, row in enumerate(taps):
            x = last_taps[row] = centre + (order - (len(taps) - 1) / 2) * TAP_GAP
            sketch.dot((x, row * ROW))
            if len(taps) == 1:
                sketch.arrow((x, row * ROW), (x, register - ROW / 2))
                continue
            rim = along((centre, adders), (x, fan), ADDER_RADIUS / hypot(x - centre, adders - fan))
            wire = sketch.arrow if len(taps) <= MAX_ARROWHEADS else sketch.line
            wire((x, row * ROW), (x, fan), rim)
        if len(taps) > 1:
            sketch.adder((centre, adders))
            sketch.arrow((centre, adders + ADDER_RADIUS), (centre, register - ROW / 2))
    for row, end in sorted(last_taps.items()):
        sketch.line((CELL / 2, row * ROW), (end, row * ROW))
        sketch.box((0, row * ROW), (CELL, ROW), Math(message[row]))
    sketch.arrow((0, -ROW / 2 - 5), (0, -ROW / 2))
    sketch.label((0, -ROW / 2 - 7), "message", 8)
    sketch.arrow((CELL / 2 + 4, register), (-CELL / 2, register))
    sketch.label((0, register - 2.8), "to channel", 8)
    return sketch.drawing()
