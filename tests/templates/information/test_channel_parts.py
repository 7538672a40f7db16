"""Posterior probabilities, best inputs, cascades and powers, against other sources and through the marker."""

from itertools import product
from math import log2

import komm
import numpy as np
import pytest

from infoexam.api.problems import solve
from infoexam.errors import InputError
from infoexam.templates.authoring import registry
from tests.support.marking import answers, marked, score
from tests.support.wording import printed

BINARY = {"matrix": "0.9,0.1;0.2,0.8", "inputs": "0.6,0.4"}
# Inputs 1 and 3 have the same row, so they may share their probability in any way.
TWINS = {"matrix": "1/2,0,1/2,0;0,1/4,0,3/4;1/2,0,1/2,0;0,3/4,0,1/4"}
TWO_BSC = {"matrix": "0.9,0.1;0.1,0.9", "second": "0.8,0.2;0.2,0.8", "inputs": "0.7,0.3"}
WIFI = {"bandwidth": "20 MHz", "power": "-70 dBm", "noise_density": "-174 dBm/Hz"}


def array(text):
    return np.array([[float(entry) for entry in row.split(",")] for row in text.split(";")])


def test_the_posterior_has_a_row_for_each_output():
    found = answers("discrete-channel", **BINARY, symbol_rate="2k")
    assert np.allclose(found["posterior"], [[54 / 62, 8 / 62], [6 / 38, 32 / 38]])
    channel = komm.DiscreteMemorylessChannel(array(BINARY["matrix"]))
    assert found["transmission_rate"] == pytest.approx(2000 * channel.mutual_information([0.6, 0.4]))
    result = marked("discrete-channel", BINARY, posterior="0.871, 0.158; 0.129, 0.842")["posterior"]
    assert result.score == 0.75 and "swapped" in result.feedback
    assert score("discrete-channel", BINARY, posterior="0.9, 0.2; 0.1, 0.8") == 0


def test_a_posterior_from_joint_probabilities_of_three_decimals_is_right():
    given = {"matrix": "0.95,0.05;0.85,0.15", "inputs": "0.77,0.23"}
    # 0.0385 and 0.0345 are written as 0.039 and 0.035, so 0.5274 becomes 0.527 or 0.534.
    assert score("discrete-channel", given, posterior="0.790, 0.211; 0.534, 0.479") == 1
    assert score("discrete-channel", given, posterior="0.789, 0.211; 0.55, 0.45") < 1


def test_later_parts_follow_from_a_slip_in_the_joint_matrix_or_the_inputs():
    assert score("discrete-channel", BINARY, joint="0.54, 0.06; 0.08, 0.36", outputs="0.62, 0.42") == 1
    joint = {"joint": "0.15,0.22;0.41,0.22"}
    assert score("discrete-channel", joint, inputs="0.47, 0.63", input_entropy="0.9319") == 1


@pytest.mark.parametrize("channel", ["bsc", "erasure", "z", "symmetric", "square"])
def test_the_best_inputs_reach_the_capacity(channel):
    for seed in range(3):
        solution = solve("channel-capacity", seed=seed, options={"channel": channel})
        other = komm.DiscreteMemorylessChannel(array(solution.given["matrix"]))
        assert other.mutual_information(solution.answers["best_inputs"]) == pytest.approx(other.capacity())


@pytest.mark.parametrize(
    ("given", "typed", "is_right"),
    [
        (TWINS, "0.467, 0.266, 0, 0.266", True),
        (TWINS, "0.1, 0.2664, 0.3673, 0.2664", True),
        (TWINS, "0.25, 0.25, 0.25, 0.25", False),
        (TWINS, "0.467, 0.533, 0, 0", False),
        (TWINS, "0.467, 0.266, 0.266", False),
        ({"matrix": "1,0;1,0;0,1"}, "1/3, 1/6, 1/2", True),
        ({"matrix": "1,0;0.5,0.5;0,1"}, "0.5, 0, 0.5", True),
        # These give the best outputs, but through a noisy input.
        ({"matrix": "1,0;0.5,0.5;0,1"}, "0.4, 0.2, 0.4", False),
        ({"matrix": "0.5,0.5,0,0;0,0.5,0.5,0;0,0,0.5,0.5;0.5,0,0,0.5"}, "1/2, 0, 1/2, 0", True),
        ({"matrix": "0.3,0.7;0.3,0.7"}, "0.9, 0.1", True),
        ({"matrix": "0.3,0.7;0.3,0.7"}, "0.9, 0.9", False),
    ],
)
def test_any_inputs_that_reach_the_capacity_are_right_and_no_others(given, typed, is_right):
    assert (score("channel-capacity", given, best_inputs=typed) == 1) == is_right


@pytest.mark.parametrize(
    "typed", ["1 = 0.38, 0 = 0.62", "P(1) = 0.38, P(0) = 0.62", "P(Y=1) = 0.38, P(Y=0) = 0.62", "0.62 0.38"]
)
def test_named_outputs_may_be_labelled_in_any_order(typed):
    assert score("discrete-channel", BINARY | {"output_names": "0, 1"}, outputs=typed) == 1


def test_names_reach_the_formulas_only_if_they_are_safe_there():
    assert "P(X = on)" in printed("discrete-channel", BINARY | {"names": "on, off"})
    assert "$x$ (x₁) and <b> (x₂)" in printed("discrete-channel", BINARY | {"names": "$x$, <b>"})
    template = registry.template("channel-cascade")
    assert template.identity(TWO_BSC | {"names": "a,b", "middle_names": "c,d"}) == template.identity(TWO_BSC)


@pytest.mark.parametrize("channels", ["bsc", "erasure", "symmetric", "lopsided"])
def test_a_cascade_is_the_product_of_its_channels(channels):
    solution = solve("channel-cascade", seed=4, options={"channels": channels})
    first, second, (inputs,) = (array(solution.given[name]) for name in ("matrix", "second", "inputs"))
    both, found = komm.DiscreteMemorylessChannel(first @ second), solution.answers
    assert np.allclose(found["overall"], first @ second)
    assert found["capacity"] == pytest.approx(both.capacity())
    assert found["mutual_information"] == pytest.approx(both.mutual_information(inputs))
    assert found["first_information"] == pytest.approx(
        komm.DiscreteMemorylessChannel(first).mutual_information(inputs)
    )


def test_a_cascade_follows_from_a_slip_in_its_matrix():
    # 0.26 is taken as 0.25 in one row, which then no longer sums to 1.
    own = 1 - 0.74 * log2(1 / 0.74) - 0.25 * log2(1 / 0.25)
    results = marked("channel-cascade", TWO_BSC, overall="0.74, 0.25; 0.26, 0.74", capacity=f"{own:.4f}")
    assert (results["overall"].score, results["capacity"].score) == (0.75, 1)
    assert score("channel-cascade", TWO_BSC, overall=TWO_BSC["second"], capacity="0.2781") <= 0.25


def test_a_cascade_is_drawn_round_channels_of_any_shape():
    shapes = {"matrix": "0.5,0.3,0.2;0.1,0.1,0.8", "second": "1,0;0.5,0.5;0,1", "inputs": "0.1,0.2,0.3,0.4"}
    for (name, text), difficulty in product(shapes.items(), ["easy", "medium", "hard"]):
        assert solve("channel-cascade", {name: text}, seed=1, difficulty=difficulty).given[name] == text


def test_powers_give_the_ratio_however_they_are_stated():
    ratio = 10 ** ((-70 + 174 - 73.0103) / 10)
    for changes in (
        {},
        {"power": "100 pW"},
        {"power": "-100dBW", "noise_density": "3.98107e-21"},
        {"noise_density": "-177.0103 dBm/Hz", "two_sided": "yes"},
    ):
        found = answers("shannon-hartley", **WIFI | changes)
        assert (found["snr"], found["capacity"]) == pytest.approx((ratio, 2e7 * log2(1 + ratio)), rel=1e-5)


def test_whether_a_rate_fits_follows_from_the_capacity():
    line = {"bandwidth": "3 kHz", "snr_db": "30"}
    assert [answers("shannon-hartley", **line, bit_rate=rate)["fits"] for rate in ("29k", "30k")] == [
        True,
        False,
    ]
    assert score("shannon-hartley", line | {"bit_rate": "30k"}, capacity="30901.7", fits="yes") == 1
    at_the_limit = {"bandwidth": "3 kHz", "snr": "15", "bit_rate": "12k"}
    assert {score("shannon-hartley", at_the_limit, fits=word) for word in ("yes", "no")} == {1}
    assert {solve("shannon-hartley", seed=seed, parts=["fits"]).answers["fits"] for seed in range(8)} == {
        True,
        False,
    }


@pytest.mark.parametrize("typed", ["0.0015", "1.5 mW", "1.5e-3 W", "1500 µW", "1.5 milliwatts"])
def test_a_power_is_read_with_a_small_prefix(typed):
    given = {"bandwidth": "1 kHz", "capacity": "4 kbps", "noise_density": "1e-7"}
    assert score("shannon-hartley", given, power=typed) == 1


@pytest.mark.parametrize(
    ("template", "given", "reason"),
    [
        ("channel-cascade", TWO_BSC | {"second": "1,0;0,1;0,1"}, "2 rows, one for each output"),
        ("channel-cascade", TWO_BSC | {"middle_names": "a,b,c"}, "middle_names must list 2"),
        ("discrete-channel", BINARY | {"output_names": "a"}, "output_names must list 2"),
        ("shannon-hartley", WIFI | {"snr": "10"}, "both set the signal-to-noise"),
        ("shannon-hartley", WIFI | {"noise_power": "1 mW"}, "both set the noise"),
        ("shannon-hartley", WIFI | {"power": "-70 dB"}, "-70 dBm"),
        ("shannon-hartley", WIFI | {"power": "999 dBm"}, "must be from"),
        ("shannon-hartley", WIFI | {"power": "100 dBm"}, "check the units"),
        (
            "shannon-hartley",
            {"capacity": "1M", "power": "1", "noise_density": "1e-9"},
            "cannot be found by hand",
        ),
        ("shannon-hartley", {"capacity": "9k", "snr": "7", "bit_rate": "8k"}, "remove capacity"),
    ],
)
def test_givens_that_do_not_fit_together_are_refused(template, given, reason):
    with pytest.raises(InputError, match=reason):
        solve(template, given)
