"""A second method shares only the givens with the key, so `infoexam verify` sees a fault in a solver."""

import pytest

from infoexam.templates.authoring import registry
from tests.support.faulty_solvers import (
    drawn_problems,
    solvers_behind_second_method,
    wrong_keys_reported,
)

TEMPLATES = [name for name, listing in registry.listings().items() if listing.family == "cyclic-codes"]
FAULTS = [
    ("bch", "galois_field.Field.leaders", lambda leaders: leaders[:-1]),
    ("burst-errors", "bursts.burst", lambda places: places[1:]),
    ("burst-errors", "bursts.reiger_bound", lambda bound: bound + 1),
    ("crc", "gf2_polynomial.divide", lambda result: (result[0] ^ 1, result[1])),
    ("cyclic-codebook", "gf2_polynomial.multiply", lambda product: product ^ 1),
    ("cyclic-decode", "cyclic_decoding.error_pattern", lambda error: error >> 1),
    ("cyclic-encode", "cyclic_code.CyclicCode.syndrome", lambda left: left ^ 1),
    ("cyclic-encoder", "cyclic_circuits.encoder_run", lambda shifts: shifts[::-1]),
    ("cyclic-encoder", "cyclic_code.CyclicCode.check_bits", lambda checks: checks ^ 1),
    ("cyclic-matrices", "gf2_matrix.identity", lambda rows: rows[::-1]),
    ("galois-field", "galois_field.Field.minimal_polynomial", lambda polynomial: polynomial ^ 2),
    ("reed-solomon", "galois_field.Field.times", lambda product: product ^ 1),
    ("reed-solomon", "galois_field.Field.products", lambda products: products[:-1] or products),
    ("shortened-cyclic", "cyclic_decoding.min_distance", lambda distance: distance + 1),
    ("shortened-cyclic", "cyclic_code.CyclicCode.syndrome", lambda left: left ^ 1),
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
