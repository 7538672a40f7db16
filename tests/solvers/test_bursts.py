from hypothesis import given
from hypothesis import strategies as st

from infoexam.solvers.bursts import burst


@given(st.text("01", min_size=1, max_size=20))
def test_a_burst_is_the_shortest_run_that_holds_every_error(pattern):
    turns = [pattern[turn:] + pattern[:turn] for turn in range(len(pattern))]
    assert len(burst(pattern)) == len(pattern.strip("0"))
    assert len(burst(pattern, end_around=True)) == min(len(turn.strip("0")) for turn in turns)
    assert [pattern[place] for place in burst(pattern, end_around=True)].count("1") == pattern.count("1")
