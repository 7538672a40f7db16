"""A drawing as a TikZ picture, in the drawing's own coordinates."""

from pylatex import NoEscape, TikZ

from infoexam.document.drawing import THIN, Circle, Curve, Drawing, Label, Line, Point, Rectangle, Shape
from infoexam.document.latex.text import latex_text
from infoexam.document.svg_shapes import DASH, DOT, Outline, number, shaft_and_head

# TeX cannot count beyond 5.7 metres, so a larger drawing is reduced before it gets there.
_LARGEST = 4000.0


def latex_drawing(drawing: Drawing, scale: float = 1) -> str:
    """Write a drawing as a TikZ picture, reduced if `scale` is under 1."""
    unit = min(1.0, _LARGEST / max(drawing.width, drawing.height, 1))
    picture = TikZ(options=NoEscape(f"x={unit:.5g}mm, y=-{unit:.5g}mm, line width={THIN}mm"))
    picture.content_separator = "\n"
    picture.append(NoEscape(rf"\useasboundingbox (0,0) rectangle {_point((drawing.width, drawing.height))};"))
    for shape in drawing.shapes:
        if source := _shape(shape, unit):
            picture.append(NoEscape(source))
    whole: str = picture.dumps()
    return whole if scale >= 1 else rf"\scalebox{{{scale / unit:.4f}}}{{{whole}}}"


def _point(point: Point) -> str:
    return f"({number(point[0])},{number(point[1])})"


def _grey(grey: float) -> str:
    return "black" if grey <= 0 else f"black!{max(0, round(100 * (1 - grey)))}"


def _shape(shape: Shape, unit: float) -> str:
    """TikZ scales points by `unit` itself, but not radii, sizes of type or widths of lines."""
    if isinstance(shape, Label):
        return _label(shape, unit)
    if isinstance(shape, Circle | Rectangle):
        return _closed_shape(shape, unit)
    return _line(shape, unit)


def _label(label: Label, unit: float) -> str:
    text = latex_text(label.content)
    if label.grey:
        text = rf"\color{{{_grey(label.grey)}}}{text}"
    if label.backdrop:
        text = rf"\Backdrop{{{text}}}"
    x, y = (number(length * unit) for length in label.at)
    return rf"\Label{{{x}}}{{{y}}}{{{label.align[0]}}}{{{number(label.size * unit)}}}{{{text}}}"


def _stroke_options(shape: Outline, unit: float) -> list[str]:
    options = []
    if shape.width > 0:
        options.append(f"draw={_grey(shape.grey)}")
        if shape.width * unit != THIN:
            options.append(f"line width={number(shape.width * unit)}mm")
    return options


def _closed_shape(shape: Circle | Rectangle, unit: float) -> str:
    options = _stroke_options(shape, unit)
    if shape.fill is not None:
        options.append(f"fill={_grey(shape.fill)}")
    if isinstance(shape, Circle):
        path = f"{_point(shape.centre)} circle ({number(shape.radius * unit)}mm)"
    else:
        path = f"{_point(shape.corner)} rectangle +{_point(shape.size)}"
    return rf"\path[{', '.join(options)}] {path};"


def _line(shape: Line | Curve, unit: float) -> str:
    if len(shape.points) < 2:
        return ""
    shaft, head = shaft_and_head(shape)
    points = [_point(point) for point in shaft]
    if isinstance(shape, Curve):
        path = "{} .. controls {} and {} .. {}".format(*points)
    else:
        path = " -- ".join(points)
    options = _stroke_options(shape, unit)
    if len(points) > 2:
        options.append("line join=round")
    if shape.dashed:
        options.append(f"dash pattern=on {DASH[0]}mm off {DASH[1]}mm")
    if isinstance(shape, Line) and shape.dots:
        options += ["line cap=round", f"dash pattern=on {DOT}mm off {number(shape.dots * unit - DOT)}mm"]
    tip = rf" \fill[{_grey(shape.grey)}] {' -- '.join(map(_point, head))} -- cycle;" if head else ""
    return rf"\path[{', '.join(options)}] {path};{tip}"
