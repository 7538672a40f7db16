from fractions import Fraction
from itertools import combinations, pairwise, permutations, product

import pytest

from infoexam.errors import InputError
from infoexam.notation import Notation
from infoexam.templates.authoring.problems import problem_for
from tests.support.marking import answers, marked, score
from tests.support.sources import mean_length, prefix_codes, source, words_up_to

BINARY = [(1, 1), (1, 1, 1), (1, 1, 1, 1), (2, 2, 1, 1), (3, 1, 2, 1), (4, 3, 2, 1), (2, 1, 1, 0)]
BINARY += [(1, 0, 0), (2, 1, 0, 0)]
TERNARY = [(2, 1), (1, 1, 1), (2, 1, 1, 1), (4, 1, 3, 2), (3, 2, 2, 2, 1)]
TERNARY += [(3, 2, 1, 0)]
CASES = [(weights, 2) for weights in BINARY] + [(weights, 3) for weights in TERNARY]
NOTES = {"probabilities": "0.4,0.19,0.16,0.15,0.1"}


def problem(name, weights, **given):
    return problem_for(name, {"probabilities": ",".join(map(str, source(*weights))), **given}, Notation())


def candidates(symbols, radix):
    """Up to three symbols, every list of words; with four, every prefix code; with five, a spread of them."""
    longest = 3 if radix == 2 else 2
    lists = product(words_up_to(longest, radix), repeat=symbols) if symbols <= 3 else ()
    return {*prefix_codes(symbols, longest, radix)[:: 37 if symbols > 4 else 1], *lists}


def accepted(part, codes):
    return {code for code in codes if part.judge(code).score == 1}


def optimal_codes(weights, radix):
    codes = prefix_codes(len(weights), 3 if radix == 2 else 2, radix)
    least = min(mean_length(weights, code) for code in codes)
    return {code for code in codes if mean_length(weights, code) == least}


def variance(weights, code):
    mean = mean_length(source(*weights), code)
    return sum(p * len(word) ** 2 for p, word in zip(source(*weights), code, strict=True)) - mean**2


def split_codes(weights, radix, symbols):
    """Every labelling of every most even split of these sorted symbols, as a word for each."""
    if len(symbols) == 1:
        return [{symbols[0]: ""}]
    count = min(radix, len(symbols))
    ways = [
        [symbols[start:end] for start, end in pairwise((0, *cuts, len(symbols)))]
        for cuts in combinations(range(1, len(symbols)), count - 1)
    ]
    totals = [[sum(weights[symbol] for symbol in group) for group in way] for way in ways]
    mean = Fraction(sum(totals[0]), count)
    measures = [
        lambda sums: max(sums) - min(sums),
        lambda sums: sum(abs(each - mean) for each in sums),
        lambda sums: sum((each - mean) ** 2 for each in sums),
    ]
    return [
        {
            symbol: digit + word
            for digit, below in zip(digits, belows, strict=True)
            for symbol, word in below.items()
        }
        for way, sums in zip(ways, totals, strict=True)
        if any(measure(sums) == min(map(measure, totals)) for measure in measures)
        for digits in permutations("012"[:radix], count)
        for belows in product(*(split_codes(weights, radix, group) for group in way))
    ]


def fano_codes(weights, radix):
    return {
        tuple(words[symbol] for symbol in sorted(order))
        for order in permutations(range(len(weights)))
        if all(weights[a] >= weights[b] for a, b in pairwise(order))
        for words in split_codes(weights, radix, order)
    }


@pytest.mark.slow
@pytest.mark.parametrize(("weights", "radix"), CASES)
def test_exactly_the_optimal_prefix_codes_are_huffman_answers(weights, radix):
    valid, parts = optimal_codes(weights, radix), problem("huffman", weights, radix=str(radix)).parts
    assert accepted(parts["code"], valid | candidates(len(weights), radix)) == valid
    variances = {parts["variance"].answer, *parts["variance"].alternatives}
    assert variances == {variance(weights, code) for code in valid}


@pytest.mark.slow
@pytest.mark.parametrize(("weights", "radix"), [((2, 2, 1, 1), 2), ((3, 2, 1, 1), 2), ((2, 1, 1, 1), 3)])
def test_least_variance_narrows_the_huffman_answers(weights, radix):
    optimal = optimal_codes(weights, radix)
    least = min(variance(weights, code) for code in optimal)
    part = problem("huffman", weights, radix=str(radix), least_variance="yes").parts["code"]
    assert accepted(part, candidates(len(weights), radix)) == {
        c for c in optimal if variance(weights, c) == least
    }


@pytest.mark.slow
@pytest.mark.parametrize(("weights", "radix"), CASES)
def test_exactly_the_most_even_splits_are_shannon_fano_answers(weights, radix):
    valid, parts = fano_codes(weights, radix), problem("shannon-fano", weights, radix=str(radix)).parts
    assert accepted(parts["code"], valid | candidates(len(weights), radix)) == valid
    lengths = {parts["average_length"].answer, *parts["average_length"].alternatives}
    assert lengths == {mean_length(source(*weights), code) for code in valid}


@pytest.mark.slow
@pytest.mark.parametrize("weights", [(40, 19, 16, 15, 10), (4, 2, 1, 2, 1), (3, 1, 1, 1, 1)])
def test_with_five_symbols_each_method_takes_only_its_own_complete_codes(weights):
    shapes = [
        ("0", "10", "110", "1110", "1111"),
        ("0", "100", "101", "110", "111"),
        ("00", "01", "10", "110", "111"),
    ]
    codes = {code for shape in shapes for code in permutations(shape)}
    least = min(mean_length(weights, code) for code in codes)
    parts, split = problem("compare-codes", weights).parts, fano_codes(weights, 2)
    assert accepted(parts["huffman_code"], codes) == {c for c in codes if mean_length(weights, c) == least}
    assert accepted(parts["shannon_fano_code"], codes | split) == split


@pytest.mark.parametrize("weights", [(4, 3, 2, 1), (3, 1, 3, 1), (2, 1, 1), (1, 1, 1)])
def test_only_equal_symbols_may_swap_their_words_in_shannons_code(weights):
    part = problem("shannon-code", weights).parts["code"]
    valid = {
        tuple(part.answer[symbol] for symbol in order)
        for order in permutations(range(len(weights)))
        if tuple(weights[symbol] for symbol in order) == weights
    }
    assert accepted(part, {*permutations(part.answer), *candidates(len(weights), 2)}) == valid


def test_a_tied_code_binds_its_own_variance():
    given = {"probabilities": "0.4,0.2,0.2,0.1,0.1"}
    assert score("huffman", given, variance="1.36") == 1
    assert score("huffman", given, code="1,01,000,0010,0011", variance="1.36") == 1
    assert score("huffman", given, code="1,01,000,0010,0011", variance="0.16") == 0


def test_the_two_codes_exchanged_are_named_and_their_efficiencies_follow():
    results = marked(
        "compare-codes",
        NOTES,
        shannon_fano_code="1,000,001,010,011",
        huffman_code="00,01,10,110,111",
        shannon_fano_efficiency="0.977",
        huffman_efficiency="0.955",
    )
    assert [each.status for each in results.values()] == [
        "partial",
        "partial",
        "follow-through",
        "follow-through",
    ]
    assert "This is a Huffman code" in results["shannon_fano_code"].feedback


def test_drawn_comparisons_always_differ():
    for seed in range(30):
        drawn = problem_for("compare-codes", {}, Notation(), seed, "easy").answers()
        assert drawn["huffman_efficiency"] - drawn["shannon_fano_efficiency"] > 0.002


def test_shannons_code_is_cumulative_and_canonical_words_earn_part_marks():
    given = {"probabilities": "0.1,0.4,0.2,0.3"}
    assert answers("shannon-code", **given)["code"] == ["1110", "00", "101", "01"]
    results = marked("shannon-code", given, code="1010,00,100,01", average_length="2.4")
    assert 0 < results["code"].score < 1 == results["average_length"].score


@pytest.mark.parametrize("name", ["huffman", "shannon-fano"])
def test_a_symbol_that_never_occurs_still_gets_a_word(name):
    solved = answers(name, probabilities="0.5,0,0.5")
    assert all(solved["code"]) and (solved["entropy"], solved["average_length"]) == (1, 1.5)


@pytest.mark.parametrize(
    ("name", "probabilities", "reason"),
    [
        *((name, "1", "one symbol") for name in ("huffman", "shannon-fano", "compare-codes", "shannon-code")),
        ("shannon-code", "0.5,0.5,0", "must not include 0"),
        ("shannon-code", "0.9999999,0.0000001", "limit"),
    ],
)
def test_a_source_that_cannot_be_coded_is_refused_with_the_reason(name, probabilities, reason):
    with pytest.raises(InputError, match=reason):
        answers(name, probabilities=probabilities)
