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

_NAMED_OPERATORS = {*symbols.FUNCTIONS, *symbols.BIG_OPERATORS, r"\operatorname"}
_BEFORE_OPERAND = {*symbols.OPENING, ",", ";"}
_AFTER_OPERAND = {*symbols.CLOSING, *symbols.SPACES, ",", ";", "."}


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
        elif isinstance(piece, LineBreak):
            parts.append("\n")
        else:
            parts.append(plain_text(piece.content))
    return "".join(parts)


def plain_formula(nodes: Nodes) -> str:
    """A parsed formula as one line of Unicode text."""
    return re.sub(" +", " ", "".join(spaced_parts(nodes))).strip()


def spaced_parts(nodes: Nodes) -> list[str]:
    """The text of each node, with the spaces that stand round it."""
    neighbours = (None, *nodes, None)
    return [_spaced(node, neighbours[place], neighbours[place + 2]) for place, node in enumerate(nodes)]


def _spaced(node: Node, before: Node | None, after: Node | None) -> str:
    text = _node(node)
    if is_sign(node):
        is_unary = node.name in symbols.OPERATORS and not _ends_operand(before)
        return text if is_unary else f" {text} "
    if node.is_symbol((",", ";")):
        return f"{text} "
    bracket_follows = after is not None and after.name in symbols.OPENING
    if node.base.name in _NAMED_OPERATORS:
        if _ends_operand(before):
            text = f" {text}"
        return text if bracket_follows else f"{text} "
    if node.base.name in symbols.FRACTIONS:
        # 1/2 x and a/b/c would be misread. One with scripts has its brackets already.
        is_joined = _ends_operand(before) or _starts_operand(after)
        return f"({text})" if is_joined and node.kind != "scripts" else text
    ends_in_open_script = node.kind == "scripts" and re.search(r"[_^]\w+$", text)
    if ends_in_open_script and _starts_operand(after) and not bracket_follows:
        return f"{text} "
    return text


def _ends_operand(node: Node | None) -> bool:
    if node is None or is_sign(node):
        return False
    return not node.is_symbol(_BEFORE_OPERAND)


def _starts_operand(node: Node | None) -> bool:
    if node is None or is_sign(node) or (node.kind == "words" and node.detail.startswith(" ")):
        return False
    return not node.is_symbol(_AFTER_OPERAND)


def _operand(nodes: Nodes, product: bool = False) -> str:
    """Bracket anything but one term. On top of a fraction, a product is one term."""
    text = plain_formula(nodes)
    depth = terms = 0
    for node in nodes:
        opens = node.is_symbol(symbols.OPENING)
        if node.name in symbols.FRACTIONS or (not depth and is_sign(node)) or node.name == "/":
            return f"({text})"
        # H(S) is one term, but 2(a + b) and (a)(b) are two.
        opens_argument = opens and terms == 1 and nodes[0].kind != "number" and nodes[0].name != "("
        if not depth and not opens_argument:
            terms += 1
        if opens:
            depth += 1
        elif node.base.is_symbol(symbols.CLOSING):
            depth -= 1
    is_one_term = terms <= 1 or (product and " " not in text)
    return text if is_one_term else f"({text})"


def _script(nodes: Nodes, small: dict[str, str], sign: str) -> str:
    """A subscript or superscript: in `small` characters if Unicode has them all, or else after `sign`."""
    text = plain_formula(nodes).replace(" ", "")
    if all(character in small for character in text):
        return "".join(small[character] for character in text)
    is_one_word = len(text) == 1 or (sign == "_" and text.isalnum())
    return f"{sign}{text}" if is_one_word else f"{sign}({text})"


def _node(node: Node) -> str:
    if node.kind == "symbol" and node.name in symbols.SPACES:
        return " " if symbols.SPACES[node.name] > 0 else ""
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
        index = _script(rest[0], _ABOVE, "") if rest else ""
        return f"{index}√{_operand(first)}"
    if node.name in symbols.MARKS:
        return "".join(character + symbols.MARKS[node.name] for character in text)
    if node.name == r"\pmod":
        return f" (mod {text})"
    if node.name == r"\xrightarrow":
        return f" ─{text}→ "
    return text
