from itertools import permutations, product

from infoexam.notation import STYLES
from infoexam.templates.authoring.problems import problem_for
from tests.support.linear_codes import closure, words
from tests.support.marking import answers, marked, score

NAME = "systematic-form"
PLAIN = {"generator_matrix": "11101,01011"}
SWAP = {"generator_matrix": "11100,11011"}


def test_only_the_basis_in_the_form_asked_is_right():
    right = [r for r in product(words(5), repeat=2) if score(NAME, PLAIN, generator_matrix=",".join(r)) == 1]
    assert right == [("10110", "01011")]


def test_after_a_column_swap_every_equivalent_systematic_matrix_and_no_other_is_right():
    rows = SWAP["generator_matrix"].split(",")
    codes = [closure(["".join(row[at] for at in order) for row in rows]) for order in permutations(range(5))]
    for first, second in product(words(3), repeat=2):
        typed = ("10" + first, "01" + second)
        valid = closure(typed) in codes
        checks = ",".join(
            a + b + unit for a, b, unit in zip(first, second, ("100", "010", "001"), strict=True)
        )
        assert (score(NAME, SWAP, generator_matrix=",".join(typed)) == 1) == valid
        assert (score(NAME, SWAP, parity_check_matrix=checks) == 1) == valid


def test_h_must_go_with_the_students_own_swap():
    own = {"generator_matrix": "10011,01110"}
    assert score(NAME, SWAP, **own, parity_check_matrix="01100,11010,10001") == 1
    assert score(NAME, SWAP, **own, parity_check_matrix="10100,11010,01001") < 1


def test_h_follows_from_a_slip_in_g():
    result = marked(NAME, PLAIN, generator_matrix="10111,01011", parity_check_matrix="10100,11010,11001")
    assert result["parity_check_matrix"].status == "follow-through"


def test_another_basis_for_h_earns_part_marks():
    result = marked(NAME, PLAIN, parity_check_matrix="01110,11010,01001")["parity_check_matrix"]
    assert 0.5 <= result.score < 1 and "not of the form" in result.feedback


def test_a_systematic_matrix_stays_as_it_is_in_either_style():
    for style in STYLES:
        assert answers(NAME, style, generator_matrix="10110,01011")["generator_matrix"] == ["10110", "01011"]


def test_a_draw_needs_a_column_swap_only_if_the_lecturer_asks():
    for seed, swap in product(range(8), ["none", "rows", "columns"]):
        given = problem_for(NAME, {}, STYLES["msb-first"], seed, options={"swap": swap}).given
        block = [row[:4] for row in given["generator_matrix"].split(",")]
        assert (len(closure(block)) < 16) == (swap == "columns")
