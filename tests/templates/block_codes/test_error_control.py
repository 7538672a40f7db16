"""Parity checks, error probabilities, designed codes and decoding over a prime field."""

from itertools import combinations, product

import pytest

from infoexam import InputError
from tests.support.marking import answers, marked, score

BLOCK = {"words": "1011,0110,1110", "layout": "block"}
SENT = ["10111", "01100", "11101", "00110"]


def test_parity_bits_of_rows_and_columns():
    found = answers("parity-check", **BLOCK)
    assert (found["parity_bits"], found["column_bits"], found["corner"]) == ("101", "0011", "0")
    assert answers("parity-check", words="1011,0110,1110", parity="odd")["parity_bits"] == "010"
    assert score("parity-check", BLOCK, parity_bits="10111, 01100, 11101") == 1


@pytest.mark.parametrize("sent", [SENT, [*SENT[:-1], SENT[-1][:-1]]], ids=["corner", "no corner"])
def test_any_single_error_in_a_block_is_corrected(sent):
    for row, word in enumerate(sent):
        for place, bit in enumerate(word):
            received = [*sent[:row], word[:place] + "10"[int(bit)] + word[place + 1 :], *sent[row + 1 :]]
            found = answers("parity-check", received=",".join(received), layout="block")
            assert found["corrected"] == ["1011", "0110", "1110"]


def test_two_errors_in_a_block_are_only_detected():
    found = answers("parity-check", received="01111,01100,11101,00110", layout="block")
    assert (found["row_checks"], found["column_checks"], found["correctable"]) == ("000", "11000", False)


def test_copying_the_received_data_earns_nothing():
    given = {"received": "00111,01100,11101,00110", "layout": "block"}
    assert score("parity-check", given, corrected="0011, 0110, 1110") == 0
    assert score("parity-check", given, corrected="0011, 1110, 1110") == 0


HAMMING = {"n": "7", "t": "1", "crossover": "0.05", "weights": "A3=7, A4=7, A7=1"}


def test_error_probabilities_agree_with_a_sum_over_every_pattern():
    def chance(error):
        return 0.05 ** sum(error) * 0.95 ** (7 - sum(error))

    def is_codeword(error):
        return not any(sum(error[at - 1] for at in range(1, 8) if at & check) % 2 for check in (1, 2, 4))

    errors = list(product((0, 1), repeat=7))
    found = answers("error-probability", **HAMMING, errors="2")
    assert found["word_error"] == pytest.approx(sum(chance(e) for e in errors if sum(e) > 1))
    assert found["exactly"] == pytest.approx(sum(chance(e) for e in errors if sum(e) == 2))
    assert found["undetected"] == pytest.approx(sum(chance(e) for e in errors[1:] if is_codeword(e)))


def test_a_tiny_probability_needs_its_figures():
    given = {"n": "7", "t": "1", "crossover": "0.001"}
    assert [score("error-probability", given, word_error=typed) for typed in ("2.09e-5", "0", "3e-5")] == [
        1,
        0,
        0,
    ]


def test_a_slip_in_one_term_is_named():
    result = marked("error-probability", HAMMING, terms="0.698, 0.221", word_error="0.081")["word_error"]
    assert result.score == 0.75 and "probability of 1 error" in result.feedback


YEARS = {"n": "5", "size": "4", "corrects": "1"}


def test_just_the_valid_codes_earn_full_marks():
    words = [f"{number:05b}" for number in range(32)]
    for pair in combinations(words[1:], 2):
        code = ["00000", "11100", *pair]
        is_valid = all((int(a, 2) ^ int(b, 2)).bit_count() >= 3 for a, b in combinations(code, 2))
        assert (score("code-design", YEARS, words=", ".join(code)) == 1) == is_valid


def test_a_design_must_meet_the_other_conditions():
    shifted = "10000, 10111, 01100, 01011"
    assert score("code-design", YEARS, words=shifted) == 1
    assert score("code-design", YEARS | {"linear": "yes"}, words=shifted) == 0.5
    assert score("code-design", YEARS | {"include": "11111"}, words=shifted) < 0.5
    assert score("code-design", YEARS | {"include": "10000"}, words="10111, 01100, 01011") == 1


TERNARY = {"field": "3", "parity_check_matrix": "0111,1012"}


def test_every_single_error_in_the_ternary_hamming_code_is_corrected():
    codewords = [
        w for w in product(range(3), repeat=4) if sum(w[1:]) % 3 == (w[0] + w[2] + 2 * w[3]) % 3 == 0
    ]
    for codeword, place, value in product(codewords, range(4), (1, 2)):
        received = "".join(str((digit + value * (at == place)) % 3) for at, digit in enumerate(codeword))
        found = answers("nonbinary-decoding", **TERNARY, received=received)
        assert (found["error_position"], found["error_value"]) == (place + 1, value)
        assert found["codeword"] == "".join(map(str, codeword))


def test_the_rows_of_g_pass_the_checks_that_come_from_it():
    for rows in "1034,0112", "3410,1201":
        for row in rows.split(","):
            assert answers("nonbinary-decoding", field="5", generator_matrix=rows, received=row)[
                "is_codeword"
            ]


def test_adding_the_error_in_place_of_taking_it_away_is_named():
    result = marked("nonbinary-decoding", TERNARY | {"received": "0100"}, codeword="0 2 0 0")["codeword"]
    assert "must be taken away" in result.feedback


@pytest.mark.parametrize(
    ("name", "given", "reason"),
    [
        ("parity-check", {"words": "101,01", "layout": "block"}, "one length"),
        ("parity-check", {"received": "1011,01", "layout": "block"}, "each column"),
        ("error-probability", HAMMING | {"t": "2"}, "too light for t = 2"),
        ("error-probability", HAMMING | {"weights": "A3=99"}, "35 words"),
        ("error-probability", {"n": "7", "t": "4", "crossover": "0.1"}, "less than half"),
        ("code-design", YEARS | {"size": "5"}, "at most 4 words"),
        ("code-design", {"n": "8", "size": "20", "min_distance": "3"}, "a search finds"),
        ("code-design", YEARS | {"include": "00000,00001"}, "less than 3 apart"),
        ("nonbinary-decoding", TERNARY | {"received": "0130"}, "the digit 3"),
        ("nonbinary-decoding", {"field": "3", "generator_matrix": "1111,0112", "syndrome": "11"}, "identity"),
    ],
)
def test_unusable_givens_are_refused_with_the_reason(name, given, reason):
    with pytest.raises(InputError, match=reason):
        answers(name, **given)
