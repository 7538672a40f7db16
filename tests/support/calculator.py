"""Repeats the arithmetic that a solution prints, from the printed numbers alone, as an examiner would.

A formula is cut into chains at its equals signs. Each side that holds only numbers is compared with the one
before it. So is each side that holds only bits, or only a polynomial over GF(2) or over the problem's field.
"""

import math
import re
from dataclasses import dataclass, fields, is_dataclass
from functools import reduce
from itertools import pairwise

from infoexam.document.formula.tree import Node, parse
from infoexam.document.inline import Math, Text
from infoexam.document.model import Equation, Matrix, MatrixEquation

EQUALS = {"=", r"\approx"}
BREAKS = {",", ";", ":", "<", ">", r"\le", r"\ge", r"\ne", r"\leq", r"\geq", r"\to", r"\quad", r"\qquad"}
SPACES = {r"\,", r"\;", r"\!", r"\ ", "~", r"\:"}
CLOSING = {"(": ")", "[": "]", r"\lfloor": r"\rfloor", r"\lceil": r"\rceil"}
BRACKETS = {r"\lfloor": lambda x: math.floor(x + 1e-12), r"\lceil": lambda x: math.ceil(x - 1e-12)}
PREFIXES = {"k": 1e3, "M": 1e6, "G": 1e9, "m": 1e-3, "µ": 1e-6, "n": 1e-9}
PREFIXED = re.compile(r"\s*([kMGmµn])(?:bits?|Hz|W|symbols|b/s|bps|s)\b")
SUM_IN_TEXT = re.compile(r"(?<![\w.^])\d[\d.]*(?: [+×−/] \d[\d.]*)+ = \d+(?:\.\d+)?(?![\w^]| [+×−/])")


class NotArithmetic(Exception):
    """A side with a letter in it, or anything else that a calculator has no key for."""


class Reals:
    """Ordinary numbers. The `moved`-th inexact one is raised by half a unit in its last place."""

    def __init__(self, moved=None, known=()):
        self.moved, self.known, self.inexact = moved, known, 0

    def number(self, digits):
        places = len(digits.rstrip(".").partition(".")[2])
        if digits in self.known or (not places and len(digits) < 4):
            return float(digits)
        self.inexact += 1
        # Trailing zeros are not printed, but no rounded number has under three figures or decimals.
        figures = len(digits.replace(".", "").lstrip("0"))
        places = max(places, min(3, places + 3 - figures))
        return float(digits) + (10.0**-places / 2 if self.inexact - 1 == self.moved else 0)

    def letter(self, name):
        if name not in ("e", r"\pi"):
            raise NotArithmetic
        return math.e if name == "e" else math.pi

    def word(self, node):
        raise NotArithmetic


@dataclass(frozen=True)
class Element:
    """A polynomial in the variable whose coefficients are polynomials in alpha: a set of pairs of powers."""

    terms: frozenset

    def __add__(self, other):
        return Element(self.terms ^ other.terms)

    def __mul__(self, other):
        products = (frozenset({(a + c, b + d)}) for a, b in self.terms for c, d in other.terms)
        return Element(reduce(frozenset.__xor__, products, frozenset()))

    def __pow__(self, power):
        if len(self.terms) == 1:
            return Element(frozenset((a * int(power), b * int(power)) for a, b in self.terms))
        return reduce(Element.__mul__, [self] * int(power))


class Binary:
    """Bits and polynomials. A word of bits is a polynomial in alpha, with the highest power first."""

    def __init__(self, variable, primitive):
        self.variable, self.primitive, self.read = variable, primitive, set()

    def number(self, digits):
        if digits not in ("0", "1"):
            raise NotArithmetic
        return Element(frozenset({(0, 0)} if digits == "1" else ()))

    def letter(self, name):
        if name != self.variable and not (name == r"\alpha" and self.primitive):
            raise NotArithmetic
        self.read.add(name)
        return Element(frozenset({(1, 0) if name == self.variable else (0, 1)}))

    def word(self, node):
        bits = node.detail or "".join(each.name for each in node.arguments[0])
        if node.name != r"\mathtt" or not re.fullmatch("[01]+", bits):
            raise NotArithmetic
        self.read.add("bits")
        return Element(frozenset((0, power) for power, bit in enumerate(bits[::-1]) if bit == "1"))

    def reduced(self, element):
        coefficients = {}
        for power, of_alpha in element.terms:
            coefficients[power] = coefficients.get(power, 0) ^ 1 << of_alpha
        for power, value in coefficients.items():
            while r"\alpha" in self.read and value.bit_length() >= self.primitive.bit_length():
                value ^= self.primitive << value.bit_length() - self.primitive.bit_length()
            coefficients[power] = value
        return {power: value for power, value in coefficients.items() if value}


class Calculator:
    """Evaluates one side by recursive descent, in `Reals` or in `Binary`."""

    def __init__(self, nodes, field):
        self.nodes, self.field = [node for node in nodes if not node.is_symbol(SPACES)][::-1], field

    def terms(self):
        """The value of each term of the sum, with its sign."""
        terms = []
        while self.nodes:
            sign = self.nodes.pop().name if self.nodes[-1].is_symbol({"+", "-", r"\oplus"}) else "+"
            terms.append(-self.product() if sign == "-" else self.product())
        if not terms:
            raise NotArithmetic
        return terms

    def value(self):
        return reduce(lambda a, b: a + b, self.terms())

    def inner(self, nodes):
        return Calculator(nodes, self.field).value()

    def product(self):
        value = self.factor()
        while self.nodes and not self.nodes[-1].is_symbol({"+", "-", r"\oplus"}):
            if self.nodes[-1].is_symbol({"/", r"\div"}):
                self.nodes.pop()
                value /= self.factor()
            else:
                if self.nodes[-1].is_symbol({r"\times", r"\cdot"}):
                    self.nodes.pop()
                elif self.nodes[-1].kind == "number" or self.nodes[-1].name == r"\mathtt":
                    raise NotArithmetic  # groups of bits, not factors
                value *= self.factor()
        return value

    def factor(self):
        node = self.nodes.pop()
        if node.base.is_symbol({r"\log", r"\ln"}):
            below = node.arguments[1] if node.kind == "scripts" else ()
            base = Calculator(below, Reals()).value() if below else {r"\ln": math.e}[node.name]
            return math.log(self.factor(), base)
        if node.is_symbol({r"\min", r"\max"}):
            self.nodes.pop()
            options = cut(self.bracketed("(")[0], {","})
            return (min if node.name == r"\min" else max)(map(self.inner, options))
        if node.is_symbol(CLOSING):
            inside, closing = self.bracketed(node.name)
            return self.raised(BRACKETS.get(node.name, lambda x: x)(self.inner(inside)), closing)
        return self.raised(self.atom(node.base), node)

    def bracketed(self, opening):
        inside, depth = [], 1
        while True:
            node = self.nodes.pop()
            depth += node.is_symbol({opening}) - node.base.is_symbol({CLOSING[opening]})
            if not depth:
                return inside, node
            inside.append(node)

    def raised(self, value, node):
        if node.kind != "scripts":
            return value
        if node.arguments[1] or node.name:
            raise NotArithmetic
        return value ** Calculator(node.arguments[2], self.exponents()).value()

    def exponents(self):
        return self.field if isinstance(self.field, Reals) else Reals()

    def atom(self, node):
        match node.kind, node.name:
            case "number", digits:
                return self.field.number(digits)
            case "symbol", r"\%":
                return 0.01
            case "symbol", name:
                return self.field.letter(name)
            case "fenced", opening if opening in CLOSING:
                return BRACKETS.get(opening, lambda x: x)(self.inner(node.arguments[0]))
            case ("group", _) | ("command", r"\mathbf" | r"\cancel" | r"\boxed"):
                return self.inner(node.arguments[0])
            case "command", r"\frac" | r"\tfrac" | r"\dfrac":
                return self.inner(node.arguments[0]) / self.inner(node.arguments[1])
            case "command", r"\binom":
                return math.comb(*(round(self.inner(each)) for each in node.arguments))
            case "command", r"\sqrt":
                return math.sqrt(self.inner(node.arguments[0]))
        return self.field.word(node)


def cut(nodes, signs):
    """The runs of nodes between those signs that are not inside brackets."""
    runs, depth = [[]], 0
    for node in nodes:
        depth += node.is_symbol({"(", "["}) - node.base.is_symbol({")", "]"})
        if depth <= 0 and node.is_symbol(signs):
            runs.append([])
        else:
            runs[-1].append(node)
    return runs


def evaluated(side, field):
    """The terms of a side, in the unit that its prefix names; None if it is not arithmetic in this field."""
    scale = None
    while side and (side[-1].name == r"\text" or side[-1].is_symbol({*SPACES, "."})):
        if prefix := PREFIXED.match(side[-1].detail):
            scale = PREFIXES[prefix[1]]
        side = side[:-1]
    try:
        terms = Calculator(flattened(side), field).terms()
        return [term * scale for term in terms] if scale else terms
    except (NotArithmetic, LookupError, TypeError, AttributeError):
        return None


def flattened(nodes):
    """Without the braces that only keep a sign tight, as in 2{+}3."""
    return [node.arguments[0][0] if _is_braced_sign(node) else node for node in nodes]


def _is_braced_sign(node):
    return node.kind == "group" and [each.name for each in node.arguments[0]] in (["+"], ["-"])


def numbers_in(nodes):
    found = {node.name for node in nodes if node.kind == "number"}
    return found.union(*(numbers_in(argument) for node in nodes for argument in node.arguments))


def comes_out(before, after):
    """Whether `after` is what `before` comes to, but for the rounding of the numbers that are new in it."""
    known = numbers_in(before) if len(numbers_in(after)) > 1 else ()
    exact, field = evaluated(before, Reals()), Reals(known=known)
    printed = evaluated(after, field)
    moved = [evaluated(after, Reals(index, known)) for index in range(field.inexact)]
    room = [sum(abs(each[place] - term) for each in moved) for place, term in enumerate(printed)]

    def agree(a, b, room):
        return abs(a - b) <= room * (1 + 1e-4) + 1e-12 * max(abs(a), abs(b), 1e-3)

    if len(exact) == len(printed) and any(room):
        return all(map(agree, exact, printed, room))
    return agree(sum(exact), sum(printed), sum(room))


def checks(latex, variable="x", primitive=0):
    """Whether each equals sign that can be checked holds."""
    for chain in cut(parse(latex), BREAKS):
        sides = cut(chain, EQUALS)
        reals = [side for side in sides if evaluated(side, Reals())]
        binary = [side for side in sides if evaluated(side, Binary(variable, primitive))]
        for before, after in pairwise(reals):
            are_bits = before in binary and after in binary
            yield comes_out(before, after) or (are_bits and _same(before, after, Binary(variable, primitive)))
        for before, after in pairwise(binary):
            # A lone letter, as in p = 0, is given a value and not worked out.
            is_named = len(before) == 1 and before[0].kind == "symbol"
            if not (before in reals and after in reals) and not is_named:
                yield _same(before, after, Binary(variable, primitive))


def _same(before, after, field):
    first, second = (reduce(Element.__add__, evaluated(side, field)) for side in (before, after))
    if "bits" in field.read and len(field.read) > 1:
        return True  # the order of a word's bits is the notation's, and not arithmetic
    return field.reduced(first) == field.reduced(second)


def matrix_checks(equation):
    """For each product of two matrices of numbers that is followed by its result, whether it holds."""
    terms = [
        term for term in equation.terms if isinstance(term, Matrix) or term.strip() not in ("", r"\times")
    ]
    for left, right, sign, result in zip(terms, terms[1:], terms[2:], terms[3:], strict=False):
        if not (isinstance(sign, str) and sign.strip() == "="):
            continue
        a, b, c = (_entries(each) for each in (left, right, result))
        if a and b and c and len(a[0]) == len(b):
            product = [sum(map(float.__mul__, row, column)) for row in a for column in zip(*b, strict=True)]
            if all(entry in (0, 1) for each in (a, b, c) for row in each for entry in row):
                product = [entry % 2 for entry in product]
            printed = [entry for row in c for entry in row]
            yield all(abs(x - y) <= 5.001e-5 for x, y in zip(product, printed, strict=True))


def _entries(matrix):
    if not isinstance(matrix, Matrix):
        return None
    rows = [[evaluated(parse(entry), Reals()) for entry in row] for row in matrix.rows]
    return [[float(sum(entry)) for entry in row] for row in rows] if all(map(all, rows)) else None


def formulas(thing):
    """Every formula in some blocks. The lines of a display that go on with a sign are one formula."""
    if isinstance(thing, Math):
        yield thing.latex
    elif isinstance(thing, Text):
        for found in SUM_IN_TEXT.findall(thing.text):
            yield found.replace("×", r"\times ").replace("−", "-")
    elif isinstance(thing, Equation):
        yield "".join(f"{' ' if _goes_on(*line) else '; '}{' '.join(line)}" for line in thing.lines)
    elif isinstance(thing, MatrixEquation):
        yield thing
    elif isinstance(thing, tuple) and not isinstance(thing, Node):
        for item in thing:
            yield from formulas(item)
    elif is_dataclass(thing):
        for field in fields(thing):
            yield from formulas(getattr(thing, field.name))


def _goes_on(left, right):
    return not left.strip() and right.lstrip().startswith(("=", "+", r"\oplus", "-", r"\approx"))


def checked(blocks, variable="x", primitive=0):
    """Each check that the blocks allow: the formula, and whether it holds."""
    for formula in formulas(blocks):
        results = checks(formula, variable, primitive) if isinstance(formula, str) else matrix_checks(formula)
        yield from ((formula, holds) for holds in results)
