"""A second method shares only the givens with the key, so `infoexam verify` sees a fault in a solver."""

from dataclasses import replace

import pytest

from infoexam.grading.verification import faults
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from tests.support.faulty_solvers import drawn_problems, solvers_behind_second_method, wrong_keys_reported


def last_bit_flipped(word):
    return word[:-1] + ("1" if word.endswith("0") else "0")


def a_tenth_less(value):
    return value * 9 / 10


def backwards(field):
    return lambda result: replace(result, **{field: getattr(result, field)[::-1]})


def without_the_last(phrases):
    return phrases[:-1]


def upside_down(ranges):
    return tuple(replace(each, low=1 - each.high, high=1 - each.low) for each in reversed(ranges))


# A template, one of its solver's functions, and a fault to put into that function's result.
FAULTS = [
    ("information", "entropy.information", a_tenth_less),
    ("entropy", "entropy.information", a_tenth_less),
    ("entropy", "entropy.entropy", a_tenth_less),
    ("relative-entropy", "entropy.information", a_tenth_less),
    ("information-rate", "entropy.mean_of", a_tenth_less),
    ("source-extension", "source_extension.extension", backwards("probabilities")),
    ("source-extension", "huffman.huffman", backwards("code")),
    ("markov-source", "markov.markov_source", backwards("stationary")),
    ("differential-entropy", "differential_entropy.closed_forms", lambda forms: replace(forms, bits=float)),
    ("discrete-channel", "channel.joint_matrix", lambda joint: (joint[0][::-1], *joint[1:])),
    ("discrete-channel", "channel.channel_use", lambda use: replace(use, equivocation=use.noise_entropy)),
    ("channel-capacity", "capacity.capacity", lambda work: replace(work, bits=a_tenth_less(work.bits))),
    ("channel-capacity", "channel.joint_matrix", lambda joint: (joint[0][::-1], *joint[1:])),
    ("channel-cascade", "channel.in_series", lambda rows: (rows[0][::-1], *rows[1:])),
    ("channel-cascade", "capacity.capacity", lambda work: replace(work, bits=a_tenth_less(work.bits))),
    ("shannon-hartley", "gaussian_channel.ratio_of", a_tenth_less),
    ("shannon-hartley", "gaussian_channel.bits_per_hertz", a_tenth_less),
    ("shannon-hartley", "gaussian_channel.snr_for", a_tenth_less),
    ("shannon-limit", "gaussian_channel.least_ebn0", a_tenth_less),
    ("shannon-limit", "gaussian_channel.capacity_limit", a_tenth_less),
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
    ("lempel-ziv-decode", "lempel_ziv.rebuilt", without_the_last),
    ("arithmetic-decode", "arithmetic_coding.symbol_ranges", upside_down),
    ("shannon-fano-elias", "shannon_code.shannon_length", lambda length: length + 1),
    ("lzw", "lzw.encode", lambda steps: steps[::-1]),
    ("lz77", "lz77.match_length", lambda length: min(length, 2)),
    ("run-length", "run_length.runs_of", without_the_last),
    ("block-code", "gf2_matrix.times", last_bit_flipped),
    ("block-code", "gf2_matrix.span", lambda words: words[::-1]),
    ("error-probability", "error_probability.pattern_probability", a_tenth_less),
    ("nonbinary-decoding", "prime_field_code.inner_sums", lambda sums: sums[::-1]),
    ("parity-check", "parity_checks.parity_bits", last_bit_flipped),
    ("hamming-bound", "hamming.bound_length", lambda length: length + 1),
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
    ("bch", "galois_field.Field.leaders", lambda leaders: leaders[:-1]),
    ("bch-decode", "galois_field.Field.value_at", lambda value: value >> 1),
    ("reed-solomon-decode", "galois_field.Field.value_at", lambda value: value >> 1),
    ("bch-gf4", "galois_field.Field.leaders", lambda leaders: leaders[:-1] or leaders),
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


@pytest.mark.parametrize("name", registry.listings())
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
