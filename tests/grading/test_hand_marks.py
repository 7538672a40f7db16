"""Marks from the examiner's bubbles: their seal, and their place on the list to confirm."""

import hmac
import shutil

import pytest
from PIL import Image

from infoexam import build, grade, scan
from infoexam.exam.key import read_key
from infoexam.grading.hand_marks import Seal
from tests.support.exams import DATA, exam_file, read_rows, roster_file, write_rows
from tests.support.sheets import Printed

THEORY = "seed: guessed\nquestions: [{template: short-note, marks: 5}]"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """S001's sheet has the examiner's mark 3.5."""
    folder = tmp_path_factory.mktemp("exam")
    build(exam_file(folder, THEORY), folder / "out", roster=roster_file(folder))
    sheet = Printed(folder / "out", "S001")
    sheet.fill("1.answer", 3.5)
    sheet.save(folder / "out/scans", "a")
    return folder / "out"


@pytest.fixture
def out(built, tmp_path):
    return shutil.copytree(built, tmp_path / "out")


def sealed_with_the_seed(key, student, heading, said):
    """As release 1.0.0 sealed a mark."""
    message = "\n".join([student.lower(), heading, said]).encode()
    return f"{said} (seal {hmac.new(key.seed_digest.encode(), message, 'sha256').hexdigest()[:16]})"


def test_a_bubbled_mark_counts_and_is_listed_until_the_lecturer_gives_their_own(out):
    graded = grade(out, feedback=False)
    assert (graded.totals["S001"], graded.to_review) == (3.5, 0)
    assert "examiner's bubbles: 1." in graded.notices[0]
    assert "3.5 / 5</span> <b>S001</b>" in (out / "results/report.html").read_text(encoding="utf-8")
    (row,) = read_rows(out / "results/review.csv")
    assert (row["id"], row["question"], row["awarded"]) == ("S001", "1", "3.5")
    write_rows(out / "results/review.csv", [row | {"marks": "1"}])
    assert grade(out, feedback=False).totals["S001"] == 1
    assert read_rows(out / "results/review.csv") == []


def test_whoever_guesses_the_seed_still_cannot_make_a_seal(out, built, tmp_path):
    key, twin = read_key(out), shutil.copytree(built, tmp_path / "built from the guessed seed")
    scan(out, out / "scans", tmp_path / "read.csv")
    forged = [
        {"id": "S001", "1.answer": Seal(twin, key).cell("S001", "1.answer", 5, 5)},
        {"id": "S002", "1.answer": sealed_with_the_seed(key, "S002", "1.answer", "examiner: 5 of 5")},
    ]
    graded = grade(out, write_rows(tmp_path / "forged.csv", forged), feedback=False)
    assert (graded.totals, graded.to_review) == ({"S001": 0, "S002": 0}, 2)
    assert all("seal is not right" in row["reason"] for row in read_rows(out / "results/review.csv"))


def test_a_sealed_mark_outlives_a_rebuild_and_is_rescaled_with_its_question(out, tmp_path):
    scan(out, out / "scans", tmp_path / "read.csv")
    build(exam_file(tmp_path, THEORY.replace("5", "10")), out, roster=roster_file(tmp_path))
    graded = grade(out, [tmp_path / "read.csv", out / "scans"], feedback=False)
    assert (graded.totals["S001"], graded.to_review) == (7, 0)


def test_without_its_secret_a_sealed_mark_goes_to_review_and_the_sheet_is_still_read(out, tmp_path):
    scan(out, out / "scans", tmp_path / "read.csv")
    (out / "seal.key").unlink()
    assert grade(out, tmp_path / "read.csv", feedback=False).totals["S001"] == 0
    assert "seal.key was lost" in read_rows(out / "results/review.csv")[0]["reason"]
    assert grade(out, feedback=False).totals["S001"] == 3.5


def test_two_marks_for_one_part_go_to_review(out, tmp_path):
    other = {"id": "S001", "1.answer": Seal(out, read_key(out)).cell("S001", "1.answer", 5, 5)}
    graded = grade(out, [write_rows(tmp_path / "a.csv", [other]), out / "scans"], feedback=False)
    assert graded.totals["S001"] == 0
    assert "mark 5 but" in read_rows(out / "results/review.csv")[0]["reason"]


def test_a_mark_that_release_one_sealed_still_counts_with_a_caution(tmp_path):
    stored = shutil.copytree(DATA / "format-1", tmp_path / "stored")
    cell = sealed_with_the_seed(read_key(stored / "exam"), "absent", "1.entropy", "examiner: 1 of 1")
    answers = write_rows(tmp_path / "read.csv", [{"id": "absent", "1.entropy": cell}])
    maximum = read_key(stored / "exam").papers["absent"].items["entropy"].marks["entropy"]
    build(stored / "exam.yaml", stored / "exam", roster=stored / "roster.csv")
    graded = grade(stored / "exam", answers, feedback=False)
    assert graded.totals["absent"] == maximum
    assert any("guessed the seed" in notice for notice in graded.notices)


def test_scans_are_read_from_a_zip_file_and_a_table_among_them_is_named(out, tmp_path):
    write_rows(out / "scans/typed.csv", [{"id": "S002", "1.answer": "See the booklet"}])
    graded = grade(out, shutil.make_archive(tmp_path / "stack", "zip", out / "scans"), feedback=False)
    assert graded.totals == {"S001": 3.5, "S002": None}
    assert "stack.zip was read for its scans, without typed.csv" in graded.notices[0]


def test_a_blank_back_is_counted_but_is_no_row_to_review(out):
    Image.new("L", (1240, 1754), 250).save(out / "scans/back.png")
    assert "passed over" in grade(out, feedback=False).notices[0]
    assert [row["id"] for row in read_rows(out / "results/review.csv")] == ["S001"]
