from random import Random

import pytest

from infoexam.notation import STYLES
from infoexam.templates.authoring.mark_shares import part_marks
from infoexam.templates.authoring.problems import problem_for
from tests.support.linear_codes import closure, lightest, plus, random_basis, words
from tests.support.marking import answers, marked, score

NAME = "syndrome-decoding"
HAMMING = {"generator_matrix": "1000111,0100110,0010101,0001011", "received": "1001001"}
TIED = {"generator_matrix": "100110,010011,001101", "received": "100001"}


@pytest.mark.parametrize("seed", range(12))
def test_just_the_nearest_codewords_their_errors_and_their_messages_are_right(seed):
    rng = Random(seed)
    rows, received = random_basis(rng, 2, 5), rng.choice(words(5))
    given = {"generator_matrix": ",".join(rows), "received": received}
    errors = lightest(plus(word, received) for word in closure(rows))
    for word in words(5):
        assert (score(NAME, given, error=word) == 1) == (word in errors)
        assert (score(NAME, given, codeword=word) == 1) == (plus(word, received) in errors)
    for message, codeword in zip(words(2), ["00000", rows[1], rows[0], plus(*rows)], strict=True):
        assert (score(NAME, given, message=message) == 1) == (plus(codeword, received) in errors)


def test_a_slip_in_the_syndrome_costs_once():
    results = marked(NAME, HAMMING, syndrome="111", error="1000000", codeword="0001001", message="0001")
    assert [each.score for each in results.values()] == [0, 1, 1, 1]


def test_a_slip_follows_through_a_part_that_is_not_asked():
    assert score(NAME, HAMMING, syndrome="100", codeword="1001101", message="1001") == 1


@pytest.mark.parametrize(
    "typed",
    [
        {"syndrome": "000", "error": "0000000", "codeword": "1001001", "message": "1001"},
        {"syndrome": "010", "error": "0000010", "codeword": "1001011", "message": "1001"},
        {"error": "1000000", "codeword": "0001001", "message": "0001"},
        {"syndrome": "", "codeword": "0001001", "message": "0001"},
    ],
    ids=["zero syndrome", "invented syndrome", "guessed position", "flipped at random"],
)
def test_an_invented_start_earns_nothing(typed):
    assert not any(each.score for each in marked(NAME, HAMMING, **typed).values())


def test_a_zero_syndrome_is_not_a_slip_even_when_it_is_one_bit_out():
    given = {**HAMMING, "received": "1011000"}
    assert not any(
        each.score
        for each in marked(NAME, given, syndrome="000", error="0000000", codeword="1011000").values()
    )


def test_an_error_that_cannot_be_corrected_is_called_so():
    assert answers(NAME, **TIED)["correctable"] is False
    problem = problem_for(NAME, TIED, STYLES["msb-first"])
    assert list(part_marks(problem)) == ["syndrome", "correctable"]


def test_the_message_of_a_code_that_is_not_systematic_is_solved_for():
    given = {"generator_matrix": "1101000,0110100,0011010,0001101", "received": "1011101"}
    assert answers(NAME, **given)["message"] == "1100"
    assert "not systematic" in marked(NAME, given, message="1011")["message"].feedback


@pytest.mark.parametrize("errors", [1, 2])
def test_a_drawn_word_has_as_many_errors_as_asked_and_the_code_corrects_them(errors):
    for seed in range(10):
        options = {"errors": str(errors), "matrix": "generator"}
        given = problem_for(NAME, {}, STYLES["lsb-first"], seed, options=options).given
        book = closure(given["generator_matrix"].split(","))
        assert min(plus(word, given["received"]).count("1") for word in book) == errors
        assert sorted(word.count("1") for word in book)[1] > 2 * errors
