"""A second method shares only the givens with the key, so `infoexam verify` sees a fault in a solver."""

from dataclasses import replace

import pytest

from infoexam.grading.verification import faults
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from tests.support.faulty_solvers import drawn_problems, solvers_behind_second_method, wrong_keys_reported


def a_tenth_less(value):
    return value * 9 / 10


def backwards(field):
    return lambda result: replace(result, **{field: getattr(result, field)[::-1]})


TEMPLATES = [name for name, listing in registry.listings().items() if listing.family == "information"]
FAULTS = [
    ("information", "entropy.information", a_tenth_less),
    ("entropy", "entropy.information", a_tenth_less),
    ("entropy", "entropy.entropy", a_tenth_less),
    ("information-rate", "entropy.mean_of", a_tenth_less),
    ("source-extension", "source_extension.extension", backwards("probabilities")),
    ("source-extension", "huffman.huffman", backwards("code")),
    ("markov-source", "markov.markov_source", backwards("stationary")),
    ("differential-entropy", "differential_entropy.closed_forms", lambda forms: replace(forms, bits=float)),
    ("discrete-channel", "channel.joint_matrix", lambda joint: (joint[0][::-1], *joint[1:])),
    ("discrete-channel", "channel.channel_use", lambda use: replace(use, equivocation=use.noise_entropy)),
    ("channel-capacity", "capacity.capacity", lambda work: replace(work, bits=a_tenth_less(work.bits))),
    ("channel-capacity", "channel.joint_matrix", lambda joint: (joint[0][::-1], *joint[1:])),
    ("shannon-hartley", "gaussian_channel.ratio_of", a_tenth_less),
    ("shannon-hartley", "gaussian_channel.bits_per_hertz", a_tenth_less),
    ("shannon-hartley", "gaussian_channel.snr_for", a_tenth_less),
    ("shannon-limit", "gaussian_channel.least_ebn0", a_tenth_less),
    ("shannon-limit", "gaussian_channel.capacity_limit", a_tenth_less),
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


@pytest.mark.parametrize(
    ("name", "given"),
    [
        ("differential-entropy", {"density": "uniform", "variance": "3"}),
        ("differential-entropy", {"density": "exponential", "variance": "5"}),
        ("discrete-channel", {"joint": "0.1,0.3;0.4,0.2"}),
        ("discrete-channel", {"matrix": "0.9,0.1;0.2,0.8", "inputs": "1,0"}),
        ("channel-capacity", {"matrix": "0.7,0.2,0.1;0.1,0.3,0.6"}),
        ("shannon-hartley", {"capacity": "9 kbps", "snr_db": "-3"}),
        ("shannon-limit", {"power": "6 mW", "noise_density": "1e-8"}),
    ],
)
def test_givens_that_are_not_drawn_by_default_have_a_second_method_too(name, given):
    problem = registry.template(name)(given, Notation())
    assert solvers_behind_second_method(problem) == set()
    assert list(faults(problem)) == []
