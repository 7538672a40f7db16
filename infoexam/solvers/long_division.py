"""Long division of polynomials over GF(2), with every line that is written on paper."""

from dataclasses import dataclass

from infoexam.solvers.gf2_polynomial import divide, powers


@dataclass(frozen=True)
class Subtraction:
    """One line of a division: taking away the divisor times x^`shift` `leaves` a shorter polynomial."""

    shift: int
    leaves: int


@dataclass(frozen=True)
class Division:
    """A long division with its working."""

    dividend: int
    divisor: int
    quotient: int
    remainder: int
    steps: tuple[Subtraction, ...]


def long_division(dividend: int, divisor: int) -> Division:
    """Divide one polynomial by another, keeping each subtraction.

    >>> long_division(0b1010000, 0b1011).steps
    (Subtraction(shift=3, leaves=8), Subtraction(shift=0, leaves=3))
    """
    quotient, left = divide(dividend, divisor)[0], dividend
    steps = []
    for shift in reversed(powers(quotient)):
        left ^= divisor << shift
        steps.append(Subtraction(shift, left))
    return Division(dividend, divisor, quotient, left, tuple(steps))
