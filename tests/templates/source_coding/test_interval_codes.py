"""Codes that are cut from intervals: Shannon-Fano-Elias, an arithmetic coder's tag, and its decoding."""

import pytest

from infoexam import InputError, solve
from tests.support.marking import answers, marked, score

# Example 5.9.2 of Cover and Thomas, Elements of Information Theory.
COVER = {"probabilities": "0.25,0.25,0.2,0.15,0.15"}
SOURCE = {"probabilities": "0.5,0.3,0.2", "names": "a,b,c"}
# The values are 0.635, 0.45, 0.9, 0.5 and 0.
TAGGED = SOURCE | {"tag": "0.635", "length": "5"}
ROSE = {"probabilities": "0.1,0.3,0.2,0.3,0.1", "names": "r,o,s,e,#"}


def test_shannon_fano_elias_gives_the_textbook_s_code():
    found = answers("shannon-fano-elias", **COVER)
    assert found["code"] == ["001", "011", "1001", "1100", "1110"]
    assert found["midpoints"] == pytest.approx([0.125, 0.375, 0.6, 0.775, 0.925])
    assert found["average_length"] == 3.5


def test_a_wrong_sum_that_shifts_the_later_words_costs_once():
    # 0.4 in place of 0.5 after the second symbol.
    result = marked("shannon-fano-elias", COVER, code="001, 011, 1000, 1010, 1101")["code"]
    assert result.score == 0.75 and "wrong sum" in result.feedback


def test_the_code_follows_from_the_student_s_midpoints():
    typed = {"midpoints": "0.125, 0.375, 0.7, 0.775, 0.925", "code": "001, 011, 1011, 1100, 1110"}
    assert marked("shannon-fano-elias", COVER, **typed)["code"].status == "follow-through"


def test_the_tag_and_its_codeword():
    # The interval is [0.62, 0.65), so the word has 6 + 1 bits, and 0.635 × 128 = 81.28.
    found = answers("arithmetic-coding", **SOURCE, message="bac")
    assert (found["tag"], found["codeword"]) == (0.635, f"{81:b}")


def test_a_tag_on_the_edge_of_a_range_belongs_to_the_upper_symbol():
    assert answers("arithmetic-decode", **TAGGED)["message"] == list("bacba")


def test_a_terminator_ends_the_message():
    assert answers("arithmetic-decode", **ROSE, tag="0.0273", terminator="#")["message"] == list("rose#")
    drawn = solve("arithmetic-decode", ROSE | {"terminator": "#"}, seed=1).answers["message"]
    assert drawn.index("#") == len(drawn) - 1 == 4


def test_a_slip_in_rescaling_costs_a_quarter_if_the_values_are_shown():
    result = marked("arithmetic-decode", TAGGED, values="0.35, 0.7, 0.667, 0.556", message="babbb")["message"]
    assert result.score == 0.75 and "after symbol 1" in result.feedback
    assert score("arithmetic-decode", TAGGED, values="0.25, 0.65, 0.65, 0.65", message="babbb") == 0


@pytest.mark.parametrize(
    ("name", "given", "message"),
    [
        ("shannon-fano-elias", {"probabilities": "0.5,0.5,0"}, "never occurs"),
        ("arithmetic-coding", SOURCE | {"alphabet": "abc", "message": "a"}, "only one"),
        ("arithmetic-coding", SOURCE | {"names": "a,b", "message": "a"}, "names must have 3"),
        ("arithmetic-decode", TAGGED | {"tag": "1"}, "less than 1"),
        ("arithmetic-decode", SOURCE | {"tag": "0", "terminator": "c"}, "check the tag"),
        ("arithmetic-decode", SOURCE | {"terminator": "z"}, "one of a, b, c"),
    ],
)
def test_data_that_makes_no_problem_is_refused_with_the_cause(name, given, message):
    with pytest.raises(InputError, match=message):
        solve(name, given)
