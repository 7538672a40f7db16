"""A formula as it is typed, and as it is printed, with only the brackets that it needs."""

import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction

from infoexam.answers.formulas.tree import COMPARISONS, Call, Constant, Name, Node, call, is_call

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega "
    "Gamma Delta Theta Lambda Sigma Phi Psi Omega"
)
GREEK = _GREEK.split()
_SIGNS = {"<=": r"\le", ">=": r"\ge", "!=": r"\ne", "and": r"\text{ and }", "or": r"\text{ or }"}
_LOGARITHMS = {"log2": r"\log_2", "log10": r"\log_{10}", "ln": r"\ln"}
_FENCES = {"floor": (r"\lfloor", r"\rfloor"), "ceil": (r"\lceil", r"\rceil"), "abs": ("|", "|")}
# How tightly each operation binds. A function's brackets make it as tight as a name.
_OR, _AND, _COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(7)
_BINDING = {
    "or": _OR,
    "and": _AND,
    "not": _AND,
    "+": _SUM,
    "-": _SUM,
    "*": _PRODUCT,
    "/": _PRODUCT,
    "^": _POWER,
}
_BINDING |= dict.fromkeys(COMPARISONS, _COMPARISON)


def number_text(value: Fraction) -> str:
    """An exact number: a decimal if it ends, and otherwise a fraction."""
    if 10**100 % value.denominator:
        return str(value)
    digits = f"{Decimal(f'{value.numerator * 10**100 // value.denominator}e-100'):f}"
    return digits.rstrip("0").rstrip(".")


def number_latex(value: Fraction) -> str:
    """An exact number as it is printed, with a power of ten in place of a long run of zeros."""
    text = number_text(value)
    if "/" in text:
        return re.sub(r"([0-9]+)/([0-9]+)", r"\\frac{\1}{\2}", text)
    if not re.fullmatch(r"-?0\.0000.*|-?[0-9]+0{9}", text):
        return text
    figures, power = f"{Decimal(text):e}".split("e")
    figures = figures.rstrip("0").rstrip(".")
    return rf"{figures} \times 10^{{{int(power)}}}".removeprefix(r"1 \times ")


def name_latex(name: str) -> str:
    r"""A name as books print it.

    >>> [name_latex(name) for name in ("p", "N0", "p_error", "alpha", "mean_time")]
    ['p', 'N_{0}', 'p_{\\text{error}}', '\\alpha', '\\text{mean time}']
    """
    found = re.fullmatch(rf"({'|'.join(GREEK)}|[A-Za-z])(?:_?([0-9]+)|_([A-Za-z0-9]+))?|([A-Z])([a-z])", name)
    if not found:
        return rf"\text{{{name.replace('_', ' ').strip()}}}"
    letter, below = found[1] or found[4], found[2] or found[3] or found[5]
    letter = f"\\{letter}" if letter in GREEK else letter
    if below and len(below) > 1 and not below.isdigit():
        below = rf"\text{{{below}}}"
    return f"{letter}_{{{below}}}" if below else letter


def _binding(node: Node) -> int:
    if isinstance(node, Constant):
        shown = node.latex or number_latex(node.value)
        return _SUM if node.value < 0 else _PRODUCT if re.search(r"[\\^]", shown) else _ATOM
    return _BINDING.get(node.operation, _ATOM) if isinstance(node, Call) else _ATOM


def _sum(terms: Sequence[Node], write: Callable[[Node, int], str]) -> str:
    pieces = []
    for place, term in enumerate(terms):
        if isinstance(term, Call) and term.operation == "-":
            pieces.append(("- " if place else "-") + write(term.arguments[0], _PRODUCT))
        else:
            pieces.append(f"+ {write(term, _PRODUCT)}" if place else write(term, _SUM))
    return " ".join(pieces)


def formula_text(node: Node, least: int = _OR) -> str:
    """The formula as it is typed. It is put in brackets if it binds less tightly than `least`.

    >>> from infoexam.answers.formulas.grammar import parse
    >>> formula_text(parse("1 - (7p)((1 - p)^6)", ["p"]))
    '1 - 7*p*(1 - p)^6'
    """
    if _binding(node) < least:
        return f"({formula_text(node)})"
    match node:
        case Constant(value):
            return number_text(value)
        case Name(name) | Call(name, ()):
            return name
        case Call("+" | "-" as sign, terms):
            return _sum(terms if sign == "+" else [node], formula_text)
        case Call("*", factors):
            return "*".join(
                formula_text(each, _POWER if is_call(each, "/") else _PRODUCT) for each in factors
            )
        case Call("/", (above, below)):
            return f"{formula_text(above, _PRODUCT)}/{formula_text(below, _POWER)}"
        case Call("^", (base, exponent)):
            return f"{formula_text(base, _ATOM)}^{formula_text(exponent, _ATOM)}"
        case Call("log", (value, base)):
            return f"(ln({formula_text(value)})/ln({formula_text(base)}))"
        case Call(sign, sides) if sign in _BINDING and sign != "not":
            return f" {sign} ".join(formula_text(each, _BINDING[sign] + 1) for each in sides)
    assert isinstance(node, Call)
    return f"{node.operation}({', '.join(map(formula_text, node.arguments))})"


def formula_latex(node: Node, least: int = _OR) -> str:
    r"""The formula as it is printed.

    >>> from infoexam.answers.formulas.grammar import parse
    >>> formula_latex(parse("7 * p * log2(1 / p)", ["p"]))
    '7 p \\log_2 \\frac{1}{p}'
    """
    if _binding(node) < least:
        return _bracketed(formula_latex(node))
    match node:
        case Constant(value, latex):
            return latex or number_latex(value)
        case Name(name) | Call(name, ()):
            return name_latex(name)
        case Call("+" | "-" as sign, terms):
            return _sum(terms if sign == "+" else [node], formula_latex)
        case Call("*", factors):
            return _product(factors)
        case Call("/", (Call("/", (above, first)), second)):  # a fraction on a fraction is hard to read
            return formula_latex(call("/", above, call("*", first, second)))
        case Call("/", (above, below)):
            return rf"\frac{{{formula_latex(above)}}}{{{formula_latex(below)}}}"
        case Call("^", (base, exponent)):
            shown = _bracketed(formula_latex(base)) if _runs_on(base) else formula_latex(base, _ATOM)
            return f"{shown}^{{{_raised(exponent)}}}"
        case Call(sign, sides) if sign in _BINDING and sign != "not":
            return f" {_SIGNS.get(sign, sign)} ".join(
                formula_latex(each, _BINDING[sign] + 1) for each in sides
            )
    assert isinstance(node, Call)
    return _function(node.operation, node.arguments)


def _raised(exponent: Node) -> str:
    """A built-up fraction would be too small to read there."""
    match exponent:
        case Call("/", (above, below)):
            return f"{formula_latex(above, _PRODUCT)}/{formula_latex(below, _POWER)}"
        case Call("-", (Call("/") as quotient,)):
            return f"-{_raised(quotient)}"
    return formula_latex(exponent)


def _bracketed(latex: str) -> str:
    is_tall = re.search(r"\\(frac|binom|sum)", latex)
    return rf"\left({latex}\right)" if is_tall else f"({latex})"


def _runs_on(node: Node) -> bool:
    """Whether whatever follows it could be taken as part of it."""
    if isinstance(node, Call) and node.operation == "*":
        return _runs_on(node.arguments[-1])
    return is_call(node, *_LOGARITHMS, "log", "sum", "exp")


def _product(factors: Sequence[Node]) -> str:
    """Letters stand side by side. Numbers and words need a sign, or they would run together."""
    shown = ""
    for place, factor in enumerate(factors):
        latex = formula_latex(factor, _PRODUCT)
        if place + 1 < len(factors) and _runs_on(factor) and not is_call(factor, "exp"):
            latex = _bracketed(latex)
        needs_sign = re.match(r"[0-9]|\\text|\\frac", latex) or re.search(r"\\text\{[^{}]*\}$", shown)
        # A value that is called H, before a bracket, would read as the entropy.
        if shown.endswith(("H", "Q")):
            needs_sign = needs_sign or re.match(r"(\\left)?\(", latex)
        shown += (r" \times " if needs_sign else " ") * bool(place) + latex
    return shown


def _function(name: str, arguments: Sequence[Node]) -> str:
    first, *others = shown = [formula_latex(each) for each in arguments]
    if name in _FENCES:
        return rf"\left{_FENCES[name][0]} {first} \right{_FENCES[name][1]}"
    if name in (*_LOGARITHMS, "log"):
        sign = _LOGARITHMS.get(name) or rf"\log_{{{others[0]}}}"
        is_fraction = isinstance(arguments[0], Constant) and first.startswith(r"\frac")
        is_bare = (
            is_fraction
            or is_call(arguments[0], "/")
            or (_binding(arguments[0]) == _ATOM and not _runs_on(arguments[0]))
        )
        return f"{sign} {first if is_bare else _bracketed(first)}"
    match name:
        case "sqrt":
            return rf"\sqrt{{{first}}}"
        case "exp":
            return f"e^{{{_raised(arguments[0])}}}"
        case "Qinv":
            return f"Q^{{-1}}{_bracketed(first)}"
        case "binomial":
            return rf"\binom{{{first}}}{{{others[0]}}}"
        case "factorial":
            return f"{formula_latex(arguments[0], _ATOM)}!"
        case "sum":
            return (
                rf"\sum_{{{others[0]} = {others[1]}}}^{{{others[2]}}} {formula_latex(arguments[0], _PRODUCT)}"
            )
        case "if":
            return _bracketed(rf"{others[0]} \text{{ if }} {first}, \text{{ otherwise }} {others[1]}")
    sign = name if len(name) == 1 else rf"\operatorname{{{name}}}"
    return sign + _bracketed(", ".join(shown))
