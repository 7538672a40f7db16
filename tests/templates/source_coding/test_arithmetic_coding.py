import pytest

from infoexam.errors import InputError
from tests.support.marking import answers, marked, score

SOURCE = {"probabilities": "0.5,0.3,0.2", "alphabet": "a,b,c"}
NARROW = {"probabilities": "0.2,0.3,0.1,0.2,0.1,0.1", "alphabet": "a,e,i,o,u,!", "message": "eaii!"}


@pytest.mark.parametrize(
    "given",
    [
        {"alphabet": "a,b,c", "message": "bac"},
        {"alphabet": "abc", "message": "b, a, c"},
        {"alphabet": "s1,s2,s3", "message": "s2s1s3"},
        {"alphabet": "z,$,#", "message": "$z#"},
        {"message": "BAC"},
        {"message": "yxz"},
    ],
)
def test_the_symbols_may_have_any_names(given):
    assert answers("arithmetic-coding", probabilities="0.5,0.3,0.2", **given) == {"low": 0.62, "high": 0.65}


def test_a_narrow_interval_needs_the_decimals_that_tell_its_ends_apart():
    assert answers("arithmetic-coding", **NARROW) == {"low": 0.23354, "high": 0.2336}
    assert (
        score("arithmetic-coding", NARROW, low="0.23354")
        == score("arithmetic-coding", NARROW, high="0.2336")
        == 1
    )
    assert score("arithmetic-coding", NARROW, low="0.2336") < 1
    assert score("arithmetic-coding", NARROW, high="0.23354") < 1


def test_the_upper_end_follows_from_a_slip_in_the_lower():
    given = SOURCE | {"message": "bac"}
    results = marked("arithmetic-coding", given, low="0.60", high="0.63")
    assert (results["low"].score, results["high"].status) == (0, "follow-through")
    assert score("arithmetic-coding", given, low="0.60", high="0.60") == 0


def test_one_symbol_and_an_unused_zero_probability_work():
    assert answers("arithmetic-coding", probabilities="1", alphabet="a", message="aa") == {
        "low": 0,
        "high": 1,
    }
    assert (
        answers("arithmetic-coding", probabilities="0.5,0,0.5", alphabet="abc", message="ca")["high"] == 0.75
    )


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ({"message": "abd"}, '"d", which is not in the alphabet'),
        ({"message": "ab", "probabilities": "0.5,0,0.5"}, "its probability is 0"),
        ({"message": "ab", "alphabet": "a,b"}, "must have 3 symbols"),
        ({"message": "ab", "alphabet": "a,b,a"}, "is repeated"),
        ({"message": "c" * 30}, "decimal places"),
    ],
)
def test_a_message_that_cannot_be_encoded_is_refused(given, reason):
    with pytest.raises(InputError, match=reason):
        answers("arithmetic-coding", **(SOURCE | given))
