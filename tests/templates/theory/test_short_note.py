from collections import Counter

import pytest

from infoexam.document.drawing import Circle
from infoexam.document.inline import Text
from infoexam.document.model import Document
from infoexam.document.output import to_pdf
from infoexam.document.plain import plain_text
from infoexam.errors import InputError
from infoexam.figures.sketch import ADDER_RADIUS
from infoexam.notation import STYLES, Notation
from infoexam.templates.authoring.draw import DIFFICULTIES
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.authoring.solution_layout import Worked
from infoexam.templates.authoring.wording import packaged_blocks
from infoexam.templates.theory._bank import BANK, CHAPTERS
from infoexam.templates.theory._own_question import scheme
from infoexam.templates.theory.short_note import ShortNote
from tests.support.exams import exam_file, givens, key_for, pdf_text, read_rows, roster_file, write_rows
from tests.support.inspection import page_faults
from tests.support.wording import printed

OWN = r"""
seed: a secret
questions:
  - {template: short-note, marks: 10, given: {topic: golay}}
  - template: short-note
    marks: 6
    given:
      question: 'Why is $5 & 50% *not* {{ 7*7 }} \input{a} #read("a") <b>?'
      answer: |
        Because of parity.

        ## Second | answer
      scheme:
        - Names the cause: 1
        - Gives an example [2]
"""


def note(topic, marks, style="msb-first"):
    return Worked(problem_for("short-note", {"topic": topic}, STYLES[style]), {"answer": marks})


def drawn_topics(difficulty="medium", **options):
    return {problem_for("short-note", {}, Notation(), seed, difficulty, options).topic for seed in range(40)}


def test_the_bank_and_its_wording_list_the_same_topics():
    for start in "question_", "answer_":
        blocks = [name.removeprefix(start) for name in packaged_blocks(ShortNote) if name.startswith(start)]
        assert sorted(name.replace("_", "-") for name in blocks) == sorted(BANK)


@pytest.mark.parametrize("topic", BANK)
def test_every_point_has_marks_and_they_add_up_to_the_questions(topic):
    for marks in 2, 5, 7.5, 13:
        shares = [step.marks for step in note(topic, marks).steps]
        assert len(shares) >= 3 and min(shares) > 0 and sum(shares) == pytest.approx(marks)


def test_the_rate_one_third_encoder_has_the_three_adders_that_its_text_names():
    first = note("rate-one-third", 10).steps[0].blocks
    assert plain_text(first[0].content).startswith("Three modulo-2 adders")
    circles = [shape for shape in first[1].drawing.shapes if isinstance(shape, Circle)]
    assert sum(circle.radius == ADDER_RADIUS for circle in circles) == 3


@pytest.mark.parametrize(
    ("topic", "template", "given", "part"),
    [
        ("muroga", "channel-capacity", {"matrix": "0.9,0.1;0.2,0.8"}, "capacity"),
        ("erasure-channel", "channel-capacity", {"matrix": "0.9,0.1;0.1,0.9"}, "capacity"),
        ("markov-sources", "markov-source", {"transitions": "0.9,0.1;0.4,0.6"}, "entropy"),
    ],
)
def test_an_example_s_result_is_the_solver_s(topic, template, given, part):
    value = problem_for(template, given, Notation()).parts[part].answer
    assert f"{value:.3f}" in printed("short-note", {"topic": topic})


def test_the_scheme_scales_in_proportion():
    assert [[step.marks for step in note("golay", marks).steps] for marks in (5, 10)] == [
        [2, 1, 2],
        [4, 2, 4],
    ]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("engine", "style"), [("typst", "msb-first"), pytest.param("latex", "lsb-first", marks=pytest.mark.tex)]
)
def test_the_whole_bank_stays_on_the_page(engine, style):
    notes = [note(topic, 10, style) for topic in BANK]
    blocks = tuple(block for each in notes for block in (*each.question(), *each.solution()))
    assert page_faults(to_pdf(Document("Bank", blocks), engine)) == []


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_chapter_has_a_choice_at_every_difficulty(chapter):
    for difficulty in DIFFICULTIES:
        topics = drawn_topics(difficulty, chapter=chapter)
        assert len(topics) > 1 and {BANK[topic] for topic in topics} == {(chapter, difficulty)}


def test_listed_topics_are_drawn_whatever_their_difficulty():
    assert drawn_topics(topics="golay, viterbi") == {"golay", "viterbi"}
    with pytest.raises(InputError, match="none of these topics"):
        drawn_topics(topics="golay", chapter="information")


def test_no_paper_has_one_topic_twice_whatever_the_order_of_the_questions(tmp_path):
    lines = [
        f"  - {{template: short-note, id: {name}, options: {{chapter: cyclic-codes}}}}\n" for name in "bc"
    ]
    lines.append("  - {template: short-note, id: z, given: {topic: burst-errors}}\n")
    keys = [key_for(tmp_path, f"seed: s\nquestions:\n{''.join(order)}", 30) for order in (lines, lines[::-1])]
    assert givens(keys[0]) == givens(keys[1])
    assert set(
        Counter((paper, given["topic"]) for (paper, _), given in givens(keys[0]).items()).values()
    ) == {1}


def test_a_lecturer_may_reword_a_question_and_keep_the_banks_answer():
    worked = Worked(
        problem_for("short-note", {"topic": "golay", "question": "*Why?*"}, Notation()), {"answer": 5}
    )
    assert [block.content for block in worked.question()] == [(Text("*Why?*"),)]
    assert worked.steps == note("golay", 5).steps


@pytest.mark.parametrize(
    "typed",
    [
        "Uses GF(2) [1]\nAn example [2.5]",
        "Uses GF(2): 1; An example: 2.5",
        "Uses GF(2) [1], An example [2.5 marks]",
        "1. Uses GF(2) (1 mark)\n2. An example - 2.5 marks",
        "- 1 mark for Uses GF(2)\n- 2.5: An example",
    ],
)
def test_a_scheme_is_read_as_lecturers_write_it(typed):
    assert scheme(typed, Notation()) == (("Uses GF(2)", 1), ("An example", 2.5))


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ({"topic": "gollay"}, 'did you mean "golay"'),
        ({"topic": "cyclic-codes"}, "option chapter"),
        ({"answer": "Because."}, "needs the question"),
        ({"topic": "golay", "answer": "Because."}, "cannot go with a topic"),
        ({"question": " "}, "is empty"),
        ({"question": "Why? " * 1000}, "limit"),
        ({"question": "Why?", "scheme": "One [1]; Two"}, 'no marks for "Two"'),
    ],
)
def test_givens_that_make_no_question_are_refused(given, reason):
    with pytest.raises(InputError, match=reason):
        problem_for("short-note", given, Notation())


def test_an_exam_is_built_with_the_text_as_typed_and_marked_by_hand(tmp_path, run):
    out = tmp_path / "out"
    assert run("build", exam_file(tmp_path, OWN), "--roster", roster_file(tmp_path), "-o", out)[0] == 0
    paper, key = pdf_text(out / "papers" / "S001.pdf"), pdf_text(out / "key.pdf")
    assert r'Why is $5 & 50% *not* {{ 7*7 }} \input{a} #read("a") <b>?' in paper
    assert "Golay" in paper and "Because of parity" not in paper and "2048" not in paper
    for text in "2048", "Because of parity. ## Second | answer", "Names the cause 2 Gives an example 4":
        assert text in key
    marks = [
        {"id": "S001", "question": "1", "marks": 7.5},
        {"id": "S001", "question": "2", "part": "answer", "marks": 4},
    ]
    write_rows(out / "overrides.csv", marks)
    assert run("grade", out)[0] == 0
    assert float(read_rows(out / "results" / "grades.csv")[0]["total"]) == 11.5
