"""Every template's pages, from both engines. INFOEXAM_PAGE_VARIANTS is the number of hard variants."""

import os

import pytest

from infoexam.document.model import Document, QuestionRow, QuestionTable
from infoexam.notation import STYLES
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.mark_shares import part_marks
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.authoring.solution_layout import Worked
from tests.support.pages import typesetting_faults

pytestmark = pytest.mark.slow

VARIANTS = int(os.environ.get("INFOEXAM_PAGE_VARIANTS", "2"))


@pytest.mark.parametrize("engine", ["typst", pytest.param("latex", marks=pytest.mark.tex)])
@pytest.mark.parametrize("name", registry.listings())
def test_nothing_leaves_the_page_and_no_glyph_is_missing(name, engine):
    blocks = []
    for seed, difficulty in enumerate(["easy", *["hard"] * VARIANTS]):
        problem = problem_for(name, {}, list(STYLES.values())[seed % 2], seed, difficulty)
        worked = Worked(problem, part_marks(problem, 20, list(problem.parts)))
        # A paper's column is the narrowest place that a question must fit.
        on_paper = QuestionTable((QuestionRow("10b", worked.question(), "20", "CO1", "L3"),))
        blocks += [*(() if seed else worked.wording.blocks("recap")), on_paper, *worked.solution()]
    assert typesetting_faults(Document(name, tuple(blocks)), engine) == []
