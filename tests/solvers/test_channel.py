"""A channel's entropies, against komm and the chain rule."""

from random import Random

import komm
import numpy as np
import pytest

from infoexam.solvers.channel import channel_use, joint_matrix
from tests.support.matrices import random_row, random_rows, rows_of


def test_random_channels_agree_with_komm_and_obey_the_chain_rule():
    rng = Random(1)
    for _ in range(100):
        matrix = random_rows(rng, rng.randint(1, 5), rng.randint(1, 5))
        inputs = random_row(rng, len(matrix))
        use = channel_use(joint_matrix(inputs, matrix))
        channel, shares = np.array(matrix, float), np.array(inputs, float)
        expected = komm.DiscreteMemorylessChannel(channel).mutual_information(shares)
        assert use.mutual_information == pytest.approx(expected, abs=1e-9)
        assert use.output_entropy == pytest.approx(komm.entropy(shares @ channel), abs=1e-9)
        assert use.joint_entropy == pytest.approx(komm.entropy(shares) + use.noise_entropy, abs=1e-9)
        assert use.joint_entropy == pytest.approx(use.output_entropy + use.equivocation, abs=1e-9)
        assert use.matrix == (matrix if all(inputs) else None)


def test_a_useless_channel_carries_exactly_nothing():
    (inputs,) = rows_of("0.13,0.87")
    assert channel_use(joint_matrix(inputs, rows_of("0.3,0.7;0.3,0.7"))).mutual_information == 0
