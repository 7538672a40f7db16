"""Runs of text as Typst content. Every character that a user typed stays inside a string."""

import re
from functools import lru_cache

from infoexam.document.fitting import UNLIMITED, stretches
from infoexam.document.formula.breaking import runs, stays_whole
from infoexam.document.formula.tree import parse
from infoexam.document.inline import Emphasis, Inline, LineBreak, Math, Mono, Rich, Strong
from infoexam.document.typst.formula import quoted, typst_formula

# The font, like TeX's, would join these pairs into one other character.
_LIGATURE = re.compile("--|[!?]`|``|''|,,|<<|>>")


@lru_cache(maxsize=4096)
def typst_text(content: Rich, room: float = UNLIMITED) -> str:
    """An expression for the run, which wraps within `room` ems."""
    return _joined([_piece(piece, room) for piece in content])


@lru_cache(maxsize=4096)
def typst_math(latex: str, room: float = UNLIMITED, display: bool = False) -> str:
    parts = []
    for nodes, wide in runs(latex, room) if room < UNLIMITED else ((parse(latex), False),):
        source = typst_formula(nodes)
        if display:
            source = f"$display({source})$"
        elif len(nodes) == 1 and nodes[0].kind == "number":
            source = quoted(nodes[0].name)  # The same digits, without the cost of an equation.
        else:
            source = f"${source}$"
        parts.append(f"fit({room:.2f}em,{source})" if wide else source)
        parts.append("gap" if nodes and nodes[-1].name in (",", ";") else "box()")
    return _joined(parts[:-1])


def _piece(piece: Inline, room: float) -> str:
    if isinstance(piece, Math):
        source = typst_math(piece.latex, room)
        return f"box({source})" if room < UNLIMITED and stays_whole(piece.latex, room) else source
    if isinstance(piece, Strong):
        return f"strong({typst_text(piece.content, room if room == UNLIMITED else room / 1.15)})"
    if isinstance(piece, Emphasis):
        return f"emph({typst_text(piece.content, room)})"
    if isinstance(piece, LineBreak):
        return "linebreak()"
    parts = (f"anywhere({quoted(text)})" if long else quoted(text) for text, long in stretches(piece, room))
    source = _joined(list(parts))
    if _LIGATURE.search(piece.text):
        source = f"text(ligatures:false,{source})"
    return f"typed({source})" if isinstance(piece, Mono) else source


def _joined(parts: list[str]) -> str:
    # A block joins its parts side by side, where a long sum would nest too deeply.
    return "{" + ";".join(parts) + "}" if len(parts) > 1 else "".join(parts) or '""'
