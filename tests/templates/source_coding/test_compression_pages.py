"""The givens that default draws do not use, held to the checks that every template passes."""

import pytest

from infoexam.document.model import Document, QuestionRow, QuestionTable
from infoexam.grading.mark_attempt import mark_attempt
from infoexam.grading.submissions.model import Answer
from infoexam.grading.verification import faults
from infoexam.notation import Notation
from infoexam.templates.authoring.mark_shares import part_marks
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.authoring.solution_layout import Worked
from tests.support.faulty_solvers import solvers_behind_second_method
from tests.support.pages import typesetting_faults

SIGNS = "$x$ <b>#α--.$x$ <b>#α--.**``{}\\"
SENTENCE = "she sells sea shells on the sea shore, and the shells she sells are sea shells"
NAMES = {"probabilities": "1/4,1/8,1/8,1/4,1/8,1/8", "names": "$x$,a_b,#,<b>,α,twelve-chars"}
CASES = [
    *(
        (name, {"text": text})
        for name in ("lzw", "lz77", "lempel-ziv", "lempel-ziv-decode")
        for text in (SIGNS, SENTENCE, "a" * 200)
    ),
    ("lzw", {"codes": "97,98,256,258,32,99", "alphabet": "ascii"}),
    ("lzw", {"codes": "1", "alphabet": "a"}),
    ("lz77", {"text": SENTENCE * 2, "search_size": "4096", "lookahead_size": "64", "preloaded": "20"}),
    ("lz77", {"triples": "(0,0,$),(0,0,_),(2,90,#),(5,3,<)"}),
    ("lempel-ziv", {"text": "abcabcabca", "codebook": "prestored"}),
    ("lempel-ziv-decode", {"pairs": "(1,b),(2,#),(4,a),(5)", "codebook": "prestored"}),
    ("run-length", {"sequence": "$$$##<<<<__α" * 8}),
    ("run-length", {"names": NAMES["names"]}),
    ("shannon-fano-elias", NAMES),
    ("arithmetic-coding", NAMES),
    ("arithmetic-decode", NAMES),
    ("arithmetic-decode", NAMES | {"terminator": "#"}),
]


def problem(name, given):
    return problem_for(name, given, Notation(), seed=1)


@pytest.mark.parametrize(("name", "given"), CASES)
def test_the_key_is_sound_and_the_steps_carry_all_the_marks(name, given):
    solved = problem(name, given)
    assert list(faults(solved)) == [] and solvers_behind_second_method(solved) == set()
    for part in solved.parts.values():
        if not part.checkpoint:
            worked = Worked(solved, part_marks(solved, 10, [part.name]))
            assert sum(step.marks for step in worked.steps) == pytest.approx(10)
        for mistake in part.mistakes():
            assert mark_attempt(solved, {part.name: Answer(part.kind.text(mistake.value))})[
                part.name
            ].feedback


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["typst", pytest.param("latex", marks=pytest.mark.tex)])
def test_nothing_leaves_the_page(engine):
    blocks = []
    for case in CASES:
        solved = problem(*case)
        worked = Worked(solved, part_marks(solved, 20, list(solved.parts)))
        blocks += [
            QuestionTable((QuestionRow("10b", worked.question(), "20", "CO1", "L3"),)),
            *worked.solution(),
        ]
    assert typesetting_faults(Document("Compression", tuple(blocks)), engine) == []
