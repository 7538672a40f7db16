"""A receiver's decisions, a capacity from a joint matrix, and a Markov source in use; worked by hand."""

import pytest

from infoexam.errors import InputError
from tests.support.marking import answers, marked, score

LOPSIDED = {"matrix": "7/8,1/8;1/8,7/8", "inputs": "0.9,0.1", "names": "0,1"}


def test_a_map_receiver_may_ignore_the_output():
    found = answers("discrete-channel", **LOPSIDED)
    assert (found["decisions"], found["map_error"], found["error_probability"]) == (["0", "0"], 0.1, 0.125)
    results = marked("discrete-channel", LOPSIDED, decisions="0, 1", map_error="0.125")
    assert "weights each input" in results["decisions"].feedback
    assert results["map_error"].status == "follow-through"


def test_any_of_tied_decisions_is_right():
    erasure = {"matrix": "0.8,0.2,0;0,0.2,0.8", "inputs": "0.5,0.5"}
    scores = [
        score("discrete-channel", erasure, decisions=each) for each in ("x1,x1,x2", "x1,x2,x2", "x2,x2,x2")
    ]
    assert scores[:2] == [1, 1] and scores[2] < 1
    assert "error_probability" not in answers("discrete-channel", **erasure)


def test_a_joint_matrix_gives_the_channel_and_its_inputs():
    found = answers("channel-capacity", joint="0.72,0.08;0.02,0.18")
    assert (found["capacity"], found["efficiency"]) == pytest.approx((0.5310, 0.6737), abs=1e-4)
    with pytest.raises(InputError, match="row of zeros"):
        answers("channel-capacity", joint="0.5,0.5;0,0")


def test_a_markov_source_is_run_from_its_start():
    found = answers("markov-source", transitions="0.9,0.1;0.4,0.6", start="1,0", steps="2")
    assert found["distribution"] == pytest.approx([0.85, 0.15])
    with pytest.raises(InputError, match="each of the 2 states"):
        answers("markov-source", transitions="0.9,0.1;0.4,0.6", start="1,0,0")


def test_a_markov_source_s_efficiency_counts_its_symbols_and_not_its_states():
    found = answers("markov-source", transitions="3/4,1/4;1/4,3/4", symbols="A,C;C,B", symbol_rate="1000")
    assert (found["source_efficiency"], found["information_rate"]) == pytest.approx(
        (0.51186, 811.28), rel=1e-4
    )


def test_decisions_may_stand_after_their_outputs():
    given = {"matrix": "0.9,0.1;0.1,0.9", "inputs": "0.5,0.5"}
    assert score("discrete-channel", given, decisions="y2 -> x2, y1 -> x1") == 1
    assert score("discrete-channel", given, decisions="y2: x1, y1: x2") == 0
