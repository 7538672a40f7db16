"""Peterson's decoder for BCH and Reed-Solomon words, against worked examples and an exhaustive search."""

from itertools import product
from random import Random

import pytest

from infoexam import InputError, solve
from infoexam.grading.verification import faults
from infoexam.notation import Notation
from infoexam.solvers.algebraic_decoding import AlgebraicCode
from infoexam.solvers.galois_field import Field
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.cyclic_codes._second_field import ShiftField
from infoexam.templates.cyclic_codes._second_method import SeriesCode
from tests.support.marking import answers, marked, score
from tests.support.wording import printed

# In GF(16), S = α^2, α^4, α^7, α^8, so σ(x) = 1 + α^2 x + α^8 x^2 = (1 + x)(1 + α^8 x).
BCH = {"n": "15", "t": "2", "primitive": "1+x+x^4", "received": "1+x^8"}
# The codeword 5, 2, 6, 1, 1, 5, 6, with 3 added at x^1 and 4 at x^5.
RS = {"n": "7", "k": "3", "primitive": "1+x+x^3", "received": "5,6,6,1,1,6,6"}
# The zero word with α^7 at x^3 and α^3 at x^6.
LONG_RS = {"n": "15", "k": "11", "primitive": "1+x+x^4", "received": "a^3x^6+a^7x^3"}


def test_worked_examples():
    assert answers("bch-decode", **BCH) == {
        "syndromes": [4, 3, 11, 5],
        "locator": [5, 4, 1],
        "error_powers": [0, 8],
        "codeword": "0" * 15,
    }
    three = answers("bch-decode", **BCH | {"t": "3", "received": "x^3+x^5+x^12"})
    assert (three["syndromes"], three["locator"]) == ([1, 1, 7, 1, 7, 6], [6, 0, 1, 1])
    found = answers("reed-solomon-decode", **RS)
    assert (found["error_powers"], found["error_values"]) == ([1, 5], [3, 4])
    assert found["codeword"] == [5, 2, 6, 1, 1, 5, 6]


def nearest(codewords, word, t):
    near = [each for each in codewords if sum(a != b for a, b in zip(each, word, strict=True)) <= t]
    return near[0] if near else None


@pytest.mark.parametrize(("t", "generator"), [(2, 0b111010001), (3, 0b10100110111), (4, 2**15 - 1)])
def test_a_bch_word_goes_to_the_codeword_within_t_or_to_none(t, generator):
    series, rng = SeriesCode(15, generator, Notation()), Random(t)
    book = [tuple(map(int, series.systematic("".join(bits)))) for bits in product("01", repeat=series.k)]
    code = AlgebraicCode(Field(0b10011), 15, range(1, 2 * t + 1), binary=True)
    for count in list(range(t + 3)) * 25:
        word = code.corrected(rng.choice(book), rng.sample(range(15), count), [1] * count)
        assert code.decode(word).codeword == nearest(book, word, t)


@pytest.mark.parametrize(("n", "k", "first"), [(7, 3, 1), (7, 2, 0), (5, 1, 6), (7, 1, 3), (3, 2, 1)])
def test_a_reed_solomon_word_goes_to_the_codeword_within_t_or_to_none(n, k, first):
    roots, rng = range(first, first + n - k), Random(n)
    book = [ShiftField(0b1011).completed(message, roots) for message in product(range(8), repeat=k)]
    code = AlgebraicCode(Field(0b1011), n, roots)
    for count in list(range(code.corrects + 3)) * 8:
        values = [rng.randint(1, 7) for _ in range(count)]
        word = code.corrected(rng.choice(book), rng.sample(range(n), count), values)
        assert code.decode(word).codeword == nearest(book, word, code.corrects)
        given = {"n": str(n), "k": str(k), "first_root": str(first), "received": ",".join(map(str, word))}
        assert list(faults(problem_for("reed-solomon-decode", RS | given, Notation()))) == []


@pytest.mark.parametrize(
    "typed",
    [
        "5, 4, 1",
        "1, 4, 5",
        "a^8, a^2, 1",
        "σ(x) = 1 + α^2 x + α^8 x^2",
        "x^2 + a^2x + a^8",
        "1, a^9, a^7",
        "0, 5, 4, 1",
    ],
)
def test_every_form_of_the_locator_is_right(typed):
    assert score("bch-decode", BCH, locator=typed) == 1


@pytest.mark.parametrize("typed", ["8, 0", "0 and 8", "i = 0, 8", "e(x) = 1 + x^8", "x^0, x^8", "α^0, α^8"])
def test_the_places_are_read_as_students_write_them(typed):
    assert score("bch-decode", BCH, error_powers=typed) == 1


def test_a_wrong_syndrome_costs_once_even_if_it_leaves_no_roots():
    # With S_3 = 1, σ_2 = (1 + α^6) / α^2 = α^11, and σ_2 / σ_1^2 = α^7 has trace 1, so there is no root.
    own = {"syndromes": "4, 3, 1, 5", "locator": "a^11, a^2, 1", "error_powers": "no roots"}
    results = marked("bch-decode", BCH, **own)
    assert "3" in results["syndromes"].feedback and 0.5 < results["syndromes"].score < 1
    assert [results[part].status for part in ("locator", "error_powers")] == ["follow-through"] * 2
    assert score("bch-decode", BCH, syndromes="4, 3, 11, 5", error_powers="none") == 0


def test_a_simulated_student_who_found_no_roots_can_still_slip():
    kind = problem_for("bch-decode", BCH, Notation()).parts["error_powers"].kind
    assert len(kind.slip((), Random(1))) == 1


def test_copying_the_received_symbols_earns_nothing():
    assert score("reed-solomon-decode", RS, codeword=RS["received"]) == 0
    assert score("reed-solomon-decode", RS, codeword="5,2,6,1,1,6,6") == 0


def test_a_right_locator_earns_something_when_the_search_is_left_undone():
    # (1 + α^3 x)(1 + α^6 x) = 1 + α^2 x + α^9 x^2.
    assert score("reed-solomon-decode", LONG_RS, locator="1, a^2, a^9", error_powers="") == 0.4
    assert score("reed-solomon-decode", LONG_RS, locator="1, a^3, a^4", error_powers="") == 0


@pytest.mark.parametrize(
    ("name", "given", "parts", "said"),
    [
        ("bch-decode", BCH | {"received": "1+x+x^3"}, ["syndromes"], "cannot be corrected"),
        ("bch-decode", BCH | {"received": "1+x+x^4"}, ["syndromes"], "cannot be corrected"),
        ("bch-decode", BCH | {"received": "000000111010001"}, ["syndromes", "codeword"], "is a codeword"),
        ("reed-solomon-decode", RS | {"k": "6"}, ["syndromes"], "cannot be corrected"),
    ],
)
def test_a_word_with_no_errors_to_find_says_so(name, given, parts, said):
    assert list(answers(name, **given)) == parts and said in printed(name, given)
    with pytest.raises(InputError, match='no "error_powers" to find'):
        solve(name, given, parts=["error_powers"])


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"received": "5,6,6"}, "must have 7 symbols"),
        ({"received": "5,6,6,1,1,6,8"}, "from 0 to 7"),
        ({"received": "x^7+a"}, "degree below 7"),
        ({"received": "5,b,6"}, "such as 5,0,3"),
        ({"n": "255", "k": "223", "primitive": "1+x^2+x^3+x^4+x^8"}, "at least n - 16"),
    ],
)
def test_a_word_or_code_that_does_not_fit_is_refused(given, message):
    with pytest.raises(InputError, match=message):
        solve("reed-solomon-decode", RS | given)
