"""A boxed answer is never alone at the top of a page, wherever the page ends."""

import pytest

from infoexam.document import model as m
from infoexam.document.drawing import Drawing, Label
from infoexam.document.inline import rich
from infoexam.document.output import to_pdf
from tests.support.exams import pdf_pages
from tests.support.inspection import page_faults
from tests.support.specimen import paragraph, table

pytestmark = pytest.mark.slow
engines = pytest.mark.parametrize("engine", ["typst", pytest.param("latex", marks=pytest.mark.tex)])


def figure(height, words):
    return m.Figure(Drawing(50, height, (Label((25, height / 2), rich(words)),)))


def box(lines):
    return m.Box((paragraph("Answer"), *(paragraph(f"line {number}") for number in range(lines))))


def typeset(engine, endings, answer):
    """Each ending after so much earlier working that the page ends before it, in the box, or after both."""
    blocks = []
    for ending in endings:
        for height in range(60, 136, 5):
            blocks += [figure(120, "Earlier"), figure(height, "Earlier"), m.Heading(rich("Step"), 3)]
            blocks += [ending, answer, m.PageBreak()]
    pdf = to_pdf(m.Document("", tuple(blocks)), engine)
    assert page_faults(pdf) == []
    return pdf_pages(pdf)


@engines
def test_the_end_of_the_working_goes_with_the_box(engine):
    endings = [
        paragraph("ending " * 70),
        m.Equation(((r"\text{ending}", "= 1"), ("", "= 2"))),
        m.MatrixEquation((r"\text{ending}", m.Matrix((("1", "0"), ("0", "1"))))),
        table([["ending"]] * 4),
        m.Items(((paragraph("one"),), (paragraph("ending"),))),
        figure(40, "ending"),
    ]
    pages = typeset(engine, endings, box(3))
    assert all("ending" in page for page in pages if "Answer" in page)
    # Where the box fits, nothing is moved; and no page holds the ending alone.
    assert any("Earlier" in page and "Answer" in page for page in pages)
    assert any("Earlier" not in page for page in pages)
    assert all("Earlier" in page or "Answer" in page for page in pages)


@engines
@pytest.mark.parametrize(("height", "lines"), [(200, 12), (60, 32), (10, 70)])
def test_what_is_too_tall_to_go_together_is_parted_and_stays_on_the_page(engine, height, lines):
    pages = typeset(engine, [figure(height, "ending")], box(lines))
    assert " ".join(pages).count(f"line {lines - 1}") == 16
    assert all(page.partition("Page ")[0].strip() not in ("", "Step") for page in pages)
