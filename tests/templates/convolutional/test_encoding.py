import pytest

from infoexam.document.model import Figure
from infoexam.document.plain import plain_text
from infoexam.errors import InputError
from infoexam.notation import Notation
from infoexam.templates.authoring.mark_shares import part_marks
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.authoring.solution_layout import Worked
from tests.support.encoders import convolved
from tests.support.marking import answers, marked, score

NOTES = {"generators": "111,101", "message": "10011"}
TWO_INPUTS = {"generators": "11,01,11;01,10,10", "message": "110110"}


def worked(name="conv-encode", parts=(), **given):
    problem = problem_for(name, NOTES | given, Notation())
    return Worked(problem, part_marks(problem, 10, parts))


def test_two_inputs_are_dealt_the_message_in_turn():
    found = answers("conv-encode", "lsb-first", **TWO_INPUTS)
    assert found["codeword"] == convolved(**TWO_INPUTS) == "110000001111"
    assert (found["dimension"], found["constraint_length"]) == ([3, 2, 1], 2)


def test_the_constraint_length_may_count_output_bits():
    assert (
        problem_for("conv-encode", NOTES, Notation(constraint_length="nK")).answers()["constraint_length"]
        == 6
    )


@pytest.mark.parametrize(
    ("part", "text"),
    [
        ("streams", "x1 = 1 1 1 1 0 0 1, x2 = 1 0 1 1 1 1 1"),
        ("streams", "1+p+p^2+p^3+p^6, 1+p^2+p^3+p^4+p^5+p^6"),
        ("generators", "g1 = 1+x+x^2, g2 = 1+x^2"),
        ("generators", "(1 1 1), (1 0 1)"),
        ("codeword", "1+x+x^2+x^4+x^5+x^6+x^7+x^9+x^11+x^12+x^13"),
        ("dimension", "(n, k) = (2, 1)"),
        ("dimension", "k = 1, n = 2"),
        ("dimension", "(2,1,2)"),
        ("rate", "1/2"),
    ],
)
def test_a_right_answer_in_another_form_earns_full_marks(part, text):
    assert score("conv-encode", NOTES, **{part: text}) == 1


def test_streams_read_off_polynomials_may_stop_at_their_last_one():
    given = {"generators": "100,101,110", "message": "11010100", "tail": "no"}
    assert score("conv-encode", given, streams="110101, 11100001, 1011111") == 1
    assert score("conv-encode", given, streams="110101, 11100001, 101111") < 1


def test_a_slip_costs_once():
    results = marked("conv-encode", NOTES, streams="1111011, 1011111", codeword="11101111011111")
    assert 0 < results["streams"].score < 1 == results["codeword"].score
    results = marked("conv-encode", NOTES, generators="111,100", streams="1111001, 1001100")
    assert results["streams"].status == "follow-through"


def test_a_codeword_follows_from_a_slip_in_the_matrix():
    given = {"generators": "111,101", "message": "101"}
    rows = "1110110000, 0011101100, 0000111010"
    assert marked("conv-encode", given, generator_matrix=rows, codeword="1110001010")["codeword"].score == 1


def test_invented_streams_earn_nothing_for_interleaving_them():
    assert score("conv-encode", NOTES, streams="0101010, 0110011", codeword="00110110001101") == 0


@pytest.mark.parametrize(
    ("codeword", "words"),
    [
        ("1110111101", "tail is missing"),
        ("11110011011111", "one after another"),
        ("11010111111011", "from the right"),
    ],
)
def test_a_typical_wrong_codeword_is_explained(codeword, words):
    result = marked("conv-encode", NOTES, codeword=codeword)["codeword"]
    assert 0 < result.score < 1 and words in result.feedback


@pytest.mark.parametrize(("given", "parts"), [({"shown": "figure"}, ()), ({}, ("generators", "codeword"))])
def test_an_encoder_that_is_to_be_read_is_given_as_a_figure_alone(given, parts):
    problem = worked(parts=parts, **given)
    assert "generators" in problem.marks
    assert any(isinstance(block, Figure) for block in problem.question())
    assert "111" not in problem.wording.source("question")


@pytest.mark.parametrize(
    ("method", "shown"),
    [("time", "t"), ("matrix", "m"), ("transform-domain", "f"), ("matrix,transform", "mf"), ("all", "tmf")],
)
def test_the_method_chooses_the_working(method, shown):
    steps = worked(method=method).steps
    titles = " ".join(plain_text(step.title) for step in steps).lower()
    assert {
        key for key, word in zip("tmf", ["time", "matrix", "transform"], strict=True) if word in titles
    } == {*shown}
    assert sum(step.marks for step in steps) == 10


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"generators": "7,5"}, "taps in bits"),
        ({"generators": "111"}, "from 2 to 6"),
        ({"generators": "111,11"}, "one length"),
        ({"generators": "1,1"}, "at least 2 bits"),
        ({"generators": "111,000"}, "output 2 has none"),
        ({"generators": "11,10;01,11"}, "more outputs than inputs"),
        ({"generators": "11,10,01;11,10"}, "same number of outputs"),
        ({"generators": "11,10,01;11,10,01"}, "share a codeword"),
        ({"generators": "1000000001,1100000001"}, "at most 9 bits"),
        ({"generators": TWO_INPUTS["generators"]}, "multiple of 2 bits"),
        ({"method": "matrix", "message": "1" * 40}, "at most 64 bits"),
        ({"method": "fast"}, "time, matrix and transform"),
    ],
)
def test_an_unfit_given_is_refused_with_the_reason(given, words):
    with pytest.raises(InputError, match=words):
        answers("conv-encode", **NOTES | given)


@pytest.mark.parametrize("name", ["conv-encode", "conv-diagrams"])
def test_a_catastrophic_encoder_is_named(name):
    assert "share the factor $1 + p$" in worked(name, generators="110,101").wording.source("solution")
    assert "catastrophic" not in worked(name).wording.source("solution")


def test_the_table_alone_needs_no_message():
    assert answers("conv-diagrams", generators="11,10") == {
        "next_states": [0, 1, 0, 1],
        "outputs": ["00", "11", "10", "01"],
    }


@pytest.mark.parametrize("text", ["a b c d a b c d", "S0,S1,S2,S3,S0,S1,S2,S3", "00,10,01,11,00,10,01,11"])
def test_states_may_be_typed_by_letter_number_or_bits(text):
    assert score("conv-diagrams", NOTES, next_states=text) == 1


def test_a_codeword_follows_from_the_students_own_table():
    given = {"generators": "111,101", "message": "10111"}
    results = marked("conv-diagrams", given, outputs="00,11,10,01,01,00,01,10", codeword="11100001100101")
    assert results["outputs"].status == "partial"
    assert (results["codeword"].status, results["codeword"].score) == ("follow-through", 1)
