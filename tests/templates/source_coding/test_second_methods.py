"""A fault in a solver changes the key but not the second method, so `infoexam verify` reports it."""

from dataclasses import replace

import pytest

from infoexam.solvers.arithmetic_coding import symbol_ranges
from infoexam.solvers.decodability import kraft_sum, prefix_pairs, sardinas_patterson
from infoexam.solvers.huffman import huffman
from infoexam.solvers.lempel_ziv import decode, parse, pointer_width
from infoexam.solvers.shannon_code import shannon_length
from infoexam.solvers.shannon_fano import even_cuts
from infoexam.solvers.source_code import average_length, efficiency, length_variance
from infoexam.templates.authoring import registry
from tests.support.spoiled_solvers import assert_noticed

SOURCE = {"probabilities": "0.4,0.19,0.16,0.15,0.1"}
AMBIGUOUS = {"code": "0,01,10"}
SEQUENCE = {"sequence": "1111100000"}


def a_little_more(value):
    return value * 101 / 100


def without_the_last(phrases):
    return phrases[:-1]


FAULTS = [
    ("prefix-code", AMBIGUOUS, kraft_sum, a_little_more),
    ("prefix-code", AMBIGUOUS, prefix_pairs, lambda pairs: ()),
    ("prefix-code", AMBIGUOUS, sardinas_patterson, lambda test: replace(test, ambiguity=None)),
    ("shannon-fano", SOURCE, even_cuts, lambda ways: ((0, 1, ways[0][-1]),)),
    ("shannon-fano", SOURCE, efficiency, a_little_more),
    ("huffman", SOURCE, huffman, lambda work: replace(work, code=work.code[::-1])),
    ("huffman", SOURCE, average_length, a_little_more),
    ("huffman", SOURCE, length_variance, a_little_more),
    ("compare-codes", SOURCE, huffman, lambda work: replace(work, code=work.code[::-1])),
    ("shannon-code", SOURCE, shannon_length, lambda length: length + 1),
    (
        "arithmetic-coding",
        {"probabilities": "0.5,0.3,0.2", "alphabet": "a,b,c", "message": "bac"},
        symbol_ranges,
        lambda ranges: ranges[::-1],
    ),
    ("lempel-ziv", SEQUENCE, parse, without_the_last),
    ("lempel-ziv", SEQUENCE, pointer_width, lambda width: width + 1),
    ("lempel-ziv-decode", {"blocks": "0101,0111,0010,1010"}, decode, without_the_last),
]


@pytest.mark.parametrize(("template", "given", "solver", "spoil"), FAULTS)
def test_a_fault_in_a_solver_is_noticed(monkeypatch, template, given, solver, spoil):
    assert_noticed(monkeypatch, template, given, solver, spoil)


def test_every_template_of_the_family_has_a_fault_tried():
    family = {name for name, listing in registry.listings().items() if listing.family == "source-coding"}
    assert {template for template, *_ in FAULTS} == family
