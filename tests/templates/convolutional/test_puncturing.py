"""Punctured codes and soft values, against published codes and against trying every message."""

from fractions import Fraction
from itertools import cycle
from math import log2
from random import Random

import pytest

from infoexam.api.problems import solve
from infoexam.errors import InputError
from tests.support.encoders import all_words, convolved, differences, random_bits
from tests.support.marking import answers, marked, score

CODE = {"generators": "111,101", "puncture": "11,10"}
SOFT = {"generators": "111,101", "received": "0.2,0.1,0.1,1,-1,-0.9,1.1,0.8,1,0.9,1.2,1,0.9,1,1,1"}


def sent(generators, pattern, message):
    return "".join(bit for bit, keep in zip(convolved(generators, message), cycle(pattern)) if keep == "1")


@pytest.mark.parametrize("template", ["conv-encode", "conv-diagrams"])
@pytest.mark.parametrize("puncture", ["110,101", "1 1 0; 1 0 1", "111001", "1,1,1,0,0,1"])
def test_a_pattern_is_a_matrix_or_runs_along_the_codeword(template, puncture):
    found = answers(template, generators="111,101", message="10111", puncture=puncture)
    assert found["codeword"] == sent("111,101", "111001", "10111")
    assert found.get("rate", 0.75) == 0.75


@pytest.mark.parametrize(
    ("puncture", "cause"),
    [
        ("11,11", "a 0 for each"),
        ("11,10,01", "2 rows"),
        ("110", "multiple of 2"),
        ("10,10", "each shift"),
        ("10,01", "rate below 1"),
        ("111111111,111111110", "at most 8"),
    ],
)
def test_an_unfit_pattern_is_refused(puncture, cause):
    with pytest.raises(InputError, match=cause):
        answers("viterbi", generators="111,101", puncture=puncture)


def test_a_punctured_word_must_end_with_a_whole_shift():
    with pytest.raises(InputError, match="such as 8, not 7"):
        answers("viterbi", **CODE, received="1110001")


def test_slips_and_mistakes_are_traced_through_the_puncturing():
    given = CODE | {"message": "10111001"}
    assert marked("conv-encode", given, codeword=convolved("111,101", "10111001"))["codeword"].score == 0.6
    result = marked("conv-encode", given, codeword=sent("111,101", "1110", "10101001"))["codeword"]
    assert result.score == 0.75 and "Bit 4 of the message" in result.feedback


@pytest.mark.parametrize(
    ("generators", "puncture", "distance"),
    [("octal 171,133", "10,11", 6), ("octal 171,133", "101,110", 5), ("octal 171,133", "10101,11010", 4)],
)
def test_the_free_distances_of_the_broadcast_codes(generators, puncture, distance):
    found = answers("free-distance", generators=generators, puncture=puncture)
    assert (found["free_distance"], found["catastrophic"]) == (distance, False)


def test_the_punctured_free_distance_is_the_least_weight_of_any_codeword():
    for generators, pattern in ("111,101", "1110"), ("1101,1111", "110110"), ("111,101,110", "110011"):
        least = min(sent(generators, pattern, each).count("1") for each in all_words(10)[1:])
        assert answers("free-distance", generators=generators, puncture=pattern)["free_distance"] == least


def test_puncturing_can_make_an_encoder_catastrophic():
    """An endless run of 1s gives 10 at every shift, and this pattern drops the first output throughout."""
    given = {"generators": "111,101,110"}
    assert not answers("free-distance", **given)["catastrophic"]
    assert answers("free-distance", **given, puncture="011")["catastrophic"]


def test_viterbi_finds_a_nearest_punctured_codeword():
    rng = Random(1)
    for _ in range(10):
        received = random_bits(rng, 11)
        by_message = {each: differences(sent("111,101", "1110", each), received) for each in all_words(5)}
        least = min(by_message.values())
        assert answers("viterbi", **CODE, received=received)["metric"] == least
        for message, metric in by_message.items():
            if metric <= least + 1:
                assert (score("viterbi", CODE | {"received": received}, message=message) == 1) == (
                    metric == least
                )


def test_the_fano_metric_has_the_punctured_rate_and_skips_dropped_bits():
    found = answers("sequential-decoding", **CODE, received=sent("111,101", "1110", "1011"), crossover="0.1")
    assert found["message"] == "1011" and found["metric"] == pytest.approx(9 * (log2(1.8) - 2 / 3))


@pytest.mark.parametrize(
    ("metric", "levels", "term"),
    [
        ("squared", (0, 1), lambda value, level: (value - level) ** 2),
        ("absolute", (-1, 1), lambda value, level: abs(value - level)),
        ("correlation", (1, -1), lambda value, level: -value * level),
    ],
)
def test_soft_decoding_finds_the_best_of_all_messages(metric, levels, term):
    rng = Random(2)
    for pattern in "11", "1110":
        words = {message: sent("111,101", pattern, message) for message in all_words(5)}
        values = [Fraction(rng.randint(-150, 150), 100) for _ in words["00000"]]
        costs = {
            message: sum(term(value, levels[int(bit)]) for value, bit in zip(values, word, strict=True))
            for message, word in words.items()
        }
        given = {
            "generators": "111,101",
            "received": [float(value) for value in values],
            "levels": list(levels),
        }
        found = answers(
            "viterbi", **given, soft_metric=metric, **{"puncture": pattern} if "0" in pattern else {}
        )
        assert costs[found["message"]] == min(costs.values())
        assert found["metric"] == pytest.approx(
            float(min(costs.values())) * (-1 if metric == "correlation" else 1)
        )


def test_hard_decisions_fail_on_drawn_soft_values_and_are_named():
    for seed in range(5):
        given = solve("viterbi", {"levels": "1,-1"}, seed=seed).given
        bits = "".join("01"[float(value) < 0] for value in given["received"].split(","))
        hard = answers("viterbi", generators=given["generators"], received=bits)["message"]
        result = marked("viterbi", given, message=hard)["message"]
        assert result.score < 1 and "turned into a bit" in result.feedback


def test_a_wrong_soft_sum_is_traced_by_the_checkpoint():
    found = answers("viterbi", **SOFT)
    late = [round(metric + (step >= 6), 2) for step, metric in enumerate(found["path_metrics"])]
    result = marked("viterbi", SOFT, path_metrics=[0, *late], metric=late[-1])["metric"]
    assert result.score == 0.75 and "step 7" in result.feedback


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"received": "3,7,0,1,2,2"}, "give levels"),
        ({"received": "110111", "levels": "1,-1"}, "soft values"),
        ({"received": "0.5,0.12345"}, "3 decimals"),
        ({"received": "110121"}, "must be bits"),
        ({"levels": "1,1"}, "0.1 apart"),
        ({"levels": "0,1", "soft_metric": "correlation"}, "opposite levels"),
    ],
)
def test_unfit_soft_values_are_refused(given, cause):
    with pytest.raises(InputError, match=cause):
        answers("viterbi", generators="111,101", **given)
