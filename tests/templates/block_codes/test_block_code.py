from itertools import product

import pytest

from infoexam.errors import InputError
from infoexam.notation import STYLES
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.authoring.registry import template
from tests.support.linear_codes import closure, null_space, words
from tests.support.marking import answers, marked, score

H = {"parity_check_matrix": "101100,110010,011001", "message": "101"}
G = {"generator_matrix": "100110,010011,001101", "message": "101"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("given", "part"),
    [("parity_check_matrix", "generator_matrix"), ("generator_matrix", "parity_check_matrix")],
)
def test_every_basis_and_nothing_else_earns_full_marks(given, part):
    rows = ("10100", "11010", "01001")
    space, right = null_space(rows), 0
    for typed in product(words(5), repeat=2):
        valid = closure(typed) == space
        assert (score("block-code", {given: ",".join(rows)}, **{part: ",".join(typed)}) == 1) == valid
        right += valid
    assert right == 6


def test_words_are_right_from_the_stated_form_or_from_the_students_own_basis():
    own = "110101,010011,001101"
    assert score("block-code", H, generator_matrix=own, codeword="111000") == 1
    assert score("block-code", H, generator_matrix=own, codeword="101011") == 1
    assert score("block-code", H, codeword="111000") == 0


def test_one_slip_in_g_costs_once():
    results = marked(
        "block-code",
        H,
        generator_matrix="100100,010011,001101",
        codeword="101001",
        min_distance="2",
        detects="1",
        corrects="0",
    )
    assert 0 < results.pop("generator_matrix").score < 1
    assert {(each.status, each.score) for each in results.values()} == {("follow-through", 1)}


@pytest.mark.parametrize(
    ("part", "typed", "share", "said"),
    [
        ("parity_check_matrix", "110,011,101,100,010,001", 0.5, "transpose"),
        ("parity_check_matrix", "100101,010110,001011", 0.5, "changed sides"),
        ("parity_check_matrix", G["generator_matrix"], 0, "was given"),
        ("parity_check_matrix", "000000,000000,000000", 0, "not independent"),
        ("codeword", "101111", 0, "modulo 2"),
        ("codewords", "000000,100110,010011,001101,110101,101011,011110,111000", 0.75, "counting order"),
        ("rate", "3/6", 1, "Correct"),
        ("min_distance", "0", 0, "all-zero"),
    ],
)
def test_typical_answers_get_their_share_and_reason(part, typed, share, said):
    result = marked("block-code", G, **{part: typed})[part]
    assert result.score == share and said in result.feedback


def test_a_matrix_that_is_not_systematic_encodes_as_it_stands():
    found = answers("block-code", generator_matrix="1101000,0110100,0011010,0001101", message="1100")
    assert (found["codeword"], found["min_distance"]) == ("1011100", 3)


@pytest.mark.parametrize(("checks", "distance"), [("0110,0101", 1), ("1110,1101", 2)])
def test_a_zero_or_repeated_column_lowers_the_distance(checks, distance):
    found = answers("block-code", parity_check_matrix=checks)
    assert (found["min_distance"], found["corrects"]) == (distance, 0)


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"generator_matrix": "1100,0110,1010"}, "row 3 is the sum of rows 1 and 2"),
        ({"parity_check_matrix": "1100,1100"}, "row 2 repeats row 1"),
        ({"generator_matrix": "0000,1100"}, "row 1 is all zeros"),
        ({"parity_check_matrix": "11,10,01"}, "is it transposed"),
        ({"generator_matrix": "1" * 33}, "at most 32 bits"),
        ({**G, "message": "10"}, "message must have 3 bits"),
        ({**G, "parity_check_matrix": "111100,110010,011001"}, "row 2 of generator_matrix fails"),
        ({**G, "parity_check_matrix": "101100,110010"}, "must have 3 rows of 6 bits"),
    ],
)
def test_unusable_givens_are_refused_with_the_reason(given, said):
    with pytest.raises(InputError, match=said):
        answers("block-code", **given)


def test_the_matrix_that_is_asked_for_is_never_the_one_drawn():
    kind, notation = template("block-code"), STYLES["msb-first"]
    for part, difficulty in product(["generator_matrix", "parity_check_matrix"], ["easy", "medium", "hard"]):
        assert part not in kind.drawn(Dice(1), notation, difficulty=difficulty, parts=[part])


def test_a_draw_has_the_size_and_distance_that_the_lecturer_sets():
    options = {"n": "11", "k": "3", "min_distance": "5", "matrix": "generator"}
    for seed in range(5):
        rows = problem_for("block-code", {}, STYLES["msb-first"], seed, options=options).given[
            "generator_matrix"
        ]
        book = sorted(closure(rows.split(",")), key=lambda word: word.count("1"))
        assert (len(book), len(book[0])) == (8, 11) and book[1].count("1") >= 5
