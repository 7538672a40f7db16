"""A fault in a solver changes the key but not the second method, so `infoexam verify` reports it."""

from dataclasses import replace

import pytest

from infoexam.solvers.capacity import capacity
from infoexam.solvers.channel import channel_use, joint_matrix
from infoexam.solvers.differential_entropy import closed_forms
from infoexam.solvers.entropy import entropy, information, mean_of
from infoexam.solvers.gaussian_channel import bits_per_hertz, capacity_limit, least_ebn0, ratio_of, snr_for
from infoexam.solvers.huffman import huffman
from infoexam.solvers.markov import markov_source
from infoexam.solvers.rational_matrix import transposed
from infoexam.solvers.source_extension import extension
from infoexam.templates.authoring import registry
from tests.support.spoiled_solvers import assert_noticed

SOURCE = {"probabilities": "0.6,0.3,0.1"}
CHANNEL = {"matrix": "0.9,0.1;0.2,0.8", "inputs": "0.6,0.4"}
PHONE = {"bandwidth": "3 kHz", "snr_db": "23"}
LINK = {"spectral_efficiency": "2", "power": "6 mW", "noise_density": "1e-8"}
BLOCKS = SOURCE | {"order": "2"}


def a_little_more(value):
    return value * 101 / 100


def backwards(field):
    return lambda result: replace(result, **{field: getattr(result, field)[::-1]})


FAULTS = [
    ("information", {"probability": "0.3"}, information, a_little_more),
    ("entropy", SOURCE, information, a_little_more),
    ("entropy", SOURCE, entropy, a_little_more),
    ("information-rate", SOURCE | {"durations": "2,4,8 ms"}, mean_of, a_little_more),
    ("source-extension", BLOCKS, extension, backwards("probabilities")),
    ("source-extension", BLOCKS, huffman, backwards("code")),
    ("markov-source", {"transitions": "0.9,0.1;0.4,0.6"}, markov_source, backwards("stationary")),
    (
        "differential-entropy",
        {"density": "uniform", "variance": "3"},
        closed_forms,
        lambda forms: replace(forms, variance=lambda width: width**2 / 3),
    ),
    ("discrete-channel", CHANNEL, joint_matrix, transposed),
    (
        "discrete-channel",
        {"joint": "0.1,0.3;0.4,0.2"},
        channel_use,
        lambda use: channel_use(transposed(use.joint)),
    ),
    ("channel-capacity", CHANNEL, capacity, lambda work: replace(work, bits=a_little_more(work.bits))),
    ("channel-capacity", CHANNEL, joint_matrix, lambda joint: (joint[0][::-1], joint[1])),
    ("shannon-hartley", PHONE, ratio_of, a_little_more),
    ("shannon-hartley", PHONE, bits_per_hertz, a_little_more),
    ("shannon-hartley", PHONE | {"new_bandwidth": "4 kHz"}, snr_for, a_little_more),
    ("shannon-limit", LINK, least_ebn0, a_little_more),
    ("shannon-limit", LINK, capacity_limit, a_little_more),
]


@pytest.mark.parametrize(("template", "given", "solver", "spoil"), FAULTS)
def test_a_fault_in_a_solver_is_noticed(monkeypatch, template, given, solver, spoil):
    assert_noticed(monkeypatch, template, given, solver, spoil)


def test_every_template_of_the_family_has_a_fault_tried():
    family = {name for name, listing in registry.listings().items() if listing.family == "information"}
    assert {template for template, *_ in FAULTS} == family
