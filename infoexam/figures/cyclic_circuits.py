"""The feedback shift registers of a cyclic code: its encoder, its syndrome calculator and Meggitt's decoder.

A generator is an int whose bit i is the coefficient of x^i. Without one, the general circuit is drawn.
"""

from dataclasses import dataclass

from infoexam.document.drawing import Drawing, Point
from infoexam.document.inline import Math
from infoexam.figures.sketch import ADDER_RADIUS, Sketch
from infoexam.solvers.gf2_polynomial import degree

# A wider circuit would print smaller than 7 points.
MAX_WIDTH = 222.0
WIRE = 3.3
STAGE_WIDTH = 7.2
ENDS_WIDTH = 60.0
STAGE_HEIGHT = 7.0
CONTACT_RADIUS = 0.7
BUBBLE_RADIUS = 0.9
GAP = "gap"
# A circuit that is too wide shows only the ends of a run of this many stages with no adder between.
LEAST_FOLDED = 4


@dataclass(frozen=True)
class _Stage:
    """`tap` names the coefficient of a feedback wire in front of the stage, if there is one."""

    name: str
    tap: str = ""
    width: float = STAGE_WIDTH


def _stages(generator: int | None, letter: str) -> list[_Stage]:
    if generator is None:
        last = _Stage(f"{letter}_{{n-k-1}}", "g_{n-k-1}", 16)
        return [_Stage(f"{letter}_0"), _Stage(f"{letter}_1", "g_1"), _Stage(GAP, "g_2"), last]
    stages = _every_stage(generator, letter)
    return stages if _fit(stages) else _folded(stages)


def _every_stage(generator: int, letter: str) -> list[_Stage]:
    stages = []
    for power in range(degree(generator)):
        # The feedback enters the first stage directly, with no adder.
        tapped = power > 0 and generator >> power & 1
        stages.append(_Stage(f"{letter}_{{{power}}}", f"g_{{{power}}}" if tapped else ""))
    return stages


def _folded(stages: list[_Stage]) -> list[_Stage]:
    runs: list[list[_Stage]] = []
    for stage in stages:
        if stage.tap or not runs:
            runs.append([])
        runs[-1].append(stage)
    shortened = (run if len(run) < LEAST_FOLDED else [run[0], _Stage(GAP), run[-1]] for run in runs)
    return [stage for run in shortened for stage in run]


def _fit(stages: list[_Stage]) -> bool:
    adders = sum(WIRE + 2 * ADDER_RADIUS for stage in stages if stage.tap)
    return len(stages) * (STAGE_WIDTH + WIRE) + adders + ENDS_WIDTH <= MAX_WIDTH


def fits(generator: int) -> bool:
    """Whether this generator has a feedback register that is legible at the width of a page."""
    return generator % 2 == 1 and _fit(_stages(generator, ""))


def fits_unfolded(generator: int) -> bool:
    """Whether it is legible with every stage shown, as Meggitt's decoder needs."""
    return _fit(_every_stage(generator, ""))


def _register(sketch: Sketch, x: float, top: float, generator: int | None, letter: str) -> list[float]:
    """Draws the stages along y = 0, fed from a wire at the height `top`. Returns where each ends."""
    ends = []
    for stage in _stages(generator, letter):
        if stage.tap:
            sketch.arrow((x, 0), (x + WIRE, 0))
            x += WIRE + ADDER_RADIUS
            sketch.adder((x, 0))
            sketch.dot((x, top))
            sketch.arrow((x, top), (x, -ADDER_RADIUS))
            if generator is None:
                sketch.circle((x, top / 2 - 1.5), ADDER_RADIUS)
                sketch.label((x, top / 2 - 1.5), Math(r"\times"))
            sketch.label_right_of((x + (1 if generator else 3.2), top / 2 - 1.5), Math(stage.tap))
            x += ADDER_RADIUS
        sketch.arrow((x, 0), (x + WIRE, 0))
        centre = x + WIRE + stage.width / 2, 0
        if stage.name == GAP:
            sketch.label(centre, Math(r"\cdots"))
        else:
            sketch.box(centre, (stage.width, STAGE_HEIGHT), Math(stage.name))
        x += WIRE + stage.width
        ends.append(x)
    return ends


def contact(sketch: Sketch, at: Point) -> None:
    """Draw one terminal of a switch."""
    sketch.circle(at, CONTACT_RADIUS)


def _switch(sketch: Sketch, pivot: Point, first: Point, second: Point) -> None:
    """A switch that stands at position 1, the upper one."""
    sketch.line(pivot, first, width=0.45)
    sketch.line(pivot, second, dashed=True)
    for point in pivot, first, second:
        contact(sketch, point)
    inward = 1.2 if pivot[0] > first[0] else -1.8
    sketch.label((first[0] + inward, first[1] - 2.6), "1")
    sketch.label((second[0] + inward, second[1] + 2.8), "2")


def encoder_circuit(generator: int | None = None, letter: str = "R") -> Drawing:
    """Draw the systematic encoder, with its gate and its output switch."""
    sketch, top = Sketch(), -13.0 if generator else -18.0
    end = _register(sketch, 0, top, generator, letter)[-1]
    branch, adder = end + 3.5, end + 11
    sketch.arrow((end, 0), (adder - ADDER_RADIUS, 0))
    sketch.adder((adder, 0))
    gate = adder - 11
    sketch.arrow((adder, -ADDER_RADIUS), (adder, top), (gate + 5.5, top))
    sketch.line((gate - 5.5, top), (0, top), (0, 0))
    sketch.box((gate, top), (11, 6), "Gate")
    sketch.arrow((adder + 25, 0), (adder + ADDER_RADIUS, 0))
    sketch.label_right_of((adder + 26, 0), "Message")
    sketch.dot((adder + 7, 0))
    sketch.line((adder + 7, 0), (adder + 7, 7), (adder + 11, 7))
    sketch.dot((branch, 0))
    sketch.line((branch, 0), (branch, 15), (adder + 11, 15))
    sketch.label_left_of((branch - 1.2, 11), "Check bits")
    sketch.arrow((adder + 19, 11), (adder + 25, 11))
    sketch.label_right_of((adder + 26, 11), "Codeword")
    _switch(sketch, (adder + 19, 11), (adder + 11, 7), (adder + 11, 15))
    return sketch.drawing()


def syndrome_circuit(generator: int | None = None, letter: str = "S") -> Drawing:
    """Draw the syndrome calculator, whose switch closes the feedback at 1 and reads the syndrome out at 2."""
    sketch, top = Sketch(), -13.0 if generator else -18.0
    sketch.label_left_of((-9, 0), "Received")
    sketch.arrow((-8, 0), (-ADDER_RADIUS, 0))
    sketch.adder((0, 0))
    end = _register(sketch, ADDER_RADIUS, top, generator, letter)[-1]
    sketch.line((end, 0), (end + 4, 0))
    sketch.arrow((end + 12, -4), (end + 12, top), (0, top), (0, -ADDER_RADIUS))
    sketch.arrow((end + 12, 4), (end + 18, 4))
    sketch.label_right_of((end + 19, 4), "Syndrome")
    _switch(sketch, (end + 4, 0), (end + 12, -4), (end + 12, 4))
    return sketch.drawing()


def meggitt_circuit(generator: int, n: int, syndrome: int | None, feeds_back: bool) -> Drawing:
    """Draw Meggitt's decoder. Its detector is an AND gate if it looks for a single `syndrome`."""
    sketch, top, detector, below, buffer = Sketch(), -13.0, 15.0, 22.5, 30.0
    sketch.label_left_of((-11, 0), "Received")
    sketch.arrow((-10, 0), (-ADDER_RADIUS, 0))
    sketch.adder((0, 0))
    ends = _register(sketch, ADDER_RADIUS, top, generator, "S")
    left, right = ADDER_RADIUS + WIRE, ends[-1]
    sketch.arrow((right, 0), (right + 4, 0), (right + 4, top), (0, top), (0, -ADDER_RADIUS))
    edge = detector - STAGE_HEIGHT / 2
    for stage, end in enumerate(ends):
        x = end - STAGE_WIDTH / 2
        is_inverted = syndrome is not None and not syndrome >> stage & 1
        sketch.arrow((x, STAGE_HEIGHT / 2), (x, edge - 2 * BUBBLE_RADIUS * is_inverted))
        if is_inverted:
            sketch.circle((x, edge - BUBBLE_RADIUS), BUBBLE_RADIUS)
    middle, size, adder = (left + right) / 2, (right - left, STAGE_HEIGHT), right + 8
    sketch.box((middle, detector), size, "Error pattern detector" if syndrome is None else "AND")
    sketch.arrow(
        (middle, detector + STAGE_HEIGHT / 2), (middle, below), (adder, below), (adder, buffer - ADDER_RADIUS)
    )
    if feeds_back:
        sketch.dot((middle, below))
        sketch.arrow((middle, below), (0, below), (0, ADDER_RADIUS))
    sketch.dot((-7, 0))
    sketch.arrow((-7, 0), (-7, buffer), (left, buffer))
    sketch.box((middle, buffer), size, f"{n}-bit buffer")
    sketch.arrow((right, buffer), (adder - ADDER_RADIUS, buffer))
    sketch.adder((adder, buffer))
    sketch.arrow((adder + ADDER_RADIUS, buffer), (adder + 8, buffer))
    sketch.label_right_of((adder + 9, buffer), "Corrected")
    return sketch.drawing()
