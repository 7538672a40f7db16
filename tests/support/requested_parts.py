"""The checks that a part must pass when a lecturer names it alone."""

from itertools import product

import pytest

from infoexam.grading.verification import faults
from infoexam.notation import STYLES
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.draw import DIFFICULTIES
from infoexam.templates.authoring.mark_shares import part_marks
from infoexam.templates.authoring.solution_layout import Worked


def check_alone(name, part, fixed):
    """In each style and difficulty the draw has the part, its key is right, and its steps carry the marks."""
    template = registry.template(name)
    for (style, notation), difficulty in product(STYLES.items(), DIFFICULTIES):
        problem = template(
            template.drawn(Dice(part, style), notation, fixed, difficulty, parts=[part]), notation
        )
        assert list(faults(problem)) == [], problem.given
        worked = Worked(problem, part_marks(problem, 6, [part]))
        assert worked.question() and sum(step.marks for step in worked.steps) == pytest.approx(6)
