from itertools import combinations

import pytest

from infoexam.answers import Circumstances, Tolerance, Unreadable
from infoexam.extension import OneOption, SeveralOptions

TEXTS = ("4 bits", "5 bits", "Both A and B", "C = B log2(1 + S/N)")
ONE, SEVERAL = OneOption(4, TEXTS), SeveralOptions(4, TEXTS)


def read(kind, text):
    (reading,) = kind.read(text, Circumstances()).options
    return reading.value


@pytest.mark.parametrize(
    "text",
    [
        *(
            "b",
            "B",
            "(B)",
            "b)",
            "[b]",
            "B.",
            " B ",
            "Ｂ",
            "B) 5 bits",
            "(b) 5 bits",
            "B. 5 bits",
            "B: 5 bits",
        ),
        *(
            "B - 5 bits",
            "B 5 bits",
            "B (5 bits)",
            "5 bits",
            "5bits",
            "Option B",
            "Ans: (b)",
            "The answer is B.",
        ),
        *("answer = b", "B, because it is a power of two", "B, not C", "b (5)", "B b"),
    ],
)
def test_one_letter_is_read_as_students_type_it(text):
    assert read(ONE, text) == "B"


@pytest.mark.parametrize(
    ("text", "letter"),
    [
        ("C) Both A and B", "C"),
        ("both a and b", "C"),
        ("D) C = B log2(1 + S/N)", "D"),
        ("A because 2^4", "A"),
    ],
)
def test_letters_within_an_options_own_words_choose_nothing(text, letter):
    assert read(ONE, text) == letter


@pytest.mark.parametrize(
    "text",
    [
        *("A or B", "A/B", "A, B", "AB", "b and c", "B (or C)", "B, maybe C", "B? C?", "B -> C", "not B"),
        *(
            "B) 4 bits",
            "E",
            "2",
            "6 bits",
            "a prefix code",
            "bad luck",
            "see overleaf",
            "B (wrong)",
            "B or 4 bits",
        ),
    ],
)
def test_a_hedge_or_a_text_that_names_no_one_option_is_unreadable(text):
    with pytest.raises(Unreadable):
        read(ONE, text)


@pytest.mark.parametrize(
    "text",
    [
        *(
            "A and C",
            "AC",
            "ca",
            "a,c",
            "C, A",
            "A; C",
            "(A) (C)",
            "(a)(c)",
            "a c",
            "A & C",
            "A+C",
            "A\nC",
            "{A, C}",
        ),
        *("Options A and C", "A) 4 bits, C) Both A and B", "[A, C]", "(a, c)", "A, and C.", "A and C only"),
    ],
)
def test_several_letters_are_read_as_students_type_them(text):
    assert read(SEVERAL, text) == "AC"


@pytest.mark.parametrize("text", ["A or C", "A, C and maybe D", "A, E", "ACE", "all but B", "A-C", "A to C"])
def test_several_letters_with_a_doubt_are_unreadable(text):
    with pytest.raises(Unreadable):
        read(SEVERAL, text)


def every_ticking(count):
    return ["".join(ticks) for size in range(1, count + 1) for ticks in combinations("ABCDEF"[:count], size)]


@pytest.mark.parametrize(("count", "right", "most"), [(4, "AC", 0.14), (4, "ABC", 0.22), (5, "BD", 0.07)])
def test_ticking_everything_earns_nothing_and_ticking_at_random_little(count, right, most):
    scores = {
        ticks: SeveralOptions(count).compare(ticks, right, Tolerance()).score
        for ticks in every_ticking(count)
    }
    assert scores["ABCDEF"[:count]] == 0
    assert [ticks for ticks, score in scores.items() if score == 1] == [right]
    assert scores[right[1:]] == 0.5
    assert sum(scores.values()) / len(scores) <= most
