"""All that a template is written with, whether it ships with infoexam or comes from another package.

These names stay in later releases. docs/adding-a-template.md teaches them, and docs/python-api.md lists them.
"""

from infoexam.answers import shapes
from infoexam.answers.kind import (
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
from infoexam.answers.kinds._lists import mark_entries
from infoexam.answers.kinds.bit_matrix import BitMatrix
from infoexam.answers.kinds.bits import Bits
from infoexam.answers.kinds.code_table import CodeTable
from infoexam.answers.kinds.count import Count
from infoexam.answers.kinds.counts import Counts
from infoexam.answers.kinds.decimals import Decimals
from infoexam.answers.kinds.formula import Formula, Letter
from infoexam.answers.kinds.letters import Letters, LetterWords, Symbols
from infoexam.answers.kinds.manual import Manual
from infoexam.answers.kinds.number import Number
from infoexam.answers.kinds.number_lists import NumberMatrix, Numbers
from infoexam.answers.kinds.options import OneOption, SeveralOptions
from infoexam.answers.kinds.polynomial import Polynomial, Polynomials
from infoexam.answers.kinds.words import Words
from infoexam.answers.kinds.yes_no import YesNo, YesNos
from infoexam.answers.number_rule import is_written_as
from infoexam.answers.reading.polynomial_notation import read_polynomial
from infoexam.answers.reading.spelling import with_visible_spaces
from infoexam.answers.reading.statement import Reader, read_remarked
from infoexam.answers.reading.typed_text import normalised, refuse_hedge, without_working
from infoexam.answers.rounding import Capped, Route, Write
from infoexam.answers.written_polynomial import polynomial_latex, polynomial_text
from infoexam.document.drawing import Circle, Curve, Drawing, Label, Line, Rectangle
from infoexam.document.inline import LineBreak, Math, Mono, Rich, rich, strong
from infoexam.document.model import Cell, Figure, Matrix, Paragraph, Table
from infoexam.document.plain import plain_text
from infoexam.document.tabular import CellLike, cell, matrix, table
from infoexam.errors import InputError, suggestion
from infoexam.figures.sketch import Sketch, label_width
from infoexam.notation import Notation
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.draw import Draw, Pick, Size
from infoexam.templates.authoring.drawings import drawing_part
from infoexam.templates.authoring.givens import (
    Given,
    GivenError,
    Parser,
    Values,
    bit_string,
    bit_words,
    distribution,
    fraction,
    number,
    one_of,
    quoted,
    split_entries,
    whole,
    yes_no,
)
from infoexam.templates.authoring.mark_shares import share_marks
from infoexam.templates.authoring.method import Method, Slip, Trace, single_slips
from infoexam.templates.authoring.names import NAMES, name_list, named
from infoexam.templates.authoring.numerals import as_typed, exact, marks_text, operands, rounded
from infoexam.templates.authoring.part import Follow, Judge, Mistake, Offer, Part
from infoexam.templates.authoring.printed_answer import symbol
from infoexam.templates.authoring.problems import solved
from infoexam.templates.authoring.template import Template
from infoexam.templates.authoring.wording import solution_markup

__all__ = [
    "NAMES",
    "RIGHT",
    "WRONG",
    "BitMatrix",
    "Bits",
    "Capped",
    "Cell",
    "CellLike",
    "Circle",
    "Circumstances",
    "CodeTable",
    "Count",
    "Counts",
    "Curve",
    "Decimals",
    "Dice",
    "Draw",
    "Drawing",
    "Figure",
    "Follow",
    "Formula",
    "Given",
    "GivenError",
    "InputError",
    "Judge",
    "Kind",
    "Label",
    "Letter",
    "LetterWords",
    "Letters",
    "Line",
    "LineBreak",
    "Manual",
    "Math",
    "Matrix",
    "Method",
    "Mistake",
    "Mono",
    "Notation",
    "Number",
    "NumberMatrix",
    "Numbers",
    "Offer",
    "OneOption",
    "Paragraph",
    "Parser",
    "Part",
    "Pick",
    "Polynomial",
    "Polynomials",
    "Reader",
    "Reading",
    "Readings",
    "Rectangle",
    "Rich",
    "Route",
    "SeveralOptions",
    "Size",
    "Sketch",
    "Slip",
    "Symbols",
    "Table",
    "Template",
    "Tolerance",
    "Trace",
    "Unreadable",
    "Values",
    "Verdict",
    "Words",
    "Write",
    "YesNo",
    "YesNos",
    "as_typed",
    "bit_string",
    "bit_words",
    "cell",
    "distribution",
    "drawing_part",
    "exact",
    "fraction",
    "is_written_as",
    "label_width",
    "mark_entries",
    "marks_text",
    "matrix",
    "name_list",
    "named",
    "normalised",
    "number",
    "one_of",
    "operands",
    "plain_text",
    "polynomial_latex",
    "polynomial_text",
    "quoted",
    "read_polynomial",
    "read_remarked",
    "refuse_hedge",
    "rich",
    "rounded",
    "shapes",
    "share_marks",
    "single_slips",
    "solution_markup",
    "solved",
    "split_entries",
    "strong",
    "suggestion",
    "symbol",
    "table",
    "whole",
    "with_visible_spaces",
    "without_working",
    "yes_no",
]
