"""A drawing in Typst: its outlines as one SVG, far quicker than an element each, under its labels."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from operator import attrgetter

from infoexam.document.drawing import Circle, Drawing, Label, Rectangle, Shape
from infoexam.document.fitting import POINT, rich_width
from infoexam.document.images import Bitmap
from infoexam.document.svg_shapes import SHARE_ON_LEFT, Outline, colour, number, svg_outlines
from infoexam.document.typst.text import typst_text

Bounds = tuple[float, float, float, float]
"""Left, top, right and bottom."""

# Strokes on the very edge of a drawing reach a little beyond it.
_BLEED = 1.0
_BAND_HEIGHT = 4  # millimetres
_SIDES = {"left": "left", "centre": "center", "right": "right"}


def typst_drawing(drawing: Drawing) -> str:
    """Write a drawing as a Typst block of its true size."""
    width, height = max(drawing.width, 0.1), max(drawing.height, 0.1)
    parts = []
    for layer in _layers(drawing.shapes):
        if layer.outlines:
            body = svg_outlines(layer.outlines)
            picture = _svg(body, -_BLEED, width + 2 * _BLEED, height + 2 * _BLEED)
            parts.append(f"place(top+left,dx:-{_BLEED}mm,dy:-{_BLEED}mm,{picture})")
        parts.extend(_labels(layer.labels, width, height))
    return f"canvas({number(width)}mm,{number(height)}mm,{{{';'.join(parts)}}})"


def typst_bitmap(picture: Bitmap, width: float, height: float) -> str:
    """Write a picture to fit a box. Wrapped in SVG, it travels inside the source, and Typst needs no file."""
    width, height = picture.size_within(width, height)
    image = f"<image width='{number(width)}' height='{number(height)}' href='{picture.uri}'/>"
    return _svg(image, 0, width, height)


def _svg(body: str, origin: float, width: float, height: float) -> str:
    across, down = number(width), number(height)
    source = (
        f"<svg xmlns='http://www.w3.org/2000/svg' viewBox='{origin} {origin} {across} {down}'>{body}</svg>"
    )
    return f'image(bytes("{source}"),format:"svg",width:{across}mm,height:{down}mm,fit:"stretch")'


def _labels(labels: list[Label], width: float, height: float) -> Iterator[str]:
    """Labels of one style share a call. Those with a backdrop keep their order, as they hide others."""
    for backdrop, neighbours in groupby(labels, key=attrgetter("backdrop")):
        by_style: dict[tuple[str, float, float], list[str]] = defaultdict(list)
        for label in neighbours:
            dx = label.at[0] - SHARE_ON_LEFT[label.align] * width
            dy = label.at[1] - height / 2
            entry = f"({dx:.2f}mm,{dy:.2f}mm,{typst_text(label.content)}),"
            by_style[label.align, label.size, label.grey].append(entry)
        for (align, size, grey), entries in by_style.items():
            style = f'{_SIDES[align]},{number(size)}pt,rgb("{colour(grey)}"),{str(backdrop).lower()}'
            yield f"labels({style},({''.join(entries)}))"


class _Layer:
    """Outlines, and the labels that are painted over them."""

    def __init__(self) -> None:
        self.outlines: list[Outline] = []
        self.labels: list[Label] = []
        self._has_backdrops = False
        # Labels are measured only when an outline might cover one, and are then filed by their height.
        self._filed = 0
        self._by_band: dict[int, list[tuple[Bounds, Label]]] = defaultdict(list)

    def add_label(self, label: Label) -> None:
        self.labels.append(label)
        self._has_backdrops |= label.backdrop

    def must_lie_under(self, outline: Outline) -> bool:
        """Whether the outline's fill has to hide one of the labels, or it has to cross a label's backdrop."""
        if isinstance(outline, Circle | Rectangle):
            is_filled = outline.fill is not None
        elif outline.points:
            is_filled = False
        else:
            return False
        if not (is_filled or self._has_backdrops):
            return False
        self._file_new_labels()
        left, top, right, bottom = bounds = _bounds(outline)
        for band in _bands(bounds):
            for (x0, y0, x1, y1), label in self._by_band[band]:
                overlaps = left < x1 and x0 < right and top < y1 and y0 < bottom
                if overlaps and (is_filled or label.backdrop):
                    return True
        return False

    def _file_new_labels(self) -> None:
        for label in self.labels[self._filed :]:
            bounds = _bounds(label)
            for band in _bands(bounds):
                self._by_band[band].append((bounds, label))
        self._filed = len(self.labels)


def _layers(shapes: tuple[Shape, ...]) -> Iterator[_Layer]:
    """A new layer starts only where an outline has to cover an earlier label."""
    layer = _Layer()
    for shape in shapes:
        if isinstance(shape, Label):
            layer.add_label(shape)
            continue
        if layer.labels and layer.must_lie_under(shape):
            yield layer
            layer = _Layer()
        layer.outlines.append(shape)
    yield layer


def _bands(bounds: Bounds) -> range:
    _, top, _, bottom = bounds
    return range(int(top // _BAND_HEIGHT), int(bottom // _BAND_HEIGHT) + 1)


def _bounds(shape: Shape) -> Bounds:
    if isinstance(shape, Label):
        em = shape.size * POINT
        width = rich_width(shape.content) * em
        left = shape.at[0] - SHARE_ON_LEFT[shape.align] * width
        return left, shape.at[1] - em / 2, left + width, shape.at[1] + em / 2
    if isinstance(shape, Circle):
        x, y = shape.centre
        return x - shape.radius, y - shape.radius, x + shape.radius, y + shape.radius
    if isinstance(shape, Rectangle):
        x, y = shape.corner
        return x, y, x + shape.size[0], y + shape.size[1]
    xs, ys = zip(*shape.points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)
