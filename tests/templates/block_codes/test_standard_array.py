from itertools import combinations

import pytest

from infoexam.errors import InputError
from tests.support.linear_codes import closure, lightest, plus, words
from tests.support.marking import answers, marked, score

NAME = "standard-array"
GIVEN = {"generator_matrix": "100110,010011,001101", "received": "100001"}
SINGLES = "000000,100000,010000,001000,000100,000010,000001"


def is_set_of_leaders(typed, book):
    cosets = [frozenset(plus(word, codeword) for codeword in book) for word in typed]
    return len(set(cosets)) == len(typed) and all(
        w in lightest(c) for w, c in zip(typed, cosets, strict=True)
    )


def test_every_choice_of_leaders_and_nothing_else_earns_full_marks():
    rows, right = ("1011", "0101"), 0
    for rest in combinations(words(4)[1:], 3):
        typed = (*rest, "0000")
        valid = is_set_of_leaders(typed, closure(rows))
        assert (
            score(NAME, {"generator_matrix": ",".join(rows)}, coset_leaders=",".join(typed)) == 1
        ) == valid
        right += valid
    assert right == 2


def test_the_last_leader_may_be_any_of_the_three_that_tie():
    right = {word for word in words(6) if score(NAME, GIVEN, coset_leaders=f"{SINGLES},{word}") == 1}
    assert right == {"100001", "010100", "001010"}


def test_the_zero_word_may_be_left_out():
    assert score(NAME, GIVEN, coset_leaders=SINGLES[7:] + ",010100") == 1


def test_the_single_errors_alone_earn_nothing_and_nor_does_listing_everything():
    assert score(NAME, GIVEN, coset_leaders=SINGLES) == 0
    assert score(NAME, GIVEN, coset_leaders=",".join(w for w in words(6) if w.count("1") <= 2)) == 0


def test_any_nearest_codeword_is_right():
    assert {word for word in words(6) if score(NAME, GIVEN, codeword=word) == 1} == {
        "000000",
        "110101",
        "101011",
    }


def test_decoding_follows_from_a_leader_that_is_too_heavy():
    results = marked(NAME, GIVEN, coset_leaders=f"{SINGLES},000111", codeword="100110")
    assert "least weight" in results["coset_leaders"].feedback
    assert results["codeword"].status == "follow-through"


def test_too_many_cosets_are_refused():
    with pytest.raises(InputError, match=r"2\^9 cosets"):
        answers(NAME, generator_matrix="1" * 10)
