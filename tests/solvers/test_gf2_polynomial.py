import komm
import pytest
from hypothesis import given
from hypothesis import strategies as st

from infoexam.solvers.gf2_polynomial import divide, gcd, multiply

polynomials = st.integers(0, 2**40)


@given(polynomials, polynomials.filter(bool))
def test_the_arithmetic_agrees_with_komm(a, b):
    first, second = komm.BinaryPolynomial(a), komm.BinaryPolynomial(b)
    assert multiply(a, b) == int(first * second)
    assert divide(a, b) == tuple(map(int, divmod(first, second)))
    assert gcd(a, b) == int(komm.BinaryPolynomial.gcd(first, second))


def test_division_by_zero_is_refused():
    with pytest.raises(ZeroDivisionError):
        divide(5, 0)
