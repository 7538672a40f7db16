"""Slips that were worked by hand, what each keeps, and the invented working that must not pass for one."""

from itertools import permutations

import pytest

from tests.support.linear_codes import plus
from tests.support.marking import marked, score

DECODING = "syndrome-decoding"
# The checks cover 3, 2, 3, 2, 2 and 2 of the word's ones, so the syndrome is 101000: column 2.
LONG = {
    "parity_check_matrix": "1110100000,1001010000,1111001000,0011000100,1011000010,0011000001",
    "received": "1110010101",
}
# Its checks cover 3, 3 and 2 ones, so the syndrome is 110: column 2.
SHORT = {"parity_check_matrix": "1110100,1101010,1011001", "received": "1100111"}
# The checks at 1, 2, 4 and 8 cover 4, 5, 2 and 3 ones.
POSITIONAL = {"received": "011100101110"}


def scores(name, given, **typed):
    return [each.score for each in marked(name, given, **typed).values()]


def test_one_wrong_bit_of_a_long_syndrome_is_a_slip_with_no_working():
    result = marked(DECODING, LONG, syndrome="101010")["syndrome"]
    assert result.score == 0.75 and "sum for bit 5" in result.feedback
    assert score(DECODING, LONG, syndrome="101011") == 0


def test_a_short_syndrome_needs_its_counts_to_show_a_slip():
    assert score(DECODING, SHORT, syndrome="111") == 0
    assert 0.3 < score(DECODING, SHORT, check_sums="3, 3, 3", syndrome="111") < 0.75


@pytest.mark.parametrize(
    ("counts", "syndrome", "said"),
    [
        ("3 2 3 3 2 2", "101100", "sum for bit 4"),
        ("322222", "100000", "sum for bit 3"),
        ("3, 2, 3, 2, 2, 2", "101001", "Bit 6 of your syndrome does not go with your count"),
        ("2, 1, 2, 2, 1, 2", "010010", "Bit 1 of the word was misread"),
    ],
)
def test_the_counts_name_the_step(counts, syndrome, said):
    result = marked(DECODING, LONG, check_sums=counts, syndrome=syndrome)["syndrome"]
    assert result.score == 0.75 and said in result.feedback


@pytest.mark.parametrize(
    "counts", ["2, 2, 2, 2, 3, 3", "2, 3", "9, 9, 9, 9, 9, 9, 9, 9", "-4, 2, 2, 2, 1, 1"]
)
def test_invented_counts_earn_nothing_and_cost_nothing(counts):
    assert score(DECODING, LONG, check_sums=counts, syndrome="000011") == 0
    assert score(DECODING, LONG, check_sums=counts, syndrome="101000") == 1


def test_a_slipped_syndrome_that_matches_no_column_may_leave_the_word_alone():
    alone = {"error": "0000000000", "codeword": "1110010101", "message": "1110"}
    assert scores(DECODING, LONG, syndrome="101010", **alone) == [0.75, 1, 1, 1]
    assert scores(DECODING, LONG, syndrome="101000", **alone) == [1, 0, 0, 0]
    # This syndrome does match a column. That is a check bit's, so the message alone follows from it.
    assert scores(DECODING, LONG, syndrome="001000", **alone) == [0.75, 0, 0, 1]
    assert scores(DECODING, LONG, **alone) == [0, 0, 0]


def test_an_error_in_the_wrong_place_costs_once_but_only_after_a_syndrome():
    misplaced = {"error": "0010000000", "codeword": "1100010101", "message": "1100"}
    assert scores(DECODING, LONG, syndrome="101000", **misplaced) == [1, 0.25, 1, 1]
    assert scores(DECODING, LONG, **misplaced) == [0, 0, 0]


def test_a_miscounted_check_by_position_costs_once():
    typed = {"syndrome": "1000", "codeword": "011100111110", "message": "10011110"}
    results = marked("hamming-positional", POSITIONAL, check_sums="4, 4, 2, 3", **typed)
    assert [results[name].score for name in typed] == [0.75, 1, 1]
    assert "check at position 2 " in results["syndrome"].feedback
    assert scores("hamming-positional", POSITIONAL, **typed) == [0.3, 1, 1]
    assert score("hamming-positional", POSITIONAL, syndrome="1000", message="10011110") == 1


def test_a_wrong_position_costs_once_but_only_after_a_syndrome():
    misplaced = {"codeword": "011100100110", "message": "10010110"}
    assert scores("hamming-positional", POSITIONAL, syndrome="1010", **misplaced) == [1, 0.25, 1]
    assert scores("hamming-positional", POSITIONAL, **misplaced) == [0, 0]


@pytest.mark.parametrize(("parity", "codeword"), [("even", "011000101010"), ("odd", "101100111010")])
def test_a_miscounted_check_bit_is_traced_with_either_parity(parity, codeword):
    given = {"message": "10011010", "parity": parity}
    result = marked("hamming-positional", given, check_sums="4, 3, 2, 2", codeword=codeword)["codeword"]
    assert result.score == 0.75 and "check at position 4 " in result.feedback


WORDS = {"words": "11110000,11001100,00111111,10101011"}


@pytest.mark.parametrize(
    ("distances", "least", "share", "said"),
    [
        ("4, 6, 5, 6, 5, 4", "4", 0.75, "between X₃ and X₄ was miscounted"),
        ("4, 6, 5, 6, 5, 3", "4", 0.75, "not the least of your distances"),
        ("4, 4, 4, 4, 4, 4", "4", 0, "least weight"),
        ("", "2", 0, "out by one"),
    ],
)
def test_a_wrong_distance_is_traced_through_the_pairs(distances, least, share, said):
    result = marked("hamming-distance", WORDS, distances=distances, min_distance=least)["min_distance"]
    assert result.score == share and said in result.feedback


def test_a_distance_that_is_one_out_is_followed_only_after_real_work():
    guess = {"min_distance": "2", "corrects": "0"}
    assert score("hamming-distance", WORDS, **guess) == 0
    assert score("hamming-distance", WORDS, weights="4, 4, 6, 5", **guess) == 1


def test_a_miscounted_weight_is_named():
    result = marked("hamming-distance", WORDS, weights="4, 4, 5, 5")["weights"]
    assert result.score == 0.75 and "X₃" in result.feedback


# It reduces to 10011010, 01001101, 00110111.
UNREDUCED = {"generator_matrix": "11010111,01111010,11100000"}


def reduced_with_a_slip(order, turn, column):
    """Elimination of the columns in this order, with one bit wrong in one addition. None if it gets stuck."""
    rows, additions = UNREDUCED["generator_matrix"].split(","), 0
    for pivot in order:
        if rows[pivot][pivot] == "0":
            return None
        for row in range(3):
            if row != pivot and rows[row][pivot] == "1":
                wrong = "".join(str(int(additions == turn and at == column)) for at in range(8))
                rows[row], additions = plus(plus(rows[row], rows[pivot]), wrong), additions + 1
    return rows if [row[:3] for row in rows] == ["100", "010", "001"] and turn < additions else None


def test_a_wrong_bit_in_any_row_addition_is_traced_whatever_the_order_of_the_work():
    spread = 0
    for order in permutations(range(3)):
        for turn, column in ((turn, column) for turn in range(6) for column in range(8)):
            if rows := reduced_with_a_slip(order, turn, column):
                result = marked("systematic-form", UNREDUCED, generator_matrix=",".join(rows))
                assert result["generator_matrix"].score == 0.75, rows
                assert column < 3 or f"column {column + 1}," in result["generator_matrix"].feedback
                spread += len(set(rows) - {"10011010", "01001101", "00110111"}) > 1
    assert spread > 10


@pytest.mark.parametrize(
    ("name", "part", "slipped", "unreduced"),
    [
        (
            "block-code",
            "parity_check_matrix",
            "10110000,11001000,01100100,10100010,10100001",
            "11010000,01001000,10000100,11000010,10000001",
        ),
        (
            "syndrome-table",
            "syndromes",
            "11011,01100,10111,10000,01000,00100,00010,00001",
            "10111,11010,00000,10000,01000,00100,00010,00001",
        ),
    ],
)
def test_a_slip_in_reducing_g_costs_once_and_not_reducing_it_costs_all(name, part, slipped, unreduced):
    result = marked(name, UNREDUCED, **{part: slipped})[part]
    assert result.score >= 0.75 and result.feedback.startswith(
        ("Row 5 is", "One bit went wrong in column 8,")
    )
    result = marked(name, UNREDUCED, **{part: unreduced})[part]
    assert result.score == 0 and "First reduce" in result.feedback


def test_an_identity_written_over_g_earns_nothing_and_nor_does_its_h():
    typed = {
        "generator_matrix": "10010111,01011010,00100000",
        "parity_check_matrix": "11010000,01001000,10000100,11000010,10000001",
    }
    assert scores("systematic-form", UNREDUCED, **typed) == [0, 0]


def test_h_follows_from_a_g_in_which_an_addition_was_forgotten():
    typed = {
        "generator_matrix": "11010111,01001101,00110111",
        "parity_check_matrix": "10110000,01001000,11100100,10100010,11100001",
    }
    assert score("systematic-form", UNREDUCED, **typed) == 1


def test_a_wrong_check_bit_is_a_slip_but_zero_check_bits_are_not():
    given = {"generator_matrix": "100111010,010111011,001001111", "message": "110"}
    result = marked("block-code", given, codeword="110000101")["codeword"]
    assert result.score == 0.75 and "Bit 7 " in result.feedback
    assert score("block-code", given, codeword="110000000") == 0


@pytest.mark.parametrize(
    ("size", "share", "said"),
    [
        (1 + 40 + 780 + 59280, 0.75, "It is 9880"),
        (1 + 40 + 800 + 9880, 0.75, "It is 780"),
        (1 + 780 + 9880, 0.75, "left out"),
        (10601, 0.75, "number 3 from the right"),
        (1 + 40 + 780 + 9380, 0.75, "number 3 from the right"),
        (1 + 40 + 870 + 9880, 0.75, ""),
        (1 + 40 + 780 + 12345, 0, ""),
    ],
)
def test_a_sphere_with_one_wrong_step(size, share, said):
    result = marked("hamming-bound", {"n": "40", "k": "22", "t": "3"}, sphere_size=str(size))["sphere_size"]
    assert result.score == share and said in result.feedback
