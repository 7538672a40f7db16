"""Numbers and bits as they are printed in a solution."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from math import floor, fsum, log10, prod

MAX_EXTRA_DIGITS = 6
OPERATIONS: dict[str, Callable[..., float]] = {
    "sum": lambda *terms: fsum(terms),
    "difference": lambda first, *others: first - fsum(others),
    "product": lambda *factors: prod(factors),
    "quotient": lambda above, *below: above / prod(below),
}


def rounded(value: float | Fraction, decimals: int = 4) -> str:
    """A formula for the value to some decimals, keeping at least three figures of a small one.

    >>> rounded(2.321928), rounded(2.4), rounded(0.00834141), rounded(0.0000123)
    ('2.3219', '2.4', '0.00834', '1.23 \\\\times 10^{-5}')
    """
    return _formula(_digits(float(value), decimals))


def operands(
    values: Iterable[float | Fraction], operation: str | Callable[..., float], decimals: int = 4
) -> list[str]:
    """Formulas for the values in one line of working, with the digits that a calculator needs to repeat it.

    They are `rounded`, or longer if the operation on them would then miss the `rounded` true result.
    `operation` is "sum", "difference", "product", "quotient", or a function of the values.

    >>> operands([0.12341, 0.23451], "sum"), operands([0.12344, 0.23454], "sum")
    (['0.1234', '0.2345'], ['0.12344', '0.23454'])
    """
    numbers = [float(value) for value in values]
    work_out = OPERATIONS[operation] if isinstance(operation, str) else operation
    result = _digits(work_out(*numbers), decimals)
    for extra in range(MAX_EXTRA_DIGITS + 1):
        shown = [_digits(number, decimals, extra) for number in numbers]
        repeated = work_out(*map(float, shown))
        # From either side, since a calculator would round a half up.
        if all(_digits(repeated * nudge, decimals) == result for nudge in (1 - 1e-12, 1 + 1e-12)):
            break
    return list(map(_formula, shown))


def _digits(number: float, decimals: int, extra: int = 0) -> str:
    """A number as `rounded` has it, with some `extra` digits, in a form that `float` reads."""
    if abs(number) < 1e-30:
        return "0"
    exponent = floor(log10(abs(number)))
    if not -5 < exponent < 9:  # too many zeros to count by eye
        mantissa, power = f"{number:.{3 + extra}e}".split("e")
        return f"{_trimmed(mantissa)}e{int(power)}"
    for_three_figures, for_six_figures = 2 - exponent, 5 - exponent
    places = max(min(decimals, for_six_figures), for_three_figures, 0)
    return _trimmed(f"{number:.{places + extra}f}")


def _formula(digits: str) -> str:
    mantissa, _, power = digits.partition("e")
    return rf"{mantissa} \times 10^{{{power}}}" if power else mantissa


def _trimmed(digits: str) -> str:
    return digits.rstrip("0").rstrip(".") if "." in digits else digits


def _ends_as_decimal(value: Fraction | int) -> bool:
    """Whether twelve decimals are enough to write it exactly."""
    return 10**12 % value.denominator == 0


def as_typed(value: Fraction | int) -> str:
    """An exact value as a user would type it: a decimal if it ends, otherwise a fraction.

    >>> as_typed(Fraction(3, 20)), as_typed(Fraction(1, 3))
    ('0.15', '1/3')
    """
    if not _ends_as_decimal(value):
        return str(value)
    return _trimmed(f"{Decimal(value.numerator) / value.denominator:f}")


def exact(value: Fraction | int, as_fraction: bool = False) -> str:
    r"""An exact value as a formula: a decimal if it ends, unless it is wanted `as_fraction`.

    >>> exact(Fraction(3, 8)), exact(Fraction(3, 8), as_fraction=True)
    ('0.375', '\\frac{3}{8}')
    """
    if value.denominator == 1 or (_ends_as_decimal(value) and not as_fraction):
        return as_typed(value)
    sign = "-" if value < 0 else ""
    return rf"{sign}\frac{{{abs(value.numerator)}}}{{{value.denominator}}}"


def grouped(bits: str, size: int = 0) -> str:
    """Bits with a space after every `size` of them; a size of 0 leaves them as they are.

    >>> grouped("111001", 2)
    '11 10 01'
    """
    if not size:
        return bits
    return " ".join(bits[start : start + size] for start in range(0, len(bits), size))


def marks_text(marks: float) -> str:
    """Marks to two decimals, without trailing zeros.

    >>> marks_text(2.50), marks_text(10)
    ('2.5', '10')
    """
    return _trimmed(f"{marks + 0.0:.2f}")  # adding 0.0 turns -0.0 into 0.0
