"""Texts, messages and phrases in a question's own alphabet."""

from random import Random

import pytest

from infoexam.answers import Circumstances, Tolerance, Unreadable, is_blank
from infoexam.answers.kinds.letters import Letters, LetterWords, Symbols

NUMBERED = Symbols(("s1", "s2", "s12"))
PHRASES = LetterWords("ab ", optional_start=("_", "a", "b"))


def best(kind, text, right, spreadsheet=False):
    options = kind.read(text, Circumstances(spreadsheet)).options
    return max(kind.compare(option.value, right, Tolerance()).score for option in options)


@pytest.mark.parametrize(
    ("kind", "right", "texts"),
    [
        (Letters("ab"), "abba", ["A B B A", '"abba"', "a,b,b,a", "The text is abba.", "a-b-b-a", '="abba"']),
        (Letters("benort "), "to_be_or_not", ["to be or not", "To_be_or_not.", "to␣be␣or␣not"]),
        (Letters("ab "), "a_b", ["a _ b", "a, _, b", "a(space)b", "text: a b"]),
        (Letters("ab, "), "a,_b", ["a, b", "a,_b"]),
        (Letters("$.'é"), "$é.'", ["$É.'", "$e\u0301.'"]),
        (NUMBERED, ("s2", "s12", "s1"), ["s2s12s1", "S₂ S₁₂ S₁", "$s_2, s_{12}, s_1$", "s2 -> s12 -> s1"]),
        (Symbols(("a", "aa")), ("a", "a", "aa"), ["a, a, aa", "a a aa"]),
        (Symbols(("a", ",", " ")), (",", "_", "a"), [",, _, a", ",_a"]),
        (
            PHRASES,
            ("ab", "b_", "_a", "a_b"),
            [
                "ab b_ _a a_b",
                "'ab', 'b ', ' a', 'a b'",
                "_, a, b, ab, b_, _a, a b",
                "4: ab, 5: b_, 6: _a, 7: a_b",
                "AB=4; B_=5; _A=6; A_B=7",
                "4 ab\n5 b_\n6 _a\n7 a_b",
                "ab (4), b_ (5), _a (6), a_b (7)",
                "dictionary: ab|b_|_a|a_b",
            ],
        ),
        (LetterWords("012"), ("01", "12", "20"), ["4: 01, 5: 12, 6: 20", "01=4, 12=5, 20=6", "01 12 20"]),
    ],
)
def test_the_ways_in_which_students_write_it_are_read(kind, right, texts):
    assert {text: best(kind, text, right) for text in texts} == dict.fromkeys(texts, 1)


@pytest.mark.parametrize("alphabet", ["a,", ".-", "aA", "a;| ", "\"'a", "1:=", "()/\\", "αΑß", "$#<&"])
def test_any_signs_may_be_letters(alphabet):
    rng, letters = Random(1), alphabet.replace(" ", "_")
    for _ in range(60):
        words = tuple("".join(rng.choices(letters, k=rng.randint(1, 3))) for _ in range(4))
        text = "".join(words)
        for kind, value in (
            (Letters(alphabet), text),
            (Symbols(tuple(alphabet)), tuple(text)),
            (LetterWords(alphabet), words),
        ):
            assert best(kind, kind.text(value), value) == 1, (kind, value)
            assert not is_blank(kind.text(value), kind)


def test_case_counts_only_where_the_alphabet_has_both():
    assert best(Letters("aAb"), "aAB", "aAb") == 1
    assert best(Letters("aAb"), "aab", "aAb") == 0


def test_a_missing_space_is_a_missing_letter():
    assert best(Letters("ab "), "abbaab", "abba_ab") < 1


def test_each_wrong_missing_or_extra_symbol_costs_a_third():
    typed = ["abcabcabcabb", "bcabcabcabc", "abcaabcabcab", "cccabcabcaaa"]
    scores = [best(Letters("abc"), text, "abcabcabcabc") for text in typed]
    assert scores == pytest.approx([2 / 3, 2 / 3, 1 / 3, 0])


@pytest.mark.parametrize("text", ["abxa", "abba or abab", "abba (maybe abab)", "?!"])
def test_a_stray_letter_or_a_hedge_goes_to_review(text):
    with pytest.raises(Unreadable):
        Letters("ab").read(text, Circumstances())


def test_what_a_spreadsheet_may_have_changed_is_not_marked_wrong():
    readings = Letters("012").read("120", Circumstances(spreadsheet=True))
    assert readings.literal and "00120" in [option.value for option in readings.options]
    with pytest.raises(Unreadable, match="spreadsheet"):
        Letters("012").read("12" * 7 + "1000", Circumstances(spreadsheet=True))


def test_a_dash_is_a_blank_unless_it_is_a_letter():
    assert is_blank("--", Letters("ab")) and not is_blank("--", Letters(".-"))


def test_json_has_the_lecturer_s_own_spaces():
    assert (Letters("a ").json("a_a"), Letters("a_").json("a_a")) == ("a a", "a_a")
