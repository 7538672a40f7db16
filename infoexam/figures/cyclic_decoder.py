"""The block diagram of a decoder for a cyclic code."""

from infoexam.document.drawing import Drawing, Point
from infoexam.document.inline import Math, Rich, rich
from infoexam.figures.cyclic_circuits import contact
from infoexam.figures.sketch import ADDER_RADIUS, Sketch

LEFT, RIGHT = 24.0, 80.0
HEIGHT, PITCH = 7.0, 13.0


def decoder_diagram(n: int | None = None, checks: int | None = None) -> Drawing:
    """Draw a decoder whose registers have `n` and `checks` stages, or without them the general one."""
    sketch = Sketch()
    length = Math("n" if n is None else str(n))
    blocks: list[Rich] = [
        rich("Buffer register, ", length, " bits"),
        rich("Syndrome calculator, ", Math("n - k" if checks is None else str(checks)), " bits"),
        rich("Error pattern detector"),
        rich("Error register, ", length, " bits"),
    ]
    middle, adder = (LEFT + RIGHT) / 2, RIGHT + 22
    for row, name in enumerate(blocks):
        sketch.box((middle, row * PITCH), (RIGHT - LEFT, HEIGHT), name)
    for row in 1, 2:
        for x in middle - 12, middle, middle + 12:
            sketch.arrow((x, row * PITCH + HEIGHT / 2), (x, (row + 1) * PITCH - HEIGHT / 2))
    sketch.label_left_of((-5, 0), "Received")
    sketch.line((-4, 0), (7, 0))
    sketch.dot((2, 0))
    sketch.line((2, 0), (2, PITCH), (7, PITCH))
    for y in 0, PITCH:
        sketch.arrow((14, y), (LEFT, y))
        _switch(sketch, (7, y), "in")
    sketch.arrow((RIGHT + 13, 0), (adder - ADDER_RADIUS, 0))
    sketch.arrow((RIGHT + 13, 3 * PITCH), (adder, 3 * PITCH), (adder, ADDER_RADIUS))
    for y in 0, 3 * PITCH:
        sketch.line((RIGHT, y), (RIGHT + 6, y))
        _switch(sketch, (RIGHT + 6, y), "out")
    sketch.adder((adder, 0))
    sketch.arrow((adder + ADDER_RADIUS, 0), (adder + 9, 0))
    sketch.label_right_of((adder + 10, 0), "Corrected")
    return sketch.drawing()


def _switch(sketch: Sketch, at: Point, name: str) -> None:
    x, y = at
    sketch.line(at, (x + 6.4, y - 2.8), width=0.45)
    contact(sketch, at)
    contact(sketch, (x + 7, y))
    sketch.label((x + 3.5, y + 3.4), Math(rf"S_{{\mathrm{{{name}}}}}"))
