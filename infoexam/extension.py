"""All that another package needs to add a template. See docs/adding-a-template.md."""

from infoexam.answers import (
    BitMatrix,
    Bits,
    CodeTable,
    Count,
    Counts,
    Number,
    NumberMatrix,
    Numbers,
    Polynomial,
    Verdict,
    Words,
    YesNo,
)
from infoexam.document.inline import Math, Mono
from infoexam.document.tabular import table
from infoexam.templates.authoring.draw import Draw, Pick, Size
from infoexam.templates.authoring.givens import (
    Given,
    Values,
    bit_string,
    bit_words,
    distribution,
    number,
    one_of,
    whole,
    yes_no,
)
from infoexam.templates.authoring.part import Follow, Mistake, Part
from infoexam.templates.authoring.template import Template

__all__ = [
    "BitMatrix",
    "Bits",
    "CodeTable",
    "Count",
    "Counts",
    "Draw",
    "Follow",
    "Given",
    "Math",
    "Mistake",
    "Mono",
    "Number",
    "NumberMatrix",
    "Numbers",
    "Part",
    "Pick",
    "Polynomial",
    "Size",
    "Template",
    "Values",
    "Verdict",
    "Words",
    "YesNo",
    "bit_string",
    "bit_words",
    "distribution",
    "number",
    "one_of",
    "table",
    "whole",
    "yes_no",
]
