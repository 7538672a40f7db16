"""Marks for the method of a long division. The divisions are worked here, or by the simulated student."""

from random import Random

import pytest

from benchmarks.students.binary_polynomials import long_division
from benchmarks.students.student import Hand
from tests.support.marking import answers, marked, score

# 1101011011 0000 by 10011 leaves, line by line, 10011, 10110, 10100 and 1110. The quotient is 1100001010.
CRC = {"generator": "10011", "message": "1101011011"}
# x^4 (x + x^3 + x^4 + x^8) by 1 + x + x^4 is x^8 + x^5 + x^3 + x^2 + 1, and leaves 1 + x + x^2.
LOWEST_FIRST = {"n": "15", "generator": "1+x+x^4", "message": "01011000100"}
# The frame above is a codeword of this code too. Here it has an error at p^10.
RECEIVED = {"n": "15", "generator": "p^4+p+1", "received": "011000110111110"}


def test_solve_gives_the_quotient_in_the_order_that_the_question_states():
    assert answers("crc", "lsb-first", **CRC)["quotient"] == "1100001010"
    assert answers("cyclic-encode", "lsb-first", **LOWEST_FIRST)["quotient"] == "10110100100"


@pytest.mark.parametrize(
    "typed",
    [
        "10110100100",
        "101101001",
        "00100101101",
        "100101101",
        "000000100101101",
        "Q = 100101101 (highest power first)",
        "Q(x) = 1+x^2+x^3+x^5+x^8",
        "x^8+x^5+x^3+x^2+1",
    ],
)
def test_a_quotient_is_right_in_either_order_with_or_without_its_zeros(typed):
    assert marked("cyclic-encode", LOWEST_FIRST, "lsb-first", quotient=typed)["quotient"].status == "correct"


@pytest.mark.parametrize("typed", ["00110100101", "1001011", "1101001", "x^10+x^8+x^7+x^5+x^2", "0"])
def test_another_quotient_is_not_right(typed):
    assert marked("cyclic-encode", LOWEST_FIRST, "lsb-first", quotient=typed)["quotient"].score < 1


@pytest.mark.parametrize(
    "typed", ["11110100100", "111101001", "00100101111", "100101111", "1+x+x^2+x^3+x^5+x^8"]
)
def test_a_slipped_quotient_is_traced_in_each_of_those_forms(typed):
    # With x^5 wrong the quotient gains x, and the remainder gains x^2 + x.
    word = "1000" + LOWEST_FIRST["message"]
    result = marked("cyclic-encode", LOWEST_FIRST, "lsb-first", quotient=typed, systematic=word)["systematic"]
    assert result.score == 0.75
    assert "Line 4 of your division has one bit wrong, in the column of x⁵" in result.feedback


def test_the_feedback_names_the_lines_and_the_column_of_the_printed_division():
    # Line 2 is written as 10010. Line 3 is then 10 with the last bits brought down.
    results = marked("crc", CRC, quotient="1100001000", remainder="1000", codeword="11010110111000")
    assert results["remainder"].feedback == (
        "Line 3 of your division has one bit wrong, in column 6 from the right. "
        "It may have come down from as early as line 2. The rest follows correctly."
    )
    assert (results["remainder"].score, results["codeword"].score) == (0.75, 1)


def test_every_slip_is_placed_in_a_range_of_lines_that_holds_it():
    for line in range(4):
        for seed in range(8):
            quotient, remainder = long_division("11010110110000", "10011", Hand(Random(seed), slip_at=line))
            said = marked("crc", CRC, quotient=quotient, remainder=remainder)["remainder"].feedback
            named = [int(word.rstrip(".")) for word in said.split() if word.rstrip(".").isdigit()]
            last, first = named[0], named[-1] if len(named) == 3 else named[0]
            assert first <= line + 1 <= last, said


def test_a_slip_that_leaves_zeros_is_followed_through_but_zeros_alone_earn_nothing():
    # x^11 leaves 1110, so a slip in its column cancels the remainder.
    quotient, remainder = long_division("11110110110000", "10011", Hand(Random()))
    assert remainder == "0000"
    zeros = {"remainder": remainder, "codeword": CRC["message"] + remainder}
    slipped = marked("crc", CRC, quotient=quotient, **zeros)
    assert (slipped["remainder"].score, slipped["codeword"].score) == (0.75, 1)
    for working in {}, {"quotient": CRC["message"]}, {"quotient": "0"}, {"quotient": "1000000000"}:
        assert not any(result.score for result in marked("crc", CRC, **working, **zeros).values())


def test_a_slip_that_hides_the_error_is_followed_through():
    received = RECEIVED["received"]
    words = (f"{int(received, 2) ^ 1 << power:015b}" for power in range(15))
    quotient = next(
        q for q, left in (long_division(w, "10011", Hand(Random())) for w in words) if left == "0000"
    )
    no_error = {"syndrome": "0000", "error": "0" * 15, "codeword": received, "message": received[:11]}
    results = marked("cyclic-decode", RECEIVED, quotient=quotient, **no_error)
    assert [results[part].score for part in no_error] == [0.75, 1, 1, 1]
    assert not any(result.score for result in marked("cyclic-decode", RECEIVED, **no_error).values())


def test_a_syndrome_that_is_its_own_error_is_followed_only_with_working():
    given = {"n": "7", "generator": "p^3+p+1", "received": "1010000"}  # Its syndrome is 011.
    guess = {"syndrome": "001", "error": "0000001", "codeword": "1010001", "message": "1010"}
    assert not any(result.score for result in marked("cyclic-decode", given, **guess).values())
    assert score("cyclic-decode", given, quotient="1001", **guess) == 1


@pytest.mark.parametrize(
    ("quotient", "remainder", "credit", "said"),
    [
        ("1100001010", "0111", 0.75, "written backwards"),
        ("1100001010", "01110", 0.75, "written as 4 bits"),
        ("1100001000", "101000", 0.75, "stops one subtraction early"),
        ("1100001010", "1101", 0.5, "column 1 from the right"),
        ("1100001010", "0001", 0.4, "as far as it goes"),
        ("1100001010", "", 0.4, "as far as it goes"),
        ("1000000000", "1001110110000", 0, ""),
    ],
)
def test_other_ends_to_a_division(quotient, remainder, credit, said):
    result = marked("crc", CRC, quotient=quotient, remainder=remainder)["remainder"]
    assert result.score == credit and said in result.feedback


def test_a_miscopied_divisor_is_one_slip():
    quotient, remainder = long_division("11010110110000", "10111", Hand(Random()))
    result = marked("crc", CRC, quotient=quotient, remainder=remainder)["remainder"]
    assert result.score == 0.75 and "divisor has the coefficient of p²" in result.feedback


def test_the_receivers_division_is_traced_from_its_own_quotient():
    frame = {"generator": "10011", "received": "11010110101110"}
    quotient, syndrome = long_division("11010100101110", "10011", Hand(Random()))
    assert score("crc", frame, quotient=quotient, syndrome=syndrome) == 0.75
    assert score("crc", CRC | frame, receiver_quotient=quotient, syndrome=syndrome) == 0.75
    assert score("crc", CRC | frame, quotient=quotient, syndrome=syndrome) == 0


@pytest.mark.parametrize("quotient", ["", "1111111111", "x^900", "no idea"])
def test_right_answers_earn_full_marks_whatever_the_quotient(quotient):
    assert score("crc", CRC, quotient=quotient, remainder="1110") == 1


def test_an_invented_quotient_adds_almost_nothing_to_a_guess():
    rng, earned = Random(3), []
    for _ in range(300):
        quotient, checks = f"{rng.getrandbits(11):011b}", rng.choice(["1100", "0101", "1111", "1001"])
        word = checks + LOWEST_FIRST["message"]
        earned.append(score("cyclic-encode", LOWEST_FIRST, "lsb-first", quotient=quotient, systematic=word))
    assert sum(earned) / len(earned) < 0.1


def test_many_check_bits_show_a_slip_with_no_quotient():
    given = {"generator": "x^16+x^12+x^5+1", "message": "1101011011"}
    _, remainder = long_division("1101001011" + "0" * 16, "10001000000100001", Hand(Random()))
    assert score("crc", given, remainder=remainder) == 0.75
    assert score("crc", CRC, remainder="1000") == 0
