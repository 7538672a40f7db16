"""Questions from real papers, retold as exam files. Each has answers that were worked out apart from it."""

import json
import re

import pytest

import infoexam
from infoexam.exam.file.reader import read_exam
from infoexam.exam.key import column, worked_of
from infoexam.generator.issuing import issue
from tests.support.exams import DATA, marked_class, perfect, students
from tests.support.inspection import page_faults

PAPERS = sorted((DATA / "papers").glob("*.yaml"))
each_paper = pytest.mark.parametrize("path", PAPERS, ids=lambda path: path.stem)


def outcomes(key, answers):
    (script,) = marked_class(key, {"S001": answers}).scripts
    return {
        column(each.question, part.name): part.outcome for each in script.questions for part in each.parts
    }


@pytest.mark.slow
def test_at_least_nine_in_ten_of_the_questions_are_set():
    ids = [question.id for path in PAPERS for question in read_exam(path).exam.questions]
    wanted = (DATA / "papers" / "ids.txt").read_text(encoding="utf-8").split()
    missing = [
        name
        for name in wanted
        if not any(re.fullmatch(rf"{re.escape(name)}(-[a-z]+)*", each) for each in ids)
    ]
    assert len(missing) <= len(wanted) / 10, missing


@pytest.mark.slow
@each_paper
def test_the_key_and_the_answers_worked_apart_are_right_and_each_has_its_working(path):
    key, _ = issue(read_exam(path), students(1))
    statuses = {outcome.status for outcome in outcomes(key, perfect(key, "S001")).values()}
    assert statuses <= {"correct", "manual"}

    stated = json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))
    typed = {
        column(key.exam.by_id[name], part): text
        for name, parts in stated.items()
        for part, text in parts.items()
    }
    marked = outcomes(key, typed)
    assert {name: marked[name].feedback for name in typed if marked[name].status != "correct"} == {}

    for question in key.exam.questions:
        worked = worked_of(key.exam, key.papers["S001"].items[question.id])
        assert sum(step.marks for step in worked.steps) == pytest.approx(question.marks), question.id


@pytest.mark.slow
@each_paper
def test_the_pages_are_clean(path, tmp_path):
    infoexam.build(path, tmp_path, sets=1, jobs=1)
    for pdf in *tmp_path.glob("papers/*.pdf"), *tmp_path.glob("solutions/*.pdf"), tmp_path / "key.pdf":
        assert page_faults(pdf.read_bytes()) == [], pdf
