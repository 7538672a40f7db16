import pytest

from infoexam.solvers.hamming import hamming_parity, least_check_bits, sphere_terms
from infoexam.solvers.hamming_positional import encode, message_of, syndrome_of
from tests.support.linear_codes import closure, plus, words


def test_a_sphere_holds_the_words_that_counting_finds():
    for t in range(8):
        assert sum(sphere_terms(7, t)) == sum(word.count("1") <= t for word in words(7))


@pytest.mark.parametrize("k", range(1, 13))
def test_a_design_has_distance_three_and_no_shorter_one_has_syndromes_enough(k):
    parity, checks = hamming_parity(k), least_check_bits(k)
    rows = [f"{1 << row:0{k}b}" + bits for row, bits in enumerate(parity)]
    assert sorted(word.count("1") for word in closure(rows))[1] == 3
    assert len(rows[0]) == k + checks
    assert sum(word.count("1") > 1 for word in words(checks - 1)) < k


@pytest.mark.parametrize("odd", [False, True])
@pytest.mark.parametrize("k", [1, 2, 4, 5, 7])
def test_the_positional_syndrome_is_the_position_of_any_single_error(k, odd):
    for message in words(k):
        codeword = encode(message, odd)
        assert (message_of(codeword), int(syndrome_of(codeword, odd), 2)) == (message, 0)
        assert codeword[::2].count("1") % 2 == odd
        for position in range(1, len(codeword) + 1):
            error = ("0" * (position - 1) + "1").ljust(len(codeword), "0")
            assert int(syndrome_of(plus(codeword, error), odd), 2) == position
