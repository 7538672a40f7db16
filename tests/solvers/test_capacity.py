"""Channel capacity, against komm, textbook values and the bound that certifies a maximum."""

from math import log2
from random import Random

import komm
import numpy as np
import pytest

from infoexam.solvers.capacity import capacity
from tests.support.matrices import random_rows, rows_of


def assert_certified(matrix):
    """I(X;Y) at any inputs is a lower bound, and the largest divergence of a row is an upper one."""
    found = capacity(matrix)
    channel, inputs = np.array(matrix, float), np.array(found.inputs)
    divergences = np.array([komm.relative_entropy(row, inputs @ channel) for row in channel])
    assert inputs.min() >= 0 and inputs.sum() == pytest.approx(1)
    assert inputs @ divergences == pytest.approx(found.bits, abs=1e-8)
    assert divergences.max() == pytest.approx(found.bits, abs=1e-8)


@pytest.mark.parametrize(
    ("text", "method", "bits"),
    [
        ("1", "useless", 0),
        ("0.3,0.7", "useless", 0),
        ("0.5,0.5;0.5,0.5", "useless", 0),
        ("0,1,0;1,0,0;0,0,1", "noise_free", log2(3)),
        ("1,0,0;0,0,1", "noise_free", 1),
        ("0.5,0.5,0,0;0,0,0.3,0.7", "lossless", 1),
        ("1,0;1,0;0,1", "deterministic", 1),
        ("0.9,0.1;0.1,0.9", "bsc", komm.BinarySymmetricChannel(0.1).capacity()),
        ("0.1,0.9;0.9,0.1", "bsc", komm.BinarySymmetricChannel(0.9).capacity()),
        ("0.8,0.2,0;0,0.2,0.8", "erasure", 0.8),
        ("0.3,0,0.7;0,0.3,0.7", "erasure", 0.3),
        ("1/3,1/3,1/6,1/6;1/6,1/6,1/3,1/3", "symmetric", 5 / 3 - log2(3)),
        ("0.7,0.2,0.1;0.1,0.2,0.7", "balanced", 0.8 * komm.BinarySymmetricChannel(1 / 8).capacity()),
        ("1,0;0.3,0.7", "z", komm.ZChannel(0.3).capacity()),
        ("0.2,0.8;0,1", "z", komm.ZChannel(0.8).capacity()),
        ("0,1;0.7,0.3", "z", komm.ZChannel(0.3).capacity()),
        ("1,0,0;0,0.5,0.5;0,0.5,0.5", "iterated", 1),
    ],
)
def test_each_kind_of_channel_is_recognised(text, method, bits):
    found = capacity(rows_of(text))
    assert (found.method, found.bits) == (method, pytest.approx(bits, abs=1e-9))
    assert_certified(rows_of(text))


def test_the_square_formula_is_not_used_where_it_needs_a_negative_input():
    found = capacity(rows_of("0.9,0.1,0;0.4,0.3,0.3;0,0.1,0.9"))
    # The middle input is of no use, which leaves an erasure channel.
    assert (found.method, found.bits) == ("iterated", pytest.approx(0.9))
    assert min(found.square.inputs) < 0 and found.square.bits > 0.91


def test_rows_with_the_same_entries_do_not_make_a_channel_symmetric():
    matrix = rows_of("0.8,0.1,0.1;0.8,0.1,0.1;0.1,0.8,0.1")
    assert capacity(matrix).inputs[2] == pytest.approx(0.5)
    assert_certified(matrix)


def test_random_channels_agree_with_komm():
    rng = Random(1)
    methods = set()
    for _ in range(60):
        matrix = random_rows(rng, rng.randint(2, 3), rng.randint(2, 3), (1, 2, 5, 20, 60))
        expected = komm.DiscreteMemorylessChannel(np.array(matrix, float)).capacity()
        assert capacity(matrix).bits == pytest.approx(expected, abs=2e-4)
        methods.add(capacity(matrix).method)
    assert {"square", "iterated"} <= methods


@pytest.mark.slow
@pytest.mark.parametrize("weights", [range(10), (0, 0, 1, 2), (0, 1, 500, 10**6), range(10**5, 10**5 + 9)])
def test_sparse_lopsided_and_nearly_useless_channels_reach_the_maximum(weights):
    rng = Random(2)
    for size in [12, *(rng.randint(1, 5) for _ in range(30))]:
        assert_certified(random_rows(rng, size, max(1, size - rng.randint(0, 1)), weights))


def test_each_round_shown_improves_on_the_last_and_brackets_the_capacity():
    found = capacity(rows_of("0.6,0.3,0.1;0.7,0.1,0.2;0.5,0.05,0.45"))
    lowers = [each.lower for each in found.rounds]
    assert len(lowers) == 6 and lowers == sorted(set(lowers))
    assert all(each.lower <= found.bits <= each.upper for each in found.rounds)
