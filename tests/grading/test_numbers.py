"""Numbers through the marker: marks between thousands, and the rule that the paper prints."""

from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Decimal
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from infoexam.answers import Circumstances, Tolerance
from infoexam.extension import Count, Number, NumberMatrix, Numbers
from infoexam.generator.papers import number_rule
from infoexam.grading.mark_attempt import Rules, mark_attempt
from infoexam.grading.submissions.model import Answer
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.draw import DIFFICULTIES
from infoexam.templates.authoring.problems import problem_for
from tests.support.marking import marked, score

TOLERANCES = [Tolerance(*setting) for setting in product(range(1, 6), range(6))]
TWELVE_THOUSAND = {"bandwidth": 3000, "snr": 15}
SMALL = [
    ("shannon-hartley", {"bandwidth": "10000", "capacity": "1000"}),
    ("shannon-hartley", {"bandwidth": "10000", "capacity": "10"}),
    ("shannon-hartley", {"bandwidth": "100000", "capacity": "43"}),
    ("shannon-hartley", {"bandwidth": "2", "snr_db": "-20"}),
    ("information-rate", {"probabilities": "0.3,0.7", "symbol_rate": "0.0123"}),
    ("shannon-limit", {"spectral_efficiency": "1", "power": "0.00001", "noise_density": "0.003"}),
]


@pytest.mark.parametrize(
    "text", ["12.000", "12,000", "12.000 bit/s", "C = 12.000,5", "12 000", "12 000,0", "12'000", "12’000,5"]
)
def test_thousands_may_be_marked_in_any_country_s_way(text):
    assert score("shannon-hartley", TWELVE_THOUSAND, capacity=text) == 1


@pytest.mark.parametrize("text", ["1.200.000", "+1.200.000,00", "1'200'000", "1 200 000"])
def test_millions_too(text):
    assert score("shannon-hartley", {"bandwidth": 300_000, "snr": 15}, capacity=text) == 1


@pytest.mark.parametrize("text", ["12.00", "12.0000", "012.000", "0.012", "13.000"])
def test_other_points_mark_no_thousands_and_a_wrong_number_stays_wrong(text):
    assert score("shannon-hartley", TWELVE_THOUSAND, capacity=text) < 1


@pytest.mark.parametrize(("text", "status"), [("1.500", "correct"), ("1.750", "wrong"), ("7.000", "wrong")])
def test_three_decimals_raise_no_doubt(text, status):
    result = marked("entropy", {"probabilities": "1/2,1/4,1/4"}, entropy=text)["entropy"]
    assert result.status == status and "thousands" not in result.feedback


def test_a_decimal_that_the_student_may_have_meant_goes_to_review():
    in_kilobits = marked("shannon-hartley", {"bandwidth": 3000, "snr": 100}, capacity="19.975")["capacity"]
    assert in_kilobits.status == "unreadable" and "19.975 or as 19975" in in_kilobits.feedback
    source = {"probabilities": "1/2,1/4,1/4", "symbol_rate": 1000}
    for entropy in "1.500", "1.508":
        results = marked("information-rate", source, entropy=entropy, information_rate=entropy)
        assert results["information_rate"].status == "unreadable"


@pytest.mark.parametrize(
    ("kind", "text", "value"),
    [
        (Count(), "1.024", 1024),
        (Count(), "1.000", 1000),
        (Count(), "1.048.576", 1048576),
        (Numbers(2), "12.000; 1,5", (12000, 1.5)),
        (Numbers(2), "2.400, 9.600", (2400, 9600)),
        (Numbers(2), "12.000,5; 3", (12000.5, 3)),
        (Numbers(2), "12 000; 3 500", (12000, 3500)),
        (NumberMatrix(2, 2), "1.200 2; 3 4.800", ((1200, 2), (3, 4800))),
    ],
)
def test_counts_and_lists_take_thousands(kind, text, value):
    readings = kind.read(text, Circumstances())
    assert readings.benefit and value in [option.value for option in readings.options]


def as_the_paper_asks(value, tolerance, rounding):
    """To the figures, or to the decimals if that is fewer digits and does not give zero."""
    exact = Decimal(f"{float(value):.12g}")
    to_figures = Decimal(1).scaleb(exact.adjusted() - tolerance.figures + 1)
    to_decimals = Decimal(1).scaleb(-tolerance.decimals)
    fewer = to_decimals > to_figures and all(
        exact.quantize(to_decimals, way) for way in (ROUND_HALF_UP, rounding)
    )
    return f"{exact.quantize(to_decimals if fewer else to_figures, rounding):f}"


def written(value, tolerance, rounding):
    if isinstance(value, tuple | list):
        joint = "; " if isinstance(value[0], tuple | list) else ", "
        return joint.join(written(each, tolerance, rounding) for each in value)
    return as_the_paper_asks(value, tolerance, rounding)


def assert_the_rule_is_kept(problem):
    parts = [p for p in problem.parts.values() if isinstance(p.kind, Number | Numbers | NumberMatrix)]
    for tolerance, rounding in product(TOLERANCES if parts else (), (ROUND_HALF_UP, ROUND_DOWN, ROUND_UP)):
        typed = {part.name: Answer(written(part.answer, tolerance, rounding), True) for part in parts}
        outcomes = mark_attempt(problem, typed, Rules(tolerance))
        for name, answer in typed.items():
            outcome = outcomes[name]
            # Working of one or two figures cannot be checked, but it has no marks to lose.
            is_too_coarse = name in problem.checkpoints and min(tolerance.figures, tolerance.decimals) < 3
            assert outcome.status == "correct" or is_too_coarse, (problem.given, answer, tolerance)
            assert not outcome.review


@pytest.mark.slow
@pytest.mark.parametrize("name", registry.listings())
def test_what_the_paper_allows_earns_full_marks_in_every_template(name):
    for seed, difficulty in enumerate(DIFFICULTIES):
        assert_the_rule_is_kept(problem_for(name, {}, Notation(), seed, difficulty))


@pytest.mark.parametrize(("name", "data"), SMALL)
def test_and_with_small_answers(name, data):
    assert_the_rule_is_kept(problem_for(name, data, Notation()))


@given(st.integers(1, 99999), st.integers(-12, 4), st.sampled_from(TOLERANCES))
def test_a_significant_number_is_right_by_the_rule_but_never_as_zero(digits, power, tolerance):
    kind, right = Number(significant=True), float(f"{digits}e{power}")
    assert (
        kind.compare(float(as_the_paper_asks(right, tolerance, ROUND_HALF_UP)), right, tolerance).score == 1
    )
    assert kind.compare(0.0, right, tolerance).score == 0


@pytest.mark.parametrize(
    ("capacity", "text", "share", "reviewed"),
    [
        ("10000", "0.072", 1, False),  # 0.0717735
        ("10000", "0.07", 0.25, False),
        ("10000", "0.073", 0.25, False),
        ("100", "0.001", 1, False),  # 0.000693
        ("100", "0", 0, False),
        ("43", "2.98e-4", 1, False),  # 0.000298
        ("43", "0.0001", 0, False),
        ("43", "0.0003", 0.25, True),
        ("43", "0.000", 0, True),
    ],
)
def test_small_numbers_and_what_only_an_older_paper_allowed(capacity, text, share, reviewed):
    problem = problem_for("shannon-hartley", {"bandwidth": "100000", "capacity": capacity}, Notation())
    outcome = mark_attempt(problem, {"snr": Answer(text)})["snr"]
    assert (outcome.score, bool(outcome.review)) == (share, reviewed)
    assert "and does not give zero" in number_rule(Tolerance())
