"""Slips in building a code, worked by hand, and the draws that keep a guess from passing for one."""

from collections import Counter
from itertools import combinations_with_replacement

import pytest

from infoexam.notation import Notation
from infoexam.solvers.source_code import code_shapes, count_of_shapes
from infoexam.templates.authoring.problems import problem_for
from tests.support.marking import answers, marked, score

SOURCE = {"probabilities": "0.3,0.2,0.15,0.12,0.09,0.07,0.04,0.03"}
HUFFMAN = "00, 10, 010, 110, 111, 0110, 01110, 01111"
# 0.07 + 0.07 taken as 0.24: then 0.09 + 0.12, 0.15 + 0.2, 0.21 + 0.24, 0.3 + 0.35.
LOST_CARRY = {
    "merges": "0.07, 0.24, 0.21, 0.35, 0.45, 0.65",
    "code": "01, 000, 001, 110, 111, 100, 1010, 1011",
}
# The first cut is one place low: 0.65 and 0.35, then 0.3 and 0.35, and 0.21 and 0.14.
LOW_CUT = {
    "totals": "1, 0.65, 0.35, 0.35, 0.21, 0.14, 0.07",
    "code": "00, 010, 011, 100, 101, 110, 1110, 1111",
}


def code(name, given=SOURCE, **typed):
    return marked(name, given, **typed)["code"]


@pytest.mark.parametrize(
    "typed",
    [
        "0.07, 0.14, 0.21, 0.29, 0.41, 0.59, 1",
        "0.07 0.14 0.21 0.29 0.41 0.59",
        "7 -> 14 -> 21 -> 29 -> 41 -> 59 -> 100",
        "0.03+0.04=0.07; 0.07+0.07=0.14; 0.21; 0.29; 0.41; 0.59",
    ],
)
def test_the_merges_may_end_with_1_or_not(typed):
    assert score("huffman", SOURCE, merges=typed) == 1


def test_dummy_symbols_add_nothing_to_the_first_merge():
    assert answers("huffman", **SOURCE, radix="3")["merges"] == [0.07, 0.23, 0.47, 1]


@pytest.mark.parametrize(
    "merges", [LOST_CARRY["merges"], LOST_CARRY["merges"] + ", 1.1", "7 24 21 35 45 65 100"]
)
def test_a_huffman_code_for_the_students_own_sums_keeps_most_marks(merges):
    typed = {"code": LOST_CARRY["code"], "average_length": "2.77", "variance": "0.3171"}
    results = marked("huffman", SOURCE, merges=merges, **typed)
    assert results["code"].score == 0.75 and "Your sum at merge 2 " in results["code"].feedback
    assert results["average_length"].status == results["variance"].status == "follow-through"


def test_any_words_of_the_lengths_that_the_sums_give_will_do():
    result = code("huffman", merges=LOST_CARRY["merges"], code="00, 010, 100, 011, 110, 101, 1110, 1111")
    assert result.score == 0.75


def test_a_wrong_choice_of_entries_is_named():
    # 0.03 + 0.07, then 0.04 + 0.09, 0.1 + 0.12, 0.13 + 0.15, 0.2 + 0.22, 0.28 + 0.3.
    typed = {
        "merges": "0.1, 0.13, 0.22, 0.28, 0.42, 0.58",
        "code": "00, 11, 010, 100, 0110, 1010, 0111, 1011",
    }
    result = code("huffman", **typed)
    assert result.score == 0.75 and "At merge 1 you did not take" in result.feedback


def test_a_ternary_code_without_its_dummy_is_one_slip():
    typed = {"merges": "0.14, 0.35, 0.65, 1", "code": "00, 01, 02, 11, 12, 100, 101, 102"}
    result = code("huffman", SOURCE | {"radix": "3"}, **typed)
    assert result.score == 0.75 and "dummy" in result.feedback


def test_a_slip_is_followed_under_either_way_of_breaking_a_tie():
    # The first sum is taken as 0.3, which ties with a symbol for the third merge.
    given = {"probabilities": "0.3,0.25,0.15,0.1,0.1,0.1"}
    for words in "00, 10, 010, 011, 110, 111", "00, 01, 100, 101, 110, 111":
        assert code("huffman", given, merges="0.3, 0.25, 0.5, 0.6", code=words).score >= 0.75


def test_with_no_sums_a_slipped_code_earns_less_and_the_length_still_follows():
    typed = {"code": LOST_CARRY["code"], "average_length": "2.77"}
    assert marked("huffman", SOURCE, **typed)["average_length"].score == 0
    results = marked("huffman", SOURCE, **typed, entropy="2.682")
    assert 0 < results["code"].score < 0.5 and "merge" in results["code"].feedback
    assert results["average_length"].status == "follow-through"


def test_right_sums_with_no_code_earn_part_of_its_marks():
    assert code("huffman", merges="0.07, 0.14, 0.21, 0.29, 0.41, 0.59", code="").score == 0.4


@pytest.mark.parametrize(("name", "checkpoint"), [("huffman", "merges"), ("shannon-fano", "totals")])
def test_invented_sums_earn_nothing_and_cost_nothing(name, checkpoint):
    invented = {checkpoint: "0.05, 0.1, 0.2, 0.3, 0.4, 0.6, 1"}
    ladder = "0, 10, 110, 1110, 11110, 111110, 1111110, 1111111"
    results = marked(name, SOURCE, **invented, code=ladder, average_length="2.92")
    assert results["code"].score == results["average_length"].score == 0
    assert code(name, **invented, code=", ".join(answers(name, **SOURCE)["code"])).score == 1


def test_an_efficiency_of_two_figures_earns_marks_only_beside_other_work():
    assert score("huffman", SOURCE, efficiency="98%") == 0
    assert score("huffman", SOURCE, code=HUFFMAN, efficiency="98%") == 0.5


def test_one_misread_word_is_named():
    result = code("huffman", code=HUFFMAN.replace("110, 111", "110, 101"))
    assert result.score == 0.75 and "codeword for s5" in result.feedback


@pytest.mark.parametrize("variance", ["0.7759", "1.2979", "0.7659"])
def test_a_variance_follows_from_a_slipped_length_by_either_formula(variance):
    # The length is 2.71, the mean square 8.11, and the variance 0.7659.
    typed = {"code": HUFFMAN, "average_length": "2.61"}
    assert score("huffman", SOURCE, **typed, variance=variance) == 1


def test_the_totals_may_come_in_any_order_and_from_either_side_of_a_tie():
    assert score("shannon-fano", SOURCE, totals="0.5, 0.5, 0.27, 0.23, 0.14, 0.07") == 1
    assert score("shannon-fano", SOURCE, totals="1, 0.5, 0.27, 0.5, 0.07, 0.23, 0.14") == 1
    tied = {"probabilities": "0.4,0.2,0.2,0.1,0.1"}
    assert score("shannon-fano", tied, totals="1, 0.6, 0.4, 0.2") == 1
    assert score("shannon-fano", SOURCE, totals=LOW_CUT["totals"]) == 0


def test_an_uneven_split_is_named_and_earns_more_with_its_totals():
    shown, bare = code("shannon-fano", **LOW_CUT), code("shannon-fano", code=LOW_CUT["code"])
    assert 0 < bare.score < shown.score == 0.75
    assert all("At stage 1, your split" in each.feedback for each in (shown, bare))


def test_a_missorted_list_is_named():
    totals = "1, 0.5, 0.5, 0.24, 0.26, 0.14, 0.07"
    result = code("shannon-fano", totals=totals, code="00, 01, 100, 110, 101, 1110, 11110, 11111")
    assert result.score == 0.75 and "s5 comes before the likelier s4" in result.feedback


def test_a_compared_code_is_traced_only_if_no_guess_would_give_it():
    # The group of s6, s7 and s8 is cut below s7, so s8 has a shorter word than s6.
    miscut = "00, 01, 100, 101, 110, 11100, 11101, 1111"
    results = marked("compare-codes", SOURCE, shannon_fano_code=miscut, huffman_code=LOST_CARRY["code"])
    assert results["shannon_fano_code"].score > 0.5 and "stage 4" in results["shannon_fano_code"].feedback
    assert results["huffman_code"].score == 0


@pytest.mark.parametrize(
    ("words", "said"),
    [
        # The sums are 0, 0.4, 0.65, 0.85 and 0.95, and the words 00, 01, 101, 1101 and 11110.
        ("00, 01, 101, 1101, 1111", "for s5 has the wrong length"),
        ("00, 01, 101, 1011, 11110", "for s4 is not the start"),
        # A lost carry makes them 0.55, 0.75 and 0.85.
        ("00, 01, 100, 1100, 11011", "cumulative probability for s3"),
        # With 0.2 before 0.25, the second and third are 0.4 and 0.6.
        ("00, 10, 011, 1101, 11110", "s3 comes before the likelier s2"),
    ],
)
def test_one_slip_in_shannons_code_is_named(words, said):
    result = code("shannon-code", {"probabilities": "0.4,0.25,0.2,0.1,0.05"}, code=words)
    assert result.score == 0.75 and said in result.feedback


@pytest.mark.parametrize("name", ["huffman", "shannon-fano", "shannon-code"])
def test_an_entropy_that_is_out_by_three_hundredths_is_not_right(name):
    for seed in range(5):
        problem = problem_for(name, {}, Notation(), seed)
        for error in -0.03, 0.03:
            assert score(name, problem.given, entropy=f"{problem.entropy + error:.3f}") < 1


@pytest.mark.parametrize("radix", [2, 3, 4])
@pytest.mark.parametrize("symbols", range(2, 9))
def test_the_shapes_are_the_lengths_that_leave_only_the_dummies_branches_unused(symbols, radix):
    dummies = (1 - symbols) % (radix - 1)
    full = [
        lengths
        for lengths in combinations_with_replacement(range(1, symbols), symbols)
        if sum(radix ** (lengths[-1] - length) for length in lengths) + dummies == radix ** lengths[-1]
    ]
    assert sorted(code_shapes(symbols, radix)) == full and count_of_shapes(symbols, radix) == len(full)


@pytest.mark.parametrize("name", ["huffman", "shannon-fano"])
def test_a_class_gets_many_shapes_and_efficiencies(name):
    problems = [problem_for(name, {}, Notation(), seed) for seed in range(100)]
    shapes = Counter(tuple(sorted(map(len, problem.code))) for problem in problems)
    assert len(shapes) >= 12 and max(shapes.values()) <= 18
    assert sum(0.975 < problem.efficiency_of(problem.code) < 0.985 for problem in problems) < 50
