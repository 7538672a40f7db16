"""The shared checks of a template, for one problem whose givens are not drawn by default."""

from random import Random

import pytest

from infoexam.document.model import Document, Figure, QuestionRow, QuestionTable
from infoexam.grading.mark_attempt import mark_attempt
from infoexam.grading.submissions.model import Answer
from infoexam.grading.verification import faults
from infoexam.templates.authoring.mark_shares import part_marks
from infoexam.templates.authoring.solution_layout import Worked
from tests.support.calculator import checked
from tests.support.faulty_solvers import solvers_behind_second_method


def assert_sound(problem):
    """Its key is right, its mistakes are worded, and its steps add up and carry the marks of any part."""
    assert set(problem.parts) <= set(problem.part_names)
    assert list(faults(problem)) == []
    assert solvers_behind_second_method(problem) == set()
    for name, part in problem.parts.items():
        for mistake in part.mistakes():
            assert mark_attempt(problem, {name: Answer(part.kind.text(mistake.value))})[name].feedback
        if not part.checkpoint:
            worked = Worked(problem, {name: 10})
            assert worked.question() and worked.label(name)
            assert sum(step.marks for step in worked.steps) == pytest.approx(10), name
        if part.kind.by_hand:
            assert any(isinstance(block, Figure) for block in worked.model(name))
            assert sum(item.marks for item in worked.rubric(name)) == pytest.approx(10)
    worked = with_every_part(problem)
    assert sum(step.marks for step in worked.steps) == pytest.approx(40)
    assert [formula for formula, holds in checked(worked.solution()) if not holds] == []
    assert_any_mixture_is_marked(problem)


def assert_any_mixture_is_marked(problem, sheets=15):
    rng = Random(2)
    parts = [part for part in problem.parts.values() if not part.kind.by_hand]
    rights = [part.kind.text(part.answer) for part in parts]
    for _ in range(sheets):
        sheet = {}
        for part, right in zip(parts, rights, strict=True):
            slip = part.kind.text(part.kind.slip(part.answer, rng))
            choices = [
                right,
                slip,
                slip,
                "",
                "",
                right[:-1],
                right[1:],
                right + "0",
                rng.choice([*rights, "0", "-1"]),
            ]
            sheet[part.name] = Answer(rng.choice(choices), spreadsheet=rng.random() < 0.3)
        assert all(0 <= each.score <= 1 and each.feedback for each in mark_attempt(problem, sheet).values())


def with_every_part(problem):
    return Worked(problem, part_marks(problem, 40, list(problem.parts)))


def pages_of(problems):
    """Each problem with all its parts, as a paper's narrow column holds it, and its solution."""
    blocks = []
    for worked in map(with_every_part, problems):
        blocks += [
            QuestionTable((QuestionRow("1", worked.question(), "40", "CO1", "L3"),)),
            *worked.solution(),
        ]
    return Document("", tuple(blocks))
