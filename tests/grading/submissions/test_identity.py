"""Whose a row is, and whether they sat the exam."""

import pytest

from infoexam.files.roster.reader import Student
from infoexam.grading.submissions.model import Expected
from tests.support.submissions import COLUMNS, doubts, kinds, read_files, texts

HEADER = "id,name,1.entropy,2.code\n"


@pytest.mark.parametrize(
    "name", ["Student Beta", '"BETA, Student"', "Beta", "S. Beta", "Student Btea", "StudentBeta"]
)
def test_a_classmates_name_goes_to_review_naming_both(tmp_path, name):
    collected = read_files(tmp_path, {"a.csv": f"{HEADER}S101,{name},1.5,"})
    assert "id of S101 (Student Alpha) but the name of S102 (Student Beta)" in doubts(collected)


@pytest.mark.parametrize(
    "name",
    [
        "Alpha",
        '"Alpha, S."',
        "ALPHA STUDENT",
        "Studnet Alpah",
        "Stu Álpha",
        "Student",
        "Student Q. Alpha",
        "",
        "Альфа",
        "a@x.edu",
    ],
)
def test_a_shortened_reordered_or_misspelt_name_raises_no_doubt(tmp_path, name):
    collected = read_files(tmp_path, {"a.csv": f"{HEADER}S101,{name},1.5,"})
    assert (texts(collected), doubts(collected), kinds(collected)) == ({"S101": {"1.entropy": "1.5"}}, "", [])


@pytest.mark.parametrize(
    ("own", "other", "typed", "in_doubt"),
    [
        ("Student Alpha", "Student Alpha", "Student Alpha", False),
        ("Student Eta", "Student Zeta", "Student Zeta", True),
        ("Studentalpha Beta", "Gamma A", "Alpha", False),
        ("Student Gamma", "K. S. Delta Gamma", "Student Kr", False),
        ("Student 1", "Student 12", "Student 12", True),
        ("Student Alpha Beta", "Student Alpha", "Student Alpha", True),
        ("Student Alpha Beta", "Student Alpha Gamma", "Student Alpha", False),
        ("学生甲", "学生乙", "学生 乙", True),
    ],
)
def test_names_that_are_alike(tmp_path, own, other, typed, in_doubt):
    expected = Expected([Student("S1", own), Student("S2", other)], COLUMNS)
    assert bool(doubts(read_files(tmp_path, {"a.csv": f"{HEADER}S1,{typed},1.5,"}, expected))) == in_doubt


def test_a_name_that_is_nobodys_is_marked_and_reported(tmp_path):
    collected = read_files(tmp_path, {"a.csv": f"{HEADER}S101,Omicron Rho,1.5,"})
    assert (doubts(collected), kinds(collected)) == ("", ["other-name"])


@pytest.mark.parametrize(
    "files",
    [
        {"in/S101.txt": "name: Student Beta\n1.entropy: 1.5"},
        {"in/Student Beta.txt": "id: S101\n1.entropy: 1.5"},
        {"in/S101 Student Beta.txt": "1.entropy: 1.5"},
        {"a.csv": "id,Username,1.entropy\nS101,beta2,1.5"},
        {"a.csv": "id,First name,Last name,1.entropy\nS101,Student,Beta,1.5"},
    ],
)
def test_a_file_or_a_second_column_can_disagree_too(tmp_path, files):
    doubt = doubts(read_files(tmp_path, files))
    assert "S101" in doubt and "S102" in doubt


def test_with_sets_two_names_under_one_id_go_to_review(tmp_path):
    files = {"a.csv": f"{HEADER}X1,Student Alpha,1.5,\nX1,Student Beta,,0"}
    assert "Student Beta" in doubts(read_files(tmp_path, files, Expected([], COLUMNS, "A")))


@pytest.mark.parametrize(
    "text",
    [
        "ID,Student number,1.entropy,2.code\n881,S101,1.5,\n4,S102,,\n5,S102,,",
        "ID,Aloitusaika,Valmistumisaika,Sähköposti,1.entropy,2.code\n881,9:00,9:30,a@x.edu,1.5,",
        "Zeitstempel,Ikaslearen zenbakia,1.entropy,2.code\n9:00,S101,1.5,",
        "OrgDefinedId,1.entropy,2.code,End-of-Line Indicator\n#S101,1.5,,#",
    ],
)
def test_a_systems_own_number_is_not_taken_for_the_id(tmp_path, text):
    collected = read_files(tmp_path, {"a.csv": text})
    assert (texts(collected), doubts(collected)) == ({"S101": {"1.entropy": "1.5"}}, "")


@pytest.mark.parametrize(
    "cells", ["AB,", "absent,Absent", "A.B.,-", "Abwesend,", "-,–", "N/A,", "did not appear,"]
)
def test_a_word_for_absent_or_a_dash_is_no_answer(tmp_path, cells):
    collected = read_files(tmp_path, {"a.csv": f"{HEADER}S101,,{cells}"})
    assert (texts(collected).get("S101", {}), kinds(collected)) == ({}, [])


def test_beside_an_answer_such_a_word_is_kept_to_be_read(tmp_path):
    assert texts(read_files(tmp_path, {"a.csv": f"{HEADER}S101,,1.5,AB"}))["S101"]["2.code"] == "AB"


def test_answers_from_one_who_is_called_absent_are_marked_and_reported(tmp_path):
    files = {"a.csv": f"{HEADER}S101,,AB,\nS102,,-,0", "b.csv": f"{HEADER}S101,,1.5,\nS102,,2,-"}
    collected = read_files(tmp_path, files)
    assert texts(collected) == {"S101": {"1.entropy": "1.5"}, "S102": {"1.entropy": "2", "2.code": "0"}}
    assert (doubts(collected), kinds(collected)) == ("", ["absent"])


def test_a_spreadsheets_error_goes_to_review_by_name(tmp_path):
    assert "error #NAME?" in doubts(read_files(tmp_path, {"a.csv": f"{HEADER}S101,,#NAME?,"}))


@pytest.mark.parametrize(("heading", "text"), [("Status", "Absent"), ("Attendance", "A"), ("Absent", "Yes")])
def test_a_column_may_say_who_was_absent(tmp_path, heading, text):
    collected = read_files(
        tmp_path, {"a.csv": f"id,{heading},1.entropy,2.code\nS101,{text},0,\nS102,{text},1.5,\n881,,0,"}
    )
    assert texts(collected) == {"S101": {}, "S102": {"1.entropy": "1.5"}, "881": {"1.entropy": "0"}}
    assert [(notice.kind, notice.student_id) for notice in collected.notices] == [("absent", "S102")]
