"""``report.html``: one page with its plots and styles inside it, and no script."""

from collections.abc import Sequence
from pathlib import Path

import jinja2

from infoexam.document.plain import printable
from infoexam.exam.mark_rounding import rounding_rule
from infoexam.grading.reports import labels
from infoexam.grading.reports.attainment import OutcomeFigures, method
from infoexam.grading.reports.item_analysis import (
    MIN_FOR_CORRELATION,
    distribution,
    question_figures,
    round_step,
)
from infoexam.grading.reports.mark_sheet import MarkSheet
from infoexam.grading.reports.mistakes import commonest_mistakes
from infoexam.grading.reports.options import choice_figures
from infoexam.grading.total_notes import adjustment_name
from infoexam.templates.authoring.numerals import marks_text

REPORT_FILE = "report.html"
MOST_LISTED = 60


def ticks(highest: int) -> range:
    """Round counts for an axis, from 0 to at least the highest.

    >>> list(ticks(23))
    [0, 5, 10, 15, 20, 25]
    """
    step = round_step(highest, most_steps=5)
    return range(0, max(highest, 1) + step, step)


def _percent(share: float | None, decimals: int = 0) -> str:
    return "–" if share is None else f"{share:.{decimals}%}"


def report_html(sheet: MarkSheet, outcomes: Sequence[OutcomeFigures]) -> bytes:
    """The bytes of the report on a class: its spread of marks, its questions and its commonest mistakes."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("page")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=lambda value: printable(value) if type(value) is str else value,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"marks": marks_text, "percent": _percent, "thousands": "{:,}".format}
    environment.filters |= {"adjustment_name": adjustment_name}
    environment.globals |= {"ticks": ticks, "labels": labels, "most_listed": MOST_LISTED}
    page = environment.get_template("report.html.j2").render(
        sheet=sheet,
        exam=sheet.exam,
        spread=distribution(sheet),
        questions=question_figures(sheet),
        mistakes=commonest_mistakes(sheet),
        choices=list(choice_figures(sheet)),
        outcomes=outcomes,
        method=method(sheet.exam.attainment),
        rounding=rounding_rule(sheet.exam.round_marks) if sheet.exam.round_marks else "",
        least_students=MIN_FOR_CORRELATION,
    )
    return page.encode()
