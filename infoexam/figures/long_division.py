"""A division of polynomials over GF(2) as it is written on paper: in terms, or in bits alone."""

from collections.abc import Mapping
from functools import reduce
from operator import or_

from infoexam.answers.written_polynomial import polynomial_latex
from infoexam.document.drawing import Drawing, Label
from infoexam.document.inline import Math, Mono, Rich, rich
from infoexam.figures.sketch import Sketch, label_width
from infoexam.solvers.gf2_polynomial import degree, powers
from infoexam.solvers.long_division import Division

MAX_WIDTH = 172.0
TERM_ROW = 5.2
BIT_ROW = 4.2
BIT_PITCH = 2.5
PLUS_WIDTH = 3.6
NUMBER_SIZE = 7
# Where the numbers of the lines start, left of the dividend.
NUMBERS_LEFT = -14.0
# A longer division goes on in a second drawing, so that it can turn the page.
STEPS_IN_A_DRAWING = 10


def _lines(division: Division) -> list[int]:
    """The dividend, and then what each step subtracts and what it leaves."""
    lines = [division.dividend]
    for step in division.steps:
        lines += [division.divisor << step.shift, step.leaves]
    return lines


def _term_width(power: int) -> float:
    if power < 2:
        return 2.0
    if power < 10:
        return 3.4
    return 5.0 if power < 100 else 6.4


def _columns(division: Division) -> tuple[dict[int, float], float]:
    """Where each power that is used stands, and where the last column ends."""
    columns, right = {}, 0.0
    for power in reversed(powers(reduce(or_, _lines(division), 1))):
        columns[power] = right
        right += PLUS_WIDTH + _term_width(power)
    return columns, right - PLUS_WIDTH + 1


def _whole(polynomial: int, variable: str = "x") -> Rich:
    return rich(Math(polynomial_latex(polynomial, variable, ascending=False)))


def fits_in_terms(division: Division) -> bool:
    """Whether a division written out in powers of x is narrow enough for the page."""
    right = max(_columns(division)[1], label_width(_whole(division.quotient)))
    return label_width(_whole(division.divisor)) + right + 6 <= MAX_WIDTH


def division_in_terms(division: Division, variable: str = "x") -> list[Drawing]:
    """Draw a long division with like powers in one column; or nothing, if it is wider than the page."""
    if not fits_in_terms(division):
        return []
    lines, (columns, right) = _lines(division), _columns(division)
    divisor, quotient = _whole(division.divisor, variable), _whole(division.quotient, variable)
    sketches = _sketches(division)
    sketches[0].label_left_of((-4, 0), divisor)
    sketches[0].label_right_of((0, -TERM_ROW - 0.6), quotient)
    _bracket(sketches[0], max(right, 0.85 * label_width(quotient)), TERM_ROW)
    for row, line in enumerate(lines):
        sketch = sketches[(row + 1) // 2]
        _terms(sketch, line, columns, row * TERM_ROW, variable)
        if row % 2:
            y = (row + 0.5) * TERM_ROW
            sketch.line((columns[degree(line)] - 0.5, y), (right, y))
            _number(sketch, (row + 1) // 2, (row + 1) * TERM_ROW)
    return _drawings(sketches, -4 - label_width(divisor), max(right + 1, label_width(quotient)))


def _terms(sketch: Sketch, line: int, columns: Mapping[int, float], y: float, variable: str) -> None:
    for power in powers(line):
        sketch.label_right_of((columns[power], y), Math(polynomial_latex(1 << power, variable)))
        if power != degree(line):
            sketch.label((columns[power] - PLUS_WIDTH / 2, y), Math("+"))
    if not line:
        sketch.label_right_of((columns[0], y), Math("0"))


def division_in_bits(division: Division, length: int = 0) -> list[Drawing]:
    """Draw a long division in bits; or nothing, if it is wider than the page.

    The dividend is padded to at least `length` bits.
    """
    checks = degree(division.divisor)
    length = max(length, division.dividend.bit_length(), checks + 1)
    if (length + checks + 1) * BIT_PITCH + 6 > MAX_WIDTH:
        return []
    sketches = _sketches(division)
    sketch = sketches[0]

    def write(value: int, high: int, low: int, y: float, left: float = 0) -> None:
        for power in range(low, high + 1):
            sketch.label((left + (length - power - 0.5) * BIT_PITCH, y), Mono(str(value >> power & 1)))

    write(division.divisor, checks, 0, 0, -length * BIT_PITCH - 3.5)
    write(division.quotient, length - checks - 1, 0, -BIT_ROW - 0.6)
    write(division.dividend, length - 1, 0, 0)
    _bracket(sketch, length * BIT_PITCH, BIT_ROW)
    # Bits are brought down as far as the next subtraction needs.
    ends = [*(step.shift for step in division.steps), 0][1:]
    for number, (step, end) in enumerate(zip(division.steps, ends, strict=True)):
        sketch = sketches[number + 1]
        top = step.shift + checks
        y = (2 * number + 1) * BIT_ROW
        write(division.divisor << step.shift, top, step.shift, y)
        rule = y + BIT_ROW / 2
        sketch.line(((length - top - 1) * BIT_PITCH, rule), ((length - end) * BIT_PITCH, rule))
        write(step.leaves, max(degree(step.leaves), checks - 1), end, y + BIT_ROW)
        _number(sketch, number + 1, y + BIT_ROW)
    return _drawings(sketches, -(checks + 1) * BIT_PITCH - 3.5, length * BIT_PITCH)


def _number(sketch: Sketch, line: int, y: float) -> None:
    """Feedback on a slip names the line that a subtraction leaves."""
    sketch.label_left_of((-4, y), f"line {line}", NUMBER_SIZE)


def _bracket(sketch: Sketch, right: float, row: float) -> None:
    top = -row / 2 - 0.3
    sketch.line((-2.6, top), (right, top))
    sketch.curve((-2.6, top), (-1, top / 3), (-1, -top / 3), (-2.6, -top))


def _sketches(division: Division) -> list[Sketch]:
    """The sketch on which each step is written, after the one that has the dividend."""
    sketches = [Sketch() for _ in range(len(division.steps) // STEPS_IN_A_DRAWING + 1)]
    return [sketches[step // STEPS_IN_A_DRAWING] for step in range(len(division.steps) + 1)]


def _drawings(sketches: list[Sketch], left: float, right: float) -> list[Drawing]:
    """All of one width, so that the columns stay in line when they are centred."""
    drawings = []
    for sketch in dict.fromkeys(sketches):
        y = next(shape.at[1] for shape in sketch.shapes if isinstance(shape, Label))
        # Two shapes that cannot be seen hold the cropping at these edges.
        for x in min(left, NUMBERS_LEFT), right:
            sketch.rectangle((x, y), (0, 0), fill=None, width=0)
        drawings.append(sketch.drawing())
    return drawings
