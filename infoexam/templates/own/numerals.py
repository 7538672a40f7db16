"""A worked-out value as it stands in a question, in a formula, or among a template's givens."""

import re
from fractions import Fraction

from infoexam.answers.formulas.printing import number_latex, number_text
from infoexam.templates.authoring.numerals import exact, rounded

Value = Fraction | float

_MOST_FIGURES = 9
_MOST_DENOMINATOR = 1024
_LARGEST_WHOLE = 10**15


def _is_short_decimal(value: Fraction) -> bool:
    text = number_text(abs(value))
    if value.denominator == 1:
        return abs(value) < _LARGEST_WHOLE
    return "/" not in text and len(text.replace(".", "").lstrip("0")) <= _MOST_FIGURES


def is_printed_exactly(value: Value) -> bool:
    """Whether a value is short enough to print whole, as a decimal or a fraction."""
    if not isinstance(value, Fraction):
        return False
    return _is_short_decimal(value) or max(value.denominator, abs(value.numerator)) <= _MOST_DENOMINATOR


def value_latex(value: Value, as_fractions: bool = False) -> str:
    r"""A value as a formula: exact if it is short, and otherwise rounded.

    >>> [value_latex(each) for each in (Fraction(3, 8), Fraction(1, 3), Fraction(1, 40000), 2**0.5)]
    ['0.375', '\\frac{1}{3}', '2.5 \\times 10^{-5}', '1.4142']
    """
    if not isinstance(value, Fraction) or not is_printed_exactly(value):
        return rounded(value)
    if not _is_short_decimal(value) or (as_fractions and value.denominator <= _MOST_DENOMINATOR):
        return exact(value, as_fraction=True)
    return number_latex(value)


def is_plain(latex: str) -> bool:
    """Whether a numeral needs no formula, and can stand in a sentence as it is."""
    return re.fullmatch(r"[0-9.]+", latex) is not None


def value_given(value: Value, as_fractions: bool) -> str:
    """A value as a template's given: exact if it is a fraction, so that probabilities sum to 1."""
    if isinstance(value, Fraction) and value.denominator < _LARGEST_WHOLE:
        return str(value) if as_fractions else number_text(value)
    return f"{float(value):.10g}"


def in_words(text: str) -> str:
    """A user's text as it stands inside a formula."""
    safe = re.sub(r"[%#&_${}]", lambda found: f"\\{found[0]}", text.replace("\\", "/").replace("~", "-"))
    return rf"\text{{{safe}}}"
