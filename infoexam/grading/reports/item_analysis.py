"""How the totals are spread, how hard each question was, and how well it told students apart."""

from collections import defaultdict
from dataclasses import dataclass
from math import ceil

import numpy as np

from infoexam.exam.model import Question
from infoexam.grading.reports.mark_sheet import MarkSheet, Numbers

MIN_FOR_CORRELATION = 5


@dataclass(frozen=True)
class Distribution:
    """How the class's totals are spread, with their histogram.

    `counts[i]` totals are from `edges[i]` to just under `edges[i + 1]`; full marks are in the last.
    """

    mean: float
    median: float
    deviation: float | None
    lowest: float
    highest: float
    edges: list[float]
    counts: list[int]


@dataclass(frozen=True)
class QuestionFigures:
    """How the class did on one question.

    `difficulty` is the mean share of the marks, so a high one means an easy question. `parts` has the same
    share by template and part. `discrimination` is the correlation with the rest of the paper.
    """

    question: Question
    students: int
    difficulty: float | None
    discrimination: float | None
    parts: dict[tuple[str, str], float]


def round_step(highest: float, most_steps: int) -> int:
    """The least of 1, 2, 5, 10, 20, 50 and so on that reaches `highest` in so many steps.

    >>> round_step(50, most_steps=5), round_step(51, most_steps=5)
    (10, 20)
    """
    power = 1
    while True:
        for step in power, 2 * power, 5 * power:
            if step * most_steps >= highest:
                return step
        power *= 10


def distribution(sheet: MarkSheet) -> Distribution | None:
    """The spread of the totals, if anyone sat the exam."""
    totals, maximum = sheet.totals, sheet.exam.max_marks
    if not totals.size:
        return None
    width = round_step(maximum, most_steps=20 if totals.size >= 100 else 12)
    bins = max(1, ceil(maximum / width))
    counts = np.bincount(np.minimum(totals // width, bins - 1).astype(int), minlength=bins)
    return Distribution(
        float(totals.mean()),
        float(np.median(totals)),
        float(totals.std(ddof=1)) if totals.size > 1 else None,
        float(totals.min()),
        float(totals.max()),
        [*range(0, bins * width, width), maximum or width],
        counts.tolist(),
    )


def question_figures(sheet: MarkSheet) -> list[QuestionFigures]:
    """The figures for each question that was not withdrawn, over the students who faced it."""
    figures = []
    for place, question in enumerate(sheet.questions):
        if question.withdrawn:
            continue
        rows = sheet.faced[:, place]
        marks, counted = sheet.marks[rows, place], sheet.counted[rows, place]
        # A share, since the rest of a paper is longer where this question did not count.
        rest_maximum = np.maximum(sheet.exam.max_marks - question.marks * counted, 0.01)
        rest = (sheet.earned[rows] - marks * counted) / rest_maximum
        difficulty = float(marks.mean()) / question.marks if marks.size and question.marks else None
        figures.append(
            QuestionFigures(question, marks.size, difficulty, _correlation(marks, rest), _parts(sheet, place))
        )
    return figures


def _correlation(first: Numbers, second: Numbers) -> float | None:
    if first.size < MIN_FOR_CORRELATION or min(np.ptp(first), np.ptp(second)) < 1e-9:
        return None
    return float(np.corrcoef(first, second)[0, 1])


def _parts(sheet: MarkSheet, place: int) -> dict[tuple[str, str], float]:
    earned: dict[tuple[str, str], float] = defaultdict(float)
    available: dict[tuple[str, str], float] = defaultdict(float)
    for row in np.flatnonzero(sheet.faced[:, place]).tolist():
        marked = sheet.present[row].questions[place]
        if marked.override:
            continue  # a mark given for the whole question says nothing about its parts
        for part in marked.parts:
            earned[marked.template, part.name] += part.marks
            available[marked.template, part.name] += part.maximum
    return {name: earned[name] / most for name, most in available.items() if most}
