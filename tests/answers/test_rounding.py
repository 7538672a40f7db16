"""The room for rounding, against students who really round."""

from math import log2
from random import Random

import pytest

from infoexam.answers import Tolerance, Typed
from infoexam.answers.number_rule import judge
from infoexam.answers.rounding import WithRounding, drift


def entropy_route(probabilities):
    return lambda write: sum(write(p * write(-log2(p))) for p in probabilities)


def test_values_that_need_no_rounding_leave_no_room():
    assert drift(entropy_route([0.5, 0.25, 0.125, 0.125])) == 0


def test_equal_values_round_alike_so_their_errors_add_up():
    assert drift(lambda write: sum(write(1 / 3) for _ in range(16))) == pytest.approx(16 * 0.0005)


def test_unlike_errors_mostly_cancel():
    room = drift(lambda write: sum(write(1 / (7 * n + 2) + 1e-5) for n in range(1, 17)))
    assert room == pytest.approx(3.3 * 4 * 0.0005 / 3**0.5)


def test_a_list_gets_the_room_of_the_entry_that_moves_most():
    assert drift(lambda write: [write(1 / 3), 4 * write(1 / 7)]) == pytest.approx(0.002)


def test_it_holds_what_rounding_really_does_and_is_not_much_wider():
    rng, used = Random(1), []
    for _ in range(300):
        weights = [rng.uniform(1, 9) for _ in range(9)]
        route = entropy_route([weight / sum(weights) for weight in weights])
        used.append(abs(route(lambda value: round(value, 3)) - route(float)) / drift(route))
    assert 0.6 < max(used) < 1


@pytest.mark.parametrize(("typed", "score"), [(0.4283, 1), (0.4286, 0.5), (0.4313, 0.5), (0.432, 0)])
def test_a_number_may_be_out_by_the_drift_and_its_own_rounding(typed, score):
    tolerance = WithRounding(routes=(lambda write: write(1 / 3), lambda write: 6 * write(1 / 3)))
    assert judge(Typed(typed, place=-4), 0.4253, tolerance).score == score
    assert judge(Typed(typed, place=-4), 0.4253, Tolerance()).score == 0


def test_rounding_may_carry_a_small_difference_across_zero():
    tolerance = WithRounding(routes=(lambda write: 6 * write(1 / 3) - 1.999,))
    assert [judge(Typed(typed, place=-3), 0.001, tolerance).score for typed in (-0.002, -0.003)] == [1, 0]


def test_a_paper_that_asks_for_more_decimals_leaves_less_room():
    routes = (lambda write: write(1 / 3),)
    assert [WithRounding(places, places, routes).drift for places in (2, 3, 5)] == pytest.approx(
        [5e-4, 5e-4, 5e-6]
    )


def test_a_route_that_breaks_down_leaves_no_room():
    assert WithRounding(routes=(lambda write: log2(0.0002 - write(0.0001)),)).drift == 0
