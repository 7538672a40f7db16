"""The forms in which an encoder is typed and stated, and the names of its states."""

import pytest

from infoexam.errors import InputError
from tests.support.encoders import paper_text
from tests.support.marking import answers, marked, score


@pytest.mark.parametrize(
    ("typed", "taps"),
    [
        ("1+D+D^2,1+D^2", "111,101"),
        ("G(D) = [1 + D + D², 1 + D²]", "111,101"),
        ("g1(x)=x^3+x+1, g2(x)=x^2+1", "1101,1010"),
        ("(1, 1+D)", "10,11"),
        ("(1+D)(1+D), D", "101,010"),
        ("1+D,D,1+D;D,1,1", "11,01,11;01,10,10"),
        ("1,0,1+D;0,1,D", "10,00,11;00,10,01"),
        ("octal 7,5", "111,101"),
        ("(15, 3) in octal", "1101,0011"),
        ("(171,133)_8", "1111001,1011011"),
        ("Octal 3 1 3; 1 2 2", "11,01,11;01,10,10"),
    ],
)
def test_each_form_gives_the_same_taps(typed, taps):
    found = answers("conv-encode", generators=typed, message="10")["generators"]
    assert found == taps.replace(";", ",").split(",")


@pytest.mark.parametrize(
    ("typed", "advice"),
    [
        ("7,5", "octal 7,5"),
        ("octal 7,8", "digits 0 to 7"),
        ("octal", "octal 7,5"),
        ("1+D,1+x", "polynomials"),
        ("1+D,101", "all be polynomials"),
        ("1+D,", "all be polynomials"),
        ("1,(1+D^2)/(1+D+D^2)", "feedback"),
        ("1+D^99,1", "at most 9 bits"),
        ("1+D^99999999,1", "polynomials"),
    ],
)
def test_bad_generators_are_refused_with_advice(typed, advice):
    with pytest.raises(InputError, match=advice):
        answers("conv-encode", generators=typed, message="1")


@pytest.mark.parametrize(
    "template", ["conv-encode", "conv-diagrams", "free-distance", "viterbi", "sequential-decoding"]
)
@pytest.mark.parametrize(
    ("given", "stated"),
    [
        ({"generators": "1+D+D^2,1+D^2"}, "g^{(2)}(D) = 1 + D^{2}"),
        ({"generators": "z^2+z+1,z^2+1"}, "g^{(2)}(z) = z^{2} + 1"),
        ({"generators": "octal 7,5"}, "g^{(2)} = 5"),
        ({"generators": "111,101", "shown": "octal"}, "g^{(2)} = 5"),
        ({"generators": "111,101", "shown": "equations"}, r"m_{i} \oplus m_{i-2}"),
    ],
)
def test_the_paper_states_the_encoder_as_the_lecturer_did(template, given, stated):
    text = paper_text(template, given)
    assert stated in text and r"g^{(2)} = \mathtt" not in text


@pytest.mark.parametrize(
    ("names", "typed"),
    [
        ("A,C,B,D", "a c b d a c b d"),
        ("1,2,3,4", "1, 2, 3, 4, 1, 2, 3, 4"),
        ("1,2,3,4", "(1-2-3-4-1-2-3-4)"),
        ("S1,S2,S3,S4", "s_1 s_2 s_3 s_4 s_1 s_2 s_3 s_4"),
        ("a,A,-,$x$", "a, A, -, $x$, a, A, -, $x$"),
        ("rest,up,down,full", "00 10 01 11 00 10 01 11"),
    ],
)
def test_states_are_read_by_the_lecturers_names(names, typed):
    assert score("conv-diagrams", {"generators": "111,101", "names": names}, next_states=typed) == 1


def test_the_usual_names_do_not_count_beside_the_lecturers():
    given = {"generators": "111,101", "names": "A,C,B,D"}
    assert score("conv-diagrams", given, next_states="A B C D A B C D") < 1


def test_feedback_uses_the_names():
    given = {"generators": "111,101", "received": "11100010110000", "names": "rest,up,down,full"}
    assert "enters state rest from down" in marked("viterbi", given, message="10101")["message"].feedback


def test_a_drawn_encoder_has_a_state_for_each_name():
    assert len(answers("conv-diagrams", names="A B C D E F G H")["next_states"]) == 16
    for given in {"names": "A,B,C"}, {"names": "A,B", "generators": "111,101"}:
        with pytest.raises(InputError, match="one for each state"):
            answers("conv-diagrams", **given)
