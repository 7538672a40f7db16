"""Markov sources, against the balance equations, matrix powers and the entropy of whole paths."""

from itertools import pairwise, product
from math import gcd, prod
from random import Random

import komm
import numpy as np
import pytest

from infoexam.solvers.markov import closed_classes, markov_source
from tests.support.matrices import random_rows


def chains():
    rng = Random(1)
    return [random_rows(rng, size, size, (0, 0, 0, 1, 3)) for size in [1, 2, 3, 4] * 40]


def test_there_is_a_closed_class_for_each_independent_stationary_distribution():
    counts = []
    for rows in chains():
        free = len(rows) - np.linalg.matrix_rank(np.array(rows, float) - np.eye(len(rows)))
        assert len(closed_classes(rows)) == free
        counts.append(free)
        if free > 1:
            with pytest.raises(ValueError, match="closed class"):
                markov_source(rows)
    assert max(counts) > 1


def test_a_step_leaves_the_stationary_probabilities_exactly_as_they_are():
    for rows in (rows for rows in chains() if len(closed_classes(rows)) == 1):
        shares = np.array(markov_source(rows).stationary)
        assert list(shares @ np.array(rows)) == list(shares) and sum(shares) == 1 and min(shares) >= 0


def test_the_period_divides_every_return_time():
    periods = set()
    for rows in (rows for rows in chains() if len(closed_classes(rows)) == 1):
        state, steps = closed_classes(rows)[0][0], np.array(rows, float)
        returns = [n for n in range(1, 25) if np.linalg.matrix_power(steps, n)[state, state] > 0]
        assert markov_source(rows).period == gcd(*returns)
        periods.add(gcd(*returns))
    assert {1, 2} <= periods


def test_the_entropy_is_what_one_more_symbol_adds_to_a_path():
    for rows in (rows for rows in chains()[:40] if len(closed_classes(rows)) == 1):
        source = markov_source(rows)
        two, three = (
            komm.entropy(
                [
                    float(source.stationary[path[0]] * prod(rows[a][b] for a, b in pairwise(path)))
                    for path in product(range(len(rows)), repeat=length)
                ]
            )
            for length in (2, 3)
        )
        assert source.entropy == pytest.approx(three - two, abs=1e-9)
