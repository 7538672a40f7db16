"""The ways in which a student shows the space of a text, and other signs that have names."""

import pytest

from tests.support.marking import answers, score


@pytest.mark.parametrize("label", ["_", "space", "␣", "' '"])
def test_a_space_may_label_an_entry_as_it_is_printed(label):
    given = {"text": "AAB A"}
    assert score("huffman", given, code=f"A=1, B=01, {label}=00") == 1
    assert score("huffman", given, code=f"{label}=1, B=01, A=00") < 1
    assert score("entropy", given, probabilities=f"A=0.6, B=0.2, {label}=0.2") == 1


def test_a_comma_is_a_label_only_before_a_sign():
    given = {"text": "AAB,A"}
    assert score("huffman", given, code="A=1, B=01, ,=00") == 1
    assert score("huffman", given, code="00 , 1 , 01") == 1


@pytest.mark.parametrize("between", [",", ", ", "\n"])
def test_phrases_may_keep_their_own_spaces(between):
    given = {"text": "ab ab ab"}
    assert score("lzw", given, dictionary=between.join(answers("lzw", **given)["dictionary"])) == 1


def test_a_space_may_be_spelled_out_among_letters():
    given = {"text": "ab ab ab", "search_size": "6", "lookahead_size": "4"}
    assert score("lz77", given, symbols="a, b, space, a, b") == 1


def test_short_runs_may_be_written_together():
    assert score("run-length", {"sequence": "0000111001"}, runs="4321") == 1
