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


def test_a_catastrophic_encoder_is_named_and_its_detour_comes_back():
    found = answers("free-distance", generators="110,101")
    assert (found["catastrophic"], found["free_distance"]) == (True, 4)
