"""How wide a formula is, and where a long one may break."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from infoexam.document.formula import symbols
from infoexam.document.formula.tree import Node, Nodes, parse

# In ems: a bracket, word or number longer than this is opened up, so that a line can break inside it.
_LONG = 24.0
# In ems: a bracket up to this long is never broken.
_SHORT = 9.0
# An opened number or word may break after this many characters.
_DIGITS_TOGETHER = 8
_LETTERS_TOGETHER = 20
_PAUSES = {",", ";", r"\;", "\\ ", r"\quad", r"\qquad"}
# In ems: the widths of common symbols for which the general guess is too far out.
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
    """A generous guess at the width in ems of a formula that has not been parsed yet."""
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
    if name.islower():
        return 0.65
    return 1.0 if name[-1].isalpha() else 0.5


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
    """The nodes, with each one that is too long for a line taken apart."""
    for node in nodes:
        if _width(node) <= _LONG:
            yield node
        elif node.kind == "fenced":
            yield Node("sized", r"\Bigl", detail=node.name)
            yield from _opened(node.arguments[0])
            yield Node("sized", r"\Bigr", detail=node.detail)
        elif node.kind == "number":
            for digits in _chunks(node.name, _DIGITS_TOGETHER):
                yield Node("number", digits)
        elif node.kind == "words":
            for place, word in enumerate(node.detail.split(" ")):
                if place:
                    yield Node("symbol", "\\ ")
                for letters in _chunks(word, _LETTERS_TOGETHER):
                    yield node._replace(detail=letters)
        elif node.kind == "group":
            yield from _opened(node.arguments[0])
        elif node.name in symbols.ALPHABETS:
            for part in _opened(node.arguments[0]):
                may_break_here = is_sign(part) or part.name in _PAUSES
                yield part if may_break_here else node._replace(arguments=((part,),))
        else:
            yield node


def _chunks(text: str, size: int) -> list[str]:
    return [text[start : start + size] for start in range(0, len(text), size)]


def _tied(nodes: Iterable[Node], room: float) -> Nodes:
    """A short bracket such as (0.1 × 3) becomes one group, so that no line ends inside it."""
    tied: list[Node] = []
    start = None
    for node in nodes:
        tied.append(node)
        base = node.base
        if base.kind == "symbol" and base.name == "(":
            start = len(tied) - 1
        elif base.kind == "symbol" and base.name == ")" and start is not None:
            bracket = tuple(tied[start:])
            group = Node("group", arguments=(bracket,))
            if any(map(is_sign, bracket)) and _width(group) <= min(room, _SHORT):
                tied[start:] = [group]
            start = None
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
        if place > start and _may_start_a_line(node):
            is_full = used + width > min(room, _LONG)
            last_two = nodes[max(start, place - 2) : place]
            if is_full or _ends_at_a_break(last_two):
                found.append(nodes[start:place])
                start, used = place, 0.0
        used += width
    return (*found, nodes[start:]) if nodes else ()


def _may_start_a_line(node: Node) -> bool:
    return not (is_sign(node) or node.name in _PAUSES or node.name in symbols.CLOSING)


def _ends_at_a_break(nodes: Nodes) -> bool:
    """Whether they end in a pause, or in a sign that follows an operand. The sign of -c does not."""
    if not is_sign(nodes[-1]):
        return nodes[-1].is_symbol(_PAUSES)
    return len(nodes) > 1 and not is_sign(nodes[-2]) and nodes[-2].name not in symbols.OPENING


class Run(NamedTuple):
    """A part of a formula. One that is `too_wide` for its room has nowhere to break, and must shrink."""

    nodes: Nodes
    too_wide: bool = False

    @property
    def ends_in_comma(self) -> bool:
        """Whether a thin space is due after it. A semicolon counts too."""
        return bool(self.nodes) and self.nodes[-1].name in (",", ";")


@lru_cache(maxsize=4096)
def runs(latex: str, room: float) -> tuple[Run, ...]:
    """Split a formula only where TeX and Typst would not break it themselves, as they do after a sign."""
    whole = parse(latex)
    if latex_width(latex) <= min(room, _LONG):
        return (Run(whole),) if whole else ()
    found: list[Run] = []
    for piece in pieces(latex, room):
        too_wide = formula_width(piece) > room
        follows_sign = bool(found) and not found[-1].too_wide and is_sign(found[-1].nodes[-1])
        if follows_sign and not too_wide:
            found[-1] = Run(found[-1].nodes + piece)
        else:
            found.append(Run(piece, too_wide))
    return tuple(found)
