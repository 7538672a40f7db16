"""Works out a formula, within limits on the work and on the size of every value on the way."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

from infoexam.answers.formulas.functions import DIGITS, MAX_EXACT_BITS, OPERATIONS, STEPS, TOO_LARGE
from infoexam.answers.formulas.tree import Call, Constant, Name, Node, TooLarge, Undefined, counter_of

MAX_STEPS = 4000
MAX_TERMS = 300
MAX_VALUE = 1e300
# A result of logarithms or roots that equals so simple a fraction, to nearly all digits, is that fraction.
_SIMPLE_DENOMINATOR = 10**6


class Evaluator(ABC):
    """Walks a formula. One evaluator may work out several, which then share its limit of `steps`."""

    def __init__(self, steps: int = MAX_STEPS) -> None:
        self.steps_left = steps

    @abstractmethod
    def number(self, value: Any) -> Any:
        """A fraction, a float or an earlier result, as this evaluator holds numbers."""

    @abstractmethod
    def apply(self, operation: str, arguments: Sequence[Any]) -> Any:
        """The result of one operation."""

    def value(self, node: Node, values: Mapping[str, Any]) -> Any:
        """The formula's value. A condition is 1 if it holds, and otherwise 0."""
        self.steps_left -= 1
        if isinstance(node, Call):
            self.steps_left -= STEPS.get(node.operation, 0) * len(node.arguments)
        if self.steps_left < 0:
            raise TooLarge("it takes too many steps to work out; use fewer or shorter sums")
        match node:
            case Constant(number):
                return self.number(number)
            case Name(name):
                return self.number(values[name])
            case Call("if", (condition, then, otherwise)):
                return self.value(then if self.value(condition, values) else otherwise, values)
            case Call("and" | "or" as joint, conditions):
                decide = all if joint == "and" else any
                return self.number(int(decide(self.value(each, values) for each in conditions)))
            case Call("sum", (term, *_)):
                counter = counter_of(node)
                terms = [self.value(term, {**values, counter: k}) for k in self.counts(node, values)]
                return self.apply("+", terms) if terms else self.number(0)
        return self.apply(node.operation, [self.value(each, values) for each in node.arguments])

    def counts(self, total: Call, values: Mapping[str, Any]) -> range:
        """The values that the counter of a sum takes."""
        first, last = (float(self.value(end, values)) for end in total.arguments[2:])
        if not all(math.isclose(end, round(end), rel_tol=1e-12) for end in (first, last)):
            raise Undefined(f"a sum runs between whole numbers, not from {first:g} to {last:g}")
        if last - first >= MAX_TERMS:
            raise TooLarge(f"a sum may have {MAX_TERMS} terms, not {last - first + 1:g}")
        return range(round(first), round(last) + 1)


def _calculated(operation: str, arguments: Sequence[float]) -> float:
    try:
        result = float(OPERATIONS[operation].quick(*arguments))
    except OverflowError:
        raise TooLarge(TOO_LARGE) from None
    if not abs(result) <= MAX_VALUE:
        raise TooLarge(TOO_LARGE)
    return result


class Calculator(Evaluator):
    """Works in floats, as a student's calculator does. It is quick, and needs no sympy.

    >>> from infoexam.answers.formulas.grammar import parse
    >>> Calculator().value(parse("2 H(p)", ["p"]), {"p": 0.5})
    2.0
    """

    def number(self, value: Any) -> float:
        return float(value)

    def apply(self, operation: str, arguments: Sequence[Any]) -> float:
        return _calculated(operation, arguments)


class Exact(Evaluator):
    """Works in sympy: exact fractions where there are any, and otherwise far more digits than a key needs.

    >>> from infoexam.answers.formulas.grammar import parse
    >>> Exact().value(parse("ln(8) / ln(2) + 1/3", []), {})
    10/3
    """

    def __init__(self, steps: int = MAX_STEPS) -> None:
        import sympy

        super().__init__(steps)
        self._sympy = sympy

    def number(self, value: Any) -> Any:
        if isinstance(value, int | float | Fraction):
            return self._sympy.Rational(*value.as_integer_ratio())
        return value

    def apply(self, operation: str, arguments: Sequence[Any]) -> Any:
        return _exactly(self._sympy, operation, *arguments)


@lru_cache(maxsize=4096, typed=True)  # each line of a solution asks for the same values again
def _exactly(sympy: Any, operation: str, *arguments: Any) -> Any:
    _calculated(operation, [float(plain(each)) for each in arguments])
    result = OPERATIONS[operation].exact(sympy, *arguments)
    if result.is_Rational and max(result.p.bit_length(), result.q.bit_length()) <= MAX_EXACT_BITS:
        return result
    return _simplest(sympy, result.evalf(DIGITS))


def _simplest(sympy: Any, result: Any) -> Any:
    """log2(8) is 3, and not a hair under it, which `floor` would make 2."""
    if not result.is_real:  # the calculator's floats hid it, as in the logarithm of -10^-400
        raise Undefined("it has no real value")
    size = abs(float(result))
    if not size and abs(result) < sympy.Rational(1, 10**400):
        return sympy.Integer(0)
    if not 1 / _SIMPLE_DENOMINATOR <= size < 1e30:
        return result
    whole = int(result)
    near = sympy.Rational(whole + Fraction(float(result - whole)).limit_denominator(_SIMPLE_DENOMINATOR))
    return near if abs(float(result - near)) * 10 ** (DIGITS - 8) < size else result


def plain(value: Any) -> Fraction | float:
    """A result of `Exact` as a fraction if it is one, and otherwise as a float."""
    return Fraction(value.p, value.q) if value.is_Rational else float(value)
