"""Information, entropy, rates, extensions, Markov sources and densities: marking and odd givens."""

import pytest

from infoexam.api.problems import solve
from infoexam.errors import InputError
from tests.support.marking import answers, marked, score
from tests.support.wording import printed

THREE = {"probabilities": "0.2,0.3,0.5"}
NYQUIST = {"probabilities": "1/8,3/8,1/8,3/8", "bandwidth": "4 kHz"}
MORSE = {"probabilities": "2/3,1/3", "durations": "0.4,0.8"}
BLOCKS = {"probabilities": "0.8,0.2", "order": "2"}
WEATHER = {"transitions": "0.9,0.1;0.4,0.6"}


@pytest.mark.parametrize(
    ("template", "given", "expected"),
    [
        ("information", {"probability": "1"}, {"bits": 0, "nats": 0}),
        ("information", {"probability": "1/2,1/4,0.125"}, {"bits": 6}),
        ("information", {"probability": "0.001"}, {"decits": 3}),
        ("entropy", {"probabilities": "1"}, {"entropy": 0, "max_entropy": 0}),
        ("entropy", {"probabilities": "0.5,0,0.25,0.25"}, {"entropy": 1.5, "max_entropy": 2}),
        ("information-rate", {"probabilities": "1", "symbol_rate": "5"}, {"information_rate": 0}),
        ("information-rate", MORSE, {"symbol_rate": 1.875, "information_rate": 1.72180}),
        ("information-rate", NYQUIST | {"oversampling": "1.25"}, {"symbol_rate": 10_000}),
        ("source-extension", BLOCKS, {"extended_entropy": 1.443856, "length_per_symbol": 0.78}),
        ("source-extension", BLOCKS | {"order": "3"}, {"length_per_symbol": 0.728}),
        ("source-extension", {"probabilities": "0.5,0,0.5", "order": "2"}, {"length_per_symbol": 1}),
        ("markov-source", WEATHER, {"stationary": [0.8, 0.2], "entropy": 0.569387}),
        ("markov-source", {"transitions": "1"}, {"stationary": [1], "entropy": 0}),
        ("markov-source", {"transitions": "0,1,0;0.5,0,0.5;0,1,0"}, {"stationary": [0.25, 0.5, 0.25]}),
        ("markov-source", {"transitions": "0.5,0.5;0,1"}, {"stationary": [0, 1], "entropy": 0}),
        ("differential-entropy", {"density": "uniform", "width": "1/4"}, {"entropy": -2}),
        ("differential-entropy", {"density": "uniform", "variance": "4/3"}, {"entropy": 2}),
        ("differential-entropy", {"density": "exponential", "variance": "4"}, {"entropy": 2.442695}),
        ("differential-entropy", {"density": "Normal", "variance": "1", "mean": "-7"}, {"entropy": 2.047096}),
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
        ("information", {"probability": "0"}, "never occurs"),
        ("information", {"probability": "1.2"}, "to 1, not 1.2"),
        ("entropy", {"probabilities": "0.33,0.33,0.33"}, "such as 1/3"),
        ("information-rate", NYQUIST | {"symbol_rate": "5"}, "both set the symbol rate"),
        ("information-rate", THREE | {"durations": "1,2"}, "one for each symbol"),
        ("information-rate", MORSE | {"oversampling": "2"}, "needs a bandwidth"),
        ("source-extension", {"probabilities": "1,0", "order": "2"}, "needs no code"),
        ("source-extension", THREE | {"order": "6"}, "729 blocks"),
        ("source-extension", {"probabilities": "0.999999,0.000001", "order": "8"}, "below the limit"),
        ("markov-source", {"transitions": "1,0,0;0.5,0,0.5;0,0,1"}, "out of {s1} or out of {s3}"),
        ("markov-source", {"transitions": "0.5,0.5"}, "must be square"),
        ("markov-source", {"transitions": "0.9,0.4;0.1,0.6"}, "swap its rows and columns"),
        ("differential-entropy", {"density": "gaussian", "variance": "1", "width": "2"}, "not a parameter"),
        ("differential-entropy", {"density": "uniform", "variance": "1", "width": "2"}, "remove one"),
        ("differential-entropy", {"density": "exponential", "mean": "-2"}, "mean must be from"),
        ("differential-entropy", {"density": "gaussian", "variance": "0"}, "variance must be from"),
    ],
)
def test_unsound_givens_are_refused_with_the_reason(template, given, reason):
    with pytest.raises(InputError) as refusal:
        solve(template, given)
    assert reason in str(refusal.value)


@pytest.mark.parametrize(
    ("template", "given", "part", "typed"),
    [
        ("information", {"probability": "0.2"}, "decits", "0.699 hartleys"),
        ("entropy", THREE, "information", "s3 = 1, s1 = 2.32, s2 = 1.74"),
        ("entropy", THREE, "max_entropy", "log2(3)"),
        ("information-rate", NYQUIST, "symbol_rate", "8 kHz"),
        ("information-rate", NYQUIST, "symbol_rate", "8000 samples/sec"),
        ("information-rate", NYQUIST, "information_rate", "R = 14.5 kbps"),
        ("source-extension", BLOCKS, "extended_probabilities", "s2s2=0.04, s1s1=0.64, s1s2=0.16, s2s1=0.16"),
        ("source-extension", BLOCKS, "extended_entropy", "1.44 bits/symbol"),
        ("markov-source", WEATHER, "stationary", "π1 = 4/5, π2 = 1/5"),
        ("markov-source", WEATHER, "stationary", "80%, 20%"),
        ("differential-entropy", {"density": "uniform", "width": "0.3"}, "entropy", "−1.74 bits/sample"),
    ],
)
def test_right_answers_in_other_forms_earn_full_marks(template, given, part, typed):
    assert score(template, given, **{part: typed}) == 1


@pytest.mark.parametrize(
    ("template", "given", "part", "typed", "said"),
    [
        ("information", {"probability": "0.2"}, "nats", "3.35", "divided"),
        ("information", {"probability": "0.2,0.3"}, "bits", "1", "were added"),
        ("entropy", THREE, "entropy", "0.447", "base 10"),
        ("entropy", THREE, "entropy", "-1.485", "sign"),
        ("entropy", THREE, "entropy", "5.059", "without multiplying"),
        ("entropy", THREE, "information", "0.464, 0.521, 0.5", "terms"),
        ("information-rate", NYQUIST, "information_rate", "7245", "Nyquist"),
        ("information-rate", NYQUIST, "information_rate", "16000", "equally likely"),
        ("information-rate", NYQUIST, "information_rate", "14.49", "prefix"),
        ("information-rate", MORSE, "symbol_rate", "1.667", "without weighting"),
        ("source-extension", BLOCKS, "length_per_symbol", "1.56", "Divide"),
        ("source-extension", BLOCKS, "length_per_symbol", "0.722", "lower bound"),
        ("markov-source", WEATHER, "entropy", "0.722", "no memory"),
        ("markov-source", WEATHER, "stationary", "0.2, 0.8", "swapped"),
        ("differential-entropy", {"density": "gaussian", "variance": "4"}, "entropy", "4.047", "squared"),
        ("differential-entropy", {"density": "exponential", "mean": "4"}, "entropy", "2.386", "natural"),
    ],
)
def test_typical_mistakes_are_named_and_cost_marks(template, given, part, typed, said):
    result = marked(template, given, **{part: typed})[part]
    assert said in result.feedback and result.score < 1


@pytest.mark.parametrize(
    ("template", "given", "typed"),
    [
        ("information", {"probability": "0.2"}, {"bits": "2.42", "nats": "1.677"}),
        ("entropy", THREE, {"information": "2.52, 1.737, 1", "entropy": "1.525"}),
        ("information-rate", NYQUIST, {"entropy": "1.7", "symbol_rate": "4000", "information_rate": "6.8k"}),
        ("source-extension", BLOCKS, {"length_per_symbol": "0.82", "efficiency": "88.0%"}),
        ("markov-source", WEATHER, {"stationary": "0.2, 0.8", "entropy": "0.871"}),
    ],
)
def test_a_slip_costs_once(template, given, typed):
    first, *_, last = marked(template, given, **typed).values()
    assert first.score < 1 and (last.status, last.score) == ("follow-through", 1)


def test_a_shortcut_earns_no_follow_through():
    assert score("markov-source", WEATHER, stationary="0.5, 0.5", entropy="0.720") == 0
    assert score("source-extension", BLOCKS, length_per_symbol="0.722", efficiency="1") == 0


def test_what_has_no_value_or_is_given_is_not_asked():
    assert "information" not in answers("entropy", probabilities="0.5,0.5,0")
    assert "symbol_rate" not in answers("information-rate", **THREE, symbol_rate="100")


def test_the_solution_explains_what_is_odd():
    assert "adds nothing" in printed("entropy", {"probabilities": "0.5,0.5,0"})
    assert "period 2" in printed("markov-source", {"transitions": "0,1;1,0"})
    assert "too many to tabulate" in printed("source-extension", BLOCKS | {"order": "8"})


def test_the_slash_of_a_unit_leaves_decimals_as_decimals():
    assert "0.3" in printed("information-rate", THREE | {"symbol_rate": "2400 symbols/s"})


@pytest.mark.parametrize("difficulty", ["easy", "medium", "hard"])
def test_no_draw_lets_the_entropy_pass_for_the_length_of_the_code(difficulty):
    for seed in range(20):
        drawn = solve("source-extension", seed=seed, difficulty=difficulty)
        assert score("source-extension", drawn.given, length_per_symbol=f"{drawn.answers['entropy']:.4f}") < 1


def test_the_balance_equations_are_solved_step_by_step():
    solution = printed("markov-source", {"transitions": "0,0.4,0.6;0.75,0.25,0;0.95,0.05,0"})
    # π3 = 0.6 π1, so π2 = 0.4 π1 + 0.25 π2 + 0.03 π1, and 0.75 π2 = 0.43 π1.
    steps = "Equation (3) already gives", "into equation (2)", "0.43", "1 − 0.25", "sum to 1"
    places = [solution.index(step) for step in steps]
    assert places == sorted(places)
