from infoexam.document.drawing import Circle, Rectangle
from infoexam.figures.block_encoder import block_encoder


def test_the_taps_and_adders_spell_the_generator_matrix():
    rows = ("1000111", "0100110", "0010101", "0001011")
    shapes = block_encoder(rows, "abcd", "tuvwxyz").shapes
    boxes = [shape for shape in shapes if isinstance(shape, Rectangle)]
    outputs, inputs = boxes[:7], boxes[7:]
    circles = [shape for shape in shapes if isinstance(shape, Circle)]
    dots = [circle.centre for circle in circles if circle.radius < 1]

    def tapped(row, column):
        (left, _), (_, top) = column.corner, row.corner
        return any(left < x < left + column.size[0] and top < y < top + row.size[1] for x, y in dots)

    assert tuple("".join(str(int(tapped(row, column))) for column in outputs) for row in inputs) == rows
    assert len(circles) - len(dots) == 3
