"""Which of a text's readings counts. Each reading here is a number that stands for its outcome."""

import pytest

from infoexam.answers import Reading, Readings
from infoexam.extension import Count
from infoexam.grading.mark_attempt import Outcome
from infoexam.grading.marker.readings import choose_reading

RIGHT, ALSO_RIGHT, WRONG, NEAR, MISTAKE = range(1, 6)
OUTCOMES = {
    RIGHT: Outcome("correct", 1, "Correct.", RIGHT, attempt=True),
    ALSO_RIGHT: Outcome("correct", 1, "Correct.", ALSO_RIGHT, attempt=True),
    WRONG: Outcome("wrong", 0, "Wrong.", WRONG),
    NEAR: Outcome("wrong", 0, "Close.", NEAR, attempt=True),
    MISTAKE: Outcome("wrong", 0, "Copied.", MISTAKE, mistake="copied"),
}


def unlikely(value):
    return Reading(value, unlikely=True)


def chosen(*options, **settings):
    readings = tuple(each if isinstance(each, Reading) else Reading(each) for each in options)
    return choose_reading(
        Count(), Readings(readings, **settings), OUTCOMES.get, lambda outcome: outcome.value == MISTAKE
    )


@pytest.mark.parametrize("options", [(RIGHT, WRONG), (WRONG, RIGHT)])
def test_readings_that_differ_in_marks_go_to_review(options):
    assert chosen(*options).status == "unreadable"


def test_the_review_shows_the_first_four_readings():
    reason = "This could be read as 1 or as 2 or as 3 or as 4, and the marks would differ."
    assert chosen(*OUTCOMES) == Outcome("unreadable", 0, reason, review=reason)


@pytest.mark.parametrize("first", [WRONG, MISTAKE])
def test_with_the_benefit_of_the_doubt_the_best_counts(first):
    assert chosen(first, RIGHT, benefit=True).value == RIGHT


def test_a_literal_reading_counts_unless_another_would_earn_more():
    assert chosen(RIGHT, WRONG, literal=True).value == RIGHT
    assert chosen(WRONG, RIGHT, literal=True).status == "unreadable"


def test_among_equal_marks_a_named_mistake_is_preferred_then_an_attempt_then_the_first():
    assert chosen(WRONG, NEAR, MISTAKE).value == MISTAKE
    assert chosen(WRONG, NEAR).value == NEAR
    assert chosen(ALSO_RIGHT, RIGHT).value == ALSO_RIGHT


def test_the_student_is_told_what_was_assumed():
    outcome = chosen(WRONG, Reading(RIGHT, "Read as a percentage."), benefit=True)
    assert (outcome.score, outcome.feedback) == (1, "Correct. Read as a percentage.")


def test_an_unlikely_reading_that_earns_no_more_is_passed_over():
    assert chosen(RIGHT, unlikely(WRONG)).value == RIGHT
    assert chosen(WRONG, unlikely(NEAR)).value == WRONG


def test_an_unlikely_reading_that_earns_more_counts_only_with_the_benefit_of_the_doubt():
    assert chosen(WRONG, unlikely(RIGHT), benefit=True).value == RIGHT
    assert chosen(WRONG, unlikely(RIGHT)).status == "unreadable"


def test_and_not_if_the_student_may_have_meant_the_likeliest():
    assert chosen(MISTAKE, WRONG, unlikely(RIGHT), benefit=True).status == "unreadable"


def test_where_every_reading_is_unlikely_none_is_passed_over():
    assert chosen(unlikely(MISTAKE), unlikely(RIGHT), benefit=True).value == RIGHT
