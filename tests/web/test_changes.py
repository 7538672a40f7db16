"""What the lecturer decided or handed out stays right when the exam changes under it."""

import re

import pytest

import infoexam
from infoexam.exam.key import KEY_FILE, key_bytes
from infoexam.files.roster.reader import Student
from infoexam.generator.corrected_ids import with_corrected_ids
from infoexam.grading.hand_marks import Seal
from tests.support.exams import perfect, read_rows, students, write_rows
from tests.support.serving import words

pytestmark = pytest.mark.slow


def give_bubbled_marks(exam, **marks):
    seal = Seal(exam.folder, exam.key)
    rows = [
        {"id": name, "1.entropy": seal.cell(name, "1.entropy", mark, 2.5)} for name, mark in marks.items()
    ]
    write_rows(exam.folder / "answers.csv", rows)


def confirm(exam, page):
    listing = re.search(r'name="listing" value="(\w+)"', page.text)[1]
    return exam.client.post(f"{exam.home}/review", data={"action": "confirm", "listing": listing})


def test_one_button_confirms_the_bubbled_marks_that_were_shown_and_no_others(exam):
    give_bubbled_marks(exam, S001=1)
    earlier = exam.get("/review")
    give_bubbled_marks(exam, S001=1, S002=2.5)
    refused = confirm(exam, earlier)
    assert "look again" in words(refused) and not (exam.folder / "overrides.csv").exists()
    assert "2.5 / 2.5 S002 Student 2 1 / 2.5 S001 Student 1" in words(refused)
    confirm(exam, refused)
    assert "examiner’s bubbles" not in words(exam.get("/review"))
    assert [(row["id"], row["marks"]) for row in read_rows(exam.folder / "overrides.csv")] == [
        ("S001", "1"),
        ("S002", "2.5"),
    ]


def test_a_mark_on_an_answer_that_the_student_then_changes_comes_back(exam):
    tab, decision = exam.tab(), {"id": "S001", "question": "1", "part": "entropy", "marks": "1"}
    tab.save({"1.entropy": "see my booklet"})
    assert "1 answer to decide" in words(exam.get("/review"))
    exam.client.post(f"{exam.home}/review", data=decision)
    assert "No answer is waiting" in words(exam.get("/review"))
    tab.save(perfect(exam.key, "S001"))
    page = exam.get("/review")
    assert "has changed since your decision" in words(page) and 'name="shown-marks" value=""' in page.text
    exam.client.post(f"{exam.home}/review", data=decision)
    assert "No answer is waiting" in words(exam.get("/review"))


def test_a_corrected_id_keeps_its_link_and_its_answers(exam):
    link = exam.link("S001")
    exam.tab().save(perfect(exam.key, "S001"))
    roster = [Student("S100", "Student 1"), *students(3)[1:]]
    (exam.folder / KEY_FILE).write_bytes(
        key_bytes(with_corrected_ids(exam.key, roster, {"S001": "S100"}, []))
    )
    assert infoexam.grade(exam.folder, feedback=False).totals["S100"] == 15
    assert exam.link("S100") == link and "S100" in words(exam.client.get(link))
    assert infoexam.grade(exam.folder, feedback=False).totals == {"S100": 15, "S002": None, "S003": None}
