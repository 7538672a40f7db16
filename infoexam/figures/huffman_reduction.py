"""Huffman's reduction table: a column for each stage, and an arrow to where each sum is placed."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from infoexam.document.drawing import Drawing
from infoexam.document.inline import Rich, strong
from infoexam.figures.sketch import Sketch, label_width
from infoexam.solvers.huffman import Huffman

ROW = 6.5
LINE_WIDTH = 165.0


def reduction_table(code: Huffman, names: Sequence[Rich], show: Callable[[Fraction], Rich]) -> list[Drawing]:
    """Draw the stages of Huffman's method, in several drawings if they are too wide for the page.

    `names` are for the symbols, dummies last, and `show` writes a probability.
    """
    widest = max(label_width(show(entry.probability)) for stage in code.stages for entry in stage)
    pitch = widest + 18
    # The middle of the column of names, which moves left to make room for long ones.
    margin = widest / 2 + max(13, 6 + max(map(label_width, names)) / 2)
    across = max(2, int((LINE_WIDTH - 10) // pitch))
    # One stage too many is better shrunk to fit than left on a line of its own.
    if len(code.stages) == across + 1:
        across += 1
    drawings = []
    # Each drawing starts with the last stage of the one before.
    for start in range(0, max(1, len(code.stages) - 1), across - 1):
        sketch = Sketch()
        shown = code.stages[start : start + across]
        if start == 0:
            sketch.label((-margin, -ROW), strong("Symbol"))
            for row, entry in enumerate(shown[0]):
                sketch.label((-margin, row * ROW), names[entry.symbols[0]])
        for column, stage in enumerate(shown):
            x = column * pitch
            sketch.label((x, -ROW), strong(f"Stage {start + column + 1}"))
            for row, entry in enumerate(stage):
                sketch.label((x, row * ROW), show(entry.probability))
            if column + 1 < len(shown) or stage is code.stages[-1]:
                _merge(sketch, code, start + column, x + widest / 2 + 0.6, x + pitch - widest / 2 - 0.6)
        left = widest / 2 + 6 - 2 * margin if start == 0 else -8
        right = (len(shown) - 1) * pitch + widest / 2 + 5
        sketch.line((left, -ROW / 2 - 0.6), (right, -ROW / 2 - 0.6))
        drawings.append(sketch.drawing())
    return drawings


def _merge(sketch: Sketch, code: Huffman, index: int, left: float, right: float) -> None:
    """Bracket the entries that a stage merges, and lead every entry to its row in the next stage."""
    stage = code.stages[index]
    first = len(stage) - code.radix
    bracket = left + 4.5
    for digit in range(code.radix):
        y = (first + digit) * ROW
        sketch.line((left, y), (bracket, y), width=0.3)
        sketch.label((left + 2.4, y - 1.8), str(digit), 8)
    sketch.line((bracket, first * ROW), (bracket, (len(stage) - 1) * ROW), width=0.3)
    if stage is code.stages[-1]:
        return
    following = [entry.symbols for entry in code.stages[index + 1]]
    kept = [entry.symbols for entry in stage[:first]]
    for row, symbols in enumerate(kept):
        end = following.index(symbols) * ROW
        sketch.arrow(
            (left, row * ROW), (left + 1.5, row * ROW), (bracket + 1.2, end), (right, end), grey=0.55
        )
    target = next(row for row, symbols in enumerate(following) if symbols not in kept) * ROW
    middle, rise = (first + len(stage) - 1) * ROW / 2, bracket + 5
    sketch.arrow((bracket, middle), (rise, middle), (rise, target), (right, target), width=0.3)
