from random import Random

import komm
import pytest
from hypothesis import given
from hypothesis import strategies as st

from infoexam.solvers.cyclic_circuits import encoder_run, syndrome_run
from infoexam.solvers.cyclic_code import CyclicCode, generators
from infoexam.solvers.cyclic_decoding import error_pattern, lightest_codeword, min_distance
from infoexam.solvers.factoring import irreducible_factors
from infoexam.solvers.long_division import long_division

Polynomial = komm.BinaryPolynomial
CODES = [CyclicCode(n, g) for n in (6, 7, 9, 14, 15, 17) for found in generators(n).values() for g in found]


def bits(value, length):
    return [value >> power & 1 for power in range(length)]


def multiples(code):
    return [int(Polynomial(message) * Polynomial(code.generator)) for message in range(2**code.k)]


@pytest.mark.parametrize("n", range(2, 13))
def test_the_generators_are_the_divisors_that_trial_finds(n):
    divisors = [g for g in range(2, 2**n) if not int(Polynomial(2**n + 1) % Polynomial(g))]
    assert sorted(g for found in generators(n).values() for g in found) == divisors


@pytest.mark.parametrize("n", [7, 12, 15, 23, 31])
def test_the_factors_are_irreducible_and_multiply_back(n):
    product = Polynomial(1)
    for factor, count in irreducible_factors(2**n + 1):
        assert Polynomial(factor).is_irreducible()
        product *= Polynomial(factor) ** count
    assert int(product) == 2**n + 1


@given(st.integers(0, 2**40), st.integers(1, 2**12))
def test_each_step_of_a_division_removes_the_leading_term(dividend, divisor):
    division, left = long_division(dividend, divisor), dividend
    for step in division.steps:
        assert step.leaves == left ^ divisor << step.shift
        assert step.leaves.bit_length() < left.bit_length()
        left = step.leaves
    assert left == division.remainder == int(Polynomial(dividend) % Polynomial(divisor))


def test_encoding_and_the_circuits_agree_with_komm():
    rng = Random(1)
    for code in CODES:
        message, word = rng.getrandbits(code.k), rng.getrandbits(code.n)
        systematic, product = (
            komm.CyclicCode(code.n, code.generator, systematic=form).encode(bits(message, code.k)).tolist()
            for form in (True, False)
        )
        assert bits(code.systematic(message), code.n) == systematic
        assert bits(code.nonsystematic(message), code.n) == product
        assert bits(encoder_run(code, message)[-1].register, code.checks) == systematic[: code.checks]
        assert syndrome_run(code, word, code.n)[-1].register == int(
            Polynomial(word) % Polynomial(code.generator)
        )


def test_the_distance_of_a_full_or_shortened_code_is_its_least_weight():
    for code in (
        CyclicCode(each.n - cut, each.generator) for each in CODES for cut in (0, 2) if cut < each.k < 12
    ):
        words = multiples(code)[1:]
        assert min_distance(code) == min(word.bit_count() for word in words)
        assert lightest_codeword(code) in words


@pytest.mark.parametrize(("m", "distance"), [(5, 3), (5, 5), (5, 7), (6, 5), (6, 7), (8, 3)])
def test_a_long_bch_code_has_its_designed_distance(m, distance):
    generator = int(komm.BCHCode(m, distance).generator_polynomial)
    assert min_distance(CyclicCode(2**m - 1, generator)) == distance


def test_a_word_is_corrected_just_when_a_codeword_is_within_reach():
    rng = Random(2)
    long_and_sparse = CyclicCode(31, generators(31)[6][0])
    for code in [*(each for each in CODES if each.k < 10), long_and_sparse]:
        words = multiples(code)
        corrects = (min(word.bit_count() for word in words[1:]) - 1) // 2
        for errors in range(corrects + 3):
            received = rng.choice(words) ^ sum(1 << place for place in rng.sample(range(code.n), errors))
            near = [received ^ word for word in words if (received ^ word).bit_count() <= corrects]
            assert error_pattern(code, corrects, code.syndrome(received)) == (near[0] if near else None)
