"""A simulated student who rounds at every step, by any usual route, earns full marks."""

from itertools import product

import pytest

from benchmarks.method_marks import with_full_marks
from benchmarks.students.information import STUDENTS
from infoexam.notation import Notation
from infoexam.templates.authoring.draw import DIFFICULTIES
from infoexam.templates.authoring.problems import problem_for

KINDS = [
    *((name, {}) for name in STUDENTS),
    *(("channel-capacity", {"channel": channel}) for channel in ("erasure", "z")),
    ("channel-capacity", {"symbols": "4"}),
    ("discrete-channel", {"form": "joint"}),
    ("discrete-channel", {"input_symbols": "4", "output_symbols": "4"}),
    ("markov-source", {"states": "4"}),
    ("shannon-hartley", {"find": "bandwidth"}),
]


@pytest.mark.slow
@pytest.mark.parametrize(("name", "options"), KINDS)
def test_rounding_to_three_decimals_costs_nothing(name, options):
    problems = [
        problem_for(name, {}, Notation(), seed, difficulty, options=options)
        for seed, difficulty in product(range(10), DIFFICULTIES)
    ]
    assert with_full_marks(STUDENTS[name], problems, decimals=3) == 1
