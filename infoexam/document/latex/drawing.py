"""A drawing as a TikZ picture, in the drawing's own coordinates."""

from pylatex import NoEscape, TikZ

from infoexam.document.drawing import THIN, Circle, Curve, Drawing, Label, Line, Point, Rectangle, Shape
from infoexam.document.latex.text import latex_text
from infoexam.document.svg_shapes import DASH, DOT, number, shaft_and_head

# TeX cannot count beyond 5.7 metres, so a larger drawing is reduced before it gets there.
_LARGEST = 4000.0


def latex_drawing(drawing: Drawing, scale: float = 1) -> str:
    unit = min(1.0, _LARGEST / max(drawing.width, drawing.height, 1))
    picture = TikZ(options=NoEscape(f"x={unit:.5g}mm, y=-{unit:.5g}mm, line width={THIN}mm"))
    picture.content_separator = "\n"
    picture.append(NoEscape(rf"\useasboundingbox (0,0) rectangle {_point((drawing.width, drawing.height))};"))
    picture.extend(NoEscape(source) for shape in drawing.shapes if (source := _shape(shape, unit)))
    whole: str = picture.dumps()
    return whole if scale >= 1 else rf"\scalebox{{{scale / unit:.4f}}}{{{whole}}}"


def _point(point: Point) -> str:
    return f"({number(point[0])},{number(point[1])})"


def _grey(grey: float) -> str:
    return "black" if grey <= 0 else f"black!{max(0, round(100 * (1 - grey)))}"


def _shape(shape: Shape, unit: float) -> str:
    if isinstance(shape, Label):
        text = latex_text(shape.content)
        text = rf"\color{{{_grey(shape.grey)}}}{text}" if shape.grey else text
        text = rf"\Backdrop{{{text}}}" if shape.backdrop else text
        x, y = (number(length * unit) for length in shape.at)
        return rf"\Label{{{x}}}{{{y}}}{{{shape.align[0]}}}{{{number(shape.size * unit)}}}{{{text}}}"
    options = [f"draw={_grey(shape.grey)}"] if shape.width > 0 else []
    if shape.width > 0 and shape.width * unit != THIN:
        options.append(f"line width={number(shape.width * unit)}mm")
    if isinstance(shape, Circle | Rectangle):
        if shape.fill is not None:
            options.append(f"fill={_grey(shape.fill)}")
        if isinstance(shape, Circle):
            path = f"{_point(shape.centre)} circle ({number(shape.radius * unit)}mm)"
        else:
            path = f"{_point(shape.corner)} rectangle +{_point(shape.size)}"
        return rf"\path[{', '.join(options)}] {path};"
    if len(shape.points) < 2:
        return ""
    shaft, head = shaft_and_head(shape)
    points = [_point(point) for point in shaft]
    path = (
        "{} .. controls {} and {} .. {}".format(*points) if isinstance(shape, Curve) else " -- ".join(points)
    )
    options += ["line join=round"] * (len(points) > 2)
    options += [f"dash pattern=on {DASH[0]}mm off {DASH[1]}mm"] * shape.dashed
    if isinstance(shape, Line) and shape.dots:
        options += ["line cap=round", f"dash pattern=on {DOT}mm off {number(shape.dots * unit - DOT)}mm"]
    tip = rf" \fill[{_grey(shape.grey)}] {' -- '.join(map(_point, head))} -- cycle;" if head else ""
    return rf"\path[{', '.join(options)}] {path};{tip}"
