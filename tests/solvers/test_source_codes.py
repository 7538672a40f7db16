from fractions import Fraction
from itertools import combinations, product
from math import prod
from random import Random

import komm
import pytest

from infoexam.solvers.arithmetic_coding import narrowed
from infoexam.solvers.decodability import kraft_sum, prefix_pairs, sardinas_patterson
from infoexam.solvers.huffman import huffman
from infoexam.solvers.lempel_ziv import parse, pointer_width, rebuilt
from infoexam.solvers.shannon_code import shannon_code
from infoexam.solvers.shannon_fano import is_shannon_fano, shannon_fano, shannon_fano_lengths
from infoexam.solvers.source_code import is_prefix_free, length_variance
from tests.support.sources import mean_length, random_source, source, words_up_to


def sources(count=150):
    rng = Random(1)
    return [random_source(rng) for _ in range(count)]


def komm_code(kind, probabilities):
    return ["".join(map(str, word)) for word in kind(list(map(float, probabilities))).codewords]


def test_huffman_is_as_short_as_komms_and_placing_high_varies_least():
    for each in sources():
        high, low, theirs = (
            huffman(each).code,
            huffman(each, 2, "low").code,
            komm_code(komm.HuffmanCode, each),
        )
        assert is_prefix_free(high) and is_prefix_free(low)
        assert mean_length(each, high) == mean_length(each, low) == mean_length(each, theirs)
        assert length_variance(each, high) <= min(length_variance(each, low), length_variance(each, theirs))


def test_komms_fano_code_is_accepted_and_is_ours_where_nothing_ties():
    for each in sources():
        work, theirs = shannon_fano(each), komm_code(komm.FanoCode, each)
        assert is_shannon_fano(each, theirs)
        assert mean_length(each, theirs) in shannon_fano_lengths(each)
        if not any(split.ties for split in work.splits):
            assert mean_length(each, theirs) == mean_length(each, work.code)


def test_shannons_code_has_komms_lengths_and_each_word_starts_its_sum():
    for each in sources():
        work = shannon_code(each)
        assert list(map(len, work.code)) == list(map(len, komm_code(komm.ShannonCode, each)))
        assert is_prefix_free(work.code)
        for row in work.rows:
            assert 0 <= row.cumulative * 2 ** len(row.word) - int(row.word, 2) < 1


def test_every_small_code_is_classed_as_komm_classes_it():
    words = words_up_to(3)
    for code in [*combinations(words, 3), *combinations(words, 4)]:
        mapping = {(symbol,): tuple(map(int, word)) for symbol, word in enumerate(code)}
        theirs = komm.FixedToVariableCode(len(code), 2, 1, mapping)
        ambiguity = sardinas_patterson(code).ambiguity
        assert (ambiguity is None) == theirs.is_uniquely_decodable(), code
        assert (not prefix_pairs(code)) == theirs.is_prefix_free()
        assert kraft_sum(map(len, code)) == pytest.approx(theirs.kraft_parameter())
        if ambiguity:
            one, other = ("".join(code[symbol] for symbol in reading) for reading in ambiguity)
            assert one == other and ambiguity[0] != ambiguity[1]


def test_the_intervals_of_all_messages_tile_the_unit_interval_in_order():
    each = source(5, 1, 3)
    reached = Fraction()
    for message in product(range(3), repeat=4):
        interval = narrowed(each, message)[-1]
        assert (interval.low, interval.width) == (reached, prod(each[symbol] for symbol in message))
        reached = interval.high
    assert reached == 1


@pytest.mark.parametrize("prestored", [True, False])
def test_every_short_sequence_is_decoded_from_its_lempel_ziv_blocks(prestored):
    for sequence in words_up_to(10):
        phrases = parse(sequence, "01" * prestored)
        width = pointer_width(phrases)
        blocks = [phrase.block(width) for phrase in phrases]
        decoded = rebuilt([(int(block[:width], 2), block[width:]) for block in blocks], "01" * prestored)
        assert "".join(phrase.text for phrase in decoded) == sequence


@pytest.mark.parametrize("start", ["", "01"])
def test_lempel_ziv_pointers_are_komms(start):
    """An empty code book that has read 0 and then 1 is the prestored one."""
    rng = Random(2)
    for _ in range(100):
        sequence = "".join(rng.choices("01", k=rng.randint(2, 80)))
        tokens = komm.LempelZiv78Code(2).source_to_tokens(list(map(int, start + sequence)))[len(start) :]
        ours = [
            (phrase.pointer, int(phrase.bit)) for phrase in parse(sequence, "01" * bool(start)) if phrase.bit
        ]
        assert ours == [tuple(token) for token in tokens[: len(ours)]]
        assert len(tokens) - len(ours) in (0, 1)
