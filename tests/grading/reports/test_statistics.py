"""The report's figures against sums done here, with the standard library or by hand."""

import statistics

import pytest

from infoexam.exam.key import problem_of
from infoexam.grading.reports.attainment import attainment
from infoexam.grading.reports.item_analysis import distribution, question_figures
from infoexam.grading.reports.mark_sheet import MarkSheet
from infoexam.grading.reports.mistakes import commonest_mistakes
from infoexam.grading.script import Override
from tests.support.exams import SHORT, key_for, marked_class

CHOICES = """
seed: a secret
attainment: {target: 60, levels: [40, 60, 80]}
sections:
  - title: A
    answer_any: 2
    questions:
      - {template: entropy, marks: 10, co: CO1}
      - {template: entropy, marks: 10, co: CO2}
      - {template: entropy, marks: 10, co: CO2}
  - title: B
    questions:
      - {marks: 5, co: CO10, either: [{template: entropy}, {template: entropy}]}
"""


def sheet_of(folder, text, *rows):
    """Each row maps questions to the marks that the lecturer gave; an empty one is an absent student."""
    key = key_for(folder, text, len(rows))
    given = [
        Override(student.id, number, "", marks)
        for student, row in zip(key.students, rows, strict=True)
        for number, marks in row.items()
    ]
    return MarkSheet(marked_class(key, {}, given))


def test_the_distribution_leaves_out_the_absent_and_keeps_full_marks_in_the_last_bar(tmp_path):
    rows = [{"1": 5, "2": 10}, {"1": 0}, {}, {"1": 2, "2": 1.99}, {"1": 4}, {"2": 7.5}]
    spread, totals = distribution(sheet_of(tmp_path, SHORT, *rows)), [15, 0, 3.99, 4, 7.5]
    assert (spread.mean, spread.median, spread.deviation) == pytest.approx(
        (statistics.mean(totals), statistics.median(totals), statistics.stdev(totals))
    )
    assert spread.edges == [0, 2, 4, 6, 8, 10, 12, 14, 15]
    assert spread.counts == [1, 1, 1, 1, 0, 0, 0, 1]


def test_a_compulsory_question_counts_a_blank_as_zero_and_is_correlated_with_the_rest(tmp_path):
    first, second = [5, 4, 0, 2, 3, 1], [9, 10, 2, 6, 3, 4]
    rows = [{"2": b} | ({"1": a} if a else {}) for a, b in zip(first, second, strict=True)]
    figures = question_figures(sheet_of(tmp_path, SHORT, *rows, {}))[0]
    assert (figures.students, figures.difficulty) == (6, 0.5)
    assert figures.discrimination == pytest.approx(statistics.correlation(first, second))


def test_an_optional_question_is_judged_on_those_who_chose_it(tmp_path):
    rows = [{"1": a, "2": b, "4a": 5} for a, b in [(10, 8), (6, 7), (2, 4), (8, 3)]]
    rows += [{"1": 1, "2": 9, "3": 6}, {"2": 5, "3": 5, "4b": 1}]
    first, *_, either, other = question_figures(sheet_of(tmp_path, CHOICES, *rows))
    assert (first.students, first.difficulty) == (5, pytest.approx(27 / 50))
    rest = [13 / 15, 12 / 15, 9 / 15, 8 / 15, 15 / 25]
    assert first.discrimination == pytest.approx(statistics.correlation([10, 6, 2, 8, 1], rest))
    assert (either.students, either.discrimination, other.students, other.difficulty) == (4, None, 1, 0.2)


def test_equal_marks_have_no_discrimination(tmp_path):
    sheet = sheet_of(tmp_path, SHORT, *({"1": 0.1, "2": n} for n in range(7)))
    assert [each.discrimination for each in question_figures(sheet)] == [None, None]


@pytest.mark.parametrize(
    ("row", "available"),
    [
        ({"1": 1, "2": 1, "4a": 1}, [10, 10, 5]),
        ({"2": 1, "3": 1, "4b": 1}, [0, 20, 5]),
        ({"1": 1, "2": 1, "3": 1, "4a": 1, "4b": 1}, [10, 20, 10]),
        ({"1": 1}, [10, 10, 5]),  # the second question could only have been on CO2
        ({"2": 1}, [0, 10, 5]),  # here it could have been on either
        ({"4a": 1}, [0, 10, 5]),
    ],
)
def test_only_what_a_student_was_free_to_skip_leaves_their_denominator(tmp_path, row, available):
    outcomes = attainment(sheet_of(tmp_path, CHOICES, row))
    assert [each.name for each in outcomes] == ["CO1", "CO2", "CO10"]
    assert [each.available[0] for each in outcomes] == available


@pytest.mark.parametrize(("count_absent", "expected"), [("false", (5, 3, 2)), ("true", (6, 3, 1))])
def test_a_mark_on_the_target_reaches_it_and_a_share_on_a_level_gains_it(tmp_path, count_absent, expected):
    text = CHOICES.replace("{target", f"{{count_absent: {count_absent}, target")
    rows = [{"1": marks, "2": 1} for marks in (6, 5.99, 10, 7, 0)]
    first = attainment(sheet_of(tmp_path, text, *rows, {"2": 1, "3": 1}, {}))[0]
    assert (first.assessed, first.reached, first.level) == expected


def test_a_question_with_two_outcomes_counts_for_both(tmp_path):
    outcomes = attainment(sheet_of(tmp_path, SHORT.replace("co: CO1", 'co: "CO1, CO2"'), {"1": 4, "2": 3}))
    assert [(each.name, each.earned[0], each.available[0]) for each in outcomes] == [
        ("CO1", 4, 5),
        ("CO2", 7, 15),
    ]


def test_the_free_marks_of_a_withdrawn_question_say_nothing_about_the_class(tmp_path):
    sheet = sheet_of(tmp_path, CHOICES.replace("co: CO1}", "co: CO1, withdrawn: true}"), {"1": 2, "2": 3})
    assert sheet.totals.tolist() == [13]
    assert [each.question.number for each in question_figures(sheet)] == ["2", "3", "4a", "4b"]
    assert [(each.name, each.available[0]) for each in attainment(sheet)] == [("CO2", 10), ("CO10", 5)]


def test_a_student_counts_once_for_a_mistake_made_in_two_parts(tmp_path):
    key = key_for(tmp_path, count=4)

    def in_decits(student, *names):
        parts = problem_of(key.exam, key.papers[student].items["entropy"]).parts
        return {f"1.{name}": f"{parts[name].answer * 0.30103:.5f}" for name in names}

    sheets = {
        "S001": in_decits("S001", "entropy", "max_entropy"),
        "S002": in_decits("S002", "entropy"),
        "S003": {"1.entropy": "77"},
    }
    (mistake,) = commonest_mistakes(MarkSheet(marked_class(key, sheets)))
    assert (mistake.where, mistake.students, mistake.out_of) == ("Entropy", 2, 3)
    assert "base 10" in mistake.words
