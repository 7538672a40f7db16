"""The drawings that can be asked, and every optional given through the checks that default draws get."""

from itertools import combinations

import pytest

from infoexam.document.model import Document, Figure, QuestionRow, QuestionTable
from infoexam.document.plain import plain_text
from infoexam.grading.verification import faults
from infoexam.notation import STYLES, Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.mark_shares import part_marks, with_checkpoints
from infoexam.templates.authoring.solution_layout import Worked
from tests.support.encoders import paper_text
from tests.support.faulty_solvers import solvers_behind_second_method
from tests.support.pages import typesetting_faults

TEMPLATES = ["conv-encode", "conv-diagrams", "free-distance", "viterbi", "sequential-decoding"]
ODD_NAMES = "$x$,a_b,#,<b>,α,-,.,twelve-chars"
CASES = [
    *((name, {"puncture": "11,10", "shown": "octal"}) for name in TEMPLATES),
    *((name, {"names": ODD_NAMES, "shown": "polynomials"}) for name in TEMPLATES),
    ("viterbi", {"levels": "0,7", "soft_metric": "absolute"}),
    ("viterbi", {"soft_metric": "correlation", "puncture": "110,101"}),
    ("viterbi", {"levels": "0,1", "tail": "no", "generators": "octal 15,17,13"}),
    ("free-distance", {"transfer_letters": "W,I,L", "generators": "octal 15,17"}),
]


def drawn(name, given, parts=(), difficulty="medium", style="msb-first"):
    template = registry.template(name)
    return template(template.drawn(Dice(3), STYLES[style], given, difficulty, parts=parts), STYLES[style])


def rubric(name, given, part):
    worked = Worked(registry.template(name)(given, Notation()), {part: 5})
    return [plain_text(item.text).replace("\u00a0", " ") for item in worked.rubric(part)]


def test_the_rubrics_come_from_the_encoder():
    given = {"generators": "111,101", "trellis_depth": "2", "tree_depth": "2"}
    assert rubric("conv-diagrams", given, "draw_encoder")[2].startswith("Adder 2 takes stages 1 and 3")
    assert rubric("conv-diagrams", given, "draw_state_diagram")[3] == "From c = 01: 0/11 to a, 1/00 to b."
    assert rubric("conv-diagrams", given, "draw_tree")[2:] == ["Level 2 has the outputs 00, 11, 10, 01."]
    assert [line[:6] for line in rubric("conv-diagrams", given, "draw_trellis")[1:]] == ["From a", "From b"]


def test_the_rubric_of_a_decoding_has_its_metrics():
    given = {"generators": "111,101", "received": "110111", "tail": "no"}
    assert "3 in a, 3 in b, 2 in c, 0 in d" in rubric("viterbi", given, "draw_trellis")[2]


@pytest.mark.parametrize("name", TEMPLATES)
def test_a_paper_that_asks_for_the_encoder_states_it_with_no_figure(name):
    given = {"generators": "111,101", "shown": "figure"}
    problem = drawn(name, given)
    assert not any(isinstance(block, Figure) for block in Worked(problem, {"draw_encoder": 2}).question())
    assert r"g^{(2)} = \mathtt{101}" in paper_text(name, given, "draw_encoder")


def test_the_equations_state_an_encoder_whose_circuit_and_generators_are_both_asked():
    text = paper_text("conv-encode", {"generators": "111,101"}, "draw_encoder", "generators")
    assert r"m_{i} \oplus m_{i-2}" in text and "101" not in text


@pytest.mark.parametrize("name", TEMPLATES)
def test_a_hard_draw_is_small_enough_for_any_part_that_is_asked(name):
    for part in registry.template(name).part_names:
        assert part in drawn(name, {}, [part], "hard").parts


@pytest.mark.slow
@pytest.mark.parametrize(("name", "given"), CASES)
def test_the_key_holds_and_the_steps_carry_the_marks_of_any_two_parts(name, given):
    problem = drawn(name, given)
    assert list(faults(problem)) == [] and solvers_behind_second_method(problem) == set()
    names = [part for part in problem.parts if part not in problem.checkpoints]
    for parts in [*combinations(names, 1), *list(combinations(names, 2))[::3]]:
        worked = Worked(problem, part_marks(problem, 10, parts))
        assert worked.question() and sum(step.marks for step in worked.steps) == pytest.approx(10), parts


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["typst", pytest.param("latex", marks=pytest.mark.tex)])
def test_nothing_leaves_the_page(engine):
    blocks = []
    for place, (name, given) in enumerate(CASES):
        problem = drawn(name, given, style=list(STYLES)[place % 2])
        worked = Worked(problem, with_checkpoints(problem, part_marks(problem, 20, list(problem.parts))))
        blocks += [QuestionTable((QuestionRow("1", worked.question(), "20", "", ""),)), *worked.solution()]
    assert typesetting_faults(Document("Convolutional codes", tuple(blocks)), engine) == []
