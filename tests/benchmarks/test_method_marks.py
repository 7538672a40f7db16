"""The aims for marking the method, on a few seeded draws. The benchmark measures them on many."""

from statistics import mean

import pytest

from benchmarks.method_marks import FEW_VARIANTS, FULL, draws, guesses, slips, with_full_marks
from benchmarks.students import students
from infoexam import list_templates

STUDENTS = students()
pytestmark = pytest.mark.parametrize("name", [name for name in list_templates() if name != "short-note"])


def test_a_right_student_earns_full_marks_with_or_without_rounding(name):
    problems = draws(name, range(12))
    assert with_full_marks(STUDENTS[name], problems, decimals=None) == 1
    assert with_full_marks(STUDENTS[name], problems, decimals=3) == 1


@pytest.mark.slow
def test_one_slip_keeps_most_of_the_marks_but_never_all(name):
    kept = slips(STUDENTS[name], draws(name, range(30))).kept
    assert max(kept) < FULL
    assert mean(kept) >= 0.55


@pytest.mark.slow
def test_no_way_of_guessing_earns_much(name):
    if name not in FEW_VARIANTS:
        # So few draws leave a few points of chance.
        assert max(guesses(STUDENTS[name], draws(name, range(100)), papers_seen=25).values()) <= 0.3
