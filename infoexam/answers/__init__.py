"""Kinds of answer: how each is read, compared and printed."""

from infoexam.answers.bit_matrix import BitMatrix
from infoexam.answers.bits import Bits
from infoexam.answers.code_table import CodeTable
from infoexam.answers.count import Count
from infoexam.answers.counts import Counts
from infoexam.answers.figures import Typed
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
from infoexam.answers.manual import Manual
from infoexam.answers.number import Number
from infoexam.answers.number_lists import NumberMatrix, Numbers
from infoexam.answers.polynomial import Polynomial, Polynomials
from infoexam.answers.polynomial_notation import polynomial_latex, polynomial_text, read_polynomial
from infoexam.answers.quantity import numbers_in
from infoexam.answers.typed_text import is_blank
from infoexam.answers.words import Words
from infoexam.answers.yes_no import YesNo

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
