"""Entropy of sources, their extensions and densities, against komm and the textbook formulas."""

from math import e, log2, pi
from random import Random

import komm
import pytest

from infoexam.solvers.differential_entropy import closed_forms
from infoexam.solvers.entropy import entropy
from infoexam.solvers.source_extension import extension
from tests.support.matrices import random_row


def test_a_source_agrees_with_komm_and_its_extension_has_n_times_its_entropy():
    rng = Random(1)
    for _ in range(50):
        source, order = random_row(rng, rng.randint(1, 5)), rng.randint(1, 3)
        expected = komm.entropy(list(map(float, source)))
        assert entropy(source) == pytest.approx(expected, abs=1e-12)
        blocks = extension(source, order).probabilities
        assert sum(blocks) == 1 and entropy(blocks) == pytest.approx(order * expected, abs=1e-9)


@pytest.mark.parametrize("a", [1e-9, 0.3, 1, 17.5, 1e9])
def test_the_integrals_give_the_textbook_formulas(a):
    for density, bits, variance in (
        ("uniform", log2(a), a * a / 12),
        ("exponential", log2(e * a), a * a),
        ("gaussian", log2(2 * pi * e * a) / 2, a),
    ):
        forms = closed_forms(density)
        assert (forms.bits(a), forms.variance(a)) == pytest.approx((bits, variance))
