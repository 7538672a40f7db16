"""A lecturer's own matrix may have any shape, and zero, repeated or dependent columns."""

from random import Random

import pytest

from infoexam.grading.verification import faults
from infoexam.notation import STYLES
from infoexam.templates.authoring.mark_shares import part_marks
from infoexam.templates.authoring.registry import template
from infoexam.templates.authoring.solution_layout import Worked
from tests.support.linear_codes import random_basis

NAMES = ["block-code", "syndrome-decoding", "systematic-form", "syndrome-table", "standard-array"]


@pytest.mark.parametrize("name", NAMES)
def test_the_key_agrees_with_a_search_and_the_solution_can_be_worded(name):
    rng, kind = Random(name), template(name)
    takes = {given.name for given in kind.givens}
    for _ in range(60):
        n = rng.randint(2, 7)
        count = rng.randint(1, n - 1)
        matrix = rng.choice(sorted(takes & {"generator_matrix", "parity_check_matrix"}))
        lengths = {"received": n, "message": count if matrix == "generator_matrix" else n - count}
        given = {key: "".join(rng.choices("01", k=size)) for key, size in lengths.items() if key in takes}
        problem = kind(
            {matrix: ",".join(random_basis(rng, count, n)), **given}, rng.choice([*STYLES.values()])
        )
        assert list(faults(problem)) == [], problem.given
        worked = Worked(problem, part_marks(problem, 10, list(problem.parts)))
        assert worked.question() and sum(step.marks for step in worked.steps) == pytest.approx(10)
