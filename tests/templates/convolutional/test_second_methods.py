"""A second method shares only the givens with the key, so `infoexam verify` sees a fault in a solver."""

import pytest

from infoexam.templates.authoring import registry
from tests.support.faulty_solvers import (
    drawn_problems,
    last_bit_flipped,
    solvers_behind_second_method,
    wrong_keys_reported,
)

TEMPLATES = [name for name, listing in registry.listings().items() if listing.family == "convolutional"]
FAULTS = [
    ("conv-diagrams", "convolutional.polynomial_of", lambda taps: taps ^ 1),
    ("conv-encode", "convolutional.polynomial_of", lambda taps: taps ^ 1),
    ("conv-encode", "convolutional.dealt", lambda streams: streams[::-1]),
    (
        "free-distance",
        "convolutional.Encoder.step",
        lambda branch: branch._replace(output=branch.output[::-1]),
    ),
    ("free-distance", "free_distance.weight", lambda weight: weight + 1),
    ("free-distance", "convolutional.output_of", lambda word: word[1:] + word[0]),
    ("sequential-decoding", "stack_decoding.fano_metrics", lambda metrics: metrics[::-1]),
    ("sequential-decoding", "convolutional.polynomial_of", lambda taps: taps ^ 1),
    ("viterbi", "convolutional.polynomial_of", lambda taps: taps ^ 1),
    ("viterbi", "convolutional.output_of", last_bit_flipped),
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
