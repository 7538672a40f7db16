"""A small grammar for arithmetic such as `log2(6)` or `1 - 1/8`. Nothing is ever handed to Python to run."""

import math
import re
from dataclasses import dataclass

from infoexam.answers.kind import Unreadable

MAX_TOKENS = 60
MAX_DEPTH = 8
MAX_EXPONENT = 100
MAX_MAGNITUDE = 1e100

NOT_A_NUMBER = "This could not be read as a number."
OUT_OF_RANGE = "This number is too large, too small or undefined."

_TOKEN = re.compile(
    r" ?((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|log_?(?:10|\d|e)(?= ?[(\d.ep])"
    r"|log|ln|lg|ld|sqrt|exp|pi|e|[-+*/^()x])"
)
_CONSTANTS = {"pi": math.pi, "e": math.e}
_FUNCTIONS = ("l", "sqrt", "exp")
_BRACKETS = str.maketrans("[]{}·", "()()*")


@dataclass(frozen=True)
class Evaluated:
    """An expression's value, the numbers written in it, and the fractions that those form."""

    value: float
    numbers: tuple[float, ...]
    fractions: tuple[float, ...]
    assumes_base: bool


def evaluate(text: str, base: float = 2) -> Evaluated:
    """Work out plain text, taking `base` for a logarithm that names none.

    >>> evaluate("1 - 1/8").value, evaluate("2log_2 8").value
    (0.875, 6.0)
    """
    parser = _Parser(_tokens(text.translate(_BRACKETS)), base)
    try:
        value = parser.sum(0)
    except Unreadable:
        raise
    except (ArithmeticError, ValueError):
        raise Unreadable(OUT_OF_RANGE) from None
    if parser.next:
        raise Unreadable(NOT_A_NUMBER)
    return Evaluated(value, tuple(parser.numbers), tuple(parser.fractions), parser.assumes_base)


def bounded(value: float) -> float:
    """The value, or `Unreadable` if it is too large or too small to be an answer."""
    if value and not 1 / MAX_MAGNITUDE <= abs(value) <= MAX_MAGNITUDE:
        raise Unreadable(OUT_OF_RANGE)
    return value


def _tokens(text: str) -> list[str]:
    tokens: list[str] = []
    position = 0
    while position < len(text):
        match = _TOKEN.match(text, position)
        if not match:
            raise Unreadable(NOT_A_NUMBER)
        if len(tokens) == MAX_TOKENS:
            raise Unreadable("This expression is too long. Work it out and give the number.")
        tokens.append(match[1])
        position = match.end()
    return tokens


class _Parser:
    def __init__(self, tokens: list[str], base: float) -> None:
        self.waiting = tokens[::-1]
        self.base = base
        self.numbers: list[float] = []
        self.fractions: list[float] = []
        self.assumes_base = False

    @property
    def next(self) -> str:
        return self.waiting[-1] if self.waiting else ""

    def take(self, *tokens: str) -> str:
        return self.waiting.pop() if self.next in tokens else ""

    def sum(self, depth: int) -> float:
        value = self.product(depth)
        while sign := self.take("+", "-"):
            value += self.product(depth) * (1 if sign == "+" else -1)
        return bounded(value)

    def product(self, depth: int) -> float:
        value = factor = self.power(depth)
        while True:
            if self.take("/"):
                divisor = self.power(depth)
                self.fractions.append(factor / divisor)
                factor = 1 / divisor
                value /= divisor
            elif self.take("*", "x") or self.next == "(" or self.next[:1].isalpha():
                factor = self.power(depth)
                value *= factor
            else:
                return bounded(value)

    def power(self, depth: int) -> float:
        if depth > MAX_DEPTH:
            raise Unreadable("This expression is nested too deeply. Work it out and give the number.")
        if sign := self.take("+", "-"):
            return self.power(depth + 1) * (1 if sign == "+" else -1)
        value = self.atom(depth)
        if self.take("^"):
            exponent = self.power(depth + 1)
            if abs(exponent) > MAX_EXPONENT:
                raise Unreadable(OUT_OF_RANGE)
            value = math.pow(value, exponent)
        return bounded(value)

    def atom(self, depth: int) -> float:
        token = self.take(self.next) if self.waiting else ""
        if token == "(":
            value = self.sum(depth + 1)
            if not self.take(")"):
                raise Unreadable("A bracket is not closed.")
            return value
        if token in _CONSTANTS:
            return _CONSTANTS[token]
        if token.startswith(_FUNCTIONS):
            return self.apply(token, self.atom(depth) if self.next == "(" else self.power(depth + 1))
        if not token or token[0] not in "0123456789.":
            raise Unreadable(NOT_A_NUMBER)
        self.numbers.append(bounded(float(token)))
        return self.numbers[-1]

    def apply(self, name: str, argument: float) -> float:
        if name == "sqrt":
            return math.sqrt(argument)
        if name == "exp":
            return math.exp(argument)
        if name in ("log", "lg"):
            self.assumes_base = True
            return math.log2(argument) / math.log2(self.base)
        base = {"ln": "e", "ld": "2"}.get(name, name[3:].lstrip("_"))
        return math.log2(argument) / math.log2(_CONSTANTS.get(base) or float(base))
