from itertools import permutations
from random import Random

import komm
import pytest

from infoexam.solvers.code_equivalence import are_equivalent
from infoexam.solvers.cosets import coset_leaders, standard_array
from infoexam.solvers.linear_code import LinearCode
from tests.support.linear_codes import closure, lightest, null_space, random_basis, syndrome, words


def random_code(seed):
    rng = Random(seed)
    n = rng.randint(2, 8)
    build = rng.choice([LinearCode.from_generator, LinearCode.from_checks])
    return build(random_basis(rng, rng.randint(1, n - 1), n), rng.random() < 0.5)


@pytest.mark.parametrize("seed", range(60))
def test_a_code_agrees_with_a_search_of_all_words(seed):
    code = random_code(seed)
    book = closure(code.generator)
    assert book == null_space(code.checks) == set(code.codewords)
    assert len(book) == 2**code.k and len(code.checks) == code.n - code.k
    assert code.lightest in lightest(book - {"0" * code.n})
    cosets = {}
    for word in words(code.n):
        cosets.setdefault(syndrome(word, code.checks), []).append(word)
    for bits, coset in cosets.items():
        assert list(code.likeliest_errors(bits, 999)) == sorted(lightest(coset), reverse=True)
    leaders = coset_leaders(code.checks)
    assert set(leaders) == {max(lightest(coset)) for coset in cosets.values()}
    assert sorted(map(sorted, standard_array(code.generator, leaders))) == sorted(cosets.values())


@pytest.mark.parametrize(
    "oracle",
    [komm.HammingCode(5), komm.GolayCode(), komm.ReedMullerCode(2, 5), komm.SimplexCode(5)],
    ids=repr,
)
def test_long_codes_have_the_distance_that_komm_gives(oracle):
    rows = tuple("".join(map(str, row)) for row in oracle.generator_matrix)
    assert LinearCode.from_generator(rows).min_distance == oracle.minimum_distance()


@pytest.mark.parametrize("message_first", [True, False])
def test_a_derived_matrix_takes_the_form_of_the_given_one_whatever_the_style(message_first):
    left, right = ("10110", "01011"), ("11010", "01101")
    assert LinearCode.from_generator(left, message_first).checks == ("10100", "11010", "01001")
    assert LinearCode.from_generator(right, message_first).checks == ("10010", "01011", "00101")
    assert LinearCode.from_checks(("10100", "11010", "01001"), message_first).generator == left
    assert LinearCode.from_checks(("10010", "01011", "00101"), message_first).generator == right


def test_the_style_decides_where_the_given_matrix_has_no_identity():
    rows = ("11100", "10111")
    assert LinearCode.from_generator(rows, True).checks == ("10100", "11010", "11001")
    parity_first = LinearCode.from_generator(rows, False)
    assert parity_first.generator == rows
    # The last two columns are equal, so the message bits cannot both stand at the end.
    assert (parity_first.places, parity_first.in_standard_form) == ((2, 4), False)


def test_equivalence_agrees_with_trying_every_order_of_the_columns():
    rng, verdicts = Random(1), set()
    for _ in range(60):
        first, second = random_basis(rng, 2, 5), random_basis(rng, 2, 5)
        moved = (
            closure(["".join(row[at] for at in order) for row in first]) for order in permutations(range(5))
        )
        expected = closure(second) in moved
        assert are_equivalent(first, second) == expected
        verdicts.add(expected)
    assert verdicts == {True, False}


def test_codes_with_the_same_weights_need_not_be_equivalent():
    first, second = ("110000", "001100", "000011"), ("110000", "101000", "111111")
    assert sorted(w.count("1") for w in closure(first)) == sorted(w.count("1") for w in closure(second))
    assert not are_equivalent(first, second)
