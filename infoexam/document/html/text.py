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
# The commands that the style sheet draws, with their classes.
_COMMAND_STYLES = {r"\cancel": "cancel", r"\boxed": "boxed", r"\mathtt": "typed", r"\mathbf": "bold"}
_NEVER_STRETCHED = {*symbols.RELATIONS, *symbols.OPENING, *symbols.CLOSING, r"\&"}


def inline(content: Rich) -> str:
    """Write a run of text as HTML, with all that a user typed escaped."""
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
    """Write a formula as MathML. Browsers never break one, so each of its `pieces` is an element."""
    return "<wbr>".join(_element(piece, display) for piece in pieces(latex))


def _element(nodes: Nodes, display: bool) -> str:
    words: list[str] = []
    source = convert(latex_formula(_guarded(nodes, words)), display="block" if display else "inline")
    body = source[source.index("<mrow>") + len("<mrow>") : source.rindex("</mrow>")]
    # As in TeX, a slash has no space round it.
    body = re.sub(r"<mo[^>]*>(&#x0002F;|/)</mo>", r'<mo lspace="0" rspace="0">/</mo>', body)
    body = _STAND_IN.sub(lambda found: words[int(found[1])], body)
    if is_sign(nodes[-1]):
        body += "<mi></mi>"  # An empty operand keeps the sign binary, with its spaces.
    style = ' displaystyle="true"' if display else ""
    return f'<math xmlns="http://www.w3.org/1998/Math/MathML"{style}><mrow>{body}</mrow></math>'


def _guarded(nodes: Nodes, words: list[str]) -> Nodes:
    """Put stand-ins for what latex2mathml leaves unescaped, or writes in a form that browsers ignore."""
    guarded = []
    for node in nodes:
        if node.kind == "scripts" and node.name:
            base, below, above = node.arguments
            primes = (Node("symbol", r"\prime"),) * len(node.name)
            node = Node("scripts", "", (base, below, primes + above))
        element = _own_element(node)
        if element is None:
            guarded.append(node._replace(arguments=tuple(_guarded(part, words) for part in node.arguments)))
        else:
            words.append(element)
            guarded.append(Node("words", r"\text", detail=f"W{len(words) - 1}W"))
    return tuple(guarded)


def _own_element(node: Node) -> str | None:
    """The MathML of a node that is not left to latex2mathml, or None for one that is."""
    if node.kind == "words":
        style = f' class="{_WORD_STYLES[node.name]}"' if node.name in _WORD_STYLES else ""
        return f"<mtext{style}>{escape(printable(node.detail)).replace(' ', '&#160;')}</mtext>"
    if node.is_symbol(symbols.FUNCTIONS):
        limits = ' movablelimits="true"' if node.name in (r"\lim", r"\max", r"\min") else ""
        return f'<mo lspace="0.17em" rspace="0.17em"{limits}>{node.name[1:]}</mo>'
    if node.is_symbol(_NEVER_STRETCHED):
        return f'<mo stretchy="false">{escape(symbols.SYMBOLS[node.name])}</mo>'
    if node.kind == "command" and node.name in _COMMAND_STYLES:
        inner = _element(node.arguments[0], display=False) if node.arguments[0] else "<mrow></mrow>"
        row = inner[inner.index("<mrow>") :].removesuffix("</math>")
        return f'<mrow class="{_COMMAND_STYLES[node.name]}">{row}</mrow>'
    return None
