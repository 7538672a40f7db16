"""The syndrome circuit of a linear block code, and the decoder that corrects a single error with it."""

from collections.abc import Sequence
from dataclasses import dataclass

from infoexam.document.drawing import Drawing
from infoexam.document.inline import Math
from infoexam.figures.sketch import ADDER_RADIUS, Sketch
from infoexam.solvers.gf2_matrix import ones, transpose

CELL_HEIGHT = 6.0
LEAST_PITCH = 11.0
SUM_GAP = 9.0
# From a bit's wire to the adder that it feeds, both across and down.
TAP = 5.0
BUS_GAP = 3.0
INPUT_GAP = 2.4
GATE_HEIGHT = 5.0
BUBBLE = 0.8


@dataclass(frozen=True)
class BitNames:
    """The formulas that name the received bits, those of the syndrome, and the corrected ones."""

    received: Sequence[str]
    syndrome: Sequence[str]
    corrected: Sequence[str]


def decoder_pitch(checks: int) -> float:
    """How wide the decoder is for each received bit: a wire, and beside it a gate with so many inputs."""
    return max(LEAST_PITCH, checks * INPUT_GAP + 6)


def syndrome_circuit(checks: Sequence[str], names: BitNames) -> Drawing:
    """Draw the received bits along the top, and under them a chain of adders for each row of H."""
    sketch = Sketch()
    _register(sketch, names.received, LEAST_PITCH)
    for place, column in enumerate(transpose(checks)):
        if taps := ones(column):
            is_first = ones(checks[taps[-1]])[0] == place
            end = _level(taps[-1]) - (0 if is_first else TAP)
            sketch.line((place * LEAST_PITCH, CELL_HEIGHT / 2), (place * LEAST_PITCH, end))
    right = len(checks[0]) * LEAST_PITCH + 3
    for row, name in enumerate(names.syndrome):
        _sum(sketch, checks[row], _level(row), LEAST_PITCH, right)
        sketch.arrow((right, _level(row)), (right + 4, _level(row)))
        sketch.label_right_of((right + 5, _level(row)), Math(name))
    return sketch.drawing()


def block_decoder(checks: Sequence[str], names: BitNames) -> Drawing:
    """Draw the syndrome circuit, an AND gate that knows each column of H, and an adder to flip each bit."""
    sketch, count, pitch = Sketch(), len(checks), decoder_pitch(len(checks))
    columns = transpose(checks)
    right = len(columns) * pitch + 4
    # The first sum goes round the outside, so that no two of them cross.
    buses = [_level(count - 1) + 6 + (count - 1 - row) * BUS_GAP for row in range(count)]
    _register(sketch, names.received, pitch)
    for place, column in enumerate(columns):
        _corrector(sketch, place * pitch, column, buses, names.corrected[place])
    for row, name in enumerate(names.syndrome):
        turn = right + (count - 1 - row) * BUS_GAP
        _sum(sketch, checks[row], _level(row), pitch, turn)
        sketch.line((turn, _level(row)), (turn, buses[row]), (_input(0, row), buses[row]))
        sketch.label((right - 3, _level(row) - 2.4), Math(name))
    return sketch.drawing()


def _level(row: int) -> float:
    return CELL_HEIGHT / 2 + SUM_GAP * (row + 1)


def _input(wire: float, row: int) -> float:
    """Where a bit of the syndrome enters the gate beside a wire."""
    return wire + 4 + row * INPUT_GAP


def _register(sketch: Sketch, names: Sequence[str], pitch: float) -> None:
    for place, name in enumerate(names):
        sketch.box((place * pitch, 0), (pitch, CELL_HEIGHT), Math(name))
    sketch.arrow((-pitch / 2 - 7, 0), (-pitch / 2, 0))
    sketch.label_left_of((-pitch / 2 - 0.5, -2.8), "received", 8)


def _sum(sketch: Sketch, row: str, level: float, pitch: float, end: float) -> None:
    """A line from the first bit of a check to `end`, with an adder for each further bit."""
    first, *others = (place * pitch for place in ones(row))
    sketch.line((first, level), (end, level))
    sketch.dot((first, level))
    for wire in others:
        sketch.dot((wire, level - TAP))
        sketch.arrow((wire, level - TAP), (wire + TAP, level - TAP), (wire + TAP, level - ADDER_RADIUS))
        sketch.adder((wire + TAP, level))


def _corrector(sketch: Sketch, wire: float, syndrome: str, buses: Sequence[float], name: str) -> None:
    """One received bit's wire, and the gate that flips it on this syndrome. A bubble inverts an input."""
    top = max(buses) + 5
    adder = top + GATE_HEIGHT + 5
    centre = (_input(wire, 0) + _input(wire, len(buses) - 1)) / 2
    for row, bit in enumerate(syndrome):
        at = _input(wire, row)
        sketch.line((at, buses[row]), (at, top))
        sketch.dot((at, buses[row]))
        if bit == "0":
            sketch.circle((at, top - BUBBLE), BUBBLE)
    sketch.box((centre, top + GATE_HEIGHT / 2), (len(buses) * INPUT_GAP + 1, GATE_HEIGHT))
    sketch.label((centre, top + GATE_HEIGHT / 2), "AND" if len(buses) > 2 else "&", 7)
    sketch.arrow((centre, top + GATE_HEIGHT), (centre, adder), (wire + ADDER_RADIUS, adder))
    sketch.arrow((wire, CELL_HEIGHT / 2), (wire, adder - ADDER_RADIUS))
    sketch.adder((wire, adder))
    sketch.arrow((wire, adder + ADDER_RADIUS), (wire, adder + 7))
    sketch.label((wire, adder + 9.5), Math(name))
