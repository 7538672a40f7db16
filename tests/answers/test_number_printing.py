import pytest

from infoexam.answers.number_printing import number_latex, number_text


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (2.3601472, "2.36015"),
        (-0.0, "0"),
        (99999.4, "99999.4"),
        (999999.7, "1000000"),
        (-26575424.8, "-26575400"),
        (9.99e11, "999000000000"),
        (1e12, "1e+12"),
        (1.2e-7, "1.2e-07"),
    ],
)
def test_the_key_prints_six_figures(value, text):
    assert number_text(value) == text


@pytest.mark.parametrize(
    ("value", "formula"),
    [
        (2.360147, "2.3601"),
        (23.60147, "23.601"),
        (0.2360147, "0.236"),
        (0.0123456, "0.01235"),
        (0.000123456, "0.0001235"),
        (0.0000123456, r"1.235 \times 10^{-5}"),
        (20, "20"),
        (-0.0, "0"),
        (26570.4, "26570"),
        (1234567.8, "1234568"),
        (1e7, r"1 \times 10^{7}"),
    ],
)
def test_a_solution_prints_four_or_five_figures(value, formula):
    assert number_latex(value) == formula
