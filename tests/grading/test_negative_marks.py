import pytest

from infoexam import InputError
from infoexam.exam.heading import copies
from infoexam.generator.papers import instructions, problems_of
from infoexam.grading.feedback import reason_for
from infoexam.grading.reports.attainment import attainment
from infoexam.grading.reports.mark_sheet import MarkSheet
from infoexam.grading.reports.options import choice_figures
from infoexam.grading.script import Override
from infoexam.grading.total_notes import total_lines
from tests.support.choices import QUIZ, RIGHT, letters
from tests.support.exams import key_for, marked_class, perfect

COIN = "text: A coin gives, right: 1 bit, wrong: [2 bits, 3 bits], marks: 1"
WRONG = {"1.choice": ["2 bits"]}


@pytest.fixture(scope="module")
def quiz(tmp_path_factory):
    return key_for(tmp_path_factory.mktemp("quiz"), QUIZ)


def script_for(key, chosen, typed=None, overrides=()):
    return marked_class(key, {"S001": letters(key, "S001", chosen) | (typed or {})}, overrides).scripts[0]


def rules_of(key):
    return " ".join(instructions(key.exam, problems_of(copies(key)["S001"])))


@pytest.mark.parametrize(
    ("chosen", "marks"),
    [
        ({}, [2, 4, 4]),
        (WRONG, [-0.5, 4, 4]),
        ({"1.choice": []}, [0, 4, 4]),
        ({"1.choice": ["1 bit", "2 bits"]}, [0, 4, 4]),
        ({"2.choice": ["two"]}, [2, 2, 4]),
        ({"2.choice": ["two", "three", "four", "six"]}, [2, -1, 4]),
    ],
)
def test_only_a_wrong_choice_takes_marks_off(quiz, chosen, marks):
    script = script_for(quiz, RIGHT | chosen)
    assert [each.marks for each in script.questions] == marks
    assert script.total == sum(marks)


def test_a_total_and_an_outcome_are_never_below_zero(quiz):
    marked = marked_class(quiz, {"S001": letters(quiz, "S001", WRONG)})
    script = marked.scripts[0]
    assert (script.total, script.questions[0].marks) == (0, -0.5)
    assert [marks for _, marks in total_lines(script)] == ["−0.5", "+0.5"]
    assert "takes off 0.5" in reason_for(script.part("1", "choice"))
    assert attainment(MarkSheet(marked))[0].earned.tolist() == [0]


def test_a_typed_part_loses_nothing(tmp_path):
    key = key_for(tmp_path, "seed: a\nnegative: 50%\nquestions: [{template: hamming-bound}]")
    opposite = {"yes": "no", "no": "yes"}[perfect(key, "S001")["1.perfect"]]
    assert script_for(key, {}, {"1.perfect": opposite, "1.sphere_size": "1"}).questions[0].marks == 0
    assert "wrong choice" not in rules_of(key)


def test_the_lecturers_marks_replace_a_deduction_and_an_answer_that_was_meant_may_cause_one(quiz):
    waived = Override("S001", "1", "choice", 0)
    assert script_for(quiz, RIGHT | WRONG, overrides=[waived]).total == 8
    meant = Override("S001", "1", "choice", None, answer=letters(quiz, "S001", WRONG)["1.choice"])
    assert script_for(quiz, RIGHT, {"1.choice": "A or B"}, [meant]).total == 7.5


@pytest.mark.parametrize(
    ("questions", "first", "second"),
    [
        (f"questions: [{{either: [{{id: a, {COIN}}}, {{id: b, {COIN}}}]}}]", "1a.choice", "1b.choice"),
        (f"answer_any: 1\nquestions: [{{id: a, {COIN}}}, {{id: b, {COIN}}}]", "1.choice", "2.choice"),
    ],
)
def test_the_best_answered_question_counts_and_a_blank_one_is_no_way_out(tmp_path, questions, first, second):
    key = key_for(tmp_path, f"seed: a\nnegative: 1/3\n{questions}")
    assert script_for(key, {second: ["2 bits"]}).balance == -0.33
    assert script_for(key, {first: ["2 bits"], second: ["1 bit"]}).total == 1
    assert "takes off 1/3 of its marks" in rules_of(key) and "leave blank does not replace" in rules_of(key)


def test_rounding_goes_to_the_sum_of_the_deductions(tmp_path):
    questions = ", ".join(f"{{id: q{number}, {COIN}}}" for number in range(5))
    key = key_for(tmp_path, f"seed: a\nnegative: 25%\nround_marks: 0.5\nquestions: [{questions}]")
    right = {f"{number}.choice": ["1 bit"] for number in range(1, 6)}
    for wrong, total in (1, 4), (2, 2.5), (3, 1.5):
        chosen = right | {f"{number + 1}.choice": ["2 bits"] for number in range(wrong)}
        assert script_for(key, chosen).total == total


def test_the_nearest_setting_counts_and_the_paper_says_where(tmp_path):
    key = key_for(
        tmp_path,
        f"""
        seed: a
        negative: 25%
        sections:
          - {{title: A, questions: [{{id: a, {COIN}}}, {{id: b, negative: 0, {COIN}}}]}}
          - title: B
            negative: 0.5
            questions:
              - {{id: c, {COIN}}}
              - {{negative: -100%, subquestions: [{{id: d, {COIN}}}]}}
        """,
    )
    assert [question.negative for question in key.exam.questions] == [0.25, 0, 0.5, 1]
    assert "A wrong choice in question 3 takes off 50%" in rules_of(key)


@pytest.mark.parametrize("share", ["25", "150%", "1/0", "some", "nan", "[1]"])
def test_a_share_that_is_none_is_refused(tmp_path, share):
    with pytest.raises(InputError, match=r"exam.yaml:2: .*such as 25% or 1/3"):
        key_for(tmp_path, f"seed: a\nnegative: {share}\nquestions: [{{template: crc}}]")


def test_the_report_counts_options_by_what_they_are_whatever_their_letters(quiz):
    chosen = {"S001": ["3 bits"], "S002": ["3 bits"], "S003": ["1 bit"]}
    sheets = {paper: letters(quiz, paper, {"1.choice": words}) for paper, words in chosen.items()}
    (figures,) = choice_figures(MarkSheet(marked_class(quiz, sheets)))
    counts = [(each.words, each.is_right, each.chose) for each in figures.options]
    assert counts == [("1 bit", True, 1), ("3 bits", False, 2), ("2 bits", False, 0), ("4 bits", False, 0)]


def test_letters_that_match_another_paper_are_no_sign_of_copying(tmp_path):
    questions = ", ".join(f"{{id: q{number}, {COIN}}}" for number in range(40))
    key = key_for(tmp_path, f"seed: a\nquestions: [{questions}]")
    marked = marked_class(key, {"S001": perfect(key, "S002")})
    assert marked.scripts[0].total < 20 and not marked.scripts[0].copying and not marked.doubts()
