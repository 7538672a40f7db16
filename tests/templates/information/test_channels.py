"""Discrete and Gaussian channels: marking, draws and odd givens."""

import pytest

from infoexam.api.problems import solve
from infoexam.errors import InputError
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.dice import Dice
from tests.support.marking import answers, marked, score
from tests.support.wording import printed

# H(X) = 0.9710, H(Y) = 0.9580, H(X,Y) = 1.5411, H(X|Y) = 0.5831, H(Y|X) = 0.5702, I = 0.3879
BINARY = {"matrix": "0.9,0.1;0.2,0.8", "inputs": "0.6,0.4"}
BSC = {"matrix": "0.9,0.1;0.1,0.9", "inputs": "0.8,0.2"}
PHONE = {"bandwidth": "3 kHz", "snr_db": "30"}
LINK = {"spectral_efficiency": "2", "power": "6 mW", "noise_density": "1e-8"}


@pytest.mark.parametrize(
    ("template", "given", "expected"),
    [
        ("discrete-channel", {"joint": "1/4,1/4;0,1/2"}, {"outputs": [0.25, 0.75], "noise_entropy": 0.5}),
        ("discrete-channel", {"joint": "0.5,0.5;0,0"}, {"input_entropy": 0, "mutual_information": 0}),
        ("discrete-channel", {"matrix": "[[1, 0], [0, 1]]", "inputs": "0.5,0.5"}, {"equivocation": 0}),
        ("discrete-channel", {"matrix": "1", "inputs": "1"}, {"joint_entropy": 0}),
        ("channel-capacity", {"matrix": "0.5,0.5;0.5,0.5", "inputs": "0.3,0.7"}, {"capacity": 0}),
        ("channel-capacity", BSC | {"inputs": "0.5,0.5"}, {"efficiency": 1, "redundancy": 0}),
        ("channel-capacity", BSC | {"inputs": "1,0"}, {"efficiency": 0, "redundancy": 1}),
        ("channel-capacity", {"matrix": "1,0,0;0,0,1"}, {"capacity": 1}),
        ("channel-capacity", {"matrix": "1,0;1,0;0,1"}, {"capacity": 1}),
        ("channel-capacity", {"matrix": "0.9,0.1,0;0.4,0.3,0.3;0,0.1,0.9"}, {"capacity": 0.9}),
        ("shannon-hartley", PHONE, {"snr": 1000, "capacity": 29901.7}),
        ("shannon-hartley", {"bandwidth": "1M", "snr_db": "-10 dB"}, {"capacity": 137503.5}),
        ("shannon-hartley", {"bandwidth": "1000", "snr_db": "0"}, {"capacity": 1000}),
        ("shannon-hartley", {"bandwidth": "3k", "snr": "30 dB"}, {"capacity": 29901.7}),
        ("shannon-hartley", {"capacity": "12 kbps", "snr": "15"}, {"bandwidth": 3000}),
        ("shannon-hartley", {"capacity": "12k", "bandwidth": "4k", "new_bandwidth": "3k"}, {"new_snr": 15}),
        ("shannon-limit", {"spectral_efficiency": "0"}, {"min_ebn0_db": -1.59175}),
        ("shannon-limit", {"spectral_efficiency": "1 bit/s/Hz"}, {"min_ebn0_db": 0}),
        ("shannon-limit", LINK | {"bit_rate": "40k"}, {"capacity_limit": 865617, "margin_db": 10}),
    ],
)
def test_known_and_degenerate_problems_are_solved_and_worded(template, given, expected):
    found = answers(template, **given)
    assert {part: found[part] for part in expected} == {
        part: pytest.approx(value, rel=1e-5) for part, value in expected.items()
    }
    assert "Step 1" in printed(template, given)


@pytest.mark.parametrize(
    ("template", "given", "reason"),
    [
        ("discrete-channel", BINARY | {"matrix": "0.9,0.1;0.2,0.7"}, "row 2 sums to 0.9"),
        ("discrete-channel", BINARY | {"matrix": "0.9,0.1,0.2,0.8"}, "put ; between the rows"),
        ("discrete-channel", BINARY | {"matrix": "0.4,0.1;0.2,0.3"}, "joint matrix"),
        ("discrete-channel", BINARY | {"matrix": "0.9,0.1;1"}, "rows of one length"),
        ("discrete-channel", BINARY | {"matrix": "1.1,-0.1;0,1"}, "from 0 to 1"),
        ("discrete-channel", BINARY | {"inputs": "0.2,0.3,0.5"}, "one for each row"),
        ("discrete-channel", BINARY | {"joint": "0.5,0.5"}, "joint alone"),
        ("discrete-channel", {"joint": "0.9,0.1;0.2,0.8"}, "give it as matrix"),
        ("channel-capacity", {"matrix": ";".join(["1"] * 13)}, "from 1 to 12 rows"),
        ("shannon-hartley", PHONE | {"capacity": "5"}, "remove the one that is to be found"),
        ("shannon-hartley", PHONE | {"snr": "5"}, "say the same thing"),
        ("shannon-hartley", {"bandwidth": "3k", "snr": "-3"}, "for decibels use snr_db"),
        ("shannon-hartley", {"bandwidth": "3", "capacity": "30 kbps"}, "check the units"),
        ("shannon-limit", {"spectral_efficiency": "-1"}, "must be 0, or from"),
    ],
)
def test_unsound_givens_are_refused_with_the_reason(template, given, reason):
    with pytest.raises(InputError) as refusal:
        solve(template, given)
    assert reason in str(refusal.value)


@pytest.mark.parametrize(
    ("template", "given", "part", "typed"),
    [
        ("discrete-channel", BINARY, "matrix", "[0.9 0.1; 0.2 0.8]"),
        ("discrete-channel", BINARY, "outputs", "P(y2) = 0.38, P(y1) = 0.62"),
        ("discrete-channel", BINARY, "outputs", "P(y0) = 0.62, P(y1) = 0.38"),
        ("discrete-channel", BINARY, "equivocation", "H(X/Y) = 0.583 bits/message"),
        ("channel-capacity", BSC, "capacity", "0.531 bits per channel use"),
        ("shannon-hartley", PHONE, "capacity", "29.9 kbps"),
        ("shannon-hartley", PHONE, "capacity", "29,902 bits/sec"),
        ("shannon-hartley", {"capacity": "12k", "snr": "15"}, "bandwidth", "3 kHz"),
        ("shannon-hartley", {"capacity": "12k", "bandwidth": "3k"}, "snr_db", "11.8 dB"),
        ("shannon-hartley", {"capacity": "12k", "bandwidth": "3k"}, "snr", "15 (11.76 dB)"),
        ("shannon-limit", LINK, "capacity_limit", "866 kb/s"),
        ("shannon-limit", LINK, "capacity_limit", "864 kb/s"),
    ],
)
def test_right_answers_in_other_forms_earn_full_marks(template, given, part, typed):
    assert score(template, given, **{part: typed}) == 1


@pytest.mark.parametrize(
    ("template", "given", "part", "typed", "said"),
    [
        ("discrete-channel", BINARY, "matrix", "0.9,0.2;0.1,0.8", "swapped"),
        ("discrete-channel", BINARY, "outputs", "0.58, 0.44", "along the rows"),
        ("discrete-channel", BINARY, "joint_entropy", "1.929", "independent"),
        ("discrete-channel", BINARY, "equivocation", "0.570", "swapped"),
        ("channel-capacity", BSC, "capacity", "0.859", "base 10"),
        ("channel-capacity", BSC, "capacity", "0.469", "entropy of a row"),
        ("channel-capacity", {"matrix": "1,0;0.5,0.5"}, "capacity", "0.311", "equally likely"),
        ("shannon-hartley", PHONE, "capacity", "14863", "as if it were the ratio"),
        ("shannon-hartley", PHONE, "capacity", "9001", "base 10"),
        ("shannon-hartley", PHONE, "capacity", "59.8 kbps", "Nyquist"),
        ("shannon-hartley", PHONE, "snr", "31.6", "amplitudes"),
        ("shannon-limit", LINK, "min_ebn0_db", "4.77", "Divide it by"),
        ("shannon-limit", LINK, "min_ebn0_db", "-1.59", "holds only"),
    ],
)
def test_typical_mistakes_are_named_and_cost_marks(template, given, part, typed, said):
    result = marked(template, given, **{part: typed})[part]
    assert said in result.feedback and result.score < 1


@pytest.mark.parametrize(
    ("template", "given", "typed"),
    [
        ("discrete-channel", BINARY, {"matrix": "0.9,0.1;0.2,0.7", "outputs": "0.62, 0.34"}),
        ("discrete-channel", BINARY, {"equivocation": "0.6", "mutual_information": "0.371"}),
        ("discrete-channel", BINARY, {"noise_entropy": "0.52", "mutual_information": "0.438"}),
        ("discrete-channel", BINARY, {"joint_entropy": "1.65", "mutual_information": "0.279"}),
        ("channel-capacity", BSC, {"capacity": "0.5", "mutual_information": "0.358", "efficiency": "71.6"}),
        ("shannon-hartley", PHONE, {"snr": "30", "capacity": "14.9 kbps"}),
        ("shannon-limit", LINK, {"min_ebn0": "3", "min_ebn0_db": "4.77"}),
    ],
)
def test_a_slip_costs_once(template, given, typed):
    first, *_, last = marked(template, given, **typed).values()
    assert first.score < 1 and (last.status, last.score) == ("follow-through", 1)


def test_entropies_rounded_to_three_figures_lose_nothing_in_their_difference():
    given = {"matrix": "0.7,0.2,0.1;0.1,0.3,0.6", "inputs": "0.45,0.55"}
    key = answers("discrete-channel", **given)
    typed = {part: round(key[part], 2) for part in ("output_entropy", "noise_entropy")}
    typed["mutual_information"] = round(typed["output_entropy"] - typed["noise_entropy"], 2)
    assert abs(typed["mutual_information"] - key["mutual_information"]) > 0.001
    assert all(each.score == 1 for each in marked("discrete-channel", given, **typed).values())


def test_the_same_number_twice_earns_no_efficiency():
    assert score("channel-capacity", BSC, capacity="0.531", mutual_information="0.531", efficiency="1") == 0


def test_what_has_no_value_is_not_asked():
    assert "efficiency" not in answers("channel-capacity", matrix="0.5,0.5;0.5,0.5", inputs="0.3,0.7")
    assert "matrix" not in answers("discrete-channel", joint="0.5,0.5;0,0")
    crowded = {"matrix": ";".join([",".join(["1/6"] * 6)] * 6), "inputs": ",".join(["1/6"] * 6)}
    assert "matrix" not in answers("discrete-channel", **crowded)
    assert "too crowded" in printed("discrete-channel", crowded)


@pytest.mark.parametrize("channel", ["z", "square"])
def test_no_draw_lets_equal_inputs_pass_for_the_best(channel):
    for seed in range(20):
        given = solve("channel-capacity", seed=seed, options={"channel": channel}).given
        shortcut = answers("discrete-channel", matrix=given["matrix"], inputs="0.5,0.5")["mutual_information"]
        assert score("channel-capacity", given, capacity=f"{shortcut:.4f}") < 1


@pytest.mark.parametrize("difficulty", ["easy", "medium", "hard"])
@pytest.mark.parametrize(
    "name", ["information-rate", "discrete-channel", "channel-capacity", "shannon-hartley", "shannon-limit"]
)
def test_the_draw_supplies_whatever_a_chosen_part_needs(name, difficulty):
    template = registry.template(name)
    for part in template.part_names:
        given = template.drawn(Dice(part), Notation(), {}, difficulty, {}, [part])
        assert part in template(given, Notation()).parts


@pytest.mark.parametrize(
    ("name", "given"),
    [("channel-capacity", {"matrix": BSC["matrix"]}), ("shannon-hartley", PHONE), ("shannon-limit", LINK)],
)
def test_an_exam_adds_nothing_to_givens_that_are_a_whole_problem(name, given):
    assert registry.template(name).drawn(Dice(1), Notation(), given, "hard") == given
