r"""Every sum and product that a solution prints comes out from the printed numbers.

To mend a line, print its inputs with the `operands` filter or function, which adds digits where they are
needed: ``{% set a, b = [x, y] | operands("difference") %}``.
"""

import os
import re

import pytest

from infoexam.document.inline import Math, Text
from infoexam.document.model import Equation, MatrixEquation
from infoexam.document.tabular import matrix
from infoexam.notation import STYLES
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.draw import DIFFICULTIES
from infoexam.templates.authoring.mark_shares import part_marks
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.authoring.solution_layout import Worked
from infoexam.templates.theory._bank import BANK
from tests.support.calculator import checked

VARIANTS = int(os.environ.get("INFOEXAM_ARITHMETIC_VARIANTS", "36"))


def faults(problem, primitive=""):
    worked = Worked(problem, part_marks(problem, 20, list(problem.parts)))
    terms = problem.given.get("primitive", primitive).replace(" ", "").split("+")
    powers = [int(re.sub(r"\D", "", term) or 1) if term != "1" else 0 for term in terms if term]
    results = checked(worked.solution(), problem.notation.variable, sum(1 << power for power in powers))
    return [formula for formula, holds in results if not holds]


@pytest.mark.slow
@pytest.mark.parametrize("name", registry.listings())
def test_a_solution_can_be_repeated_on_a_calculator(name):
    for seed in range(VARIANTS):
        problem = problem_for(name, {}, list(STYLES.values())[seed % 2], seed, DIFFICULTIES[seed % 3])
        assert faults(problem) == [], problem.given


@pytest.mark.parametrize("topic", BANK)
def test_so_can_a_model_answer(topic):
    for notation in STYLES.values():
        assert faults(problem_for("short-note", {"topic": topic}, notation), primitive="x^3+x+1") == []


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("0.9954 - 0.57 = 0.4254", "0.9954 - 0.57 = 0.4253"),
        (r"2200 \times 1.8587 = 4089.14", r"2200 \times 1.8587 = 4089.04"),
        (r"H = 2 \times 1.23 = 2.46 \text{ bits}", r"H = 2 \times 1.23 = 2.4599 \text{ bits}"),
        (r"\frac{2.315}{2.39} = 96.86\%", r"\frac{2.315}{2.39} = 96.87\%"),
        (
            r"0.3 \log_2 \frac{1}{0.3} + 0.1 = 0.5211 + 0.1",
            r"0.3 \log_2 \frac{1}{0.3} + 0.1 = 0.521 + 0.1001",
        ),
        (r"0.5 \, (2 - 2.39)^2 = 0.07605", r"0.5 \, (2 - 2.39)^2 = 0.0762"),
        (
            r"4089.14 \text{ bits/s} = 4.089 \text{ kbits/s}",
            r"4089.14 \text{ bits/s} = 4.089 \text{ Mbits/s}",
        ),
        (
            r"\left\lfloor \frac{6 - 1}{2} \right\rfloor = 2",
            r"\left\lfloor \frac{6 - 1}{2} \right\rfloor = 3",
        ),
        (r"\min(3{+}1, 2{+}3) = \mathbf{4}", r"\min(3{+}1, 2{+}3) = \mathbf{5}"),
        (r"\binom{5}{1} + \binom{5}{2} = 15", r"\binom{5}{1} + \binom{5}{2} = 16"),
        (r"\mathtt{0101} + \mathtt{0111} = \mathtt{0010}", r"\mathtt{0101} + \mathtt{0111} = \mathtt{1100}"),
        ("(1 + x)(1 + x) = 1 + x^{2}", "(1 + x)(1 + x) = 1 + x + x^{2}"),
        (
            r"(x + \alpha)(x + \alpha^2) = x^2 + \alpha^4 x + \alpha^3",
            r"(x + \alpha)(x + \alpha^2) = x^2 + \alpha^3",
        ),
    ],
)
def test_the_calculator_tells_a_right_line_from_a_wrong_one(right, wrong):
    results = [[holds for _, holds in checked(Math(latex), "x", 0b1011)] for latex in (right, wrong)]
    assert results == [[True], [False]]


def test_the_calculator_reads_displays_matrices_and_plain_text():
    blocks = (
        Equation((("H", "= 0.25 + 0.5"), ("", "= 0.76"))),
        MatrixEquation((matrix(["11"]), matrix(["10", "11"]), "=", matrix(["11"]))),
        Text("The sum is 0.13 + 0.05 = 0.19, so it goes first."),
    )
    assert [holds for _, holds in checked(blocks)] == [False, False, False]
