import math
import pickle
from fractions import Fraction

import pytest

from infoexam.answers import Circumstances, Tolerance, Unreadable, is_blank, numbers_in
from infoexam.extension import Count, Number, YesNo

TYPED = Circumstances()
SHEET = Circumstances(spreadsheet=True)
ENTROPY, RATE, RATIO = Number("bits/symbol"), Number("bits/s"), Number(ratio=True)


def values(kind, text, circumstances=TYPED):
    return [option.value for option in kind.read(text, circumstances).options]


def verdict(kind, text, right):
    verdicts = [kind.compare(value, right, Tolerance()) for value in values(kind, text)]
    return max(verdicts, key=lambda each: each.score)


ONE_AND_A_HALF = [
    "1.5",
    "1,5",
    "1'5",
    "3/2",
    "1 1/2",
    "1½",
    "1 ½",
    "³⁄₂",
    "1.5.",
    "+1.50",
    "1.5 bits/symbol",
    "1.5bits",
    "1.5 b/sym",
    "1.5 bits per symbol",
    "1.5 (bits/symbol)",
    "1.5 bit/message",
    "H = 1.5",
    "H(S) = 3/2 = 1.5",
    "H(X|Y)=1.5",
    "≈ 1.5",
    "~1.5",
    "approx. 1.5",
    "1.5 (approx)",
    "The entropy is 1.5 bits.",
    "Ans: 1.5",
    "entropy 1.5",
    "１．５",
    "𝟏.𝟓",
    "१.५",
    "١٫٥",
    "\u200e1.\u200b5",
    "'1.5",
    '="1.5"',
    "“1.5”",
    "$1.5$",
    r"\frac{3}{2}",
    r"\dfrac32",
    r"$H = 1.5\ \text{bits/symbol}$",
    r"\(1{,}5\)",
    "15e-1",
    "0.15×10¹",
    "15 x 10^-1",
    "1·5",
    "2 - 1/2",
    "log2(8)/2",
    "0.5log₂ 8",
    r"\log_{2}(8)/2",
    "log2 (8) / 2",
    "1.5 (3/2)",
    "3/2 or 1.5",
    "(1.5)",
    "H = 0.5 + 0.5 + 0.5\n= 1.5",
    "1.5 (3 s.f.)",
    "1.5 binits/symbol",
    "H₂ = 1.5",
    "1.5 bits/symbol (approx.)",
    "1.5 [bits/symbol]",
    "1.5 bits symbol⁻¹",
    "1.5 bits/source symbol",
    "1. 5",
    "1.5 bits each",
]
NOT_NUMBERS = [
    "see overleaf",
    "2.3 or 2.4",
    "2.3 or H = 2.4",
    "2.3, 2.4",
    "2.3 2.4",
    "between 2 and 3",
    "2.3 (2.4)",
    "1.5 ± 0.5",
    "> 2",
    "less than 2",
    "not 1.5",
    "H = 2.3, L = 2.4",
    "1/0",
    "9^9^9",
    "1e999",
    "nan",
    "inf",
    "log2(0)",
    "sqrt(-1)",
    "1.2.3",
    "(" * 50 + "1" + ")" * 50,
    "1.5 Hz",
    "1.5 bits/s",
    "1.5 apples",
    "150%",
    "2027-01-02",
    "log(8,2)",
    "__import__('os')",
    "0.3*1.7+0.3*1.7+0.4*1.3",
    "1" * 20_000,
    "2.3-2.4",
    "2.3 to 2.4",
    "H <= 2",
]


@pytest.mark.parametrize("text", ONE_AND_A_HALF)
def test_a_number_is_read_however_it_is_typed(text):
    assert values(ENTROPY, text) == [pytest.approx(1.5)]


@pytest.mark.parametrize("text", NOT_NUMBERS, ids=lambda text: text[:30])
def test_what_is_not_one_number_is_unreadable(text):
    with pytest.raises(Unreadable):
        ENTROPY.read(text, TYPED)


@pytest.mark.parametrize(
    ("kind", "text", "expected"),
    [
        (RATE, "26.6 kbps", [26600]),
        (RATE, "26.6k", [26600]),
        (RATE, "1.2 Mb/s", [1.2e6]),
        (RATE, "26.6 kilobits per second", [26600]),
        (RATE, "26\u2009600 bit/s", [26600]),
        (RATE, "26,600", [26600, 26.6]),
        (RATE, "1,23,456", [123456]),
        (RATE, "1,234.5", [1234.5]),
        (RATE, "1.234,5", [1234.5]),
        (RATE, "2.66×10⁴ bps", [26600]),
        (Number("Hz"), "3 kHz", [3000]),
        (Number("symbols/s"), "2 kbaud", [2000]),
        (Number("symbols/s"), "500 samples/sec", [500]),
        (Number("bits/use"), "0.5 bits/channel use", [0.5]),
        (Number("decits"), "0.6 Hartleys", [0.6]),
        (Number("dB", signed=True), "−1.59 dB", [-1.59]),
        (Number("dB", signed=True), "Eb/N0 = – 1.59dB", [-1.59]),
        (Number(), "10⁻³", [0.001]),
        (Number(), "0,415", [0.415]),
        (Number(), "1000 (30 dB)", [1000]),
        (Number(), "0.5 log2(2πe)", [0.5 * math.log2(2 * math.pi * math.e)]),
        (Number(), "log2 e", [math.log2(math.e)]),
        (RATIO, "96.7 %", [0.967]),
        (RATIO, "96.7 percent", [0.967]),
        (RATIO, "96.7", [0.967, 96.7]),
        (RATIO, "0.8", [0.8, 0.008]),
        (RATIO, "0.967 (96.7%)", [0.967]),
        (RATIO, "0.97 (96.7%)", [0.967]),
        (RATIO, "η = 2.12/2.2 = 96.45%", [0.9645]),
        (RATIO, "0.05", [0.05]),
        (RATIO, "4/7", [4 / 7]),
    ],
)
def test_readings_that_deserve_the_benefit_of_the_doubt(kind, text, expected):
    assert values(kind, text) == pytest.approx(expected)
    assert kind.read(text, TYPED).benefit


@pytest.mark.parametrize(
    ("kind", "text", "expected"),
    [
        (Number(), "30 dB", [1000, 30]),
        (Number("bits"), "2 nats", [2 / math.log(2), 2]),
        (Number("nats"), "2 bits", [2 * math.log(2), 2]),
        (ENTROPY, "log(6)", [math.log2(6), math.log10(6), math.log(6)]),
        (Number(), "2027-03-08", [3 / 8, 8 / 3]),
        (Number(), "02-Jan", [1 / 2, 2]),
        (Number(), "1/2/2027", [1 / 2, 2]),
        (Number(), "Jan-32", [1 / 32]),
        (RATIO, "Jan-02", [1 / 2]),
    ],
)
def test_readings_that_an_examiner_must_choose_between(kind, text, expected):
    assert values(kind, text, SHEET) == pytest.approx(expected)
    assert not kind.read(text, SHEET).benefit


def test_an_expression_on_the_data_only_restates_the_question():
    question = Circumstances(data=(0.125, 3000, 2))
    for text in ("-log2(1/8)", "log2(1/0.125)", "2*3000", "1 - 1/8"):
        with pytest.raises(Unreadable, match="restates"):
            Number().read(text, question)
    for text, value in (("1/8", 0.125), ("3×10^3", 3000), ("log2(4)", 2), ("2*3000 = 6000", 6000)):
        assert values(Number(), text, question) == [value]


@pytest.mark.parametrize(
    ("text", "right", "score"),
    [
        ("2.39", 2.38, 0.5),
        ("2.37", 2.38, 0.5),
        ("2.389", 2.38, 1),
        ("0.956", 0.955445, 1),
        ("0.008", 0.00834141, 1),
        ("0", 0, 1),
        ("0.001", 0, 0),
        ("0.33", Fraction(1, 3), 0.5),
        ("2.4", 2.36015, 0.5),
        ("2.3", 2.36015, 0.5),
        ("2.40", 2.36015, 0),
        ("2.4", 2.32193, 0),
        ("2", 2.2, 0.25),
        ("27000", 26575.4, 0.5),
        ("27 k", 26575.4, 0.5),
        ("0", 0.004, 0),
        ("0.0", 0.04, 0),
        ("1", 0.967, 0),
        ("12/5", 2.36015, 0),
    ],
)
def test_the_number_rule(text, right, score):
    assert verdict(Number(), text, right).score == score


def test_small_probabilities_are_judged_on_significant_figures():
    kind = Number(significant=True)
    assert [verdict(kind, text, 2.984e-4).score for text in ("2.98e-4", "3.0e-4", "0", "9e-4")] == [
        1,
        0.5,
        0,
        0,
    ]


def test_the_tolerance_can_be_changed():
    assert Number().compare(2.4, 2.36, Tolerance(figures=2)).score == 1
    assert Number().compare(2.36, 2.3642, Tolerance(figures=4)).score == 0


@pytest.mark.parametrize("text", ["2.6", "7.38", "2.83", "3.28", "4.76", "1.19", "238", "-2.38"])
def test_a_slip_is_near(text):
    assert verdict(Number(), text, 2.38).near


@pytest.mark.parametrize("text", ["0", "1", "5.51", "3", "-7"])
def test_an_invented_number_is_not_near(text):
    assert not verdict(Number(), text, 2.38).near


def test_a_typed_number_keeps_its_last_place_between_processes():
    assert pickle.loads(pickle.dumps(values(RATE, "26.6 kbps")[0])).place == 2


def test_numbers_print_with_their_unit_or_percentage():
    assert ENTROPY.latex(2.360147) == r"2.3601\ \text{bits/symbol}"
    assert RATIO.latex(0.96747) == r"0.9675 = 96.747\%"
    assert Number().latex(1.2e-7) == r"1.2 \times 10^{-7}"
    assert [repr(Number().json(value)) for value in (500, Fraction(1, 2), 2.0)] == ["500", "0.5", "2.0"]


def test_a_three_figure_copy_has_the_fingerprint_of_the_key():
    assert ENTROPY.fingerprint(2.36) == ENTROPY.fingerprint(2.360147) != ENTROPY.fingerprint(2.37)


@pytest.mark.parametrize(
    "text",
    [
        "3",
        "3 bits",
        "K = 3",
        "3.0",
        "three",
        "Three errors.",
        "d_min=3",
        "up to 3 errors",
        "2^2-1",
        "３",
        "3-bit",
        "It can detect 3 errors",
        "dmin 3",
        "3 (three)",
        "t ≤ 3",
        "3 flip-flops",
    ],
)
def test_a_count_is_read_however_it_is_typed(text):
    assert values(Count(), text, Circumstances(asked="detects")) == [3]


@pytest.mark.parametrize("text", ["2 or 3", "2.5", "3,4", "many", "1e40", "3 or more", "2-3", "no clue"])
def test_what_is_not_one_count_is_unreadable(text):
    with pytest.raises(Unreadable):
        Count().read(text, TYPED)


def test_a_count_is_exact_and_near_when_out_by_one():
    verdicts = [verdict(Count(), text, 1000) for text in ("1,000", "1001", "1002")]
    assert [(each.score, each.near) for each in verdicts] == [(1, False), (0, True), (0, False)]


@pytest.mark.parametrize(
    "text", ["yes", "Y", "TRUE", "It is.", "Yes, no word starts another", "prefix-free", "✓"]
)
def test_ways_to_say_yes(text):
    assert values(YesNo(), text) == [True]


@pytest.mark.parametrize(
    "text",
    [
        "No.",
        "n",
        "false",
        "it is not",
        "It isn’t",
        "not uniquely decodable",
        "Perfect: no",
        "no (0 starts 01)",
    ],
)
def test_ways_to_say_no(text):
    assert values(YesNo(), text) == [False]


@pytest.mark.parametrize("text", ["yes or no", "yes/no", "yes no", "maybe", "not sure", "7", "no clue"])
def test_neither_yes_nor_no_is_unreadable(text):
    with pytest.raises(Unreadable):
        YesNo().read(text, TYPED)


def test_blank_is_told_from_zero_and_no():
    assert all(map(is_blank, ["", " \t", "—", "N/A", "not attempted", "\u200b", "?", "I don’t know"]))
    assert not any(map(is_blank, ["0", "no", "none", "-1", "n", "see overleaf"]))


def test_the_numbers_in_a_given():
    assert numbers_in("1/8,3/8,0.5") == (0.125, 0.375, 0.5)
    assert numbers_in("0.9,0.1;0.2,0.8") == (0.9, 0.1, 0.2, 0.8)
    assert numbers_in("3kHz") == (3000,)
    assert numbers_in("1+x+x^3") == numbers_in("") == ()
