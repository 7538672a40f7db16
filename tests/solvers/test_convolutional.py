from fractions import Fraction
from math import log2
from random import Random

import komm
import pytest

from infoexam.solvers.convolutional import encoder_from, input_of, output_of
from infoexam.solvers.free_distance import lightest_detour
from infoexam.solvers.stack_decoding import SearchTooLong, stack_search
from infoexam.solvers.viterbi import viterbi
from tests.support.encoders import all_words, convolved, differences, random_bits, random_encoder


def in_komm(encoder):
    # komm has the current input in the lowest bit.
    return komm.ConvolutionalCode([[int(taps[::-1], 2) for taps in row] for row in encoder.generators])


def cases(count):
    rng = Random(1)
    return [(random_encoder(rng), rng) for _ in range(count)]


def test_a_codeword_is_komms_and_the_convolution():
    for encoder, rng in cases(60):
        message = random_bits(rng, 6)
        expected = in_komm(encoder).encode([*map(int, message + encoder.tail())])
        assert encoder.encode(message) == "".join(map(str, expected))
        assert encoder.encode(message, flushed=False) == convolved(encoder.text, message, False)


@pytest.mark.parametrize("flushed", [True, False])
def test_the_rows_of_the_matrix_are_the_codewords_of_single_ones(flushed):
    units = [f"{1 << place:06b}" for place in reversed(range(6))]
    for encoder, _ in cases(30):
        assert [*encoder.generator_matrix(6, flushed)] == [convolved(encoder.text, u, flushed) for u in units]


def test_the_first_input_holds_the_lowest_bits_of_a_state():
    encoder = encoder_from("111,011,101;01,10,10")
    assert [branch.end for branch in encoder.leaving[0]] == [0, 4, 1, 5]
    assert (encoder.state_bits(1), encoder.state_bits(4), encoder.tail()) == ("100", "001", "0000")


def test_only_codewords_are_recognised():
    encoder = encoder_from("111,101")
    known = {word for word in all_words(10) if encoder.is_codeword(word)}
    assert known == {convolved("111,101", message) for message in all_words(3)}


def test_catastrophic_encoders_are_those_that_komm_finds():
    encoders = [encoder for encoder, _ in cases(120) if encoder.k == 1]
    found = [(encoder.is_catastrophic, in_komm(encoder).is_catastrophic()) for encoder in encoders]
    assert set(found) == {(True, True), (False, False)}


def test_a_factor_in_one_inputs_generators_is_catastrophic():
    # komm misses this one, yet any number of 1s at the first input gives six code bits of 1.
    generators = "11,11,11;11,11,01"
    assert convolved(generators, "10" * 40).count("1") == 6
    assert encoder_from(generators).is_catastrophic


def test_the_free_distance_is_the_least_weight_of_a_codeword():
    for encoder, _ in cases(25):
        search = lightest_detour(encoder)
        weights = [convolved(encoder.text, message).count("1") for message in all_words(8)[1:]]
        assert search.free_distance == min(weights)
        assert convolved(encoder.text, input_of(search.detour), False) == output_of(search.detour)


@pytest.mark.parametrize(("generators", "expected"), [("1111001,1011011", 10), ("101110001,111101011", 12)])
def test_the_standard_long_codes_have_their_known_free_distances(generators, expected):
    assert lightest_detour(encoder_from(generators)).free_distance == expected


@pytest.mark.parametrize("flushed", [True, False])
def test_viterbi_finds_the_nearest_codewords_and_counts_them(flushed):
    for encoder, rng in cases(30):
        words = {message: convolved(encoder.text, message, flushed) for message in all_words(6)}
        received = random_bits(rng, len(words["000000"]))
        metrics = {message: differences(word, received) for message, word in words.items()}
        decoding = viterbi(encoder, received, flushed)
        assert decoding.metric == metrics[decoding.message] == min(metrics.values())
        assert decoding.codeword == words[decoding.message]
        assert decoding.best_paths == list(metrics.values()).count(decoding.metric)


def test_a_viterbi_tie_keeps_the_path_from_the_lower_state():
    tied = 0
    for encoder, rng in cases(10):
        decoding = viterbi(encoder, random_bits(rng, 8 * encoder.n))
        for step, state in decoding.ties:
            kept, dropped, *_ = decoding.columns[step - 1][state]
            assert kept.total == dropped.total and kept.branch.start < dropped.branch.start
            tied += 1
    assert tied


def test_the_stack_algorithm_ends_on_a_path_whose_lowest_metric_is_highest():
    p = 0.1
    for encoder, rng in cases(25):
        words = {message: convolved(encoder.text, message) for message in all_words(4)}
        received = random_bits(rng, len(words["0000"]))
        lowest = {}
        for message, word in words.items():
            bits = [
                log2(2 * (1 - p if a == b else p)) - encoder.rate for a, b in zip(word, received, strict=True)
            ]
            lowest[message] = min(sum(bits[:end]) for end in range(encoder.n, len(bits) + 1, encoder.n))
        search = stack_search(encoder, received, Fraction(1, 10))
        assert lowest[search.message] == pytest.approx(max(lowest.values()))
        assert search.end.differ == differences(words[search.message], received)
        for extension in search.extensions:
            metrics = [round(search.metric(node), 9) for node in extension.stack]
            assert metrics == sorted(metrics, reverse=True)


def test_a_hopeless_stack_search_stops():
    with pytest.raises(SearchTooLong):
        stack_search(encoder_from("111,101"), random_bits(Random(1), 200), Fraction(2, 5))
