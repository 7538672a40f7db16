from collections import Counter

import pytest

from infoexam.errors import InputError
from infoexam.notation import Notation
from infoexam.templates.authoring.problems import problem_for
from tests.support.marking import answers, marked


@pytest.mark.parametrize(
    ("code", "radix", "expected"),
    [
        ("0,10,110,111", 2, (1, True, True)),
        ("0,01,011,0111", 2, (15 / 16, False, True)),
        ("0,01,10", 2, (1, False, False)),
        ("0,1,00,11", 2, (1.5, False, False)),
        ("01,01", 2, (0.5, False, False)),
        ("0", 2, (0.5, True, True)),
        ("0,1,20,21", 3, (8 / 9, True, True)),
    ],
)
def test_textbook_codes_are_classed(code, radix, expected):
    found = answers("prefix-code", code=code, radix=radix)
    assert (found["kraft_sum"], found["prefix_free"], found["uniquely_decodable"]) == expected


def test_a_class_gets_every_verdict_and_half_its_codes_are_decodable():
    drawn = [problem_for("prefix-code", {}, Notation(), seed).answers() for seed in range(150)]
    counts = Counter((each["prefix_free"], each["uniquely_decodable"]) for each in drawn)
    assert len(counts) == 3 and min(counts.values()) > 25 and 60 < counts[False, False] < 90


def test_the_two_false_arguments_are_named():
    by_kraft = marked("prefix-code", {"code": "0,01,10"}, uniquely_decodable="yes")["uniquely_decodable"]
    by_prefix = marked("prefix-code", {"code": "0,01,11"}, uniquely_decodable="no")["uniquely_decodable"]
    assert "only of the lengths" in by_kraft.feedback and "can still be" in by_prefix.feedback
    assert by_kraft.score == by_prefix.score == 0


def test_a_miscounted_word_is_known_only_where_there_are_many_sums_to_guess():
    long = {"code": "1,011,0010,00011,0000001"}  # 93/128
    result = marked("prefix-code", long, kraft_sum="101/128")["kraft_sum"]
    assert result.score > 0.5 and "too large by 0.0625" in result.feedback
    assert marked("prefix-code", long, kraft_sum="104/128")["kraft_sum"].score == 0
    assert marked("prefix-code", {"code": "0,10,110"}, kraft_sum="3/4")["kraft_sum"].score == 0


def test_a_missed_prefix_is_pointed_out():
    result = marked("prefix-code", {"code": "1,00,011,0110,10"}, prefix_free="yes")["prefix_free"]
    assert result.score == 0 and "1 is the start of 10" in result.feedback


def test_a_digit_outside_the_radix_is_refused():
    with pytest.raises(InputError, match="radix of at least 3"):
        answers("prefix-code", code="0,1,20")
