import pytest

from tests.support.encoders import all_words, convolved
from tests.support.marking import answers, marked, score

CODE = {"generators": "1111,1101"}


@pytest.mark.parametrize("generators", ["111,101", "1111,1101", "111,110", "11,01,11;01,10,10"])
def test_every_codeword_of_least_weight_is_a_right_detour_and_no_other(generators):
    words = [convolved(generators, message) for message in all_words(6)[1:]]
    least = min(word.count("1") for word in words)
    assert answers("free-distance", generators=generators)["free_distance"] == least
    for word in words:
        assert (score("free-distance", {"generators": generators}, detour=word) == 1) == (
            word.count("1") == least
        )


def test_a_word_of_the_right_weight_that_is_no_path_earns_nothing():
    assert score("free-distance", CODE, detour="1111110000") == 0


def test_the_weight_of_the_impulse_response_is_named():
    results = marked("free-distance", CODE, free_distance="7", corrects="3")
    assert results["free_distance"].score == 0 and "single 1" in results["free_distance"].feedback
    assert results["corrects"].status == "follow-through"


@pytest.mark.parametrize("detour", ["11111011", "00 11 11 10 11 00"])
def test_the_response_to_a_single_one_earns_nothing_as_a_detour(detour):
    results = marked("free-distance", CODE, detour=detour, free_distance="7")
    assert [result.score for result in results.values()] == [0, 0]
    assert "single 1" in results["detour"].feedback


def test_a_wrong_output_bit_is_named_and_the_weight_follows():
    # The message 11 gives 11 00 01 01 11.
    results = marked("free-distance", CODE, detour="11 00 00 01 11", free_distance="5", corrects="2")
    assert [result.score for result in results.values()] == [0.75, 1, 1]
    assert results["detour"].feedback.startswith("Branch 3 of your detour has one output bit wrong.")


def test_a_detour_that_is_heavier_by_one_is_a_slip_but_a_much_heavier_one_is_not():
    near, far = convolved("1111,1101", "111"), convolved("1111,1101", "10101")
    assert near.count("1") == 7 and far.count("1") > 8
    result = marked("free-distance", CODE, detour=near)["detour"]
    assert result.score == 0.75 and result.feedback.startswith("From state d, the branch to g")
    assert score("free-distance", CODE, detour=far) == 0


def test_a_miscounted_weight_needs_the_detour_and_an_invented_one_earns_nothing():
    results = marked("free-distance", CODE, detour="1100010111", free_distance="5")
    assert results["free_distance"].score == 0.5 and "out by one" in results["free_distance"].feedback
    stronger = {"generators": "1111,1101,1011"}
    assert answers("free-distance", **stronger)["free_distance"] == 10
    assert score("free-distance", stronger, free_distance="11", corrects="5") == 0


def test_a_catastrophic_encoder_is_named_and_its_detour_comes_back():
    found = answers("free-distance", generators="110,101")
    assert (found["catastrophic"], found["free_distance"]) == (True, 4)
