import pytest

from infoexam.grading.mark_attempt import Rules, mark_attempt
from infoexam.grading.submissions.model import Answer
from infoexam.notation import Notation
from infoexam.templates.authoring.problems import problem_for
from tests.support.marking import marked

# L = 2.2, H = 2.14975, efficiency 0.97716
SOURCE = {"probabilities": "0.4,0.19,0.16,0.15,0.1"}


def statuses(**typed):
    return [result.status for result in marked("huffman", SOURCE, **typed).values()]


def outcomes(answers, **settings):
    return mark_attempt(problem_for("huffman", SOURCE, Notation()), answers, **settings)


def test_a_slip_costs_once_and_the_feedback_says_so():
    results = marked(
        "huffman", SOURCE, average_length="2.3", entropy="2.15", efficiency="93.5%", redundancy="0.065"
    )
    assert [result.score for result in results.values()] == [0, 1, 1, 1]
    assert results["efficiency"].status == "follow-through"
    assert "your own average length" in results["efficiency"].feedback


def test_a_right_answer_after_a_slip_is_still_right():
    assert statuses(average_length="2.3", efficiency="0.977") == ["wrong", "correct"]


def test_follow_through_passes_over_a_part_left_blank():
    assert statuses(average_length="2.3", redundancy="0.0653") == ["wrong", "follow-through"]


@pytest.mark.parametrize(("length", "efficiency"), [("7", "0.307"), ("2.15", "1")])
def test_an_invented_or_trivialising_answer_earns_no_follow_through(length, efficiency):
    results = marked("huffman", SOURCE, average_length=length, entropy="2.15", efficiency=efficiency)
    assert results["efficiency"].score == 0


def test_the_share_for_follow_through_is_a_setting_that_spares_mere_rounding():
    half = Rules(follow_through=0.5)
    slipped = {"average_length": Answer("2.3"), "efficiency": Answer("0.935")}
    rounded = {"entropy": Answer("2.14"), "efficiency": Answer("0.9727")}
    assert outcomes(slipped, rules=half)["efficiency"].score == 0.5
    assert outcomes(rounded, rules=half)["efficiency"].score == 1


def test_one_named_mistake_is_charged_once_in_a_question():
    results = marked("entropy", {"probabilities": "0.5,0.3,0.2"}, entropy="0.447", max_entropy="0.477")
    assert "base 10" in results["entropy"].feedback
    assert (results["entropy"].status, results["max_entropy"].score) == ("partial", 1)


def test_a_lone_zero_is_the_zero_word():
    given = {"parity_check_matrix": "110,101", "received": "111"}
    assert marked("syndrome-decoding", given, syndrome="S = 0")["syndrome"].status == "correct"
    assert (
        marked("syndrome-decoding", given | {"received": "110"}, syndrome="0")["syndrome"].status == "wrong"
    )


def test_the_variance_of_another_valid_code_is_named_as_that():
    source = {"probabilities": "0.4,0.2,0.2,0.1,0.1"}
    variance = marked("huffman", source, code="1,01,000,0010,0011", variance="0.16")["variance"]
    assert (variance.score, variance.feedback) == (
        0,
        "This goes with another valid code, but not with yours.",
    )


def test_blank_zero_and_unreadable_stay_distinct():
    assert statuses(average_length=" ", entropy="0", efficiency="see overleaf") == [
        "blank",
        "wrong",
        "unreadable",
    ]


def test_readings_that_differ_in_marks_go_to_review():
    result = marked("entropy", {"probabilities": "0.5,0.3,0.2"}, max_entropy="log(3)")["max_entropy"]
    assert (result.status, result.score) == ("unreadable", 0)


def test_a_wrong_part_after_an_unreadable_one_goes_to_review_too():
    assert outcomes({"average_length": Answer("2.3 or so?? 2.4"), "efficiency": Answer("0.935")})[
        "efficiency"
    ].review


def test_two_sources_go_to_review_only_if_they_mean_different_things():
    def status(*texts):
        return outcomes({"entropy": Answer(texts[0], doubt="they disagree", rivals=texts)})["entropy"].status

    assert (status("2.15", "H = 2,15 bits"), status("2.15", "2.51")) == ("correct", "unreadable")
