"""A drawing as inline SVG, its labels as text."""

from collections.abc import Iterator
from html import escape
from typing import NamedTuple

from infoexam.document.drawing import Drawing, Label
from infoexam.document.fitting import POINT, rich_width
from infoexam.document.formula import symbols
from infoexam.document.formula.tree import Nodes, parse
from infoexam.document.inline import Emphasis, Math, Mono, Rich, Strong
from infoexam.document.plain import plain_text, spaced_parts
from infoexam.document.svg_shapes import BASELINE_DROP, SHARE_ON_LEFT, colour, number, svg_outline

_ANCHORS = {"left": "start", "centre": "middle", "right": "end"}
_ITALIC = " font-style='italic'"
_FONTS = "Latin Modern Roman, Times New Roman, Times, Liberation Serif, serif"
_PIXELS_PER_MM = 4.4  # A little over life size, as the text round it is.


class _Span(NamedTuple):
    text: str
    attributes: str
    raised: float
    """How far above the baseline it stands, in ems."""


def svg(drawing: Drawing, description: str = "") -> str:
    """Write a drawing as an SVG element. `description` is what a screen reader says of it."""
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
    em = label.size * POINT
    x, y = label.at
    backdrop = _backdrop(label, em) if label.backdrop else ""
    return (
        f"{backdrop}<text x='{number(x)}' y='{number(y + BASELINE_DROP * em)}' font-size='{number(em)}' "
        f"text-anchor='{_ANCHORS[label.align]}' fill='{colour(label.grey)}'>{_text(label.content, em)}</text>"
    )


def _backdrop(label: Label, em: float) -> str:
    x, y = label.at
    width = rich_width(label.content) * em
    left = x - SHARE_ON_LEFT[label.align] * width
    return (
        f"<rect x='{number(left)}' y='{number(y - 0.53 * em)}' width='{number(width)}' "
        f"height='{number(1.06 * em)}' fill='#fff'/>"
    )


def _text(content: Rich, em: float) -> str:
    source = ""
    level = 0.0
    for text, attributes, raised in _spans(content, ""):
        if raised:
            attributes += f" font-size='{number(0.7 * em)}'"
        if raised != level:
            attributes += f" dy='{number((level - raised) * em)}'"
        source += f"<tspan{attributes}>{escape(text)}</tspan>"
        level = raised
    return source


def _spans(content: Rich, attributes: str) -> Iterator[_Span]:
    for piece in content:
        if isinstance(piece, Strong | Emphasis):
            style = " font-weight='bold'" if isinstance(piece, Strong) else _ITALIC
            yield from _spans(piece.content, attributes.replace(style, "") + style)
        elif isinstance(piece, Math):
            yield from _formula(parse(piece.latex), attributes.replace(_ITALIC, ""), 0)
        else:
            font = " font-family='Latin Modern Mono, monospace'" if isinstance(piece, Mono) else ""
            yield _Span(plain_text((piece,)), attributes + font, 0)


def _formula(nodes: Nodes, attributes: str, raised: float) -> Iterator[_Span]:
    for node, text in zip(nodes, spaced_parts(nodes), strict=True):
        if node.kind == "scripts":
            base, below, above = node.arguments
            yield from _formula(base, attributes, raised)
            if node.name:
                yield _Span("′" * len(node.name), attributes, raised)
            yield from _formula(below, attributes, raised - 0.2)
            yield from _formula(above, attributes, raised + 0.38)
        elif text:
            if raised and not text.isspace():
                text = text.strip()  # Signs in a script have no space round them.
            is_letter = node.kind == "symbol" and (node.name.isalpha() or node.name in symbols.GREEK)
            yield _Span(text, attributes + _ITALIC if is_letter else attributes, raised)
