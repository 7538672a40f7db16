from itertools import product

import pytest

from infoexam.errors import InputError
from infoexam.notation import STYLES
from infoexam.templates.authoring.problems import problem_for
from tests.support.linear_codes import closure, null_space, words
from tests.support.marking import answers, marked, score

DESIGN = "hamming-design"


def corrects_one(book, size):
    return len(book) == size and sorted(word.count("1") for word in book)[1] >= 3


def test_every_valid_generator_and_nothing_else_is_a_design():
    right = 0
    for rows in product(words(5), repeat=2):
        valid = corrects_one(closure(rows), 4)
        assert (score(DESIGN, {"k": "2"}, generator_matrix=",".join(rows)) == 1) == valid
        right += valid
    assert right == 90


def test_h_is_any_valid_design_alone_but_must_agree_with_a_typed_g():
    for rows in product(words(3), repeat=2):
        valid = corrects_one(null_space(rows), 2)
        assert (score(DESIGN, {"k": "1"}, parity_check_matrix=",".join(rows)) == 1) == valid
    for last in words(5):
        rows = ("10100", "11010", last)
        typed = {"parity_check_matrix": ",".join(rows)}
        assert (score(DESIGN, {"k": "2"}, **typed) == 1) == corrects_one(null_space(rows), 4)
        agrees = null_space(rows) == closure(["10110", "01011"])
        assert (score(DESIGN, {"k": "2"}, generator_matrix="10110,01011", **typed) == 1) == agrees


def test_the_keys_own_h_is_not_right_beside_another_g():
    key = ",".join(answers(DESIGN, k="2")["parity_check_matrix"])
    result = marked(DESIGN, {"k": "2"}, generator_matrix="10011,01111", parity_check_matrix=key)
    assert result["parity_check_matrix"].score < 1
    assert "not for the code of your" in result["parity_check_matrix"].feedback


def test_a_length_that_is_one_too_many_costs_once():
    typed = {"generator_matrix": "101100,010011", "parity_check_matrix": "101000,100100,010010,010001"}
    assert [each.score for each in marked(DESIGN, {"k": "2"}, n="6", **typed).values()] == [0, 1, 1]
    assert [each.score for each in marked(DESIGN, {"k": "2"}, n="5", **typed).values()] == [1, 0.5, 1]


def test_the_message_is_encoded_with_the_students_own_design():
    given = {"k": "2", "message": "11"}
    assert answers(DESIGN, **given)["codeword"] == "11011"
    assert score(DESIGN, given, generator_matrix="10011,01111", codeword="11100") == 1
    assert score(DESIGN, given, generator_matrix="10011,01111", codeword="11011") == 0
    assert score(DESIGN, given, codeword="11100") == 0


def test_a_long_message_gets_no_matrices():
    assert answers(DESIGN, k="1000") == {"n": 1010, "rate": pytest.approx(1000 / 1010)}


@pytest.mark.parametrize(
    ("n", "k", "t", "size", "perfect"),
    [
        (7, 4, 1, 8, True),
        (24, 12, 3, 2325, False),
        (5, 1, 2, 16, True),
        (7, 5, 1, 8, False),
        (4, 4, 0, 1, True),
    ],
)
def test_the_bound_for_known_codes(n, k, t, size, perfect):
    found = answers("hamming-bound", n=str(n), k=str(k), t=str(t))
    assert (found["sphere_size"], found["perfect"]) == (size, perfect)


def test_the_golay_code_is_drawn_and_no_draw_breaks_the_bound():
    problems = [problem_for("hamming-bound", {}, STYLES["msb-first"], seed) for seed in range(40)]
    assert {"n": "23", "k": "12", "t": "3"} in [problem.given for problem in problems]
    assert all(p.answers()["sphere_size"] <= 2 ** (int(p.given["n"]) - int(p.given["k"])) for p in problems)


def test_the_verdict_follows_from_a_sphere_without_its_centre():
    results = marked("hamming-bound", {"n": "23", "k": "12", "t": "3"}, sphere_size="2047", perfect="no")
    assert [each.score for each in results.values()] == [0.75, 1]


def test_the_least_weight_is_not_the_distance_of_a_code_that_is_not_linear():
    results = marked("hamming-distance", {"words": "11110,11101,00111"}, min_distance="3", detects="2")
    assert "only in a linear code" in results["min_distance"].feedback
    assert results["detects"].status == "follow-through"


def of_the_word(**given):
    names = "check_sums", "syndrome", "correctable", "codeword", "message"
    return {name: value for name, value in answers("hamming-positional", **given).items() if name in names}


def test_the_positional_code_encodes_and_corrects():
    assert of_the_word(message="10011010") == {
        "check_sums": [4, 3, 1, 2],
        "codeword": "011100101010",
    }
    assert of_the_word(received="011100101110") == {
        "check_sums": [4, 5, 2, 3],
        "syndrome": "1010",
        "codeword": "011100101010",
        "message": "10011010",
    }


def test_a_syndrome_past_the_end_cannot_be_corrected():
    assert of_the_word(received="000010010000") == {
        "check_sums": [1, 0, 1, 1],
        "syndrome": "1101",
        "correctable": False,
    }


def test_an_invented_zero_syndrome_earns_no_follow_through_by_position():
    results = marked(
        "hamming-positional", {"received": "0110001"}, syndrome="000", codeword="0110001", message="1001"
    )
    assert not any(each.score for each in results.values())


@pytest.mark.parametrize(
    ("name", "given", "said"),
    [
        ("hamming-distance", {"words": "101,011,101"}, "101 is repeated"),
        (DESIGN, {"k": "4", "message": "101"}, "message must have k = 4 bits, not 3"),
        ("hamming-distance", {"words": "101,01"}, "one length"),
        ("hamming-bound", {"n": "7", "k": "8", "t": "1"}, "k must be at most n = 7"),
        ("hamming-bound", {"n": "4000", "k": "8", "t": "9"}, "lower t or n"),
        ("hamming-positional", {"message": "1011", "received": "0110011"}, "not both"),
        ("hamming-positional", {"received": "01100110"}, "overall parity bit"),
    ],
)
def test_unusable_givens_are_refused_with_the_reason(name, given, said):
    with pytest.raises(InputError, match=said):
        answers(name, **given)
