"""The circuit of a convolutional encoder: shift registers, modulo-2 adders and the output switch."""

from collections.abc import Sequence
from math import dist

from infoexam.document.drawing import THIN, Drawing, Point
from infoexam.document.inline import Math
from infoexam.figures.encoder_labels import EncoderLabels, taps_of
from infoexam.figures.sketch import ADDER_RADIUS, Sketch, along
from infoexam.notation import Notation
from infoexam.solvers.convolutional import Encoder

STAGE = 18.0
FLIP_FLOP = (10.5, 7.5)
STUB = 5.5
RUNG = 2.6
CONTACT_GAP = 7.0


def encoder_circuit(encoder: Encoder, notation: Notation) -> Drawing:
    """Draw a convolutional encoder's circuit. Each flip-flop is named after the bit that it puts out."""
    sketch, labels = Sketch(), EncoderLabels(encoder, notation)
    ends = _fanned(sketch, labels) if _suits_a_fan(encoder) else _laddered(sketch, labels)
    _switch(sketch, labels, ends)
    return sketch.drawing()


def _suits_a_fan(encoder: Encoder) -> bool:
    small = encoder.k == 1 and encoder.n <= 3 and encoder.memory <= 4
    # A plain wire as the second of three outputs would run through the fan of the third.
    return small and (encoder.n == 2 or len(taps_of(encoder, 1)) > 1)


def _register(sketch: Sketch, labels: EncoderLabels, register: int, start: Point) -> list[Point]:
    """Draw one shift register, and return the points that can be tapped, the current bit first."""
    x, y = start
    row = labels.encoder.generators[register]
    points = [(x + STAGE * delay, y) for delay in range(len(row[0]))]
    sketch.label_left_of((-7, y), Math(labels.tap(register, 0)))
    sketch.line((-6, y), start)
    for delay, (right, _) in enumerate(points[1:], 1):
        centre = right - STAGE / 2 + 1
        sketch.arrow((right - STAGE, y), (centre - FLIP_FLOP[0] / 2, y))
        sketch.line((centre, y), (right, y))
        sketch.box((centre, y), FLIP_FLOP, Math(labels.tap(register, delay)))
    for delay, point in enumerate(points):
        if any(taps[delay] == "1" for taps in row):
            sketch.dot(point)
    return points


def _into_adder(sketch: Sketch, wires: Sequence[Sequence[Point]], centre: Point) -> None:
    """A lone wire needs no adder, and runs straight on."""
    if len(wires) == 1:
        sketch.line(*wires[0], centre)
        return
    for wire in wires:
        rim = along(wire[-1], centre, 1 - ADDER_RADIUS / dist(wire[-1], centre))
        sketch.arrow(*wire, rim)


def _fanned(sketch: Sketch, labels: EncoderLabels) -> list[Point]:
    """The textbook figure: one adder above the register and the others below. Returns the outputs' ends."""
    encoder = labels.encoder
    points = _register(sketch, labels, 0, (0, 0))
    span = points[-1][0]
    reach = 11.0 + 2 * encoder.memory
    below = [(span / 2, reach)] if encoder.n == 2 else [(span * 0.8, reach + 3), (span * 0.2, reach + 3)]
    ends = []
    for adder, (x, y) in enumerate([(span / 2, -reach), *below]):
        tapped = [points[delay] for _, delay in taps_of(encoder, adder)]
        if len(tapped) == 1:
            x = tapped[0][0]
        stub = STUB if y > 0 else -STUB
        _into_adder(sketch, [(point, (point[0], stub)) for point in tapped], (x, y))
        # The third output drops, to pass under the second adder.
        level = y + 7 if adder == 2 else y
        ends.append((span + 12, level))
        sketch.line((x, y), (x, level), ends[-1])
        if len(tapped) > 1:
            sketch.adder((x, y))
    return ends


def _laddered(sketch: Sketch, labels: EncoderLabels) -> list[Point]:
    """For any encoder: a rail from each tap, and a rung from a dot on it for each adder that takes it.

    The second register lies below the rungs, and a third to the right of the first.
    """
    encoder = labels.encoder
    taps = [taps_of(encoder, adder) for adder in range(encoder.n)]
    bottom = 8 + sum(RUNG * len(each) + 4 for each in taps)
    starts = [(0.0, 0.0), (STAGE / 2, bottom + 2), (STAGE * (max(encoder.registers[:2]) + 1), -11.0)]
    points = [_register(sketch, labels, register, starts[register]) for register in range(encoder.k)]
    right = max(row[-1][0] for row in points) + 4
    ends, top = [], 8.0
    for own in taps:
        joints = [(points[register][delay][0], top + RUNG * i) for i, (register, delay) in enumerate(own)]
        centre = right + 5 + len(max(taps, key=len)), (joints[0][1] + joints[-1][1]) / 2
        for (register, delay), joint in zip(own, joints, strict=True):
            sketch.line(points[register][delay], joint)
            sketch.dot(joint)
        _into_adder(sketch, [(joint, (right, joint[1])) for joint in joints], centre)
        ends.append((centre[0] + 11, centre[1]))
        sketch.line(centre, ends[-1])
        if len(own) > 1:
            sketch.adder(centre)
        top += RUNG * len(own) + 4
    return ends


def _switch(sketch: Sketch, labels: EncoderLabels, ends: Sequence[Point]) -> None:
    """The commutator, which takes the outputs in turn from the top."""
    x, middle = ends[0][0], (ends[0][1] + ends[-1][1]) / 2
    contacts = [(x + 9, middle + CONTACT_GAP * (j - (len(ends) - 1) / 2)) for j in range(len(ends))]
    for adder, (end, contact) in enumerate(zip(ends, contacts, strict=True)):
        sketch.label((x - 4, end[1] - 2.8), Math(f"{labels.output(adder)}_{{i}}"))
        sketch.line(end, (x + 6, contact[1]), contact)
        sketch.circle(contact, 0.8, width=THIN)
    pivot = x + 18, middle
    sketch.arrow(pivot, (contacts[0][0] + 1, contacts[0][1] + 0.5), width=0.35)
    sketch.dot(pivot)
    sketch.arrow(pivot, (x + 25, middle))
    sketch.label_right_of((x + 26, middle), Math(labels.notation.conv_codeword_letter))
