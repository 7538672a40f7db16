"""A polynomial over GF(2) written out. It is held as an int whose bit i is the coefficient of x^i."""

import re


def polynomial_text(mask: int, variable: str = "x", ascending: bool = True) -> str:
    """The polynomial as it is typed.

    >>> polynomial_text(0b10111, "p", False)
    'p^4+p^2+p+1'
    """
    terms = [_term(variable, power) for power in range(int(mask).bit_length()) if mask >> power & 1]
    if not ascending:
        terms.reverse()
    return "+".join(terms) or "0"


def polynomial_latex(mask: int, variable: str = "x", ascending: bool = True) -> str:
    """The polynomial as a formula.

    >>> polynomial_latex(0b1011, "x", True)
    '1 + x + x^{3}'
    """
    text = polynomial_text(mask, variable, ascending)
    return re.sub(r"\^(\d+)", r"^{\1}", text).replace("+", " + ")


def _term(variable: str, power: int) -> str:
    if power == 0:
        return "1"
    if power == 1:
        return variable
    return f"{variable}^{power}"
