"""The number rule at its edges. The expected marks are worked by hand from docs/marking.md."""

import math
from decimal import Decimal

import pytest

from infoexam.answers import RIGHT, WRONG, Tolerance, Typed, Verdict
from infoexam.answers.number_rule import allowed_error, is_written_as, judge, magnitude, required_place

SIGN = "The sign is wrong."
CLOSE = "The value is close, but outside the tolerance."
TWO = "The value is out by a factor of 2."
TEN = "The value is out by a power of ten."
DIGIT = "A digit is wrong or out of place."


def verdict(text, right, tolerance=Tolerance(), **settings):
    return judge(Typed(float(text), Decimal(text).as_tuple().exponent), right, tolerance, **settings)


@pytest.mark.parametrize(
    ("right", "inside", "outside"),
    [
        (2.3219, "2.31191", "2.31190"),
        (2.3219, "2.33189", "2.33190"),
        (-2.3219, "-2.33189", "-2.33190"),
        (26575, "26674.9", "26675.0"),
        (0.07177, "0.07276", "0.07277"),  # The third decimal is coarser than the third figure.
        (0, "0.00099", "0.00100"),
        (0, "-0.00099", "-0.00100"),
    ],
)
def test_a_number_is_right_when_less_than_one_unit_away(right, inside, outside):
    assert verdict(inside, right) == RIGHT
    assert verdict(outside, right).score == (0.5 if right else 0)


def test_the_tolerance_sets_the_figures_and_the_decimals():
    assert verdict("2.41", 2.3219, Tolerance(figures=2)) == RIGHT
    assert verdict("0.081", 0.07177, Tolerance(decimals=2)) == RIGHT
    assert verdict("2.323", 2.3219, Tolerance(figures=4)).score == 0.5


class TestASignificantNumber:
    @pytest.mark.parametrize("right", [0.0007, 0.0003, -0.0007])
    def test_is_never_right_as_zero_though_another_is(self, right):
        assert verdict("0.000", right, significant=True) == WRONG
        assert verdict("0.000", right) == RIGHT

    def test_goes_by_its_figures_where_the_decimals_give_zero(self):
        assert verdict("0.0004909", 0.00049, significant=True) == RIGHT
        assert verdict("0.0004910", 0.00049, significant=True).score == 0.5

    @pytest.mark.parametrize("right", [0.0005, 0.0005 - 1e-18, 0.0007])
    def test_may_be_rounded_to_the_decimals_where_they_do_not(self, right):
        assert verdict("0.001", right, significant=True) == RIGHT

    def test_may_not_be_out_by_its_own_size(self):
        assert verdict("0.00119", 0.0006, significant=True) == RIGHT
        assert verdict("0.00120", 0.0006, significant=True).score == 0

    def test_is_right_only_as_zero_if_it_is_zero(self):
        assert verdict("0", 0, significant=True) == RIGHT
        assert verdict("1e-30", 0, significant=True).score == 0
        assert allowed_error(0, Tolerance(), significant=True) > 0


@pytest.mark.parametrize(
    ("text", "right", "score"),
    [
        ("2.4", 2.38, 0.5),
        ("2.3", 2.38, 0.5),  # cut short, not rounded
        ("-2.4", -2.38, 0.5),
        ("2.4", 2.35, 0.5),  # a half may go up
        ("2.4", 2.349, 0),
        ("2.3", 2.399, 0.5),
        ("2.3", 2.4, 0),  # a whole unit below is no truncation
        ("2.40", 2.38, 0),  # the zero claims a third figure
        ("2", 2.38, 0.25),
        ("2", 2.99, 0.25),
        ("3", 2.38, 0),
        ("0.07", 0.0718, 0.5),
        ("27000", 26575, 0.5),
        ("30000", 26575, 0.25),
        ("27000.0", 26575, 0),
        ("-2.4", 2.38, 0),
        ("0", 0.38, 0),
    ],
)
def test_a_right_value_with_too_few_digits_earns_part_marks(text, right, score):
    assert verdict(text, right).score == score


def test_three_digits_too_few_earn_nothing():
    assert verdict("2", 2.381, Tolerance(figures=4)).score == 0


@pytest.mark.parametrize("exact", [2.4, Typed(12 / 5)])
def test_an_exact_number_is_never_short_of_digits(exact):
    assert judge(exact, 2.38, Tolerance()).score == 0


@pytest.mark.parametrize(
    ("text", "right", "figures"), [("2.4", 2.38, 3), ("240", 238, 3), ("0.07", 0.0718, 2)]
)
def test_the_hint_says_how_many_figures_to_give(text, right, figures):
    reason = "The value is right as far as it goes, but has too few digits."
    hint = f"Give at least {figures} significant figures."
    assert verdict(text, right) == Verdict(0.5, f"{reason} {hint}", near=True, loose=True)


@pytest.mark.parametrize(
    ("text", "right", "reason"),
    [
        ("-2.38", 2.38, SIGN),
        ("2.38", -2.38, SIGN),
        ("-2.40", 2.38, SIGN),
        ("2.45", 2.38, CLOSE),  # 2.9% over
        ("2.31", 2.38, CLOSE),
        ("-2.45", -2.38, CLOSE),
        ("2.46", 2.38, ""),
        ("2.73", 2.38, ""),  # 14.7% over
        ("2.03", 2.38, ""),
        ("115", 100, ""),
        ("85", 100, ""),
        ("4.76", 2.38, TWO),
        ("4.80", 2.38, TWO),
        ("1.19", 2.38, TWO),
        ("1.20", 2.38, TWO),
        ("23.8", 2.38, TEN),
        ("23.9", 2.38, TEN),
        ("0.00238", 2.38, TEN),
        ("7.38", 2.38, DIGIT),
        ("2.98", 2.38, DIGIT),
        ("3.28", 2.38, DIGIT),
        ("2.83", 2.38, DIGIT),
        ("-2.83", -2.38, DIGIT),
        ("0.738", 0.238, DIGIT),
        ("7.38", 2.3849, DIGIT),  # against the key rounded to as many figures
        ("7.385", 2.3849, DIGIT),
        ("7.38491", 2.38491, DIGIT),
        ("7.384912", 2.384914, DIGIT),  # A seventh figure is not looked at.
        ("7.3", 2.3, DIGIT),
    ],
)
def test_a_slip_earns_nothing_but_is_named_and_may_be_followed(text, right, reason):
    assert verdict(text, right) == Verdict(0, reason, near=True, loose=reason in (CLOSE, DIGIT, ""))


@pytest.mark.parametrize(
    ("text", "right", "score"),
    [
        ("2.39", 2.38, 0.5),
        ("2.361", 2.38, 0.5),
        ("2.400", 2.38, 0),
        ("0.0705", 0.0718, 0.5),
        ("0.0035", 0.002, 0),
    ],
)
def test_a_value_just_outside_the_limit_earns_half(text, right, score):
    assert verdict(text, right).score == score


@pytest.mark.parametrize(
    ("text", "right", "carry"),
    [
        ("2.2649", 2.3649, "0.1"),
        ("2.46", 2.3649, "0.1"),
        ("1.3649", 2.3649, "1"),
        ("0.508", 0.5183, "0.01"),
        ("25575", 26575, "1,000"),
        ("-2.265", -2.3649, "0.1"),
    ],
)
def test_a_lost_carry_keeps_most_of_the_marks(text, right, carry):
    reason = f"The value is out by just {carry}, as when a carry is lost in the last sum."
    assert verdict(text, right) == Verdict(0.75, reason, near=True)


@pytest.mark.parametrize(
    ("text", "right"),
    [
        ("2.2609", 2.3649),
        ("2.45", 2.3649),
        ("2.1649", 2.3649),
        ("3", 2),
        ("9000", 8000),
        ("2.5", 2.4),
        ("0.0102", 1.0087),
    ],
)
def test_no_carry_is_seen_unless_later_digits_agree(text, right):
    assert verdict(text, right).score == 0


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("0.521", True),
        ("0.522", True),
        ("0.5211", True),
        ("0.5213", False),
        ("0.52", False),
        ("0.523", False),
    ],
)
def test_a_value_in_the_working_is_held_to_the_digits_that_it_has(text, written):
    assert is_written_as(Typed(float(text), Decimal(text).as_tuple().exponent), 0.52109) == written


@pytest.mark.parametrize(
    ("text", "right"),
    [
        ("0", 2.38),
        ("-2.41", 2.38),  # the wrong sign, and 1.3% out as well
        ("-4.76", 2.38),
        ("-7.38", 2.38),
        ("2.74", 2.38),  # 15.1% over
        ("2.02", 2.38),
        ("4.81", 2.38),
        ("1.21", 2.38),
        ("24.0", 2.38),
        ("73.8", 2.38),  # a wrong digit and a wrong size
        ("8.32", 2.38),  # The swapped digits are not neighbours.
        ("3.82", 2.38),
        ("7.48", 2.38),
        ("7.4", 2.38),  # 7.40 has two wrong digits.
        ("7.381", 2.3849),
        ("7.38492", 2.38491),
        ("7", 2),
    ],
)
def test_any_other_number_is_no_attempt(text, right):
    assert verdict(text, right) == WRONG


@pytest.mark.parametrize(
    ("text", "near"), [("0.020", True), ("-0.020", True), ("0.021", False), ("-1", False)]
)
def test_a_small_number_is_near_a_key_of_zero(text, near):
    assert verdict(text, 0) == Verdict(0, near=near, loose=True)


def test_binary_rounding_does_not_change_a_number_s_size():
    assert [magnitude(value) for value in (0.9999999999999999, 0.999999999)] == [0, -1]


def test_zero_is_asked_for_to_the_decimals():
    assert required_place(0, Tolerance(decimals=4), significant=False) == -4


@pytest.mark.parametrize(
    ("number", "places", "value", "place"),
    [
        (Typed(26.6, -1), 3, 26600, 2),
        (Typed(96.7, -1), -2, 0.967, -3),
        (Typed(1.2e-7, -8), 3, 0.00012, -5),
        (Typed(0.375), 2, 37.5, None),
    ],
)
def test_a_shifted_number_keeps_its_digits(number, places, value, place):
    shifted = number.shifted(places)
    assert (shifted, shifted.place) == (value, place)


def test_a_typed_zero_has_no_sign():
    assert math.copysign(1, Typed(-0.0)) == 1
