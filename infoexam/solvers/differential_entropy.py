"""The differential entropy of a continuous random variable, by integration."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache


@dataclass(frozen=True)
class ClosedForms:
    """Functions of one parameter: a uniform's width, an exponential's mean, a Gaussian's variance."""

    bits: Callable[[float], float]
    variance: Callable[[float], float]


@cache
def closed_forms(density: str) -> ClosedForms:
    """The integrals are taken once, with the parameter as a symbol, so that a class costs no more than one.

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
    nats, mean, square = (
        sympy.integrate(sympy.expand(pdf * weight), (x, start, end))
        for weight in (sympy.expand_log(-sympy.log(pdf)), x, x**2)
    )
    bits, variance = (sympy.lambdify(a, form, "math") for form in (nats / sympy.log(2), square - mean**2))
    return ClosedForms(bits, variance)
