"""The worked examples of the course notes, and ways to type answers, with their checked marks."""

import json
from pathlib import Path

import pytest

from infoexam.api.problems import check, solve

DATA = Path(__file__).parents[1] / "data"
CASES = [
    case for name in ("notes", "typings") for case in json.loads((DATA / f"{name}.json").read_text("utf-8"))
]
ATTEMPTS = [
    pytest.param(case, attempt, id=f"{case['template']}-{case['id']}-{number}")
    for case in CASES
    for number, attempt in enumerate(case.get("marking", []), 1)
]


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['template']}-{case['id']}")
def test_the_answers_are_those_of_the_notes(case):
    solution = solve(case["template"], case["given"], style=case["style"])
    assert solution.given == case["given"]
    for part, expected in case["answers"].items():
        numeric = isinstance(expected[0] if isinstance(expected, list) else expected, float)
        assert solution.answers[part] == (pytest.approx(expected, rel=1e-5) if numeric else expected), part


@pytest.mark.parametrize(("case", "attempt"), ATTEMPTS)
def test_typed_answers_are_marked_as_expected(case, attempt):
    results = check(case["template"], case["given"], attempt["typed"], style=case["style"])
    for part, expected in attempt["expect"].items():
        result = results[part]
        found = "unreadable" if result.status == "unreadable" else "full" if result.score == 1 else "less"
        assert found == expected, f"{part}: {result}"
