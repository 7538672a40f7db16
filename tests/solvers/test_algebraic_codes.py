from random import Random

import komm
import pytest

from infoexam.solvers.algebraic_codes import bch_design, symbol_division
from infoexam.solvers.galois_field import Field, primitive_polynomials


@pytest.mark.parametrize(("m", "count"), [(2, 1), (3, 2), (4, 2), (5, 6), (6, 6), (7, 18), (8, 16)])
def test_there_are_as_many_primitive_polynomials_as_eulers_function_gives(m, count):
    assert len(primitive_polynomials(m)) == count
    assert all(komm.BinaryPolynomial(each).is_primitive() for each in primitive_polynomials(m))


@pytest.mark.parametrize("m", range(2, 9))
def test_a_field_agrees_with_komm(m):
    rng = Random(m)
    for primitive in rng.choices(primitive_polynomials(m), k=3):
        ours, theirs = Field(primitive), komm.FiniteBifield(m, primitive)
        for _ in range(10):
            a, b, power = rng.getrandbits(m), rng.getrandbits(m), rng.randrange(600)
            assert ours.times(a, b) == int(theirs(a) * theirs(b))
            assert ours.element(power) == int(theirs(2) ** power)
            assert ours.minimal_polynomial(power) == int((theirs(2) ** power).minimal_polynomial())


@pytest.mark.parametrize(
    ("m", "t"), [(3, 1), (3, 3), (4, 2), (4, 3), (5, 2), (5, 5), (6, 4), (6, 10), (7, 3)]
)
def test_a_bch_code_agrees_with_komm(m, t):
    theirs = komm.BCHCode(m, 2 * t + 1)
    ours = bch_design(Field(int(theirs.field.modulus)), t).code
    assert (ours.k, ours.generator) == (theirs.dimension, int(theirs.generator_polynomial))


@pytest.mark.parametrize(("m", "checks"), [(2, 2), (3, 2), (3, 4), (4, 3), (4, 6), (5, 8)])
def test_reed_solomon_check_symbols_agree_with_komm(m, checks):
    rng, theirs = Random(m), komm.ReedSolomonCode(m, checks + 1)
    field = Field(int(theirs.field.modulus))

    def image(symbols):
        return [symbol >> bit & 1 for symbol in reversed(symbols) for bit in range(m)]

    for _ in range(5):
        message = [rng.getrandbits(m) for _ in range(field.order - checks)]
        remainder = symbol_division(field, field.products(range(1, checks + 1))[-1], message)[-1].remainder
        assert image([*message, *remainder]) == theirs.encode(image(message)).tolist()


def test_a_reed_solomon_codeword_is_zero_at_every_root():
    rng = Random(3)
    for _ in range(30):
        primitive = rng.choice(primitive_polynomials(m := rng.randint(3, 8)))
        field, theirs, first = Field(primitive), komm.FiniteBifield(m, primitive), rng.randrange(20)
        roots, message = range(first, first + rng.randint(1, 4)), [rng.getrandbits(m) for _ in range(3)]
        codeword = [*message, *symbol_division(field, field.products(roots)[-1], message)[-1].remainder]
        for root in roots:
            value = theirs(0)
            for symbol in codeword:
                value = value * theirs(2) ** root + theirs(symbol)
            assert int(value) == 0
