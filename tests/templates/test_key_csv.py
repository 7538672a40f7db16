"""The key's own text, written to a CSV file and read back, earns every mark with no review."""

import os
from itertools import product

import pytest

from infoexam.files.output.spreadsheets import csv_bytes
from infoexam.files.tables.reader import read_tables
from infoexam.grading.mark_attempt import mark_attempt
from infoexam.grading.submissions.model import Answer, cell_answer
from infoexam.notation import STYLES, Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.draw import DIFFICULTIES
from infoexam.templates.authoring.problems import problem_for

DRAWS = int(os.environ.get("INFOEXAM_DRAWS", "3"))


def assert_the_keys_earn_full_marks(problems, path):
    keys = [
        {name: p.kind.text(p.answer) for name, p in problem.parts.items() if not p.kind.by_hand}
        for problem in problems
    ]
    path.write_bytes(csv_bytes([["id", "answers"], *(["S1", *key.values()] for key in keys)]))
    for problem, key, row in zip(problems, keys, read_tables(path)[0].rows[1:], strict=True):
        cells = {name: row.cell(place) for place, name in enumerate(key, 1)}
        outcomes = mark_attempt(
            problem, {name: cell_answer(c.text, c.spreadsheet) for name, c in cells.items()}
        )
        for name, text in key.items():
            assert (outcomes[name].status, outcomes[name].review) == ("correct", ""), (
                problem.given,
                name,
                text,
            )


@pytest.mark.parametrize("name", registry.listings())
def test_in_every_style_and_difficulty(name, tmp_path):
    draws = product(STYLES.values(), range(DRAWS), DIFFICULTIES)
    problems = [problem_for(name, {}, notation, seed, difficulty) for notation, seed, difficulty in draws]
    assert_the_keys_earn_full_marks(problems, tmp_path / "key.csv")


ZEROS_AT_THE_END = {"generators": "111,101", "received": "111011" + "00" * 12}


@pytest.mark.parametrize(
    ("name", "given"),
    [
        ("viterbi", ZEROS_AT_THE_END),
        ("conv-encode", {"generators": "111,101", "message": "1" + "0" * 25}),
        ("crc", {"generator": "10011", "message": "10011" + "0" * 30}),
        ("repetition-code", {"n": "2"}),
        ("lempel-ziv", {"sequence": "10"}),
    ],
)
def test_with_answers_that_look_like_a_spreadsheet_s_work(name, given, tmp_path):
    assert_the_keys_earn_full_marks([problem_for(name, given, Notation())], tmp_path / "key.csv")


def test_a_word_whose_end_a_spreadsheet_may_have_zeroed_still_goes_to_review():
    sent = "111011" + "00" * 9 + "111011"
    problem = problem_for("viterbi", {"generators": "111,101", "received": sent}, Notation())
    outcome = mark_attempt(problem, {"codeword": Answer(sent[:15] + "0" * 15, spreadsheet=True)})["codeword"]
    assert outcome.status == "unreadable" and "spreadsheet" in outcome.review
