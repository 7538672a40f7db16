"""A sketch is cropped to its shapes, wherever they were drawn."""

from infoexam.document.drawing import Circle, Curve, Drawing, Rectangle
from infoexam.document.model import Document, Figure
from infoexam.document.output import to_html
from infoexam.figures.sketch import Sketch


def test_a_circle_hides_what_is_behind_it():
    sketch = Sketch()
    sketch.circle((-40, 70), 5)
    assert sketch.drawing() == Drawing(12, 12, (Circle((6, 6), 5, fill=1, width=0.3),))


def test_a_rectangle_is_placed_by_its_corner_and_a_box_by_its_centre():
    sketch = Sketch()
    sketch.rectangle((0, 0), (10, 4), fill=None)
    sketch.box((0, 0), (10, 4))
    assert sketch.drawing().shapes == (
        Rectangle((6, 3), (10, 4), fill=None, width=0.3),
        Rectangle((1, 1), (10, 4), fill=1, width=0.3),
    )


def test_a_curve_is_cropped_to_its_path_and_not_to_its_control_points():
    sketch = Sketch()
    sketch.curve((0, 0), (0, -8), (10, -8), (10, 0), arrow=True)
    # Its top is three quarters of the way to the control points.
    assert sketch.drawing() == Drawing(12, 8, (Curve(((1, 7), (1, -1), (11, -1), (11, 7)), arrow=True),))


def test_a_figure_takes_a_plain_string_as_its_caption():
    sketch = Sketch()
    sketch.dot((0, 0))
    assert "A node" in to_html(Document("", (Figure(sketch.drawing(), "A node"),)))
