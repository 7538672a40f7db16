"""Bonuses and penalties on the server's pages."""

import pytest

from infoexam import grade
from tests.support.exams import read_rows
from tests.support.serving import exam_folder, words

pytestmark = pytest.mark.slow

LATE = {"id": "S001", "question": "penalty", "marks": "10%", "comment": "<i>Late</i>"}


def post(exam, **fields):
    return exam.client.post(f"{exam.home}/adjustments", data=fields)


def test_one_is_given_once_shown_to_its_student_alone_and_taken_back(exam):
    for student in "S001", "S002":
        exam.change(student, question="2", part="", marks="8")
    post(exam, id="all", question="bonus", marks="1", comment="Misprint")
    for _ in range(2):
        page = post(exam, **LATE)
    assert "Student 1 8 −0.5 7.5" in words(page) and "<i>" not in page.text
    exam.press("close", "release-marks")
    sum_shown = "questions 8 Bonus of 1 mark: Misprint +1 Penalty of 10% of the maximum: <i>Late</i> −1.5"
    assert sum_shown in words(exam.client.get(f"{exam.link()}/marks"))
    assert sum_shown in words(exam.get("/student", id="S001"))
    assert "Late" not in words(exam.client.get(f"{exam.link('S002')}/marks"))
    assert grade(exam.folder, feedback=False).totals == {"S001": 7.5, "S002": 9, "S003": None}

    assert "Student 1 8 +1 9" in words(post(exam, **LATE, action="remove"))
    assert "1 total moved" in words(exam.client.post(f"{exam.home}/results"))
    assert [row["change"] for row in read_rows(exam.folder / "results/moved.csv")] == ["1.5"]
    assert post(exam, **LATE, action="remove").status_code == 400


@pytest.mark.parametrize(
    ("change", "said"),
    [({"marks": "ten"}, 'not "ten"'), ({"id": "S9"}, "no student has"), ({"comment": " "}, "give a reason")],
)
def test_one_that_is_refused_keeps_what_was_typed(exam, change, said):
    page = post(exam, **LATE | change)
    assert page.status_code == 400 and said in words(page)
    assert f'value="{(LATE | change)["marks"]}"' in page.text and '"penalty" selected' in page.text
    assert not (exam.folder / "overrides.csv").exists()


def test_a_students_page_shows_the_rounding_and_the_theory_that_waits(serve, tmp_path):
    text = (
        "seed: s\nround_marks: 1\nquestions: [{template: entropy, parts: [entropy]}, {template: short-note}]"
    )
    exam = serve(exam_folder(tmp_path, text))
    exam.change("S001", question="1", part="entropy", marks="1.5")
    exam.press("close", "release-marks")
    page = words(exam.client.get(f"{exam.link()}/marks"))
    assert "1.5, which is rounded up to 2" in page and "question 2 is still to be marked by hand" in page
