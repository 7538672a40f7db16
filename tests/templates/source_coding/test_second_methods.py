"""A second method shares only the givens with the key, so `infoexam verify` sees a fault in a solver."""

from dataclasses import replace

import pytest

from infoexam.templates.authoring import registry
from tests.support.faulty_solvers import drawn_problems, solvers_behind_second_method, wrong_keys_reported


def a_tenth_less(value):
    return value * 9 / 10


def without_the_last(phrases):
    return phrases[:-1]


TEMPLATES = [name for name, listing in registry.listings().items() if listing.family == "source-coding"]
FAULTS = [
    ("prefix-code", "decodability.kraft_sum", a_tenth_less),
    ("prefix-code", "decodability.prefix_pairs", lambda pairs: ()),
    ("prefix-code", "decodability.sardinas_patterson", lambda test: replace(test, ambiguity=None)),
    ("shannon-fano", "shannon_fano.even_cuts", lambda ways: ((0, 1, ways[0][-1]),)),
    ("shannon-fano", "source_code.efficiency", a_tenth_less),
    ("huffman", "huffman.huffman", lambda work: replace(work, code=tuple(word + "0" for word in work.code))),
    ("huffman", "source_code.average_length", a_tenth_less),
    ("huffman", "source_code.length_variance", a_tenth_less),
    ("compare-codes", "entropy.entropy", a_tenth_less),
    ("shannon-code", "shannon_code.shannon_length", lambda length: length + 1),
    ("arithmetic-coding", "arithmetic_coding.symbol_ranges", lambda ranges: ranges[::-1]),
    ("lempel-ziv", "lempel_ziv.parse", without_the_last),
    ("lempel-ziv", "lempel_ziv.pointer_width", lambda width: width + 1),
    ("lempel-ziv-decode", "lempel_ziv.decode", without_the_last),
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
