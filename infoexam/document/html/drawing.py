"""A drawing as inline SVG, its labels as text."""

from collections.abc import Iterator
from html import escape

from infoexam.document.drawing import Drawing, Label
from infoexam.document.fitting import POINT, rich_width
from infoexam.document.formula import symbols
from infoexam.document.formula.tree import Nodes, parse
from infoexam.document.inline import Emphasis, Math, Mono, Rich, Strong
from infoexam.document.plain import plain_text, spaced_parts
from infoexam.document.svg_shapes import BASELINE_DROP, colour, number, svg_outline

# Text, its attributes, and how far it is raised in ems.
Span = tuple[str, str, float]

_ANCHORS = {"left": ("start", 0.0), "centre": ("middle", 0.5), "right": ("end", 1.0)}
_ITALIC = " font-style='italic'"
_FONTS = "Latin Modern Roman, Times New Roman, Times, Liberation Serif, serif"
_PIXELS_PER_MM = 4.4  # A little over life size, as the text round it is.


def svg(drawing: Drawing, description: str = "") -> str:
    width, height = drawing.width + 1, drawing.height + 1
    body = "".join(
        _label(shape) if isinstance(shape, Label) else svg_outline(shape) for shape in drawing.shapes
    )
    name = f" role='img' aria-label='{escape(description)}'" if description else ""
    return (
        f"<svg xmlns='http://www.w3.org/2000/svg' viewBox='-0.5 -0.5 {number(width)} {number(height)}' "
        f"width='{width * _PIXELS_PER_MM:.0f}' height='{height * _PIXELS_PER_MM:.0f}' "
        f"font-family='{_FONTS}'{name}>{body}</svg>"
    )


def _label(label: Label) -> str:
    em, (x, y), (anchor, share) = label.size * POINT, label.at, _ANCHORS[label.align]
    spans, level = [], 0.0
    for text, attributes, raised in _spans(label.content, ""):
        attributes += f" font-size='{number(0.7 * em)}'" if raised else ""
        attributes += f" dy='{number((level - raised) * em)}'" if raised != level else ""
        spans.append(f"<tspan{attributes}>{escape(text)}</tspan>")
        level = raised
    width = rich_width(label.content) * em
    backdrop = (
        f"<rect x='{number(x - share * width)}' y='{number(y - 0.53 * em)}' width='{number(width)}' "
        f"height='{number(1.06 * em)}' fill='#fff'/>"
    )
    return backdrop * label.backdrop + (
        f"<text x='{number(x)}' y='{number(y + BASELINE_DROP * em)}' font-size='{number(em)}' "
        f"text-anchor='{anchor}' fill='{colour(label.grey)}'>{''.join(spans)}</text>"
    )


def _spans(content: Rich, attributes: str) -> Iterator[Span]:
    for piece in content:
        if isinstance(piece, Strong | Emphasis):
            style = " font-weight='bold'" if isinstance(piece, Strong) else _ITALIC
            yield from _spans(piece.content, attributes.replace(style, "") + style)
        elif isinstance(piece, Math):
            yield from _formula(parse(piece.latex), attributes.replace(_ITALIC, ""), 0)
        else:
            typed = " font-family='Latin Modern Mono, monospace'" * isinstance(piece, Mono)
            yield plain_text((piece,)), attributes + typed, 0


def _formula(nodes: Nodes, attributes: str, raised: float) -> Iterator[Span]:
    for node, text in zip(nodes, spaced_parts(nodes), strict=True):
        if node.kind == "scripts":
            base, below, above = node.arguments
            yield from _formula(base, attributes, raised)
            if node.name:
                yield "′" * len(node.name), attributes, raised
            yield from _formula(below, attributes, raised - 0.2)
            yield from _formula(above, attributes, raised + 0.38)
        elif text:
            letter = node.kind == "symbol" and (node.name.isalpha() or node.name in symbols.GREEK)
            yield text.strip() or text if raised else text, attributes + _ITALIC * letter, raised
