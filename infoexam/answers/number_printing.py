"""Prints a number for a key or a worked solution."""

from infoexam.answers.number_rule import magnitude


def number_text(value: float) -> str:
    """A number as the key prints it: six significant figures, without an exponent at everyday sizes.

    >>> number_text(2.3601472), number_text(26575424.8), number_text(1.2e-7)
    ('2.36015', '26575400', '1.2e-07')
    """
    text = f"{float(value) + 0.0:.6g}"  # Adding zero turns -0.0 into 0.0.
    return f"{float(text):.0f}" if 1e5 <= abs(value) < 1e12 else text


def number_latex(value: float) -> str:
    """A number in a formula: four decimals, but never fewer than four significant figures nor more than five.

    A whole number of up to seven digits keeps them all.
    """
    value = float(value) + 0.0
    size = magnitude(value)
    if not -4 <= size < 7:
        digits, _, exponent = f"{value:.3e}".partition("e")
        return rf"{_trimmed(digits)} \times 10^{{{int(exponent)}}}"
    figures = 5 if size >= 0 else 4
    decimals = max(0, figures - 1 - size)
    text = f"{value:.{decimals}f}"
    return _trimmed(text) if decimals else text


def _trimmed(decimal: str) -> str:
    return decimal.rstrip("0").rstrip(".")
