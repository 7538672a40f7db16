from itertools import permutations, product

from hypothesis import given
from hypothesis import strategies as st

from infoexam.solvers import gf2_matrix as gf2


def matrices(rows=4, columns=6):
    def of_width(width):
        return st.lists(st.text("01", min_size=width, max_size=width), min_size=1, max_size=rows)

    return st.integers(1, columns).flatmap(of_width)


def sums(rows):
    """Every sum of rows, bit by bit, in counting order."""
    return [
        "".join(
            str(sum(m * int(row[at]) for m, row in zip(picks, rows, strict=True)) % 2)
            for at in range(len(rows[0]))
        )
        for picks in product((0, 1), repeat=len(rows))
    ]


@given(matrices())
def test_the_span_and_the_rank_agree_with_adding_bit_by_bit(rows):
    assert list(gf2.span(rows)) == sums(rows)
    assert 2 ** gf2.rank(rows) == len(set(sums(rows)))


@given(matrices())
def test_a_combination_is_found_just_for_the_words_of_the_span(rows):
    book = sums(rows)
    for word in map("".join, product("01", repeat=len(rows[0]))):
        message = gf2.combination(word, rows)
        assert (word not in book) if message is None else book[int(message, 2)] == word


@given(matrices(3, 5), st.booleans())
def test_reduction_keeps_the_code_and_swaps_columns_only_if_it_must(rows, left):
    rows = [rows[place] for place in gf2.independent(rows)] or ["1"]
    k, n = len(rows), len(rows[0])
    places = range(k) if left else range(n - k, n)
    work = gf2.row_reduce(rows, places)
    assert gf2.columns_at(work.rows, places) == gf2.identity(k)
    assert work.swaps_columns == (len(set(sums(gf2.columns_at(rows, places)))) < 2**k)
    orders = permutations(range(n)) if work.swaps_columns else [range(n)]
    assert any(set(sums(gf2.columns_at(rows, order))) == set(sums(work.rows)) for order in orders)
    checks = gf2.dual(work.rows, places)
    assert gf2.rank(checks) == n - k
    assert all((int(g, 2) & int(h, 2)).bit_count() % 2 == 0 for g in work.rows for h in checks)
