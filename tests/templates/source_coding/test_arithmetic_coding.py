import pytest

from infoexam.errors import InputError
from tests.support.marking import answers, marked, score

SOURCE = {"probabilities": "0.5,0.3,0.2", "alphabet": "a,b,c"}
NARROW = {"probabilities": "0.2,0.3,0.1,0.2,0.1,0.1", "alphabet": "a,e,i,o,u,!", "message": "eaii!"}
BACB = SOURCE | {"message": "bacb"}  # 0.5 to 0.8, 0.5 to 0.65, 0.62 to 0.65, 0.635 to 0.644
# The upper end after a is 0.75 in place of 0.65.
SLIPPED = {"lows": "0.5, 0.5, 0.7, 0.725", "highs": "0.8, 0.75, 0.75, 0.74"}


def ends(**given):
    solved = answers("arithmetic-coding", **given)
    return solved["low"], solved["high"]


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
    assert ends(probabilities="0.5,0.3,0.2", **given) == (0.62, 0.65)


def test_a_narrow_interval_needs_the_decimals_that_tell_its_ends_apart():
    assert ends(**NARROW) == (0.23354, 0.2336)
    assert (
        score("arithmetic-coding", NARROW, low="0.23354")
        == score("arithmetic-coding", NARROW, high="0.2336")
        == 1
    )
    assert score("arithmetic-coding", NARROW, low="0.2336") < 1
    assert score("arithmetic-coding", NARROW, high="0.23354") < 1


def test_the_upper_end_follows_from_a_near_lower_one_only_if_work_is_shown():
    given = SOURCE | {"message": "bac"}
    results = marked("arithmetic-coding", given, highs="0.8, 0.65, 0.65", low="0.5873", high="0.6173")
    assert results["high"].status == "follow-through"
    assert score("arithmetic-coding", given, low="0.5873", high="0.6173") == 0
    assert score("arithmetic-coding", given, low="0.60", high="0.60") == 0


def test_the_checkpoints_are_the_ends_after_each_symbol_and_may_start_from_0_and_1():
    solved = answers("arithmetic-coding", **BACB)
    assert (solved["lows"], solved["highs"]) == ([0.5, 0.5, 0.62, 0.635], [0.8, 0.65, 0.65, 0.644])
    assert score("arithmetic-coding", BACB, lows="0, 0.5, 0.5, 0.62, 0.635") == 1
    assert score("arithmetic-coding", BACB, highs="1, 0.8, 0.65, 0.65, 0.644") == 1


@pytest.mark.parametrize("shown", [("lows", "highs"), ("lows",), ("highs",)])
def test_a_slip_is_traced_from_both_ends_or_from_either(shown):
    working = {name: SLIPPED[name] for name in shown}
    results = marked("arithmetic-coding", BACB, **working, low="0.725", high="0.74")
    assert results["low"].score == results["high"].score == 0.75
    assert "after symbol 2 of the message, a," in results["low"].feedback


def test_a_wrong_range_is_known_with_no_working():
    # The third symbol was given b's range: 0.575 to 0.62, and then 0.5975 to 0.611.
    result = marked("arithmetic-coding", BACB, low="0.5975")["low"]
    assert result.score == 0.75 and "another symbol’s range at symbol 3" in result.feedback


@pytest.mark.parametrize(
    "working",
    [
        {"lows": "0.5, 0.55, 0.58, 0.589", "highs": "0.8, 0.7, 0.62, 0.613"},
        {"lows": "0.589, 0.589, 0.589, 0.589", "highs": "0.589, 0.589, 0.589, 0.589"},
        {"lows": "0.589, 0.589, 0.589, 0.589"},
        {"lows": "0.5, 0.5, 0.589, 0.589"},
        {"highs": "0.8, 0.613, 0.613, 0.613"},
    ],
)
def test_invented_ends_earn_nothing(working):
    results = marked("arithmetic-coding", BACB, **working, low="0.589", high="0.613")
    assert results["low"].score == results["high"].score == 0


def test_right_ends_earn_full_marks_whatever_the_working():
    results = marked("arithmetic-coding", BACB, **SLIPPED, low="0.635", high="0.644")
    assert results["low"].score == results["high"].score == 1


def test_one_symbol_and_an_unused_zero_probability_work():
    assert ends(probabilities="1", alphabet="a", message="aa") == (0, 1)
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
