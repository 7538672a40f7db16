"""Numbers and bits as they are printed in a solution."""

from decimal import Decimal
from fractions import Fraction
from math import floor, log10


def rounded(value: float | Fraction, decimals: int = 4) -> str:
    """A formula for the value to some decimals, keeping at least three figures of a small one.

    >>> rounded(2.321928), rounded(2.4), rounded(0.00834141), rounded(0.0000123)
    ('2.3219', '2.4', '0.00834', '1.23 \\\\times 10^{-5}')
    """
    number = float(value)
    if abs(number) < 1e-30:
        return "0"
    exponent = floor(log10(abs(number)))
    if not -5 < exponent < 9:
        mantissa, power = f"{number:.3e}".split("e")
        return rf"{_trimmed(mantissa)} \times 10^{{{int(power)}}}"
    return _trimmed(f"{number:.{max(min(decimals, 5 - exponent), 2 - exponent, 0)}f}")


def _trimmed(digits: str) -> str:
    return digits.rstrip("0").rstrip(".") if "." in digits else digits


def typed(value: Fraction | int) -> str:
    """An exact value as a user would type it: a decimal if it ends, otherwise a fraction.

    >>> typed(Fraction(3, 20)), typed(Fraction(1, 3))
    ('0.15', '1/3')
    """
    if 10**12 % value.denominator:
        return str(value)
    return _trimmed(f"{Decimal(value.numerator) / value.denominator:f}")


def exact(value: Fraction | int, as_fraction: bool = False) -> str:
    """An exact value as a formula."""
    if value.denominator == 1 or not (as_fraction or 10**12 % value.denominator):
        return typed(value)
    return rf"{'-' if value < 0 else ''}\frac{{{abs(value.numerator)}}}{{{value.denominator}}}"


def grouped(bits: str, size: int = 0) -> str:
    """
    >>> grouped("111001", 2)
    '11 10 01'
    """
    return " ".join(bits[start : start + size] for start in range(0, len(bits), size)) if size else bits


def marks_text(marks: float) -> str:
    """
    >>> marks_text(2.50), marks_text(10)
    ('2.5', '10')
    """
    return _trimmed(f"{marks + 0.0:.2f}")
