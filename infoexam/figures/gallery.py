"""Several small drawings in rows, each with its label, as one drawing."""

from collections.abc import Sequence

from infoexam.document.drawing import Drawing
from infoexam.figures.sketch import Sketch

_LABEL_ROOM, _GAP = 7.0, 3.0


def gallery(drawings: Sequence[Drawing], labels: Sequence[str], columns: int) -> Drawing:
    """Set the drawings out from left to right, with each one's label at its top left corner."""
    width = _LABEL_ROOM + max(each.width for each in drawings) + _GAP
    height = max(each.height for each in drawings) + _GAP
    sketch = Sketch()
    for place, (drawing, label) in enumerate(zip(drawings, labels, strict=True)):
        row, column = divmod(place, columns)
        sketch.label_right_of((column * width, row * height + _GAP), label, 11)
        sketch.place(drawing, (column * width + _LABEL_ROOM, row * height))
    return sketch.drawing()
