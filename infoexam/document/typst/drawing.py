"""A drawing in Typst: its outlines as one SVG, far quicker than an element each, under its labels."""

from collections import defaultdict
from collections.abc import Iterator

from infoexam.document.drawing import Circle, Drawing, Label, Rectangle, Shape
from infoexam.document.fitting import POINT, rich_width
from infoexam.document.images import Bitmap
from infoexam.document.svg_shapes import Outline, colour, number, svg_outlines
from infoexam.document.typst.text import typst_text

Bounds = tuple[float, float, float, float]

# Strokes on the very edge of a drawing reach a little beyond it.
_BLEED = 1.0
_SIDES = {"left": ("left", 0.0), "centre": ("center", 0.5), "right": ("right", 1.0)}


def typst_drawing(drawing: Drawing) -> str:
    width, height = max(drawing.width, 0.1), max(drawing.height, 0.1)
    parts = []
    for outlines, labels in _layers(drawing.shapes):
        if outlines:
            body = svg_outlines(outlines)
            picture = _svg(body, -_BLEED, width + 2 * _BLEED, height + 2 * _BLEED)
            parts.append(f"place(top+left,dx:-{_BLEED}mm,dy:-{_BLEED}mm,{picture})")
        parts.extend(_labels(labels, width, height))
    return f"canvas({number(width)}mm,{number(height)}mm,{{{';'.join(parts)}}})"


def typst_bitmap(picture: Bitmap, width: float, height: float) -> str:
    """Wrapped in SVG, a picture travels inside the source, and Typst needs no file."""
    width, height = picture.size_within(width, height)
    return _svg(
        f"<image width='{number(width)}' height='{number(height)}' href='{picture.uri}'/>", 0, width, height
    )


def _svg(body: str, origin: float, width: float, height: float) -> str:
    across, down = number(width), number(height)
    source = (
        f"<svg xmlns='http://www.w3.org/2000/svg' viewBox='{origin} {origin} {across} {down}'>{body}</svg>"
    )
    return f'image(bytes("{source}"),format:"svg",width:{across}mm,height:{down}mm,fit:"stretch")'


def _labels(labels: list[Label], width: float, height: float) -> Iterator[str]:
    """Labels of one style share a call. Those with a backdrop keep their order, as they hide others."""
    groups: dict[tuple[int, str, float, float, bool], list[str]] = defaultdict(list)
    turn, backdrop = 0, False
    for label in labels:
        turn, backdrop = turn + (label.backdrop != backdrop), label.backdrop
        dx, dy = label.at[0] - _SIDES[label.align][1] * width, label.at[1] - height / 2
        entry = f"({dx:.2f}mm,{dy:.2f}mm,{typst_text(label.content)}),"
        groups[turn, label.align, label.size, label.grey, backdrop].append(entry)
    for (_, align, size, grey, backdrop), entries in groups.items():
        style = f'{_SIDES[align][0]},{number(size)}pt,rgb("{colour(grey)}"),{str(backdrop).lower()}'
        yield f"labels({style},({''.join(entries)}))"


def _layers(shapes: tuple[Shape, ...]) -> Iterator[tuple[list[Outline], list[Label]]]:
    """Outlines, then labels; a new layer starts only where an outline has to cover an earlier label."""
    outlines: list[Outline] = []
    labels: list[Label] = []
    bands: dict[int, list[tuple[Bounds, bool]]] = defaultdict(list)
    indexed, backdrops = 0, False
    for shape in shapes:
        if isinstance(shape, Label):
            labels.append(shape)
            backdrops |= shape.backdrop
            continue
        filled = isinstance(shape, Circle | Rectangle) and shape.fill is not None
        if labels and (filled or backdrops) and (isinstance(shape, Circle | Rectangle) or shape.points):
            for label in labels[indexed:]:
                bounds = _bounds(label)
                for band in _bands(bounds):
                    bands[band].append((bounds, label.backdrop))
            indexed = len(labels)
            left, top, right, bottom = bounds = _bounds(shape)
            if any(
                (filled or backdrop) and left < x1 and x0 < right and top < y1 and y0 < bottom
                for band in _bands(bounds)
                for (x0, y0, x1, y1), backdrop in bands[band]
            ):
                yield outlines, labels
                outlines, labels, indexed, backdrops = [], [], 0, False
                bands.clear()
        outlines.append(shape)
    yield outlines, labels


def _bands(bounds: Bounds) -> range:
    return range(int(bounds[1] // 4), int(bounds[3] // 4) + 1)


def _bounds(shape: Shape) -> Bounds:
    if isinstance(shape, Label):
        em = shape.size * POINT
        width = rich_width(shape.content) * em
        left = shape.at[0] - _SIDES[shape.align][1] * width
        return left, shape.at[1] - em / 2, left + width, shape.at[1] + em / 2
    if isinstance(shape, Circle):
        x, y = shape.centre
        return x - shape.radius, y - shape.radius, x + shape.radius, y + shape.radius
    if isinstance(shape, Rectangle):
        x, y = shape.corner
        return x, y, x + shape.size[0], y + shape.size[1]
    xs, ys = zip(*shape.points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)
