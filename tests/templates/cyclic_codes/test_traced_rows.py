"""Marks for the method where there is no checkpoint: products, tables, lists and work in GF(2^m)."""

from statistics import mean

import pytest

from infoexam.notation import Notation
from infoexam.templates.authoring.problems import problem_for
from tests.support.marking import marked, score

HAMMING = {"n": "7", "generator": "p^3+p+1"}
LONGER = {"n": "15", "generator": "p^4+p+1", "message": "10010110001"}
BCH = {"n": "15", "t": "2", "primitive": "1+x+x^4", "message": "p^6+p^4+p^3+1"}
# The generator is 1, 3, 1, 2, 3, the quotient 5, 6, 2, and the check symbols 1, 1, 5, 6.
RS = {"n": "7", "k": "3", "primitive": "1+x+x^3", "message": "5,2,6"}


def result(template, given, **typed):
    return list(marked(template, given, **typed).values())[-1]


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (1 << 6, "coefficient of p⁶"),
        (0b10011 << 7, "leaves out the row for p⁷"),
        (0b10011 << 7 ^ 0b10011 << 8, "row for p⁷ times p⁴ + p + 1 is one place out"),
    ],
)
def test_one_slip_in_a_product_is_named(change, said):
    message = int(LONGER["message"], 2)
    typed = message << 4 ^ message << 1 ^ message ^ change
    found = result("cyclic-encode", LONGER, nonsystematic=f"{typed:015b}")
    assert found.score == 0.75 and said in found.feedback


def test_the_message_with_zeros_is_no_slip_in_the_product():
    assert score("cyclic-encode", LONGER, nonsystematic=LONGER["message"] + "0000") == 0


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ("110, 111, 011, 001", "After shift 2, your R₀ is wrong."),
        ("110, 011, 111, 011", "In shift 3, your feedback bit is wrong."),
    ],
)
def test_a_register_is_judged_from_the_students_own_row_before(rows, said):
    # For 1011 it holds 110, 011, 001, 000.
    given = HAMMING | {"message": "1011"}
    found = result("cyclic-encoder", given, registers=rows)
    assert found.score == 0.75 and found.feedback.startswith(said)


def test_a_wrong_remainder_that_is_carried_on_costs_once():
    # The remainder of p^4 is written as 010, so those of p^5 and p^6 become 100 and 011.
    given = {"n": "7", "generator": "p^3+p+1"}
    found = result("cyclic-matrices", given, generator_matrix="1000011, 0100100, 0010010, 0001011")
    assert found.score == 0.64 and "remainder of p⁴" in found.feedback
    assert score("cyclic-matrices", given, generator_matrix="1000000, 0100000, 0010000, 0001011") < 0.2


def test_a_list_that_is_summed_from_one_wrong_row_costs_once():
    def book(*rows):
        words = [0]
        for row in rows:
            words += [word ^ row for word in words]
        return ", ".join(f"{word:07b}" for word in words)

    found = result("cyclic-codebook", HAMMING, systematic=book(0b0001011, 0b0010110, 0b0100011, 0b1000101))
    assert found.score == 0.64 and "remainder of p⁵" in found.feedback
    assert score("cyclic-codebook", HAMMING, systematic=book(0b0001000, 0b0010000, 0b0100000, 0b1000000)) == 0


@pytest.mark.parametrize(
    ("template", "difficulty", "codes"),
    [
        ("cyclic-codebook", "easy", 3),
        ("cyclic-codebook", "medium", 6),
        ("cyclic-codebook", "hard", 7),
        ("cyclic-matrices", "easy", 5),
        ("cyclic-matrices", "medium", 9),
        ("cyclic-matrices", "hard", 20),
    ],
)
def test_a_class_gets_many_codes_of_like_work(template, difficulty, codes):
    problems = [problem_for(template, {}, Notation(), seed, difficulty) for seed in range(120)]
    assert len({problem.code for problem in problems}) >= codes
    efforts = [problem.effort() for problem in problems]
    assert max(efforts) <= 1.5 * mean(efforts)


def test_no_drawn_message_is_mostly_one_run_of_zeros():
    messages = [problem_for("cyclic-encode", {}, Notation(), seed).given["message"] for seed in range(150)]
    assert not any("000000" in message for message in messages)


def test_a_burst_that_is_one_out_earns_marks_only_in_a_long_pattern():
    assert score("burst-errors", {"pattern": "0001011001000"}, burst_length="8") < 0.3
    assert score("burst-errors", {"pattern": "0001011001".ljust(42, "0")}, burst_length="8") == 0.75
    assert score("burst-errors", {"pattern": "0001011001".ljust(42, "0")}, burst_length="9") == 0


def test_a_slip_in_the_table_of_a_field_costs_once_and_the_sum_follows():
    # With α^5 as 0111, the table goes on 1110, 1111, 1101, 1001, 0001, 0010, 0100.
    given = {"primitive": "1+x+x^4", "powers": "6,7,9"}
    results = marked("galois-field", given, elements="1110, 1111, 1001", sum="10")
    assert results["elements"].score == 0.75 and "α⁶ or shortly before" in results["elements"].feedback
    assert results["sum"].score == 1
    assert score("galois-field", given, elements="1110, 1111, 1001", sum="0") == 1
    assert score("galois-field", given, elements="1110, 1111, 1001", sum="5") == 0


def test_a_slip_in_a_bch_product_or_division_is_traced():
    assert "coefficient of p⁴" in result("bch", BCH, generator="p^8+p^7+p^6+1").feedback
    # The check bits are 00011110. A slip at p^8 adds that power's remainder, 11010001.
    assert score("bch", BCH, codeword="1011001 00011110") == 1
    found = result("bch", BCH, codeword="1011001 11001111")
    assert found.score == 0.75 and "column of p⁸" in found.feedback
    assert score("bch", BCH, codeword="1011001 00000000") == 0


def test_a_slip_in_multiplying_out_a_reed_solomon_generator_is_traced():
    # The first two factors give 1, 6, 3. Written as 1, 6, 2, they add the other two's 1, 5, 1.
    found = result("reed-solomon", RS, generator="1, 3, 0, 7, 2")
    assert found.score == 0.75 and "factors for α¹, α², the coefficient of p⁰" in found.feedback
    assert score("reed-solomon", RS, generator="1, 6, 6, 6, 6") == 0


def test_a_slip_in_a_reed_solomon_division_is_traced():
    # A last quotient symbol of 3, not 2, adds the generator's lower coefficients 3, 1, 2, 3.
    found = result("reed-solomon", RS, codeword="5, 2, 6, 2, 0, 7, 5")
    assert found.score == 0.75 and "symbol 3 of the quotient" in found.feedback


def test_two_check_symbols_need_the_quotient_to_show_a_slip():
    # By 1, 6, 3 the quotient of 1, 0, 0 is 1, 6, 1, and leaves 7, 3. A last symbol of 2 leaves 6, 6.
    given = RS | {"n": "5", "message": "1,0,0"}
    assert score("reed-solomon", given, quotient="1, 6, 1", codeword="1, 0, 0, 7, 3") == 1
    assert score("reed-solomon", given, quotient="1, 6, 2", codeword="1, 0, 0, 6, 6") == 0.75
    assert score("reed-solomon", given, codeword="1, 0, 0, 6, 6") == 0
    assert score("reed-solomon", given, quotient="1, 3, 5", codeword="1, 0, 0, 6, 6") == 0
