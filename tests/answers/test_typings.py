"""Remarks, labels, bounds and other ways to type an answer: right ones earn, and wrong ones do not."""

from pathlib import Path

import pytest

from infoexam.grading.mark_attempt import mark_attempt
from infoexam.grading.submissions.model import Answer
from infoexam.notation import notation_for
from infoexam.templates.authoring.problems import problem_for

BLOCKS = (Path(__file__).parents[1] / "data" / "more-typings.txt").read_text("utf-8").split("\n\n")[1:]


def fate(problem, part, text):
    outcome = mark_attempt(problem, {part: Answer(text.replace("⏎", "\n"))})[part]
    if outcome.status == "unreadable" or outcome.review:
        return "review"
    return "full" if outcome.score == 1 else "wrong"


@pytest.mark.parametrize("block", BLOCKS, ids=lambda block: "-".join(block.split("\n")[0].split()[::-1][:2]))
def test_each_typing_earns_what_an_examiner_would_give(block):
    heading, *lines = block.strip().split("\n")
    template, *settings, part = heading.split()
    given = dict(setting.split("=") for setting in settings)
    notation = notation_for(given.pop("style", "msb-first"), {})
    problem = problem_for(template, given, notation)
    expected = {}
    for line in lines:
        verdict, typings = line.split(": ", 1)
        expected |= dict.fromkeys(typings.split(" ¦ "), verdict)
    assert {text: fate(problem, part, text) for text in expected} == expected
