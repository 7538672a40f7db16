"""The differential entropy of a continuous random variable, by integration."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache


@dataclass(frozen=True)
class ClosedForms:
    """A density's differential entropy and its variance, as functions of its one parameter.

    That is a uniform's width, an exponential's mean, or a Gaussian's variance.
    """

    bits: Callable[[float], float]
    variance: Callable[[float], float]


@cache
def closed_forms(density: str) -> ClosedForms:
    """Integrate a density by name: uniform, exponential or gaussian.

    The integrals are taken once, with the parameter as a symbol, so that a class costs no more than one.

    >>> closed_forms("uniform").bits(8), closed_forms("exponential").variance(3)
    (3.0, 9)
    """
    import sympy

    x, a = sympy.Symbol("x", real=True), sympy.Symbol("a", positive=True)
    pdf, start, end = {
        "uniform": (1 / a, 0, a),
        "exponential": (sympy.exp(-x / a) / a, 0, sympy.oo),
        "gaussian": (sympy.exp(-(x**2) / (2 * a)) / sympy.sqrt(2 * sympy.pi * a), -sympy.oo, sympy.oo),
    }[density]

    def expected(value: sympy.Expr) -> sympy.Expr:
        return sympy.integrate(sympy.expand(pdf * value), (x, start, end))

    bits = expected(sympy.expand_log(-sympy.log(pdf))) / sympy.log(2)
    variance = expected(x**2) - expected(x) ** 2
    return ClosedForms(sympy.lambdify(a, bits, "math"), sympy.lambdify(a, variance, "math"))
