"""A part that asks for a drawing, and the rubric by which an examiner marks it.

The wording has two more blocks for such a part. ``model_NAME`` is the figure for this student's data, which a
step of the solution shows. ``rubric_NAME`` has a line for each thing to look for: ``- Text | weight``.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from infoexam.answers.kinds.manual import Manual
from infoexam.document.inline import Rich, rich, strong
from infoexam.document.model import Table
from infoexam.document.tabular import CellLike, table
from infoexam.errors import InputError
from infoexam.templates.authoring.mark_shares import share_marks
from infoexam.templates.authoring.numerals import marks_text
from infoexam.templates.authoring.part import Part
from infoexam.templates.authoring.wording import Wording

_WEIGHT = re.compile(r" \| ([0-9]{1,3}(?:\.[0-9]{1,2})?)$")
# Shares that come out in twentieths of a mark are round enough as they are.
_TWENTIETHS = 20


class RubricItem(NamedTuple):
    """One thing that an examiner looks for, and its marks."""

    text: Rich
    marks: float


def drawing_part(name: str, weight: float = 2) -> Part:
    """A part that asks for a drawing. It is marked by hand, so it is asked only if the lecturer names it."""
    return Part(name, Manual(drawing=True), "", weight, usual=False)


def rubric_of(wording: Wording, part: str, marks: float) -> list[RubricItem]:
    """A part's rubric, with its `marks` shared by weight. It is empty if the wording has none."""
    if not wording.has(f"rubric_{part}"):
        return []
    preamble, *lines = re.split(r"(?:^|\n)[ \t]*- ", wording.source(f"rubric_{part}"))
    if preamble.strip() or not lines:
        raise InputError(f'the block "rubric_{part}" must be a list of lines such as "- Two adders | 1"')
    texts, weights = [], []
    for line in lines:
        text, *weight = _WEIGHT.split(line.strip())
        texts.append(wording.markup.inline(text))
        weights.append(max(float(weight[0]), 0.01) if weight else 1)
    shares = {place: round(marks * weight / sum(weights), 6) for place, weight in enumerate(weights)}
    if any(round(share * _TWENTIETHS, 4) % 1 for share in shares.values()):
        shares = share_marks(marks, dict(enumerate(weights)))
    return [RubricItem(text, shares[place]) for place, text in enumerate(texts)]


def rubric_table(caption: Rich, items: Sequence[RubricItem]) -> Table:
    """A rubric as the solution prints it, under the model figure."""
    rows: list[list[CellLike]] = [[item.text, marks_text(item.marks)] for item in items]
    if len(items) > 1:
        rows.append([strong("Total"), strong(marks_text(sum(item.marks for item in items)))])
    return table([rich("Rubric: ", caption), "Marks"], rows, align="lc", widths=(0.86, 0.14))
