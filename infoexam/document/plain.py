"""Text and formulas as plain Unicode, for terminals, spreadsheets and JSON."""

import re
import unicodedata

from infoexam.document.formula import symbols
from infoexam.document.formula.breaking import is_sign
from infoexam.document.formula.tree import Node, Nodes, parse
from infoexam.document.inline import LineBreak, Math, Mono, Rich, Text

# Controls, lone surrogates and non-characters, which no file format takes.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff\u2028\u2029]")
# Soft hyphens, byte-order marks and the overrides that would turn the rest of a line round.
_INVISIBLE = re.compile("[\xad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]")
_ABOVE = dict(zip("0123456789+−=()nijkmrtT′∘", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱʲᵏᵐʳᵗᵀ′°", strict=True))
_BELOW = dict(zip("0123456789+−=()aeijklmnoprstx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑᵢⱼₖₗₘₙₒₚᵣₛₜₓ", strict=True))


def printable(text: str) -> str:
    r"""The text with a space for each control character, and its accents composed.

    >>> printable("a\x1b[0m\nb")
    'a [0m b'
    """
    if text.isascii() and text.isprintable():
        return text
    return unicodedata.normalize("NFC", _UNPRINTABLE.sub(" ", _INVISIBLE.sub("", text)))


def plain_text(content: Rich) -> str:
    r"""A run of text with no markup.

    >>> plain_text((Text("Use "), Math(r"\eta = \frac{H(S)}{L} \log_2 x^{10}")))
    'Use η = (H(S)/L) log₂ x¹⁰'
    """
    parts = []
    for piece in content:
        if isinstance(piece, Text | Mono):
            parts.append(printable(piece.text))
        elif isinstance(piece, Math):
            parts.append(plain_formula(parse(piece.latex)))
        else:
            parts.append("\n" if isinstance(piece, LineBreak) else plain_text(piece.content))
    return "".join(parts)


def plain_formula(nodes: Nodes) -> str:
    return re.sub(" +", " ", "".join(spaced_parts(nodes))).strip()


def spaced_parts(nodes: Nodes) -> list[str]:
    """The text of each node, with the spaces that stand round it."""
    parts = []
    for place, node in enumerate(nodes):
        before = nodes[place - 1] if place else None
        after = nodes[place + 1] if place + 1 < len(nodes) else None
        text = _node(node)
        base = node.arguments[0][0] if node.kind == "scripts" else node
        if is_sign(node):
            unary = node.name in symbols.OPERATORS and not _ends_operand(before)
            text = text if unary else f" {text} "
        elif node.kind == "symbol" and node.name in (",", ";"):
            text += " "
        elif base.name in symbols.FUNCTIONS or base.name in (*symbols.BIG_OPERATORS, r"\operatorname"):
            bracket = after is not None and after.name in symbols.OPENING
            text = " " * _ends_operand(before) + text + " " * (not bracket)
        elif base.name in symbols.FRACTIONS:
            # 1/2 x and a/b/c would be misread.
            joined = _ends_operand(before) or (after is not None and _starts_operand(after))
            text = f"({text})" if joined and base is node else text
        elif node.kind == "scripts" and re.search(r"[_^]\w+$", text) and after and _starts_operand(after):
            text += " " * (after.name not in symbols.OPENING)
        parts.append(text)
    return parts


def _ends_operand(node: Node | None) -> bool:
    if node is None or is_sign(node):
        return False
    return node.kind != "symbol" or node.name not in (*symbols.OPENING, ",", ";")


def _starts_operand(node: Node) -> bool:
    if is_sign(node) or (node.kind == "words" and node.detail.startswith(" ")):
        return False
    return node.kind != "symbol" or node.name not in (*symbols.CLOSING, *symbols.SPACES, ",", ";", ".")


def _operand(nodes: Nodes, product: bool = False) -> str:
    """Bracket anything but one term. On top of a fraction, a product is one term."""
    text = plain_formula(nodes)
    depth = terms = 0
    for node in nodes:
        opens = node.kind == "symbol" and node.name in symbols.OPENING
        if node.name in symbols.FRACTIONS or (not depth and is_sign(node)) or node.name == "/":
            return f"({text})"
        terms += not depth and not (
            opens and terms == 1 and nodes[0].kind != "number" and nodes[0].name != "("
        )
        base = node.arguments[0][0] if node.kind == "scripts" else node
        depth += opens - (base.kind == "symbol" and base.name in symbols.CLOSING)
    return text if terms <= 1 or (product and " " not in text) else f"({text})"


def _script(nodes: Nodes, small: dict[str, str], sign: str) -> str:
    text = plain_formula(nodes).replace(" ", "")
    if all(character in small for character in text):
        return "".join(small[character] for character in text)
    return sign + (text if len(text) == 1 or (sign == "_" and text.isalnum()) else f"({text})")


def _node(node: Node) -> str:
    if node.kind == "symbol" and node.name in symbols.SPACES:
        return " " * (symbols.SPACES[node.name] > 0)
    if node.kind in ("symbol", "number"):
        return symbols.SYMBOLS.get(node.name, node.name.lstrip("\\"))
    if node.kind == "words":
        return printable(node.detail)
    if node.kind == "sized":
        return symbols.DELIMITERS[node.detail]
    first, *rest = node.arguments
    text = plain_formula(first)
    if node.kind == "fenced":
        return symbols.DELIMITERS[node.name] + text + symbols.DELIMITERS[node.detail]
    if node.kind == "scripts":
        base = f"({text})" if first[0].name in symbols.FRACTIONS else text
        return base + "′" * len(node.name) + _script(rest[0], _BELOW, "_") + _script(rest[1], _ABOVE, "^")
    if node.name in symbols.FRACTIONS:
        return f"{_operand(first, product=True)}/{_operand(rest[0])}"
    if node.name == r"\binom":
        return f"C({text}, {plain_formula(rest[0])})"
    if node.name == r"\sqrt":
        return (_script(rest[0], _ABOVE, "") if rest else "") + "√" + _operand(first)
    if node.name in symbols.MARKS:
        return "".join(character + symbols.MARKS[node.name] for character in text)
    return {r"\pmod": f" (mod {text})", r"\xrightarrow": f" ─{text}→ "}.get(node.name, text)
