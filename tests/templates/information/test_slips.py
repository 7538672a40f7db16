"""One slip keeps most of the marks and is named; invented numbers earn nothing."""

from math import log2, log10

import pytest

from infoexam.api.problems import solve
from tests.support.marking import marked, score

# The terms are 0.3826, 0.5100, 0.5274 and 0.4552, and H = 1.8753.
SOURCE = {"probabilities": "0.13,0.27,0.41,0.19", "bandwidth": "4 kHz"}
# The joint matrix is 0.54, 0.06; 0.08, 0.32.
BINARY = {"matrix": "0.9,0.1;0.2,0.8", "inputs": "0.6,0.4"}
# A row's terms are 0.2575, 0.3971 and 0.2435: A = 0.8982, C = 0.6868, and with H(Y) = 1.4210, I = 0.5228.
SYMMETRIC = {"matrix": "0.8,0.14,0.06;0.06,0.8,0.14;0.14,0.06,0.8", "inputs": "0.7,0.2,0.1"}
# π3 = 0.6 π1 and π2 = 0.5733 π1.
CHAIN = {"transitions": "0,0.4,0.6;0.75,0.25,0;0.95,0.05,0"}
# The blocks are 0.64, 0.16, 0.16 and 0.04, and their words have 1, 2, 3 and 3 bits.
BLOCKS = {"probabilities": "0.8,0.2", "order": "2"}


def bits(*probabilities):
    return sum(p * log2(1 / p) for p in probabilities)


def scaled(*ratios):
    return ", ".join(f"{ratio / sum(ratios):.4f}" for ratio in ratios)


@pytest.mark.parametrize(
    ("template", "given", "part", "typed", "said"),
    [
        ("information-rate", SOURCE, "entropy", bits(0.27, 0.41, 0.19), "probability 0.13 was left out"),
        ("information-rate", SOURCE, "entropy", bits(0.13, 0.27, 0.41, 0.19, 0.19), "0.19 was counted twice"),
        ("information-rate", SOURCE, "entropy", bits(0.13, 0.27, 0.19) - 0.41 * log10(0.41), "to base 2"),
        ("information-rate", SOURCE, "entropy", bits(0.13, 0.41, 0.19) + 0.27 * 1.589, "1.589 in place of"),
        ("information-rate", SOURCE, "entropy", bits(0.31, 0.27, 0.41, 0.19), "0.31 in place of 0.13"),
        ("information", {"probability": "0.137"}, "bits", log2(7.9993), "reciprocal of 0.137"),
        (
            "differential-entropy",
            {"density": "exponential", "mean": "37"},
            "entropy",
            log2(130.576),
            "inside",
        ),
        (
            "shannon-hartley",
            {"bandwidth": "3100", "snr": "57"},
            "capacity",
            3100 * 5.35798,
            "of 58 to base 2",
        ),
        ("shannon-limit", {"spectral_efficiency": "3.3"}, "min_ebn0", (9.2492 - 1) / 3.3, "9.2492"),
        ("discrete-channel", BINARY, "joint_entropy", bits(0.54, 0.08, 0.32), "0.06 was left out"),
        ("channel-capacity", SYMMETRIC, "capacity", log2(3) - bits(0.8, 0.06), "0.14 was left out"),
        ("markov-source", CHAIN, "stationary", scaled(1, 0.43 / 0.25, 0.6), "balance equation"),
        ("markov-source", CHAIN, "stationary", "0.4825, 0.2766, 0.2895", "right ratios"),
        ("markov-source", {"transitions": "0.86,0.14;0.38,0.62"}, "stationary", scaled(1, 0.6684), "ratio"),
    ],
)
def test_a_slip_is_traced_from_the_answer_alone(template, given, part, typed, said):
    result = marked(template, given, **{part: typed if isinstance(typed, str) else f"{typed:.4f}"})[part]
    assert result.score == 0.75 and said in result.feedback


@pytest.mark.parametrize(
    ("template", "given", "typed", "said"),
    [
        (
            "information-rate",
            SOURCE,
            {"terms": "0.3826, 0.4437, 0.5274, 0.4552", "entropy": "1.81"},
            "0.4437 for the term for the probability 0.27",
        ),
        (
            "discrete-channel",
            BINARY,
            {
                "joint_matrix": "0.54, 0.06; 0.173, 0.32",
                "joint_entropy": f"{bits(0.54, 0.06, 0.173, 0.32):.2f}",
            },
            "should be 0.08",
        ),
        ("channel-capacity", SYMMETRIC, {"terms": "0.2575, 0.3971, 0.1688", "capacity": "0.762"}, "0.1688"),
        (
            "source-extension",
            BLOCKS,
            {"merges": "0.27, 0.43, 1.07", "length_per_symbol": "0.885"},
            "merge 1, which should be 0.2.",
        ),
    ],
)
def test_a_checkpoint_shows_a_slip_that_the_answer_alone_does_not(template, given, typed, said):
    _, part = typed
    result = marked(template, given, **typed)[part]
    assert result.score == 0.75 and said in result.feedback
    assert score(template, given, **{part: typed[part]}) == 0


def test_invented_working_earns_nothing_and_costs_nothing():
    invented = "0.45, 0.45, 0.45, 0.45"
    assert score("information-rate", SOURCE, terms=invented, entropy="1.80") == 0
    assert score("information-rate", SOURCE, terms=invented, entropy="1.875") == 1
    assert score("discrete-channel", BINARY, joint_matrix="0.4,0.1;0.1,0.4", joint_entropy="1.7219") == 0


def test_the_terms_of_a_row_are_too_little_of_the_mutual_information():
    results = marked(
        "channel-capacity", SYMMETRIC, terms="0.2575, 0.3971, 0.2435", capacity="", mutual_information=""
    )
    assert (results["capacity"].score, results["mutual_information"].score) == (0.4, 0)


def test_a_slip_in_the_entropy_of_a_row_is_charged_once():
    noise, received = bits(0.8, 0.06), bits(0.586, 0.264, 0.15)
    typed = {"capacity": f"{log2(3) - noise:.4f}", "mutual_information": f"{received - noise:.4f}"}
    assert [each.score for each in marked("channel-capacity", SYMMETRIC, **typed).values()] == [0.75, 1]


@pytest.mark.parametrize(
    ("template", "given", "typed"),
    [
        ("information", {"probability": "0.137"}, {"bits": "2.65", "decits": "0.798", "nats": "1.837"}),
        ("information-rate", SOURCE, {"entropy": "1.72", "symbol_rate": "8000", "information_rate": "13760"}),
        (
            "discrete-channel",
            BINARY,
            {"output_entropy": "0.91", "joint_entropy": "1.61", "equivocation": "0.7"},
        ),
        (
            "discrete-channel",
            BINARY,
            {"input_entropy": "0.93", "equivocation": "0.64", "mutual_information": "0.29"},
        ),
        (
            "channel-capacity",
            SYMMETRIC,
            {"capacity": "0.75", "mutual_information": "0.45", "efficiency": "0.6"},
        ),
    ],
)
def test_middling_invented_numbers_earn_no_follow_through(template, given, typed):
    assert score(template, given, **typed) == 0


@pytest.mark.parametrize("typed", ["0.38, 0.37, 0.25", "0.33, 0.33, 0.34", "0.41, 0.317, 0.273"])
def test_guessed_stationary_probabilities_are_no_slip(typed):
    assert score("markov-source", CHAIN, stationary=typed) == 0


@pytest.mark.parametrize("typed", ["1e300", "-1e300", "1e-300", "0"])
def test_a_wild_value_is_only_wrong(typed):
    working = ", ".join([typed] * 3)
    assert score("channel-capacity", SYMMETRIC, terms=working, capacity=typed) == 0
    assert score("source-extension", BLOCKS, merges=working, length_per_symbol=typed) == 0
    assert score("markov-source", CHAIN, stationary=working) == 0


@pytest.mark.parametrize(
    ("template", "given", "part"),
    [
        ("entropy", {"probabilities": ",".join(["1/32"] * 31 + ["1/32"])}, "entropy"),
        ("discrete-channel", {"joint": ";".join([",".join(["1/36"] * 6)] * 6)}, "equivocation"),
        ("discrete-channel", BINARY, "mutual_information"),
        ("channel-capacity", SYMMETRIC, "mutual_information"),
        ("channel-capacity", {"matrix": "0.6,0.4;0.45,0.55"}, "capacity"),
    ],
)
def test_an_entropy_that_is_out_by_three_hundredths_is_never_right(template, given, part):
    right = solve(template, given).answers[part]
    for error in -0.03, 0.03:
        for decimals in 2, 3, 4:
            assert score(template, given, **{part: f"{right + error:.{decimals}f}"}) < 1


@pytest.mark.parametrize(
    ("template", "given", "part"),
    [
        ("shannon-hartley", {"bandwidth": "1M", "snr_db": "-30"}, "capacity"),
        ("discrete-channel", {"matrix": "0.6,0.4;0.4,0.6", "inputs": "0.3,0.7"}, "mutual_information"),
        ("channel-capacity", {"matrix": "0.6,0.4;0.4,0.6", "inputs": "0.1,0.9"}, "efficiency"),
    ],
)
def test_rounding_does_not_excuse_losing_a_third_of_a_small_answer(template, given, part):
    assert score(template, given, **{part: f"{solve(template, given).answers[part] * 2 / 3:.4g}"}) < 1
