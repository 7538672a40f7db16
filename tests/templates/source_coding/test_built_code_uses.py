"""A student's own code in use, and the rule for placing sums. The expected values were worked by hand."""

import pytest

from infoexam.errors import InputError
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.solution_layout import Worked
from tests.support.marking import answers, marked, score

SOURCE = {"probabilities": "40%, 30 %, 20%, 10%", "names": "a,b,c,d", "message": "cabdab"}
TIED = {"probabilities": "0.4,0.2,0.2,0.1,0.1", "strict_placement": "yes"}
HIGH, LOW = "00,10,11,010,011", "0,10,110,1110,1111"


def drawn(name, parts=(), seed=1, **fixed):
    template = registry.template(name)
    return template(template.drawn(Dice(name, seed), Notation(), fixed, parts=parts), Notation())


@pytest.mark.parametrize("name", ["huffman", "shannon-fano"])
def test_a_message_is_encoded_with_the_student_s_own_code(name):
    for code, right, other in (
        ("0,10,110,111", "110 0 10 111 0 10", "001101000101"),
        ("1,01,001,000", "001101000101", "110010111010"),
    ):
        assert marked(name, SOURCE, code=code, encoded=right)["encoded"].status == "correct"
        assert score(name, SOURCE, code=code, encoded=other) == 0
    assert score(name, SOURCE, code="1,01,001,000", encoded="001 1 01 000 01") == 0.75


def test_the_digits_are_counted_in_the_student_s_own_code():
    # 0.4 + 0.3 + 0.2 zeros in 1.9 bits
    assert score("huffman", SOURCE, code="0,10,110,111", digit_probabilities="9/19, 10/19") == 1
    assert score("huffman", SOURCE, code="1,01,001,000", digit_probabilities="0.526, 0.474") == 1
    assert score("huffman", SOURCE, code="1,01,001,000", digit_probabilities="9/19, 10/19") < 1


def test_a_text_is_its_own_message_with_its_spaces():
    found = answers("huffman", text="AAB A", symbol_bits="8")
    space, a, b = found["code"]
    assert found["encoded"] == a + a + b + space + a
    assert found["compression_ratio"] == pytest.approx(40 / 7)


def test_a_miscount_still_follows_through_beside_a_message():
    given = {"text": "AAAAAAABBBBCCD", "message": "CAB"}
    assert score("huffman", given, probabilities="6/13,4/13,2/13,1/13", entropy="1.7381") == 1


def test_rates_are_for_single_symbols_even_if_blocks_are_coded():
    found = answers("huffman", probabilities="3/4,1/4", order="2", symbol_rate="1k")
    assert found["information_rate"] == pytest.approx(811.278, abs=1e-3)
    assert found["bit_rate"] == pytest.approx(1000 * 27 / 32)


def test_kraft_s_sum_is_below_one_for_shannon_s_code():
    assert answers("shannon-code", probabilities="0.4,0.3,0.2,0.1")["kraft_sum"] == 11 / 16


@pytest.mark.parametrize(("placement", "right", "other"), [("high", HIGH, LOW), ("low", LOW, HIGH)])
def test_a_strict_placement_decides_the_lengths_but_not_the_labels(placement, right, other):
    given = TIED | {"placement": placement}
    assert (score("huffman", given, code=right), score("huffman", given, code=other)) == (1, 0.6)
    assert score("huffman", given, variance="1.36") == (placement == "low")


def test_a_source_is_drawn_for_which_the_placement_matters():
    for seed in range(5):
        low = drawn("huffman", seed=seed, strict_placement="yes", placement="low")
        assert low.variance > answers("huffman", probabilities=low.given["probabilities"])["variance"]


@pytest.mark.parametrize("name", ["huffman", "shannon-fano", "shannon-code"])
def test_the_conventions_fix_the_code_if_only_its_digits_are_asked(name):
    problem = drawn(name, parts=["encoded"])
    assert "given order" in str(Worked(problem, {"encoded": 2}).question())
    assert "given order" not in str(Worked(problem, {"code": 2, "encoded": 2}).question())


def test_a_space_that_would_be_lost_is_refused():
    with pytest.raises(InputError, match="write a space as _"):
        answers("lzw", codes="1,2,3", alphabet="a, ,b")
    source = {"alphabet": "S,W,I,M,_", "probabilities": ".5,.1,.2,.1,.1"}
    with pytest.raises(InputError, match="write _ for each"):
        drawn("arithmetic-coding", message="SWISS MISS", **source)
    assert len(drawn("arithmetic-coding", message="S W I M", **source).message) == 4
