"""Folders written by each format version still open whole. Never write them again: add a new one."""

import shutil

import pytest

import infoexam
from infoexam.exam.file.reader import read_exam
from infoexam.exam.key import read_key
from infoexam.generator.issuing import issue
from tests.support.exams import DATA, read_rows, write_rows
from tests.support.serving import client_for, links_in, running, words


@pytest.fixture(params=sorted(DATA.glob("format-*")), ids=lambda path: path.name)
def stored(request, tmp_path):
    return shutil.copytree(request.param, tmp_path / "stored")


# Three students gave the key's answers; one did so for question 1 alone, and has 2.5 from the lecturer
# (from format 3 on, as 3.5 less a penalty of 10%).
TOTALS = {"typed": 10, "scanned": 10, "web": 10, "overridden": 6.5, "absent": None}


def test_answers_from_a_file_a_scan_and_the_web_keep_their_marks(stored):
    graded = infoexam.grade(stored / "exam")
    assert (graded.totals, graded.to_review) == (TOTALS, 0)


@pytest.mark.slow
def test_the_exam_file_builds_over_its_folder_and_changes_no_paper(stored):
    infoexam.build(stored / "exam.yaml", stored / "exam", roster=stored / "roster.csv")
    assert infoexam.grade(stored / "exam", feedback=False).totals == TOTALS


@pytest.mark.slow
def test_a_students_link_still_shows_their_submission(stored):
    with running(stored / "exam") as server, client_for(server.address) as client:
        link = links_in(client.get(f"{server.home}/links.csv").text)["web"]
        assert link == (stored / "link.txt").read_text(encoding="utf-8").strip()
        assert "receipt" in words(client.get(link)).lower()


@pytest.mark.parametrize("style", ["msb-first", "lsb-first"])
def test_every_templates_stored_givens_still_have_their_stored_answers(stored, style):
    infoexam.grade(stored / style, stored / style / "key.csv", feedback=False)
    (row,) = read_rows(stored / style / "results" / "grades.csv")
    # All but the one theory question, which is marked by hand.
    assert int(row["total"]) == int(row["max"]) - 10 >= 440


def test_a_moodle_bank_still_grades_its_responses(stored):
    assert infoexam.grade(stored / "bank", feedback=False).totals == {"S1": 10}


def test_building_again_with_a_late_student_keeps_every_issued_paper(stored):
    before = read_key(stored / "exam")
    late = write_rows(stored / "late.csv", [{"id": "late", "name": "Simulated 6"}])
    infoexam.build(stored / "exam.yaml", stored / "exam", roster=late)
    after = read_key(stored / "exam")
    assert {name: after.papers[name] for name in before.papers} == before.papers
    assert (after.gradebook, after.students[1:]) == (before.gradebook, before.students)


@pytest.mark.parametrize("folder", sorted(DATA.glob("format-*/own")), ids=lambda path: path.parent.name)
def test_own_questions_stories_and_choices_keep_their_keys_and_papers(folder, tmp_path):
    stored = shutil.copytree(folder.parent, tmp_path / "stored")
    before = read_key(stored / "own")
    # Of 41 marks, 7 are for drawings.
    assert infoexam.grade(stored / "own", stored / "own" / "key.csv", feedback=False).totals == {
        "A": 34,
        "B": 34,
    }
    after, _ = issue(read_exam(stored / "own.yaml"), sets=["A", "B", "C"], earlier=before)
    assert {name: after.papers[name] for name in before.papers} == before.papers
