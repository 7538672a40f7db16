import re
from dataclasses import fields, is_dataclass

import pytest

import infoexam
from infoexam.document.drawing import Label
from infoexam.document.inline import Math
from infoexam.document.model import Document
from infoexam.document.output import to_tex
from infoexam.document.plain import plain_text
from infoexam.exam.key import read_key
from infoexam.figures.encoder_labels import EncoderLabels
from infoexam.figures.state_diagram import state_diagram
from infoexam.notation import Notation
from infoexam.solvers.convolutional import encoder_from
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.mark_shares import part_marks
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.authoring.solution_layout import Worked
from infoexam.templates.theory._bank import BANK
from tests.support.exams import DATA

OLDEST_FIRST = {"state_order": "oldest-first"}
NOTES = {"generators": "111,101"}


def whole(name, given, notation):
    problem = problem_for(name, given, notation, seed=1)
    worked = Worked(problem, part_marks(problem, 20, list(problem.parts)))
    return (*worked.question(), *worked.solution())


def leaves(thing):
    """Each text and formula in some blocks, figures and all, with whether it is a formula."""
    if isinstance(thing, tuple):
        for item in thing:
            yield from leaves(item)
    elif is_dataclass(thing):
        for field in fields(thing):
            value = getattr(thing, field.name)
            if isinstance(value, str):
                yield value, isinstance(thing, Math) or field.name == "latex"
            else:
                yield from leaves(value)


@pytest.mark.parametrize(
    ("name", "given"),
    [
        *((name, NOTES) for name in ("conv-diagrams", "free-distance", "viterbi", "sequential-decoding")),
        ("short-note", {"topic": "tree-trellis-state"}),
        ("short-note", {"topic": "viterbi"}),
    ],
)
def test_with_the_oldest_bit_first_b_is_01_in_every_table_figure_and_sentence(name, given):
    text = "".join(text for text, _ in leaves(whole(name, given, Notation(**OLDEST_FIRST))))
    named = set(re.findall("([a-d])\u00a0=\u00a0([01]{2})", text))
    assert named == {("a", "00"), ("b", "01"), ("c", "10"), ("d", "11")}
    assert not re.search("newest bit (first|on the left)|register at the left", text)


def test_the_state_diagram_and_the_table_of_states_follow_the_order():
    notation = Notation(**OLDEST_FIRST)
    shapes = state_diagram(EncoderLabels(encoder_from("111,101"), notation)).shapes
    labels = [plain_text(shape.content) for shape in shapes if isinstance(shape, Label)]
    assert labels[:8] == ["a", "00", "b", "01", "c", "10", "d", "11"]
    table = problem_for("conv-diagrams", NOTES, notation).state_table()
    assert [plain_text(cell.content) for cell in table.rows[1]] == ["Contents", "00", "01", "10", "11"]


def test_states_typed_as_bits_are_read_in_the_courses_order():
    def result(text, settings):
        return infoexam.check("conv-diagrams", NOTES, {"next_states": text}, notation=settings)["next_states"]

    counting, mirrored = "00,01,10,11,00,01,10,11", "00,10,01,11,00,10,01,11"
    assert result(counting, OLDEST_FIRST).score == result("a b c d a b c d", OLDEST_FIRST).score == 1
    assert result(mirrored, OLDEST_FIRST).score < 1 and result(counting, {}).score < 1
    assert "newest on the right" in result(mirrored, OLDEST_FIRST).feedback


def test_a_key_from_before_the_setting_has_the_newest_bit_first():
    assert read_key(DATA / "format-1" / "msb-first").exam.notation == Notation()


def letters(name, given, variable):
    formulas = " ".join(
        text for text, is_formula in leaves(whole(name, given, Notation(variable=variable))) if is_formula
    )
    return re.findall("[A-Za-z]", re.sub(r"\\(text|begin|end|mathrm)\{[^}]*\}|\\[a-zA-Z]+", " ", formulas))


CATASTROPHIC = {"generators": "110,101"}
SIXTEEN_STATES = {"generators": "11000,10111"}


@pytest.mark.parametrize(
    ("name", "given", "letter"),
    [
        ("sequential-decoding", CATASTROPHIC, "p"),
        ("sequential-decoding", CATASTROPHIC, "r"),
        ("viterbi", CATASTROPHIC, "d"),
        ("free-distance", SIXTEEN_STATES, "p"),
        ("conv-diagrams", SIXTEEN_STATES, "p"),
    ],
)
def test_a_letter_that_is_taken_is_not_also_the_variable(name, given, letter):
    unclaimed = letters(name, given, "Z")
    assert "Z" in unclaimed and letter in unclaimed
    assert letters(name, given, letter).count(letter) == unclaimed.count(letter)


@pytest.mark.slow
def test_no_other_problem_has_both_a_polynomial_and_a_p_of_its_own():
    problems = [(name, {}) for name in registry.listings()] + [
        ("short-note", {"topic": each}) for each in BANK
    ]
    assert [problem for problem in problems if {"p", "Z"} <= set(letters(*problem, "Z"))] == []


def test_no_state_is_named_like_the_crossover_probability():
    source = to_tex(Document("", whole("sequential-decoding", {"generators": "11101,10011"}, Notation())))
    assert "S_{15}" in source
