"""Formulas: what they come to, what is refused, and that each is printed as it is meant."""

import math
import re
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from infoexam.answers import Circumstances, Tolerance, Unreadable
from infoexam.answers.formulas.evaluation import Calculator, Exact, plain
from infoexam.answers.formulas.grammar import parse
from infoexam.answers.formulas.printing import formula_latex, formula_text
from infoexam.answers.formulas.tidying import tidied
from infoexam.answers.formulas.tree import TooLarge, Undefined
from infoexam.answers.kinds.formula import Formula, Letter
from infoexam.document.formula.breaking import check_formula
from infoexam.errors import InputError

VALUES = {"p": Fraction(1, 10), "n": Fraction(7)}


def both(text):
    node = parse(text, VALUES)
    return plain(Exact().value(node, VALUES)), Calculator().value(node, VALUES)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 - 2 - 3", -4),
        ("8 / 4 / 2", 1),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2^-2 * 4", 1),
        ("2 * -3 + n", 1),
        ("2n(n - 1)", 84),
        ("=LOG(8, 2) + COMBIN(5, 2) + 3!", 19),
        ("50% + 2e-1", Fraction(7, 10)),
        ("floor(ln(1000) / ln(10)) + ceil(log2(8))", 6),
        ("ceil(3 * p / p) + floor(0.7 / p)", 10),
        ("ln(8) - 3 ln(2)", 0),
        ("sqrt(2)^2", 2),
        ("H(1/2, 1/4, 1/4, 0)", Fraction(3, 2)),
        ("H(0.5) + H(1)", 1),
        ("min(n, 3, 5) + max(p, 1) + abs(-2)", 6),
        ("sum(binomial(n, k), k, 0, n)", 128),
        ("sum(n, n, 1, 3) + sum(k, k, 2, 1)", 6),
        ("if(p = 0.1 and not n < 7, 1, 1/0)", 1),
        ("0 < p < n <= 6", 0),
        ("p + 0.2 + 0.7 >= 1", 1),
        ("mod(17, 5) + round(2.5) + round(0.125, 2)", Fraction(513, 100)),
    ],
)
def test_a_rational_result_is_exact(text, expected):
    exact, calculated = both(text)
    assert exact == expected and isinstance(exact, Fraction)
    assert calculated == pytest.approx(float(expected))


@pytest.mark.parametrize(
    ("text", "expected"),
    [("Q(1)", 0.158655254), ("H(p)", 0.468995594), ("pi e", 8.539734223), ("exp(1) log10(2)", 0.818284367)],
)
def test_a_value_agrees_with_the_tables(text, expected):
    assert both(text) == pytest.approx((expected, expected), rel=1e-8)


def test_a_tiny_difference_is_not_lost():
    assert both("1 - (1 - Q(9))^n")[0] == pytest.approx(7 * 1.128588406e-19, rel=1e-8)


@pytest.mark.parametrize(
    "text",
    [
        "9^9^9",
        "2^2^2^2^2^2",
        "1e999",
        "binomial(10^9, 5)",
        "binomial(90000, 45000)",
        "200!",
        "exp(10^9)",
        "sum(k, k, 1, 10^9)",
        "sum(sum(sum(k, k, 1, 99), j, 1, 99), i, 1, 99)",
        "(" * 50 + "1" + ")" * 50,
        "1+" * 400 + "1",
        "-" * 99 + "1",
        "1" + "/1" * 99,
        "0.5^(10^200)",
        "Q(10^99)",
    ],
)
def test_what_is_too_large_is_refused(text):
    with pytest.raises(TooLarge):
        both(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 / (1 - p - 0.2 - 0.7)", "divides by zero"),
        ("log2(n - 7)", "logarithm of zero"),
        ("sqrt(-n)", "root of a negative"),
        ("H(p, p)", "sum to 0.2"),
        ("binomial(p, 2)", "whole numbers"),
    ],
)
def test_a_formula_with_no_value_says_why(text, cause):
    for evaluator in Exact(), Calculator():
        with pytest.raises(Undefined, match=cause):
            evaluator.value(parse(text, VALUES), VALUES)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("np", 'did you mean "n * p"?'),
        ("P", 'did you mean "p"?'),
        ("sqr(2)", 'did you mean "sqrt"?'),
        ("log(p)", "write log2, ln or log10"),
        ("log2 p", "write log2(...)"),
        ("(1 - p", "not closed"),
        ("1 - p)", "not opened"),
        ("0,5 * p", "decimals with a point"),
        ("1/2p", "add brackets"),
        ("p 2", "a sign is missing"),
        ("p *", "ends too soon"),
        (r"\frac{1}{p}", "not in LaTeX"),
        ("{{ p }}", "braces belong in text"),
        ("binomial(n)", "takes 2 values, not 1"),
        ("__import__('os')", "has no meaning"),
        ("p.real", "has no meaning"),
    ],
)
def test_a_mistake_gets_its_cause_and_a_suggestion(text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        parse(text, VALUES)


ARITHMETIC = st.recursive(
    st.sampled_from(["p", "n", "2", "0.5", "0", "1"]),
    lambda inner: st.one_of(
        st.tuples(inner, st.sampled_from("+-*/"), inner).map(lambda each: "({} {} {})".format(*each)),
        st.tuples(inner, st.sampled_from(["2", "-1", "3"])).map(lambda each: "({}^({}))".format(*each)),
        inner.map("(-{})".format),
        inner.map("abs({})".format),
    ),
    max_leaves=8,
)


@given(ARITHMETIC)
def test_arithmetic_agrees_with_python_as_typed_tidied_and_printed(text):
    as_python = re.sub(r"[0-9.]+", r"Fraction('\g<0>')", text).replace("^", "**")
    try:
        expected = eval(as_python, {"Fraction": Fraction, **VALUES})
    except ZeroDivisionError:
        with pytest.raises(Undefined):
            both(text)
        return
    node = parse(text, VALUES)
    for form in node, tidied(node):
        assert both(formula_text(form))[0] == expected
        check_formula(formula_latex(form))


@given(st.text("pn01.,()+-*/^<=! Hlog2e", max_size=14))
def test_any_text_is_worked_out_or_refused_in_words(text):
    try:
        assert math.isfinite(both(text)[0])
    except InputError as error:
        assert str(error)


def score(typed, right, letters="p"):
    kind = Formula(tuple(Letter(name, 0, 0.5) for name in letters.split()))
    options = kind.read(typed, Circumstances()).options
    return max(kind.compare(option.value, kind.of(right), Tolerance()).score for option in options)


WORD_ERROR = "1 - (1 - p)^7 - 7 p (1 - p)^6"


@pytest.mark.parametrize(
    ("typed", "right", "letters"),
    [
        ("1-(1-p)^7-7p(1-p)^6", WORD_ERROR, "p"),
        ("Pe = 1 − (1 + 6p)(1 − p)⁶", WORD_ERROR, "p"),
        ("1 - [(1-P)**7 + 7 x P x (1-P)**6]", WORD_ERROR, "p"),
        ("1 - (1-p)^7 - 7C1 p (1-p)^6", WORD_ERROR, "p"),
        ("1 - (1-p)^7 - C(7,1).p.(1-p)^6 for n = 7", WORD_ERROR, "p"),
        (r"$1 - (1-p)^{7} - \binom{7}{1} p \cdot (1-p)^{6}$", WORD_ERROR, "p"),
        ("1 + p log p + (1-p) log_2(1-p) bits", "1 - H(p)", "p"),
        ("1 - Hb(p)", "1 - H(p)", "p"),
        ("p log2 1/p", "-p log2(p)", "p"),
        ("1/2p", "1 / (2p)", "p"),
        ("0,5p", "p / 2", "p"),
        ("0.693p", "p ln(2)", "p"),
        (r"\frac{p}{1-p}", "p / (1 - p)", "p"),
        ("q(1-α)", "q - q alpha", "alpha q"),
        ("1-2e-p", "1 - 2 e - p", "e p"),
        ("p1 + p_2^2", "p1 + p2^2", "p1 p2"),
    ],
)
def test_any_equal_formula_is_right(typed, right, letters):
    assert score(typed, right, letters) == 1


@pytest.mark.parametrize(
    ("typed", "right", "letters"),
    [
        ("21p^2", WORD_ERROR, "p"),
        ("1-(1-p)^7-7p(1-p)^7", WORD_ERROR, "p"),
        ("1 - (1-p)^31 - p^31", "1 - (1 - p)^31", "p"),
        ("1", "1 - (1 - p)^255", "p"),
        ("p(1-q)", "q(1 - p)", "p q"),
        ("0.71p", "p ln(2)", "p"),
        ("9^9^9 p", "p", "p"),
        ("p/0", "p", "p"),
    ],
)
def test_a_formula_that_is_only_close_is_wrong(typed, right, letters):
    assert score(typed, right, letters) == 0


@pytest.mark.parametrize("typed", ["1-(1-p)^n", "p2", "p or 1-p", "p squared", "(1-p", "p+" * 3000, "7 q p"])
def test_what_cannot_be_read_is_left_to_the_lecturer(typed):
    with pytest.raises(Unreadable):
        score(typed, "p")
