"""Runs of text as HTML, with formulas in MathML."""

import re
from functools import lru_cache
from html import escape

from latex2mathml.converter import convert

from infoexam.document.formula import symbols
from infoexam.document.formula.breaking import is_sign, pieces
from infoexam.document.formula.tree import Node, Nodes
from infoexam.document.inline import LineBreak, Math, Mono, Rich, Strong, Text
from infoexam.document.latex.text import latex_formula
from infoexam.document.plain import printable

_STAND_IN = re.compile(r"<mtext[^>]*>W(\d+)W</mtext>")
_WORD_STYLES = {r"\textbf": "bold", r"\textit": "italic", r"\texttt": "typed"}


def inline(content: Rich) -> str:
    parts = []
    for piece in content:
        if isinstance(piece, Text):
            parts.append(escape(printable(piece.text)))
        elif isinstance(piece, Mono):
            parts.append(f"<code>{escape(printable(piece.text))}</code>")
        elif isinstance(piece, Math):
            parts.append(mathml(piece.latex))
        elif isinstance(piece, LineBreak):
            parts.append("<br>")
        else:
            tag = "strong" if isinstance(piece, Strong) else "em"
            parts.append(f"<{tag}>{inline(piece.content)}</{tag}>")
    return "".join(parts)


@lru_cache(maxsize=4096)
def mathml(latex: str, display: bool = False) -> str:
    """Browsers never break a formula, so each piece between its outermost signs is an element."""
    return "<wbr>".join(_element(piece, display) for piece in pieces(latex))


def _element(nodes: Nodes, display: bool) -> str:
    words: list[str] = []
    source = convert(latex_formula(_guarded(nodes, words)), display="block" if display else "inline")
    body = source[source.index("<mrow>") + len("<mrow>") : source.rindex("</mrow>")]
    # As in TeX, a slash has no space round it.
    body = re.sub(r"<mo[^>]*>(&#x0002F;|/)</mo>", r'<mo lspace="0" rspace="0">/</mo>', body)
    body = _STAND_IN.sub(lambda found: words[int(found[1])], body)
    # An empty operand keeps a final sign binary, with its spaces.
    body += "<mi></mi>" * is_sign(nodes[-1])
    style = ' displaystyle="true"' * display
    return f'<math xmlns="http://www.w3.org/1998/Math/MathML"{style}><mrow>{body}</mrow></math>'


def _guarded(nodes: Nodes, words: list[str]) -> Nodes:
    """Put stand-ins for what latex2mathml leaves unescaped, or writes in a form that browsers ignore."""
    guarded = []
    for node in nodes:
        if node.kind == "scripts" and node.name:
            base, below, above = node.arguments
            primes = (Node("symbol", r"\prime"),) * len(node.name)
            node = Node("scripts", "", (base, below, primes + above))
        if (element := _own_element(node)) is None:
            guarded.append(node._replace(arguments=tuple(_guarded(part, words) for part in node.arguments)))
        else:
            words.append(element)
            guarded.append(Node("words", r"\text", detail=f"W{len(words) - 1}W"))
    return tuple(guarded)


def _own_element(node: Node) -> str | None:
    if node.kind == "words":
        style = f' class="{_WORD_STYLES[node.name]}"' if node.name in _WORD_STYLES else ""
        return f"<mtext{style}>{escape(printable(node.detail)).replace(' ', '&#160;')}</mtext>"
    if node.kind == "symbol" and node.name in symbols.FUNCTIONS:
        limits = ' movablelimits="true"' * (node.name in (r"\lim", r"\max", r"\min"))
        return f'<mo lspace="0.17em" rspace="0.17em"{limits}>{node.name[1:]}</mo>'
    if node.kind == "symbol" and node.name in (*symbols.RELATIONS, *symbols.OPENING, *symbols.CLOSING, r"\&"):
        return f'<mo stretchy="false">{escape(symbols.SYMBOLS[node.name])}</mo>'
    if node.kind == "command" and node.name in (r"\cancel", r"\boxed", r"\mathtt", r"\mathbf"):
        inner = _element(node.arguments[0], False) if node.arguments[0] else "<mrow></mrow>"
        style = {r"\mathtt": "typed", r"\mathbf": "bold"}.get(node.name, node.name[1:])
        return f'<mrow class="{style}">{inner[inner.index("<mrow>") :].removesuffix("</math>")}</mrow>'
    return None
