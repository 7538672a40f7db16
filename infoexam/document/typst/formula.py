"""Formulas as Typst maths. It is written from the tree and these tables alone, and never enters markup."""

import re
from functools import cache, lru_cache

from infoexam.document.formula import symbols
from infoexam.document.formula.breaking import is_sign
from infoexam.document.formula.tree import Node, Nodes
from infoexam.document.plain import printable

# X and Y stand for the arguments.
_COMMANDS = {
    r"\frac": "frac(X, Y)",
    r"\tfrac": "inline(frac(X, Y))",
    r"\dfrac": "display(frac(X, Y))",
    r"\binom": "binom(X, Y)",
    r"\sqrt": "sqrt(X)",
    r"\bar": "macron(X)",
    r"\overline": "overline(X)",
    r"\underline": "underline(X)",
    r"\hat": "hat(X)",
    r"\tilde": "tilde(X)",
    r"\vec": "arrow(X)",
    r"\dot": "dot(X)",
    r"\cancel": "cancel(X)",
    r"\mathrm": "upright(X)",
    r"\mathit": "italic(X)",
    r"\mathtt": "mono(X)",
    r"\mathcal": "cal(X)",
    r"\mathbb": "bb(X)",
    r"\boldsymbol": "bold(X)",
    r"\mathbf": "upright(bold(X))",
    r"\mathsf": "upright(sans(X))",
    r"\pmod": r'#h(0.45em)\("mod"#h(0.33em)X\)',
    r"\boxed": "#boxed($X$)",
    r"\xrightarrow": 'class("relation", stretch(arrow.r, size: #(100% + 0.8em))^(X))',
}
# Symbols whose character alone does not look like TeX's.
_SYMBOLS = {
    r"\bmod": 'class("binary", "mod")',
    r"\mid": r'class("relation", \|)',
    "|": r'class("normal", \|)',
    r"\|": 'class("normal", ‖)',
    "/": r'class("normal", \/)',
    r"\lvert": r'class("opening", \|)',
    r"\rvert": r'class("closing", \|)',
    r"\ldots": 'class("normal", . #h(0.17em) . #h(0.17em) . #h(0.17em))',
    r"\dots": 'class("normal", . #h(0.17em) . #h(0.17em) . #h(0.17em))',
}
_STYLES = {r"\textbf": "bold", r"\textit": "italic", r"\texttt": "mono", r"\operatorname": "op"}


def quoted(text: str) -> str:
    """A Typst string, whose content is never markup."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def typst_formula(nodes: Nodes) -> str:
    """The source that goes between two dollar signs."""
    source = ""
    for node in nodes:
        part = _node(node)
        # Typst prints a space that stands beside a word, so there is one only where names would fuse.
        beside_word = source.endswith('"') or part.startswith('"')
        source += part if beside_word or not source else " " + part
    return source or '""'


@cache
def _translated(command: str) -> str:
    if command in _SYMBOLS:
        return _SYMBOLS[command]
    if command in symbols.SPACES:
        return f"#h({symbols.SPACES[command] / 18:.3f}em)"
    if command in symbols.GREEK:
        return symbols.GREEK[command]
    if command in symbols.SYMBOLS:
        # Escaped, a bracket does not grow or pair up, and a comma does not end an argument.
        return _escaped(symbols.SYMBOLS[command])
    # Typst names the functions as TeX does.
    return command[1:] if command in symbols.FUNCTIONS else command


def _escaped(character: str) -> str:
    return "\\" + character if character else ""


def _unbroken(source: str, node: Node) -> str:
    """Unlike TeX, Typst breaks a line after a sign inside a group, though not inside a base for scripts."""
    could_break = any(map(is_sign, node.arguments[0][:-1]))
    return f'attach({source}, t: "")' if could_break else source


@lru_cache(maxsize=4096)
def _node(node: Node) -> str:
    if node.kind == "symbol":
        return _translated(node.name)
    if node.kind == "number":
        return node.name if re.fullmatch(r"\d+(\.\d+)?", node.name) else node.name.replace(".", r"\.")
    if node.kind == "words":
        text = quoted(printable(node.detail))
        return f"{_STYLES[node.name]}({text})" if node.name in _STYLES else text
    if node.kind == "sized":
        bracket = _escaped(symbols.DELIMITERS[node.detail])
        return f"lr({bracket}, size: #{symbols.SIZES[node.name]}em)" if bracket else '""'
    arguments = [typst_formula(argument) for argument in node.arguments]
    if node.kind == "group":
        return f'class("normal", {_unbroken(arguments[0], node)})'
    if node.kind == "fenced":
        left, right = (_escaped(symbols.DELIMITERS[side]) for side in (node.name, node.detail))
        return _unbroken(f"lr({left} {arguments[0]} {right})", node)
    if node.kind == "scripts":
        base, below, above = arguments
        if node.base.name in symbols.SPACES or node.base.name == r"\pmod":
            base += '""'
        subscript = f"_({below})" if node.arguments[1] else ""
        superscript = f"^({above})" if node.arguments[2] else ""
        return base + node.name + subscript + superscript
    if node.name == r"\sqrt" and len(arguments) == 2:
        return f"root({arguments[1]}, {arguments[0]})"
    return re.sub("[XY]", lambda found: arguments["XY".index(found[0])], _COMMANDS[node.name])
