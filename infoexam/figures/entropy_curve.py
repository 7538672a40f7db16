"""The entropy of a binary source against the probability of one of its symbols."""

from fractions import Fraction

from infoexam.document.drawing import Drawing
from infoexam.document.inline import Math
from infoexam.figures.sketch import Sketch
from infoexam.solvers.entropy import entropy

WIDTH, HEIGHT = 52.0, 26.0
POINTS = 100


def entropy_curve() -> Drawing:
    """Plot H(p) from p = 0 to 1, with its peak of 1 bit marked."""
    sketch = Sketch()
    sketch.arrow((0, 0), (WIDTH + 6, 0))
    sketch.arrow((0, 0), (0, -HEIGHT - 5))
    sketch.label_right_of((WIDTH + 7, 0), Math("p"))
    sketch.label((0, -HEIGHT - 7.5), Math("H(p)"))
    for share in 0, 0.5, 1:
        sketch.label((share * WIDTH, 3), f"{share:g}", 8)
    sketch.label_left_of((-1.5, -HEIGHT), "1 bit", 8)
    sketch.line((0, -HEIGHT), (WIDTH / 2, -HEIGHT), (WIDTH / 2, 0), dashed=True)
    shares = [Fraction(step, POINTS) for step in range(POINTS + 1)]
    sketch.line(*((float(p) * WIDTH, -entropy([p, 1 - p]) * HEIGHT) for p in shares), width=0.45)
    return sketch.drawing()
