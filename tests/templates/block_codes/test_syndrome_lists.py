import pytest

from infoexam.errors import InputError
from tests.support.marking import answers, marked, score

TABLE = {"parity_check_matrix": "101100,110010,011001"}


def test_a_table_may_start_with_no_error_or_be_labelled_in_any_order():
    assert score("syndrome-table", TABLE, syndromes="000,110,011,101,100,010,001") == 1
    labelled = "000001: 001, 000010: 010, 000100: 100, 001000: 101, 010000: 011, 100000: 110"
    assert score("syndrome-table", TABLE, syndromes=labelled) == 1
    assert score("syndrome-table", TABLE, syndromes="001,010,100,101,011,110") == 0.5


def test_the_rows_of_the_identity_earn_nothing_alone():
    assert score("syndrome-table", TABLE, syndromes="111,111,111,100,010,001") == 0
    assert 0.5 < score("syndrome-table", TABLE, syndromes="110,011,111,100,010,001") < 1


def test_a_repetition_code_follows_the_style():
    assert answers("repetition-code", "lsb-first", n="3")["parity_check_matrix"] == ["101", "011"]


def test_repetition_syndromes_follow_from_the_students_own_h():
    typed = {"parity_check_matrix": "1100,0110,0011", "syndromes": "100,110,011,001"}
    assert [each.score for each in marked("repetition-code", {"n": "4"}, **typed).values()] == [1, 1]
    assert score("repetition-code", {"n": "4"}, syndromes=typed["syndromes"]) < 1


def test_received_words_are_decoded_by_a_vote_and_one_miscount_is_named():
    given = {"n": "3", "received": "110,001,011,111,100,000,101,010"}
    assert answers("repetition-code", **given)["message"] == "10110010"
    result = marked("repetition-code", given, message="10010010")["message"]
    assert result.score == 0.75 and "word 3" in result.feedback
    assert score("repetition-code", given, message="10011010") == 0


@pytest.mark.parametrize(
    ("received", "said"), [("1110,0110", "0110, in which"), ("111", "n = 4 bits, not 3")]
)
def test_a_tied_vote_or_a_word_of_another_length_is_refused(received, said):
    with pytest.raises(InputError, match=said):
        answers("repetition-code", n="4", received=received)
