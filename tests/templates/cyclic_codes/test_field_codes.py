from contextlib import suppress
from itertools import product

import pytest

from infoexam.api.problems import solve
from infoexam.errors import InputError
from infoexam.grading.verification import faults
from infoexam.notation import Notation
from infoexam.templates.authoring.problems import problem_for
from tests.support.marking import answers, marked, score

FIELD = {"primitive": "1+x+x^4", "powers": "7,11"}
BCH = {"n": "15", "t": "2", "primitive": "1+x+x^4"}
RS = {"n": "7", "k": "3", "primitive": "1+x+x^3", "message": "5,2,6"}


def test_the_field_of_sixteen_elements():
    assert answers("galois-field", "lsb-first", **FIELD) == {
        "cosets": [[0], [1, 2, 4, 8], [3, 6, 12, 9], [5, 10], [7, 14, 13, 11]],
        "elements": ["1101", "0111"],
        "sum": 8,
        "product": 3,
        "minimal_polynomials": ["1+x^3+x^4", "1+x^3+x^4"],
    }


def test_without_powers_the_whole_field_is_asked_and_the_polynomials_may_be_in_any_order():
    given = {"primitive": "1+x+x^3"}
    assert score("galois-field", given, elements="000, 001, 010, 100, 011, 110, 111, 101") == 1
    assert score("galois-field", given, minimal_polynomials="x^3+x^2+1, x+1, x^3+x+1") == 1


def test_a_sum_of_zero_is_not_asked():
    assert "sum" not in answers("galois-field", primitive="1+x+x^3", powers="2,9")


@pytest.mark.parametrize("typed", ["8", "i = 8", "α^8", "a8", "α⁸", r"$\alpha^{8}$", "i = alpha^8"])
def test_an_exponent_may_be_typed_as_its_power(typed):
    assert score("galois-field", FIELD, sum=typed) == 1


def test_the_double_error_correcting_bch_code():
    found = answers("bch", "lsb-first", **BCH)
    assert (found["generator"], found["k"]) == ("1+x^4+x^6+x^7+x^8", 7)
    assert score("bch", BCH, generator="(1+x+x^4)(1+x+x^2+x^3+x^4)") == 1


def test_a_bch_generator_follows_from_a_slip_in_a_minimal_polynomial():
    results = marked("bch", BCH, minimal_polynomials="x^4+x^2+x+1", generator="x^8+x^6+x^3+1")
    assert results["generator"].status == "follow-through"


@pytest.mark.parametrize(
    "typed",
    [
        "1, 3, 1, 2, 3",
        "1 α^3 1 α α^3",
        "x^4 + 3x^3 + x^2 + 2x + 3",
        "g(X) = α³ + αX + X² + α³X³ + X⁴",
        "p^4 + a^3*p^3 + p^2 + a p + a^3",
    ],
)
def test_a_reed_solomon_generator_may_be_a_list_or_a_polynomial(typed):
    assert score("reed-solomon", RS, generator=typed) == 1


@pytest.mark.parametrize("typed", ["(x+α)(x+α^2)(x+α^3)(x+α^4)", "x^4 + y", "x^4 + + 3", "x^9999"])
def test_other_text_for_a_generator_goes_to_review(typed):
    assert marked("reed-solomon", RS, generator=typed)["generator"].status == "unreadable"


def test_copying_the_message_into_a_reed_solomon_codeword_earns_nothing():
    checks = answers("reed-solomon", **RS)["codeword"][3:]
    wrong = [str(symbol ^ 7) for symbol in checks]
    assert score("reed-solomon", RS, codeword="5, 2, 6") == 0
    assert score("reed-solomon", RS, codeword=", ".join(["5, 2, 6", *wrong])) == 0
    assert 0 < score("reed-solomon", RS, codeword=", ".join(["5, 2, 6", *map(str, checks[:3]), wrong[3]])) < 1


@pytest.mark.parametrize(
    ("template", "given", "message"),
    [
        ("galois-field", {"primitive": "11111"}, "its root has order 5, not 15; use p^4+p+1 or p^4+p^3+1"),
        ("galois-field", {"primitive": "10101"}, "it has the factor p^2+p+1"),
        ("bch", BCH | {"n": "21"}, "n must be 2^m - 1"),
        ("bch", BCH | {"n": "31"}, "primitive must have degree 5 for n = 31"),
        ("bch", BCH | {"t": "8"}, "t must be at most 7"),
        ("reed-solomon", RS | {"n": "8"}, "n must be at most 7 in GF(8)"),
        ("reed-solomon", RS | {"message": "1,2,8"}, "symbols from 0 to 7, not 8"),
        ("reed-solomon", RS | {"message": "526"}, "must have 3 symbols"),
    ],
)
def test_unfit_givens_are_refused_with_the_reason(template, given, message):
    with pytest.raises(InputError) as refusal:
        solve(template, given)
    assert message in str(refusal.value)


GF4_BCH = {"n": "15", "t": "2", "primitive": "x^2+x+2"}


def test_the_bch_codes_of_length_15_over_gf4():
    assert answers("bch-gf4", **GF4_BCH | {"t": "1"}) == {"generator": [1, 0, 0, 1, 1], "k": 11}
    # The codeword for the message 1 is the generator.
    found = answers("bch-gf4", **GF4_BCH, message="1")
    assert found == {"generator": [1, 3, 1, 1, 2, 2, 1], "k": 9, "check_symbols": [3, 1, 1, 2, 2, 1]}
    assert [answers("bch-gf4", **GF4_BCH | {"t": t})["k"] for t in "3456"] == [6, 4, 3, 1]
    assert score("bch-gf4", GF4_BCH, generator="x^6+3x^5+x^4+x^3+2x^2+2x+1") == 1


@pytest.mark.parametrize(("degree", "count"), [(2, 4), (3, 12)])
def test_every_primitive_polynomial_over_gf4_gives_a_sound_key(degree, count):
    sound = 0
    for rest in product("0123", repeat=degree):
        given = {"n": str(4**degree - 1), "t": "3", "primitive": ",".join(("1", *rest)), "message": "2,0,3"}
        with suppress(InputError):
            sound += not list(faults(problem_for("bch-gf4", given, Notation())))
    assert sound == count
