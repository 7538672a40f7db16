"""Answers: how each kind is read, compared and written out.

Start with `kind.py` and `shapes.py`. The kinds themselves are in `kinds/`.
"""

from infoexam.answers.kind import (
    MAX_ANSWER_LENGTH,
    RIGHT,
    WRONG,
    Circumstances,
    Kind,
    Reading,
    Readings,
    Tolerance,
    Unreadable,
    Verdict,
)
from infoexam.answers.kinds.bit_matrix import BitMatrix
from infoexam.answers.kinds.bits import Bits
from infoexam.answers.kinds.code_table import CodeTable
from infoexam.answers.kinds.count import Count
from infoexam.answers.kinds.counts import Counts
from infoexam.answers.kinds.manual import Manual
from infoexam.answers.kinds.number import Number
from infoexam.answers.kinds.number_lists import NumberMatrix, Numbers
from infoexam.answers.kinds.polynomial import Polynomial, Polynomials
from infoexam.answers.kinds.words import Words
from infoexam.answers.kinds.yes_no import YesNo
from infoexam.answers.number_rule import Typed
from infoexam.answers.reading.polynomial_notation import read_polynomial
from infoexam.answers.reading.quantity import numbers_in
from infoexam.answers.reading.typed_text import is_blank
from infoexam.answers.written_polynomial import polynomial_latex, polynomial_text

__all__ = [
    "MAX_ANSWER_LENGTH",
    "RIGHT",
    "WRONG",
    "BitMatrix",
    "Bits",
    "Circumstances",
    "CodeTable",
    "Count",
    "Counts",
    "Kind",
    "Manual",
    "Number",
    "NumberMatrix",
    "Numbers",
    "Polynomial",
    "Polynomials",
    "Reading",
    "Readings",
    "Tolerance",
    "Typed",
    "Unreadable",
    "Verdict",
    "Words",
    "YesNo",
    "is_blank",
    "numbers_in",
    "polynomial_latex",
    "polynomial_text",
    "read_polynomial",
]
