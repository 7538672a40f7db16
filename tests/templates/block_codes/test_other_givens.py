"""The shared tests try only default draws. These put the other givens and parts through the same checks."""

import pytest

from infoexam import InputError
from infoexam.document.model import Document, Figure, QuestionRow, QuestionTable
from infoexam.grading.verification import faults
from infoexam.notation import STYLES
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.draw import DIFFICULTIES
from infoexam.templates.authoring.mark_shares import part_marks, with_checkpoints
from infoexam.templates.authoring.solution_layout import Worked
from tests.support.calculator import checked
from tests.support.faulty_solvers import solvers_behind_second_method
from tests.support.pages import typesetting_faults

pytestmark = pytest.mark.slow

CODES = [
    {"equations": "r1+r2+r3+r5, r1+r2+r4+r6, r1+r3+r4+r7"},
    {"equations": "s0 = r0+r1+r2, s1 = r1+r2+r3+r4, s2 = r0+r2+r4+r5"},
    {"equations": "c4 = d1+d2, c5 = d1+d3, c6 = d2+d3"},
    {"equations": "v0 = u1+u2+u3, v1 = u0+u1+u2, v2 = u0+u1+u3, v3 = u0+u2+u3"},
    {"equations": "c1 = c3+c5+c7, c2 = c3+c6+c7, c4 = c5+c6+c7"},
    {"equations": "c1 = m1+m2, c2 = m2+m3, c3 = m1+m2+m3, c4 = m1+m3, c5 = m3, word = c1 c2 c3 c4 c5"},
    {"parity_matrix": "110,011,101,111"},
    {"words": "00000,01111,10100,11011"},
]
ON_ONE_CODE = ["block-code", "syndrome-table", "syndrome-decoding", "standard-array"]
HAMMING = {"parity_check_matrix": "1110100,1101010,1011001"}
TERNARY = {"field": "3", "generator_matrix": "1011,0112"}
OTHERS = [
    ("block-code", {"words": "111,100,001,010"}),
    ("block-code", {"words": "1100,0011,1010"}),
    ("hamming-distance", {"words": "00000"}),
    ("hamming-distance", {"words": "00111,11100,11011"}),
    ("syndrome-decoding", HAMMING | {"received": "1011011,1111111,0000100"}),
    (
        "syndrome-decoding",
        {"generator_matrix": "1101000,0110100,0011010,0001101", "received": "10110111100000"},
    ),
    ("syndrome-decoding", {"generator_matrix": "10100,01011", "received": "10000,01011,11110"}),
    ("hamming-bound", {"n": "15", "min_distance": "5"}),
    ("hamming-bound", {"n": "10", "k": "7", "min_distance": "4"}),
    ("hamming-positional", {"received": "1101010"}),
    ("hamming-positional", {"message": "01100011010", "parity": "odd"}),
    ("parity-check", {"words": "1011,01,1110001", "parity": "odd"}),
    ("parity-check", {"words": "1"}),
    ("parity-check", {"received": "10110,01100"}),
    ("parity-check", {"received": "10111,01101,1111", "layout": "block"}),
    ("parity-check", {"received": "101,011,000", "layout": "block", "parity": "odd"}),
    (
        "error-probability",
        {"n": "7", "t": "1", "crossover": "2e-3", "weights": "1,0,0,7,7,0,0,1", "errors": "2"},
    ),
    ("error-probability", {"n": "4", "t": "0", "crossover": "1/3", "weights": "A2=6,A4=1"}),
    ("error-probability", {"n": "255", "t": "8", "crossover": "0.01"}),
    ("code-design", {"n": "5", "size": "4", "corrects": "1"}),
    ("code-design", {"n": "8", "size": "16", "corrects": "1", "detects": "2", "linear": "yes"}),
    ("code-design", {"n": "7", "size": "16", "min_distance": "3", "include": "1010011"}),
    ("nonbinary-decoding", TERNARY | {"received": "1201"}),
    ("nonbinary-decoding", TERNARY | {"received": "1011"}),
    ("nonbinary-decoding", TERNARY | {"syndrome": "12"}),
    ("nonbinary-decoding", {"parity_check_matrix": "1240,0013", "received": "1000"}),
]
CASES = [*((name, given) for name in ON_ONE_CODE for given in CODES), *OTHERS]
FAMILY = [name for name, listing in registry.listings().items() if listing.family == "block-codes"]


def drawn(name, given=None, seed=0, options=None, parts=()):
    template, notation = registry.template(name), list(STYLES.values())[seed % 2]
    return template(
        template.drawn(Dice(seed), notation, given, DIFFICULTIES[seed % 3], options, parts), notation
    )


def asking(problem, parts):
    return Worked(problem, with_checkpoints(problem, part_marks(problem, 20, parts)))


def assert_sound(problem, parts):
    assert list(faults(problem)) == [], problem.given
    worked = asking(problem, parts)
    assert worked.question()
    assert sum(step.marks for step in worked.steps) == pytest.approx(20), parts
    assert [line for line, holds in checked(worked.solution()) if not holds] == []


@pytest.mark.parametrize(("name", "given"), CASES)
def test_each_part_has_a_checked_key_and_steps_that_carry_its_marks(name, given):
    for seed in 0, 1:
        problem = drawn(name, given, seed)
        assert_sound(problem, list(problem.parts))
        assert solvers_behind_second_method(problem) == set()
    for part in problem.parts.keys() - problem.checkpoints.keys():
        worked = asking(problem, [part])
        assert sum(step.marks for step in worked.steps) == pytest.approx(20), part
        if part.startswith("draw_"):
            assert any(isinstance(block, Figure) for block in worked.model(part))
            assert 2 <= len(worked.rubric(part)) <= 6


@pytest.mark.parametrize("name", FAMILY)
def test_a_part_that_is_named_alone_gets_the_data_that_it_needs(name):
    checkpoints = {"check_sums", "distances", "terms"}
    # Only a lecturer's own word can have a tie, or point past the end.
    for part in set(registry.template(name).part_names) - checkpoints - {"correctable"}:
        for seed in range(3):
            assert_sound(drawn(name, seed=seed, parts=[part]), [part])


@pytest.mark.parametrize("form", ["parity", "equations", "syndrome-equations", "words"])
@pytest.mark.parametrize("name", ON_ONE_CODE)
def test_a_drawn_code_can_be_stated_in_each_way(name, form):
    problems = [drawn(name, seed=seed, options={"matrix": form}) for seed in (1, 4, 7, 10)]
    assert len({tuple(part_marks(problem)) for problem in problems}) == 1
    for problem in problems:
        assert not {"generator_matrix", "parity_check_matrix"} & problem.given.keys()
        assert_sound(problem, [])


@pytest.mark.parametrize("engine", ["typst", pytest.param("latex", marks=pytest.mark.tex)])
def test_nothing_leaves_the_page(engine):
    longest = drawn("block-code", options={"n": "15", "k": "8", "matrix": "syndrome-equations"})
    several = drawn("syndrome-decoding", seed=1, options={"words": "6"})
    problems = [
        longest,
        several,
        *(drawn("block-code", given) for given in CODES[::3]),
        *(drawn(*case) for case in OTHERS),
    ]
    blocks = []
    for problem in problems:
        worked = asking(problem, list(problem.parts))
        blocks += [
            QuestionTable((QuestionRow("10b", worked.question(), "20", "CO1", "L3"),)),
            *worked.solution(),
        ]
    assert typesetting_faults(Document("", tuple(blocks)), engine) == []


@pytest.mark.parametrize(
    ("name", "part"), [("block-code", "linear"), ("hamming-distance", "linear"), ("hamming-bound", "allowed")]
)
def test_a_drawn_yes_or_no_goes_both_ways(name, part):
    yeses = sum(drawn(name, seed=seed, parts=[part]).answers()[part] for seed in range(40))
    assert 10 <= yeses <= 30


def test_a_long_code_is_checked_or_refused_at_once():
    golay = ",".join(("0" * shift + "110001110101").ljust(23, "0") for shift in range(12))
    assert list(faults(drawn("block-code", {"generator_matrix": golay}))) == []
    hamming = ",".join("".join(str(place >> bit & 1) for place in range(1, 32)) for bit in range(5))
    with pytest.raises(InputError, match="cannot be checked"):
        list(faults(drawn("syndrome-table", {"parity_check_matrix": hamming})))
