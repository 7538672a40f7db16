"""Runs of text as Typst content. Every character that a user typed stays inside a string."""

import re
from functools import lru_cache

from infoexam.document.fitting import UNLIMITED, bold_room, stretches
from infoexam.document.formula.breaking import Run, runs, stays_whole
from infoexam.document.formula.tree import Nodes, parse
from infoexam.document.inline import Emphasis, Inline, LineBreak, Math, Mono, Rich, Strong
from infoexam.document.typst.formula import quoted, typst_formula

# The font, like TeX's, would join these pairs into one other character.
_LIGATURE = re.compile("--|[!?]`|``|''|,,|<<|>>")


@lru_cache(maxsize=4096)
def typst_text(content: Rich, room: float = UNLIMITED) -> str:
    """Write a run of text as a Typst expression that wraps within `room` ems."""
    return _joined([_piece(piece, room) for piece in content])


@lru_cache(maxsize=4096)
def typst_math(latex: str, room: float = UNLIMITED, display: bool = False) -> str:
    """Write a formula as a Typst expression that wraps within `room` ems. `display` sets it at full size."""
    formula = runs(latex, room) if room < UNLIMITED else (Run(parse(latex)),)
    parts = []
    for run in formula:
        source = _equation(run.nodes, display)
        parts.append(f"fit({room:.2f}em,{source})" if run.too_wide else source)
        # A line may break at either of these, and the last is dropped.
        parts.append("gap" if run.ends_in_comma else "box()")
    return _joined(parts[:-1])


def millimetres(length: float) -> str:
    """A length as Typst reads it."""
    return f"{length:.2f}mm"


def _equation(nodes: Nodes, display: bool) -> str:
    if display:
        return f"$display({typst_formula(nodes)})$"
    if len(nodes) == 1 and nodes[0].kind == "number":
        return quoted(nodes[0].name)  # The same digits, without the cost of an equation.
    return f"${typst_formula(nodes)}$"


def _piece(piece: Inline, room: float) -> str:
    if isinstance(piece, Math):
        source = typst_math(piece.latex, room)
        return f"box({source})" if room < UNLIMITED and stays_whole(piece.latex, room) else source
    if isinstance(piece, Strong):
        return f"strong({typst_text(piece.content, bold_room(room))})"
    if isinstance(piece, Emphasis):
        return f"emph({typst_text(piece.content, room)})"
    if isinstance(piece, LineBreak):
        return "linebreak()"
    parts = []
    for text, too_long in stretches(piece, room):
        parts.append(f"anywhere({quoted(text)})" if too_long else quoted(text))
    source = _joined(parts)
    if _LIGATURE.search(piece.text):
        source = f"text(ligatures:false,{source})"
    return f"typed({source})" if isinstance(piece, Mono) else source


def _joined(parts: list[str]) -> str:
    # A block joins its parts side by side, where a long sum would nest too deeply.
    if len(parts) > 1:
        return "{" + ";".join(parts) + "}"
    return parts[0] if parts else '""'
