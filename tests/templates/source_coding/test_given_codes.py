"""`prefix-code` with a source, a message, only the lengths, or several codes."""

from itertools import product

import komm
import pytest

from infoexam.errors import InputError
from infoexam.grading.verification import faults
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.problems import problem_for
from tests.support.marking import answers, marked, score
from tests.support.pages import typesetting_faults
from tests.support.whole_problem import assert_sound, pages_of

LOOK_AHEAD = {"code": "0,0010,0001100", "names": "a,b,c", "bits": "0001000000110000100", "message": "abca"}
THREE = {
    "codes": "01,110,111,010,101,11; 01,101,1110,1100,0011,0010; 01,10,11,0001,0011,0000",
    "probabilities": "0.05,0.1,0.15,0.2,0.1,0.4",
}
PROBLEMS = [
    LOOK_AHEAD | {"probabilities": "0.1,0.2,0.7"},
    THREE,
    {"codes": "0,0,1; 0,1,01", "probabilities": "1/3,1/3,1/3"},
    {"code": "00,11,001,111", "bits": "00111", "names": "$x$ # <b> WWWWWWWWWWWW", "message": "#,<b>"},
    {"code": "0,1,20,21,22", "radix": "3", "probabilities": "0.3,0.3,0.2,0.1,0.1", "bits": "20122"},
    {"code": ",".join("1" * n + "0" for n in range(16)), "bits": "1" * 15 + "0" * 49, "message": "s16" * 30},
    {"lengths": "3,1,4,3", "probabilities": "0.2,0.6,0,0.2"},
    {"lengths": "1,1,2,1,2", "radix": "3", "probabilities": "0.2,0.2,0.2,0.2,0.2"},
]


@pytest.mark.parametrize("given", PROBLEMS)
def test_each_form_gives_a_sound_problem(given):
    assert_sound(problem_for("prefix-code", given, Notation()))


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["typst", pytest.param("latex", marks=pytest.mark.tex)])
def test_they_fit_the_page(engine):
    problems = [problem_for("prefix-code", given, Notation()) for given in PROBLEMS]
    assert typesetting_faults(pages_of(problems), engine) == []


@pytest.mark.parametrize("part", registry.template("prefix-code").part_names)
def test_any_part_can_be_asked_with_no_givens(part):
    for seed, radix in enumerate("2234"):
        problem = problem_for("prefix-code", {"radix": radix}, Notation(), seed, parts=[part])
        assert part in problem.parts and list(faults(problem)) == []


@pytest.mark.parametrize("part", ["optimal", "exists"])
def test_a_drawn_yes_or_no_is_not_always_the_same(part):
    drawn = [problem_for("prefix-code", {}, Notation(), seed, parts=[part]) for seed in range(30)]
    assert 9 <= sum(problem.parts[part].answer for problem in drawn) <= 21


def test_several_codes_are_tested_as_an_independent_library_tests_them():
    found = answers("prefix-code", **THREE)
    rows = [row.strip().split(",") for row in THREE["codes"].split(";")]
    codes = [komm.FixedToVariableCode.from_codewords([tuple(map(int, word)) for word in row]) for row in rows]
    assert found["prefix_free"] == [code.is_prefix_free() for code in codes]
    assert found["uniquely_decodable"] == [code.is_uniquely_decodable() for code in codes]
    assert found["average_length"] == pytest.approx([2.55, 3.8, 3.4])
    assert (found["best"], found["best_length"], found["optimal"]) == (3, 2.35, [False] * 3)


def test_the_shortest_code_is_not_the_best_if_it_cannot_be_decoded():
    assert "not uniquely decodable" in marked("prefix-code", THREE, best="code 1")["best"].feedback
    assert score("prefix-code", THREE, average_length="2.55, 3.3, 3.4", best="C2") == 1


@pytest.mark.parametrize(
    ("part", "typed"),
    [
        ("prefix_free", "no, yes, yes"),
        ("prefix_free", "N Y Y"),
        ("prefix_free", "no\nyes\nyes"),
        ("prefix_free", "C2: yes, C1: no, C3: yes"),
        ("prefix_free", "Code 1 is not a prefix code; code 2 yes; code 3 yes"),
        ("prefix_free", "only C2 and C3"),
        ("prefix_free", "2, 3"),
        ("prefix_free", "0, 1, 1"),
        ("optimal", "none"),
        ("best", "Code 3"),
        ("best", "C3, because code 1 is ambiguous"),
        ("average_length", "C3 = 3.4, C1 = 2.55, C2 = 3.8"),
        ("average_length", "Code 3: 3.4, Code 1: 2.55, Code 2: 3.8"),
    ],
)
def test_answers_about_several_codes_are_read_as_students_write_them(part, typed):
    assert score("prefix-code", THREE, **{part: typed}) == 1


@pytest.mark.parametrize("typed", ["yes, no, no", "yes, yes, no", "C1", "yes", "C2 or C3"])
def test_half_right_or_less_earns_nothing(typed):
    assert score("prefix-code", THREE, prefix_free=typed) == 0


@pytest.mark.parametrize(
    ("part", "typed"),
    [
        ("decoded", "abaacba"),
        ("decoded", "A, B, A, A, C, B, A"),
        ("decoded", "0|0010|0|0|0001100|0010|0"),
        ("encoded", "0 0010 0001100 0"),
        ("encoded", "abca = 0001000011000"),
    ],
)
def test_messages_are_read_as_students_write_them(part, typed):
    assert score("prefix-code", LOOK_AHEAD, **{part: typed}) == 1


def test_one_slip_in_a_message_keeps_most_of_the_marks():
    assert score("prefix-code", LOOK_AHEAD, encoded="0 0010 0010 0") == 0.75
    assert score("prefix-code", LOOK_AHEAD, decoded="abacba") == 0.75
    assert score("prefix-code", LOOK_AHEAD, decoded="ccbbc") == 0


def test_just_the_strings_with_two_readings_are_ambiguous():
    code = ["00", "11", "001", "111"]
    strings = ["".join(words) for count in (1, 2, 3) for words in product(code, repeat=count)]
    for string in map("".join, product("01", repeat=6)):
        expected = strings.count(string) > 1
        assert score("prefix-code", {"code": code}, ambiguous=string) == expected, string
    assert score("prefix-code", {"code": code}, ambiguous="00111 = 00|111 = 001|11") == 1


@pytest.mark.parametrize(
    ("typed", "is_right"),
    [("1, 11", True), ("D1 = {1}, D2 = {1, 11}", True), ("1", False), ("11", False), ("1, 11, 0", False)],
)
def test_the_suffixes_must_lead_from_the_words_to_a_verdict(typed, is_right):
    assert (score("prefix-code", {"code": "00,11,001,111"}, suffixes=typed) == 1) == is_right


def test_any_prefix_code_with_the_lengths_is_right():
    given = {"lengths": "2,1,3,3"}
    assert score("prefix-code", given, code="01, 1, 001, 000") == 1
    assert 0 < score("prefix-code", given, code="01, 1, 001, 010") < 1
    assert score("prefix-code", given, code="00, 01, 10, 11") == 0
    assert answers("prefix-code", lengths="1,2,2,3") == {"kraft_sum": 1.125, "exists": False}


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ({"code": "0,1", "lengths": "1,1"}, "remove one"),
        ({"codes": "0,1"}, "with ; between"),
        ({"codes": "0,1;0,10,11"}, "a word for every symbol"),
        ({"codes": "0,1;0,2"}, "codes has the digit 2"),
        ({"code": "0,10", "probabilities": "0.5,0.25,0.25"}, "one for each word"),
        ({"code": "0,10", "bits": "011"}, "cannot be split"),
        ({"code": "0,10", "message": "ab"}, "set names"),
        ({"lengths": "1,1", "bits": "01"}, "needs the words"),
    ],
)
def test_givens_that_do_not_fit_are_refused_with_the_reason(given, reason):
    with pytest.raises(InputError, match=reason):
        problem_for("prefix-code", given, Notation())
