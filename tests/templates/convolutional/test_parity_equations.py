"""An encoder that is typed as parity equations, and the metrics in which its decoder ends."""

import pytest

from infoexam import InputError
from tests.support.marking import answers
from tests.support.requested_parts import check_alone


@pytest.mark.parametrize(
    "typed",
    [
        "x[n]+x[n-1]+x[n-2], x[n]+x[n-2]",
        "p0[n] = (x[n] + x[n-1] + x[n-2]) mod 2; p1[n] = (x[n] + x[n-2]) mod 2",
        "v1 = u(t) ⊕ u(t−1) ⊕ u(t−2)\nv2 = u(t−2) ⊕ u(t)",
    ],
)
def test_equations_give_the_taps(typed):
    assert answers("conv-encode", generators=typed, message="1")["generators"] == ["111", "101"]


@pytest.mark.parametrize("typed", ["x[n]+y[n-1], x[n]", "x[n]+1, x[n-1]", "p[n] = x[n]+p[n-1], x[n]"])
def test_equations_of_another_sort_are_refused(typed):
    with pytest.raises(InputError, match="bits of one input"):
        answers("conv-encode", generators=typed, message="1")


def test_the_final_metrics_are_those_of_the_nearest_path_into_each_state():
    # The messages 00, 01, 10 and 11 end in a, b, c and d, and send 0000, 0011, 1110 and 1101.
    found = answers("viterbi", generators="111,101", received="1110", tail="no")
    assert found["final_metrics"] == [3, 3, 0, 2]


@pytest.mark.slow
def test_the_final_metrics_may_be_named_alone():
    check_alone("viterbi", "final_metrics", {})


def test_a_message_may_be_a_polynomial_and_taps_may_stand_in_brackets():
    found = answers("conv-encode", generators="(1,1,1),(1,0,1)", message="1+x^2+x^3")
    assert found["codeword"] == "111000010111"
