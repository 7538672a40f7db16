"""The factors of x^n + 1, the codes that they give, and the dual."""

import pytest

from tests.support.marking import answers, score
from tests.support.requested_parts import check_alone

NAME = "cyclic-matrices"
HAMMING = {"n": "7", "generator": "1+x+x^3"}
EVEN = {"n": "6", "generator": "1+x+x^2"}


@pytest.mark.parametrize(
    ("given", "typed"),
    [
        (HAMMING, "1+x^2+x^3, 1+x, 1+x+x^3"),
        (HAMMING, "(x+1)(x^3+x+1)(x^3+x^2+1)"),
        (HAMMING, "x^7 + 1 = (1+x)(1+x+x³)(1+x²+x³)"),
        (EVEN, "(x+1)^2 (x^2+x+1)^2"),
        (EVEN, "(1+x)²(1+x+x²)²"),
        (EVEN, "x+1, x+1, x^2+x+1, x^2+x+1"),
    ],
)
def test_factors_are_read_as_a_list_or_a_product(given, typed):
    assert score(NAME, given, factors=typed) == 1


def test_a_product_that_is_not_factored_fully_loses_marks():
    assert score(NAME, HAMMING, factors="x^7+1") == 0
    assert score(NAME, HAMMING, factors="(x+1)(x^6+x^5+x^4+x^3+x^2+x+1)") < 0.5


def test_the_codes_of_a_length():
    assert [answers(NAME, n=n, generator="1+x")["code_count"] for n in (6, 7, 9, 15)] == [9, 8, 8, 32]
    assert score(NAME, HAMMING, generators="x^3+x^2+1, x^3+x+1") == 1
    assert score(NAME, EVEN, generators="x^2+1, x^2+x+1") == 1
    assert score(NAME, HAMMING, factors="1+x, 1+x+x^3, 1+x^3", generators="1+x+x^3, 1+x^3") == 1


def test_the_dual_is_generated_by_the_reverse_of_h():
    assert score(NAME, HAMMING, dual_generator="1+x^2+x^3+x^4") == 1
    assert score(NAME, HAMMING, dual_generator="1+x+x^2+x^4") == 0.5


@pytest.mark.slow
@pytest.mark.parametrize("part", ["factors", "code_count", "generators", "dual_generator"])
def test_each_works_when_it_is_named_alone(part):
    check_alone(NAME, part, {})
