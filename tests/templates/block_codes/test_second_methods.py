"""A second method shares only the givens with the key, so `infoexam verify` sees a fault in a solver."""

import pytest

from infoexam.templates.authoring import registry
from tests.support.faulty_solvers import (
    drawn_problems,
    last_bit_flipped,
    solvers_behind_second_method,
    wrong_keys_reported,
)

TEMPLATES = [name for name, listing in registry.listings().items() if listing.family == "block-codes"]
FAULTS = [
    ("block-code", "gf2_matrix.times", last_bit_flipped),
    ("block-code", "gf2_matrix.span", lambda words: words[::-1]),
    ("hamming-bound", "hamming.sphere_terms", lambda terms: terms[1:]),
    ("hamming-design", "hamming.least_check_bits", lambda checks: checks + 1),
    ("hamming-distance", "gf2_matrix.weight", lambda weight: weight + 1),
    ("hamming-positional", "hamming_positional.spread", lambda word: word + "0"),
    ("hamming-positional", "hamming_positional.syndrome_of", last_bit_flipped),
    ("repetition-code", "linear_code.identity_side", lambda left: not left),
    ("standard-array", "gf2_matrix.add", last_bit_flipped),
    ("syndrome-decoding", "linear_code.LinearCode.syndrome", last_bit_flipped),
    ("syndrome-table", "gf2_matrix.dual", lambda rows: rows[::-1]),
    ("systematic-form", "gf2_matrix.dual", lambda rows: rows[::-1]),
]


@pytest.mark.parametrize(("name", "solver", "spoil"), FAULTS)
def test_a_key_that_a_faulty_solver_changes_is_reported(name, solver, spoil):
    reported = wrong_keys_reported(name, solver, spoil)
    assert reported and all(reported)


def test_every_template_is_tried_with_a_fault():
    assert {name for name, _, _ in FAULTS} == set(TEMPLATES)


@pytest.mark.parametrize("name", TEMPLATES)
def test_a_second_method_uses_no_solver(name):
    for problem in drawn_problems(name):
        assert solvers_behind_second_method(problem) == set()
