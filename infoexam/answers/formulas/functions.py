"""The operations that a formula may use. Each is worked out in two ways: as a calculator does, and by sympy.

The calculator's way also says when there is no result, or one that is too large, so it always runs first.
"""

import math
import operator
from collections.abc import Callable
from statistics import NormalDist
from typing import Any, NamedTuple

from infoexam.answers.formulas.tree import TooLarge, Undefined

DIGITS = 60
"""What sympy keeps of a value that is not an exact fraction."""
MAX_EXACT_BITS = 4000
MAX_ARGUMENTS = 64
MAX_FACTORIAL = 170
MAX_BINOMIAL = 100_000
MAX_CHOSEN = 1000
TOO_LARGE = "a value in it is too large; keep every value under 10^300"
# Floats that are this close, as a share of their size, differ only by the calculator's rounding.
_CLOSE = 1e-12
# Probabilities that were rounded on the way need not sum to exactly 1.
_NEARLY_ONE = 0.011


class Function(NamedTuple):
    """`quick` takes floats. `exact` takes the module sympy, and then its numbers."""

    least: int
    most: int
    quick: Callable[..., float]
    exact: Callable[..., Any]


def _require(holds: bool, fault: str) -> None:
    if not holds:
        raise Undefined(fault)


def _snapped(value: float) -> float:
    """The whole number that a value misses only by rounding, as ln(8) / ln(2) may; or else the value."""
    return round(value) if math.isclose(value, round(value), rel_tol=_CLOSE) else value


def _add(*terms: float) -> float:
    total = math.fsum(terms)
    return 0.0 if abs(total) < 4e-16 * max(map(abs, terms)) else total


def _divide(above: float, below: float) -> float:
    _require(below != 0, "it divides by zero")
    return above / below


def _power(base: float, exponent: float) -> float:
    exponent = _snapped(exponent)
    _require(base != 0 or exponent >= 0, "it divides by zero")
    _require(base >= 0 or exponent == int(exponent), "it takes a root of a negative number")
    if abs(exponent) > 1e12 and base not in (0, 1):
        raise TooLarge(TOO_LARGE)
    return math.pow(base, exponent)


def _log(value: float, base: float) -> float:
    _require(
        value > 0,
        "it takes the logarithm of zero" if value == 0 else "it takes the logarithm of a negative number",
    )
    _require(base > 0 and base != 1, f"a logarithm cannot have the base {base:g}")
    return math.log2(value) / math.log2(base)


def _counted(value: float, function: str, most: int) -> int:
    value = _snapped(value)
    _require(value >= 0 and value == int(value), f"{function} needs whole numbers from 0 up, not {value:g}")
    if value > most:
        raise TooLarge(f"{function} takes numbers up to {most:,}, not {value:g}")
    return int(value)


def _binomial(total: float, chosen: float) -> float:
    n, k = _counted(total, "binomial", MAX_BINOMIAL), _counted(chosen, "binomial", MAX_BINOMIAL)
    if min(k, n - k) > MAX_CHOSEN:
        raise TooLarge(TOO_LARGE)
    return float(math.comb(n, k))


def _gaussian_tail(x: float) -> float:
    if abs(x) > 1e6:
        raise TooLarge("Q takes numbers up to a million")
    return math.erfc(x / math.sqrt(2)) / 2


def _inverse_tail(p: float) -> float:
    _require(0 < p < 1, f"Qinv takes a probability between 0 and 1, not {p:g}")
    return -NormalDist().inv_cdf(p) + 0.0


def _entropy(*probabilities: float) -> float:
    for p in probabilities:
        _require(0 <= p <= 1 + _CLOSE, f"H takes probabilities from 0 to 1, not {p:g}")
    if len(probabilities) == 1:
        return _entropy(probabilities[0], max(0, 1 - probabilities[0]))
    total = math.fsum(probabilities)
    _require(abs(total - 1) <= _NEARLY_ONE, f"the probabilities in H sum to {total:g}, not 1")
    return -math.fsum(p * math.log2(p) for p in probabilities if p) + 0.0


def _remainder(value: float, modulus: float) -> float:
    return _add(value, -modulus * math.floor(_snapped(_divide(value, modulus))))


def _round(value: float, places: float = 0) -> float:
    _require(places == int(places) and abs(places) <= 30, "round takes a whole number of places, up to 30")
    scale = math.pow(10, places)
    return math.copysign(math.floor(_snapped(abs(value) * scale + 0.5)), value) / scale


def _comparison(holds: Callable[[Any, Any], Any]) -> Function:
    def quick(left: float, right: float) -> float:
        return float(holds(0, 0) if math.isclose(left, right, rel_tol=_CLOSE) else holds(left, right))

    def exact(sympy: Any, left: Any, right: Any) -> Any:
        return sympy.Integer(bool(holds(sympy.sign(_exact_sum(sympy, left, -right)), 0)))

    return Function(2, 2, quick, exact)


def _exact_sum(sympy: Any, *terms: Any) -> Any:
    total = sympy.Add(*terms)
    is_noise = total.is_Float and abs(total) * 10 ** (DIGITS - 8) < max(map(abs, terms))
    return sympy.Integer(0) if is_noise else total


def _exact_power(sympy: Any, base: Any, exponent: Any) -> Any:
    if base.is_Rational and exponent.is_Integer:
        bits = max(base.p.bit_length(), base.q.bit_length()) * abs(int(exponent))
        if bits <= MAX_EXACT_BITS:
            return base**exponent
    return base.evalf(DIGITS) ** (exponent if exponent.is_Integer else exponent.evalf(DIGITS))


def _exact_log(sympy: Any, value: Any, base: Any) -> Any:
    return sympy.log(value.evalf(DIGITS)) / sympy.log(sympy.Float(base, DIGITS))


def _exact_entropy(sympy: Any, *probabilities: Any) -> Any:
    if len(probabilities) == 1:
        probabilities = probabilities[0], 1 - probabilities[0]
    return sympy.Add(*(-p * _exact_log(sympy, p, 2) for p in probabilities if p > 0))


def _exact_tail(sympy: Any, x: Any) -> Any:
    return sympy.erfc(x.evalf(DIGITS) / sympy.sqrt(2).evalf(DIGITS)) / 2


def _exact_inverse_tail(sympy: Any, p: Any) -> Any:
    """Newton's method from the calculator's value. Each round doubles the digits that are right."""
    x = sympy.Float(_inverse_tail(float(p)), DIGITS)
    for _ in range(3):
        x += (_exact_tail(sympy, x) - p) * (sympy.sqrt(2 * sympy.pi) * sympy.exp(x**2 / 2)).evalf(DIGITS)
    return x


def _exact_round(sympy: Any, value: Any, places: Any = 0) -> Any:
    scale = sympy.Integer(10) ** places
    return sympy.sign(value) * sympy.floor(abs(value) * scale + sympy.S.Half) / scale


def _logarithm_to(base: int) -> Function:
    return Function(1, 1, lambda x: _log(x, base), lambda sympy, x: _exact_log(sympy, x, base))


def _of_reals(quick: Callable[[float], float], name: str) -> Function:
    return Function(1, 1, quick, lambda sympy, x: getattr(sympy, name)(x.evalf(DIGITS)))


OPERATORS: dict[str, Function] = {
    "+": Function(2, 0, _add, _exact_sum),
    "-": Function(1, 1, operator.neg, lambda sympy, x: -x),
    "*": Function(2, 0, lambda *factors: math.prod(factors), lambda sympy, *factors: sympy.Mul(*factors)),
    "/": Function(2, 2, _divide, lambda sympy, above, below: above / below),
    "^": Function(2, 2, _power, _exact_power),
    "<": _comparison(operator.lt),
    "<=": _comparison(operator.le),
    ">": _comparison(operator.gt),
    ">=": _comparison(operator.ge),
    "=": _comparison(operator.eq),
    "!=": _comparison(operator.ne),
    "not": Function(1, 1, lambda x: float(not x), lambda sympy, x: sympy.Integer(x.is_zero)),
}
CONSTANTS: dict[str, Function] = {
    "pi": Function(0, 0, lambda: math.pi, lambda sympy: sympy.pi),
    "e": Function(0, 0, lambda: math.e, lambda sympy: sympy.E),
}
FUNCTIONS: dict[str, Function] = {
    "log2": _logarithm_to(2),
    "log10": _logarithm_to(10),
    "ln": _of_reals(lambda x: _log(x, math.e), "log"),
    "log": Function(2, 2, _log, _exact_log),
    "exp": _of_reals(lambda x: _power(math.e, x), "exp"),
    "sqrt": _of_reals(lambda x: _power(x, 0.5), "sqrt"),
    "floor": Function(1, 1, lambda x: math.floor(_snapped(x)), lambda sympy, x: sympy.floor(x)),
    "ceil": Function(1, 1, lambda x: math.ceil(_snapped(x)), lambda sympy, x: sympy.ceiling(x)),
    "round": Function(1, 2, _round, _exact_round),
    "abs": Function(1, 1, abs, lambda sympy, x: abs(x)),
    "min": Function(2, MAX_ARGUMENTS, min, lambda sympy, *values: min(values)),
    "max": Function(2, MAX_ARGUMENTS, max, lambda sympy, *values: max(values)),
    "mod": Function(2, 2, _remainder, lambda sympy, value, modulus: value - modulus * (value // modulus)),
    "binomial": Function(2, 2, _binomial, lambda sympy, n, k: sympy.binomial(round(n), round(k))),
    "factorial": Function(
        1,
        1,
        lambda n: float(math.factorial(_counted(n, "factorial", MAX_FACTORIAL))),
        lambda sympy, n: sympy.factorial(round(n)),
    ),
    "Q": Function(1, 1, _gaussian_tail, _exact_tail),
    "Qinv": Function(1, 1, _inverse_tail, _exact_inverse_tail),
    "erf": _of_reals(math.erf, "erf"),
    "erfc": _of_reals(lambda x: 2 * _gaussian_tail(x * math.sqrt(2)), "erfc"),
    "H": Function(1, MAX_ARGUMENTS, _entropy, _exact_entropy),
}
OPERATIONS = OPERATORS | CONSTANTS | FUNCTIONS

STEPS = dict.fromkeys(("log2", "log10", "ln", "log", "exp", "sqrt"), 8) | {"H": 20, "Qinv": 100}
STEPS |= dict.fromkeys(("Q", "erf", "erfc"), 25)
"""The steps that the slower functions count as, for each value that they take."""

ARGUMENTS = {name: (each.least, each.most) for name, each in FUNCTIONS.items()} | {
    "sum": (4, 4),
    "if": (3, 3),
}
"""The least and the most that each function takes. `sum` and `if` choose which of theirs to work out."""
