"""The transfer function, against the textbooks' and against counting detours."""

from collections import Counter

import pytest

from infoexam.errors import InputError
from infoexam.solvers.convolutional import encoder_from
from infoexam.solvers.transfer_function import code_transfer_function
from tests.support.encoders import all_words, convolved
from tests.support.marking import marked, score

CODE = {"generators": "111,101"}


@pytest.mark.parametrize(
    ("given", "typed"),
    [
        (CODE, "D^5/(1-2D)"),
        (CODE, "T(D) = -d⁵ / (2d − 1)"),
        (CODE | {"transfer_letters": "D,N"}, "ND^5/(1-2ND)"),
        (CODE | {"transfer_letters": "D,N,L"}, "D^5 L^3 N/(1 - DL(1+L)N)"),
        ({"generators": "100,101,111"}, "D^6/(1-2D^2)"),
        ({"generators": "1011,1111", "transfer_letters": "X"}, "(X^6+X^7-X^8)/(1-2X-X^3)"),
    ],
)
def test_any_form_of_the_textbook_result_is_right(given, typed):
    assert score("free-distance", given, transfer_function=typed) == 1


@pytest.mark.parametrize("generators", ["11,10", "111,101,110", "1101,1111"])
def test_the_series_counts_the_detours(generators):
    encoder = encoder_from(generators)
    series = code_transfer_function(encoder, 2).series(1).terms
    messages = (f"1{rest}".rstrip("0") for rest in all_words(9))
    counted = Counter(
        (convolved(generators, each).count("1"), each.count("1"))
        for each in messages
        if "0" * encoder.memory not in each
    )
    least = min(counted)[0]
    assert dict(series) == {powers: count for powers, count in counted.items() if powers[0] <= least + 1}


@pytest.mark.parametrize(
    ("typed", "share", "feedback"),
    [
        ("D^6/(1-2D)", 0.75, "out by one"),
        ("D^5/(1+2D)", 0.75, "denominator"),
        ("D^5", 0, "only the lightest"),
        ("D^9/(1-3D^2)", 0, "not equal"),
        ("1/0", 0, ""),
    ],
)
def test_a_wrong_function_is_explained(typed, share, feedback):
    result = marked("free-distance", CODE, transfer_function=typed)["transfer_function"]
    assert result.score == share and feedback in result.feedback


def test_the_free_distance_follows_from_the_students_own_function():
    assert score("free-distance", CODE, transfer_function="D^6/(1-2D)", free_distance="6") == 1
    assert score("free-distance", CODE, transfer_function="D^9/(1-3D^2)", free_distance="9") == 0


@pytest.mark.parametrize(
    "given", [{"generators": "110,101"}, CODE | {"puncture": "1110"}, {"generators": "octal 23,35"}]
)
def test_it_is_refused_where_there_is_none_or_it_is_too_large(given):
    with pytest.raises(InputError, match="not catastrophic or punctured"):
        score("free-distance", given, transfer_function="D")
