"""Sources that are stated by a text, by counts or as blocks, and the parts that are asked on request."""

from itertools import product
from math import log2

import komm
import pytest

from infoexam.errors import InputError
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.problems import problem_for
from tests.support.marking import answers, marked, score
from tests.support.pages import typesetting_faults
from tests.support.whole_problem import assert_sound, pages_of

TEMPLATES = ["entropy", "huffman", "shannon-fano", "shannon-code", "compare-codes", "source-extension"]
PROBLEMS = [
    ("entropy", {"text": "a_b $x$, <#>: α=1"}),
    ("entropy", {"probabilities": "0.5,0,0.5", "names": "$x$ a_b <b>"}),
    ("huffman", {"text": "she sells sea shells by the sea shore, and so on and so forth"}),
    ("huffman", {"counts": "45,13,12,16,9,5", "radix": "3", "names": "WWWWWWWWWWWW # - . α thunderstorm"}),
    ("shannon-fano", {"probabilities": "0.5,0.3,0.2", "order": "2"}),
    ("shannon-fano", {"text": "MISSISSIPPI", "radix": "3"}),
    ("shannon-code", {"probabilities": "1/4,3/4", "order": "3", "names": "dot dash", "any_words": "yes"}),
    ("huffman", {"text": "MISSISSIPPI RIVER", "symbol_bits": "8", "symbol_rate": "2400"}),
    ("huffman", {"probabilities": "0.4,0.2,0.2,0.1,0.1", "placement": "low", "strict_placement": "yes"}),
    ("shannon-fano", {"counts": "5,3,1,1", "radix": "3", "names": "$x$ a_b <b> #", "message": "#,a_b,$x$"}),
    ("shannon-code", {"probabilities": "1/3,2/3", "order": "2", "symbol_rate": "75"}),
    ("compare-codes", {"text": "ABRACADABRA"}),
    ("source-extension", {"probabilities": "0.1,0.9", "order": "3", "names": "a b"}),
    ("source-extension", {"probabilities": "0.3,0,0.7", "order": "2"}),
]


def problems():
    return [problem_for(name, given, Notation()) for name, given in PROBLEMS]


@pytest.mark.parametrize(("name", "given"), PROBLEMS)
def test_each_form_of_source_gives_a_sound_problem(name, given):
    assert_sound(problem_for(name, given, Notation()))


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["typst", pytest.param("latex", marks=pytest.mark.tex)])
def test_they_fit_the_page(engine):
    assert typesetting_faults(pages_of(problems()), engine) == []


@pytest.mark.parametrize("name", TEMPLATES)
def test_any_part_can_be_asked_with_no_givens(name):
    for part in registry.template(name).part_names:
        assert part in problem_for(name, {}, Notation(), seed=1, parts=[part]).parts


def test_a_text_s_letters_are_counted_in_sorted_order_with_its_spaces():
    found = answers("entropy", text="to be or not")
    source = [3 / 12, 1 / 12, 1 / 12, 1 / 12, 3 / 12, 1 / 12, 2 / 12]
    bits = komm.entropy(source)
    assert found["probabilities"] == pytest.approx(source)
    assert found["entropy"] == pytest.approx(bits)
    assert found["source_redundancy"] == pytest.approx(1 - bits / log2(7))
    assert (found["fixed_length"], found["fixed_efficiency"]) == (3, pytest.approx(bits / 3))


def test_the_savings_of_a_code_are_counted():
    found = answers("huffman", text="ABRACADABRA")
    assert (found["total_length"], found["compression_ratio"]) == (23, pytest.approx(33 / 23))
    assert answers("huffman", counts="45,13,12,16,9,5")["total_length"] == 224


def test_blocks_are_coded_as_an_independent_library_codes_them():
    blocks = [a * b * c for a, b, c in product([0.8, 0.2], repeat=3)]
    rate = sum(p * len(word) for p, word in zip(blocks, komm.HuffmanCode(blocks).codewords, strict=True)) / 3
    assert answers("huffman", probabilities="0.8,0.2", order=3)["length_per_symbol"] == pytest.approx(rate)
    found = answers("source-extension", probabilities="0.8,0.2", order=3)
    assert found["length_per_block"] == pytest.approx(3 * rate)


@pytest.mark.parametrize(
    "typed", ["3/9, 3/9, 2/9, 1/9", "D=0.111, C=0.222, B=0.333, A=0.333", "1/3 1/3 2/9 1/9"]
)
def test_counted_probabilities_are_read_in_any_form(typed):
    assert score("entropy", {"text": "AAABBBCCD"}, probabilities=typed) == 1


def test_a_miscounted_letter_costs_once():
    given = {"text": "AAAABBBCCDD"}
    own = komm.entropy([5 / 12, 3 / 12, 2 / 12, 2 / 12])
    typed = {"probabilities": "5/12, 3/12, 2/12, 2/12", "code": "0, 10, 110, 111", "entropy": f"{own:.4f}"}
    results = marked("huffman", given, **typed, average_length="23/12", efficiency=f"{own * 12 / 23:.4f}")
    assert results["probabilities"].score == 0.75 and "miscounted A" in results["probabilities"].feedback
    assert [result.score for result in results.values()][1:] == [1, 1, 1, 1]


def test_invented_probabilities_earn_no_follow_through():
    assert (
        score("entropy", {"text": "AAAAAABBBCCD"}, probabilities="0.25, 0.25, 0.25, 0.25", entropy="2") < 0.5
    )


def test_any_huffman_code_for_the_blocks_is_right_and_its_lengths_follow():
    given = {"probabilities": "0.8,0.2", "order": "2", "names": "a,b"}
    assert score("source-extension", given, code="bb=000, ba=01, ab=001, aa=1") == 1
    typed = {"code": "0, 10, 110, 1110", "length_per_block": "1.6", "length_per_symbol": "0.8"}
    assert [result.score for result in marked("source-extension", given, **typed).values()] == [0.75, 1, 1]


def test_shannon_s_lengths_may_be_given_any_words():
    given = {"probabilities": "0.4,0.3,0.2,0.1"}
    assert answers("shannon-code", **given)["lengths"] == [2, 2, 3, 4]
    assert score("shannon-code", given | {"any_words": "yes"}, code="11, 00, 010, 1011") == 1
    assert score("shannon-code", given | {"any_words": "yes"}, code="11, 00, 110, 0011") == 0
    assert score("shannon-code", given, code="11, 00, 010, 1011") < 1


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ({"text": "AAAA"}, "from 2 to 32 different letters"),
        ({"text": "AB" * 300}, "give their counts"),
        ({"text": "A\nB"}, "one line"),
        ({"text": "AB", "probabilities": "0.5,0.5"}, "remove one"),
        ({"text": "AB", "names": "x,y"}, "their own names"),
        ({"counts": "1,2", "order": "2"}, "needs the probabilities"),
        ({"probabilities": "0.5,0.3,0.2", "order": "4"}, "81 blocks"),
        ({"names": "A,B"}, "3 to 12 names"),
    ],
)
def test_givens_that_do_not_fit_are_refused_with_the_reason(given, reason):
    with pytest.raises(InputError, match=reason):
        problem_for("huffman", given, Notation(), seed=1)
