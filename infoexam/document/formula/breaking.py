"""How wide a formula is, and where a long one may break."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from infoexam.document.formula import symbols
from infoexam.document.formula.tree import Node, Nodes, parse

# In ems: a bracket, word or number longer than this is opened up, so that a line can break inside it.
_LONG = 24.0
_SHORT = 9.0
_BREAKS = {",", ";", r"\;", "\\ ", r"\quad", r"\qquad"}
_EXACT = {"+": 1.23, "-": 1.23, r"\oplus": 1.23, "=": 1.34, "(": 0.4, ")": 0.4, r"\min": 1.85, r"\log": 1.5}
_EXACT |= {"m": 0.9, "w": 0.75, "M": 1.1, "W": 1.1}
_SIGNS = symbols.OPERATORS.keys() | symbols.RELATIONS.keys()


def check_formula(latex: str) -> None:
    r"""Refuse anything outside the subset, naming the command or the brace.

    >>> check_formula(r"\sum_i p_i \log_2 \frac{1}{p_i}")
    >>> check_formula(r"\input{x}")  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    infoexam.errors.InputError: in the formula $\input{x}$, the command \input is not supported; ...
    """
    parse(latex)


def is_sign(node: Node) -> bool:
    """Whether this is a relation or a binary operator."""
    return node.kind == "symbol" and node.name in _SIGNS


@lru_cache(maxsize=4096)
def stays_whole(latex: str, room: float) -> bool:
    """Whether a formula in a line of text could break at a sign, but is short enough not to.

    >>> stays_whole("g(x) = 1 + x + x^3", 40), stays_whole("g(x)", 40), stays_whole("g(x) = 1 + x + x^3", 10)
    (True, False, False)
    """
    return any(map(is_sign, parse(latex))) and latex_width(latex) <= min(_LONG, 0.7 * room)


@lru_cache(maxsize=4096)
def latex_width(latex: str) -> float:
    return formula_width(parse(latex))


def formula_width(nodes: Nodes) -> float:
    """A generous guess at the width in ems."""
    return sum(map(_width, nodes))


def _symbol_width(name: str) -> float:
    if name in symbols.SPACES:
        return symbols.SPACES[name] / 18
    if name in _EXACT:
        return _EXACT[name]
    if name in symbols.FUNCTIONS or name in (r"\bmod", r"\implies", r"\iff"):
        return 2.6
    if name in _SIGNS or name in symbols.BIG_OPERATORS or name.endswith("dots"):
        return 1.6
    return 0.65 if name.islower() else 1.0 if name[-1].isalpha() else 0.5


@lru_cache(maxsize=4096)
def _width(node: Node) -> float:
    if node.kind == "number":
        return 0.51 * len(node.name)
    if node.kind == "symbol":
        return _symbol_width(node.name)
    if node.kind == "words":
        return sum(0.6 if character.islower() or character.isdigit() else 0.9 for character in node.detail)
    widths = [formula_width(argument) for argument in node.arguments]
    if node.kind == "scripts":
        return widths[0] + 0.06 + 0.8 * max(widths[1:]) + 0.3 * len(node.name)
    if node.name in symbols.FRACTIONS:
        return max(widths) + 0.3
    if node.kind == "group" or node.name in symbols.ALPHABETS or node.name in symbols.MARKS:
        return 1.15 * widths[0]
    return sum(widths) + (4 if node.name == r"\pmod" else 1.6)


def _opened(nodes: Nodes) -> Iterator[Node]:
    for node in nodes:
        if _width(node) <= _LONG:
            yield node
        elif node.kind == "fenced":
            yield Node("sized", r"\Bigl", detail=node.name)
            yield from _opened(node.arguments[0])
            yield Node("sized", r"\Bigr", detail=node.detail)
        elif node.kind == "number":
            yield from (Node("number", node.name[i : i + 8]) for i in range(0, len(node.name), 8))
        elif node.kind == "words":
            for place, word in enumerate(node.detail.split(" ")):
                if place:
                    yield Node("symbol", "\\ ")
                yield from (node._replace(detail=word[i : i + 20]) for i in range(0, len(word), 20))
        elif node.kind == "group":
            yield from _opened(node.arguments[0])
        elif node.name in symbols.ALPHABETS:
            for part in _opened(node.arguments[0]):
                yield part if is_sign(part) or part.name in _BREAKS else node._replace(arguments=((part,),))
        else:
            yield node


def _tied(nodes: Iterable[Node], room: float) -> Nodes:
    """A short bracket such as (0.1 × 3) becomes one group, so that no line ends inside it."""
    tied: list[Node] = []
    start = None
    for node in nodes:
        tied.append(node)
        base = node.arguments[0][0] if node.kind == "scripts" else node
        if base.kind == "symbol" and base.name == "(":
            start = len(tied) - 1
        elif base.kind == "symbol" and base.name == ")" and start is not None:
            group, start = Node("group", arguments=(tuple(tied[start:]),)), None
            if any(map(is_sign, group.arguments[0])) and _width(group) <= min(room, _SHORT):
                tied[-len(group.arguments[0]) :] = [group]
    return tuple(tied)


@lru_cache(maxsize=4096)
def pieces(latex: str, room: float = _LONG) -> tuple[Nodes, ...]:
    """Split a formula after its outermost signs, commas and spaces, and wherever it outgrows `room` ems.

    >>> [len(piece) for piece in pieces("a + b = -c")]
    [2, 4]
    >>> len(pieces("(1 - p)^2 + (1 - q)^2"))
    2
    """
    nodes = _tied(_opened(parse(latex)), room)
    found: list[Nodes] = []
    start, used = 0, 0.0
    for place, node in enumerate(nodes):
        width = _width(node)
        closes = is_sign(node) or node.name in _BREAKS or node.name in symbols.CLOSING
        if place > start:
            last = nodes[place - 1]
            unary = (
                place - 1 == start or is_sign(nodes[place - 2]) or nodes[place - 2].name in symbols.OPENING
            )
            after_sign = is_sign(last) and not unary
            after_pause = last.kind == "symbol" and last.name in _BREAKS
            if not closes and (after_sign or after_pause or used + width > min(room, _LONG)):
                found.append(nodes[start:place])
                start, used = place, 0.0
        used += width
    return (*found, nodes[start:]) if nodes else ()


@lru_cache(maxsize=4096)
def runs(latex: str, room: float) -> tuple[tuple[Nodes, bool], ...]:
    """Split a formula only where TeX and Typst would not break it themselves, as they do after a sign.

    Each run comes with whether it may be wider than `room` ems with nowhere to break, and so must shrink.
    """
    whole = parse(latex)
    if latex_width(latex) <= min(room, _LONG):
        return ((whole, False),) if whole else ()
    found: list[tuple[Nodes, bool]] = []
    for piece in pieces(latex, room):
        wide = formula_width(piece) > room
        if found and not wide and not found[-1][1] and is_sign(found[-1][0][-1]):
            found[-1] = (found[-1][0] + piece, False)
        else:
            found.append((piece, wide))
    return tuple(found)
